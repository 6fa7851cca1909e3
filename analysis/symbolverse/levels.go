package symbolverse

// No variable can hold a list whose atoms are at different levels, and no input is one. So such a list is of use only
// if one rule writes it and another reads it just so. Any other comes of one backslash too many or too few: in the list
// itself, or in the rule that gives the result of a call in it.

import (
	"slices"

	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
)

// A mixture describes the lists that have an element at another level than their own.
type mixture struct {
	length, index     int
	ofList, ofElement int32
}

// A mixedList is a written list, with one result that can be at another level in it.
type mixedList struct {
	mixture
	list site
	// anchor is the atom that gives the list its level.
	anchor *sv.Pattern
	stray  result
	// isAlways means that all the results of that element are at the stray one's level.
	isAlways bool
}

type levelCheck struct {
	*checker
	// read and written give the heads of the lists of each mixture, or anyText for one that starts with no constant.
	read, written map[mixture][]sv.TextID
	// carried holds, for each level, the results of the rules that are there for carried terms.
	carried map[int32][]result
}

func (c *checker) checkLevels() {
	if !c.knowsAllFlows() {
		return
	}
	l := &levelCheck{checker: c, read: map[mixture][]sv.TextID{}, written: map[mixture][]sv.TextID{}}
	for _, rule := range c.rules {
		for list := range rule.Read.Walk() {
			for _, mix := range mixturesOfRead(list) {
				l.read[mix] = append(l.read[mix], headOf(list))
			}
		}
	}
	var mixed []mixedList
	for _, written := range c.values.written {
		for _, m := range l.mixturesOfWritten(written) {
			mixed, l.written[m.mixture] = append(mixed, m), append(l.written[m.mixture], headOf(written.Pattern))
		}
	}
	mixed = slices.DeleteFunc(mixed, l.isMeant)
	// A list that is mixed as it stands comes first, since the results that pass through it are then in doubt.
	for _, m := range mixed {
		if element := m.list.element(m.index); m.stray.Pattern == element.Pattern && !c.blamed[m.list.rule] {
			l.reportMixed(m.list, m.anchor, leadAt(element.Pattern, m.ofElement), "nothing reads")
		}
	}
	for _, rule := range c.rules {
		l.checkRead(readOf(rule))
	}
	for _, m := range mixed {
		if !c.blamed[m.list.rule] && !c.blamed[m.stray.rule] {
			l.reportStrayResult(m)
		}
	}
	l.checkOutput()
}

func headOf(list *sv.Pattern) sv.TextID {
	if head := list.Head(); head != nil {
		return head.Text
	}
	return anyText
}

func hasHead(heads []sv.TextID, head sv.TextID) bool {
	return len(heads) > 0 && head == anyText || slices.Contains(heads, head) || slices.Contains(heads, anyText)
}

// leadAt returns the first atom of a pattern that is at a level, other than a built-in's name.
func leadAt(p *sv.Pattern, level int32) *sv.Pattern {
	for atom := range p.Atoms() {
		if atom.Level == level && (atom.Builtin == sv.NoBuiltin || atom == p) {
			return atom
		}
	}
	return p.Lead()
}

func mixturesOfRead(list *sv.Pattern) []mixture {
	var mixtures []mixture
	var anchor *sv.Pattern
	for i := range list.Elements {
		switch lead := list.Elements[i].Lead(); {
		case lead == nil:
		case anchor == nil:
			anchor = lead
		case lead.Level != anchor.Level:
			mixtures = append(mixtures, mixture{len(list.Elements), i, anchor.Level, lead.Level})
		}
	}
	return mixtures
}

