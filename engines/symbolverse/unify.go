package symbolverse

// An unknown is a term (FREEVAR Name[n]), and is the same unknown at whatever level it stands. A term that holds one is
// matched rule by rule, without the tree. Levels are checked where the READ meets the term, and play no part in the
// unification that follows. If the rule fires, the solution is put into every term on the stack, which between them
// are the whole term.

import (
	"slices"

	model "github.com/symls/symls/internal/model/symbolverse"
)

// A solution is what the match under way has found out about unknowns.
type solution struct {
	terms map[string]term
	// solved has the keys of terms, in order, and fresh the names of the unknowns that the match has made.
	solved, fresh []string
	// copies keeps shared parts shared while the solution is put in.
	copies map[task]term
}

func (s *solution) isFresh(name string) bool { return slices.Contains(s.fresh, name) }

// solve returns the first rule in sight that unifies with t, and leaves its variables' terms above the stack. If there
// is none, it returns the pending bits of the rules out of sight that might.
func (m *machine) solve(s *sight, tree *node, t term) (r *rule, hidden traits) {
	if !m.hasUnknownHead(t) {
		for _, row := range tree.rows {
			if m.tryRule(row.rule, t) {
				return row.rule, 0
			}
		}
		return nil, tree.hidden
	}
	for _, r := range m.rules {
		if !s.sees(r) {
			hidden |= r.pending
		} else if m.tryRule(r, t) {
			return r, 0
		}
	}
	return nil, hidden
}

func (m *machine) tryRule(r *rule, t term) bool {
	m.work(1)
	bindings := m.stack[m.height : m.height+len(r.variables)]
	clear(bindings)
	var ok bool
	if r.read.isVariable() {
		bindings[0], ok = t, m.traits(t)&m.refusedBy(r.read) == 0
	} else {
		ok = m.meetParts(r, r.read, t, bindings)
	}
	if !ok {
		m.solution = solution{}
	} else if len(m.solution.terms) > 0 {
		m.solution.copies = map[task]term{}
	}
	return ok
}

// meet unifies a part of a READ with a term.
func (m *machine) meet(r *rule, p *pattern, t term, bindings []term) bool {
	switch {
	case !p.isVariable() && m.unknownName(t) == "":
		return m.meetParts(r, p, t, bindings)
	case !p.isVariable():
		return p.level&^m.level(t) == 0 && m.unify(t, m.instantiate(r, p, bindings))
	case !m.fits(t, p.level):
		return false
	case bindings[p.slot] != 0:
		return m.unify(bindings[p.slot], t)
	case p.atomic && !m.isAtom(t):
		bindings[p.slot] = m.newUnknown(r.variables[p.slot].name, p.level)
		return m.unify(bindings[p.slot], t)
	}
	bindings[p.slot] = t
	return true
}

func (m *machine) meetParts(r *rule, p *pattern, t term, bindings []term) bool {
	if p.atom != 0 || m.isAtom(t) {
		return p.atom == t
	}
	if m.heap[t] == cell || len(m.parts(t)) != len(p.elements) {
		return false
	}
	for i, element := range p.elements {
		if !m.meet(r, element, m.parts(t)[i], bindings) {
			return false
		}
	}
	return true
}

// unify reports whether two terms are equal but for their levels, and solves what unknowns it must to make them so.
func (m *machine) unify(a, b term) bool {
	if a == b {
		return true
	}
	// As in move, pairs are remembered only once it is certain that parts are shared.
	var seen map[[2]term]bool
	patience := m.top / headerWords
	m.pairs = append(m.pairs[:0], [2]term{a, b})
	for len(m.pairs) > 0 {
		pair := m.pairs[len(m.pairs)-1]
		m.pairs = m.pairs[:len(m.pairs)-1]
		a, b := m.resolve(pair[0]), m.resolve(pair[1])
		switch {
		case a == b || seen != nil && seen[pair]:
		case (m.traits(a)|m.traits(b))&holdsUnknown != 0 && (m.unknownName(a) != "" || m.unknownName(b) != ""):
			if !m.solveEither(a, b) {
				return false
			}
		case m.isAtom(a) || m.isAtom(b):
			if m.isAtom(a) != m.isAtom(b) || m.text(a) != m.text(b) {
				return false
			}
		case (m.heap[a] == cell) != (m.heap[b] == cell) || len(m.parts(a)) != len(m.parts(b)):
			return false
		default:
			for i, part := range slices.Backward(m.parts(a)) {
				m.pairs = append(m.pairs, [2]term{part, m.parts(b)[i]})
			}
			patience--
			if patience == 0 {
				seen = map[[2]term]bool{}
			}
			if seen != nil {
				seen[pair] = true
				m.hold(len(seen) * mapEntryBytes)
			}
			m.work(1)
		}
	}
	return true
}

const mapEntryBytes = 32

// solveEither makes one of two terms, of which at least one is an unknown, stand for the other. Of two unknowns, the
// one that stays is the one that is only an atom, or else the one from before this match, or else the second.
func (m *machine) solveEither(a, b term) bool {
	name, other := m.unknownName(a), m.unknownName(b)
	if name == other {
		return true
	}
	swap := name == ""
	if name != "" && other != "" {
		swap = m.solution.isFresh(other) && !m.solution.isFresh(name)
		if model.IsCapitalised(name) != model.IsCapitalised(other) {
			swap = model.IsCapitalised(other)
		}
	}
	if swap {
		name, other, b = other, name, a
	}
	if other == "" && (!model.IsCapitalised(name) && !m.isAtom(b) || m.occurs(name, b)) {
		return false
	}
	if m.solution.terms == nil {
		m.solution.terms = map[string]term{}
	}
	m.solution.terms[name], m.solution.solved = b, append(m.solution.solved, name)
	return true
}

func (m *machine) occurs(name string, t term) bool {
	seen := map[term]bool{}
	for todo := []term{t}; len(todo) > 0; {
		t, todo = m.resolve(todo[len(todo)-1]), todo[:len(todo)-1]
		if m.traits(t)&holdsUnknown == 0 || seen[t] {
			continue
		}
		if m.unknownName(t) == name {
			return true
		}
		seen[t], todo = true, append(todo, m.parts(t)...)
		m.work(1)
	}
	return false
}

// resolve returns what a term stands for: itself, unless it is an unknown that has been solved.
func (m *machine) resolve(t term) term {
	for len(m.solution.terms) > 0 {
		solved := m.solution.terms[m.unknownName(t)]
		if solved == 0 {
			break
		}
		t = solved
	}
	return t
}

func (m *machine) applySolution() {
	if slices.ContainsFunc(m.solution.fresh, func(name string) bool { return m.solution.terms[name] == 0 }) {
		m.generation++
	}
	if slices.ContainsFunc(m.solution.solved, func(name string) bool { return !m.solution.isFresh(name) }) {
		m.work(m.height)
		for i, t := range m.stack[:m.height] {
			m.stack[i] = m.move(t, anyLevel)
		}
	}
	m.solution = solution{}
}
