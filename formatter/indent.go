package formatter

import (
	"cmp"
	"iter"
	"strings"

	"github.com/symls/symls/internal/syntax"
)

// An Indent is one level of indentation. The zero value stands for the one that a file already has.
type Indent struct {
	// Width is the number of columns in a level.
	Width int
	// Tabs means that indentation is written with tabs, and with spaces only for what is left over.
	Tabs bool
}

// The indents that a file can have.
var (
	TwoSpaces  = Indent{Width: 2}
	FourSpaces = Indent{Width: 4}
	Tab        = Indent{Width: syntax.TabWidth, Tabs: true}
)

// text returns the white space that starts a line in the given column.
func (in Indent) text(columns int) string {
	if !in.Tabs {
		return spaces(columns)
	}
	return strings.Repeat("\t", columns/syntax.TabWidth) + spaces(columns%syntax.TabWidth)
}

// writtenIndentUnit returns the indent that most of a file's lines have, or the zero value if there is no such indent.
// The file need not parse.
//
// A line votes for a width if the layout would put it where it is with that width. A line whose place does not depend
// on the width, such as an argument that the layout or the author puts under the first, has no vote.
func (d *document) writtenIndentUnit() Indent {
	var voters, two, four int
	for line := range d.writtenLines() {
		withTwo, withFour := line.column(TwoSpaces), line.column(FourSpaces)
		if withTwo == withFour || d.items[line.first].pinned {
			continue
		}
		switch written := d.writtenColumn(line.first); {
		case written == withTwo:
			two++
		case written == withFour:
			four++
		case written > 0 && written == line.firstArgument:
			continue
		case written == line.margin+TwoSpaces.Width:
			two++
		case written == line.margin+FourSpaces.Width:
			four++
		}
		voters++
	}
	tabbed, spaced := d.countIndentedLines()
	switch {
	case tabbed > max(spaced, two):
		return Tab
	case 2*two > voters:
		return TwoSpaces
	case 2*four > voters:
		return FourSpaces
	}
	return Indent{}
}

// countIndentedLines counts the lines that start with a tab, and those that start with a tab's width of spaces.
func (d *document) countIndentedLines() (tabbed, spaced int) {
	for i := range d.items {
		if !d.startedLine(i) {
			continue
		}
		indentation := d.tree.File.Indentation(int(d.items[i].start))
		if strings.HasPrefix(indentation, "\t") {
			tabbed++
		} else if syntax.IndentWidth(indentation) >= syntax.TabWidth {
			spaced++
		}
	}
	return tabbed, spaced
}

// A writtenLine is a line of the author's that starts with an element or a comment.
type writtenLine struct {
	first int
	// The rest describes the list that the line is in, as listRule.column takes it.
	rule listRule
	listColumns
	position int
}

// column returns where the line belongs with the given indent.
func (l writtenLine) column(indent Indent) int {
	return l.rule.column(indent, l.listColumns, l.position)
}

// writtenLines yields the lines of a file, other than those that start with a closer.
func (d *document) writtenLines() iter.Seq[writtenLine] {
	type list struct {
		writtenLine
		line int
		data bool
	}
	return func(yield func(writtenLine) bool) {
		stack := []list{{}}
		line, margin, column, data := 0, 0, 0, false
		for i := range d.items {
			it, in := &d.items[i], &stack[len(stack)-1]
			if d.startedLine(i) || d.items[i-1].multiline {
				line, column = line+1, d.writtenColumn(i)
				margin = column
			} else {
				column += int(d.items[i-1].width) + widthOf(d.gap(i).Text())
			}
			if it.kind == syntax.RightParen {
				stack = stack[:max(1, len(stack)-1)]
				continue
			}
			if d.isAttachedPrefix(i - 1) {
				data = d.kind(i-1) == syntax.Quote
			} else {
				in.first, data = i, in.data
				if d.startedLine(i) && !yield(in.writtenLine) {
					return
				}
				if it.kind != syntax.Comment {
					in.position++
					if in.position == 2 && in.line == line {
						in.firstArgument = column
					}
				}
			}
			if it.kind == syntax.LeftParen {
				rule := d.ruleOf(i, d.writtenStyle(i), data)
				from := listColumns{margin: margin, opener: column}
				stack = append(stack, list{writtenLine{rule: rule, listColumns: from}, line, data})
			}
		}
	}
}

// writtenStyle returns the style in which the author opened a list.
func (d *document) writtenStyle(open int) Style {
	if d.startedLine(open + 1) {
		return Block
	}
	return Compact
}

// chooseIndent returns the indent to format with: the one that the options set, or the file's own, or the usual one.
func (d *document) chooseIndent(options Options) Indent {
	if d.tree.Reader == syntax.Statements {
		return FourSpaces // statements are not nested, and line up their labels with spaces
	}
	if options.Indent != (Indent{}) {
		return options.Indent
	}
	return cmp.Or(d.writtenIndentUnit(), d.conventions.Indent, FourSpaces)
}
