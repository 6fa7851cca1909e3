package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"
	"go.lsp.dev/uri"

	"github.com/symls/symls/internal/vfs"
	"github.com/symls/symls/internal/workspace"
)

// patience only keeps a broken test from hanging.
const patience = time.Minute

type object = map[string]any

// A session is a scripted client with a server of its own. It shares no code with the server's side of the wire.
type session struct {
	t      testing.TB
	folder string
	server *server
	input  io.WriteCloser
	ended  chan error
	// capabilities are the server's.
	capabilities object

	writing sync.Mutex
	mu      sync.Mutex
	lastID  int
	answers map[int]chan message
	heard   []message
}

type message struct {
	ID     json.RawMessage
	Method string
	Params json.RawMessage
	Result json.RawMessage
	Error  *struct {
		Code    int
		Message string
	}
}

// newSession writes the files of a txtar archive to a new folder, and starts a server that is not yet initialized.
func newSession(t testing.TB, files string) *session {
	s := &session{
		t:       t,
		folder:  workspace.RealPath(t.TempDir()),
		answers: map[int]chan message{},
		ended:   make(chan error, 1),
	}
	for _, file := range txtar.Parse([]byte(files)).Files {
		s.writeFile(file.Name, string(file.Data))
	}
	serverIn, input := io.Pipe()
	output, serverOut := io.Pipe()
	s.input, s.server = input, newServer(context.Background(), vfs.Disk)
	go func() {
		s.ended <- s.server.serve(serverIn, serverOut)
		serverOut.Close()
	}()
	go s.read(bufio.NewReader(output))
	t.Cleanup(func() {
		input.Close()
		s.wantNoBug()
	})
	return s
}

func (s *session) wantNoBug() {
	for _, logged := range s.messages("window/logMessage") {
		if text := string(
			logged.Params,
		); strings.Contains(text, "which is a bug") &&
			!strings.Contains(text, "on purpose") {
			s.t.Errorf("the server logged %s", strings.NewReplacer(`\n`, "\n", `\t`, "\t").Replace(text))
		}
	}
}

// start is newSession, initialized in its folder. Each capability is a dotted path, which is set to true, or
// "path=JSON".
func start(t testing.TB, files string, capabilities ...string) *session {
	s := newSession(t, files)
	s.initialize(object{"rootUri": s.uri("")}, capabilities...)
	return s
}

func (s *session) initialize(params object, capabilities ...string) {
	tree := object{}
	for _, capability := range capabilities {
		path, value, given := strings.Cut(capability, "=")
		if !given {
			value = "true"
		}
		names, at := strings.Split(path, "."), tree
		for _, name := range names[:len(names)-1] {
			if at[name] == nil {
				at[name] = object{}
			}
			at = at[name].(object)
		}
		at[names[len(names)-1]] = json.RawMessage(value)
	}
	params["capabilities"] = tree
	var result struct{ Capabilities object }
	s.call("initialize", params, &result)
	s.capabilities = result.Capabilities
	s.notify("initialized", object{})
}

func (s *session) read(output *bufio.Reader) {
	for {
		header, err := textproto.NewReader(output).ReadMIMEHeader()
		if err != nil {
			return
		}
		length, _ := strconv.Atoi(header.Get("Content-Length"))
		body := make([]byte, length)
		var m message
		if _, err := io.ReadFull(output, body); err != nil || json.Unmarshal(body, &m) != nil {
			return
		}
		id, _ := strconv.Atoi(string(m.ID))
		s.mu.Lock()
		if answer := s.answers[id]; m.Method == "" && answer != nil {
			answer <- m
			delete(s.answers, id)
		} else {
			s.heard = append(s.heard, m)
		}
		s.mu.Unlock()
		if m.Method != "" && m.ID != nil {
			go s.send(object{"id": m.ID, "result": nil})
		}
	}
}

func (s *session) send(m object) {
	m["jsonrpc"] = "2.0"
	body, _ := json.Marshal(m)
	s.sendRaw(string(body))
}

func (s *session) sendRaw(body string) {
	s.writing.Lock()
	defer s.writing.Unlock()
	fmt.Fprintf(s.input, "Content-Length: %d\r\n\r\n%s", len(body), body)
}

func (s *session) notify(method string, params any) {
	s.send(object{"method": method, "params": params})
}

// begin sends a request, and returns its id and the way to wait for its answer.
func (s *session) begin(method string, params any) (int, func() message) {
	s.mu.Lock()
	s.lastID++
	id, answer := s.lastID, make(chan message, 1)
	s.answers[id] = answer
	s.mu.Unlock()
	s.send(object{"id": id, "method": method, "params": params})
	return id, func() message {
		s.t.Helper()
		timer := time.NewTimer(patience)
		defer timer.Stop()
		select {
		case m := <-answer:
			return m
		case <-timer.C:
			s.t.Fatalf("no answer to %s", method)
			return message{}
		}
	}
}

