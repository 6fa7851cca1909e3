package symbolprose

import prose "github.com/symls/symls/internal/model/symbolprose"

// A nearbySearch spares most variables the flow through the whole graph: they are set a few edges before each read.
type nearbySearch struct {
	// These hold the last variable to mark each edge and each node, by Index.
	usedBy, seenBy []*prose.Variable
	queue          []*prose.Node
}

// isSet reports whether every way back from a read of the variable soon meets an edge that uses it, and so never the
// start.
func (s *nearbySearch) isSet(graph *prose.Graph, variable *prose.Variable, uses []use) bool {
	const edgesPerUse = 8
	s.queue = s.queue[:0]
	for _, u := range uses {
		s.usedBy[u.edge.Index] = variable
		if u.read != nil {
			s.visit(u.edge.Source, variable)
		}
	}
	for i, budget := 0, edgesPerUse*len(uses); i < len(s.queue); i++ {
		node := s.queue[i]
		budget -= len(node.In)
		if budget < 0 || node == graph.Begin {
			return false
		}
		for _, edge := range node.In {
			if s.usedBy[edge.Index] != variable {
				s.visit(edge.Source, variable)
			}
		}
	}
	return true
}

func (s *nearbySearch) visit(node *prose.Node, variable *prose.Variable) {
	if node != nil && s.seenBy[node.Index] != variable {
		s.seenBy[node.Index], s.queue = variable, append(s.queue, node)
	}
}
