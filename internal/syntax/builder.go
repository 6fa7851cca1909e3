package syntax

// A builder appends tokens and nodes to a tree, in the order of the text.
type builder struct {
	tree  *Tree
	stack []openNode
	// pending holds the finished children of all the open nodes.
	pending []int32
	// depth is the number of open lists, and listID the id of the innermost, or 0 at the top level.
	depth             uint16
	listID, listCount int32
	lastSignificant   int32
}

type openNode struct {
	index, firstPending int32
	// outerListID is the builder's listID before the node.
	outerListID int32
	kind        NodeKind
}

func newBuilder(tree *Tree, expectedNodes int) *builder {
	tree.nodes = append(make([]node, 0, expectedNodes+1), node{kind: Root, firstKind: Unknown})
	tree.children = make([]int32, 0, expectedNodes)
	return &builder{tree: tree, stack: make([]openNode, 1, 8), pending: make([]int32, 0, 16)}
}

// add appends a token that makes no node of its own.
func (b *builder) add(t token) {
	t.depth, t.listID = b.depth, b.listID
	if t.invalid {
		b.innermost().flags |= broken
	}
	if !t.kind.IsTrivia() {
		b.lastSignificant = int32(len(b.tree.tokens))
	}
	b.tree.tokens = append(b.tree.tokens, t)
}

func (b *builder) addLeaf(t token) {
	at := int32(len(b.tree.tokens))
	b.pending = append(b.pending, int32(len(b.tree.nodes)))
	leaf := b.newNode(Leaf, t.kind)
	leaf.lastToken = at
	if t.invalid {
		leaf.flags = broken
	}
	b.add(t)
}

// newNode appends a node that starts at the next token, and lies in the innermost open one.
func (b *builder) newNode(kind NodeKind, first TokenKind) *node {
	b.tree.nodes = append(b.tree.nodes, node{})
	n := &b.tree.nodes[len(b.tree.nodes)-1]
	n.kind, n.firstKind, n.firstToken, n.parent = kind, first, int32(len(b.tree.tokens)), b.top().index
	return n
}

func (b *builder) addStray(t token) {
	// Which closer of a run is the extra one is a guess, so the lists that the run ends are in doubt too.
	siblings := b.pending[b.top().firstPending:]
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
func (b *builder) open(kind NodeKind, first TokenKind) {
	index := int32(len(b.tree.nodes))
	b.newNode(kind, first)
	b.stack = append(b.stack, openNode{index, int32(len(b.pending)), b.listID, kind})
}

// close ends the innermost node at the last token that is not trivia.
func (b *builder) close() {
	top, n := b.top(), b.innermost()
	children := b.pending[top.firstPending:]
	n.lastToken, n.firstChild, n.childCount = b.lastSignificant, int32(len(b.tree.children)), int32(len(children))
	for _, child := range children { //nolint:staticcheck // they are too few for a copy to pay
		b.tree.children = append(b.tree.children, child)
	}
	b.pending, b.stack = append(b.pending[:top.firstPending], top.index), b.stack[:len(b.stack)-1]
	b.tree.nodes[n.parent].flags |= n.flags & broken
}

// openList starts a node at an opener that counts for depth and sexpr_id.
func (b *builder) openList(opener token) {
	b.open(List, opener.kind)
	b.listCount++
	b.listID = b.listCount
	b.add(opener)
	b.depth++
}

func (b *builder) closeList(closer token) {
	b.depth--
	b.add(closer)
	b.listID = b.top().outerListID
	b.close()
}

// abandonList ends the innermost list without a closer, and returns its index.
func (b *builder) abandonList() int32 {
	index := b.top().index
	b.innermost().flags |= broken | unclosed
	b.depth--
	b.listID = b.top().outerListID
	b.close()
	return index
}

func (b *builder) closePrefixes() {
	for b.top().kind == Prefixed {
		b.close()
	}
}

func (b *builder) finish() {
	b.closePrefixes()
	b.close()
	b.tree.nodes[0].lastToken = int32(len(b.tree.tokens) - 1)
}

func (b *builder) top() *openNode { return &b.stack[len(b.stack)-1] }

func (b *builder) innermost() *node { return &b.tree.nodes[b.top().index] }
