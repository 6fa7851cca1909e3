package ide

import (
	"context"
	"slices"

	"github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// wrapRules puts the selected Symbolverse rules in a REWRITE of their own. Each atom gets one more escape, and so keeps
// its level.
func wrapRules(ctx context.Context, d Document, selection source.Span) Action {
	program := d.Program.(*symbolverse.Program)
	holder := d.listAround(selection.Start)
	for holder.Exists() && !slices.ContainsFunc(program.Scopes, func(scope *symbolverse.Scope) bool { return scope.Form == holder }) {
		holder = holder.Parent()
	}
	first, last := touchedChildren(holder, selection)
	span := source.Span{Start: first.Span().Start, End: last.Span().End}
	rules := slices.DeleteFunc(slices.Clone(program.Rules), func(rule *symbolverse.Rule) bool {
		return rule.Form.Parent() != holder || !span.Covers(rule.Form.Span()) || rule.Form.Broken() ||
			rule.Read == nil ||
			rule.Write == nil
	})
	if len(rules) == 0 || len(rules) != indexOf(last)-indexOf(first)+1 {
		return Action{}
	}
	action := Action{Title: "Wrap " + spelling.Count(len(rules), "rule") + " in a REWRITE"}
	start := d.withLeadingComments(first)
	edits := []source.Edit{
		start.InsertBefore(
			"(REWRITE" + d.File.LineEnd() + d.File.Indentation(start.Start),
		),
		d.withTrailingComment(last).InsertAfter(")"),
	}
	for _, rule := range rules {
		for atom := range rule.Atoms() {
			edits = append(edits, escapeOutwards(atom.Node))
		}
	}
	err := d.checkSight(program, rules)
	if err == nil {
		err = d.checkExamples(ctx, d.programsHolding(d.File.Path), edits)
	}
	if err != nil {
		action.Refusal = err.Error()
	} else {
		action.Edits = d.tidied(edits...)
	}
	return action
}

func escapeOutwards(atom syntax.Node) source.Edit {
	at := atom.Location()
	if _, right := atom.Escapes(); right > 0 {
		return at.File.At(at.End-1, at.End).Replace("")
	}
	return at.InsertBefore(`\`)
}

// checkSight refuses if it could matter that the rules come to stand beside the other inner scopes, and no longer
// around them. Scopes that are side by side do not see each other's rules that read private atoms.
func (d Document) checkSight(program *symbolverse.Program, wrapped []*symbolverse.Rule) error {
	scope := wrapped[0].Scope
	isPrivate := func(atom *symbolverse.Pattern) bool { return int(atom.Level) > scope.Level }
	reachesIn := slices.ContainsFunc(wrapped, func(rule *symbolverse.Rule) bool {
		for atom := range rule.Atoms() {
			if isPrivate(atom) {
				return true
			}
		}
		return false
	})
	for _, inner := range program.Rules {
		if inner.Scope == scope || !scope.Holds(inner.Scope) || inner.Read == nil {
			continue
		}
		lead, hidden := inner.Read.Lead(), inner.Audience.Level > scope.Level
		if reachesIn || hidden && (lead == nil || lead.Kind != symbolverse.ConstantPattern || !isPrivate(lead)) {
			return refuse(
				"these rules and the one at %s might no longer see each other",
				d.describePlace(inner.Form.Location()),
			)
		}
	}
	return nil
}

// withLeadingComments returns a node's location, from the start of the comments on the lines directly above it.
func (d Document) withLeadingComments(node syntax.Node) source.Location {
	at := node.Location()
	first, _ := node.TokenRange()
	for i := first - 1; i >= 0 && d.Tree.Token(i).Kind.IsTrivia(); i-- {
		token := d.Tree.Token(i)
		if token.Kind == syntax.Comment && d.File.StartsLine(token.Start) &&
			d.File.LineOf(token.End) >= d.File.LineOf(at.Start)-1 {
			at.Start = token.Start
		}
	}
	return at
}
