package symbolverse

import (
	"context"
	"fmt"
	"slices"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// wrapRules puts the selected rules in a REWRITE of their own. Each atom gets one more escape, and so keeps its level.
func wrapRules(_ context.Context, d assist.Document, selection source.Span) assist.Change {
	program := d.Program.(*symbolverse.Program)
	holder := d.Tree.ListAround(selection.Start)
	isHolder := func(scope *symbolverse.Scope) bool { return scope.Form == holder }
	for holder.Exists() && !slices.ContainsFunc(program.Scopes, isHolder) {
		holder = holder.Parent()
	}
	first, last := holder.Touched(selection)
	span := source.Span{Start: first.Span().Start, End: last.Span().End}
	var rules []*symbolverse.Rule
	for _, rule := range program.Rules {
		isWhole := !rule.Form.Broken() && rule.Read != nil && rule.Write != nil
		if isWhole && rule.Form.Parent() == holder && span.Covers(rule.Form.Span()) {
			rules = append(rules, rule)
		}
	}
	if len(rules) == 0 || len(rules) != last.Index()-first.Index()+1 {
		return assist.Change{}
	}
	start := assist.WithLeadingComments(first)
	edits := []source.Edit{
		start.InsertBefore("(REWRITE" + d.File.LineEnd() + d.File.Indentation(start.Start)),
		assist.WithTrailingComment(last).InsertAfter(")"),
	}
	for _, rule := range rules {
		for atom := range rule.Atoms() {
			edits = append(edits, escapeOutwards(atom.Node))
		}
	}
	return assist.Change{
		Title:   "Wrap " + spelling.Count(len(rules), "rule") + " in a REWRITE",
		Edits:   edits,
		Refusal: checkSight(d, program, rules),
	}
}

func escapeOutwards(atom syntax.Node) source.Edit {
	at := atom.Location()
	if _, right := atom.Escapes(); right > 0 {
		return at.File.At(at.End-1, at.End).Replace("")
	}
	return at.InsertBefore(`\`)
}

// checkSight refuses a wrap that could change which rules apply to a term. The wrapped rules now stand beside the other
// inner scopes instead of around them, and scopes that are side by side cannot use each other's rules for the atoms of
// their own level.
func checkSight(d assist.Document, program *symbolverse.Program, wrapped []*symbolverse.Rule) error {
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
		hasPrivateLead := lead != nil && lead.Kind == symbolverse.ConstantPattern && isPrivate(lead)
		if reachesIn || hidden && !hasPrivateLead {
			return fmt.Errorf(
				"in a scope of their own, these rules and the one at %s might no longer rewrite each other's terms",
				d.DescribePlace(inner.Form.Location()),
			)
		}
	}
	return nil
}
