package symbolverse

// A rule can fire only if each atom of its READ can be at its level. The input can put any atom at level 0, so that
// level is open. A rule that can fire supplies the constants that it writes, and its variables pass all that one level
// has on to another. What is still waiting for an atom when nothing more is supplied is dead.

import (
	"slices"

	"github.com/symls/symls/internal/model"
	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
)

// A need is an atom at a level. A lower-case variable needs anyText.
type need struct {
	text  sv.TextID
	level int32
}

type liveness struct {
	*checker
	levels    map[int32]*stock
	demands   *table[demand]
	ruleLists model.Blocks[*sv.Rule]
	// missing counts each rule's needs that are not yet supplied.
	missing []int
	live    []bool
	ready   []*sv.Rule
	allOpen bool
}

type demand struct {
	supplied bool
	waiting  []*sv.Rule
}

func (l *liveness) demand(n need) *demand { return l.demands.at(shape{n.text, atomLength, n.level}) }

// A stock is what one level has.
type stock struct {
	open     bool
	texts    []sv.TextID
	wanted   []need
	passesTo map[int32]bool
}

func (c *checker) checkDeadRules() {
	l := &liveness{
		checker: c,
		levels:  map[int32]*stock{},
		demands: newTable[demand](len(c.program.Texts)),
		missing: make([]int, len(c.program.Rules)),
		live:    make([]bool, len(c.program.Rules)),
		allOpen: c.lost || c.doubtful["VAR"] ||
			slices.ContainsFunc(sv.BuiltinNames[1:], func(name string) bool { return c.doubtful[name] }),
	}
	for _, rule := range c.rules {
		l.register(rule)
	}
	l.open(0)
	for _, rule := range c.rules {
		if c.shadowed[rule] {
			l.enliven(rule)
		} else if c.blamed[rule] || c.isEntry(rule) || c.missedHeads[headOf(rule.Read)] {
			l.assume(rule)
		}
	}
	l.run()
	// Rules that are dead only because another is get no finding of their own. So those that need what no rule at all
	// writes come first; any that are left then only feed each other.
	for _, unwrittenOnly := range []bool{true, false} {
		for _, rule := range c.rules {
			if l.allOpen || l.live[rule.Index] {
				continue
			}
			if atom := l.lack(rule, unwrittenOnly); atom != nil {
				l.reportDead(rule, atom)
			}
		}
	}
}

func (l *liveness) register(rule *sv.Rule) {
	for _, atom := range rule.ReadAtoms {
		if wanted, ok := l.needOf(site{atom, rule}); ok {
			d := l.demand(wanted)
			if d.waiting == nil {
				level := l.stock(wanted.level)
				d.waiting, level.wanted = l.ruleLists.Take(fewEnough)[:0], append(level.wanted, wanted)
			}
			d.waiting = append(d.waiting, rule)
			l.missing[rule.Index]++
		}
	}
	if l.missing[rule.Index] == 0 {
		l.enliven(rule)
	}
}

func (l *liveness) needOf(atom site) (need, bool) {
	if isVariable(atom.Pattern) {
		return need{anyText, atom.Level}, atom.atomOnly() && !l.program.Incomplete
	}
	return need{atom.Text, atom.Level}, atom.Level > 0 && !l.doubtful[l.text(atom.Pattern)]
}

// assume takes it that a rule fires, and that its variables, declared or not, may hold anything.
func (l *liveness) assume(rule *sv.Rule) {
	l.enliven(rule)
	for atom, read := range rule.Atoms() {
		if isVariable(atom) && !read || l.blamed[rule] && (isVariable(atom) || sv.IsCapitalised(l.text(atom))) {
			l.open(atom.Level)
		}
	}
}

func (l *liveness) enliven(rule *sv.Rule) {
	if !l.live[rule.Index] {
		l.live[rule.Index] = true
		l.ready = append(l.ready, rule)
	}
}

// run fires the rules that are ready, and those that this makes ready, and returns them.
func (l *liveness) run() []*sv.Rule {
	for i := 0; i < len(l.ready); i++ {
		l.fire(l.ready[i])
	}
	fired := l.ready
	l.ready = nil
	return fired
}

