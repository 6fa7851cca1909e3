package symbolverse

import (
	model "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
)

// A rule is one of the model, in the terms of the engine.
type rule struct {
	source      *model.Rule
	index       int32
	place       source.Location
	read, write *pattern
	// variables are in the order of their slots. The first bound of them are those of the READ.
	variables []variable
	bound     int32
	// pending is the bit of a term that this rule may match.
	pending traits
	// compiles means that the WRITE makes no unknown and no chain.
	compiles bool
	// sharedCount is the number of different subterms that the WRITE has more than once.
	sharedCount int32
}

type variable struct {
	name string
	// level is that of all its occurrences in the READ, if they agree.
	level traits
}

// A pattern is a constant, a variable or a list.
type pattern struct {
	atom     term
	elements []*pattern
	// shape is set in a READ, except for a variable.
	shape shapeID
	// level is the sum of the levels of all the atoms in it.
	level traits
	// slot is -1 except for a variable.
	slot   int32
	atomic bool
	// original is set in a WRITE, on each of several equal subterms. It is the first of them, and has the sharedIndex.
	original    *pattern
	sharedIndex int32
}

func (p *pattern) isVariable() bool { return p.slot >= 0 }

func (e *Engine) addRule(source *model.Rule) {
	r := &rule{
		source:   source,
		index:    int32(source.Index),
		place:    source.Form.Location(),
		pending:  e.pendingBit(source.Audience),
		compiles: true,
	}
	t := translator{Engine: e, rule: r, slots: make([]int32, len(source.Variables)), reading: true}
	r.read = t.pattern(source.Read)
	r.bound, t.reading = int32(len(r.variables)), false
	r.write = t.pattern(source.Write)

	e.rules = append(e.rules, r)
	if r.read.isVariable() {
		e.readsAnything = append(e.readsAnything, r)
	} else {
		e.shapes[r.read.shape].readers = append(e.shapes[r.read.shape].readers, r)
	}
	// Above a rule's own slots there must be room for the variables of the next.
	e.largestFrame = max(e.largestFrame, 2*(len(r.variables)+slotsFor(r.write)))
}

// slotsFor returns how many finished parts wait on the stack, at most, while a pattern is built.
func slotsFor(p *pattern) int {
	slots := 1
	for i, element := range p.elements {
		slots = max(slots, i+slotsFor(element))
	}
	return slots
}

// A translator turns the patterns of one rule into the engine's.
type translator struct {
	*Engine
	rule *rule
	// slots has, for each variable of the model that has been seen, one more than its slot.
	slots   []int32
	reading bool
}

func (t *translator) pattern(source *model.Pattern) *pattern {
	p := &pattern{slot: -1}
	switch source.Kind {
	case model.ConstantPattern:
		p.level, _ = t.levelAt(source.Level)
		p.atom = t.constant(t.program.Texts[source.Text], p.level)
		p.shape = t.constants[p.atom]
		t.rule.compiles = t.rule.compiles && t.constants[p.atom+traitsWord]&holdsUnknown == 0
	case model.VariablePattern:
		p.level, _ = t.levelAt(source.Level)
		p.slot, p.atomic = t.slot(source.Slot, p.level), t.rule.source.Variables[source.Slot].AtomOnly
	case model.ListPattern:
		p.elements = make([]*pattern, len(source.Elements))
		for i := range p.elements {
			p.elements[i] = t.pattern(&source.Elements[i])
			p.level |= p.elements[i].level
		}
		t.rule.compiles = t.rule.compiles && len(p.elements) <= t.longestFlat
		p.shape = otherList + shapeID(len(p.elements))
		if t.reading && source.Head() != nil {
			p.shape = t.addListShape(p.elements[0].atom, len(p.elements))
		}
	}
	return p
}

func (t *translator) slot(declared int32, level traits) int32 {
	r := t.rule
	if t.slots[declared] == 0 {
		r.variables = append(r.variables, variable{r.source.Variables[declared].Name, level})
		t.slots[declared] = int32(len(r.variables))
		r.compiles = r.compiles && t.reading
	}
	slot := t.slots[declared] - 1
	if t.reading && r.variables[slot].level != level {
		r.variables[slot].level = 0
	}
	return slot
}
