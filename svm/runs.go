package svm

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"time"

	"github.com/symls/symls/engines"
	engine "github.com/symls/symls/engines/symlah"
	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/workspace"
)

// gatherTime is how long runs keep joining a commit, while the first of them waits for its answer.
const gatherTime = 20 * time.Millisecond

// A run is a request on its way through the store. Its output and error are final once done is closed.
type run struct {
	engine engines.Engine
	input  *source.File
	files  model.Files

	output string
	err    error
	done   chan struct{}
}

var errClientGone = errors.New("the client has gone")

// run reads a program as it now is on disk, and returns its output once its changes are on disk too. It drops the run
// if the client goes while that waits for its turn.
func (s *Server) run(client *hangUpDetector, name, data string) (string, error) {
	if name == "" {
		return "", errors.New("run needs a program; send run PROGRAM [DATA]")
	}
	directory := s.serviceDirectory()
	snapshot := workspace.New(workspace.Options{ServiceDirectory: directory})
	files := snapshot.Files(&workspace.Unit{Language: language.ByID(syntax.Symlah)})
	tree, err := symlah.Service{Files: files, Directory: directory}.Find(directory, name)
	if err != nil {
		return "", err
	}
	program := symlah.Build(tree, files)
	if problems := program.Errors(); len(problems) > 0 {
		return "", errorAt(directory, problems[0].Location, problems[0].Message)
	}
	r := &run{
		engine: engine.Compile(program),
		input:  source.Decode(model.InputPath, []byte(data)),
		files:  files,
		done:   make(chan struct{}),
	}
	if !s.enqueue(client, r) {
		return "", errClientGone
	}
	<-r.done
	if problem, ok := errors.AsType[*engines.Error](r.err); ok {
		return "", errorAt(directory, problem.Location, problem.Message)
	}
	return r.output, r.err
}

// enqueue waits for a run's turn, and reports whether the client was still there by then.
func (s *Server) enqueue(client *hangUpDetector, r *run) bool {
	gone, stop := client.watch()
	defer stop()
	select {
	case s.runs <- r:
		return true
	case <-gone:
		return false
	}
}

// errorAt returns an error at a place. It names the file as a client would, from the service directory.
func errorAt(directory string, at source.Location, message string) error {
	path := at.File.Path
	if relative, err := filepath.Rel(directory, path); err == nil {
		path = filepath.ToSlash(relative)
	}
	return errors.New(at.Place(path) + ": " + message)
}

// performRuns performs the runs in the order they come. Those that come during one commit share the next. None of them
// is answered before it, not even one that failed, for it may have seen what an earlier one wrote.
func (s *Server) performRuns(ctx context.Context) {
	for first := range s.runs {
		batch := []*run{first}
		err := s.store.Update(func(store engines.Store) {
			start := time.Now()
			s.perform(ctx, first, store)
			for time.Since(start) < gatherTime {
				next := s.waitingRun()
				if next == nil {
					break
				}
				batch = append(batch, next)
				s.perform(ctx, next, store)
			}
		})
		s.noteStoreError(err)
		for _, r := range batch {
			if err != nil {
				r.err = err
			}
			close(r.done)
		}
	}
}

// waitingRun returns the next run if there is one already.
func (s *Server) waitingRun() *run {
	select {
	case r := <-s.runs:
		return r
	default:
		return nil
	}
}

// noteStoreError passes on how a commit went, unless the one before went the same way.
func (s *Server) noteStoreError(err error) {
	isNew := err != nil && (s.storeErr == nil || s.storeErr.Error() != err.Error())
	s.storeErr = err
	if isNew && s.OnStoreError != nil {
		s.OnStoreError(err)
	}
}

func (s *Server) perform(ctx context.Context, r *run, store engines.Store) {
	defer func() {
		if cause := recover(); cause != nil {
			r.err = fmt.Errorf("symls failed in this run, which is a bug: %v", cause)
		}
	}()
	result, err := r.engine.Run(ctx, r.input, engines.Options{Limits: s.config.Limits, Files: r.files, Store: store})
	r.output, r.err = result.Output, err
	if errors.Is(err, context.Canceled) {
		r.err = fmt.Errorf("%w, so this run stored nothing", errStopping)
	}
}
