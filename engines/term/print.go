package term

import (
	"iter"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A Printer writes terms on one line, so that a reader reads them back.
type Printer struct {
	Reader syntax.Reader
	// MapAtom, if it is set, gives what to print in place of each atom and string.
	MapAtom func(kind Kind, text string) (Kind, string)
}

// Print returns the whole term. It gives false if the run must stop, and the meter then has an Err.
func (p Printer) Print(t *Term, meter *engines.Meter) (string, bool) {
	var text strings.Builder
	for piece := range p.pieces(t, -1) {
		length := text.Len() + len(piece)
		if !meter.Print(length) || !meter.Work(len(piece)) {
			return "", false
		}
		if length > text.Cap() {
			if !meter.Allocate(text.Cap() + length) {
				return "", false
			}
			text.Grow(len(piece))
		}
		text.WriteString(piece)
	}
	return text.String(), true
}

// Brief returns the term cut to at most limit characters, in a time that depends only on the limit.
func (p Printer) Brief(t *Term, limit int) string {
	var text strings.Builder
	length := 0
	for piece := range p.pieces(t, limit) {
		text.WriteString(piece)
		length += utf8.RuneCountInString(piece)
		if length > limit {
			break
		}
	}
	return source.Shorten(text.String(), limit)
}

// Value returns the term as a debugger sees it.
func (p Printer) Value(t *Term) engines.Value { return view{p, t} }

// pieces yields the printed term from left to right. Unless atomLimit is negative, an atom is cut to a little more than
// that many characters.
func (p Printer) pieces(t *Term, atomLimit int) iter.Seq[string] {
	return func(yield func(string) bool) {
		// open holds, for each list that is not yet closed, the cell whose head was printed last, or nil after the
		// second part of a chain.
		var open []*Term
		for next := t; ; {
			for ; next.head != nil; next = next.head {
				open = append(open, next)
				if !yield("(") {
					return
				}
			}
			if !yield(p.spell(next, atomLimit)) {
				return
			}
			for next = nil; next == nil; {
				if len(open) == 0 {
					return
				}
				separator, last := " ", &open[len(open)-1]
				switch cell := *last; {
				case cell != nil && cell.Kind() == Chain:
					next, *last = cell.tail, nil
				case cell != nil && cell.tail != Empty:
					next, *last = cell.tail.head, cell.tail
				default:
					separator, open = ")", open[:len(open)-1]
				}
				if !yield(separator) {
					return
				}
			}
		}
	}
}

func (p Printer) spell(t *Term, limit int) string {
	if t == Empty {
		return "()"
	}
	// A character takes at most this many bytes, even as an escape that MapAtom undoes.
	const longestCharacter = 8
	kind, text := t.Kind(), t.Text()
	if 0 <= limit && limit < len(text)/longestCharacter-1 {
		text = text[:(limit+1)*longestCharacter]
	}
	if p.MapAtom != nil {
		kind, text = p.MapAtom(kind, text)
	}
	if kind == String {
		return syntax.QuoteText(text, '"')
	}
	return p.Reader.SpellAtom(text)
}

type view struct {
	printer Printer
	term    *Term
}

func (v view) Summary(limit int) string { return v.printer.Brief(v.term, limit) }

func (v view) Len() int { return v.term.Len() }

func (v view) Parts(from, to int) []engines.Variable {
	var parts []engines.Variable
	index := 0
	for element := range v.term.Elements() {
		if index >= to {
			break
		}
		if index >= from {
			parts = append(parts, engines.Variable{Name: strconv.Itoa(index), Value: view{v.printer, element}})
		}
		index++
	}
	return parts
}

func (v view) True() bool { return v.term.Text() == "true" }
