package symbolverse

import (
	"slices"
	"strings"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// watch shows a variable's matches, and the normal form of a term that a rule writes. Any other part of a rule stands
// for the whole rule.
func watch(d assist.Document, node syntax.Node, _ model.Role) (assist.Watch, bool) {
	rules := d.Program.(*symbolverse.Program).Rules
	holdsNode := func(form syntax.Node) bool { return form.Tree() == node.Tree() && form.Span().Covers(node.Span()) }
	index := slices.IndexFunc(rules, func(rule *symbolverse.Rule) bool { return rule.Valid && holdsNode(rule.Form) })
	if index < 0 {
		return assist.Watch{}, false
	}
	rule := rules[index]
	isVariable := func(leaf syntax.Node) bool {
		hasName := func(v symbolverse.Variable) bool { return v.Name == leaf.Text() }
		return leaf.IsLeaf() && slices.ContainsFunc(rule.Variables, hasName)
	}
	w := assist.Watch{Places: []source.Location{rule.Form.Location()}, When: engines.Before, Verb: "Fired"}
	switch {
	case isVariable(node):
		w.Expression = node.Body().Text()
	case holdsNode(rule.Write.Node):
		w.Expression = spellAsWritten(node, rule)
		if !slices.ContainsFunc(slices.Collect(node.Walk()), isVariable) {
			w.Alone = spellFromOutside(node, rule.Scope.Level)
		}
	}
	return w, true
}

// spellAsWritten returns a part of a rule's WRITE as an expression for the engine. There a variable without escapes
// keeps its level, so one that the rule moves to its own level gets two escapes that cancel.
func spellAsWritten(term syntax.Node, rule *symbolverse.Rule) string {
	moved := map[syntax.Node]bool{}
	for _, atom := range rule.WriteAtoms {
		if atom.Kind == symbolverse.VariablePattern && atom.Node.Source() == atom.Node.Body().Text() {
			moved[atom.Node] = int(atom.Level) != int(rule.Variables[atom.Slot].ReadLevel)
		}
	}
	return respell(term, func(leaf syntax.Node) string {
		if moved[leaf] {
			return `\` + leaf.Source() + `\`
		}
		return leaf.Source()
	})
}

// spellFromOutside returns a term that is written at some level, with the escapes that it needs at level 0.
func spellFromOutside(term syntax.Node, level int) string {
	return respell(term, func(leaf syntax.Node) string {
		left, right := leaf.Escapes()
		return leaf.Body().Text() + strings.Repeat(`\`, max(0, level-left+right))
	})
}

func respell(term syntax.Node, spell func(leaf syntax.Node) string) string {
	if term.IsLeaf() {
		return spell(term)
	}
	var elements []string
	for _, child := range term.Children(0) {
		elements = append(elements, respell(child, spell))
	}
	return "(" + strings.Join(elements, " ") + ")"
}
