//go:build !unix

package svm

import "net"

// Here a socket cannot be looked at without reading from it, so a client is taken to be there until a write fails.

func isAtEnd(net.Conn) bool { return false }

func sendUrgentByte(net.Conn) {}

func isReset(net.Conn) bool { return false }
