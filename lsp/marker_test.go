package lsp

// Each testdata/LANGUAGE/*.txtar shows one feature. Its files come first. In them ‹a› marks a place, and ‹a›…‹/a› a
// range; the marks are taken out, and the first file is opened. Then come requests, each with the answer that it must
// get, which "go test -update" writes:
//
//	-- definition a --
//	-- rename a NAME --
//	-- action a TITLE --
//
// The table "probes" has them all. A request without a mark is about the first file. After a rename or a refactoring
// every example of the case must have the verdict that it had before.

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"
	"go.lsp.dev/uri"

	"github.com/symls/symls/internal/source"
)

var update = flag.Bool("update", false, "rewrite the expected answers in testdata")

// modernClient can do all that the server can use, except pull diagnostics.
var modernClient = []string{
	`textDocument.hover.contentFormat=["markdown"]`,
	"textDocument.rename.prepareSupport",
	"textDocument.codeAction.codeActionLiteralSupport={}",
	"textDocument.documentSymbol.hierarchicalDocumentSymbolSupport",
	"textDocument.completion.completionItem.snippetSupport",
	"textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport",
	"textDocument.codeAction.disabledSupport",
}

var markPattern = regexp.MustCompile(`‹(/?)(\w+)›`)

type mark struct {
	file string
	textRange
}

// A markedSession is a session on a case's files.
type markedSession struct {
	*session
	names []string
	files map[string]*source.File
	marks map[string]mark
	out   strings.Builder
}

func TestMarkers(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*/*.txtar")
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.ToSlash(path)[len("testdata/"):], ".txtar"), func(t *testing.T) {
			t.Parallel()
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			isRequest := func(f txtar.File) bool { return probes[strings.Fields(f.Name)[0]] != nil }
			first := slices.IndexFunc(archive.Files, isRequest)
			if first < 1 {
				t.Fatal("the case needs files and then requests")
			}
			m := startMarked(t, archive.Files[:first])
			for i := first; i < len(archive.Files); i++ {
				step := &archive.Files[i]
				if got := m.probe(step.Name); *update {
					step.Data = []byte(got)
				} else if diff := cmp.Diff(string(step.Data), got); diff != "" {
					t.Errorf("%s (-want +got):\n%s", step.Name, diff)
				}
			}
			if *update {
				if err := os.WriteFile(path, txtar.Format(archive), 0o666); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}

func startMarked(t *testing.T, files []txtar.File) *markedSession {
	m := &markedSession{session: newSession(t, ""), files: map[string]*source.File{}, marks: map[string]mark{}}
	for _, file := range files {
		marked := string(file.Data)
		plain := source.NewFile(file.Name, markPattern.ReplaceAllString(marked, ""))
		for _, match := range markPattern.FindAllStringSubmatchIndex(marked, -1) {
			at := plain.Position(len(markPattern.ReplaceAllString(marked[:match[0]], "")), source.UTF16)
			name, here := marked[match[4]:match[5]], position{at.Line, at.Column}
			if match[3] > match[2] {
				m.marks[name] = mark{file.Name, textRange{m.marks[name].Start, here}}
			} else {
				m.marks[name] = mark{file.Name, textRange{here, here}}
			}
		}
		m.names, m.files[file.Name] = append(m.names, file.Name), plain
		m.writeFile(file.Name, plain.Text)
	}
	m.initialize(object{"rootUri": m.uri("")}, modernClient...)
	m.open(m.names[0])
	m.settle()
	return m
}

func (m *markedSession) probe(heading string) string {
	kind, argument, _ := strings.Cut(heading, " ")
	name, rest, _ := strings.Cut(argument, " ")
	at, marked := m.marks[name]
	if marked {
		argument = rest
	} else {
		at = mark{m.names[0], *span(0, 0, 1e6, 0)}
	}
	m.out.Reset()
	probes[kind](m, at, argument)
	return strings.ReplaceAll(m.out.String(), m.folder, "$FOLDER")
}

func (m *markedSession) printf(format string, args ...any) { fmt.Fprintf(&m.out, format, args...) }

func (m *markedSession) at(where mark) object {
	return object{
		"textDocument": m.document(where.file),
		"position":     where.Start,
		"range":        where.textRange,
		"context":      object{"diagnostics": []any{}},
	}
}

func (m *markedSession) nameOf(id string) string {
	name, _ := filepath.Rel(m.folder, uri.MustParse(id).FsPath())
	return filepath.ToSlash(name)
}

func locateIn(file *source.File, r textRange) source.Location {
	offset := func(p position) int {
		return file.Offset(source.Position{Line: p.Line, Column: p.Character}, source.UTF16)
	}
	return file.At(offset(r.Start), offset(r.End))
}

func applyEdits(file *source.File, edits []textEdit) (string, error) {
	return file.Apply(each(edits, func(e textEdit) source.Edit { return locateIn(file, e.Range).Replace(e.NewText) }))
}

// show returns a range's first line, with the range in «».
func (m *markedSession) show(name string, r textRange) string {
	at := locateIn(m.files[name], r)
	line, text := at.File.LineSpan(r.Start.Line), at.File.Text
	marked := "«" + text[at.Start:line.End] + "…»"
	if at.End <= line.End {
		marked = "«" + at.Text() + "»" + text[at.End:line.End]
	}
	return fmt.Sprintf("%s:%d: %s", name, at.Line(), strings.TrimSpace(text[line.Start:at.Start]+marked))
}

type textEdit struct {
	Range   textRange
	NewText string
}

type workspaceEdit struct{ Changes map[string][]textEdit }

func (m *markedSession) edited(name string, edits []textEdit) string {
	file := m.files[name]
	text, err := applyEdits(file, edits)
	if err != nil {
		m.t.Fatal(err)
	}
	return text
}

// printEdit prints the lines that an edit changes, or the whole file if it changes their number.
func (m *markedSession) printEdit(edit workspaceEdit) {
	for _, name := range m.names {
		edits, touched := edit.Changes[m.uri(name)]
		if !touched {
			continue
		}
		before := slices.Collect(strings.Lines(m.files[name].Text))
		after := slices.Collect(strings.Lines(m.edited(name, edits)))
		for i, line := range after {
			if len(before) != len(after) {
				m.printf("%s", line)
			} else if line != before[i] {
				m.printf("%s:%d: %s\n", name, i+1, strings.TrimRight(line, "\n"))
			}
		}
	}
}

// wantSameVerdicts runs every example before and after an edit.
func (m *markedSession) wantSameVerdicts(edit workspaceEdit) {
	verdicts := func(edit workspaceEdit) (all []string) {
		other := start(m.t, "")
		for _, name := range m.names {
			other.openText(name, "", m.edited(name, edit.Changes[m.uri(name)]))
		}
		for _, name := range m.names {
			var answers []runAnswer
			answer := other.ask("workspace/executeCommand", command("symls.runExamples", other.document(name)))
			if answer.Error == nil {
				m.decode(answer.Result, &answers)
			}
			all = append(all, each(answers, func(a runAnswer) string { return string(a.Status) })...)
		}
		return all
	}
	if before, after := verdicts(workspaceEdit{}), verdicts(edit); !slices.Equal(before, after) {
		m.t.Errorf("the examples' verdicts change from %v to %v", before, after)
	}
}

func (m *markedSession) decode(data json.RawMessage, result any) {
	if err := json.Unmarshal(data, result); err != nil {
		m.t.Fatal(err)
	}
}
