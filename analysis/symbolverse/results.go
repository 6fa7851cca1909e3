package symbolverse

import sv "github.com/symls/symls/internal/model/symbolverse"

// A result is a written term that no rule takes further, and that gives its level to the value of some call.
type result struct {
	site
	level int32
	// isCarried means that a variable supplies the term or its head, so that rules may take it further after all.
	isCarried bool
}

// resultsOf follows a written term through the rules that take over from one another, and returns where they end. A
// list counts as being at the level of its first element that has one. In a very large program it returns only some.
func (v *values) resultsOf(written site) []result {
	search := resultSearch{values: v}
	search.visit(written)
	return search.found
}

type resultSearch struct {
	*values
	seen  map[*sv.Rule]bool
	found []result
}

func (s *resultSearch) visit(written site) {
	takers := s.takers[written.Pattern]
	_, isNamed := shapeOf(written.Pattern)
	if isNamed && s.mayHaveRules(written) {
		for _, rule := range takers {
			if _, named := shapeOf(rule.Read); named && len(s.seen) < s.Limit() && firstTime(&s.seen, rule) {
				s.visit(site{rule.Write, rule})
			}
		}
		return
	}
	switch first := firstLevelled(written.Pattern); {
	case isVariable(written.Pattern) && written.rule.Variables[written.Slot].Free():
	case written.Kind != sv.ListPattern:
		s.found = append(s.found, result{written, written.Level, written.isMoved() || len(takers) > 0})
	case first == len(written.Elements):
	case s.isPlainAtom(written.element(first)) && first == 0:
		s.found = append(s.found, result{written, written.Elements[0].Level, !isNamed || len(takers) > 0})
	default:
		s.visitElements(written, first)
	}
}

// mayHaveRules allows for the rules that rulesFor leaves out when very many have the same head.
func (v *values) mayHaveRules(written site) bool {
	key, _ := v.functionOf(written.Pattern)
	return len(v.functions[key]) > v.Limit() || len(v.rulesFor(written)) > 0
}

// visitElements visits the element of a list that gives it its level: a plain atom if there is one, as that is surest.
func (s *resultSearch) visitElements(list site, first int) {
	for i := first; i < len(list.Elements); i++ {
		if element := list.element(i); s.isPlainAtom(element) {
			s.found = append(s.found, result{list, element.Level, true})
			return
		}
	}
	before := len(s.found)
	for i := first; i < len(list.Elements) && len(s.found) == before; i++ {
		s.visit(list.element(i))
	}
}

// isPlainAtom reports whether a written term is a variable, or a constant that no rule rewrites.
func (v *values) isPlainAtom(written site) bool {
	return written.Kind != sv.ListPattern && len(v.takers[written.Pattern]) == 0
}

// firstLevelled returns the index of a list's first element whose level matters. That of a built-in's name does not.
func firstLevelled(list *sv.Pattern) int {
	if isBuiltinCall(list) {
		return 1
	}
	return 0
}
