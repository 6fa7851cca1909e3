package lsp

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/symls/symls/internal/ide"
	"github.com/symls/symls/internal/source"
)

var seed = flag.Uint64("seed", 1, "the seed of the random edits")

// A sample is a workspace of small programs that use most of what each language has.
type sample struct {
	archive string
	names   []string
	texts   map[string]string
}

func readSample(t testing.TB) sample {
	archive, err := txtar.ParseFile("testdata/sample.txtar")
	if err != nil {
		t.Fatal(err)
	}
	s := sample{archive: string(txtar.Format(archive)), texts: map[string]string{}}
	for _, file := range archive.Files {
		s.names, s.texts[file.Name] = append(s.names, file.Name), string(file.Data)
	}
	return s
}

// wholeFileMethods take no position.
var wholeFileMethods = []string{
	"textDocument/codeLens",
	"textDocument/diagnostic",
	"textDocument/documentLink",
	"textDocument/documentSymbol",
	"textDocument/foldingRange",
	"textDocument/formatting",
	"textDocument/semanticTokens/full",
	"textDocument/semanticTokens/full/delta",
	"workspace/symbol",
	"workspace/willRenameFiles",
	"workspace/executeCommand",
	methodProgramsWithExamples,
}

func allMethods() []string { return slices.Sorted(maps.Keys(requestHandlers())) }

func positionIn(text string, offset int) position {
	at := source.NewFile("", text).Position(offset, source.UTF16)
	return position{at.Line, at.Column}
}

// anyParams returns parameters that suit every request, about a range of a file.
func (s *session) anyParams(name string, at textRange) object {
	return object{
		"textDocument": s.document(name),
		"position":     at.End,
		"positions":    []position{at.Start, at.End},
		"range":        at,
		"context": object{
			"diagnostics":        []any{},
			"includeDeclaration": true,
			"triggerKind":        1,
		},
		"options":          object{"tabSize": 4, "insertSpaces": true},
		"ch":               []string{"\n", ")", ">"}[at.End.Character%3],
		"newName":          "Novel",
		"query":            "",
		"previousResultId": "none yet",
		"item":             object{"name": "f", "kind": 12, "uri": s.uri(name), "range": at, "selectionRange": at},
		"files":            []object{{"oldUri": s.uri(name), "newUri": s.uri("moved/" + name)}},
		"command":          "symls.runExamples",
		"arguments":        []object{s.document(name)},
	}
}

// The handlers are called directly, since there are too many requests to send. A refused rename is an answer too.
func TestEveryRequestAtEveryPositionOfEveryPrefix(t *testing.T) {
	sample := readSample(t)
	for _, name := range sample.names {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s, text := startInMemory(t, sample.archive, modernClient...), sample.texts[name]
			s.openText(name, "", "")
			s.settle()
			for end := range text + " " {
				prefix := text[:end]
				s.edit(name, nil, prefix)
				s.ask("$/none", nil)
				for offset := range prefix + " " {
					// Without the flag, each prefix gets its end and a share of the other positions.
					if !*full && offset < end && (offset+end)%97 != 0 {
						continue
					}
					at := positionIn(prefix, offset)
					s.askEverything(name, prefix, textRange{at, at}, offset == end)
				}
			}
		})
	}
}

func (s *session) askEverything(name, text string, at textRange, wholeFileToo bool) {
	params, _ := json.Marshal(s.anyParams(name, at))
	file, view := source.NewFile(name, text), s.server.currentView()
	for method, handler := range s.server.requests {
		if !wholeFileToo && slices.Contains(wholeFileMethods, method) {
			continue
		}
		result, err := s.server.guard(method, func() (any, error) { return handler(s.t.Context(), view, params) })
		if _, refused := errors.AsType[ide.Refusal](err); err != nil && !refused {
			s.t.Fatalf("%s at %v of %q: %v", method, at, text, err)
		}
		var answer any
		if data := rawJSON(result); len(data) > len("[]") && strings.Contains(string(data), `"newText"`) {
			_ = json.Unmarshal(data, &answer)
		}
		if problem := s.badEdit(file, answer, at.End); problem != "" {
			s.t.Fatalf("%s at %v of %q: %s", method, at, text, problem)
		}
	}
}

// badEdit says what the protocol forbids in an answer's edits of a file, or returns "".
func (s *session) badEdit(file *source.File, answer any, cursor position) string {
	decode := func(value, into any) {
		data, _ := json.Marshal(value)
		_ = json.Unmarshal(data, into)
	}
	switch answer := answer.(type) {
	case []any:
		for _, item := range answer {
			if problem := s.badEdit(file, item, cursor); problem != "" {
				return problem
			}
		}
	case object:
		var list completionList
		decode(answer, &list)
		for _, item := range list.Items {
			if at := item.TextEdit.Range; at.End != cursor || at.Start.Line != cursor.Line ||
				at.Start.Character > cursor.Character {
				return fmt.Sprintf("the completion %s replaces %v", item.Label, at)
			}
		}
		var edit workspaceEdit
		decode(answer, &edit)
		if _, err := applyEdits(file, edit.Changes[s.uri(file.Path)]); err != nil {
			return err.Error()
		}
		return s.badEdit(file, answer["edit"], cursor)
	}
	return ""
}

