package ide

// The structural edits of paredit. They move parentheses, and so are meant to change the program.

import (
	"context"
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

var structuralEdits = []refactoring{
	{kind: Slurp, make: slurp},
	{kind: Barf, make: barf},
	{kind: Splice, make: splice},
	{kind: Raise, make: raise},
}

// slurp takes in the element after the list around the cursor, or after the nearest list around that which has one.
func slurp(_ context.Context, d Document, selection source.Span) Action {
	for list := d.listAround(selection.Start); list.Exists(); list = list.Parent() {
		element := withPrefixes(list)
		if next := element.Parent().Child(indexOf(element) + 1); isClosedList(list) && next.Exists() && !next.Broken() {
			return Action{
				Title: "Slurp " + next.Brief(),
				Edits: d.tidied(removeParenthesis(closerOf(list)), next.Location().InsertAfter(")")),
			}
		}
	}
	return Action{}
}

func barf(_ context.Context, d Document, selection source.Span) Action {
	list := d.listAround(selection.Start)
	if !isClosedList(list) || list.Len() == 0 {
		return Action{}
	}
	kept := openerOf(list)
	if list.Len() > 1 {
		kept = list.Child(list.Len() - 2).Location()
	}
	return Action{
		Title: "Barf " + list.Child(list.Len()-1).Brief(),
		Edits: d.tidied(kept.InsertAfter(")"), removeParenthesis(closerOf(list))),
	}
}

func splice(_ context.Context, d Document, selection source.Span) Action {
	list := d.listAround(selection.Start)
	if !isClosedList(list) || list.Len() == 0 {
		return Action{}
	}
	return Action{
		Title: "Splice " + list.Brief(),
		Edits: d.tidied(removeParenthesis(openerOf(list)), removeParenthesis(closerOf(list))),
	}
}

// raise puts the element at the cursor, or the selected ones, in place of their list.
func raise(_ context.Context, d Document, selection source.Span) Action {
	list := d.listAround(selection.Start)
	first, last := touchedChildren(list, selection)
	if !isClosedList(list) || !first.Exists() {
		return Action{}
	}
	before, after := d.File.At(list.Span().Start, first.Span().Start), d.File.At(last.Span().End, list.Span().End)
	return Action{Title: "Raise " + first.Brief(), Edits: d.tidied(keepApart(before), keepApart(after))}
}

// touchedChildren returns the first and the last child that a selection overlaps, or the one that a cursor is on or
// else just after. They are holes if there is none.
func touchedChildren(list syntax.Node, selection source.Span) (first, last syntax.Node) {
	for _, child := range list.Children(0) {
		switch at := child.Span(); {
		case selection.Start == selection.End && at.Contains(selection.Start):
			first, last = child, child
		case at.Start >= selection.End || at.End <= selection.Start:
		case !first.Exists():
			first, last = child, child
		default:
			last = child
		}
	}
	return first, last
}

func isClosedList(node syntax.Node) bool { return node.IsList() && !node.Unclosed() }

// withPrefixes returns the element of which a node is all but the quotes before it.
func withPrefixes(node syntax.Node) syntax.Node {
	for node.Parent().Kind() == syntax.Prefixed {
		node = node.Parent()
	}
	return node
}

func openerOf(list syntax.Node) source.Location {
	return list.Tree().File.At(list.Span().Start, list.Span().Start+1)
}

func closerOf(list syntax.Node) source.Location {
	return list.Tree().File.At(list.Span().End-1, list.Span().End)
}

func removeParenthesis(at source.Location) source.Edit {
	if edit := keepApart(at); edit.NewText != "" {
		return edit
	}
	return at.Remove()
}

// keepApart deletes a location, but leaves a space if the text on its two sides would run together.
func keepApart(at source.Location) source.Edit {
	before, after := at.File.Text[:at.Start], at.File.Text[at.End:]
	if before == "" || after == "" || strings.ContainsAny(before[len(before)-1:]+after[:1], " \t\r\n()") {
		return at.Replace("")
	}
	return at.Replace(" ")
}
