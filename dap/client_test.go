package dap

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-dap"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/symls/symls/internal/workspace"
)

// timeout only keeps a broken test from hanging.
const timeout = 2 * time.Minute

type object = map[string]any

// A client is a scripted editor with a server of its own. It holds every message to the library's schema.
type client struct {
	t           testing.TB
	folder      string
	input       io.WriteCloser
	output      io.Closer
	messages    chan message
	ended       chan error
	seq         int
	receivedSeq int
	// events have been received, and not yet awaited.
	events []message
}

type message struct {
	Seq                           int
	RequestSeq                    int `json:"request_seq"`
	Type, Command, Event, Message string
	Success                       bool
	Body                          json.RawMessage
	problem                       error
}

// connect writes the files of a txtar archive to a new folder, and starts a server that is not yet initialized.
func connect(t testing.TB, files string) *client {
	c := &client{
		t:        t,
		folder:   workspace.RealPath(t.TempDir()),
		messages: make(chan message, 1000),
		ended:    make(chan error, 1),
	}
	for _, file := range txtar.Parse([]byte(files)).Files {
		c.write(file.Name, string(file.Data))
	}
	serverIn, input := io.Pipe()
	output, serverOut := io.Pipe()
	c.input, c.output = input, output
	go func() {
		c.ended <- Serve(t.Context(), serverIn, serverOut)
		serverOut.Close()
		serverIn.Close()
	}()
	go func() {
		defer close(c.messages)
		for in := bufio.NewReader(output); ; {
			data, err := dap.ReadBaseMessage(in)
			if err != nil {
				return
			}
			var m message
			_, m.problem = dap.DecodeProtocolMessage(data)
			if m.problem == nil {
				m.problem = json.Unmarshal(data, &m)
			}
			c.messages <- m
		}
	}()
	t.Cleanup(func() {
		input.Close()
		for range c.messages { // until the server has ended
		}
	})
	return c
}

// start is connect, initialized.
func start(t testing.TB, files string) *client {
	c := connect(t, files)
	c.call("initialize", object{"adapterID": "symls"}, nil)
	c.await("initialized")
	return c
}

func (c *client) path(name string) string { return filepath.Join(c.folder, name) }

func (c *client) write(name, text string) {
	c.check(os.MkdirAll(filepath.Dir(c.path(name)), 0o777))
	c.check(os.WriteFile(c.path(name), []byte(text), 0o666))
}

func (c *client) check(err error) {
	c.t.Helper()
	if err != nil {
		c.t.Fatal(err)
	}
}

func (c *client) sendRaw(body string) { c.check(dap.WriteBaseMessage(c.input, []byte(body))) }

func (c *client) receive() message {
	c.t.Helper()
	select {
	case m, open := <-c.messages:
		c.receivedSeq++
		if !open || m.problem != nil || m.Seq != c.receivedSeq {
			c.t.Fatalf("expected message %d, but got %+v", c.receivedSeq, m)
		}
		if strings.Contains(string(m.Body), "which is a bug") {
			c.t.Errorf("the server says %s", m.Body)
		}
		return m
	case <-time.After(timeout):
		c.t.Fatal("the server says nothing")
		return message{}
	}
}

func (c *client) ask(command string, arguments any) message {
	c.t.Helper()
	c.seq++
	body, err := json.Marshal(object{"seq": c.seq, "type": "request", "command": command, "arguments": arguments})
	c.check(err)
	c.sendRaw(string(body))
	for {
		m := c.receive()
		if m.Type == "event" {
			c.events = append(c.events, m)
		} else if m.RequestSeq != c.seq || m.Command != command {
			c.t.Fatalf("got %+v in answer to %s", m, command)
		} else {
			return m
		}
	}
}

// call is ask for a request that must succeed.
func (c *client) call(command string, arguments, body any) {
	c.t.Helper()
	m := c.ask(command, arguments)
	if !m.Success {
		c.t.Fatalf("%s: %s", command, m.Message)
	}
	if body != nil {
		c.check(json.Unmarshal(m.Body, body))
	}
}

// refused is ask for a request that must fail with a message that holds the given part.
func (c *client) refused(command string, arguments any, part string) {
	c.t.Helper()
	if m := c.ask(command, arguments); m.Success || !strings.Contains(m.Message, part) {
		c.t.Errorf("%s gives %q %s, want an error with %q", command, m.Message, m.Body, part)
	}
}

