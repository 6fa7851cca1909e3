package symlah

import (
	"slices"
	"strconv"

	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/spelling"
)

func (m *machine) perform(s *symlah.Statement) {
	f := m.frame
	switch s.Op {
	case symlah.Assign:
		m.assign(s)
	case symlah.Discard, symlah.Persist, symlah.Unique, symlah.Output:
		for i := range s.Arguments {
			m.performOn(s.Op, &s.Arguments[i])
		}
	case symlah.Associate, symlah.Dissociate:
		m.relate(s)
	case symlah.Deref:
		if p := m.parsePointer(m.first(&s.Arguments[0])); s.Label != nil {
			m.flowCell(m.variable(&s.Label[0].Name), false).pointer, m.effect.pointer = p, p
		}
	case symlah.CallIf:
		if target := m.chosen(s); target != nil {
			m.jump(target)
		}
	case symlah.Return:
		if f.resume > 0 {
			f.next, f.resume, m.effect.jumped = f.resume, 0, true
		}
	case symlah.Exit:
		if len(s.Arguments) == 0 || m.first(&s.Arguments[0]) != "" {
			f.next, m.effect.jumped = len(f.body.Statements), true
		}
	case symlah.LinkIf:
		if target := m.chosen(s); target != nil {
			m.effect.call.callee = m.callee(target)
		}
	case symlah.ForEach, symlah.For:
		m.iterate(s)
	default:
		m.compute(s)
		if s.Label != nil {
			m.deliver(s)
		}
	}
}

func (m *machine) performOn(op symlah.Op, a *symlah.Argument) {
	switch op {
	case symlah.Discard:
		m.discard(m.resolve(a.Reference))
	case symlah.Persist:
		m.persist(m.variable(&a.Reference[0].Name))
	case symlah.Unique:
		m.makeUnique(m.variable(&a.Reference[0].Name))
	case symlah.Output:
		m.addOutput(a)
	}
}

// compute leaves a statement's results in m.results.
func (m *machine) compute(s *symlah.Statement) {
	m.results = m.results[:0]
	switch s.Op {
	case symlah.Add, symlah.Subtract, symlah.Multiply, symlah.Divide, symlah.Mod, symlah.SquareRoot:
		m.arithmetic(s)
	case symlah.Not, symlah.And, symlah.Or:
		m.logic(s)
	case symlah.Equal, symlah.Greater, symlah.Less, symlah.GreaterOrEqual, symlah.LessOrEqual:
		m.comparison(s)
	case symlah.Count:
		count := 1
		if a := &s.Arguments[0]; a.Literal == nil {
			count = m.length(m.resolve(a.Reference))
		}
		m.give(strconv.Itoa(count))
	case symlah.Match:
		m.match(s)
	case symlah.Substitute:
		m.substitute(s)
	case symlah.Split:
		m.split(m.first(&s.Arguments[0]), m.pattern(&s.Arguments[1]))
	case symlah.Last:
		m.results = append(m.results, m.groups...)
	case symlah.Relations:
		m.relations(m.resolve(s.Arguments[0].Reference))
	case symlah.Now:
		m.give(m.options.Now.Format("15:04:05 02/01/06"))
	case symlah.Whence:
		m.give(strconv.FormatInt(m.options.Now.Unix(), 10))
	}
}

func (m *machine) give(result string) {
	m.allocate(stringCost + len(result))
	m.results = append(m.results, result)
}

// deliver writes the results to the statement's label.
func (m *machine) deliver(s *symlah.Statement) {
	target := m.resolvePart(&s.Label[0])
	l := &m.flowCell(target.variable, !target.whole || s.Counter > 0).list
	m.effect.changed = target
	switch {
	case !target.whole:
		m.setPlaces(l, target, m.results)
	case s.Counter > 0:
		f := m.frame
		if len(f.written) == 0 {
			m.allocate(f.body.Counters * intCost)
			f.written = append(f.written, make([]int, f.body.Counters)...)
		}
		// Earlier results that were discarded leave no gap.
		start := min(f.written[s.Counter-1], l.len())
		for i, result := range m.results {
			m.set(l, start+i+1, result)
		}
		f.written[s.Counter-1] = start + len(m.results)
	default:
		copy(m.extend(l, len(m.results)), m.results)
	}
}

// setPlaces writes a value to each of the target's places, and an empty one once they run out.
func (m *machine) setPlaces(l *list, target selection, values []string) {
	for i, place := range target.places {
		if place == nowhere {
			m.fail("the index goes past the places of %s that the pointer stands for", target.name)
		}
		m.set(l, place, valueAt(values, i))
	}
}

func valueAt(values []string, index int) string {
	if index < len(values) {
		return values[index]
	}
	return ""
}

func (m *machine) assign(s *symlah.Statement) {
	m.results = m.results[:0]
	for i := 1; i < len(s.Arguments); i++ {
		values := m.values(&s.Arguments[i])
		m.allocate(len(values) * stringCost)
		m.results = append(m.results, values...)
	}
	target := m.resolve(s.Arguments[0].Reference)
	if !target.whole && len(target.places) != len(m.results) {
		m.fail("%s names %s, but gets %s; the counts must be equal", s.Arguments[0].Node.Brief(),
			spelling.Count(len(target.places), "place"), spelling.Count(len(m.results), "value"))
	}
	l := &m.storedCell(target.variable).list
	m.effect.changed = target
	if target.whole {
		copy(m.extend(l, len(m.results)), m.results)
	} else {
		m.setPlaces(l, target, m.results)
	}
}

func (m *machine) discard(target selection) {
	v := target.variable
	l := &m.storedCell(v).list
	m.effect.changed = selection{variable: v, name: target.name, whole: true}
	var gone []int
	if target.whole {
		l.clear()
	} else {
		gone = slices.DeleteFunc(m.sorted(target.places),
			func(place int) bool { return place == nowhere || place > l.len() })
		if len(gone) == 0 {
			return
		}
		m.remove(l, gone)
	}
	// The links are those of the stored variable, whose values a unique one leaves where they are.
	if !v.isUniqueIn(m.frame) {
		m.closeGaps(v, gone)
	}
}

// sorted returns a copy of places in order, each once.
func (m *machine) sorted(places []int) []int {
	m.allocate(len(places) * intCost)
	places = slices.Clone(places)
	slices.Sort(places)
	return slices.Compact(places)
}
