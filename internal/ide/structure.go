package ide

// The structural edits of paredit. They move parentheses, and so are meant to change the program. They never change an
// atom: where a parenthesis was all that kept two apart, a space takes its place.

import (
	"context"
	"strings"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

var structuralEdits = []assist.Refactoring{
	{Kind: Slurp, Propose: slurp},
	{Kind: Barf, Propose: barf},
	{Kind: Splice, Propose: splice},
	{Kind: Raise, Propose: raise},
}

// slurp takes in the element after the list around the cursor, or after the nearest list around that which has one.
func slurp(_ context.Context, d assist.Document, selection source.Span) assist.Change {
	for list := d.Tree.ListAround(selection.Start); list.Exists(); list = list.Parent() {
		element := withPrefixes(list)
		next := element.Parent().Child(element.Index() + 1)
		if isClosedList(list) && next.Exists() && !next.Broken() {
			return change("Slurp", next, removeParenthesis(closerOf(list)), next.Location().InsertAfter(")"))
		}
	}
	return assist.Change{}
}

// barf moves the last element out of the list around the cursor.
func barf(_ context.Context, d assist.Document, selection source.Span) assist.Change {
	list := d.Tree.ListAround(selection.Start)
	if !isClosedList(list) || list.Len() == 0 {
		return assist.Change{}
	}
	kept := openerOf(list)
	if list.Len() > 1 {
		kept = list.Child(list.Len() - 2).Location()
	}
	return change("Barf", list.Child(list.Len()-1), kept.InsertAfter(")"), removeParenthesis(closerOf(list)))
}

// splice removes the parentheses of the list around the cursor.
func splice(_ context.Context, d assist.Document, selection source.Span) assist.Change {
	list := d.Tree.ListAround(selection.Start)
	if !isClosedList(list) || list.Len() == 0 {
		return assist.Change{}
	}
	return change("Splice", list, removeParenthesis(openerOf(list)), removeParenthesis(closerOf(list)))
}

// raise puts the element at the cursor, or the selected ones, in place of their list.
func raise(_ context.Context, d assist.Document, selection source.Span) assist.Change {
	list := d.Tree.ListAround(selection.Start)
	first, last := list.Touched(selection)
	if !isClosedList(list) || !first.Exists() {
		return assist.Change{}
	}
	before, after := d.File.At(list.Span().Start, first.Span().Start), d.File.At(last.Span().End, list.Span().End)
	return change("Raise", first, removeApart(before), removeApart(after))
}

func change(verb string, object syntax.Node, edits ...source.Edit) assist.Change {
	return assist.Change{Title: verb + " " + object.Brief(), Edits: edits}
}

func isClosedList(node syntax.Node) bool { return node.IsList() && !node.Unclosed() }

// withPrefixes returns a node together with the quotes before it.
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

// removeParenthesis also removes the parenthesis's line if nothing else is on it.
func removeParenthesis(at source.Location) source.Edit {
	line := at.File.LineSpan(at.File.LineOf(at.Start))
	if strings.TrimSpace(at.File.Text[line.Start:line.End]) == at.Text() {
		return at.Remove()
	}
	if at.File.StartsLine(at.Start) {
		return at.Replace("")
	}
	// The spaces before it go too if there are more after it, or if a closer follows.
	if after := at.File.Text[at.End:line.End]; after == "" || strings.ContainsAny(after[:1], " \t)") {
		at.Start = len(strings.TrimRight(at.File.Text[:at.Start], " \t"))
	}
	return removeApart(at)
}

// removeApart deletes a location, but leaves a space if the text on its two sides would run together.
func removeApart(at source.Location) source.Edit {
	before, after := at.File.Text[:at.Start], at.File.Text[at.End:]
	if before == "" || after == "" || strings.ContainsAny(before[len(before)-1:]+after[:1], " \t\r\n()") {
		return at.Replace("")
	}
	return at.Replace(" ")
}
