// Package symbolverse runs Symbolverse programs: it rewrites a term, innermost first, until no rule applies.
//
// Compile numbers a program's atoms, levels and shapes. What is costly, the matching trees and the rules' code, is made
// by each run as it needs it. Start at machine.go for how a run goes, and at term.go for what it works on.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package symbolverse

import (
	"maps"
	"math/bits"
	"slices"

	model "github.com/symls/symls/internal/model/symbolverse"
)

// An Engine runs one program.
type Engine struct {
	program *model.Program
	rules   []*rule
	// readsAnything are the rules whose READ is just a variable.
	readsAnything []*rule
	// audiences gives the pending bit of the rules that each scope keeps to itself.
	audiences map[*model.Scope]traits

	shapes []shape
	// sizes gives the words of a term of each shape, for the collector.
	sizes []uint32
	// constants is the start of every heap: the atoms that the rules spell.
	constants []uint32

	spellings       []spelling
	spellingIDs     map[string]uint32
	longestSpelling int

	// levels are those that the program uses, from the input's on.
	levels     []level
	levelWidth int
	levelBits  traits

	longestFlat  int
	largestFrame int
	// collectsAlways is for tests of the collector.
	collectsAlways bool
}

// maxLevels is as many as the traits have room for.
const maxLevels = 1 << 14

type spelling struct {
	text string
	// atoms are the constants with this text.
	atoms []term
}

type level struct {
	depth int32
	bits  traits
	// pending is that of the rules which read any atom of this level.
	pending traits
}

// Compile returns the engine for a program that has no errors.
func Compile(program *model.Program) *Engine {
	const shortestChain = 17
	e := &Engine{
		program:     program,
		audiences:   map[*model.Scope]traits{},
		spellingIDs: map[string]uint32{},
		longestFlat: shortestChain - 1,
	}
	depths := map[int32]bool{0: true}
	for _, r := range program.Rules {
		for p := range r.Read.Walk() {
			depths[p.Level], e.longestFlat = true, max(e.longestFlat, len(p.Elements))
		}
		for p := range r.Write.Atoms() {
			depths[p.Level] = true
		}
	}
	e.numberLevels(slices.Sorted(maps.Keys(depths)))
	if len(e.levels) > maxLevels {
		return e
	}
	e.addFixedShapes()
	for _, r := range program.Rules {
		e.addRule(r)
	}
	e.markPending()
	e.markCopies()
	return e
}

func (e *Engine) numberLevels(depths []int32) {
	e.levelWidth = max(1, bits.Len(uint(len(depths)-1)))
	e.levelBits = (1<<(2*e.levelWidth) - 1) << fixedTraits
	for i, depth := range depths {
		number := traits(i)
		e.levels = append(e.levels,
			level{depth: depth, bits: (number | ^number<<e.levelWidth) << fixedTraits & e.levelBits})
	}
}

// levelOf returns the level that has these bits.
func (e *Engine) levelOf(bits traits) *level { return &e.levels[bits>>fixedTraits&(1<<e.levelWidth-1)] }

// levelAt returns the bits of the level at a depth, if the program uses it.
func (e *Engine) levelAt(depth int32) (traits, bool) {
	i, found := slices.BinarySearchFunc(e.levels, depth, func(l level, depth int32) int { return int(l.depth - depth) })
	if !found {
		return 0, false
	}
	return e.levels[i].bits, true
}

func (e *Engine) addFixedShapes() {
	e.shapes = make([]shape, otherList)
	e.shapes[cell].parts = 2
	for length := range e.longestFlat + 1 {
		e.shapes = append(e.shapes, shape{parts: uint32(length)})
	}
	e.constants = []uint32{endOfChain: chainEnd, isList}
	for _, l := range e.levels {
		e.constants[e.constant(model.FreeVariableHead, l.bits)+traitsWord] |= holdsUnknown
		for b := model.NoBuiltin + 1; int(b) < len(model.BuiltinNames); b++ {
			id := e.addListShape(e.constant(model.BuiltinNames[b], l.bits), 1+b.Arity())
			e.shapes[id].builtin, e.shapes[id].pending = b, pendingForAll
		}
	}
}

// constant returns the one atom that has a text and a level.
func (e *Engine) constant(text string, level traits) term {
	id, known := e.spellingIDs[text]
	if !known {
		id = uint32(len(e.spellings))
		e.spellings, e.spellingIDs[text] = append(e.spellings, spelling{text: text}), id
		e.longestSpelling = max(e.longestSpelling, len(text))
	}
	s := &e.spellings[id]
	for _, atom := range s.atoms {
		if e.constants[atom+traitsWord]&e.levelBits == level {
			return atom
		}
	}
	atom := term(len(e.constants))
	e.constants = append(e.constants, shapeID(len(e.shapes)), level, id)
	e.shapes, s.atoms = append(e.shapes, shape{}), append(s.atoms, atom)
	return atom
}

func (e *Engine) addListShape(head term, length int) shapeID {
	id := e.shapeOf(e.constants[head], length)
	if id == otherList+shapeID(length) {
		id = shapeID(len(e.shapes))
		e.shapes = append(e.shapes, shape{parts: uint32(length)})
		heads := &e.shapes[e.constants[head]].heads
		*heads = append(*heads, id)
	}
	return id
}

// markPending gives each shape and constant the bits of the rules that may match it.
func (e *Engine) markPending() {
	var ofAnyList traits
	for _, r := range e.readsAnything {
		e.levelOf(r.read.level).pending |= r.pending
		if !r.read.atomic {
			ofAnyList |= r.pending
		}
	}
	for id := range e.shapes {
		s := &e.shapes[id]
		for _, r := range s.readers {
			s.pending |= r.pending
		}
		if s.parts > 0 && shapeID(id) != cell {
			s.pending |= e.shapes[otherList+s.parts].pending
		}
		e.sizes = append(e.sizes, headerWords+s.parts)
	}
	e.sizes[otherAtom]++
	for _, s := range e.spellings {
		for _, atom := range s.atoms {
			has := &e.constants[atom+traitsWord]
			*has |= e.shapes[e.constants[atom]].pending | e.levelOf(*has).pending
		}
	}
	for id := range e.shapes {
		e.shapes[id].pending |= ofAnyList
	}
}
