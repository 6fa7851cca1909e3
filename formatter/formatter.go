// Package formatter settles the spacing and indentation of a tree, and keeps its author's choice of what goes on one
// line. It changes only white space, and reads its own output again before it gives it out.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package formatter

import (
	"cmp"
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// defaultWidth is the number of columns that a line may fill, unless Options say otherwise.
const defaultWidth = 120

// Options say how to format. The zero value keeps a file's style and indent, at the default width.
type Options struct {
	// Style, Indent and Width are the user's choices.
	Style  Style
	Indent Indent
	Width  int

	Conventions Conventions
}

// Conventions are how the programs of a language are usually laid out. The zero value knows no keywords.
type Conventions struct {
	// Style and Indent are for a file that shows none of its own. They default to Block and FourSpaces.
	Style  Style
	Indent Indent
	// Headers gives, for a keyword, the number of arguments that stay beside it when a long list is broken. With the
	// Lisp reader, the remaining arguments are indented as a body.
	Headers map[string]int
	// OptionalName lists the keywords that can have a name before their header, as let does in a loop.
	OptionalName []string
	// Tables gives the columns of the forms that are lined up when they are on neighbouring lines, by keyword.
	Tables map[string][]Column
}

// A Column of a table lists the keywords of the sections that go in it. An empty one takes any element.
type Column []string

// A Style is a way to place the parentheses of a list that runs over lines.
type Style string

// The styles.
const (
	// Block gives each parenthesis a line of its own.
	Block Style = "block"
	// Compact keeps the head beside the opener, and gathers the closers.
	Compact Style = "compact"
)

// An Error says why a file is left as it is.
type Error struct {
	Location source.Location
	Message  string
}

func (e *Error) Error() string { return e.Location.Place(e.Location.File.Path) + ": " + e.Message }

// Format returns the formatted text of a tree. Its errors are of type *Error.
func Format(tree *syntax.Tree, options Options) (string, error) {
	_, text, err := format(tree, options)
	return text, err
}

// Value breaks a printed value over lines of the given width, or of the default one for 0. A value that is too large or
// too deep for that to help, or that the reader cannot read, stays as it is.
func Value(printed string, reader syntax.Reader, width int) string {
	const maxValueSize = 4 << 20
	width = cmp.Or(width, defaultWidth)
	if len(printed) <= width || len(printed) > maxValueSize || reader == syntax.Statements ||
		strings.ContainsAny(printed, "\r\n") {
		return printed
	}
	tree := syntax.Parse(source.NewFile("", printed), syntax.Grammar{Reader: reader, SingleForm: true})
	options := Options{Style: Compact, Indent: FourSpaces, Width: width}
	d, err := read(tree, options)
	if err != nil {
		return printed
	}
	d.layOutLists(options, true)
	text, err := d.checkedText()
	if err != nil {
		return printed
	}
	return strings.TrimSuffix(text, "\n")
}

func format(tree *syntax.Tree, options Options) (*document, string, error) {
	d, err := read(tree, options)
	if err != nil {
		return nil, "", err
	}
	d.layOut(options)
	text, err := d.checkedText()
	return d, text, err
}

func (d *document) layOut(options Options) {
	options.Width = cmp.Or(options.Width, defaultWidth)
	if d.tree.Reader == syntax.Statements {
		d.layOutStatements()
	} else {
		d.layOutLists(options, false)
		d.alignTables(options.Width)
		d.keepPaddedLines()
	}
	d.alignComments()
}

func (d *document) checkedText() (string, error) {
	text, err := d.text()
	if err != nil {
		return "", err
	}
	if err := verify(d.tree, text); err != nil {
		return "", err
	}
	return text, nil
}
