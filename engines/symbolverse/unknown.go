package symbolverse

import (
	"strconv"
	"strings"

	model "github.com/symls/symls/internal/model/symbolverse"
)

func (m *machine) newUnknown(variable string, level traits) term {
	name := variable + "[" + strconv.Itoa(m.generation) + "]"
	m.solution.fresh = append(m.solution.fresh, name)
	return m.list(m.atom(model.FreeVariableHead, level), m.atom(name, level))
}

// unknownName returns the Name[n] of an unknown, or "" for any other term.
func (m *machine) unknownName(t term) string {
	if m.traits(t)&holdsUnknown == 0 || m.heap[t] == cell || len(m.parts(t)) != 2 {
		return ""
	}
	head, name := m.parts(t)[0], m.parts(t)[1]
	if m.traits(head)&(holdsUnknown|isList) != holdsUnknown || !m.isAtom(name) || m.level(head) != m.level(name) {
		return ""
	}
	if _, ok := generationOf(m.text(name)); !ok {
		return ""
	}
	return m.text(name)
}

// hasUnknownHead reports whether t is a list that, for all its shape says, any READ of its length could match.
func (m *machine) hasUnknownHead(t term) bool {
	return m.traits(t)&holdsUnknown != 0 && m.heap[t] != cell && len(m.parts(t)) > 0 &&
		m.unknownName(m.parts(t)[0]) != ""
}

// generationOf returns the n of Name[n].
func generationOf(name string) (int, bool) {
	open := strings.LastIndexByte(name, '[')
	if open < 1 || !strings.HasSuffix(name, "]") {
		return 0, false
	}
	n, err := strconv.ParseUint(name[open+1:len(name)-1], 10, 62)
	return int(n), err == nil
}
