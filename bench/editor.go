package main

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"time"

	"go.lsp.dev/uri"

	"github.com/symls/symls/bench/corpus"
)

// patience is how long a server may live, so that one that hangs does not hang the run.
const patience = 2 * time.Minute

type object = map[string]any

// An editor has one file open in a language server. After its first error it does nothing, and close returns that.
type editor struct {
	file    corpus.File
	uri     uri.URI
	server  *exec.Cmd
	kill    context.CancelFunc
	in      io.Writer
	out     *textproto.Reader
	lastID  int
	version int
	// started is when the server's process was.
	started time.Time
	err     error
}

// edit starts a server in a new folder and opens the file, which is on the disk there too.
func (b *bench) edit(file corpus.File, command ...string) (*editor, error) {
	folder, err := os.MkdirTemp(b.scratch, "")
	if err != nil {
		return nil, err
	}
	return editIn(folder, file, command...)
}

// editIn is like edit, in a folder that may hold other files.
func editIn(folder string, file corpus.File, command ...string) (*editor, error) {
	path := filepath.Join(folder, "large."+file.Language)
	if err := os.WriteFile(path, []byte(file.Text), 0o600); err != nil {
		return nil, err
	}
	e := &editor{file: file, uri: uri.File(path)}
	opening := encode(object{"method": "textDocument/didOpen", "params": object{
		"textDocument": object{"uri": e.uri, "languageId": file.Language, "version": 0, "text": file.Text},
	}})
	if err := e.start(command); err != nil {
		return nil, err
	}
	e.request("initialize", object{"processId": nil, "rootUri": uri.File(folder), "capabilities": object{
		"textDocument": object{"diagnostic": object{}},
		"workspace":    object{"diagnostics": object{"refreshSupport": true}},
	}})
	e.send(encode(object{"method": "initialized", "params": object{}}))
	e.send(opening)
	return e, nil
}

// replace puts text in the place of some bytes of a line. The offset is one in the file as it was opened.
func (e *editor) replace(offset, length int, text string) {
	line, column := e.file.Position(offset)
	e.version++
	e.send(encode(object{"method": "textDocument/didChange", "params": object{
		"textDocument": object{"uri": e.uri, "version": e.version},
		"contentChanges": []object{{"text": text, "range": object{
			"start": object{
				"line":      line,
				"character": column,
			},
			"end": object{"line": line, "character": column + length},
		}}},
	}}))
}

// ask sends a request about a place in the file.
func (e *editor) ask(method string, offset int) json.RawMessage {
	line, column := e.file.Position(offset)
	return e.request(method,
		object{"textDocument": object{"uri": e.uri}, "position": object{"line": line, "character": column}})
}

// verdict pulls the diagnostics, and says whether there are any.
func (e *editor) verdict() string {
	var report struct{ Items []json.RawMessage }
	answer := e.request("textDocument/diagnostic", object{"textDocument": object{"uri": e.uri}})
	if e.err == nil {
		e.err = json.Unmarshal(answer, &report)
	}
	if len(report.Items) > 0 {
		return "invalid"
	}
	return "clean"
}

// close ends the server, and returns its peak memory.
func (e *editor) close() (megabytes float64, err error) {
	megabytes, err = peakMegabytes(e.server.Process.Pid)
	e.kill()
	_ = e.server.Wait() // it says that the server was killed
	if e.err != nil {
		return 0, fmt.Errorf("%s: %w", e.server, e.err)
	}
	return megabytes, err
}

func (e *editor) start(command []string) (err error) {
	ctx, kill := context.WithTimeout(context.Background(), patience)
	e.server, e.kill = exec.CommandContext(ctx, command[0], command[1:]...), kill
	e.in, err = e.server.StdinPipe()
	if err != nil {
		return err
	}
	out, err := e.server.StdoutPipe()
	if err != nil {
		return err
	}
	e.out, e.started = textproto.NewReader(bufio.NewReader(out)), time.Now()
	return e.server.Start()
}

// request waits for its answer. What the server asks meanwhile is answered with null.
func (e *editor) request(method string, params object) json.RawMessage {
	e.lastID++
	e.send(encode(object{"id": e.lastID, "method": method, "params": params}))
	for e.err == nil {
		var message struct {
			Method            string
			ID, Result, Error json.RawMessage
		}
		e.err = e.receive(&message)
		switch {
		case message.ID == nil:
		case message.Method != "":
			e.send(encode(object{"id": message.ID, "result": nil}))
		case message.Error != nil:
			e.err = fmt.Errorf("%s: %s", method, message.Error)
		default:
			return message.Result
		}
	}
	return nil
}

func (e *editor) receive(message any) error {
	header, err := e.out.ReadMIMEHeader()
	if err != nil {
		return err
	}
	length, err := strconv.ParseUint(header.Get("Content-Length"), 10, 31)
	if err != nil {
		return err
	}
	body := make([]byte, length)
	if _, err := io.ReadFull(e.out.R, body); err != nil {
		return err
	}
	return json.Unmarshal(body, message)
}

func (e *editor) send(message []byte) {
	if e.err == nil {
		_, e.err = e.in.Write(message)
	}
}

func encode(message object) []byte {
	message["jsonrpc"] = "2.0"
	body, _ := json.Marshal(message) // it holds nothing that JSON cannot
	return fmt.Appendf(nil, "Content-Length: %d\r\n\r\n%s", len(body), body)
}
