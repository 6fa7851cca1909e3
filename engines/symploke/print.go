package symploke

import (
	"fmt"
	"strconv"
	"unicode/utf8"

	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// briefLength is the most characters of a value in a message.
const briefLength = 60

// print returns a whole value, within the run's limits. If bare, strings have no quotes.
func (m *machine) print(v value, bare bool) []byte {
	p := printer{m: m, bare: bare, labels: m.cycles(v), longest: -1}
	p.print(v)
	m.check(m.meter.Print(m.displayed + len(p.text)))
	return p.text
}

// summary returns a value cut to so many characters, which takes no longer for a large or a cyclic one.
func (m *machine) summary(v value, limit int) string {
	p := printer{m: m, longest: utf8.UTFMax * (limit + 1)}
	p.print(v)
	return source.Shorten(source.Printable(string(p.text)), limit)
}

func (m *machine) brief(v value) string { return m.summary(v, briefLength) }

type printer struct {
	m    *machine
	text []byte
	bare bool
	// longest is the length in bytes at which to give up, or -1.
	longest int
	// labels has the objects that hold themselves: with their number once they are printed, and -1 before.
	labels    map[value]int
	nextLabel int
	open      []openValue
}

// An openValue is what is left of a list, or a vector and the index of its next element.
type openValue struct {
	rest value
	next int
}

const inList = -1

func (p *printer) print(v value) {
	const lookEvery = 1 << 16
	look := lookEvery
	for more := true; more && (p.longest < 0 || len(p.text) < p.longest); {
		if p.longest < 0 && len(p.text) >= look {
			look = len(p.text) + lookEvery
			p.m.check(p.m.meter.Print(len(p.text)) && p.m.meter.Work(lookEvery))
			p.m.hold(int64(len(p.text)))
		}
		switch {
		case p.label(v):
		case v.isPair():
			p.text, p.open, v = append(p.text, '('), append(p.open, openValue{p.m.cdr(v), inList}), p.m.car(v)
			continue
		case p.m.kind(v) == vectorKind:
			p.text, p.open = append(p.text, "#("...), append(p.open, openValue{v, 0})
		default:
			p.atom(v)
		}
		v, more = p.advance()
	}
}

// label writes #n= before the first sight of an object that holds itself. Later it writes #n#, and reports true.
func (p *printer) label(v value) bool {
	number, labelled := p.labels[v]
	if labelled && number < 0 {
		p.text, p.labels[v] = fmt.Appendf(p.text, "#%d=", p.nextLabel), p.nextLabel
		p.nextLabel++
	} else if labelled {
		p.text = fmt.Appendf(p.text, "#%d#", number)
	}
	return labelled && number >= 0
}

// advance closes what is finished, and returns the next element.
func (p *printer) advance() (v value, more bool) {
	for ; len(p.open) > 0; p.text, p.open = append(p.text, ')'), p.open[:len(p.open)-1] {
		top := &p.open[len(p.open)-1]
		switch _, labelled := p.labels[top.rest]; {
		case top.next == inList && top.rest.isPair() && !labelled:
			p.text, v, top.rest = append(p.text, ' '), p.m.car(top.rest), p.m.cdr(top.rest)
			return v, true
		case top.next == inList && top.rest != empty:
			p.text, v, top.rest = append(p.text, " . "...), top.rest, empty
			return v, true
		case top.next != inList && top.next < len(p.m.fields(top.rest)):
			if top.next++; top.next > 1 {
				p.text = append(p.text, ' ')
			}
			return p.m.fields(top.rest)[top.next-1], true
		}
	}
	return empty, false
}

func (p *printer) atom(v value) {
	m := p.m
	switch t := m.typeOf(v); t {
	case lang.Int:
		p.text = strconv.AppendInt(p.text, m.int(v), 10)
	case lang.Float:
		p.text = append(p.text, lang.FormatFloat(m.float(v))...)
	case lang.Symbol:
		p.text = append(p.text, m.symbolName(v)...)
	case lang.Nil, lang.Bool:
		p.text = append(p.text, [...]string{"()", "#f", "#t", "#<unbound>"}[v.number()]...)
	case lang.String:
		text := m.bytes(v)
		if p.longest >= 0 {
			text = text[:min(len(text), p.longest)]
		}
		if p.bare {
			p.text = append(p.text, text...)
		} else {
			p.text = append(p.text, syntax.QuoteText(string(text), '"')...)
		}
	default:
		p.text = fmt.Appendf(p.text, "#<%v %s>", t, m.operatorName(v))
	}
}

// cycles returns the objects that a search in depth from v meets again while it is still inside them.
func (m *machine) cycles(v value) map[value]int {
	if budget := 256; m.isSmallTree(v, &budget) {
		return nil
	}
	const inside, done = 1, 2
	type visit struct {
		object value
		next   int
	}
	labels, states := map[value]int{}, make([]uint8, m.oldFree/4+1) // two bits a word
	m.work(len(states))
	var path []visit
	for {
		if at := v.address(); m.parts(v) != nil {
			switch states[at/4] >> (at % 4 * 2) & 3 {
			case 0:
				states[at/4] |= inside << (at % 4 * 2)
				path = append(path, visit{object: v})
			case inside:
				labels[v] = -1
			}
		}
		for ; len(path) > 0 && path[len(path)-1].next == len(m.parts(path[len(path)-1].object)); path = path[:len(path)-1] {
			at := path[len(path)-1].object.address()
			states[at/4] |= done << (at % 4 * 2)
		}
		if len(path) == 0 {
			return labels
		}
		top := &path[len(path)-1]
		v = m.parts(top.object)[top.next]
		top.next++
		m.work(1)
	}
}

// isSmallTree reports whether a value unfolds to no more parts than the budget, which also bounds the recursion.
func (h *heap) isSmallTree(v value, budget *int) bool {
	for _, part := range h.parts(v) {
		if *budget--; *budget < 0 || !h.isSmallTree(part, budget) {
			return false
		}
	}
	return true
}
