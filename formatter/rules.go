package formatter

import (
	"slices"

	"github.com/symls/symls/internal/syntax"
)

// A listRule says how the elements of one list are placed. The zero value is that of the top level.
type listRule struct {
	placement placement
	// header is the number of arguments that stay beside the head when a long list is broken.
	header int
}

// A placement says where an element goes when it starts a line.
type placement uint8

const (
	// atMargin is for the forms at the top level.
	atMargin placement = iota
	// indented is one level in from the opener.
	indented
	// underHead is for a list of data, whose first element is like the others.
	underHead
	// underFirstArgument is for a Lisp call. It is the same as indented if no argument is beside the head.
	underFirstArgument
	// headerAndBody is for a Lisp form such as let. The body is one level in, and the header two.
	headerAndBody
	// hanging is one level in from the start of the opener's line.
	hanging
)

// ruleOf returns the rule of the list that opens at an item. In data, no head is a keyword.
func (d *document) ruleOf(open int, style Style, data bool) listRule {
	isLisp, head := d.tree.Reader == syntax.Lisp, d.kind(open+1)
	switch {
	case style == Block, head.IsTrivia():
		return listRule{placement: indented}
	case head == syntax.LeftParen, isLisp && (data || !isLispOperator(head)):
		return listRule{placement: underHead}
	case data:
		return listRule{placement: indented}
	case !isLisp:
		return listRule{placement: indented, header: d.conventions.Headers[d.lexeme(open+1)]}
	}
	name := d.lexeme(open + 1)
	header, hasBody := d.conventions.Headers[name]
	if !hasBody {
		return listRule{placement: underFirstArgument, header: 1}
	}
	if slices.Contains(d.conventions.OptionalName, name) && d.kind(open+2) == syntax.Word {
		header++
	}
	return listRule{placement: headerAndBody, header: header}
}

// listColumns holds the columns from which a list's elements are placed.
type listColumns struct {
	// margin is the indentation of the opener's line.
	margin, opener int
	// firstArgument is the column of the element beside the head, or 0.
	firstArgument int
}

// column returns the column of an element that starts a line. The head is at position 0.
func (r listRule) column(indent Indent, from listColumns, position int) int {
	switch {
	case r.placement == atMargin:
		return 0
	case r.placement == hanging:
		return from.margin + indent.Width
	case r.placement == underHead:
		return from.opener + 1
	case r.placement == underFirstArgument && from.firstArgument > 0:
		return from.firstArgument
	case r.placement == headerAndBody && position <= r.header:
		return from.opener + 2*indent.Width
	}
	return from.opener + indent.Width
}

func isLispOperator(kind syntax.TokenKind) bool {
	switch kind {
	case syntax.Word, syntax.PlusOp, syntax.MinusOp, syntax.MultOp, syntax.DivOp:
		return true
	}
	return false
}
