// Package dap serves the debugger over the Debug Adapter Protocol. It holds the protocol and nothing else.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package dap

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"runtime/debug"

	"github.com/symls/symls/internal/debugger"
)

// Serve runs one debug session. It returns nil once the client disconnects or closes its end, even during a run.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	s := &server{
		ctx:       ctx,
		stop:      stop,
		sender:    &sender{out: out, fail: stop},
		atError:   true,
		requested: map[string][]requestedBreakpoint{},
	}
	s.console.sender = s.sender
	defer s.closeSession()

	// The buffer lets the reader notice that the client has gone while a slow request is being handled.
	requests := make(chan request, 256)
	go s.read(bufio.NewReader(in), requests)
	for ctx.Err() == nil {
		select {
		case r := <-requests:
			s.handle(r)
		case stop := <-s.stops:
			s.report(stop)
		case <-ctx.Done():
		}
	}
	// What the client sent before it closed its end is still answered.
	err := context.Cause(ctx)
	for errors.Is(err, io.EOF) && len(requests) > 0 {
		s.handle(<-requests)
	}
	for _, ordinary := range []error{errDisconnected, io.EOF, io.ErrUnexpectedEOF, io.ErrClosedPipe} {
		if errors.Is(err, ordinary) {
			return nil
		}
	}
	return err
}

// A server handles one request at a time. Only the debugged program runs concurrently with it.
type server struct {
	ctx  context.Context
	stop context.CancelCauseFunc
	*sender
	console console
	// afterResponse, if a handler sets it, is called once the response has been sent.
	afterResponse func()

	mapper                   *mapper
	isLaunched, isConfigured bool
	firstMotion              debugger.Motion
	// unsavedProgram is the real path of the program, if the launch gave its text.
	unsavedProgram string
	// session is nil before the launch and after the end.
	session *debugger.Session
	// stops is set while the session moves, and stopped while it waits.
	stops   <-chan debugger.Stop
	stopped *debugger.Stop
	handles []handle

	// requested has the client's breakpoints, by real path.
	requested         map[string][]requestedBreakpoint
	lastBreakpoint    int
	atError, atResult bool
}

type handler func(s *server, arguments json.RawMessage) (body any, err error)

var handlers = map[string]handler{
	"initialize":        decoding((*server).initialize),
	"launch":            decoding((*server).launch),
	"configurationDone": decoding((*server).configurationDone),
	"terminate":         decoding((*server).terminate),
	"disconnect":        decoding((*server).disconnect),

	"setBreakpoints":          decoding((*server).setBreakpoints),
	"setExceptionBreakpoints": decoding((*server).setExceptionBreakpoints),
	"breakpointLocations":     decoding((*server).breakpointLocations),

	"continue":        moving(debugger.Continue),
	"next":            moving(debugger.StepOver),
	"stepIn":          moving(debugger.StepIn),
	"stepOut":         moving(debugger.StepOut),
	"stepBack":        moving(debugger.StepBack),
	"reverseContinue": moving(debugger.ReverseContinue),
	"pause":           decoding((*server).pause),

	"threads":       decoding((*server).threads),
	"source":        decoding((*server).source),
	"stackTrace":    whenStopped(decoding((*server).stackTrace)),
	"scopes":        whenStopped(decoding((*server).scopes)),
	"variables":     whenStopped(decoding((*server).variables)),
	"evaluate":      whenStopped(decoding((*server).evaluate)),
	"exceptionInfo": whenStopped(decoding((*server).exceptionInfo)),
}

var (
	errNotStopped   = errors.New("the program is not stopped; pause it, or set a breakpoint")
	errDisconnected = errors.New("the client has disconnected")
)

// none stands for arguments that do not matter.
type none struct{}

// decoding returns a handler that decodes a request's arguments for a typed function.
func decoding[Arguments any](handle func(*server, Arguments) (any, error)) handler {
	return func(s *server, raw json.RawMessage) (any, error) {
		var arguments Arguments
		_, unused := any(arguments).(none)
		if len(raw) > 0 && !unused {
			if err := json.Unmarshal(raw, &arguments); err != nil {
				return nil, explainJSON(err)
			}
		}
		return handle(s, arguments)
	}
}

func whenStopped(handle handler) handler {
	return func(s *server, raw json.RawMessage) (any, error) {
		if s.stopped == nil {
			return nil, errNotStopped
		}
		return handle(s, raw)
	}
}

func explainJSON(err error) error {
	mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err)
	switch {
	case !ok:
		return err
	case mismatch.Field == "":
		return fmt.Errorf("expected an object, not %s", mismatch.Value)
	}
	return fmt.Errorf("%q must be of type %s, not %s", mismatch.Field, mismatch.Type.Kind(), mismatch.Value)
}

func (s *server) read(in *bufio.Reader, requests chan<- request) {
	for {
		r, err := readRequest(in)
		if err != nil {
			s.stop(err)
			return
		}
		select {
		case requests <- r:
		case <-s.ctx.Done():
			return
		}
	}
}

func (s *server) handle(r request) {
	if r.Type != "request" {
		if r.problem == nil {
			r.problem = errors.New("it is not a request")
		}
		s.console.print("console", fmt.Sprintf("symls ignores a message from the editor: %v\n", explainJSON(r.problem)))
		return
	}
	s.afterResponse = nil
	body, err := s.dispatch(r)
	s.respond(r, body, err)
	if err == nil && s.afterResponse != nil {
		s.afterResponse()
	}
}

func (s *server) dispatch(r request) (body any, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			body, err = nil, fmt.Errorf("symls failed on %s, which is a bug: %v", r.Command, cause)
			s.console.print("console", fmt.Sprintf("%v\n%s", err, debug.Stack()))
		}
	}()
	switch handle := handlers[r.Command]; {
	case r.problem != nil:
		return nil, explainJSON(r.problem)
	case r.Command == "attach":
		return nil, errors.New(`symls has nothing to attach to; use "request": "launch"`)
	case handle == nil:
		return nil, fmt.Errorf("symls does not support the request %q", r.Command)
	case s.mapper == nil && r.Command != "initialize" && r.Command != "disconnect":
		return nil, errors.New("the first request must be initialize")
	default:
		return handle(s, r.Arguments)
	}
}
