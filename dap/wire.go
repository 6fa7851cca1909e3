package dap

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"

	"github.com/google/go-dap"

	"github.com/symls/symls/internal/source"
)

// maxMessage leaves room for a buffer of the largest size. The library's own reader gives up at 4 MiB.
const maxMessage = 2 * source.MaxSize

// A request is a message from the client, with its arguments still to be decoded.
type request struct {
	dap.Request
	Arguments json.RawMessage `json:"arguments"`
	// problem says why the message could not be read.
	problem error
}

// readRequest gives an error only if no more can be read.
func readRequest(in *bufio.Reader) (r request, err error) {
	length, err := readHeader(in)
	if err != nil {
		return r, err
	}
	if length > maxMessage {
		r.problem = fmt.Errorf("it is longer than the limit of %d MiB", maxMessage>>20)
		_, err = io.CopyN(io.Discard, in, length)
		return r, err
	}
	body := make([]byte, length)
	if _, err := io.ReadFull(in, body); err != nil {
		return r, err
	}
	r.problem = json.Unmarshal(body, &r)
	return r, nil
}

func readHeader(in *bufio.Reader) (int64, error) {
	length := int64(-1)
	for {
		line, err := in.ReadSlice('\n')
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return 0, err
		}
		text := strings.TrimSpace(string(line))
		name, value, isField := strings.Cut(text, ":")
		if text == "" && length >= 0 {
			return length, nil
		}
		if strings.EqualFold(name, "Content-Length") {
			length, err = strconv.ParseInt(strings.TrimSpace(value), 10, 64)
			isField = length >= 0
		}
		if err != nil || !isField {
			return 0, fmt.Errorf("expected a Content-Length header of the Debug Adapter Protocol, but got %q",
				source.Shorten(text, 60))
		}
	}
}

// A sender numbers and writes messages, from any goroutine.
type sender struct {
	mu   sync.Mutex
	out  io.Writer
	seq  int
	fail func(error)
}

func (s *sender) respond(to request, body any, err error) {
	response := &struct {
		dap.Response
		Body any `json:"body,omitempty"`
	}{dap.Response{RequestSeq: to.Seq, Command: to.Command, Success: err == nil}, body}
	if err != nil {
		response.Message = err.Error()
		details := &dap.ErrorMessage{Id: 1, Format: err.Error(), ShowUser: to.Command == "launch"}
		if strings.Contains(details.Format, "{") { // in a format it would start a variable's name
			details.Format = strings.ReplaceAll(details.Format, "{", "{brace}")
			details.Variables = map[string]string{"brace": "{"}
		}
		if errors.Is(err, errNotStopped) {
			response.Message = "notStopped"
		}
		response.Body = dap.ErrorResponseBody{Error: details}
	}
	s.send("response", &response.ProtocolMessage, response)
}

func (s *sender) event(name string, body any) {
	event := &struct {
		dap.Event
		Body any `json:"body,omitempty"`
	}{dap.Event{Event: name}, body}
	s.send("event", &event.ProtocolMessage, event)
}

func (s *sender) send(kind string, head *dap.ProtocolMessage, message dap.Message) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.seq++
	head.Seq, head.Type = s.seq, kind
	if err := dap.WriteProtocolMessage(s.out, message); err != nil {
		s.fail(err)
	}
}
