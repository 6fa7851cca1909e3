package symploke

import (
	"strconv"
	"strings"

	"github.com/symls/symls/engines"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Reprint returns a result as the machine would print it, on one line. It works on the text, since a result may hold
// what cannot be read back: vectors, functions, cycles, and whatever was displayed before it. A semicolon
// there is displayed text like any other, and starts no comment.
func Reprint(result *source.File) (string, error) {
	tree := syntax.Parse(result, syntax.Grammar{Reader: syntax.Lisp, NoComments: true})
	if len(tree.Diagnostics) > 0 {
		return "", engines.Errorf(tree.Diagnostics[0].Location, "%s", tree.Diagnostics[0].Message)
	}
	var text strings.Builder
	reprintChildren(&text, tree.Root())
	return text.String(), nil
}

func reprintChildren(text *strings.Builder, parent syntax.Node) {
	for i, node := range parent.Children(0) {
		before := parent.Child(i - 1)
		touches := before.Span().End == node.Span().Start
		glued := touches && (before.TokenKind() == syntax.Unknown || node.Source() == ";")
		if i > 0 && !glued {
			text.WriteByte(' ')
		}
		switch d := (lang.Datum{Node: node}); {
		case !node.IsLeaf():
			text.WriteByte('(')
			if node.Kind() == syntax.Prefixed {
				text.WriteString(d.Child(0).Name() + " ")
			}
			reprintChildren(text, node)
			text.WriteByte(')')
		default:
			text.WriteString(reprintAtom(d))
		}
	}
}

func reprintAtom(d lang.Datum) string {
	written := d.Node.Source()
	if n, err := strconv.ParseInt(written, 10, 64); err == nil {
		return strconv.FormatInt(n, 10)
	}
	if f, err := strconv.ParseFloat(written, 64); err == nil && d.Type() == lang.Float {
		return lang.FormatFloat(f)
	}
	if d.Type() == lang.String {
		return syntax.QuoteText(d.Node.Text(), '"')
	}
	return written
}
