package symbolverse

import model "github.com/symls/symls/internal/model/symbolverse"

// A sight is the rules that the writers of one scope can see.
type sight struct {
	// scope is nil for the input.
	scope *model.Scope
	// pending has the bits of those rules.
	pending traits
	// trees has the matching tree for each shape that has come up.
	trees caseTable
}

func (s *sight) sees(r *rule) bool { return s.scope.Sees(r.source) }

func (m *machine) sight(writer int32) *sight {
	if s := m.sights[writer+1]; s != nil {
		return s
	}
	return m.findSight(writer)
}

func (m *machine) findSight(writer int32) *sight {
	var scope *model.Scope
	if writer != noWriter {
		scope = m.rules[writer].source.Scope
	}
	s := m.scopeSights[scope]
	if s == nil {
		s = &sight{scope: scope, pending: pendingForAll, trees: make(caseTable, 16)}
		for audience, bit := range m.audiences {
			if scope == nil || audience.Holds(scope) || scope.Holds(audience) {
				s.pending |= bit
			}
		}
		m.work(len(m.audiences))
		m.scopeSights[scope] = s
	}
	m.sights[writer+1] = s
	return s
}

// pendingBit returns the bit for the rules that a scope keeps to itself. If there are more such scopes than bits, some
// share one, which costs only a needless second look at a term.
func (e *Engine) pendingBit(audience *model.Scope) traits {
	if audience.Parent == nil {
		return pendingForAll
	}
	if e.audiences[audience] == 0 {
		first := fixedTraits + 2*e.levelWidth
		e.audiences[audience] = 1 << (first + len(e.audiences)%(32-first))
	}
	return e.audiences[audience]
}
