//go:build js && wasm

package main

// A worker passes whole messages, and the server reads and writes a stream in which each has a header.

import (
	"bytes"
	"fmt"
	"sync"
)

// An inbox is the server's input. Unlike a pipe it never makes its writer wait, which a call from JavaScript must not.
type inbox struct {
	changed *sync.Cond
	buffer  bytes.Buffer
}

func newInbox() *inbox { return &inbox{changed: sync.NewCond(&sync.Mutex{})} }

func (in *inbox) put(message string) {
	in.changed.L.Lock()
	defer in.changed.L.Unlock()
	fmt.Fprintf(&in.buffer, "Content-Length: %d\r\n\r\n%s", len(message), message)
	in.changed.Signal()
}

func (in *inbox) Read(p []byte) (int, error) {
	in.changed.L.Lock()
	defer in.changed.L.Unlock()
	for in.buffer.Len() == 0 {
		in.changed.Wait()
	}
	return in.buffer.Read(p)
}

// An outbox is the server's output. It sends each message once all of it has been written.
type outbox struct {
	send    func(message string)
	pending []byte
}

func (out *outbox) Write(p []byte) (int, error) {
	out.pending = append(out.pending, p...)
	for {
		head, rest, found := bytes.Cut(out.pending, []byte("\r\n\r\n"))
		if !found {
			return len(p), nil
		}
		var length int
		if _, err := fmt.Sscanf(string(head), "Content-Length: %d", &length); err != nil {
			return 0, err
		}
		if len(rest) < length {
			return len(p), nil
		}
		out.send(string(rest[:length]))
		out.pending = rest[length:]
	}
}
