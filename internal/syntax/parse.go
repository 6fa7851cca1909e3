package syntax

import (
	"slices"
	"strings"

	"github.com/symls/symls/internal/source"
)

// maxDiagnostics bounds the work on a file that is not a program at all.
const maxDiagnostics = 100

// The codes of the diagnostics that parsing gives.
const (
	CodeUnclosedList     = "syntax/unclosed-list"
	CodeUnexpectedClose  = "syntax/unexpected-close"
	CodeUnclosedString   = "syntax/unclosed-string"
	CodeUnclosedComment  = "syntax/unclosed-comment"
	CodeBadString        = "syntax/bad-string"
	CodeTypographicQuote = "syntax/typographic-quote"
	CodeTrailingForm     = "syntax/trailing-form"
	CodeLimit            = "syntax/limit"
	CodeNotText          = "syntax/not-text"
)

// A Reader is a way of spelling atoms, comments and lists.
type Reader uint8

// The readers.
const (
	Slash Reader = iota
	SlashWithEscapes
	CStyle
	Lisp
	Statements
)

// IsSlash reports whether the reader's comments stand between slashes.
func (r Reader) IsSlash() bool { return r == Slash || r == SlashWithEscapes }

// A Grammar is the little that the parser is told about a language.
type Grammar struct {
	Reader Reader
	// ReaderOf is what chose the Reader, in a language where that depends on the text. It is otherwise nil.
	ReaderOf func(*source.File) Reader
	// SingleForm means that a second top-level form is an error.
	SingleForm bool
	// NoComments makes the Lisp reader take a semicolon for an Unknown token. It is for text that a program printed.
	NoComments bool
	// Forms, by keyword, help to find the place of a missing or extra parenthesis. They may be nil.
	Forms map[string]Form
	// Sample is a text with the usual shapes of forms whose number of arguments varies. It helps too, and may be "".
	Sample string
}

// A Form describes a list that starts with a keyword.
type Form struct {
	// Within lists the keywords of the forms that can hold this one, "" for the top level. Nil means anywhere.
	Within []string
	// Arguments is the number of elements after the keyword, or 0 if that varies.
	Arguments int
	// MinArguments is the least that it takes, if that varies.
	MinArguments int
	// IsValue means that the keyword can be an argument too, so that it does not show a missing opener.
	IsValue bool
	// ParametersFor is set on a list of parameters. It is the keyword that calls the form around the list by its name.
	ParametersFor string
}

// Parse returns the tree of a file.
func Parse(file *source.File, grammar Grammar) *Tree {
	p := newParser(file, grammar)
	if grammar.Reader == Statements {
		p.parseStatements()
		return p.Tree
	}
	if !p.refuse() {
		p.scan()
		p.balance()
	}
	p.build()
	if forms := p.Root(); grammar.SingleForm && forms.Len() > 1 && len(p.Diagnostics) == 0 {
		p.reportTrailingForm(forms)
	}
	slices.SortStableFunc(p.Diagnostics, source.Diagnostic.Compare)
	return p.Tree
}

// ParseTerm returns the one term that a file holds, such as a run's input, or else what is wrong with it.
func ParseTerm(file *source.File, reader Reader) (Node, *source.Diagnostic) {
	tree := Parse(file, Grammar{Reader: reader, SingleForm: true})
	if len(tree.Diagnostics) > 0 {
		return Node{}, &tree.Diagnostics[0]
	}
	if tree.Root().Len() == 0 {
		return Node{}, &source.Diagnostic{
			Location: file.At(0, 0),
			Message:  "expected an atom or a list, but there is nothing here",
		}
	}
	return tree.Root().Child(0), nil
}

type parser struct {
	*Tree
	text    string
	offset  int
	nesting nesting
	// parensUnreliable is set once an error may have swallowed parentheses. They are then balanced in silence.
	parensUnreliable bool
	// lostOpeners explains some of the stray closers, by their offsets.
	lostOpeners map[int]lostOpener
}

func newParser(file *source.File, grammar Grammar) *parser {
	return &parser{Tree: &Tree{File: file, Reader: grammar.Reader, grammar: grammar}, text: file.Text}
}

// refuse makes one token of a text that is not worth reading.
func (p *parser) refuse() bool {
	switch {
	case len(p.text) > source.MaxSize:
		p.report(source.Diagnose(CodeLimit, p.File.At(0, 0),
			"the file is past the size limit of %d MiB, which cannot be raised; split it", source.MaxSize>>20))
	case strings.Contains(p.text, "\x00"):
		p.report(source.Diagnose(
			CodeNotText,
			p.File.At(0, 0),
			"the file holds NUL bytes, so it is binary, or UTF-16 that is cut short or lacks its byte-order mark; "+
				"save it as UTF-8",
		))
	default:
		return false
	}
	p.Refused = true
	p.emitInvalid(Unknown, len(p.text))
	return true
}

func (p *parser) report(diagnostic source.Diagnostic) {
	if len(p.Diagnostics) < maxDiagnostics {
		p.Diagnostics = append(p.Diagnostics, diagnostic)
	}
}

func (p *parser) reportTrailingForm(forms Node) {
	first, second := forms.Child(0), forms.Child(1)
	switch {
	case first.IsList():
		p.report(source.Diagnose(CodeTrailingForm, second.Opening(),
			"this comes after the end of the first form, and only one is allowed; move it inside, or remove it%s",
			second.CommentHint()).
			WithNote(p.File.At(first.Span().End-1, first.Span().End), "the first form ends here"))
	case first.CommentHint() != "":
		p.report(
			source.Diagnose(CodeTrailingForm, first.Location(), "this text is outside any form%s", first.CommentHint()),
		)
	default:
		p.report(source.Diagnose(CodeTrailingForm, second.Opening(),
			"only one form is allowed, and %s is already one; put parentheses around what belongs together",
			first.Brief()))
	}
}
