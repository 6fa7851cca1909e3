package symls

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/workspace"
)

// A Program names the file that a function works on.
type Program struct {
	// Path is where the file is, or would be. Its imports and its symls.toml are looked for from there, on disk.
	Path string
	// Text is used in place of the file's content, unless it is nil.
	Text []byte
	// Language is "symbolverse", "symbolprose", "symp", "symploke" or "symlah". If it is empty, the path and the text
	// tell.
	Language string
}

// A Location is a range in a file. Lines and columns count from 1, columns in characters, and the end is just past
// the last character.
type Location struct {
	// File is the program's Path, the absolute path of another file, or "<input>".
	File               string
	Line, Column       int
	EndLine, EndColumn int
}

// A Diagnostic is one finding of [Check].
type Diagnostic struct {
	Location Location
	// Severity is "error", "warning" or "hint".
	Severity string
	// Code is the kind of finding, such as "symp/arity". Unlike the message, it stays the same between releases.
	Code    string
	Message string
}

// An Error says what is wrong with a program, its input or its settings, and where.
type Error struct {
	Location Location
	Message  string
	// Limit means that a run was stopped at one of its [Limits].
	Limit bool
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", e.Location.File, e.Location.Line, e.Location.Column, e.Message)
}

// unnamed stands for a program without a Path among the files of the working directory.
const unnamed = "<program>"

func (p Program) name() string { return cmp.Or(p.Path, unnamed) }

func (p Program) open() (*workspace.Snapshot, *workspace.Unit, error) {
	snapshot := workspace.New(workspace.Options{})
	path := snapshot.RealPath(p.name())
	file := source.Decode(path, p.Text)
	if p.Text == nil {
		var err error
		file, err = snapshot.File(path)
		if err != nil {
			return nil, nil, fmt.Errorf("cannot read %s: %w", p.name(), err)
		}
	}
	id := syntax.Language(p.Language)
	if id == "" {
		id = language.Detect(source.NewFile(p.Path, file.Text))
	}
	if language.ByID(id) == nil {
		ids := strings.Join(language.IDs(), ", ")
		return nil, nil, fmt.Errorf("cannot tell which language %s is in; set Language to one of %s", p.name(), ids)
	}
	snapshot = snapshot.With(workspace.Change{Path: path, Buffer: file, Language: id})
	unit, err := snapshot.Unit(path)
	return snapshot, unit, err
}

func (p Program) openWithValidSettings() (*workspace.Snapshot, *workspace.Unit, error) {
	snapshot, unit, err := p.open()
	if err == nil && len(unit.Settings.Problems) > 0 {
		first := unit.Settings.Problems[0]
		err = &Error{Location: p.locate(first.Location, unit), Message: first.Message}
	}
	return snapshot, unit, err
}

func (p Program) locate(at source.Location, unit *workspace.Unit) Location {
	name := at.File.Path
	if name == unit.File.Path {
		name = p.name()
	}
	start, end := at.File.Position(at.Start, source.Characters), at.File.Position(at.End, source.Characters)
	return Location{name, start.Line + 1, start.Column + 1, end.Line + 1, end.Column + 1}
}
