// Package symlah draws a Symlah program.
package symlah

import (
	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/graph"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
)

// A statement is one of the model, with the node of the section that it is in.
type statement struct {
	*symlah.Statement
	section *graph.Node
	// starts means that it is the section's first, and before is the statement above it, or nil.
	starts bool
	before *statement
}

// Draw returns a graph with a node for each section of each program. A section starts at the top, and at each label
// that is jumped to. A run adds the jumps and links whose target is computed.
func Draw(program *symlah.Program) *graph.Graph {
	g := &graph.Graph{}
	statements, entries := map[source.Location]*statement{}, map[*symlah.Body]*graph.Node{}
	for _, body := range program.Bodies {
		entries[body] = addSections(g, body, len(program.Bodies) > 1, statements)
	}
	for _, body := range program.Bodies {
		statementAt := func(index int) *statement { return statements[body.Statements[index].Node.Location()] }
		for i := range body.Statements {
			s := statementAt(i)
			if s.starts && s.before != nil && !endsSection(s.before.Statement) {
				g.Join(s.before.section, s.section, s.Node.Location(), graph.Indirect)
			}
			for _, argument := range s.Arguments {
				target := entries[argument.Program]
				if jumpsWithin(body, argument) {
					target = statementAt(argument.Jump).section
				}
				if target != nil {
					joined := g.Join(s.section, target, argument.Node.Location(), graph.Plain)
					joined.Cover(s.Node.Location())
				}
			}
		}
	}
	// latest has the last statement at each depth, so that a call does not hide where a run came from.
	var latest []*statement
	g.Follow = func(event *engines.Event) {
		if event.Kind != engines.Before {
			return
		}
		var from *statement
		here := statements[event.Location]
		if event.Depth < len(latest) {
			from = latest[event.Depth]
		}
		isCalled := here != nil && here.before == nil && event.Depth > 0 && (from == nil || from.Op != symlah.CallIf)
		for len(latest) <= event.Depth {
			latest = append(latest, nil)
		}
		latest = append(latest[:event.Depth], here)
		if isCalled {
			from = latest[event.Depth-1]
		}
		if here == nil {
			return
		}
		here.section.Taken = true
		if here.starts && from != nil && from.Op != symlah.Return {
			g.Join(from.section, here.section, from.Node.Location(), graph.Indirect).Take()
		}
	}
	return g
}

// addSections returns the first section of a body, which even an empty one has.
func addSections(
	g *graph.Graph,
	body *symlah.Body,
	inGroup bool,
	statements map[source.Location]*statement,
) *graph.Node {
	file, parent := body.Tree.File, &g.Top
	if inGroup {
		parent = g.AddGroup(parent, "")
	}
	isTarget := map[int]bool{}
	for argument := range body.Arguments(symlah.AsLabel) {
		isTarget[argument.Jump] = true
	}
	entry := g.AddNode(parent, file.At(0, 0), symlah.ProgramName(file))
	entry.Kind, entry.Covers = graph.Terminal, []source.Span{{}}
	var before *statement
	for i := range body.Statements {
		s := &statement{Statement: &body.Statements[i], section: entry, starts: i == 0, before: before}
		at := s.Node.Location()
		if before != nil {
			s.section, s.starts = before.section, len(s.Label) > 0 && (isTarget[i] || endsSection(before.Statement))
			if s.starts {
				s.section = g.AddNode(parent, at, s.Label[0].Text)
				s.section.Cover(at)
			}
		}
		s.section.Covers[0].End = at.End
		statements[at], before = s, s
	}
	return entry
}

func jumpsWithin(body *symlah.Body, argument symlah.Argument) bool {
	return argument.Use == symlah.AsLabel && argument.Jump != symlah.NoJump && argument.Jump < len(body.Statements)
}

func endsSection(s *symlah.Statement) bool {
	return s.Op == symlah.Return || s.Op == symlah.Exit && len(s.Arguments) == 0
}
