package graph

import (
	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
)

// A station is a statement, and the node of the section that it is in.
type station struct {
	*symlah.Statement
	section *node
	// starts means that it is the section's first, and before is the statement above it, or nil.
	starts bool
	before *station
}

// drawJumps draws each Symlah program as a group of sections. One starts at the top, and at each label that is jumped
// to. A run adds the jumps and links whose target is computed.
func (g *Graph) drawJumps(program *symlah.Program) {
	stations, entries := map[source.Location]*station{}, map[*symlah.Body]*node{}
	for _, body := range program.Bodies {
		entries[body] = g.addSections(body, len(program.Bodies) > 1, stations)
	}
	for _, body := range program.Bodies {
		stationAt := func(index int) *station { return stations[body.Statements[index].Node.Location()] }
		for i := range body.Statements {
			s := stationAt(i)
			if s.starts && s.before != nil && !endsSection(s.before.Statement) {
				g.join(s.before.section, s.section, s.Node.Location(), indirect)
			}
			for _, argument := range s.Arguments {
				target := entries[argument.Program]
				if jumpsWithin(body, argument) {
					target = stationAt(argument.Jump).section
				}
				if target != nil {
					joined := g.join(s.section, target, argument.Node.Location(), "")
					joined.cover(s.Node.Location())
				}
			}
		}
	}
	// latest has the last statement at each depth, so that a call does not hide where a run came from.
	var latest []*station
	g.follow = func(event *engines.Event) {
		if event.Kind != engines.Before {
			return
		}
		var from *station
		here := stations[event.Location]
		if event.Depth < len(latest) {
			from = latest[event.Depth]
		}
		isCalled := here != nil && here.before == nil && event.Depth > 0 && (from == nil || from.Op != symlah.CallIf)
		for len(latest) <= event.Depth {
			latest = append(latest, nil)
		}
		if latest = append(latest[:event.Depth], here); isCalled {
			from = latest[event.Depth-1]
		}
		if here == nil {
			return
		}
		here.section.taken = true
		if here.starts && from != nil && from.Op != symlah.Return {
			g.join(from.section, here.section, from.Node.Location(), indirect).take()
		}
	}
}

// addSections returns the first section of a body, which even an empty one has.
func (g *Graph) addSections(body *symlah.Body, inGroup bool, stations map[source.Location]*station) *node {
	file, parent := body.Tree.File, &g.top
	if inGroup {
		parent = g.addGroup(parent, "")
	}
	isTarget := map[int]bool{}
	for argument := range body.Arguments(symlah.AsLabel) {
		isTarget[argument.Jump] = true
	}
	entry := g.addNode(parent, file.At(0, 0), symlah.ProgramName(file))
	entry.kind, entry.covers = terminal, []source.Span{{}}
	var before *station
	for i := range body.Statements {
		s := &station{Statement: &body.Statements[i], section: entry, starts: i == 0, before: before}
		at := s.Node.Location()
		if before != nil {
			s.section, s.starts = before.section, len(s.Label) > 0 && (isTarget[i] || endsSection(before.Statement))
			if s.starts {
				s.section = g.addNode(parent, at, s.Label[0].Text)
				s.section.cover(at)
			}
		}
		s.section.covers[0].End = at.End
		stations[at], before = s, s
	}
	return entry
}

func jumpsWithin(body *symlah.Body, argument symlah.Argument) bool {
	return argument.Use == symlah.AsLabel && argument.Jump != symlah.NoJump && argument.Jump < len(body.Statements)
}

func endsSection(s *symlah.Statement) bool {
	return s.Op == symlah.Return || s.Op == symlah.Exit && len(s.Arguments) == 0
}
