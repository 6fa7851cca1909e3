package svm

import (
	"net"
	"sync"
	"time"
)

// hangUpPoll is how often a client whose run waits for its turn is checked for having gone. A run that starts sooner is
// never dropped.
const hangUpPoll = 50 * time.Millisecond

// A hangUpDetector tells whether the client at the other end of a connection has gone.
type hangUpDetector struct {
	connection net.Conn
	mu         sync.Mutex
	// probed means that the client has been sent its one probe.
	probed bool
}

// watch returns a channel that is closed if the client goes, and a function that ends the watch.
func (d *hangUpDetector) watch() (gone <-chan struct{}, stop func()) {
	hungUp, stopped := make(chan struct{}), make(chan struct{})
	timer := time.AfterFunc(hangUpPoll, func() {
		for !d.hasGone() {
			select {
			case <-stopped:
				return
			case <-time.After(hangUpPoll):
			}
		}
		close(hungUp)
	})
	return hungUp, func() {
		timer.Stop()
		close(stopped)
	}
}

// hasGone must tell a client that has closed the connection from one that has only finished sending and still wants its
// answer, as "echo run x | nc -N" does. TCP shows both as the end of the stream. So such a client is sent one byte of
// urgent data, which a reader never sees, and which a closed socket answers with a reset.
func (d *hangUpDetector) hasGone() bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	if !d.probed && isAtEnd(d.connection) {
		d.probed = true // a second urgent byte could turn the first into ordinary data
		sendUrgentByte(d.connection)
	}
	return isReset(d.connection)
}
