package formatter

import (
	"fmt"
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// maxDepth is the deepest nesting that is formatted. Past it a file would be nearly all indentation.
const maxDepth = 1000

const byteOrderMark = "\uFEFF"

// A document is a tree's tokens without the white space between them. A layout decides that white space anew.
type document struct {
	tree        *syntax.Tree
	items       []item
	lineEnd     string
	conventions Conventions
	// indent is the one that the options set, or else the file's own.
	indent Indent
	// rewritten holds the new text of the items that have one: those that run over lines.
	rewritten map[int]string
	// rewrittenSize is about the number of bytes in rewritten.
	rewrittenSize int
}

// An item is a token, and the gap before it.
type item struct {
	start, end int32
	// width is that of the first line.
	width int32
	// spaces and breaks are the new gap: so many line ends, and then so many spaces.
	spaces int32
	breaks uint8
	// written is the number of line ends that the author put in the gap, up to the 2 that make a blank line.
	written   uint8
	kind      syntax.TokenKind
	multiline bool
	// pinned marks a fence whose line must keep its indentation.
	pinned bool

	// The rest describes the element that starts here: a list, a prefixed form, or the item alone.
	shape
}

// read returns the document of a tree, or the reason not to format it.
func read(tree *syntax.Tree, options Options) (*document, error) {
	if len(tree.Diagnostics) > 0 {
		return nil, &Error{tree.Diagnostics[0].Location, tree.Diagnostics[0].Message}
	}
	for _, token := range tree.Tokens() {
		at := tree.File.At(token.Start, token.End)
		if token.Kind == syntax.LeftParen && token.Depth >= maxDepth {
			return nil, &Error{
				at,
				fmt.Sprintf("the nesting here is past the formatter's limit of %d levels, which cannot be raised",
					maxDepth),
			}
		}
		if token.Kind == syntax.Unknown {
			return nil, &Error{at, source.Shorten(source.Printable(at.Text()), 30) + " is not part of the language"}
		}
	}
	return newDocument(tree, options), nil
}

func newDocument(tree *syntax.Tree, options Options) *document {
	count := 0
	for _, token := range tree.Tokens() {
		if token.Kind != syntax.Space {
			count++
		}
	}
	d := &document{tree: tree, lineEnd: tree.File.LineEnd(), items: make([]item, 0, count), rewritten: map[int]string{}}
	written := 0
	for _, token := range tree.Tokens() {
		text := tree.Lexeme(token)
		if token.Kind == syntax.Space {
			written = min(2, strings.Count(text, "\n")+strings.Count(text, "\r")-strings.Count(text, "\r\n"))
			continue
		}
		if token.Kind == syntax.Comment {
			text = trimEnd(text)
		}
		first, _, multiline := cutLine(text)
		if multiline {
			first = trimEnd(first)
		}
		it := item{
			start: int32(token.Start), end: int32(token.Start + len(text)), width: int32(widthOf(first)),
			kind: token.Kind, multiline: multiline, written: uint8(written),
		}
		if multiline && isPinned(text, d.writtenIndent(token.Start)) {
			it.pinned, it.written = true, max(it.written, 1)
		}
		d.items, written = append(d.items, it), 0
	}
	d.conventions = options.Conventions
	d.indent = d.chooseIndent(options)
	return d
}

// text returns the document as it is laid out.
func (d *document) text() (string, error) {
	size := d.rewrittenSize + len(d.lineEnd)
	for i := range d.items {
		it := &d.items[i]
		size += int(it.breaks)*len(d.lineEnd) + int(it.spaces)
		if !it.multiline {
			size += int(it.end - it.start)
		}
	}
	if size > source.MaxSize {
		return "", &Error{
			d.tree.File.At(0, 0),
			fmt.Sprintf("formatted, the file would be past the size limit of %d MiB, which cannot be raised; split it",
				source.MaxSize>>20),
		}
	}
	var text strings.Builder
	text.Grow(size)
	text.WriteString(d.tree.File.Text[:d.gap(0).Start])
	for i := range d.items {
		it := &d.items[i]
		text.WriteString(strings.Repeat(d.lineEnd, int(it.breaks)))
		text.WriteString(d.spacing(i))
		if it.multiline {
			text.WriteString(d.rewritten[i])
		} else {
			text.WriteString(d.lexeme(i))
		}
	}
	if len(d.items) > 0 {
		text.WriteString(d.lineEnd)
	}
	return text.String(), nil
}

// spacing returns the white space that the layout puts before an item on its line.
func (d *document) spacing(i int) string {
	if d.startsLine(i) {
		return d.indent.text(int(d.items[i].spaces))
	}
	return spaces(int(d.items[i].spaces))
}

func (d *document) lexeme(i int) string { return d.tree.File.Text[d.items[i].start:d.items[i].end] }

// kind returns the kind of an item, or Space beyond the ends of the document.
func (d *document) kind(i int) syntax.TokenKind {
	if i < 0 || i >= len(d.items) {
		return syntax.Space
	}
	return d.items[i].kind
}

// gap returns the white space that the author put before an item, or for len(d.items) at the end of the file. A
// byte order mark, which an editor may leave at the start of a buffer, is in no gap.
func (d *document) gap(i int) source.Location {
	at := d.tree.File.At(0, len(d.tree.File.Text))
	if i > 0 {
		at.Start = int(d.items[i-1].end)
	} else if strings.HasPrefix(d.tree.File.Text, byteOrderMark) {
		at.Start = len(byteOrderMark)
	}
	if i < len(d.items) {
		at.End = int(d.items[i].start)
	}
	return at
}

// startsLine reports whether an item, or the end of the file, is first on its line in the layout.
func (d *document) startsLine(i int) bool {
	return i == 0 || i == len(d.items) || d.items[i].breaks > 0
}

// startedLine reports whether it was first on its line as written.
func (d *document) startedLine(i int) bool {
	return i == 0 || i == len(d.items) || d.items[i].written > 0
}

func (d *document) writtenIndent(offset int) int {
	return syntax.IndentWidth(d.tree.File.Indentation(offset))
}

// writtenColumn returns the column in which the author put an item.
func (d *document) writtenColumn(i int) int {
	file, start := d.tree.File, int(d.items[i].start)
	return widthOf(file.Text[file.LineSpan(file.LineOf(start)).Start:start])
}

func spaces(count int) string { return strings.Repeat(" ", count) }

// widthOf returns the number of columns that text on one line fills.
func widthOf(text string) int {
	return source.Width(text) + strings.Count(text, "\t")*(syntax.TabWidth-1)
}
