package symbolverse

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/symls/symls/engines"
	model "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A change is an edit that might let the run go on.
type change struct {
	// advice says what to do, in lower case.
	advice string
	at     source.Location
	edits  []source.Edit
}

// propose adds a remark for each of some changes, which are alternatives.
func (e *explainer) propose(depth int, changes []change) {
	const most = 8
	var proposed [][]source.Edit
	for _, c := range changes[:min(most, len(changes))] {
		isRepeated := slices.ContainsFunc(proposed,
			func(edits []source.Edit) bool { return slices.Equal(edits, c.edits) })
		if isRepeated || len(c.edits) == 0 {
			continue
		}
		proposed = append(proposed, c.edits)
		fix := &source.Fix{Title: strings.ToUpper(c.advice[:1]) + c.advice[1:], Edits: c.edits}
		e.remarks = append(e.remarks, engines.Remark{Depth: depth, Location: c.at, Text: c.advice, Fix: fix})
	}
}

// changesFor returns the ways to remove the differences of a miss: in what was written, or in what is read.
func (e *explainer) changesFor(m miss, origins []origin) []change {
	if !m.isTypo() {
		return nil
	}
	switch d := m.differences[0]; d.kind {
	case onlyAtoms:
		return e.capitalise(m.rule, d.pattern)
	case undeclared:
		return []change{declare(m.rule, d.pattern)}
	}
	var changes []change
	for _, o := range origins {
		if c, ok := e.rewriteWriter(m, o); ok {
			changes = append(changes, c)
		}
	}
	if len(origins) == 0 {
		changes = e.rewriteVariables(m)
	}
	var edits []source.Edit
	for _, d := range m.differences {
		switch level := int32(d.term.Level()); {
		case level < 0 || d.kind != otherLevel && d.kind != misspelt:
			return changes
		case d.kind == misspelt:
			edits = append(edits, respell(m.rule, d.pattern, d.term.Text(), level))
		default:
			edits = append(edits, relevel(m.rule, d.pattern, level)...)
		}
	}
	return append(changes, rewrite("read", m.rule.Read, edits))
}

// rewriteWriter makes the rules that wrote a term write what the READ wants.
func (e *explainer) rewriteWriter(m miss, o origin) (change, bool) {
	var edits []source.Edit
	shown := o.pattern
	for i, d := range m.differences {
		part := d.term
		if d.kind == otherLevel && part.Level() < 0 {
			part = part.strayAtom(d.pattern.Level)
		}
		writers := e.writers(o, d.path, part)
		if len(writers) == 0 {
			return change{}, false
		}
		w := writers[0]
		switch {
		case d.kind == otherLevel:
			edits = append(edits, relevel(w.rule, w.pattern, d.pattern.Level)...)
		case d.kind == misspelt && w.pattern.Kind == model.ConstantPattern:
			edits = append(edits, respell(w.rule, w.pattern, e.program.Texts[d.pattern.Text], d.pattern.Level))
		default:
			return change{}, false
		}
		if i == 0 && w.rule != o.rule {
			shown = w.pattern
		}
	}
	return rewrite("write", shown, edits), len(edits) > 0
}

// rewriteVariables fixes a term that no WRITE spells, because a variable moved it to where it is.
func (e *explainer) rewriteVariables(m miss) []change {
	d := m.differences[0]
	var changes []change
	for _, rule := range e.program.Rules {
		if d.kind != otherLevel || e.firings[rule.Index].count == 0 {
			continue
		}
		for p := range rule.Write.Atoms() {
			if p.Kind == model.VariablePattern && int(p.Level) == d.term.Level() && !readsAt(rule, p) {
				changes = append(changes, rewrite("write", p, relevel(rule, p, d.pattern.Level)))
			}
		}
	}
	return changes
}

// readsAt reports whether a rule reads a variable at the level at which it writes it.
func readsAt(rule *model.Rule, written *model.Pattern) bool {
	for p := range rule.Read.Atoms() {
		if p.Text == written.Text && p.Level == written.Level {
			return true
		}
	}
	return false
}

