package primitives

import (
	"fmt"
	"strconv"
	"unicode/utf8"

	"github.com/symls/symls/engines/symploke/internal/heap"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// BriefLength is the most characters of a value in a message.
const BriefLength = 60

// A Style says how strings and symbols are printed.
type Style uint8

// The styles.
const (
	// Displayed has strings and symbols as their bare text.
	Displayed Style = iota
	// Quoted has strings in quotes. It is the style of a run's result.
	Quoted
	// Written also has bars around a symbol that would read back as something else, as in |two words|.
	Written
)

// Print returns a whole value, within the run's limits.
func (c *Context) Print(v heap.Value, style Style) []byte {
	p := printer{Context: c, style: style, labels: c.cycles(v), longest: -1}
	p.print(v)
	c.CheckOutput(len(p.text))
	return p.text
}

// Summary returns a value cut to so many characters, which takes no longer for a large or a cyclic one.
func (c *Context) Summary(v heap.Value, limit int) string {
	p := printer{Context: c, style: Written, longest: utf8.UTFMax * (limit + 1)}
	p.print(v)
	return source.Shorten(source.Printable(string(p.text)), limit)
}

// Brief returns a value as a message shows it.
func (c *Context) Brief(v heap.Value) string { return c.Summary(v, BriefLength) }

type printer struct {
	*Context
	text  []byte
	style Style
	// longest is the length in bytes at which to give up, or -1.
	longest int
	// labels has the objects that hold themselves: with their number once they are printed, and -1 before.
	labels    map[heap.Value]int
	nextLabel int
	open      []openValue
}

// An openValue is what is left of a list, or a vector and the index of its next element.
type openValue struct {
	rest heap.Value
	next int
}

const inList = -1

func (p *printer) print(v heap.Value) {
	const checkEvery = 1 << 16
	checkAt := checkEvery
	for more := true; more && (p.longest < 0 || len(p.text) < p.longest); {
		if p.longest < 0 && len(p.text) >= checkAt {
			checkAt = len(p.text) + checkEvery
			p.CheckOutput(len(p.text))
			p.Work(checkEvery)
			p.Hold(int64(len(p.text)))
		}
		switch {
		case p.label(v):
		case v.IsPair():
			p.text = append(p.text, '(')
			p.open = append(p.open, openValue{p.Cdr(v), inList})
			v = p.Car(v)
			continue
		case p.Kind(v) == heap.VectorKind:
			p.text = append(p.text, "#("...)
			p.open = append(p.open, openValue{v, 0})
		default:
			p.atom(v)
		}
		v, more = p.advance()
	}
}

// label writes #n= before the first sight of an object that holds itself. Later it writes #n#, and reports true.
func (p *printer) label(v heap.Value) bool {
	number, labelled := p.labels[v]
	if labelled && number < 0 {
		p.text = fmt.Appendf(p.text, "#%d=", p.nextLabel)
		p.labels[v] = p.nextLabel
		p.nextLabel++
	} else if labelled {
		p.text = fmt.Appendf(p.text, "#%d#", number)
	}
	return labelled && number >= 0
}

// advance closes what is finished, and returns the next element.
func (p *printer) advance() (v heap.Value, more bool) {
	for len(p.open) > 0 {
		top := &p.open[len(p.open)-1]
		_, labelled := p.labels[top.rest]
		switch {
		case top.next == inList && top.rest.IsPair() && !labelled:
			p.text = append(p.text, ' ')
			v, top.rest = p.Car(top.rest), p.Cdr(top.rest)
			return v, true
		case top.next == inList && top.rest != heap.Empty:
			p.text = append(p.text, " . "...)
			v, top.rest = top.rest, heap.Empty
			return v, true
		case top.next != inList && top.next < p.FieldCount(top.rest):
			if top.next > 0 {
				p.text = append(p.text, ' ')
			}
			top.next++
			return p.Field(top.rest, top.next-1), true
		}
		p.text = append(p.text, ')')
		p.open = p.open[:len(p.open)-1]
	}
	return heap.Empty, false
}

func (p *printer) atom(v heap.Value) {
	switch t := p.TypeOf(v); t {
	case lang.Int:
		p.text = strconv.AppendInt(p.text, p.Int(v), 10)
	case lang.Float:
		p.text = append(p.text, lang.FormatFloat(p.Float(v))...)
	case lang.Symbol:
		name := cut(p.SymbolName(v), p.longest)
		if p.style == Written && p.Kind(v) != heap.GensymKind {
			name = lang.SpellSymbol(name)
		}
		p.text = append(p.text, name...)
	case lang.Nil, lang.Bool:
		p.text = append(p.text, [...]string{"()", "#f", "#t", "#<unbound>"}[v.Number()]...)
	case lang.String:
		text := cut(p.Bytes(v), p.longest)
		if p.style == Displayed {
			p.text = append(p.text, text...)
		} else {
			p.text = append(p.text, syntax.QuoteText(string(text), '"')...)
		}
	default:
		p.text = fmt.Appendf(p.text, "#<%v %s>", t, p.FunctionName(v))
	}
}

// cut returns the start of a text, or all of it if longest is negative.
func cut[T string | []byte](text T, longest int) T {
	if longest < 0 {
		return text
	}
	return text[:min(len(text), longest)]
}
