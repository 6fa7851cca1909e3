package symbolverse_test

// The literal engine does what docs/symbolverse.md says in the plainest way: it copies, recurses and tries every rule.

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	model "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/syntax"
)

type value struct {
	isList   bool
	elements []value
	text     string
	level    int
}

func atom(text string, level int) value { return value{text: text, level: level} }
func list(elements ...value) value      { return value{isList: true, elements: elements} }

func (v value) String() string {
	if !v.isList {
		return syntax.SlashWithEscapes.SpellAtom(v.text) + strings.Repeat(`\`, v.level)
	}
	var parts []string
	for _, element := range v.elements {
		parts = append(parts, element.String())
	}
	return "(" + strings.Join(parts, " ") + ")"
}

func (v value) mapped(f func(value) value) value {
	result := list()
	for _, element := range v.elements {
		result.elements = append(result.elements, f(element))
	}
	return result
}

func (v value) isAt(level int) bool {
	if !v.isList {
		return v.level == level
	}
	return !slices.ContainsFunc(v.elements, func(e value) bool { return !e.isAt(level) })
}

func (v value) movedTo(level int) value {
	if !v.isList {
		return atom(v.text, level)
	}
	return v.mapped(func(e value) value { return e.movedTo(level) })
}

var unknownName = regexp.MustCompile(`^.+\[(\d+)\]$`)

func (v value) unknown() string {
	if e := v.elements; len(e) == 2 && e[0].text == "FREEVAR" && unknownName.MatchString(e[1].text) &&
		e[0].level == e[1].level {
		return e[1].text
	}
	return ""
}

func (v value) mentions(name string) bool {
	return v.unknown() == name || slices.ContainsFunc(v.elements, func(e value) bool { return e.mentions(name) })
}

type literal struct {
	program *model.Program
	// open holds the elements of the lists around the term that is being rewritten.
	open              [][]value
	steps, generation int
	maxSteps, effort  int
	// What the run came across, to show that the random programs reach it.
	solutions, builtins, unseen, stepsSaved int
	// shares means that equal subterms of a WRITE are rewritten once, until a step has made or solved an unknown.
	shares, hasUnknowns bool
}

type (
	outOfSteps struct{}
	tooLarge   struct{}
)

func (l *literal) spend() {
	l.effort--
	if l.effort < 0 {
		panic(tooLarge{})
	}
}

func (l *literal) read(node syntax.Node) value {
	if node.IsLeaf() {
		return atom(node.Text(), 0)
	}
	v := list()
	for _, child := range node.Children(0) {
		v.elements = append(v.elements, l.read(child))
	}
	if name := v.unknown(); name != "" {
		n, _ := strconv.Atoi(unknownName.FindStringSubmatch(name)[1])
		l.generation = max(l.generation, n+1)
	}
	return v
}

// A written is a part of a WRITE, with the outcomes so far of that WRITE's parts. The zero value is any other term.
type written struct {
	pattern  *model.Pattern
	outcomes map[string]outcome
}

type outcome struct {
	normal value
	steps  int
}

func (w written) element(i int) written {
	if w.pattern == nil || w.pattern.Kind != model.ListPattern || i >= len(w.pattern.Elements) {
		return written{}
	}
	return written{&w.pattern.Elements[i], w.outcomes}
}

func (l *literal) normalOnce(v value, writer *model.Rule, w written) value {
	if w.pattern == nil || !l.shares || l.hasUnknowns {
		return l.normal(v, writer, written{})
	}
	var key strings.Builder
	for p := range w.pattern.Walk() {
		fmt.Fprintln(&key, p.Kind, p.Text, p.Level, len(p.Elements))
	}
	if earlier, ok := w.outcomes[key.String()]; ok {
		l.stepsSaved += earlier.steps
		return earlier.normal
	}
	before := l.steps
	normal := l.normal(v, writer, w)
	w.outcomes[key.String()] = outcome{normal, l.steps - before}
	return normal
}

func (l *literal) normal(v value, writer *model.Rule, w written) value {
	l.spend()
	if v.isList {
		elements := slices.Clone(v.elements)
		l.open = append(l.open, elements)
		for i := range elements {
			elements[i] = l.normalOnce(elements[i], writer, w.element(i))
		}
		v, l.open = list(elements...), l.open[:len(l.open)-1]
	}
	for _, rule := range l.program.Rules {
		m := attempt{literal: l, rule: rule, bound: map[int32]value{}, solved: map[string]value{}}
		if !m.meet(rule.Read, v, true) {
			continue
		}
		if sees(writer, rule) {
			return l.normal(m.fire(), rule, written{rule.Write, map[string]outcome{}})
		}
		l.unseen++
	}
	if result, applies := applyBuiltin(v); applies && writer != nil {
		l.builtins++
		return l.normal(result, writer, written{})
	}
	return v
}

func sees(writer, rule *model.Rule) bool {
	if writer == nil {
		return true
	}
	common := writer.Scope
	for !common.Holds(rule.Scope) {
		common = common.Parent
	}
	if common == writer.Scope || common == rule.Scope {
		return true
	}
	return !slices.ContainsFunc(slices.Collect(rule.Read.Atoms()),
		func(p *model.Pattern) bool { return int(p.Level) > common.Level })
}

func applyBuiltin(v value) (value, bool) {
	if len(v.elements) < 2 {
		return v, false
	}
	a, b := v.elements[1], v.elements[len(v.elements)-1]
	switch call := fmt.Sprint(v.elements[0].text, "/", len(v.elements)-1); {
	case (call == "CONSA/2" || call == "PREPENDA/2") && !a.isList && !b.isList && a.level == b.level:
		return atom(a.text+b.text, a.level), true
	case call == "HEADA/1" && a.text != "":
		return atom(string([]rune(a.text)[:1]), a.level), true
	case call == "TAILA/1" && a.text != "":
		return atom(string([]rune(a.text)[1:]), a.level), true
	case (call == "CONSL/2" || call == "PREPENDL/2") && b.isList:
		return list(append([]value{a}, b.elements...)...), true
	case call == "PREPENDL/2":
		return list(a, b), true
	case call == "HEADL/1" && len(a.elements) > 0:
		return a.elements[0], true
	case call == "TAILL/1" && len(a.elements) > 0:
		return list(a.elements[1:]...), true
	}
	return v, false
}

// An attempt is the match of one rule.
type attempt struct {
	*literal
	rule   *model.Rule
	bound  map[int32]value
	solved map[string]value
	fresh  []string
}

func (m *attempt) meet(p *model.Pattern, v value, top bool) bool {
	switch {
	case p.Kind == model.VariablePattern:
		if !v.isAt(int(p.Level)) {
			return false
		}
		_, isBound := m.bound[p.Slot]
		if !isBound && (!m.rule.Variables[p.Slot].AtomOnly || !v.isList) {
			m.bound[p.Slot] = v
			return true
		}
		return !top && m.unify(m.fill(p), v)
	case !top && v.unknown() != "":
		for a := range p.Atoms() {
			if !v.isAt(int(a.Level)) {
				return false
			}
		}
		return m.unify(v, m.fill(p))
	case p.Kind == model.ConstantPattern:
		return !v.isList && v.text == m.program.Texts[p.Text] && v.level == int(p.Level)
	case !v.isList || len(v.elements) != len(p.Elements):
		return false
	}
	for i := range p.Elements {
		if !m.meet(&p.Elements[i], v.elements[i], false) {
			return false
		}
	}
	return true
}

func (m *attempt) unify(a, b value) bool {
	a, b = m.substitute(a), m.substitute(b)
	// rank is how ready a term is to be replaced by the other.
	rank := func(v value) (rank int) {
		if name := v.unknown(); name != "" {
			rank = 1
			if slices.Contains(m.fresh, name) {
				rank++
			}
			if model.IsCapitalised(name) {
				rank += 2
			}
		}
		return rank
	}
	if rank(b) > rank(a) {
		a, b = b, a
	}
	switch name := a.unknown(); {
	case name != "" && name == b.unknown():
		return true
	case name != "":
		m.solved[name] = b
		return !b.mentions(name) && (model.IsCapitalised(name) || !b.isList || b.unknown() != "")
	case a.isList != b.isList || a.text != b.text:
		return false
	}
	return slices.EqualFunc(a.elements, b.elements, m.unify)
}

func (m *attempt) substitute(v value) value {
	m.spend()
	if solved, ok := m.solved[v.unknown()]; ok {
		return m.substitute(solved.movedTo(v.elements[0].level))
	} else if v.isList {
		return v.mapped(m.substitute)
	}
	return v
}

func (m *attempt) fill(p *model.Pattern) value {
	switch p.Kind {
	case model.ConstantPattern:
		return atom(m.program.Texts[p.Text], int(p.Level))
	case model.VariablePattern:
		if _, isBound := m.bound[p.Slot]; !isBound {
			name := fmt.Sprintf("%s[%d]", m.rule.Variables[p.Slot].Name, m.generation)
			m.bound[p.Slot], m.fresh = list(atom("FREEVAR", 0), atom(name, 0)), append(m.fresh, name)
		}
		return m.bound[p.Slot].movedTo(int(p.Level))
	}
	filled := list()
	for i := range p.Elements {
		filled.elements = append(filled.elements, m.fill(&p.Elements[i]))
	}
	return filled
}

func (m *attempt) fire() value {
	if m.steps == m.maxSteps {
		panic(outOfSteps{})
	}
	m.steps++
	result := m.substitute(m.fill(m.rule.Write))
	m.hasUnknowns = m.hasUnknowns || len(m.solved) > 0 || len(m.fresh) > 0
	if len(m.solved) > 0 {
		m.solutions++
		for _, elements := range m.open {
			for i := range elements {
				elements[i] = m.substitute(elements[i])
			}
		}
	}
	solved := slices.Collect(maps.Keys(m.solved))
	if slices.ContainsFunc(m.fresh, func(name string) bool { return !slices.Contains(solved, name) }) {
		m.generation++
	}
	return result
}
