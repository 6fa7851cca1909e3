//go:build js && wasm

package main

import (
	"syscall/js"
	"time"
)

// timeSlice is how long runs may keep the worker from reading its messages.
const timeSlice = 10 * time.Millisecond

// A scheduler shares the one thread between runs and the worker's event loop, which gets a turn only when every
// goroutine waits. Sleeping would not do: two runs would wake each other's timers for ever, and browsers stretch
// short timers. So a run waits for a message that the worker posts to itself, behind those from the page.
//
// It needs no lock, since a goroutine is never preempted here.
type scheduler struct {
	port     js.Value
	sliceEnd time.Time
	// nextTurn is closed when the event loop has had its turn. It is nil if no run is waiting for that.
	nextTurn chan struct{}
}

func newScheduler() *scheduler {
	channel := js.Global().Get("MessageChannel").New()
	s := &scheduler{port: channel.Get("port1")}
	channel.Get("port2").Set("onmessage", js.FuncOf(func(js.Value, []js.Value) any {
		close(s.nextTurn)
		s.nextTurn = nil
		s.sliceEnd = time.Now().Add(timeSlice)
		return nil
	}))
	return s
}

// yield returns at once while the time slice lasts, and otherwise after the event loop's next turn.
func (s *scheduler) yield() {
	if time.Until(s.sliceEnd) > 0 {
		return
	}
	if s.nextTurn == nil {
		s.nextTurn = make(chan struct{})
		s.port.Call("postMessage", nil)
	}
	<-s.nextTurn
}