func (s *session) ask(method string, params any) message {
	s.t.Helper()
	_, wait := s.begin(method, params)
	return wait()
}

// call is ask for a request that must succeed.
func (s *session) call(method string, params, result any) {
	s.t.Helper()
	answer := s.ask(method, params)
	if answer.Error != nil {
		s.t.Fatalf("%s: error %d: %s", method, answer.Error.Code, answer.Error.Message)
	}
	if err := json.Unmarshal(answer.Result, &result); err != nil {
		s.t.Fatalf("%s: %v in %s", method, err, answer.Result)
	}
}

// settle waits until the server has done all its background work, and the client has read all that it sent.
func (s *session) settle() {
	s.t.Helper()
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	s.ask("$/none", nil)
	if s.server.scanner.wait(ctx) != nil || s.server.diagnoser.wait(ctx) != nil {
		s.t.Fatal("the server does not come to rest")
	}
	s.ask("$/none", nil)
}

func (s *session) messages(method string) []message {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(s.heard), func(m message) bool { return m.Method != method })
}

// await waits for a message from the server that it sends without regard to order.
func (s *session) await(method string) message {
	s.t.Helper()
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		if all := s.messages(method); len(all) > 0 {
			return all[0]
		}
	}
	s.t.Fatalf("the server never sent %s", method)
	return message{}
}

func (s *session) path(name string) string { return filepath.Join(s.folder, name) }

// uri returns the URI of a file in the folder. A name with a colon is one already.
func (s *session) uri(name string) string {
	if strings.Contains(name, ":") {
		return name
	}
	return uri.File(s.path(name)).String()
}

func (s *session) document(name string) object { return object{"uri": s.uri(name)} }

func (s *session) writeFile(name, text string) {
	s.t.Helper()
	if os.MkdirAll(filepath.Dir(s.path(name)), 0o777) != nil || os.WriteFile(s.path(name), []byte(text), 0o666) != nil {
		s.t.Fatalf("cannot write %s", name)
	}
}

func (s *session) open(name string) {
	s.t.Helper()
	text, err := os.ReadFile(s.path(name))
	if err != nil {
		s.t.Fatal(err)
	}
	s.openText(name, "", string(text))
}

func (s *session) openText(name, language, text string) {
	s.notify(
		"textDocument/didOpen",
		object{"textDocument": object{"uri": s.uri(name), "languageId": language, "version": 1, "text": text}},
	)
}

func (s *session) close(name string) {
	s.notify("textDocument/didClose", object{"textDocument": s.document(name)})
}

// edit replaces a range, or the whole text if it is nil.
func (s *session) edit(name string, at *textRange, text string) {
	change := object{"text": text}
	if at != nil {
		change["range"] = at
	}
	s.notify(
		"textDocument/didChange",
		object{"textDocument": object{"uri": s.uri(name), "version": 2}, "contentChanges": []object{change}},
	)
}

const (
	created = 1 + iota
	changed
	deleted
)

func (s *session) fileEvent(kind int, names ...string) {
	var events []object
	for _, name := range names {
		events = append(events, object{"uri": s.uri(name), "type": kind})
	}
	s.notify("workspace/didChangeWatchedFiles", object{"changes": events})
}

type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type textRange struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

func span(line, character, endLine, endCharacter int) *textRange {
	return &textRange{position{line, character}, position{endLine, endCharacter}}
}

type diagnostic struct {
	Range         textRange
	Code, Message string
	Severity      int
	Tags          []int
}

// shown returns the diagnostics that were last published for a file, once the server is at rest.
func (s *session) shown(name string) []diagnostic {
	s.t.Helper()
	s.settle()
	var last []diagnostic
	for _, m := range s.messages("textDocument/publishDiagnostics") {
		var params struct {
			URI         string
			Diagnostics []diagnostic
		}
		if json.Unmarshal(m.Params, &params) == nil && params.URI == s.uri(name) {
			last = params.Diagnostics
		}
	}
	return last
}

// wantShown checks a file's diagnostics, each given as "line:character code".
func (s *session) wantShown(name string, want ...string) {
	s.t.Helper()
	if got := brief(s.shown(name)); !slices.Equal(got, want) {
		s.t.Errorf("%s shows %q, want %q", name, got, want)
	}
}

func brief(diagnostics []diagnostic) (all []string) {
	for _, d := range diagnostics {
		all = append(all, fmt.Sprintf("%d:%d %s", d.Range.Start.Line, d.Range.Start.Character, d.Code))
	}
	return all
}

func (s *session) wantError(answer message, code int) {
	s.t.Helper()
	if answer.Error == nil || answer.Error.Code != code {
		s.t.Errorf("got %s and error %v, want error %d", answer.Result, answer.Error, code)
	}
}

func command(name string, argument object) object {
	return object{"command": name, "arguments": []object{argument}}
}
