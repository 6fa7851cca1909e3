package syntax

import (
	"strings"

	"github.com/symls/symls/internal/source"
)

// build makes the nodes from balanced tokens, reports the repairs that balanced them, and takes those out again.
func (p *parser) build() {
	repaired := p.tokens
	b := newBuilder(p.Tree, len(repaired)/2)
	var unclosedLists []int32
	var strays []int
	p.tokens = repaired[:0]
	for _, t := range repaired {
		if t.kind == RightParen || t.kind == missingParen {
			b.closePrefixes()
		}
		switch t.kind {
		case Space, Comment:
			b.add(t)
		case LeftParen:
			b.openList(List, t)
		case RightParen:
			b.closeList(t)
			b.closePrefixes()
		case missingParen:
			unclosedLists = append(unclosedLists, b.abandonList())
			b.closePrefixes()
		case strayParen:
			strays = append(strays, len(p.tokens))
			t.kind = RightParen
			b.addStray(t)
		case Quote, Quasiquote, Unquote, UnquoteSplicing:
			b.open(Prefixed)
			b.add(t)
		default:
			b.addLeaf(t)
			b.closePrefixes()
		}
	}
	b.finish()
	if p.parensUnreliable {
		return
	}
	for _, index := range unclosedLists[:min(len(unclosedLists), maxDiagnostics)] {
		p.reportUnclosed(Node{p.Tree, index})
	}
	for _, index := range strays[:min(len(strays), maxDiagnostics)] {
		at := p.tokenLocation(index)
		p.report(source.Diagnose(CodeUnexpectedClose, at, "this ) has no ( to match; remove it, or add the missing (").
			WithFix("Remove the )", at.Remove()))
	}
}

func (p *parser) reportUnclosed(list Node) {
	name, closer := "this list", ")"
	if head := list.Child(0); head.IsLeaf() {
		name = "(" + head.Brief() + " …"
	}
	at, opener := list.Location(), list.opener()
	end := p.File.At(at.End, at.End)
	if rest := p.text[at.Start+1 : p.lineEnd(at.Start)]; strings.TrimSpace(rest) == "" && list.Len() > 0 {
		closer = p.File.LineEnd() + p.File.Indentation(at.Start) + ")"
	}
	p.report(source.Diagnose(CodeUnclosedList, opener, "%s is never closed; a ) is missing, probably at line %d", name, end.Line()).
		WithNote(end, "the list seems to end here").
		WithFix("Insert the missing )", end.InsertAfter(closer)))
}

// A builder appends tokens and nodes to a tree, in the order of the text.
type builder struct {
	tree  *Tree
	stack []openNode
	// pending holds the finished children of all the open nodes.
	pending []int32
	// listIDs holds the ids of the open lists, after a 0 for the top level.
	listIDs         []int32
	listCount       int32
	lastSignificant int32
}

type openNode struct {
	index        int32
	firstPending int
}

func newBuilder(tree *Tree, expectedNodes int) *builder {
	tree.nodes = append(make([]node, 0, expectedNodes+1), node{kind: Root})
	tree.children = make([]int32, 0, expectedNodes)
	return &builder{tree: tree, stack: []openNode{{}}, listIDs: []int32{0}}
}

// add appends a token that makes no node of its own.
func (b *builder) add(t token) {
	t.depth, t.listID = uint16(len(b.listIDs)-1), b.listIDs[len(b.listIDs)-1]
	if t.faulty {
		b.innermost().flags |= broken
	}
	if !t.kind.IsTrivia() {
		b.lastSignificant = int32(len(b.tree.tokens))
	}
	b.tree.tokens = append(b.tree.tokens, t)
}

func (b *builder) addLeaf(t token) {
	b.open(Leaf)
	b.add(t)
	b.close()
}

func (b *builder) addStray(t token) {
	// Which closer of a run is the extra one is a guess, so the lists that the run ends are in doubt too.
	siblings := b.pending[b.stack[len(b.stack)-1].firstPending:]
	for last := len(b.tree.tokens) - 1; len(siblings) > 0; last-- {
		before := &b.tree.nodes[siblings[len(siblings)-1]]
		if int(before.lastToken) != last || before.kind == Leaf && last < len(b.tree.tokens)-1 {
			break
		}
		before.flags |= broken
		siblings = b.tree.children[before.firstChild : before.firstChild+before.childCount]
	}
	b.innermost().flags |= broken | holdsStrayParen
	b.add(t)
}

// open starts a node at the next token.
func (b *builder) open(kind NodeKind) {
	parent := b.stack[len(b.stack)-1].index
	b.stack = append(b.stack, openNode{int32(len(b.tree.nodes)), len(b.pending)})
	b.tree.nodes = append(b.tree.nodes, node{kind: kind, firstToken: int32(len(b.tree.tokens)), parent: parent})
}

// close ends the innermost node at the last token that is not trivia.
func (b *builder) close() {
	top, n := b.stack[len(b.stack)-1], b.innermost()
	children := b.pending[top.firstPending:]
	n.lastToken, n.firstChild, n.childCount = b.lastSignificant, int32(len(b.tree.children)), int32(len(children))
	b.tree.children = append(b.tree.children, children...)
	b.pending, b.stack = append(b.pending[:top.firstPending], top.index), b.stack[:len(b.stack)-1]
	b.tree.nodes[n.parent].flags |= n.flags & broken
}

// openList starts a node at an opener that counts for depth and sexpr_id.
func (b *builder) openList(kind NodeKind, opener token) {
	b.open(kind)
	b.add(opener)
	b.listCount++
	b.tree.tokens[len(b.tree.tokens)-1].listID = b.listCount
	b.listIDs = append(b.listIDs, b.listCount)
}

func (b *builder) closeList(closer token) {
	b.add(closer)
	b.tree.tokens[len(b.tree.tokens)-1].depth--
	b.listIDs = b.listIDs[:len(b.listIDs)-1]
	b.close()
}

// abandonList ends the innermost list without a closer, and returns its index.
func (b *builder) abandonList() int32 {
	index := b.stack[len(b.stack)-1].index
	b.innermost().flags |= broken | unclosed
	b.listIDs = b.listIDs[:len(b.listIDs)-1]
	b.close()
	return index
}

func (b *builder) closePrefixes() {
	for b.innermost().kind == Prefixed {
		b.close()
	}
}

func (b *builder) finish() {
	b.closePrefixes()
	b.close()
	b.tree.nodes[0].lastToken = int32(len(b.tree.tokens) - 1)
}

func (b *builder) innermost() *node { return &b.tree.nodes[b.stack[len(b.stack)-1].index] }
