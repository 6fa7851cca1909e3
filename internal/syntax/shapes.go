package syntax

import (
	"math"
	"strings"

	"github.com/symls/symls/internal/source"
)

const (
	// shapeWindow is the number of items on each side of a mistake that the model learns from.
	shapeWindow = 1500
	// maxMoved and maxLevels bound the elements after a gap, and the lists around it, that a cost takes in.
	maxMoved  = 32
	maxLevels = 16
	// lookahead is the number of a list's elements after the last candidate that a cost takes in.
	lookahead = 3
	// lastPosition stands for itself and all later positions in a list.
	lastPosition = 7
	// minProbability keeps one odd element from outweighing all the rest.
	minProbability = 0.01
	// arityCost is for each element too many or too few for a keyword.
	arityCost = 7.0
)

// A shapeModel predicts what comes next in a list: the closer, or some class of element. It is an n-gram model with
// Dirichlet smoothing, learned from the grammar's sample and from the file itself, so it knows how many arguments the
// author's own functions take. Its costs are negative logarithms of probabilities.
type shapeModel struct {
	*outline
	// first and end are the items that it learns from, and lastGap is the item after the last candidate.
	first, end, lastGap int32
	// counts holds how often each class came where a clue held.
	counts map[clue]*[classCount]int32
	// heads holds the number of lists that start with each name.
	heads map[string]int
}

// A class is what a shapeModel predicts.
type class uint8

const (
	closerClass class = iota
	atomClass
	// callClass is a list whose head is a keyword or heads other lists too, and nestedClass one whose head is a list.
	callClass
	nestedClass
	otherListClass
	classCount
)

// A clue is something known about a place in a list. The zero value says nothing.
type clue struct {
	kind                    clueKind
	position, outerPosition uint8
	names                   [2]string
}

type clueKind uint8

const (
	byPosition clueKind = iota + 1
	// byRole is where the list stands, which is all there is to know of a binding or a clause.
	byRole
	// byHead is for a head that is no keyword, and byKeyword for one that is.
	byHead
	byKeyword
	// byFirstArgument is for a call through a keyword, whose first argument names the function.
	byFirstArgument
)

// closerSmoothing and elementSmoothing are how many observations the estimate from more general clues counts for. A
// function nearly always has the same number of arguments, so one call says a lot about the closer. But an argument
// that is an atom in one call is often a list in the next.
var (
	closerSmoothing  = [...]float64{byPosition: 10, byRole: 1.5, byHead: 0.25, byKeyword: 3, byFirstArgument: 0.3}
	elementSmoothing = [...]float64{byPosition: 10, byRole: 3, byHead: 4, byKeyword: 4, byFirstArgument: 4}
)

func (p *parser) learnShapes(o *outline, lastGap int32) *shapeModel {
	m := &shapeModel{outline: o, lastGap: lastGap, counts: map[clue]*[classCount]int32{}, heads: map[string]int{}}
	m.first, m.end = max(0, lastGap-shapeWindow), min(int32(len(o.items)), lastGap+shapeWindow)
	sampleParser := newParser(source.NewFile("", p.grammar.Sample), p.grammar)
	sampleParser.scan()
	sample := sampleParser.outline(len(sampleParser.tokens))
	m.countHeads(o, m.first, m.end)
	m.countHeads(sample, 0, int32(len(sample.items)))
	for i := m.first; i < m.end; i++ {
		if m.learnsFrom(i) {
			m.learn(o, i)
		}
	}
	for i := range int32(len(sample.items)) {
		if sample.startsElement(i) {
			m.learn(sample, i)
		}
	}
	return m
}

func (m *shapeModel) countHeads(o *outline, first, end int32) {
	for i := first; i < end; i++ {
		if o.items[i].kind == LeftParen {
			m.heads[o.name(i+1)]++
		}
	}
}

// learnsFrom leaves out what comes after all the candidates in the lists around them, which is surely in the wrong
// list.
func (m *shapeModel) learnsFrom(i int32) bool {
	misplaced := i >= m.lastGap && m.items[i].list < m.lastGap
	return m.first <= i && i < m.end && m.startsElement(i) && !misplaced
}

func (m *shapeModel) learn(o *outline, i int32) {
	it, next := &o.items[i], m.classOf(o, i)
	for _, c := range o.clues(it.list, it.position) {
		if c.kind != 0 {
			m.count(c, next)
		}
	}
	// A list of parameters is as good as a call with that many arguments.
	list := &o.items[it.list]
	if call := o.forms[list.form].ParametersFor; call != "" && list.list != topLevel {
		names := [2]string{call, o.name(list.list + 2)}
		m.count(clue{kind: byFirstArgument, position: uint8(min(it.position+1, lastPosition)), names: names}, next)
	}
}

func (m *shapeModel) count(c clue, next class) {
	counts := m.counts[c]
	if counts == nil {
		counts = new([classCount]int32)
		m.counts[c] = counts
	}
	counts[next]++
}

func (m *shapeModel) classOf(o *outline, i int32) class {
	switch it := &o.items[i]; {
	case it.closes():
		return closerClass
	case it.kind != LeftParen:
		return atomClass
	case o.name(i+1) == "(":
		return nestedClass
	case it.form != 0 || m.heads[o.name(i+1)] > 1:
		return callClass
	}
	return otherListClass
}

