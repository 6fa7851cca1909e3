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

// Options are the user's choices. The zero value keeps a file's style, at the default width.
type Options struct {
	Style Style
	Width int
}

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
	d, err := read(tree)
	if err != nil {
		return printed
	}
	d.layOutLists(Options{Style: Compact, Width: width}, true)
	text, err := d.checkedText()
	if err != nil {
		return printed
	}
	return strings.TrimSuffix(text, "\n")
}

func format(tree *syntax.Tree, options Options) (*document, string, error) {
	d, err := read(tree)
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