func (l *liveness) fire(rule *sv.Rule) {
	for _, atom := range rule.WriteAtoms {
		if !isVariable(atom) {
			l.supply(need{atom.Text, atom.Level})
			l.allOpen = l.allOpen || makesAtoms(atom.Builtin)
		} else if variable := &rule.Variables[atom.Slot]; variable.Free() {
			l.open(atom.Level)
		} else if variable.ReadLevel != atom.Level {
			l.pass(variable.ReadLevel, atom.Level)
		}
	}
}

func (l *liveness) supply(atom need) {
	d := l.demand(atom)
	if !l.Spend() || d.supplied {
		return
	}
	d.supplied = true
	for _, rule := range d.waiting {
		l.missing[rule.Index]--
		if l.missing[rule.Index] == 0 {
			l.enliven(rule)
		}
	}
	if level := l.stock(atom.level); !level.open {
		level.texts = append(level.texts, atom.text)
		l.supply(need{anyText, atom.level})
		for to := range level.passesTo {
			l.supply(need{atom.text, to})
		}
	}
}

func (l *liveness) pass(from, to int32) {
	switch level := l.stock(from); {
	case level.open:
		l.open(to)
	case firstTime(&level.passesTo, to):
		for _, text := range level.texts {
			l.supply(need{text, to})
		}
	}
}

func (l *liveness) open(at int32) {
	if level := l.stock(at); !level.open {
		level.open = true
		for _, wanted := range level.wanted {
			l.supply(wanted)
		}
		for to := range level.passesTo {
			l.open(to)
		}
	}
}

func (l *liveness) stock(level int32) *stock {
	if l.levels[level] == nil {
		l.levels[level] = &stock{}
	}
	return l.levels[level]
}

// lack returns an atom of a rule's READ that is never at its level.
func (l *liveness) lack(rule *sv.Rule, unwrittenOnly bool) *sv.Pattern {
	for _, atom := range rule.ReadAtoms {
		wanted, needed := l.needOf(site{atom, rule})
		if needed && !l.demand(wanted).supplied &&
			(!unwrittenOnly || !isVariable(atom) && l.uses(shape{atom.Text, atomLength, atom.Level}).writes == 0) {
			return atom
		}
	}
	return nil
}

func (l *liveness) reportDead(rule *sv.Rule, lack *sv.Pattern) {
	const maxNotes = 5
	name, at := l.spell(lack), rule.Read.Node.Opening()
	var diagnostic source.Diagnostic
	if l.uses(shape{lack.Text, atomLength, lack.Level}).writes > 0 && !isVariable(lack) {
		diagnostic = source.Diagnose(
			codeDeadRule,
			at,
			"this rule can never fire: only rules that never fire write %s at level %d; "+
				"have another rule write it, or remove them",
			name,
			lack.Level,
		)
	} else {
		diagnostic = source.Diagnose(codeDeadRule, at,
			"this rule can never fire: nothing puts %s at level %d; if it comes from the input, write %s",
			name, lack.Level, rule.Scope.Escape(name, 0))
		toInput := map[*sv.Pattern]int32{}
		for _, atom := range rule.ReadAtoms {
			toInput[atom] = 0
		}
		diagnostic = withLevels(diagnostic, "Read", readOf(rule), toInput)
	}
	diagnostic = withRemoval(diagnostic, rule)

	l.enliven(rule)
	for _, atom := range rule.ReadAtoms {
		if wanted, needed := l.needOf(site{atom, rule}); needed && isVariable(atom) {
			l.supply(wanted)
		}
	}
	dead := l.run()
	for _, follower := range dead[1:min(len(dead), 1+maxNotes)] {
		diagnostic = diagnostic.WithNote(follower.Read.Node.Opening(), "so this rule never fires either")
	}
	for _, rule := range dead {
		l.dead[rule] = true
	}
	l.report(diagnostic)
}

func makesAtoms(builtin sv.Builtin) bool {
	return builtin == sv.ConsAtom || builtin == sv.PrependAtom || builtin == sv.HeadAtom || builtin == sv.TailAtom
}
