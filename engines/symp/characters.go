package symp

import (
	"strings"
	"unicode/utf8"

	"github.com/symls/symls/engines/term"
)

func (m *machine) toList(atom *term.Term) (*term.Term, error) {
	if !atom.IsAtom() {
		return nil, m.fail("TOLIST needs an atom, but gets %s", describe(atom))
	}
	if !m.heap.Reserve(len(atom.Text())) {
		return nil, m.stopped()
	}
	chain := term.Empty
	for text := atom.Text(); text != ""; {
		_, size := utf8.DecodeLastRuneInString(text)
		character := m.heap.WithKind(term.Atom, m.heap.Slice(atom, len(text)-size, len(text)))
		chain, text = m.heap.Chain(character, chain), text[:len(text)-size]
		if m.meter.Err() != nil {
			return nil, m.stopped()
		}
	}
	return chain, nil
}

// toAtom takes a list in last place for the rest of the atoms, which is how a chain is written out.
func (m *machine) toAtom(list *term.Term) (*term.Term, error) {
	if list.IsAtom() {
		return nil, m.fail("TOATOM needs a list or a chain of atoms, but gets %s", describe(list))
	}
	var text strings.Builder
	for rest := list; rest != term.Empty; {
		var piece *term.Term
		switch head := rest.Head(); {
		case rest.IsAtom():
			piece, rest = rest, term.Empty
		case head.IsAtom():
			piece, rest = head, rest.Tail()
		case rest.Kind() == term.List && rest.Len() == 1:
			piece, rest = term.Empty, head
		default:
			return nil, m.fail("TOATOM joins atoms, but one of the elements is %s", describe(head))
		}
		needed := text.Len() + len(piece.Text())
		if !m.meter.Work(1) || needed > text.Cap() && !m.meter.Allocate(text.Cap()+needed) {
			return nil, m.stopped()
		}
		text.WriteString(piece.Text())
	}
	return m.heap.Atom(term.Atom, text.String()), nil
}
