// Package lsp is the language server. It translates between the protocol and internal/ide, keeps the current snapshot,
// and does the background work; it knows no language.
//
// Notifications are handled in order, on the goroutine that reads them, and each makes a new view. A request takes the
// view as it is when the request is read, and is then answered beside the others.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"strings"
	"sync"
	"sync/atomic"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/ide"
	"github.com/symls/symls/internal/vfs"
	"github.com/symls/symls/internal/workspace"
)

// ErrNoShutdown is the error of a session that the client ended with "exit" but without "shutdown".
var ErrNoShutdown = errors.New("the client sent exit without shutdown")

// Serve speaks the protocol until the client exits, closes its end or dies, or until ctx is done.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	return newServer(ctx, vfs.Disk).serve(in, out)
}

// ServeFS is like Serve, but for the files of another file system than the disk. File URIs name them, and so do URIs
// in the scheme of a workspace folder, whichever that is.
func ServeFS(ctx context.Context, files vfs.FS, in io.Reader, out io.Writer) error {
	s := newServer(ctx, files)
	s.servesAnyScheme = true
	return s.serve(in, out)
}

type phase uint8

const (
	starting phase = iota
	running
	shutDown
)

type server struct {
	// ctx lasts as long as the session, and stop ends it.
	ctx  context.Context
	stop context.CancelCauseFunc
	conn jsonrpc2.Conn

	files vfs.FS
	// servesAnyScheme means that a workspace folder is in files whatever its URI's scheme. On the disk that would take
	// a local file for one on another machine that has the same path.
	servesAnyScheme bool

	// These two are used only by the goroutine that reads.
	phase            phase
	settingsRequests int
	// client is set once, by "initialize".
	client client

	requests      map[string]requestHandler
	notifications map[string]notificationHandler

	mu      sync.Mutex
	view    *view
	cancels map[string]context.CancelFunc // of requests and of progress, by requestKey and progressKey
	// unpublished gathers the affected files of each view, until the diagnoser takes them.
	unpublished affectedFiles

	scanner    *job
	lastScan   atomic.Pointer[scanReport]
	diagnoser  *job
	published  publications
	verdicts   verdicts
	sentTokens sentTokens
}

// errEnded is the cause of a session that ended in good order.
var errEnded = errors.New("the session has ended")

func newServer(ctx context.Context, files vfs.FS) *server {
	s := &server{files: files, cancels: map[string]context.CancelFunc{}}
	s.ctx, s.stop = context.WithCancelCause(ctx)
	s.view = &view{server: s, snapshot: workspace.New(workspace.Options{FS: files}), settings: defaultSettings()}
	s.scanner, s.diagnoser = s.newJob(s.scan), s.newJob(s.diagnose)
	s.requests, s.notifications = requestHandlers(), notificationHandlers()
	return s
}

func (s *server) serve(in io.Reader, out io.Writer) error {
	s.conn = jsonrpc2.NewConn(newStream(in, out, s.stop), jsonrpc2.WithCodec(codec{}))
	s.conn.Go(s.ctx, s.handle)
	select {
	case <-s.ctx.Done():
	case <-s.conn.Done():
		s.stop(s.conn.Err())
	}
	if err := context.Cause(s.ctx); !errors.Is(err, errEnded) && !errors.Is(err, context.Canceled) {
		return err
	}
	return nil
}

func (s *server) handle(ctx context.Context, message *jsonrpc2.Request) (any, error) {
	if message.IsCall() {
		result, err := s.handleRequest(ctx, message)
		return result, responseError(err)
	}
	method := message.Method()
	handler := s.notifications[method]
	if handler == nil || s.phase != running && method != protocol.MethodExit {
		return nil, nil
	}
	if _, err := s.guard(method, func() (any, error) { return nil, handler(s, message.Params()) }); err != nil {
		s.log(protocol.MessageTypeError, "%s: %v", method, err) // returning it would close the connection
	}
	return nil, nil
}

func (s *server) handleRequest(ctx context.Context, message *jsonrpc2.Request) (any, error) {
	method := strings.Clone(message.Method())
	handler := s.requests[method]
	switch {
	case s.phase == starting && method == protocol.MethodInitialize:
		return s.guard(method, func() (any, error) { return s.initialize(message.Params()) })
	case s.phase == starting:
		return nil, jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the first request must be initialize")
	case s.phase == shutDown || method == protocol.MethodInitialize:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, method+" cannot be sent at this point")
	case method == protocol.MethodShutdown:
		s.phase = shutDown
		return nil, nil
	case handler == nil:
		return nil, jsonrpc2.NewError(jsonrpc2.MethodNotFound, "there is no method "+method)
	}
	requestCtx, done := s.cancellable(s.ctx, requestKey(message.ID()))
	defer done()
	view := s.currentView()
	jsonrpc2.Async(ctx)
	result, err := s.guard(method, func() (any, error) { return handler(requestCtx, view, message.Params()) })
	if requestCtx.Err() != nil {
		return nil, requestCtx.Err()
	}
	return result, err
}

// guard keeps a bug in one piece of work from ending the server.
func (s *server) guard(what string, work func() (any, error)) (result any, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("symls failed in %s, which is a bug: %v", what, cause)
			s.log(protocol.MessageTypeError, "%v\n%s", err, debug.Stack())
		}
	}()
	return work()
}

// inBackground guards work whose failure has no request to answer.
func (s *server) inBackground(work func()) {
	_, _ = s.guard("its background work", func() (any, error) { // guard logs the error
		work()
		return nil, nil
	})
}

// codeRequestFailed is the code for a request that is well formed, but cannot be granted.
const codeRequestFailed jsonrpc2.Code = -32803

func responseError(err error) error {
	if _, coded := errors.AsType[*jsonrpc2.Error](err); coded || err == nil {
		return err
	}
	if refusal, ok := errors.AsType[ide.Refusal](err); ok {
		return jsonrpc2.NewError(codeRequestFailed, refusal.Error())
	}
	if errors.Is(err, context.Canceled) {
		return jsonrpc2.NewError(protocol.CodeRequestCancelled, "the request was cancelled")
	}
	return jsonrpc2.NewError(jsonrpc2.InternalError, err.Error())
}

func (s *server) currentView() *view {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.view
}

// update makes a new view, which change may alter, and starts the work on it.
func (s *server) update(change func(*view)) {
	defer s.diagnoser.restart()
	s.mu.Lock()
	defer s.mu.Unlock()
	next := *s.view
	change(&next)
	s.unpublished.add(next.affected)
	next.affected = affectedFiles{}
	s.view = &next
}

func (s *server) notify(method string, params any) {
	_ = s.conn.Notify(s.ctx, method, params) // a broken connection ends the session by itself
}

// tell sends a request whose answer does not matter. It does not wait, since its caller may be the goroutine that would
// have to read the answer.
func (s *server) tell(method string, params any) {
	go func() { _, _ = s.conn.Call(s.ctx, method, params, nil) }()
}

func (s *server) log(kind protocol.MessageType, format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	s.notify(protocol.MethodWindowLogMessage, &protocol.LogMessageParams{Type: kind, Message: message})
}
