package repair

// A program repeats itself: a function is called with the same number of arguments, and often with the same ones. So an
// edit is likelier if it makes a list look more like the others. That is measured by an n-gram model of the program's
// own lists, with Witten-Bell smoothing. A list is a sequence of labels, one for each element, and then an end. A
// label's probability depends on what the list calls, on its position and on the label before it. Where those say
// little, it depends on how near in the text the same label stands.

import (
	"math"
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/syntax"
)

// A label stands for an element: for a leaf's spelling, or for the opener and the head of a list.
type label int32

const (
	endOfList label = iota
	// noLabel fills the parts of a context that it does not depend on.
	noLabel
	// unseen stands for any spelling that the program does not have.
	unseen
)

// A gram is the context in which a label stands.
type gram struct {
	head, callee, previous label
	position               int32
}

// followers counts the labels that stand in one context.
type followers struct {
	total  int
	counts map[label]int
}

type ngrams struct {
	index *index
	ids   map[string]label
	kinds []labelKind
	// labels has that of each of the index's elements.
	labels []label
	// loose says of each of those elements whether it is a loose name.
	loose     []bool
	followers map[gram]*followers
}

// A labelKind is what is known of a label.
type labelKind struct {
	text string
	// elements are those that have it.
	elements []syntax.Node
	// isCallee means that it names something that is called.
	isCallee bool
	// isLoose means that one of the elements is, and isClause that the first is.
	isLoose, isClause bool
	keyword           *model.Keyword
}

func newNgrams(code *index) *ngrams {
	m := &ngrams{index: code, ids: map[string]label{}, kinds: make([]labelKind, unseen+1)}
	m.followers = map[gram]*followers{}
	for _, element := range code.elements {
		id := m.intern(labelText(element))
		m.labels = append(m.labels, id)
		kind := &m.kinds[id]
		kind.elements = append(kind.elements, element)
		m.loose = append(m.loose, code.isLoose(element))
		kind.isLoose = kind.isLoose || code.isLoose(element)
		kind.isClause = code.isClause(kind.elements[0])
		kind.isCallee = kind.isCallee || code.uses[element].role == model.Call
		if keyword := code.keyword(element); keyword != nil {
			kind.keyword = keyword
		}
	}
	for i := range code.vocabulary.Keywords {
		keyword := &code.vocabulary.Keywords[i]
		if _, isUsed := m.ids[code.spell(keyword.Name)]; !isUsed {
			id := m.intern(code.spell(keyword.Name))
			m.kinds[id].keyword = keyword
		}
	}
	for _, list := range code.lists {
		m.count(m.labelsOf(list), 1)
	}
	return m
}

func labelText(node syntax.Node) string {
	switch node.Kind() {
	case syntax.Leaf:
		return node.Body().Text()
	case syntax.Reference:
		return labelText(node.Child(0))
	case syntax.Prefixed:
		return prefixOf(node) + labelText(node.Child(0))
	case syntax.List:
		if head := node.Child(0); head.IsLeaf() {
			return "(" + labelText(head)
		}
		if node.Len() == 0 {
			return "()"
		}
	}
	return "("
}

// prefixOf returns the quote or the unquote that a prefixed form starts with.
func prefixOf(node syntax.Node) string {
	first, _ := node.TokenRange()
	return node.Tree().Lexeme(node.Tree().Token(first))
}

func (m *ngrams) intern(text string) label {
	id, known := m.ids[text]
	if !known {
		id = label(len(m.kinds))
		m.ids[text] = id
		m.kinds = append(m.kinds, labelKind{text: text})
	}
	return id
}

func (m *ngrams) lookup(text string) label {
	if id, known := m.ids[text]; known {
		return id
	}
	return unseen
}

func (m *ngrams) labelOf(element syntax.Node) label { return m.labels[m.index.position[element]] }

func (m *ngrams) labelsOf(list syntax.Node) []label {
	labels := make([]label, list.Len())
	for i, child := range list.Children(0) {
		labels[i] = m.labelOf(child)
	}
	return labels
}

// gramsAfter returns the contexts of the label that follows some others in a list, the least specific first.
func (m *ngrams) gramsAfter(before []label) [3]gram {
	const lastPosition = 8
	g := gram{head: noLabel, callee: noLabel, previous: noLabel, position: int32(min(len(before), lastPosition))}
	if len(before) > 0 {
		g.head, g.previous = before[0], before[len(before)-1]
	}
	if len(before) > 1 && m.kinds[before[0]].keyword != nil && m.kinds[before[1]].isCallee {
		g.callee = before[1]
	}
	byPrevious := gram{head: noLabel, callee: noLabel, previous: g.previous, position: -1}
	byPosition := gram{head: g.head, callee: g.callee, previous: noLabel, position: g.position}
	return [3]gram{byPrevious, byPosition, g}
}

