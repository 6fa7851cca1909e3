package assist

import (
	"context"
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// An ActionKind is a dotted name by which editors sort and bind actions.
type ActionKind string

// The kinds of refactoring that a language can have.
const (
	Extract ActionKind = "refactor.extract.function"
	Inline  ActionKind = "refactor.inline.function"
	Wrap    ActionKind = "refactor.rewrite.wrap"
)

// A Refactoring is a change that the user can ask for at a selection.
type Refactoring struct {
	Kind ActionKind
	// Propose returns the change at a selection, or the zero Change where the refactoring does not apply.
	Propose func(context.Context, Document, source.Span) Change
	// LightsBulb means that the editor should offer it unasked when some text is selected.
	LightsBulb bool
	// RunsExamples means that the change is refused if an example that passed before would fail after it.
	RunsExamples bool
}

// A Change is what a refactoring would do.
type Change struct {
	Title string
	// Edits are in the document. The lines that they touch are formatted afterwards.
	Edits []source.Edit
	// Refusal, if it is not nil, says why the change cannot be made here.
	Refusal error
}

// WithLeadingComments returns a node's location, from the start of the comments on the lines directly above it.
func WithLeadingComments(node syntax.Node) source.Location {
	tree, at := node.Tree(), node.Location()
	first, _ := node.TokenRange()
	for i := first - 1; i >= 0 && tree.Token(i).Kind.IsTrivia(); i-- {
		token := tree.Token(i)
		isDirectlyAbove := tree.File.LineOf(token.End) >= tree.File.LineOf(at.Start)-1
		if token.Kind == syntax.Comment && tree.File.StartsLine(token.Start) && isDirectlyAbove {
			at.Start = token.Start
		}
	}
	return at
}

// WithTrailingComment returns a node's location, up to the end of a comment that follows it on its line.
func WithTrailingComment(node syntax.Node) source.Location {
	tree, at := node.Tree(), node.Location()
	_, last := node.TokenRange()
	line := tree.File.LineOf(at.End)
	for i := last + 1; i < tree.TokenCount() && tree.Token(i).Kind.IsTrivia(); i++ {
		if token := tree.Token(i); token.Kind == syntax.Comment && tree.File.LineOf(token.Start) == line {
			at.End = token.End
		}
	}
	return at
}

// ReplaceApart replaces a location, with a space on each side where the text would run into its neighbour.
func ReplaceApart(at source.Location, text string) source.Edit {
	before, after := at.File.Text[:at.Start], at.File.Text[at.End:]
	if before != "" && !strings.ContainsAny(before[len(before)-1:], " \t\r\n(") {
		text = " " + text
	}
	if after != "" && !strings.ContainsAny(after[:1], " \t\r\n)") {
		text += " "
	}
	return at.Replace(text)
}
