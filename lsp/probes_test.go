package lsp

import (
	"cmp"
	"strings"

	"github.com/symls/symls/internal/ide"
)

// probes make one request at a mark, and print its answer.
var probes = map[string]func(m *markedSession, at mark, argument string){
	"definition": func(m *markedSession, at mark, _ string) { m.printLocations("textDocument/definition", m.at(at)) },
	"references": func(m *markedSession, at mark, _ string) {
		params := m.at(at)
		params["context"] = object{"includeDeclaration": true}
		m.printLocations("textDocument/references", params)
	},
	"highlights": probeHighlights,
	"links":      probeLinks,
	"outline":    probeOutline,
	"symbols":    probeSymbols,
	"calls":      probeCalls,
	"hover":      probeHover,
	"signature":  probeSignature,
	"complete":   probeComplete,
	"accept":     probeAccept,
	"hints":      probeHints,
	"colours":    probeColours,
	"folds":      probeFolds,
	"selections": probeSelections,
	"lenses":     probeLenses,
	"rename":     probeRename,
	"move":       probeMove,
	"actions":    probeActions,
	"bulb":       probeBulb,
	"action":     probeAction,
	"format":     probeFormat,
}

type location struct {
	URI   string
	Range textRange
}

func (m *markedSession) printLocations(method string, params object) {
	var locations []location
	m.call(method, params, &locations)
	for _, l := range locations {
		m.printf("%s\n", m.show(m.nameOf(l.URI), l.Range))
	}
}

func probeHighlights(m *markedSession, at mark, _ string) {
	var highlights []struct {
		Range textRange
		Kind  int
	}
	m.call("textDocument/documentHighlight", m.at(at), &highlights)
	for _, h := range highlights {
		m.printf("%s %s\n", []string{2: "read ", 3: "write"}[h.Kind], m.show(at.file, h.Range))
	}
}

func probeLinks(m *markedSession, at mark, _ string) {
	var links []struct {
		Range  textRange
		Target string
	}
	m.call("textDocument/documentLink", m.at(at), &links)
	for _, link := range links {
		m.printf("%s → %s\n", m.show(at.file, link.Range), m.nameOf(link.Target))
	}
}

type symbol struct {
	Name, Detail, URI     string
	Range, SelectionRange textRange
	Location              location
	Children              []symbol
}

func probeOutline(m *markedSession, at mark, _ string) {
	var symbols []symbol
	m.call("textDocument/documentSymbol", m.at(at), &symbols)
	var print func(string, []symbol)
	print = func(indent string, symbols []symbol) {
		for _, s := range symbols {
			if file := m.files[at.file]; !locateIn(file, s.Range).Covers(locateIn(file, s.SelectionRange).Span) {
				m.t.Errorf("the name of %s is outside its range", s.Name)
			}
			m.printf("%s%s (lines %d-%d)\n", indent, s.Name, s.Range.Start.Line+1, s.Range.End.Line+1)
			print(indent+"  ", s.Children)
		}
	}
	print("", symbols)
}

func probeSymbols(m *markedSession, _ mark, query string) {
	var symbols []symbol
	m.call("workspace/symbol", object{"query": query}, &symbols)
	for _, s := range symbols {
		m.printf("%s at %s:%d\n", s.Name, m.nameOf(s.Location.URI), s.Location.Range.Start.Line+1)
	}
}

func probeCalls(m *markedSession, at mark, _ string) {
	var items []object
	m.call("textDocument/prepareCallHierarchy", m.at(at), &items)
	for _, item := range items {
		var incoming, outgoing []struct {
			From, To   symbol
			FromRanges []textRange
		}
		m.call("callHierarchy/incomingCalls", object{"item": item}, &incoming)
		m.call("callHierarchy/outgoingCalls", object{"item": item}, &outgoing)
		m.printf("%s\n", item["name"])
		for _, c := range incoming {
			m.printf("  from %s at %s\n", c.From.Name, m.show(m.nameOf(c.From.URI), c.FromRanges[0]))
		}
		for _, c := range outgoing {
			m.printf("  to %s at %s\n", c.To.Name, m.show(m.nameOf(item["uri"].(string)), c.FromRanges[0]))
		}
	}
}

func probeHover(m *markedSession, at mark, _ string) {
	var hover struct{ Contents struct{ Value string } }
	m.call("textDocument/hover", m.at(at), &hover)
	if hover.Contents.Value != "" {
		m.printf("%s\n", strings.ReplaceAll(hover.Contents.Value, "  \n", "\n"))
	}
}

func probeSignature(m *markedSession, at mark, _ string) {
	var help struct {
		ActiveParameter int
		Signatures      []struct {
			Label      string
			Parameters []struct{ Label [2]int }
		}
	}
	m.call("textDocument/signatureHelp", m.at(at), &help)
	for _, s := range help.Signatures {
		if label := s.Label; help.ActiveParameter < len(s.Parameters) {
			active := s.Parameters[help.ActiveParameter].Label
			s.Label = label[:active[0]] + "«" + label[active[0]:active[1]] + "»" + label[active[1]:]
		}
		m.printf("%s\n", s.Label)
	}
}

// printChangedLines prints the lines that some edits of the marked file change.
func (m *markedSession) printChangedLines(at mark, edits []textEdit) {
	m.printEdit(workspaceEdit{map[string][]textEdit{m.uri(at.file): edits}})
}