func (l *levelCheck) mixturesOfWritten(list site) []mixedList {
	first := firstLevelled(list.Pattern)
	if len(list.Elements)-first < 2 {
		return nil
	}
	results := make([][]result, len(list.Elements))
	var anchor result
	for i := first; i < len(list.Elements); i++ {
		results[i] = l.values.resultsOf(list.element(i))
		isSurer := l.values.isPlainAtom(list.element(i)) && (anchor.Pattern == nil || anchor.Kind == sv.ListPattern ||
			anchor.Node.Parent() != list.Node)
		if len(results[i]) > 0 && (anchor.Pattern == nil || isSurer) {
			anchor = results[i][0]
		}
	}
	var mixed []mixedList
	for i := first; i < len(list.Elements); i++ {
		for _, stray := range results[i] {
			if stray.level == anchor.level {
				continue
			}
			isAlways := !slices.ContainsFunc(results[i], func(r result) bool { return r.level != stray.level })
			mix := mixture{len(list.Elements), i, anchor.level, stray.level}
			mixed = append(mixed, mixedList{mix, list, leadAt(anchor.Pattern, anchor.level), stray, isAlways})
		}
	}
	return mixed
}

// isMeant reports whether a READ takes a mixed list, or rules may even it out. A backslash after an atom is rare enough
// to be taken as meant too: it keeps the atom from being rewritten.
func (l *levelCheck) isMeant(m mixedList) bool {
	isPushedIn := int(m.ofElement) > m.stray.rule.Scope.Level
	anchorMayMove := (site{m.anchor, m.list.rule}).isIn(m.list) && (site{m.anchor, m.list.rule}).isMoved()
	if isPushedIn || hasHead(l.read[m.mixture], headOf(m.list.Pattern)) {
		return true
	}
	return m.stray.isCarried && l.mayCarry(m.ofElement, m.ofList, nil) ||
		anchorMayMove && l.mayCarry(m.ofList, m.ofElement, nil)
}

// mayCarry reports whether a rule, other than one, may rewrite a carried term of one level to a result at another.
func (l *levelCheck) mayCarry(from, to int32, except *sv.Rule) bool {
	if l.carried == nil {
		l.carried = map[int32][]result{}
		for _, rule := range l.rules {
			lead := rule.Read.Lead()
			if lead == nil || lead.Level > 0 && !l.values.isForCarriedTerms(rule) || !allAt(rule.Read, lead.Level) {
				continue
			}
			for _, r := range l.values.resultsOf(site{rule.Write, rule}) {
				if r.level != lead.Level {
					r.rule = rule
					l.carried[lead.Level] = append(l.carried[lead.Level], r)
				}
			}
		}
	}
	return slices.ContainsFunc(l.carried[from],
		func(r result) bool { return l.Spend() && r.level == to && r.rule != except })
}

func (l *levelCheck) checkRead(read site) {
	for i := range read.Elements {
		l.checkRead(read.element(i))
	}
	for _, mix := range mixturesOfRead(read.Pattern) {
		// The list may also be one that came from the input, with some of its elements rewritten.
		mayBeCarried := mix.ofList == 0 || l.values.isForCarriedTerms(read.rule)
		isFed := hasHead(l.written[mix], headOf(read.Pattern)) ||
			mayBeCarried && l.mayCarry(mix.ofList, mix.ofElement, read.rule)
		if !isFed && !l.blamed[read.rule] {
			l.reportMixed(read, leadAt(read.Pattern, mix.ofList), read.Elements[mix.index].Lead(), "nothing writes")
		}
	}
}

func (l *levelCheck) reportMixed(list site, other, stray *sv.Pattern, nothing string) {
	if l.support(list, stray.Level) > l.support(list, other.Level) {
		stray, other = other, stray
	}
	fixed := list.rule.Scope.Escape(l.spell(stray), int(other.Level))
	diagnostic := source.Diagnose(codeMixedLevels, stray.Node.Location(),
		"%s is at level %d but %s beside it is at level %d, and %s such a list; write %s",
		l.spell(stray), stray.Level, l.spell(other), other.Level, nothing, fixed)
	for _, level := range []int32{other.Level, stray.Level} {
		levels := map[*sv.Pattern]int32{}
		for atom := range list.Atoms() {
			hasEitherLevel := atom.Level == stray.Level || atom.Level == other.Level
			if hasEitherLevel && (atom.Builtin == sv.NoBuiltin || atom == stray || atom == other) {
				levels[atom] = level
			}
		}
		if len(relevel(list, levels)) > 0 {
			diagnostic = withLevels(diagnostic, "Change to", list, levels)
		}
	}
	l.report(diagnostic, list.rule)
	l.blameCounterparts(list)
}

