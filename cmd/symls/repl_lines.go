package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/symls/symls/internal/source"
)

// errDropped means that the user has given up the input that was being typed.
var errDropped = errors.New("the input was dropped")

// A lineReader gives the REPL its lines, and then io.EOF.
type lineReader interface {
	ReadLine(prompt string, continues bool) (string, error)
}

func newLineReader(in io.Reader) lineReader {
	if file, ok := in.(*os.File); ok && term.IsTerminal(int(file.Fd())) && term.IsTerminal(int(os.Stderr.Fd())) {
		t := &terminal{Writer: os.Stderr, file: file, keys: bufio.NewReader(file)}
		t.editor = term.NewTerminal(t, "")
		return t
	}
	scanner := bufio.NewScanner(in)
	scanner.Buffer(nil, source.MaxSize)
	return pipe{scanner}
}

// A pipe shows no prompts.
type pipe struct{ *bufio.Scanner }

func (p pipe) ReadLine(string, bool) (string, error) {
	if p.Scan() {
		return p.Text(), nil
	}
	if err := p.Err(); err != nil {
		return "", fmt.Errorf("cannot read the input: %w", err)
	}
	return "", io.EOF
}

// A terminal edits lines. It is raw only while it does, so that Ctrl-C is a signal during a run.
type terminal struct {
	io.Writer
	file   *os.File
	keys   *bufio.Reader
	editor *term.Terminal
	// dropped means that the line was ended by Ctrl-C.
	dropped bool
}

func (t *terminal) ReadLine(prompt string, continues bool) (string, error) {
	descriptor := int(t.file.Fd())
	before, err := term.MakeRaw(descriptor)
	if err != nil {
		return "", fmt.Errorf("cannot edit lines on this terminal: %w", err)
	}
	defer func() { _ = term.Restore(descriptor, before) }() // there is nothing else to try
	if continues {
		prompt = strings.Repeat(" ", len(prompt)-4) + "... "
	}
	t.editor.SetPrompt(prompt)
	if width, height, err := term.GetSize(descriptor); err == nil && width > 0 {
		_ = t.editor.SetSize(width, height) // ReadLine meets any error again
	}
	t.dropped = false
	line, err := t.editor.ReadLine()
	if errors.Is(err, io.EOF) {
		fmt.Fprint(t, "\r\n")
	}
	if t.dropped {
		return "", errDropped
	}
	return line, err
}

// Read gives the editor one key at a time. The editor takes Ctrl-C for the end of all input, so it gets the keys that
// clear the line and enter it instead.
func (t *terminal) Read(buffer []byte) (int, error) {
	const controlC, clearAndEnter = 3, "\x05\x15\r"
	n, err := t.keys.Read(buffer[:1])
	if n == 1 && buffer[0] == controlC {
		t.dropped = true
		return copy(buffer, clearAndEnter), nil
	}
	return n, err
}
