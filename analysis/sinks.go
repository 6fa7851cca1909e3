package analysis

import "slices"

// Sinks returns one of the nodes from each part of a graph that has no way out: whose nodes all lead to each other, and
// to nothing else. Where trouble spreads backwards along the edges, those parts are its causes.
//
// Flood must mark a node and all that lead to it, short of what is marked already, and report whether the node was not.
// The nodes that start out marked are left out of the graph.
func Sinks[Node any](nodes []Node, marked []bool, flood func(from Node, marked []bool) bool) []Node {
	// Each sink holds a node from which a flood has to start anew. Any other such node leads to one that starts later.
	var starts, sinks []Node
	flooded := slices.Clone(marked)
	for _, node := range nodes {
		if flood(node, flooded) {
			starts = append(starts, node)
		}
	}
	copy(flooded, marked)
	for _, start := range slices.Backward(starts) {
		if flood(start, flooded) {
			sinks = append(sinks, start)
		}
	}
	return sinks
}
