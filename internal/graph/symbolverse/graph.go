// Package symbolverse draws a Symbolverse program.
package symbolverse

import (
	"fmt"
	"path/filepath"

	"github.com/symls/symls/engines"
	engine "github.com/symls/symls/engines/symbolverse"
	"github.com/symls/symls/internal/graph"
	"github.com/symls/symls/internal/model/symbolverse"
)

// Draw returns a graph with a node for each rule, a group for each inner scope, and an edge from each rule to those
// that can read what it writes. A run adds the edges that the text does not show, as when a variable carries the term.
func Draw(program *symbolverse.Program) *graph.Graph {
	g := &graph.Graph{}
	g.IsWide = true
	groups := make([]*graph.Group, len(program.Scopes))
	for i, scope := range program.Scopes {
		groups[i] = &g.Top
		if scope.Parent != nil {
			at := scope.Form.Location()
			label := fmt.Sprintf("level %d, %s:%d", scope.Level, filepath.Base(at.File.Path), at.Line())
			groups[i] = g.AddGroup(groups[scope.Parent.Index], label)
		}
	}
	nodes := make([]*graph.Node, len(program.Rules))
	for i, rule := range program.Rules {
		read, written := describePattern(rule.Read), describePattern(rule.Write)
		nodes[i] = g.AddNode(groups[rule.Scope.Index], rule.Form.Location(), read, "→ "+written)
		nodes[i].Cover(rule.Form.Location())
		nodes[i].Family = familyOf(rule)
	}
	for feed := range program.Feeds() {
		g.Join(nodes[feed.Writer.Index], nodes[feed.Reader.Index], feed.Written.Node.Location(), graph.Plain)
		if g.IsFull() {
			break
		}
	}
	g.Follow = func(event *engines.Event) {
		if event.Kind != engines.Before {
			return
		}
		step := event.State.(*engine.State).Step()
		reader := nodes[step.Rule.Index]
		reader.Taken = true
		if step.Writer != nil {
			g.Join(nodes[step.Writer.Index], reader, step.Writer.Write.Node.Location(), graph.Indirect).Take()
		}
	}
	return g
}

// familyOf groups a rule with those of its scope that read the same name.
func familyOf(rule *symbolverse.Rule) graph.Family {
	if rule.Read == nil {
		return graph.Family{}
	}
	lead := rule.Read.Lead()
	if lead == nil || lead.Kind != symbolverse.ConstantPattern {
		return graph.Family{}
	}
	name := lead.Node.Brief()
	return graph.Family{Key: fmt.Sprint(rule.Scope.Index, " ", name), Name: name, Noun: "rule"}
}

func describePattern(pattern *symbolverse.Pattern) string {
	if pattern == nil {
		return "?"
	}
	return pattern.Node.Brief()
}
