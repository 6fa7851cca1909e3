package lsp

import (
	"context"
	"crypto/rand"
	"fmt"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// progressPause is how long work goes on before the user is told of it.
const progressPause = 300 * time.Millisecond

// A progress is the report on a piece of work.
type progress struct {
	server *server
	stop   context.CancelFunc

	mu sync.Mutex
	// token is nil until the report has begun.
	token      protocol.ProgressToken
	ended      bool
	unregister func()
}

// startProgress reports on work if it turns out to be long. The token is the client's, or nil. If cancel is not nil,
// the user can call it.
func (s *server) startProgress(
	ctx context.Context,
	token protocol.ProgressToken,
	title string,
	cancel context.CancelFunc,
) *progress {
	p := &progress{server: s}
	ctx, p.stop = context.WithCancel(ctx)
	go func() {
		if token == nil && !s.client.showsProgress || !pause(ctx, progressPause) {
			return
		}
		if token == nil {
			token = protocol.String(rand.Text())
			params := &protocol.WorkDoneProgressCreateParams{Token: token}
			if _, err := s.conn.Call(ctx, protocol.MethodWindowWorkDoneProgressCreate, params, nil); err != nil {
				return
			}
		}
		p.begin(token, title, cancel)
	}()
	return p
}

func (p *progress) begin(token protocol.ProgressToken, title string, cancel context.CancelFunc) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.ended {
		return
	}
	p.token, p.unregister = token, func() {}
	if cancel != nil {
		p.unregister = p.server.onCancel(progressKey(token), cancel)
	}
	p.send(&protocol.WorkDoneProgressBegin{
		Kind:        "begin",
		Title:       title,
		Cancellable: new(cancel != nil),
		Percentage:  new(uint32(0)),
	})
}

func (p *progress) report(done, total int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.send(&protocol.WorkDoneProgressReport{
		Kind:       "report",
		Message:    new(fmt.Sprintf("%d of %d", done, total)),
		Percentage: new(uint32(100 * done / total)),
	})
}

func (p *progress) end() {
	p.stop()
	p.mu.Lock()
	defer p.mu.Unlock()
	p.ended = true
	if p.token != nil {
		p.unregister()
	}
	p.send(&protocol.WorkDoneProgressEnd{Kind: "end"})
}

func (p *progress) send(value any) {
	if p.token != nil {
		p.server.notify(protocol.MethodProgress, &protocol.ProgressParams{Token: p.token, Value: rawJSON(value)})
	}
}

// cancellable returns a context that the client can cancel by the key, until done is called.
func (s *server) cancellable(ctx context.Context, key string) (_ context.Context, done func()) {
	ctx, cancel := context.WithCancel(ctx)
	unregister := s.onCancel(key, cancel)
	return ctx, func() {
		unregister()
		cancel()
	}
}

func (s *server) onCancel(key string, cancel context.CancelFunc) (unregister func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.cancels[key] = cancel
	return func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		delete(s.cancels, key)
	}
}

func (s *server) cancelRequest(params *protocol.CancelParams) error {
	s.cancel(fmt.Sprint("request ", params.ID))
	return nil
}

func (s *server) cancelProgress(params *protocol.WorkDoneProgressCancelParams) error {
	s.cancel(progressKey(params.Token))
	return nil
}

func (s *server) cancel(key string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if cancel := s.cancels[key]; cancel != nil {
		cancel()
	}
}

func requestKey(id jsonrpc2.ID) string {
	if number, ok := id.Number(); ok {
		return fmt.Sprint("request ", number)
	}
	text, _ := id.StringValue()
	return "request " + text
}

func progressKey(token protocol.ProgressToken) string { return fmt.Sprint("progress ", token) }
