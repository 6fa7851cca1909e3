package syntax

// Most edits leave a valid text valid. It is then enough to parse a window: the few neighbouring lists, or statements,
// that hold the change. The window starts and ends with brackets that the edit has not touched, so if it parses by
// itself without a problem, the whole text would give the same tokens there. Those before and after it are copied, and
// their numbers shifted. edit_recover.go deals with a window that has an error.

import (
	"slices"
	"sort"
	"strings"

	"github.com/symls/symls/internal/source"
)

// Valid reports whether the tree has no syntax error.
func (t *Tree) Valid() bool { return len(t.Diagnostics) == 0 && !t.Root().Broken() }

// Edited returns the tree that Parse would give for another version of the text, or nil if it knows no quicker way. In
// a large text, it may place a syntax error nearer to the change than Parse would.
func (t *Tree) Edited(file *source.File) *Tree {
	if !t.Valid() || len(file.Text) > source.MaxSize ||
		t.grammar.ReaderOf != nil && t.grammar.ReaderOf(file) != t.Reader {
		return nil
	}
	first, last := t.window(changedSpan(t.File.Text, file.Text))
	if !first.Exists() || t.grammar.SingleForm && first.Parent() == t.Root() {
		return nil
	}
	start, end := first.Span().Start, last.Span().End+len(file.Text)-len(t.File.Text)
	if first.depth()+end-start > MaxDepth {
		return nil // a shorter window cannot nest too deeply, and a longer one saves little
	}
	// A fence depends on the indentation of its first line, which may lie partly outside the window.
	if mayOpenFence(file.Text[start:]) || mayOpenFence(file.Text[end:]) {
		return nil
	}
	window := Parse(source.NewFile(file.Path, file.Text[start:end]), Grammar{Reader: t.Reader})
	if !window.Valid() || !endsWithCloser(window.tokens) {
		return t.editedWithErrors(file, first, last)
	}
	window.File = file
	for i := range window.tokens {
		window.tokens[i].start += int32(start)
	}
	return t.spliced(first, last, window)
}

func endsWithCloser(tokens []token) bool {
	kind := tokens[len(tokens)-1].kind
	return kind == RightParen || kind == RightAngle
}

// spliced returns the tree that has a window's forms in the place of some siblings. The window's offsets are those of
// the whole new text.
func (t *Tree) spliced(first, last Node, window *Tree) *Tree {
	edited := &Tree{File: window.File, Reader: t.Reader, Diagnostics: window.Diagnostics, grammar: t.grammar}
	edited.spliceTokens(t, first, last, window)
	edited.spliceNodes(t, first, last, window)
	edited.linkChildren()
	return edited
}

// changedSpan returns the part of a text that another does not have.
func changedSpan(old, new string) source.Span {
	const stride = 512
	shorter, head, tail := min(len(old), len(new)), 0, 0
	for _, step := range []int{stride, 1} {
		for head+step <= shorter && old[head:head+step] == new[head:head+step] {
			head += step
		}
	}
	for _, step := range []int{stride, 1} {
		for head+tail+step <= shorter && strings.HasSuffix(old[:len(old)-tail], new[len(new)-tail-step:len(new)-tail]) {
			tail += step
		}
	}
	return source.Span{Start: head, End: len(old) - tail}
}

// window returns the closest two siblings that have the change between the first byte of one and the last of the other.
func (t *Tree) window(change source.Span) (first, last Node) {
	for parent := t.NodeAt(change.Start); parent.Exists(); parent = parent.Parent() {
		if parent.Kind() != Root && (!parent.IsList() || t.Reader == Statements) {
			continue
		}
		before := sort.Search(parent.Len(), func(i int) bool { return parent.Child(i).Span().Start >= change.Start })
		after := sort.Search(parent.Len(), func(i int) bool { return parent.Child(i).Span().End > change.End })
		first, last = parent.bracketedFrom(before-1, -1), parent.bracketedFrom(after, 1)
		if first.Exists() && last.Exists() {
			return first, last
		}
	}
	return Node{}, Node{}
}

