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
	// OnStoreError, if it is set before Serve, is told when the store starts to refuse runs.
	OnStoreError func(error)

	config   Config
	listener net.Listener
	store    *store.Store
	storeErr error
	// runs has no buffer: the queue is that of the connections that wait to send, and each of those can leave it.
	runs chan *run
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
		err = fmt.Errorf("cannot listen on %s: %w; choose another address with --listen", config.Address, cause(err))
		return nil, errors.Join(err, opened.Close())
	}
	return &Server{config: config, listener: listener, store: opened, runs: make(chan *run)}, nil
}

// Address returns where the server listens.
func (s *Server) Address() net.Addr { return s.listener.Addr() }

// Serve answers clients until the context is done. Runs that have finished by then are stored and answered, and the
// rest are refused.
func (s *Server) Serve(ctx context.Context) error {
	var performer, sessions sync.WaitGroup
	performer.Go(func() { s.performRuns(ctx) })
	context.AfterFunc(ctx, func() { s.listener.Close() })
	slots := make(chan struct{}, s.config.MaxConnections)
	for ctx.Err() == nil {
		connection, err := s.listener.Accept()
		if err != nil {
			time.Sleep(10 * time.Millisecond) // the system may be out of descriptors until a client leaves
			continue
		}
		select {
		case slots <- struct{}{}:
			sessions.Go(func() {
				defer connection.Close()
				defer func() { <-slots }()
				s.converse(ctx, connection)
			})
		default:
			s.refuse(connection)
		}
	}
	sessions.Wait()
	close(s.runs)
	performer.Wait()
	return s.store.Close()
}

// refuse turns away a client for whom there is no room.
func (s *Server) refuse(connection net.Conn) {
	defer connection.Close()
	limit := spelling.Count(s.config.MaxConnections, "connection")
	const advice = "try again later, or raise that with --max-connections"
	fmt.Fprint(connection, errorLine(fmt.Errorf("the server is at its limit of %s; %s", limit, advice)))
}

// serviceDirectory is looked up for each request, so that a link to it can be pointed at a new release.
func (s *Server) serviceDirectory() string { return workspace.RealPath(s.config.Programs) }

func cause(err error) error {
	if operation, isOperation := errors.AsType[*net.OpError](err); isOperation {
		return operation.Err
	}
	return err
}
