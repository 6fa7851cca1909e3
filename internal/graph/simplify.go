package graph

import (
	"encoding/hex"
	"slices"

	"github.com/symls/symls/internal/spelling"
)

// mostUnfolded is the number of nodes that are still easy to read without being folded.
const mostUnfolded = 8

// A Family is some nodes of one group that can be folded into one node.
type Family struct {
	// Key tells it from the others, and stays the same through most edits.
	Key string
	// Name labels it, and Noun is what one of its nodes is.
	Name, Noun string
}

// id returns the word by which a view names the family.
func (f Family) id() string { return hex.EncodeToString([]byte(f.Key)) }

// KeepPath removes all that the run did not go through.
func (g *Graph) KeepPath() {
	g.edges = slices.DeleteFunc(g.edges, func(e *Edge) bool { return !e.Taken })
	for _, e := range g.edges {
		e.Take()
	}
	g.Top.walk(func(group *Group) {
		group.nodes = slices.DeleteFunc(group.nodes, func(n *Node) bool { return !n.Taken })
	})
}

// Fold draws each family of nodes as one node, unless the graph is small. A family whose id is among the open ones also
// shows its members, each with the edges that leave it. The edges that reach a member always end at the family's node.
func (g *Graph) Fold(open []string) {
	count := 0
	g.Top.walk(func(group *Group) { count += len(group.nodes) })
	if count <= mostUnfolded {
		return
	}
	f := folder{Graph: g, open: open, heads: map[*Node]*Node{}}
	edges := g.edges
	g.edges, g.byEnds = nil, nil
	g.Top.walk(f.foldGroup)
	if len(f.heads) == 0 {
		g.edges = edges
		return
	}
	for _, e := range edges {
		from, to := e.From, e.To
		if head := f.heads[to]; head != nil {
			to = head
		}
		// An edge back to the same family would only clutter its members.
		if head := f.heads[from]; head != nil && (head.Kind == Folded || head == to) {
			from = head
		}
		joined := g.Join(from, to, e.At, e.Kind)
		joined.Taken = joined.Taken || e.Taken
	}
}

type folder struct {
	*Graph
	open []string
	// heads has the node of each member's family.
	heads map[*Node]*Node
}

func (f *folder) foldGroup(group *Group) {
	families := map[Family][]*Node{}
	for _, n := range group.nodes {
		families[n.Family] = append(families[n.Family], n)
	}
	nodes := group.nodes
	group.nodes = nil
	for _, n := range nodes {
		switch members := families[n.Family]; {
		case n.Family.Key == "" || len(members) == 1:
			group.nodes = append(group.nodes, n)
		case n == members[0]:
			f.addFamily(group, members)
		}
	}
}

func (f *folder) addFamily(group *Group, members []*Node) {
	family := members[0].Family
	kind, sign := Folded, "▸ "
	if slices.Contains(f.open, family.id()) {
		kind, sign = Unfolded, "▾ "
	}
	head := f.AddNode(group, members[0].At, sign+family.Name, spelling.Count(len(members), family.Noun))
	head.Kind, head.opens = kind, family.id()
	for _, member := range members {
		f.heads[member] = head
		head.Taken = head.Taken || member.Taken
		if kind == Unfolded {
			group.nodes = append(group.nodes, member)
			edge := f.AddEdge(head, member, member.At)
			edge.Kind, edge.Taken = Member, member.Taken
		} else if member.At.File == head.At.File {
			head.Covers = append(head.Covers, member.Covers...)
		}
	}
}

func (g *Group) walk(visit func(*Group)) {
	visit(g)
	for _, inner := range g.groups {
		inner.walk(visit)
	}
}
