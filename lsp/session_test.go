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

	"github.com/symls/symls/internal/source"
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
	// memory holds the files, unless it is nil and the disk does.
	memory *vfs.Memory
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
	// results are the answers to the server's requests, by method. Any other gets null.
	results object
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
	s := &session{t: t, folder: workspace.RealPath(t.TempDir()), server: newServer(context.Background(), vfs.Disk)}
	s.writeArchive(files)
	s.connect(s.server.serve)
	return s
}

// newMemorySession is newSession for files in memory.
func newMemorySession(t testing.TB, memory *vfs.Memory, files string) *session {
	s := &session{t: t, folder: "/project", memory: memory, server: newServer(context.Background(), memory)}
	s.writeArchive(files)
	s.connect(s.server.serve)
	return s
}

func (s *session) connect(serve func(io.Reader, io.Writer) error) {
	serverIn, input := io.Pipe()
	output, serverOut := io.Pipe()
	s.input, s.answers, s.ended = input, map[int]chan message{}, make(chan error, 1)
	go func() {
		s.ended <- serve(serverIn, serverOut)
		serverOut.Close()
	}()
	go s.read(bufio.NewReader(output))
	s.t.Cleanup(func() {
		input.Close()
		s.wantNoBug()
	})
}

func (s *session) wantNoBug() {
	for _, logged := range s.messages("window/logMessage") {
		text := string(logged.Params)
		if strings.Contains(text, "which is a bug") && !strings.Contains(text, "on purpose") {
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

// startInMemory is start for files in memory.
func startInMemory(t testing.TB, files string, capabilities ...string) *session {
	s := newMemorySession(t, &vfs.Memory{}, files)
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
			go s.send(object{"id": m.ID, "result": s.result(m.Method)})
		}
	}
}

// result returns the client's answer to a request of the server's.
func (s *session) result(method string) any {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.results[method]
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
	s.decode(s.ask(method, params), result)
}

func (s *session) decode(answer message, result any) {
	s.t.Helper()
	if answer.Error != nil {
		s.t.Fatalf("error %d: %s", answer.Error.Code, answer.Error.Message)
	}
	if err := json.Unmarshal(answer.Result, &result); err != nil {
		s.t.Fatalf("%v in %s", err, answer.Result)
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
	s.eventually(func() bool { return len(s.messages(method)) > 0 })
	return s.messages(method)[0]
}

// eventually waits for what the server does by itself.
func (s *session) eventually(happened func() bool) {
	s.t.Helper()
	for deadline := time.Now().Add(patience); !happened(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.t.Fatal("what the test waits for never happens")
		}
	}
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

func (s *session) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

func (s *session) writeArchive(files string) {
	for _, file := range txtar.Parse([]byte(files)).Files {
		s.writeFile(file.Name, string(file.Data))
	}
}

func (s *session) writeFile(name, text string) {
	s.t.Helper()
	if s.memory != nil {
		s.must(s.memory.WriteFile(s.path(name), []byte(text)))
		return
	}
	s.must(os.MkdirAll(filepath.Dir(s.path(name)), 0o777))
	s.must(os.WriteFile(s.path(name), []byte(text), 0o666))
}

func (s *session) readFile(name string) string {
	s.t.Helper()
	text, err := s.server.files.ReadFile(s.path(name), source.MaxSize)
	s.must(err)
	return string(text)
}

func (s *session) open(name string) {
	s.t.Helper()
	s.openText(name, "", s.readFile(name))
}

func (s *session) openText(name, language, text string) {
	item := object{"uri": s.uri(name), "languageId": language, "version": 1, "text": text}
	s.notify("textDocument/didOpen", object{"textDocument": item})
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
	document := object{"uri": s.uri(name), "version": 2}
	s.notify("textDocument/didChange", object{"textDocument": document, "contentChanges": []object{change}})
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

// execute runs a command that must succeed.
func (s *session) execute(name string, argument object, result any) {
	s.t.Helper()
	s.call("workspace/executeCommand", command(name, argument), result)
}

// positioned returns the parameters of a request about a position.
func (s *session) positioned(name string, line, character int) object {
	return object{"textDocument": s.document(name), "position": position{line, character}}
}

func command(name string, argument object) object {
	return object{"command": name, "arguments": []object{argument}}
}