// costOfClosing returns how much less likely the lists around a gap become with a closer there. That closer ends the
// gap's list. The rest of the list moves out to the one around it, and so on outwards.
func (m *shapeModel) costOfClosing(g gap) float64 {
	if int(g.before) == len(m.items) && m.costByKeyword(closerClass, g.list, g.position) > 0 {
		return 0 // A form that the text ends in, before its arguments, is still being typed.
	}
	cost := m.cost(closerClass, g.list, g.position, false)
	next, list := g.before, g.list
	for range maxLevels {
		cost += m.costOfMovingOut(next, list)
		opener := &m.items[list]
		if opener.end == 0 || opener.list == topLevel {
			break
		}
		next, list = opener.end+1, opener.list
	}
	return cost
}

// costOfMovingOut returns the change in cost when the rest of a list, from an item on, follows that list instead.
func (m *shapeModel) costOfMovingOut(next, list int32) (change float64) {
	outer, position := m.items[list].list, m.items[list].position+1
	for moved, beyond := 0, 0; int(next) < len(m.items) && moved < maxMoved && beyond < lookahead; moved++ {
		it, moving := &m.items[next], m.classOf(m.outline, next)
		change += m.cost(moving, outer, position, false) - m.cost(moving, list, it.position, m.learnsFrom(next))
		last := m.items[m.afterPrefixes(next)].end
		if it.closes() || last == 0 {
			break
		}
		if next >= m.lastGap {
			beyond++
		}
		next, position = last+1, position+1
	}
	return change
}

// cost returns the cost of something at a position in a list. If the model has learned from that very thing, it is left
// out of the counts, so that a mistake does not vouch for itself.
func (m *shapeModel) cost(next class, list, position int32, learned bool) float64 {
	if list == topLevel {
		if next == atomClass {
			return arityCost
		}
		return 0
	}
	// These are the probabilities of the closer, and of this class among the elements.
	closer, element := 0.5, 1/float64(classCount-1)
	clues := m.clues(list, position)
	for _, c := range clues {
		counts, elements := m.observations(c, next, learned)
		closer = smooth(counts[closerClass], counts[closerClass]+elements, closer, closerSmoothing[c.kind])
	}
	cost := m.costByKeyword(next, list, position)
	if next == closerClass {
		return cost + costOf(closer)
	}
	// A head says more about the number of elements, and a role more about their class.
	clues[1], clues[2] = clues[2], clues[1]
	for _, c := range clues {
		counts, elements := m.observations(c, next, learned)
		element = smooth(counts[next], elements, element, elementSmoothing[c.kind])
	}
	return cost + costOf(1-closer) + costOf(element)
}

// observations returns the counts for a clue, less one of a class if that was learned, and their sum without closers.
func (m *shapeModel) observations(c clue, next class, learned bool) (counts [classCount]int32, elements int32) {
	stored := m.counts[c]
	if stored == nil {
		return counts, 0
	}
	counts = *stored
	if learned {
		counts[next]--
	}
	for _, count := range counts[atomClass:] {
		elements += count
	}
	return counts, elements
}

// smooth returns a probability from counts and from an earlier estimate, which is worth weight observations.
func smooth(count, total int32, estimate, weight float64) float64 {
	if total == 0 {
		return estimate
	}
	return (float64(count) + weight*estimate) / (float64(total) + weight)
}

func costOf(probability float64) float64 { return -math.Log(max(probability, minProbability)) }

func (m *shapeModel) costByKeyword(next class, list, position int32) float64 {
	form, arguments := m.forms[m.items[list].form], int(position)-1
	tooFew := next == closerClass && position > 0 && arguments < max(form.Arguments, form.MinArguments)
	tooMany := next != closerClass && form.Arguments > 0 && arguments >= form.Arguments
	if tooFew || tooMany {
		return arityCost
	}
	return 0
}

// clues returns what is known about a position in a list, from the most general to the most specific.
func (o *outline) clues(list, position int32) (clues [4]clue) {
	capped := uint8(min(position, lastPosition))
	clues[0] = clue{kind: byPosition, position: capped}
	if opener := &o.items[list]; opener.list != topLevel {
		role := clue{kind: byRole, position: capped, names: [2]string{o.name(opener.list + 1)}}
		if outer := o.items[opener.list].list; role.names[0] == "(" && outer != topLevel {
			role.names[1] = o.name(outer + 1)
		} else {
			role.outerPosition = uint8(min(opener.position, 2))
		}
		clues[1] = role
	}
	head := o.name(list + 1)
	if position == 0 || head == "(" {
		return clues
	}
	clues[2] = clue{kind: byHead, position: capped, names: [2]string{head}}
	if o.items[list].form == 0 {
		return clues
	}
	clues[2].kind = byKeyword
	if position > 1 && o.items[list+2].kind != LeftParen {
		clues[3] = clue{kind: byFirstArgument, position: capped, names: [2]string{head, o.name(list + 2)}}
	}
	return clues
}

// name returns an item's text, without the escapes that only say at which level an atom is.
func (o *outline) name(i int32) string {
	if int(i) >= len(o.items) {
		return ""
	}
	return strings.Trim(o.tree.lexeme(o.items[i].token), `\`)
}

// startsElement reports whether an item is a list's closer, or the first item of an element in a list.
func (o *outline) startsElement(i int32) bool {
	return o.items[i].list != topLevel && !o.items[i-1].kind.isPrefix()
}

func (o *outline) afterPrefixes(i int32) int32 {
	for o.items[i].kind.isPrefix() && int(i+1) < len(o.items) && !o.items[i+1].closes() {
		i++
	}
	return i
}
