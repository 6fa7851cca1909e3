package symlah

import (
	"errors"
	"slices"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model/symlah"
)

func (m *machine) addOutput(a *symlah.Argument) {
	key := symlah.Key(a.Node.Source())
	if !m.isOutput[key] {
		m.isOutput[key], m.outputs = true, append(m.outputs, a)
	}
}

// resolveOutput resolves a reference as the first program sees it, and blames an error on the statement that named it.
func (m *machine) resolveOutput(a *symlah.Argument) (s selection) {
	reference := a.Reference
	if a.Node.Tree() != m.frame.body.Tree {
		reference = m.parsePointer(a.Node.Source()).reference // its slots are another program's
	}
	err := engines.Catch(func() { s = m.resolve(reference) })
	if problem, ok := errors.AsType[*engines.Error](err); ok {
		problem.Location = a.Node.Location()
	}
	m.check(err)
	return s
}

// An output is one of the references to print.
type output struct {
	selection
	// label is the name that its values are printed with.
	label string
	// grouped holds the places that have been printed in a group.
	grouped map[int]bool
}

type outputPrinter struct {
	*machine
	dataPrinter
	outputs []output
	// showing holds the indexes of the outputs of each variable.
	showing map[*variable][]int
}

func (m *machine) printOutput() string {
	defer m.releaseLocals(m.localBytes)
	p := outputPrinter{machine: m, showing: map[*variable][]int{}}
	for i, a := range m.outputs {
		s := m.resolveOutput(a)
		p.outputs = append(p.outputs, output{s, a.Reference[len(a.Reference)-1].Text, map[int]bool{}})
		p.showing[s.variable] = append(p.showing[s.variable], i)
	}
	for i, out := range p.outputs {
		for j, value := range m.read(out.selection) {
			if place := out.place(j); !out.grouped[place] {
				p.printValue(i, place, value, 0)
			}
		}
	}
	text := p.finish()
	m.within(m.meter.Print(len(text)))
	return text
}

// printValue prints a value with its group. That has only later outputs, so the program's text bounds the recursion.
func (p *outputPrinter) printValue(index, place int, value string, depth int) {
	out := &p.outputs[index]
	p.within(p.meter.Print(p.text.Len() + len(value)))
	p.allocateLocal(len(out.label) + len(value))
	p.print(item{name: out.label, value: value, depth: depth})
	links := p.linksOf(out.variable).byPlace[place]
	if place == nowhere || len(links) == 0 {
		return
	}
	var children []int
	for _, l := range links {
		shown := p.showing[l.child().variable]
		if later, _ := slices.BinarySearch(shown, index+1); later < len(shown) {
			children = append(children, shown[later])
		}
	}
	parent := selection{variable: out.variable, places: []int{place}}
	for _, childIndex := range p.sorted(children) {
		child := &p.outputs[childIndex]
		for _, place := range p.follow(parent, child.selection).places {
			child.grouped[place] = true
			p.printValue(childIndex, place, p.at(p.listOf(child.selection), place), depth+1)
		}
	}
}
