package ide

import (
	"context"
	"fmt"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// addExample offers a comment with an input to start from: above the function at the cursor, or else above the program.
func addExample(_ context.Context, d Document, selection source.Span) Action {
	anchor := d.Tree.Root().Child(0)
	if d.Language.Compile == nil || !anchor.Exists() {
		return Action{}
	}
	input := "()"
	if sample := d.traits().sampleInput; sample != nil {
		var form syntax.Node
		if input, form = sample(d, selection.Start); form.Exists() {
			anchor = form
		}
	}
	start := anchor.Span().Start
	indentation, lineEnd := d.File.Indentation(start), d.File.LineEnd()
	comment := fmt.Sprintf(
		exampleComments[d.Tree.Reader],
		strings.NewReplacer("`", "", "/", "", "\n", " ", "\r", " ").Replace(input),
	)
	return Action{
		Title: "Add an example",
		Edits: []source.Edit{d.File.At(start, start).InsertBefore(comment + lineEnd + indentation)},
	}
}

var exampleComments = map[syntax.Reader]string{
	syntax.Slash: "/ input: `%s` /", syntax.SlashWithEscapes: "/ input: `%s` /", syntax.CStyle: "// input: `%s`",
	syntax.Lisp: "; input: `%s`", syntax.Statements: "# input: `%s`",
}

// sampleCall is the sampleInput of a language whose input is a call. The prefix comes before the function's name.
func sampleCall(prefix string) func(Document, int) (string, syntax.Node) {
	return func(d Document, offset int) (string, syntax.Node) {
		for _, symbol := range d.Program.Names().Symbols {
			if at := symbol.Form.Location(); symbol.Parent == nil && symbol.Kind == model.Function && d.owns(at) &&
				at.Contains(offset) {
				return "(" + prefix + strings.Join(
					append([]string{symbol.Name}, symbol.Parameters...),
					" ",
				) + ")", symbol.Form
			}
		}
		return "()", syntax.Node{}
	}
}
