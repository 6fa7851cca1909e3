package syntax

import "github.com/symls/symls/internal/source"

// A Token is a stretch of text with one meaning. White space and comments are tokens too.
type Token struct {
	Kind TokenKind
	source.Span
	// Depth is the number of lists around the token, not counting a parenthesis' own.
	Depth int
	// ListID is the sexpr_id: the number, from 1, of a parenthesis' own list or of the list that holds any other token.
	// It is 0 at the top level.
	ListID int
}

// A TokenKind is what sort of text a token is.
type TokenKind uint8

// The kinds of token. Their names are part of the output of "symls tokens".
const (
	Space TokenKind = iota
	Comment
	LeftParen
	RightParen
	Unknown

	// Atom is a bare atom, with its escapes.
	Atom
	// QuotedAtom is an atom in quotes or in a fence, with its escapes.
	QuotedAtom
	// String is a string of the C-style or the Lisp reader, or a literal of Symlah.
	String

	PlusOp
	MinusOp
	MultOp
	DivOp
	Int
	Float
	Bool
	Word
	Dot
	Quote
	Quasiquote
	Unquote
	UnquoteSplicing

	LeftAngle
	RightAngle
	LeftBracket
	RightBracket
	Comma

	// These two stand in the tokens only between recovery and the building of the tree.
	missingParen
	strayParen
)

var tokenKindNames = [...]string{
	Space:           "Space",
	Comment:         "Comment",
	LeftParen:       "LeftParen",
	RightParen:      "RightParen",
	Unknown:         "Unknown",
	Atom:            "Atom",
	QuotedAtom:      "QuotedAtom",
	String:          "String",
	PlusOp:          "PlusOp",
	MinusOp:         "MinusOp",
	MultOp:          "MultOp",
	DivOp:           "DivOp",
	Int:             "Int",
	Float:           "Float",
	Bool:            "Bool",
	Word:            "Word",
	Dot:             "Dot",
	Quote:           "Quote",
	Quasiquote:      "Quasiquote",
	Unquote:         "Unquote",
	UnquoteSplicing: "UnquoteSplicing",
	LeftAngle:       "LeftAngle",
	RightAngle:      "RightAngle",
	LeftBracket:     "LeftBracket",
	RightBracket:    "RightBracket",
	Comma:           "Comma",
}

func (k TokenKind) String() string { return tokenKindNames[k] }

// IsTrivia reports whether the token is white space or a comment.
func (k TokenKind) IsTrivia() bool { return k <= Comment }

func (k TokenKind) isPrefix() bool { return Quote <= k && k <= UnquoteSplicing }

// token is a Token as it is stored. It ends where the next one starts.
type token struct {
	start   int32
	listID  int32
	depth   uint16
	kind    TokenKind
	invalid bool
}
