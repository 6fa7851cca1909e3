// Package svm serves Symlah programs over TCP, in the protocol SVMP.
//
// Each connection has a goroutine, which reads requests and compiles their programs. One more goroutine performs all
// the runs, one after another, and lets those that are waiting share a commit.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package svm

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"sync"
	"time"

	"github.com/symls/symls/engines/symlah/store"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/workspace"
)

// A Server holds a store and a listening socket.
type Server struct {
	config   Config
	listener net.Listener
	store    *store.Store
	runs     chan *run
}

// Listen opens the store and the socket. Serve must be called next, and closes both.
func Listen(config Config) (*Server, error) {
	if info, err := os.Stat(config.Programs); err != nil || !info.IsDir() {
		return nil, fmt.Errorf("the service directory %s is not there, or is not a folder", config.Programs)
	}
	opened, err := store.Open(config.Data)
	if err != nil {
		return nil, err
	}
	listener, err := net.Listen("tcp", config.Address)
	if err != nil {
		return nil, errors.Join(
			fmt.Errorf("cannot listen on %s: %w; choose another address with --listen", config.Address, cause(err)),
			opened.Close(),
		)
	}
	return &Server{config: config, listener: listener, store: opened, runs: make(chan *run, config.MaxConnections)}, nil
}

// Address returns where the server listens.
func (s *Server) Address() net.Addr { return s.listener.Addr() }

// Serve answers clients until the context is done. Runs that have finished by then are stored and answered, and the
// rest are refused.
func (s *Server) Serve(ctx context.Context) error {
	var performer, sessions sync.WaitGroup
	performer.Go(func() { s.performRuns(ctx) })
	context.AfterFunc(ctx, func() { s.listener.Close() })
	seats := make(chan struct{}, s.config.MaxConnections)
	for ctx.Err() == nil {
		connection, err := s.listener.Accept()
		if err != nil {
			time.Sleep(10 * time.Millisecond) // the system may be out of descriptors until a client leaves
			continue
		}
		select {
		case seats <- struct{}{}:
			sessions.Go(func() {
				defer connection.Close()
				defer func() { <-seats }()
				s.converse(ctx, connection)
			})
		default:
			fmt.Fprint(connection, errorLine(fmt.Errorf(
				"the server is at its limit of %s; try again later, or raise that with --max-connections",
				spelling.Count(cap(seats), "connection"),
			)))
			connection.Close()
		}
	}
	sessions.Wait()
	close(s.runs)
	performer.Wait()
	return s.store.Close()
}

// serviceDirectory is looked up for each request, so that a link to it can be pointed at a new release.
func (s *Server) serviceDirectory() string { return workspace.RealPath(s.config.Programs) }

func cause(err error) error {
	if operation, isOperation := errors.AsType[*net.OpError](err); isOperation {
		return operation.Err
	}
	return err
}
