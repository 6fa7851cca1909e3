package svm

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"regexp"
	"strings"
	"time"

	"github.com/symls/symls/internal/source"
)

const (
	maxLine  = 1 << 20
	greeting = "SVM: ready; send run PROGRAM [DATA], or quit"
	prompt   = ">"
	// stopGrace is how long a client gets to take its answer once the server is stopping.
	stopGrace = 2 * time.Second
)

var (
	errLongLine = errors.New("the line is past the limit of 1 MiB, which cannot be raised; " +
		"send the data in several runs")
	errStopping = errors.New("the server is stopping")

	// httpRequest ends the connection, or else a web page could have a browser send runs in a request's body.
	httpRequest = regexp.MustCompile(`^(GET|HEAD|POST|PUT|DELETE|OPTIONS|PATCH|CONNECT) `)
)

// converse speaks SVMP with one client.
func (s *Server) converse(ctx context.Context, connection net.Conn) {
	defer context.AfterFunc(ctx, func() {
		_ = connection.SetReadDeadline(time.Now())
		time.AfterFunc(stopGrace, func() { connection.Close() })
	})()
	reader, client := bufio.NewReader(connection), &hangUpDetector{connection: connection}
	reply, more := greeting+"\n", true
	for {
		if more {
			reply += prompt
		}
		_ = connection.SetWriteDeadline(s.idleDeadline()) // if the connection is closed, the write says so
		if _, err := io.WriteString(connection, reply); err != nil || !more {
			return
		}
		reply, more = s.answer(ctx, client, reader)
	}
}

// answer reads a request, and returns the reply with its line end, and whether the connection goes on.
func (s *Server) answer(ctx context.Context, client *hangUpDetector, reader *bufio.Reader) (reply string, more bool) {
	// The deadline is set before the context is looked at, so that it cannot undo the one that a stop sets.
	_ = client.connection.SetReadDeadline(s.idleDeadline())
	line, err := "", ctx.Err()
	if err == nil {
		line, err = readLine(reader)
	}
	switch {
	case ctx.Err() != nil:
		return errorLine(errStopping), false
	case httpRequest.MatchString(line):
		return errorLine(errors.New("this server speaks SVMP, not HTTP")), false
	case errors.Is(err, errLongLine):
		return errorLine(err), true
	case errors.Is(err, os.ErrDeadlineExceeded):
		err = fmt.Errorf("no request came within the idle limit of %v; raise that with --idle-timeout", s.config.Idle)
		return errorLine(err), false
	case err != nil && line != "":
		return errorLine(errors.New("the last line has no line end, so it may be cut short and was not run")), false
	case err != nil:
		return "", false
	}
	command, rest := splitWord(line)
	switch strings.ToLower(command) {
	case "":
		return "", true
	case "quit":
		return "", false
	case "run":
		name, data := splitWord(rest)
		output, err := s.run(client, name, data)
		if errors.Is(err, errClientGone) {
			return "", false
		}
		if err != nil {
			return errorLine(err), true
		}
		return output + "\n", true
	}
	err = fmt.Errorf("%q is not a command; send run PROGRAM [DATA], or quit", source.Shorten(command, 40))
	return errorLine(err), true
}

func (s *Server) idleDeadline() time.Time {
	if s.config.Idle == 0 {
		return time.Time{}
	}
	return time.Now().Add(s.config.Idle)
}

// readLine returns a line without its end. Of one that is too long it keeps the start, and reads past the rest.
func readLine(reader *bufio.Reader) (string, error) {
	var line []byte
	for {
		chunk, err := reader.ReadSlice('\n')
		if len(line) <= maxLine+len("\r\n") {
			line = append(line, chunk...)
		}
		if errors.Is(err, bufio.ErrBufferFull) {
			continue
		}
		line = bytes.TrimSuffix(line, []byte("\n"))
		line = bytes.TrimSuffix(line, []byte("\r"))
		if err == nil && len(line) > maxLine {
			err = errLongLine
		}
		return string(line), err
	}
}

func errorLine(err error) string { return "SVM: error: " + source.Printable(err.Error()) + "\n" }
