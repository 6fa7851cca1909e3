package dap

import (
	"encoding/json"
	"errors"

	"github.com/google/go-dap"

	"github.com/symls/symls/internal/debugger"
)

// threadID is the id of a run's only thread.
const threadID = 1

// stopReasons has the protocol's word for each reason, and what to tell the user if that word does not say it.
var stopReasons = map[debugger.Reason]struct{ word, description string }{
	debugger.AtEntry:      {word: "entry"},
	debugger.Stepped:      {word: "step"},
	debugger.AtBreakpoint: {word: "breakpoint"},
	debugger.Paused:       {word: "pause"},
	debugger.AtError:      {"exception", "Paused on an error"},
	debugger.AtResult:     {"step", "Paused at the end of the run"},
}

// moving returns the handler of a request that resumes the run.
func moving(motion debugger.Motion) handler {
	return whenStopped(func(s *server, _ json.RawMessage) (any, error) {
		s.stopped, s.handles = nil, nil
		s.afterResponse = func() { s.stops = s.session.Move(motion) }
		if motion == debugger.Continue {
			return dap.ContinueResponseBody{AllThreadsContinued: true}, nil
		}
		return nil, nil
	})
}

func (s *server) pause(none) (any, error) {
	switch {
	case s.session == nil:
		return nil, errors.New("no program is running")
	case s.firstMotion == debugger.Run:
		return nil, errors.New("a run without debugging can be stopped, but not paused")
	}
	s.session.Pause()
	return nil, nil
}

func (s *server) threads(none) (any, error) {
	return dap.ThreadsResponseBody{Threads: []dap.Thread{{Id: threadID, Name: "main"}}}, nil
}

// report tells the client that the run has stopped or ended.
func (s *server) report(stop debugger.Stop) {
	if stop.Reason == debugger.Exited {
		s.exit(stop)
		return
	}
	s.stops = nil
	s.stopped = &stop
	reason := stopReasons[stop.Reason]
	body := dap.StoppedEventBody{
		Reason:            reason.word,
		Description:       reason.description,
		ThreadId:          threadID,
		AllThreadsStopped: true,
		HitBreakpointIds:  stop.IDs,
	}
	if stop.Reason == debugger.AtError || stop.Reason == debugger.AtResult {
		body.Text = s.session.Describe()
	}
	s.console.flush()
	if stop.Problem != "" {
		s.console.print("console", stop.Problem+"\n")
	}
	s.event("stopped", body)
}

func (s *server) exceptionInfo(none) (any, error) {
	if s.stopped.Reason != debugger.AtError {
		return nil, errors.New("the program has not stopped on an error")
	}
	return dap.ExceptionInfoResponseBody{
		ExceptionId: "run-time error",
		Description: s.session.Describe(),
		BreakMode:   "unhandled",
	}, nil
}
