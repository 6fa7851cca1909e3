package symbolprose

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/symls/symls/engines/term"
	prose "github.com/symls/symls/internal/model/symbolprose"
)

// A function is one of the 2025 dialect's standard library.
type function struct {
	name string
	// needs says what its arguments must be, for the message when they are not.
	needs string
	// call gives nil if the function does not apply, or the run must stop. With one argument, b is a again. With three,
	// b is the list of the last two.
	call func(m *machine, a, b *term.Term) *term.Term
}

var library = []function{
	arithmetic("add", func(x, y float64) float64 { return x + y }),
	arithmetic("sub", func(x, y float64) float64 { return x - y }),
	arithmetic("mul", func(x, y float64) float64 { return x * y }),
	arithmetic("div", func(x, y float64) float64 { return x / y }),
	arithmetic("mod", math.Mod),
	arithmetic("pow", power),
	{"log", "a number", arithmetic("log", func(x, _ float64) float64 { return math.Log(x) }).call},
	{"leq", "two numbers", (*machine).atMost},
	{"isatom", "a value", func(_ *machine, a, _ *term.Term) *term.Term { return truth(a.IsAtom()) }},
	{"strlen", "a string", (*machine).countCharacters},
	{"strcat", "two strings", (*machine).joinStrings},
	{"charat", "a string and a whole number", (*machine).characterAt},
	{"substr", "a string and two whole numbers", (*machine).substring},
	{"strcmp", "two strings", (*machine).compareStrings},
	{"first", "a list that is not empty", func(_ *machine, a, _ *term.Term) *term.Term { return a.Head() }},
	{"rest", "a list that is not empty", func(_ *machine, a, _ *term.Term) *term.Term { return a.Tail() }},
	{"lstlen", "a list", (*machine).countElements},
	{"nth", "a whole number and a list", (*machine).elementAt},
	{"prepend", "a value and a list", (*machine).prependElement},
	{
		"append",
		"a list and a value",
		func(m *machine, a, b *term.Term) *term.Term { return m.joinLists(a, m.heap.Cons(b, term.Empty)) },
	},
	{"concat", "two lists", (*machine).joinLists},
}

var trueString, falseString = term.NewAtom(term.String, "true"), term.NewAtom(term.String, "false")

func libraryIndex(name string) int32 {
	return int32(slices.IndexFunc(library, func(f function) bool { return f.name == name }))
}

// callLate applies the function that a list names to the rest of the list.
func (m *machine) callLate(call *term.Term) *term.Term {
	if call.Head() == nil {
		return nil
	}
	keyword, arguments := prose.Stdlib.Lookup(call.Head().Text()), call.Tail()
	if keyword == nil || !keyword.Accepts(arguments.Len()) {
		return nil
	}
	a, b := arguments.Head(), arguments.Tail()
	switch arguments.Len() {
	case 1:
		b = a
	case 2:
		b = b.Head()
	}
	return library[libraryIndex(keyword.Name)].call(m, a, b)
}

func arithmetic(name string, operate func(x, y float64) float64) function {
	return function{name, "two numbers", func(m *machine, a, b *term.Term) *term.Term {
		x, y, ok := m.numbers(a, b)
		if !ok {
			return nil
		}
		return m.number(operate(x, y))
	}}
}

func truth(holds bool) *term.Term {
	if holds {
		return trueString
	}
	return falseString
}

func (m *machine) atMost(a, b *term.Term) *term.Term {
	x, y, ok := m.numbers(a, b)
	if !ok {
		return nil
	}
	return truth(x <= y)
}

func (m *machine) countCharacters(text, _ *term.Term) *term.Term {
	if !text.IsAtom() || !m.meter.Work(len(text.Text())) {
		return nil
	}
	return m.number(float64(utf8.RuneCountInString(text.Text())))
}

func (m *machine) joinStrings(a, b *term.Term) *term.Term {
	if !a.IsAtom() || !b.IsAtom() {
		return nil
	}
	return m.heap.Join(m.heap.WithKind(term.String, a), b)
}

func (m *machine) characterAt(text, index *term.Term) *term.Term {
	at, _, ok := m.indexes(index, index)
	if !ok {
		return nil
	}
	return m.characters(text, at, at+1)
}

func (m *machine) substring(text, bounds *term.Term) *term.Term {
	from, to, ok := m.indexes(bounds.Head(), bounds.Tail().Head())
	if !ok {
		return nil
	}
	return m.characters(text, from, to)
}

// characters returns those of a text's characters whose indexes are from one up to another.
func (m *machine) characters(atom *term.Term, from, to int) *term.Term {
	if !atom.IsAtom() {
		return nil
	}
	text, from := atom.Text(), max(0, from)
	skip := func(offset, count int) int {
		for ; count > 0 && offset < len(text); count-- {
			_, size := utf8.DecodeRuneInString(text[offset:])
			offset += size
		}
		return offset
	}
	start := skip(0, from)
	end := skip(start, to-from)
	if !m.meter.Work(end) {
		return nil
	}
	return m.heap.Slice(m.heap.WithKind(term.String, atom), start, end)
}

func (m *machine) compareStrings(a, b *term.Term) *term.Term {
	if !a.IsAtom() || !b.IsAtom() || !m.meter.Work(min(len(a.Text()), len(b.Text()))) {
		return nil
	}
	return m.number(float64(strings.Compare(a.Text(), b.Text())))
}

func (m *machine) countElements(list, _ *term.Term) *term.Term {
	if list.IsAtom() {
		return nil
	}
	return m.number(float64(list.Len()))
}

func (m *machine) elementAt(index, list *term.Term) *term.Term {
	at, _, ok := m.indexes(index, index)
	switch {
	case !ok || list.IsAtom():
		return nil
	case at < 0 || at >= list.Len():
		return term.Empty
	case !m.meter.Work(at):
		return nil
	}
	for range at {
		list = list.Tail()
	}
	return list.Head()
}

func (m *machine) prependElement(element, list *term.Term) *term.Term {
	if list.IsAtom() {
		return nil
	}
	return m.heap.Cons(element, list)
}

func (m *machine) joinLists(front, back *term.Term) *term.Term {
	if front.IsAtom() || back.IsAtom() {
		return nil
	}
	if !m.meter.Allocate(bytesOf[*term.Term](front.Len())) || !m.heap.Reserve(front.Len()) {
		return nil
	}
	return m.heap.List(slices.AppendSeq(make([]*term.Term, 0, front.Len()), front.Elements()), back)
}