// count adds a list to the model, or with a change of -1 takes it out.
func (m *ngrams) count(labels []label, change int) {
	for i := range len(labels) + 1 {
		next := labelAt(labels, i)
		for _, g := range m.gramsAfter(labels[:i]) {
			f := m.followers[g]
			if f == nil {
				f = &followers{counts: map[label]int{}}
				m.followers[g] = f
			}
			f.total += change
			f.counts[next] += change
			if f.counts[next] == 0 {
				delete(f.counts, next)
			}
		}
	}
}

func labelAt(labels []label, index int) label {
	if index == len(labels) {
		return endOfList
	}
	return labels[index]
}

// A neighbourhood is the model as it is seen from one list, which is left out of it so as not to vouch for itself.
type neighbourhood struct {
	*ngrams
	list syntax.Node
	own  []label
	// base gives each label's probability in a context that is never seen.
	base []float64
}

// around calls a function with the neighbourhood of a list.
func (m *ngrams) around(list syntax.Node, use func(*neighbourhood)) {
	n := &neighbourhood{ngrams: m, list: list, own: m.labelsOf(list)}
	n.weighLabels()
	m.count(n.own, -1)
	use(n)
	m.count(n.own, 1)
}

func (n *neighbourhood) weighLabels() {
	const (
		window, nearness          = 60, 5
		ofNear, ofAnywhere, ofEnd = 0.55, 0.2, 0.25
		ofLoose, ofLooseAnywhere  = 8, 0.03
		least                     = 0.0005
	)
	n.base = make([]float64, len(n.kinds))
	centre, total := n.index.position[n.list], 0.0
	for i := max(0, centre-window); i < min(len(n.labels), centre+window); i++ {
		element := n.index.elements[i]
		if element.Parent() == n.list || element == n.list || n.kinds[n.labels[i]].isClause {
			continue
		}
		weight := 1 / (nearness + math.Abs(float64(i-centre)))
		if n.loose[i] {
			weight *= ofLoose
		}
		n.base[n.labels[i]] += weight
		total += weight
	}
	for id := range n.base {
		anywhere := float64(len(n.kinds[id].elements)) / float64(len(n.labels))
		n.base[id] = ofNear*n.base[id]/max(total, least) + ofAnywhere*anywhere + least
		if n.kinds[id].isLoose {
			n.base[id] += ofLooseAnywhere
		}
	}
	n.base[endOfList] = ofEnd
}

// isLoose reports whether an element is a name that is set and never used, or used and never set. The mistake may have
// taken its partner away.
func (x *index) isLoose(element syntax.Node) bool {
	leaf := element
	if element.Kind() == syntax.Reference {
		leaf = element.Child(0)
	}
	symbol := x.uses[leaf].symbol
	if symbol == nil || symbol.Fixed || symbol.Kind == model.Constant || x.askedFor[symbol.Name] {
		return false
	}
	has := func(roles ...model.Role) bool {
		hasRole := func(o model.Occurrence) bool { return slices.Contains(roles, o.Role) }
		return slices.ContainsFunc(symbol.Occurrences, hasRole)
	}
	return !has(model.Read, model.Call) || !has(model.Write, model.Definition)
}

// costAfter returns the cost of a label after some others.
func (n *neighbourhood) costAfter(before []label, next label) float64 {
	const trustInNovelty = 1.5
	p := n.base[next]
	for _, g := range n.gramsAfter(before) {
		if f := n.followers[g]; f != nil && f.total > 0 {
			novelty := trustInNovelty * float64(len(f.counts))
			p = (float64(f.counts[next]) + novelty*p) / (float64(f.total) + novelty)
		}
	}
	return -math.Log(p)
}

// costOf returns the cost of the labels of a list from one index up to another, where the end counts as the last.
func (n *neighbourhood) costOf(labels []label, from, to int) float64 {
	const ofWrongArity = 6
	cost := 0.0
	for i := from; i < min(to, len(labels)+1); i++ {
		cost += n.costAfter(labels[:i], labelAt(labels, i))
	}
	if len(labels) > 0 {
		if keyword := n.kinds[labels[0]].keyword; keyword != nil && !keyword.Accepts(len(labels)-1) {
			cost += ofWrongArity
		}
	}
	return cost
}

// change returns by how much the list's cost rises if some of its elements, from one index up to another, are replaced.
func (n *neighbourhood) change(from, to int, labels ...label) float64 {
	const reach = 6
	edited := slices.Concat(n.own[:from], labels, n.own[to:min(len(n.own), to+reach+1)])
	own := n.own[:min(len(n.own), to+reach+1)]
	return n.costOf(edited, from, from+len(labels)+reach) - n.costOf(own, from, to+reach)
}

// isLeafLabel reports whether a label is that of a leaf, which may be quoted.
func (m *ngrams) isLeafLabel(id label) bool {
	kind := &m.kinds[id]
	if len(kind.elements) == 0 {
		return false
	}
	first := kind.elements[0]
	return !isList(first) && (first.Kind() != syntax.Prefixed || !strings.Contains(kind.text, "("))
}