// changesToOutput brings a term to level 0: where it was written, or else where a variable left it at its level.
func (e *explainer) changesToOutput(origins []origin, level int) []change {
	var changes []change
	for _, rule := range e.program.Rules {
		if len(origins) > 0 || e.firings[rule.Index].count == 0 {
			continue
		}
		atoms := slices.Collect(rule.Write.Atoms())
		isForOutput := len(atoms) == 1 ||
			slices.ContainsFunc(atoms, func(p *model.Pattern) bool { return p.Level == 0 })
		for _, p := range atoms {
			if isForOutput && p.Kind == model.VariablePattern && int(p.Level) == level {
				changes = append(changes, rewrite("write", p, relevel(rule, p, 0)))
			}
		}
	}
	for _, o := range origins {
		if edits := relevel(o.rule, o.pattern, 0); len(edits) > 0 {
			changes = append(changes, rewrite("write", o.pattern, edits))
		}
	}
	return changes
}

// changesToShare brings a WRITE and a READ out to a level that both their scopes have.
func (e *explainer) changesToShare(reader *model.Rule, o origin, level int32) []change {
	raise := func(rule *model.Rule, whole *model.Pattern) (edits []source.Edit) {
		for p := range whole.Atoms() {
			if p.Level > level {
				edits = append(edits, relevel(rule, p, level)...)
			}
		}
		return edits
	}
	write := rewrite("write", o.pattern, raise(o.rule, o.pattern))
	read := rewrite("read", reader.Read, raise(reader, reader.Read))
	c := change{
		advice: write.advice + " and " + read.advice,
		at:     write.at,
		edits:  slices.Concat(write.edits, read.edits),
	}
	return []change{c}
}

func (e *explainer) capitalise(rule *model.Rule, variable *model.Pattern) []change {
	name := e.program.Texts[variable.Text]
	first, size := utf8.DecodeRuneInString(name)
	capital := string(unicode.ToUpper(first)) + name[size:]
	c := change{
		advice: "rename " + spell(name) + " to " + spell(capital),
		at:     rule.Variables[variable.Slot].Declaration.Location(),
	}
	for _, side := range []syntax.Node{rule.Declarations, rule.Read.Node, rule.Write.Node} {
		for node := range side.Walk() {
			switch {
			case !node.IsLeaf() || node == rule.Declarations.Child(0):
			case node.Text() == capital:
				return nil
			case node.Text() == name:
				c.edits = append(c.edits, node.Body().Replace(syntax.SlashWithEscapes.SpellAtom(capital)))
			}
		}
	}
	return []change{c}
}

func declare(rule *model.Rule, constant *model.Pattern) change {
	name := constant.Node.Body().Text()
	after, text := rule.Form.Child(0), " (VAR "+name+")"
	if declared := rule.Declarations; declared.Exists() {
		after, text = declared.Child(declared.Len()-1), " "+name
	}
	return change{
		advice: "declare " + spell(constant.Node.Text()),
		at:     after.Location(),
		edits:  []source.Edit{after.Location().InsertAfter(text)},
	}
}

// relevel returns the edits that put all the atoms of a pattern at a level.
func relevel(rule *model.Rule, whole *model.Pattern, level int32) []source.Edit {
	var edits []source.Edit
	for p := range whole.Atoms() {
		if p.Level != level {
			edits = append(edits, p.Node.Location().Replace(rule.Scope.Escape(p.Node.Body().Text(), int(level))))
		}
	}
	return edits
}

func respell(rule *model.Rule, p *model.Pattern, text string, level int32) source.Edit {
	return p.Node.Location().Replace(rule.Scope.Escape(syntax.SlashWithEscapes.SpellAtom(text), int(level)))
}

// rewrite returns a change whose advice shows a pattern as the edits leave it, or just the new atoms if that would be
// long.
func rewrite(verb string, shown *model.Pattern, edits []source.Edit) change {
	slices.SortFunc(edits, func(a, b source.Edit) int { return a.Location.Compare(b.Location) })
	edits = slices.Compact(edits)
	at := shown.Node.Location()
	var text strings.Builder
	var atoms []string
	done := at.Start
	for _, edit := range edits {
		atoms = append(atoms, edit.NewText)
		if edit.Location.File == at.File && at.Covers(edit.Location.Span) && edit.Location.Start >= done {
			text.WriteString(at.File.Text[done:edit.Location.Start] + edit.NewText)
			done = edit.Location.End
		}
	}
	whole := strings.Join(strings.Fields(text.String()+at.File.Text[done:at.End]), " ")
	if (len(whole) > brief || done == at.Start) && len(edits) > 0 {
		whole, at = source.Shorten(strings.Join(atoms, ", "), brief), edits[0].Location
	}
	return change{advice: verb + " " + whole, at: at, edits: edits}
}