// await returns the events up to and with the first that has one of the names.
func (c *client) await(names ...string) []message {
	c.t.Helper()
	for i := 0; ; i++ {
		if i == len(c.events) {
			c.events = append(c.events, c.receive())
		}
		for _, name := range names {
			if c.events[i].Event == name {
				events := c.events[:i+1]
				c.events = c.events[i+1:]
				return events
			}
		}
	}
}

// move sends a request that sets the program going, and tells what happens until it stops or ends.
func (c *client) move(command string) string {
	c.t.Helper()
	c.call(command, object{"threadId": threadID}, nil)
	return c.outcome()
}

func (c *client) outcome() string {
	c.t.Helper()
	var text strings.Builder
	category := ""
	for _, event := range c.await("stopped", "terminated") {
		var body struct {
			Category, Output, Reason, Text string
			ExitCode                       int
			HitBreakpointIds               []int
		}
		if event.Body != nil {
			c.check(json.Unmarshal(event.Body, &body))
		}
		if category != "" && body.Category != category && !strings.HasSuffix(text.String(), "\n") {
			text.WriteString("\n")
		}
		switch event.Event {
		case "output":
			if body.Category != category {
				text.WriteString(body.Category + ": ")
			}
			text.WriteString(body.Output)
		case "exited":
			fmt.Fprintf(&text, "exit status %d\n", body.ExitCode)
		case "stopped":
			text.WriteString(body.Reason)
			for _, id := range body.HitBreakpointIds {
				fmt.Fprintf(&text, " %d", id)
			}
			if body.Text != "" {
				fmt.Fprintf(&text, " (%s)", body.Text)
			}
			fmt.Fprintf(&text, " in %s\n", describeFrame(c.frames(0, 1).StackFrames[0]))
		}
		category = body.Category
	}
	return text.String()
}

func (c *client) launch(name string, arguments object) {
	c.t.Helper()
	arguments["program"] = c.path(name)
	c.call("launch", arguments, nil)
}

func (c *client) setBreakpoints(name string, requested ...object) []dap.Breakpoint {
	c.t.Helper()
	var body dap.SetBreakpointsResponseBody
	c.call("setBreakpoints", object{"source": object{"path": c.path(name)}, "breakpoints": requested}, &body)
	return body.Breakpoints
}

func (c *client) frames(start, levels int) (body dap.StackTraceResponseBody) {
	c.t.Helper()
	c.call("stackTrace", object{"threadId": threadID, "startFrame": start, "levels": levels}, &body)
	return body
}

func (c *client) variables(arguments object) []dap.Variable {
	c.t.Helper()
	var body dap.VariablesResponseBody
	c.call("variables", arguments, &body)
	return body.Variables
}

// scopes returns all the variables of a frame, and checks that each can be copied.
func (c *client) scopes(frame int) string {
	c.t.Helper()
	var text strings.Builder
	var body dap.ScopesResponseBody
	id := c.frames(frame, 1).StackFrames[0].Id
	c.call("scopes", object{"frameId": id}, &body)
	for _, scope := range body.Scopes {
		var parts []string
		for _, v := range c.variables(object{"variablesReference": scope.VariablesReference}) {
			c.wantCopyable(id, v)
			parts = append(parts, " "+v.Name+" = "+v.Value)
		}
		fmt.Fprintf(&text, "%s:%s\n", scope.Name, strings.Join(parts, ";"))
	}
	return text.String()
}

// wantCopyable requires that the evaluateName of a variable, and of its last part, gives the value that is shown.
func (c *client) wantCopyable(frameID int, v dap.Variable) {
	c.t.Helper()
	for range 2 {
		var body dap.EvaluateResponseBody
		c.call("evaluate", object{"expression": v.EvaluateName, "frameId": frameID}, &body)
		if body.Result != v.Value {
			c.t.Errorf("%s gives %s, but %s is shown as %s", v.EvaluateName, body.Result, v.Name, v.Value)
		}
		if v.VariablesReference == 0 {
			return
		}
		v = c.variables(object{"variablesReference": v.VariablesReference, "start": v.IndexedVariables - 1})[0]
	}
}

func (c *client) wantEnd() error {
	c.t.Helper()
	select {
	case err := <-c.ended:
		return err
	case <-time.After(timeout):
		c.t.Fatal("the server does not end")
		return nil
	}
}

func (c *client) want(got, part string) {
	c.t.Helper()
	if !strings.Contains(got, part) {
		c.t.Errorf("want %q in\n%.2000s", part, got)
	}
}

func describeFrame(f dap.StackFrame) string {
	if f.Source == nil {
		return f.Name
	}
	return fmt.Sprintf("%s at %s:%d:%d-%d:%d", f.Name, f.Source.Name, f.Line, f.Column, f.EndLine, f.EndColumn)
}
