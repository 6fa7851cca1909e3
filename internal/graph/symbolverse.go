package graph

import (
	"fmt"
	"path/filepath"

	"github.com/symls/symls/engines"
	engine "github.com/symls/symls/engines/symbolverse"
	"github.com/symls/symls/internal/model/symbolverse"
)

// drawFeeds draws the rules of a Symbolverse program, with each inner scope in a group. A run adds the feeds that the
// text does not show, as when a variable carries the term.
func (g *Graph) drawFeeds(program *symbolverse.Program) {
	g.isWide = true
	groups := make([]*group, len(program.Scopes))
	for i, scope := range program.Scopes {
		if groups[i] = &g.top; scope.Parent != nil {
			at := scope.Form.Location()
			label := fmt.Sprintf("level %d, %s:%d", scope.Level, filepath.Base(at.File.Path), at.Line())
			groups[i] = g.addGroup(groups[scope.Parent.Index], label)
		}
	}
	nodes := make([]*node, len(program.Rules))
	for i, rule := range program.Rules {
		nodes[i] = g.addNode(
			groups[rule.Scope.Index],
			rule.Form.Location(),
			describePattern(rule.Read),
			"→ "+describePattern(rule.Write),
		)
		nodes[i].cover(rule.Form.Location())
	}
	for feed := range program.Feeds() {
		if g.join(nodes[feed.Writer.Index], nodes[feed.Reader.Index], feed.Written.Node.Location(), ""); g.isFull {
			break
		}
	}
	g.follow = func(event *engines.Event) {
		if event.Kind != engines.Before {
			return
		}
		step := event.State.(*engine.State).Step()
		reader := nodes[step.Rule.Index]
		if reader.taken = true; step.Writer != nil {
			g.join(nodes[step.Writer.Index], reader, step.Writer.Write.Node.Location(), indirect).take()
		}
	}
}

func describePattern(pattern *symbolverse.Pattern) string {
	if pattern == nil {
		return "?"
	}
	return pattern.Node.Brief()
}
