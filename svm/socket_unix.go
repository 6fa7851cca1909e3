//go:build unix

package svm

import (
	"errors"
	"net"
	"syscall"
)

// isAtEnd reports whether a read would find the end of the stream, or an error. It takes no data, and does not wait.
func isAtEnd(connection net.Conn) (atEnd bool) {
	withSocket(connection, func(socket int) {
		count, _, err := syscall.Recvfrom(socket, make([]byte, 1), syscall.MSG_PEEK)
		atEnd = err == nil && count == 0 || errors.Is(err, syscall.ECONNRESET)
	})
	return atEnd
}

func sendUrgentByte(connection net.Conn) {
	withSocket(connection, func(socket int) {
		_ = syscall.Sendto(socket, []byte{' '}, syscall.MSG_OOB, nil) // isReset sees a failure too
	})
}

// isReset reports whether the connection can no longer be written to.
func isReset(connection net.Conn) (reset bool) {
	withSocket(connection, func(socket int) {
		_, err := syscall.Write(socket, nil)
		reset = errors.Is(err, syscall.EPIPE) || errors.Is(err, syscall.ECONNRESET)
	})
	return reset
}

// withSocket calls use with the connection's descriptor, which does not block, unless it is closed.
func withSocket(connection net.Conn, use func(socket int)) {
	if raw, err := connection.(*net.TCPConn).SyscallConn(); err == nil {
		_ = raw.Control(func(descriptor uintptr) { use(int(descriptor)) })
	}
}