// A typist makes random changes to a sample's files, and keeps their texts as the editor would.
type typist struct {
	*session
	*rand.Rand
	sample sample
	// buffers has the texts of the open files, and saved those on disk.
	buffers, saved map[string]string
}

func newTypist(t *testing.T, seed uint64, capabilities ...string) *typist {
	sample := readSample(t)
	s := start(t, sample.archive, slices.Concat(modernClient, capabilities)...)
	return &typist{s, rand.New(rand.NewPCG(seed, 0)), sample, map[string]string{}, maps.Clone(sample.texts)}
}

func (y *typist) anyName() string { return y.sample.names[y.IntN(len(y.sample.names))] }

// anySpan returns a few characters of a text. It never parts a CR from its LF, which no editor can.
func (y *typist) anySpan(text string) (start, end int) {
	var starts []int
	for offset := range text + " " {
		if offset == 0 || !strings.HasPrefix(text[offset-1:], "\r\n") {
			starts = append(starts, offset)
		}
	}
	first := y.IntN(len(starts))
	return starts[first], starts[min(first+y.IntN(3)*y.IntN(5), len(starts)-1)]
}

func (y *typist) anyRange(text string) textRange {
	start, end := y.anySpan(text)
	return textRange{positionIn(text, start), positionIn(text, end)}
}

var keystrokes = []string{"", "", " ", "(", ")", "<", ">", "\n", "\r\n", "\r", `\`, `"`, "'", "/", "`", ".", "x", "🙂"}

// change opens, edits, restores, saves, closes or deletes a file.
func (y *typist) change() {
	name := y.anyName()
	text, isOpen := y.buffers[name]
	switch choice := y.IntN(20); {
	case !isOpen && choice == 0:
		_ = os.Remove(y.path(name)) // it may be gone already
		delete(y.saved, name)
		y.fileEvent(deleted, name)
	case !isOpen:
		y.buffers[name] = y.sample.texts[name]
		y.openText(name, "", y.buffers[name])
	case choice == 0:
		delete(y.buffers, name)
		y.close(name)
	case choice == 1:
		_, existed := y.saved[name]
		y.saved[name] = text
		y.writeFile(name, text)
		y.fileEvent(map[bool]int{false: created, true: changed}[existed], name)
	case choice < 7:
		y.buffers[name] = y.sample.texts[name]
		y.edit(name, nil, y.buffers[name])
	default:
		typed := keystrokes[y.IntN(len(keystrokes))]
		if start, end := y.anySpan(y.sample.texts[name]); choice%2 == 0 {
			typed = y.sample.texts[name][start:end]
		}
		start, end := y.anySpan(text)
		y.buffers[name] = text[:start] + typed + text[end:]
		y.edit(name, &textRange{positionIn(text, start), positionIn(text, end)}, typed)
	}
}

func TestAnswersAfterEditsAreThoseOfAFreshServer(t *testing.T) {
	t.Parallel()
	y, rounds := newTypist(t, *seed, watches), 6
	if *full {
		rounds = 300
	}
	for round := range rounds {
		for range 25 {
			y.change()
			// A request between edits fills the caches that the next edit must empty.
			name, methods := y.anyName(), allMethods()
			if method := methods[y.IntN(len(methods))]; method != "workspace/executeCommand" {
				y.ask(method, y.anyParams(name, y.anyRange(y.buffers[name])))
			}
		}
		fresh := newSession(t, "")
		fresh.folder = y.folder
		fresh.initialize(object{"rootUri": y.uri("")}, append(modernClient, watches)...)
		for name, text := range y.buffers {
			fresh.openText(name, "", text)
		}
		for _, name := range y.sample.names {
			if diff := cmp.Diff(fresh.shown(name), y.shown(name), cmpopts.EquateEmpty()); diff != "" {
				t.Fatalf("round %d: the diagnostics of %s differ (-fresh +edited):\n%s", round, name, diff)
			}
			params := y.anyParams(name, y.anyRange(y.buffers[name]))
			for _, method := range allMethods() {
				if diff := cmp.Diff(fresh.comparable(method, params), y.comparable(method, params)); diff != "" {
					t.Fatalf("round %d: %s differs on %q (-fresh +edited):\n%s", round, method, y.buffers[name], diff)
				}
			}
		}
		fresh.input.Close()
	}
}

// comparable returns an answer without what counts the earlier ones. It runs no example, which would leave a verdict.
func (s *session) comparable(method string, params object) any {
	params = maps.Clone(params)
	params["command"] = "symls.examples"
	answer := s.ask(method, params)
	if answer.Error != nil {
		return *answer.Error
	}
	var result any
	s.decode(answer, &result)
	if tokens, ok := result.(object); ok && tokens["data"] != nil {
		return tokens["data"]
	}
	return result
}
