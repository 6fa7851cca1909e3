package dap

import (
	"errors"
	"net/url"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/google/go-dap"
	"go.lsp.dev/uri"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// A mapper converts between the client's paths, lines and columns and the debugger's.
type mapper struct {
	firstLine, firstColumn int
	usesURIs               bool
	// clientPaths has the client's name for each real path that it has named.
	clientPaths map[string]string
	// folder is the program's folder as the client names it, and realFolder is that with symbolic links resolved.
	folder, realFolder string
	// cwd is the folder that the launch gave for relative paths, or "".
	cwd string
	// edits has the changes since the launch to each file that has breakpoints, by real path.
	edits map[string]lineEdits
	// texts are the sources that are in no file, such as the input. Each one's reference is its index plus one.
	texts []*source.File
}

// scheme has at least two letters, so as not to match a drive.
var scheme = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9+.-]+:`)

func newMapper(arguments initializeArguments) *mapper {
	first := func(startsAt1 *bool) int {
		if startsAt1 == nil || *startsAt1 {
			return 1
		}
		return 0
	}
	return &mapper{
		firstLine: first(arguments.LinesStartAt1), firstColumn: first(arguments.ColumnsStartAt1),
		usesURIs: arguments.PathFormat == "uri", clientPaths: map[string]string{}, edits: map[string]lineEdits{},
	}
}

// programPath returns the program's absolute path. It keeps symbolic links, since the link's name tells the language.
func (m *mapper) programPath(clientPath string) string {
	path, _ := m.resolve(clientPath)
	m.folder = filepath.Dir(path)
	m.realFolder = workspace.RealPath(m.folder)
	return path
}

// resolve returns the absolute and the real path that the client means. A buffer that is no file gets a name in the
// working directory.
func (m *mapper) resolve(clientPath string) (path, real string) {
	path = clientPath
	if id, err := uri.Parse(clientPath); err == nil && strings.HasPrefix(clientPath, "file:") {
		path = id.FsPath()
	} else if scheme.MatchString(clientPath) {
		path = url.QueryEscape(clientPath)
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(m.cwd, path)
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	real = workspace.RealPath(path)
	if m.isInClientFormat(clientPath) {
		m.clientPaths[real] = clientPath
	}
	return path, real
}

// isInClientFormat reports whether a path can be sent back as it is: absolute, and in the format that the client asked
// for.
func (m *mapper) isInClientFormat(path string) bool {
	if strings.HasPrefix(path, "file:") {
		return m.usesURIs
	}
	return scheme.MatchString(path) || filepath.IsAbs(path) && !m.usesURIs
}

func (m *mapper) sourceOf(file *source.File) *dap.Source {
	if !filepath.IsAbs(file.Path) {
		isSame := func(known *source.File) bool { return known.Path == file.Path && known.Text == file.Text }
		index := slices.IndexFunc(m.texts, isSame)
		if index < 0 {
			index = len(m.texts)
			m.texts = append(m.texts, file)
		}
		return &dap.Source{Name: file.Path, SourceReference: index + 1}
	}
	if clientPath, known := m.clientPaths[file.Path]; known {
		return &dap.Source{Name: filepath.Base(file.Path), Path: clientPath}
	}
	path := file.Path
	if relative, err := filepath.Rel(m.realFolder, path); err == nil && filepath.IsLocal(relative) {
		path = filepath.Join(m.folder, relative)
	}
	if m.usesURIs {
		path = string(uri.File(path))
	}
	return &dap.Source{Name: filepath.Base(file.Path), Path: path}
}

// A span is a part of a file as the client counts. Unlike the library's types, it does not leave out a 0.
type span struct {
	Line      int `json:"line"`
	Column    int `json:"column"`
	EndLine   int `json:"endLine"`
	EndColumn int `json:"endColumn"`
}

func (m *mapper) spanOf(at source.Location) span {
	start, end := at.File.Position(at.Start, source.UTF16), at.File.Position(at.End, source.UTF16)
	start.Line, _ = m.edits[at.File.Path].toCurrent(start.Line)
	end.Line, _ = m.edits[at.File.Path].toCurrent(end.Line)
	return span{
		Line:      start.Line + m.firstLine,
		Column:    start.Column + m.firstColumn,
		EndLine:   end.Line + m.firstLine,
		EndColumn: end.Column + m.firstColumn,
	}
}

func (m *mapper) offset(file *source.File, line, column int) int {
	line, _ = m.runningLine(file, line)
	return file.Offset(source.Position{Line: line, Column: column - m.firstColumn}, source.UTF16)
}

// runningLine returns a client's line as a line of the running text, from 0, and whether the user has left it
// unchanged.
func (m *mapper) runningLine(file *source.File, line int) (int, bool) {
	return m.edits[file.Path].toRunning(line - m.firstLine)
}

func (s *server) source(arguments dap.SourceArguments) (any, error) {
	reference := arguments.SourceReference
	if arguments.Source != nil && arguments.Source.SourceReference != 0 {
		reference = arguments.Source.SourceReference
	}
	if reference < 1 || reference > len(s.mapper.texts) {
		return nil, errors.New("there is no text with that sourceReference")
	}
	return dap.SourceResponseBody{Content: s.mapper.texts[reference-1].Text}, nil
}
