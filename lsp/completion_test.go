package lsp

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

type completion struct {
	Label, FilterText, SortText string
	InsertTextFormat            int
	TextEdit                    textEdit
	Documentation               any
}

type completionList struct {
	IsIncomplete bool
	Items        []completion
}

func (m *markedSession) completions(at mark) []completion {
	var list completionList
	m.call("textDocument/completion", m.at(at), &list)
	return list.Items
}

// probeComplete prints the labels, or the first few of many.
func probeComplete(m *markedSession, at mark, _ string) {
	const most = 16
	labels := each(m.completions(at), func(c completion) string { return c.Label })
	if len(labels) > most {
		labels = append(labels[:most], "…")
	}
	if len(labels) > 0 {
		m.printf("%s\n", strings.Join(labels, " "))
	}
}

// probeAccept prints the line with the text of the completion that has the label, in «».
func probeAccept(m *markedSession, at mark, label string) {
	for _, c := range m.completions(at) {
		if c.Label == label {
			marked := "«" + strings.ReplaceAll(c.TextEdit.NewText, "\n", "⏎") + "»"
			m.printChangedLines(at, []textEdit{{c.TextEdit.Range, marked}})
			return
		}
	}
	m.t.Errorf("no completion has the label %q", label)
}

func (s *session) complete(name string, line, character int) (list completionList) {
	s.t.Helper()
	s.call("textDocument/completion", s.positioned(name, line, character), &list)
	return list
}

func TestCompletionForOldClients(t *testing.T) {
	s := start(t, "")
	s.openText("a.symp", "", "(SYMP\n// Costs *a lot*.\n(FUNCTION $pay (PARAMS a}) (RESULT (CONS pay (pay))))\nFUN\n)")
	for _, c := range []struct {
		at   position
		want string
	}{
		{position{2, 44}, "(CALL $pay a})"},
		{position{2, 49}, "CALL $pay"},
		{position{3, 3}, "(FUNCTION name (PARAMS x) (RESULT x))"},
	} {
		got := s.complete("a.symp", c.at.Line, c.at.Character).Items[0]
		if _, plain := got.Documentation.(string); got.TextEdit.NewText != c.want || got.InsertTextFormat != 0 ||
			!plain {
			t.Errorf("at %v got %+v, want the plain text %s", c.at, got, c.want)
		}
	}
}

func manyFunctions(count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, "(define (f%d x) x)\n", i)
	}
	return text.String()
}

func TestLongCompletionListsAreCutShort(t *testing.T) {
	s := start(t, "")
	s.openText("a.symploke", "", "(f999)\n"+manyFunctions(1000))
	if list := s.complete("a.symploke", 0, 2); !list.IsIncomplete || len(list.Items) != 200 {
		t.Errorf("got %d items, incomplete: %v", len(list.Items), list.IsIncomplete)
	}
	list := s.complete("a.symploke", 0, 5)
	labels := each(list.Items, func(c completion) string { return c.Label })
	if list.IsIncomplete || !slices.Equal(labels, []string{"f999"}) {
		t.Errorf("got %v, incomplete: %v", labels, list.IsIncomplete)
	}
}

func TestCompletionCanReplaceTheRestOfTheWord(t *testing.T) {
	s := start(t, "", "textDocument.completion.completionItem.insertReplaceSupport")
	s.openText("a.symploke", "", "(list totql)\n(define total 1)")
	var list struct {
		Items []struct {
			TextEdit struct{ Insert, Replace textRange }
		}
	}
	s.call("textDocument/completion", s.positioned("a.symploke", 0, 9), &list)
	if got := list.Items[0].TextEdit; got.Insert != *span(0, 6, 0, 9) || got.Replace != *span(0, 6, 0, 11) {
		t.Errorf("got %+v", got)
	}
}
