package lsp

import (
	"context"
	"sync"
	"time"
)

// A job is background work of which only the latest round matters. Rounds never overlap.
type job struct {
	server *server
	work   func(context.Context)

	mu        sync.Mutex
	cancel    context.CancelFunc
	finished  chan struct{} // of the latest round
	notBefore time.Time
}

func (s *server) newJob(work func(context.Context)) *job {
	finished := make(chan struct{})
	close(finished)
	return &job{server: s, work: work, cancel: func() {}, finished: finished}
}

// restart cancels the round that is under way, and starts another.
func (j *job) restart() {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.cancel()
	ctx, cancel := context.WithCancel(j.server.ctx)
	previous, finished, notBefore := j.finished, make(chan struct{}), j.notBefore
	j.cancel, j.finished = cancel, finished
	go func() {
		defer close(finished)
		defer cancel()
		<-previous
		if pause(ctx, time.Until(notBefore)) {
			j.server.inBackground(func() { j.work(ctx) })
		}
	}()
}

// startIfIdle starts a round unless one is under way.
func (j *job) startIfIdle() {
	j.mu.Lock()
	latest := j.finished
	j.mu.Unlock()
	select {
	case <-latest:
		j.restart()
	default:
	}
}

// delay keeps the rounds that are started from now on from beginning for a while.
func (j *job) delay(duration time.Duration) {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.notBefore = time.Now().Add(duration)
}

// wait returns once no round is under way.
func (j *job) wait(ctx context.Context) error {
	for waited := (chan struct{})(nil); ; {
		j.mu.Lock()
		latest := j.finished
		j.mu.Unlock()
		if latest == waited {
			return nil
		}
		select {
		case <-latest:
			waited = latest
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// pause waits, and reports whether ctx is still alive.
func pause(ctx context.Context, duration time.Duration) bool {
	if duration > 0 {
		select {
		case <-time.After(duration):
		case <-ctx.Done():
		}
	}
	return ctx.Err() == nil
}