// bracketedFrom returns the first child that is a list or a statement, going in a direction from an index, or a hole.
func (n Node) bracketedFrom(index, direction int) Node {
	for n.Child(index).Exists() && !n.Child(index).IsList() && n.Child(index).Kind() != Statement {
		index += direction
	}
	return n.Child(index)
}

func (n Node) depth() (depth int) {
	for ; n.Exists(); n = n.Parent() {
		depth++
	}
	return depth
}

func mayOpenFence(text string) bool {
	line := text[:lineLength(text)]
	return strings.Contains(line, "///") || strings.Contains(line, `"""`) || strings.Contains(line, "'''")
}

func (t *Tree) spliceTokens(old *Tree, first, last Node, window *Tree) {
	from, to := first.data().firstToken, last.data().lastToken+1
	t.tokens = slices.Concat(old.tokens[:from], window.tokens, old.tokens[to:])
	// A closer has the id of its own list, and the list that holds the window has the id of its opener.
	listsBefore, outerID := old.tokens[first.data().lastToken].listID-1, int32(0)
	if parent := first.Parent(); parent.IsList() {
		outerID = old.tokens[parent.data().firstToken].listID
	}
	inside, after := t.tokens[from:][:len(window.tokens)], t.tokens[int(from)+len(window.tokens):]
	for i := range inside {
		inside[i].depth += old.tokens[from].depth
		if inside[i].listID == 0 {
			inside[i].listID = outerID
		} else {
			inside[i].listID += listsBefore
		}
	}
	moreBytes := int32(len(t.File.Text) - len(old.File.Text))
	moreLists := lastListID(inside) - lastListID(old.tokens[from:to])
	for i := range after {
		after[i].start += moreBytes
		if after[i].listID > listsBefore {
			after[i].listID += moreLists
		}
	}
}

func lastListID(tokens []token) (id int32) {
	for _, t := range tokens {
		id = max(id, t.listID)
	}
	return id
}

// spliceNodes leaves it to linkChildren to say where each node's children are.
func (t *Tree) spliceNodes(old *Tree, first, last Node, window *Tree) {
	from, to, parent := first.index, last.index, first.data().parent
	for range last.Walk() {
		to++
	}
	t.nodes = slices.Concat(old.nodes[:from], window.nodes[1:], old.nodes[to:])
	moreNodes, moreTokens := int32(len(t.nodes)-len(old.nodes)), int32(len(t.tokens)-len(old.tokens))
	for outer := first.Parent(); outer.Exists(); outer = outer.Parent() {
		t.nodes[outer.index].lastToken += moreTokens
		t.nodes[outer.index].flags |= window.nodes[0].flags & broken
	}
	t.nodes[parent].flags |= window.nodes[0].flags
	for i := from; i < to; i++ {
		if old.nodes[i].parent == parent {
			t.nodes[parent].childCount--
		}
	}
	t.nodes[parent].childCount += window.nodes[0].childCount
	inside, after := t.nodes[from:to+moreNodes], t.nodes[to+moreNodes:]
	for i := range inside {
		n := &inside[i]
		n.firstToken, n.lastToken = n.firstToken+first.data().firstToken, n.lastToken+first.data().firstToken
		if n.parent == 0 {
			n.parent = parent
		} else {
			n.parent += from - 1
		}
	}
	for i := range after {
		n := &after[i]
		n.firstToken, n.lastToken = n.firstToken+moreTokens, n.lastToken+moreTokens
		if n.parent >= from {
			n.parent += moreNodes
		}
	}
}

// linkChildren fills in the children from each node's parent and number of children.
func (t *Tree) linkChildren() {
	nodes, children, taken := t.nodes, make([]int32, len(t.nodes)-1), int32(0)
	for i := range nodes {
		n := &nodes[i]
		n.firstChild, taken, n.childCount = taken, taken+n.childCount, 0
		if parent := &nodes[n.parent]; i > 0 {
			children[parent.firstChild+parent.childCount] = int32(i)
			parent.childCount++
		}
	}
	t.children = children
}
