package dap

import (
	"sync"
	"time"

	"github.com/google/go-dap"
)

const (
	consoleDelay = 50 * time.Millisecond
	consoleBatch = 64 << 10
)

// A console gathers what a program prints, so that a loop that prints does not send an event for each word.
type console struct {
	sender  *sender
	mu      sync.Mutex
	pending []byte
	timer   *time.Timer
}

func (c *console) Write(text []byte) (int, error) {
	c.mu.Lock()
	if len(c.pending) == 0 {
		c.timer = time.AfterFunc(consoleDelay, c.flush)
	}
	c.pending = append(c.pending, text...)
	isFull := len(c.pending) >= consoleBatch
	c.mu.Unlock()
	if isFull {
		c.flush()
	}
	return len(text), nil
}

func (c *console) flush() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.pending) > 0 {
		c.timer.Stop()
		c.sender.event("output", dap.OutputEventBody{Category: "stdout", Output: string(c.pending)})
		c.pending = c.pending[:0]
	}
}

// print writes a text after all that the program has printed.
func (c *console) print(category, text string) {
	c.flush()
	c.sender.event("output", dap.OutputEventBody{Category: category, Output: text})
}
