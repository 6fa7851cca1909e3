package lsp

import (
	"context"
	"errors"
	"io"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// codec reads and writes the protocol's unions.
type codec struct{}

func (codec) Marshal(value any) ([]byte, error)      { return protocol.Marshal(value) }
func (codec) Unmarshal(data []byte, value any) error { return protocol.Unmarshal(data, value) }

// decode reads a message's parameters.
func decode(raw []byte, params any) error {
	if err := protocol.Unmarshal(raw, params); err != nil {
		return invalidParams("bad parameters: %v", err)
	}
	return nil
}

// rawJSON encodes a value of our own for a field that the protocol leaves open.
func rawJSON(value any) protocol.LSPAny {
	data, err := codec{}.Marshal(value)
	if err != nil {
		panic(err)
	}
	return data
}

// A stream answers a message that is not JSON-RPC with an error and reads on, and ends the session when the input ends.
type stream struct {
	jsonrpc2.Stream
	stop context.CancelCauseFunc
}

func newStream(in io.Reader, out io.Writer, stop context.CancelCauseFunc) jsonrpc2.Stream {
	return stream{jsonrpc2.NewStream(pipe{in, out}), stop}
}

func (s stream) Read(ctx context.Context) (jsonrpc2.Message, int64, error) {
	for {
		message, size, err := s.Stream.Read(ctx)
		problem, ok := errors.AsType[*jsonrpc2.Error](err)
		switch {
		case ok:
			_, err = s.Write(ctx, jsonrpc2.NewResponse(jsonrpc2.ID{}, nil, problem))
			if err == nil {
				continue
			}
			s.stop(err)
		case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.ErrClosedPipe):
			s.stop(errEnded)
		case err != nil:
			s.stop(err)
		}
		return message, size, err
	}
}

// A pipe leaves it to the owner of the streams to close them.
type pipe struct {
	io.Reader
	io.Writer
}

func (pipe) Close() error { return nil }
