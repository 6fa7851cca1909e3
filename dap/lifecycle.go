package dap

import (
	"errors"

	"github.com/google/go-dap"

	"github.com/symls/symls/internal/debugger"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/workspace"
)

// initializeArguments has pointers where a flag that is left out means true.
type initializeArguments struct {
	LinesStartAt1   *bool  `json:"linesStartAt1"`
	ColumnsStartAt1 *bool  `json:"columnsStartAt1"`
	ClientID        string `json:"clientID"`
	PathFormat      string `json:"pathFormat"`
}

type launchArguments struct {
	Program     string  `json:"program"`
	Cwd         string  `json:"cwd"`
	Input       string  `json:"input"`
	Lang        string  `json:"lang"`
	Text        *string `json:"text"`
	StopOnEntry bool    `json:"stopOnEntry"`
	NoDebug     bool    `json:"noDebug"`
}

func (a launchArguments) firstMotion() debugger.Motion {
	switch {
	case a.NoDebug:
		return debugger.Run
	case a.StopOnEntry:
		return debugger.StepIn
	}
	return debugger.Continue
}

func (s *server) initialize(arguments initializeArguments) (any, error) {
	if s.mapper != nil {
		return nil, errors.New("initialize can be sent only once")
	}
	s.mapper = newMapper(arguments)
	s.afterResponse = func() { s.event("initialized", nil) }
	// With delayed loading, VS Code fetches the top frame first and the others later. If the others have not changed
	// since the last stop, it does not redraw, which leaves "Load More Stack Frames" under a complete stack. VS Code
	// fetches a deep stack in pages even without the capability.
	delaysFrames := arguments.ClientID != "vscode"
	return dap.Capabilities{
		SupportsConfigurationDoneRequest:   true,
		SupportsConditionalBreakpoints:     true,
		SupportsBreakpointLocationsRequest: true,
		SupportsLogPoints:                  true,
		SupportsStepBack:                   true,
		SupportsExceptionInfoRequest:       true,
		SupportsDelayedStackTraceLoading:   delaysFrames,
		SupportsEvaluateForHovers:          true,
		SupportsClipboardContext:           true,
		SupportsTerminateRequest:           true,
		ExceptionBreakpointFilters: []dap.ExceptionBreakpointsFilter{
			{
				Filter:      filterError,
				Label:       "Run-time errors",
				Description: "Stop where a run fails or reaches a limit",
				Default:     true,
			},
			{
				Filter:      filterResult,
				Label:       "End of the run",
				Description: "Stop at the result, so as to go back from it",
			},
		},
	}, nil
}

// launch and configurationDone may come in either order. The run starts after both.
func (s *server) launch(arguments launchArguments) (any, error) {
	switch {
	case s.isLaunched:
		return nil, errors.New("a program has been launched already; start symls dap again for another")
	case arguments.Program == "":
		return nil, errors.New(`the launch needs a "program": the path of the file to debug`)
	}
	s.mapper.cwd = arguments.Cwd
	path := s.mapper.programPath(arguments.Program)
	session, err := debugger.Launch(s.ctx, debugger.Config{
		Path: path, Text: arguments.Text, Language: syntax.Language(arguments.Lang),
		Input: arguments.Input, Display: &s.console,
	})
	if err != nil {
		return nil, err
	}
	s.session = session
	s.isLaunched = true
	s.firstMotion = arguments.firstMotion()
	if arguments.Text != nil {
		s.unsavedProgram = workspace.RealPath(path)
	}
	session.StopAtEnd(s.atError, s.atResult)
	s.afterResponse = func() {
		s.placeEarlyBreakpoints()
		s.startIfReady()
	}
	return nil, nil
}

func (s *server) configurationDone(none) (any, error) {
	if !s.isConfigured {
		s.isConfigured = true
		s.afterResponse = s.startIfReady
	}
	return nil, nil
}

func (s *server) startIfReady() {
	if s.session != nil && s.isConfigured {
		s.stops = s.session.Move(s.firstMotion)
	}
}

func (s *server) terminate(none) (any, error) {
	s.closeSession()
	s.afterResponse = func() { s.event("terminated", nil) }
	return nil, nil
}

func (s *server) disconnect(none) (any, error) {
	s.closeSession()
	s.afterResponse = func() { s.stop(errDisconnected) }
	return nil, nil
}

// exit reports the result or the error of a finished run, as the command line would.
func (s *server) exit(stop debugger.Stop) {
	status := 1
	switch outcome := stop.Outcome; {
	case s.ctx.Err() != nil:
		return
	case stop.Err != nil:
		s.console.print("stderr", stop.Err.Error()+"\n")
	case outcome.Failure != nil:
		s.console.print("stderr", s.session.Report(outcome.Failure))
	default:
		status = 0
		if outcome.Output != "" {
			s.console.print("stdout", outcome.Output+"\n")
		}
	}
	s.closeSession()
	s.event("exited", dap.ExitedEventBody{ExitCode: status})
	s.event("terminated", nil)
}

func (s *server) closeSession() {
	if s.session != nil {
		s.session.Close()
	}
	s.session = nil
	s.stops = nil
	s.stopped = nil
	s.handles = nil
	s.console.flush()
}
