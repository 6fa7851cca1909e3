package formatter

import "github.com/symls/symls/internal/syntax"

// A habit is how the elements of one list are placed.
type habit struct {
	// step is the indentation from the opener's column.
	step int
	// header is the number of arguments that stay beside the head when a long list is broken.
	header int
	// special marks a Lisp form such as let, whose header is set off from its body.
	special bool
	// aligned means that arguments go under the first, if that is beside the head.
	aligned bool
}

var (
	lispHeaders = map[string]int{
		"begin": 0, "defconst": 1, "define": 1, "defmacro": 2, "lambda": 1, "let": 1, "let*": 1,
		// These are not built in, but are what macros of these names mean to a Lisp programmer.
		"case": 1, "letrec": 1, "unless": 1, "when": 1, "while": 1,
	}
	keywordHeaders = map[string]int{"CALL": 1, "CONSTANT": 1, "FUNCTION": 2, "HOLD": 1, "IF": 1, "TEST": 1}
)

// habitOf returns the habit of the list that opens at an item. In data, no head is a keyword.
func (d *document) habitOf(open int, style Style, data bool) habit {
	isLisp, step := d.tree.Reader == syntax.Lisp, 4
	if isLisp {
		step = 2
	}
	switch head := d.kind(open + 1); {
	case style == Block, head.IsTrivia():
		return habit{step: step}
	case head == syntax.LeftParen, isLisp && (data || !isLispOperator(head)):
		return habit{step: 1}
	case data:
		return habit{step: step}
	case !isLisp:
		return habit{step: step, header: keywordHeaders[d.lexeme(open+1)]}
	}
	name := d.lexeme(open + 1)
	header, special := lispHeaders[name]
	if !special {
		return habit{step: step, header: 1, aligned: true}
	}
	if name == "let" && d.kind(open+2) == syntax.Word {
		header++ // the loop's name
	}
	return habit{step: step, header: header, special: true}
}

// indent returns the column of an element that starts a line. The head is at position 0, and firstArgument is the
// column of the element beside it, or 0.
func (h habit) indent(opener, firstArgument, position int) int {
	switch {
	case h.aligned && firstArgument > 0:
		return firstArgument
	case h.special && position <= h.header:
		return opener + 2*h.step
	}
	return opener + h.step
}

func isLispOperator(kind syntax.TokenKind) bool {
	switch kind {
	case syntax.Word, syntax.PlusOp, syntax.MinusOp, syntax.MultOp, syntax.DivOp:
		return true
	}
	return false
}