// blameCounterparts keeps the rules that a list was meant for from being called dead.
func (c *checker) blameCounterparts(list site) {
	if head := list.Head(); head != nil {
		c.missedHeads[head.Text] = true
	}
}

// support measures how likely it is that a level is the one meant for a whole list: its atoms that are there already
// count most, and then how its head is used elsewhere.
func (c *checker) support(list site, level int32) int {
	support := 0
	for atom := range list.Atoms() {
		if atom.Level == level && atom.Builtin == sv.NoBuiltin {
			support += 4
		}
	}
	if key, named := shapeOf(list.Pattern); named {
		uses := c.uses(shape{key.text, key.length, level})
		if others := uses.reads() + uses.writes; others > 1 || others == 1 && level != key.level {
			support += 2
		}
	}
	if int(level) < list.rule.Scope.Level {
		support++ // an escape is more often forgotten than added
	}
	return support
}

// reportStrayResult reports the result of a call that is at another level than the list which holds the call.
func (l *levelCheck) reportStrayResult(m mixedList) {
	element := m.list.element(m.index)
	diagnostic := source.Diagnose(
		codeResultLevel,
		m.stray.Node.Opening(),
		"this result is at level %d, but %s puts it in a list at level %d, which nothing then reads; "+
			"change the escapes",
		m.ofElement,
		place(element, m.stray.site),
		m.ofList,
	).
		WithNote(element.Node.Opening(), "it arrives here, beside %s at level %d", l.spell(m.anchor), m.ofList)
	if !(site{m.anchor, m.list.rule}).isIn(m.list) {
		diagnostic = diagnostic.WithNote(m.anchor.Node.Location(), "that is written here")
	}
	diagnostic = withResultAt(diagnostic, m.stray, m.ofList)
	l.report(diagnostic, m.stray.rule)
	if m.isAlways {
		l.blamed[m.list.rule] = true
	}
	l.blameCounterparts(m.list)
}

// withResultAt adds the fix that moves a result to a level.
func withResultAt(diagnostic source.Diagnostic, r result, level int32) source.Diagnostic {
	levels := map[*sv.Pattern]int32{}
	for atom := range r.Atoms() {
		if atom.Level == r.level && (atom.Builtin == sv.NoBuiltin || atom == r.Pattern) {
			levels[atom] = level
		}
	}
	if len(levels) == 0 {
		return diagnostic
	}
	return withLevels(diagnostic, "Write", r.site, levels)
}

// checkOutput finds the results of a run that are left at an inner level. A program may mean to show such atoms, so it
// takes a second sign: an example or another result at level 0, or a rule that does nothing but hand a term back.
func (l *levelCheck) checkOutput() {
	readAtInput := map[int32]bool{}
	for mix := range l.read {
		readAtInput[mix.ofElement] = readAtInput[mix.ofElement] || mix.ofList == 0
	}
	for _, entry := range l.rules {
		if entry.Read.Lead() == nil || !allAt(entry.Read, 0) || l.blamed[entry] || l.values.expectsEscapes {
			continue
		}
		results := l.values.resultsOf(site{entry.Write, entry})
		isUsual := l.values.HasExpectedOutput() ||
			slices.ContainsFunc(results, func(r result) bool { return r.level == 0 })
		for _, r := range results {
			handsBack := isVariable(r.rule.Write) && r.rule != entry && len(r.rule.ReadAtoms) == 2
			isMeant := readAtInput[r.level] || r.isCarried && l.mayCarry(r.level, 0, nil)
			if r.level == 0 || isMeant || !isUsual && !handsBack || l.blamed[r.rule] {
				continue
			}
			diagnostic := source.Diagnose(codeResultLevel, r.Node.Opening(),
				"this is left at level %d when the run ends, so it is printed with backslashes; "+
					"put it at level 0, or add a rule that reads it", r.level).
				WithNote(entry.Read.Node.Opening(), "it is a result of this rule for the input")
			l.report(withResultAt(diagnostic, r, 0), r.rule)
		}
	}
}
