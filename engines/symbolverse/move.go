package symbolverse

import "slices"

// anyLevel, as the level to move to, leaves each atom where it is.
const anyLevel = ^traits(0)

// A task is a term that is to be moved to a level.
type task struct {
	term  term
	level traits
	// opened means that its parts have been moved already.
	opened bool
}

// move returns a term with its atoms at a level, and with the solution put in for the unknowns that have one.
func (m *machine) move(t term, level traits) term {
	if m.staysPut(t, level) {
		return t
	}
	if m.isAtom(t) && !m.fits(t, level) {
		return m.atomOf(m.heap[t+textWord], level)
	}
	// To remember each copy is slow, and only pays once more terms have been visited than the heap can hold apart.
	copies, patience := m.solution.copies, m.top/headerWords
	tasks, done, start := append(m.tasks[:0], task{term: t, level: level}), m.scratch, len(m.scratch)
	for len(tasks) > 0 {
		next := tasks[len(tasks)-1]
		tasks = tasks[:len(tasks)-1]
		t, level := next.term, next.level
		switch {
		case next.opened:
			first := len(done) - len(m.parts(t))
			done = append(done[:first], m.withParts(t, done[first:]))
			patience--
			if patience == 0 && copies == nil {
				copies = map[task]term{}
			}
			if copies != nil {
				copies[task{term: t, level: level}] = done[first]
			}
			m.work(1)
		case m.staysPut(t, level) || m.isAtom(t) && m.fits(t, level):
			done = append(done, t)
		case m.isAtom(t):
			done = append(done, m.atomOf(m.heap[t+textWord], level))
		case copies != nil && copies[next] != 0:
			done = append(done, copies[next])
		default:
			if solved := m.resolve(t); solved != t {
				if level == anyLevel {
					level = m.level(t)
				}
				tasks = append(tasks, task{term: solved, level: level})
				continue
			}
			tasks = append(tasks, task{t, level, true})
			for parts, i := m.parts(t), len(m.parts(t))-1; i >= 0; i-- {
				tasks = append(tasks, task{term: parts[i], level: level})
			}
		}
	}
	m.tasks, m.scratch = tasks, done[:start]
	return done[start]
}

func (m *machine) staysPut(t term, level traits) bool {
	return m.fits(t, level) && (m.traits(t)&holdsUnknown == 0 || len(m.solution.terms) == 0)
}

// withParts returns a list or a cell like t, with the given parts.
func (m *machine) withParts(t term, parts []term) term {
	switch {
	case slices.Equal(m.parts(t), parts):
		return t
	case m.heap[t] == cell:
		return m.node(cell, parts...)
	}
	return m.node(m.listShape(parts), parts...)
}