func probeHints(m *markedSession, at mark, _ string) {
	var hints []struct {
		Position position
		Label    string
	}
	m.call("textDocument/inlayHint", m.at(at), &hints)
	var edits []textEdit
	for _, hint := range hints {
		edits = append(edits, textEdit{textRange{hint.Position, hint.Position}, "«" + hint.Label + "»"})
	}
	m.printChangedLines(at, edits)
}

func probeColours(m *markedSession, at mark, _ string) {
	var tokens struct{ Data []int }
	m.call("textDocument/semanticTokens/range", m.at(at), &tokens)
	var edits []textEdit
	var start position
	for data := tokens.Data; len(data) > 0; data = data[tokenWidth:] {
		if data[0] > 0 {
			start = position{start.Line + data[0], 0}
		}
		start.Character += data[1]
		name := ide.TokenTypeNames[data[3]]
		for bit, modifier := range ide.TokenModifierNames {
			if data[4]>>bit&1 == 1 {
				name += "." + modifier
			}
		}
		r := textRange{start, position{start.Line, start.Character + data[2]}}
		edits = append(edits, textEdit{r, "«" + locateIn(m.files[at.file], r).Text() + "|" + name + "»"})
	}
	m.printChangedLines(at, edits)
}

func probeFolds(m *markedSession, at mark, _ string) {
	var folds []struct {
		StartLine, EndLine int
		Kind               string
	}
	m.call("textDocument/foldingRange", m.at(at), &folds)
	for _, fold := range folds {
		m.printf("%d-%d %s\n", fold.StartLine+1, fold.EndLine+1, cmp.Or(fold.Kind, "code"))
	}
}

func probeSelections(m *markedSession, at mark, _ string) {
	type selection struct {
		Range  textRange
		Parent *selection
	}
	var selections []*selection
	params := object{"textDocument": m.document(at.file), "positions": []position{at.Start}}
	m.call("textDocument/selectionRange", params, &selections)
	for s := selections[0]; s != nil; s = s.Parent {
		m.printf("%s\n", m.show(at.file, s.Range))
	}
}

func probeLenses(m *markedSession, at mark, _ string) {
	var lenses []struct {
		Range   textRange
		Command struct{ Title string }
	}
	m.call("textDocument/codeLens", m.at(at), &lenses)
	for _, lens := range lenses {
		m.printf("%d: %s\n", lens.Range.Start.Line+1, lens.Command.Title)
	}
}

func probeRename(m *markedSession, at mark, name string) {
	params := m.at(at)
	params["newName"] = name
	answer := m.ask("textDocument/rename", params)
	if answer.Error != nil {
		m.wantError(answer, -32803)
		m.printf("refused: %s\n", answer.Error.Message)
		return
	}
	var edit workspaceEdit
	m.decode(answer.Result, &edit)
	m.printEdit(edit)
	m.wantSameVerdicts(edit)
}

func probeMove(m *markedSession, _ mark, argument string) {
	from, to, _ := strings.Cut(argument, " ")
	var edit workspaceEdit
	m.call("workspace/willRenameFiles", object{"files": []object{{"oldUri": m.uri(from), "newUri": m.uri(to)}}}, &edit)
	m.printEdit(edit)
}

type action struct {
	Title, Kind string
	Edit        workspaceEdit
	Command     object
	Disabled    *struct{ Reason string }
}

func (m *markedSession) actions(at mark) (actions []action) {
	m.call("textDocument/codeAction", m.at(at), &actions)
	return actions
}

// probeActions lists the actions whose kind starts with the argument.
func probeActions(m *markedSession, at mark, kind string) {
	for _, a := range m.actions(at) {
		if strings.HasPrefix(a.Kind, kind) {
			m.printf("%s: %s\n", a.Kind, a.Title)
		}
	}
}

// probeBulb lists the actions that the editor gets when it asks by itself.
func probeBulb(m *markedSession, at mark, _ string) {
	var actions []action
	params := m.at(at)
	params["context"] = object{"diagnostics": []any{}, "triggerKind": 2}
	m.call("textDocument/codeAction", params, &actions)
	for _, a := range actions {
		m.printf("%s\n", a.Title)
	}
}

func probeAction(m *markedSession, at mark, title string) {
	for _, a := range m.actions(at) {
		if !strings.HasPrefix(a.Title, title) {
			continue
		}
		if a.Disabled != nil {
			m.printf("refused: %s\n", a.Disabled.Reason)
		}
		m.printEdit(a.Edit)
		if a.Command != nil {
			var text string
			m.call("workspace/executeCommand", a.Command, &text)
			m.printf("%s", strings.TrimSuffix(text, "\n")+"\n")
		}
		if strings.HasPrefix(a.Kind, "refactor.extract") || strings.HasPrefix(a.Kind, "refactor.inline") ||
			a.Kind == "refactor.rewrite.wrap" {
			m.wantSameVerdicts(a.Edit)
		}
		return
	}
	m.t.Errorf("no action has the title %q", title)
}

// probeFormat formats the whole file, or with "range" the marked range, or else as if the argument had just been typed.
func probeFormat(m *markedSession, at mark, how string) {
	method, params := "textDocument/onTypeFormatting", m.at(at)
	params["options"], params["ch"] = object{"tabSize": 8, "insertSpaces": false}, how
	switch how {
	case "":
		method = "textDocument/formatting"
	case "range":
		method = "textDocument/rangeFormatting"
	}
	var edits []textEdit
	m.call(method, params, &edits)
	m.printChangedLines(at, edits)
}
