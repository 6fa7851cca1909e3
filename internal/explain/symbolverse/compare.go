package symbolverse

import (
	"fmt"
	"slices"

	model "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
)

// A miss is a rule with all the ways in which its READ differs from a term, in the order of the text.
type miss struct {
	rule        *model.Rule
	differences []difference
}

type difference struct {
	kind    differenceKind
	pattern *model.Pattern
	term    term
	// path has the indexes that lead from the whole READ to the pattern.
	path []int
	// earlier is what a repeated variable took first.
	earlier term
}

// The kinds of difference, from the likeliest mistake to the least.
type differenceKind int

const (
	otherLevel differenceKind = iota + 1
	onlyAtoms
	undeclared
	misspelt
	unequal
	otherLength
	otherTerm
)

// distance is lower the nearer the rule came to matching. One mistake can put many atoms at the wrong level.
func (m miss) distance() (sum int) {
	for _, d := range m.differences {
		if d.kind == otherLevel {
			sum++
		} else {
			sum += 100 * int(d.kind)
		}
	}
	return sum
}

// isTypo reports whether the rule was plainly meant for the term.
func (m miss) isTypo() bool {
	return !slices.ContainsFunc(m.differences, func(d difference) bool { return d.kind > misspelt })
}

// isTypoInAtom reports whether the rule was plainly meant for the term, and first differs from it in an atom.
func (m miss) isTypoInAtom() bool {
	return m.isTypo() && len(m.differences) > 0 && m.differences[0].term.IsAtom()
}

// matchesEverywhere reports whether the rule matches the term, and is in sight of every other rule.
func (m miss) matchesEverywhere() bool {
	return len(m.differences) == 0 && m.rule.Audience.Parent == nil
}

// maxDifferences is where a comparison gives up, since each difference takes memory in proportion to its depth.
const maxDifferences = 100

type comparison struct {
	miss
	program *model.Program
	bound   map[int32]term
}

func (e *explainer) compare(rule *model.Rule, t term) miss {
	c := comparison{miss{rule: rule}, e.program, map[int32]term{}}
	c.compare(rule.Read, t, nil)
	return c.miss
}

func (c *comparison) compare(p *model.Pattern, t term, path []int) {
	if len(c.differences) > maxDifferences {
		return
	}
	differ := func(kind differenceKind) {
		if len(c.differences) == maxDifferences {
			kind = otherTerm
		}
		c.differences = append(c.differences, difference{kind, p, t, slices.Clone(path), c.bound[p.Slot]})
	}
	switch p.Kind {
	case model.VariablePattern:
		earlier, repeated := c.bound[p.Slot]
		switch {
		case c.rule.Variables[p.Slot].AtomOnly && !t.IsAtom():
			differ(onlyAtoms)
		case !t.isAt(p.Level):
			differ(otherLevel)
		}
		if !repeated {
			c.bound[p.Slot] = t
		} else if !t.Same(earlier.Term) {
			differ(unequal)
		}
	case model.ConstantPattern:
		switch text := c.program.Texts[p.Text]; {
		case t.IsAtom() && t.Text() == text:
			if !t.isAt(p.Level) {
				differ(otherLevel)
			}
		case t.IsAtom() && isNear(t.Text(), text):
			differ(misspelt)
		case len(path) > 0 && path[len(path)-1] > 0 && c.writesBack(p):
			differ(undeclared)
		default:
			differ(otherTerm)
		}
	case model.ListPattern:
		elements := t.Elements()
		switch head := p.Head(); {
		case len(elements) == len(p.Elements) && !t.IsAtom():
			if head != nil && len(path) > 0 && !isNearOrSame(elements[0].Text(), c.program.Texts[head.Text]) {
				differ(otherTerm)
				return
			}
			for i, element := range elements {
				c.compare(&p.Elements[i], element, append(path, i))
			}
		case head != nil && len(elements) > 0 && elements[0].Text() == c.program.Texts[head.Text]:
			differ(otherLength)
		default:
			differ(otherTerm)
		}
	}
}

// writesBack reports whether a constant of the READ is used like a variable: it has a capital, and the WRITE has it
// too.
func (c *comparison) writesBack(p *model.Pattern) bool {
	for atom := range c.rule.Write.Atoms() {
		if atom.Text == p.Text {
			return model.IsCapitalised(c.program.Texts[p.Text])
		}
	}
	return false
}

// isNear reports whether one text looks like a typo of the other. Short ones, such as digits, never do.
func isNear(a, b string) bool {
	return len(a) > 2 && len(b) > 2 && spelling.Nearest(a, slices.Values([]string{b})) != ""
}

func isNearOrSame(a, b string) bool { return a == b || isNear(a, b) }

// reason says what a difference is.
func (e *explainer) reason(d difference) string {
	got, read := d.term.Summary(brief), brieflyWritten(d.pattern)
	name := ""
	if d.pattern.Kind != model.ListPattern {
		name = spell(e.program.Texts[d.pattern.Text])
	}
	switch d.kind {
	case otherLevel:
		stray := d.term.strayAtom(d.pattern.Level)
		if d.pattern.Kind == model.VariablePattern {
			return fmt.Sprintf("%s is at level %d here, but %s takes only atoms at level %d",
				spell(stray.Text()), stray.Level(), read, d.pattern.Level)
		}
		return fmt.Sprintf("%s is at level %d here, but the rule reads it at level %d",
			name, stray.Level(), d.pattern.Level)
	case onlyAtoms:
		return fmt.Sprintf("%s does not start with a capital, so it takes only an atom, and %s is a list", name, got)
	case undeclared:
		return fmt.Sprintf("%s is not in its VAR, so it matches only the atom %[1]s, and not %s", name, got)
	case unequal:
		return fmt.Sprintf("%s would have to be both %s and %s", name, d.earlier.Summary(brief), got)
	case otherLength:
		return fmt.Sprintf("it reads %s with %s, but here there %s", spell(d.term.Elements()[0].Text()),
			spelling.Count(len(d.pattern.Elements)-1, "argument"), are(d.term.Len()-1))
	}
	if d.kind == misspelt {
		read, got = name, spell(d.term.Text())
	}
	return fmt.Sprintf("it reads %s where this has %s", read, got)
}

func are(n int) string {
	if n == 1 {
		return "is 1"
	}
	return fmt.Sprint("are ", n)
}

func brieflyWritten(p *model.Pattern) string { return source.Shorten(p.Node.Canonical(), brief) }
