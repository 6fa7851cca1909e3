package debugger

import (
	"errors"
	"slices"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Places are where a run can stop in one file.
type Places struct {
	File *source.File
	tree *syntax.Tree
	// stops are in the order of the text, and there is at least one.
	stops []source.Location
}

// PlacesIn returns the places of the file at a real path, or says why it has none.
func (s *Session) PlacesIn(path string) (*Places, error) {
	unit := s.runner.Unit
	program := unit.Program
	tree := treeAt(program, path)
	if tree == nil && unit.Language.CallsByComputedName {
		if other, err := s.runner.Snapshot.Unit(path); err == nil && other.Language == unit.Language {
			program, tree = other.Program, other.Tree
		}
	}
	if tree == nil {
		return nil, errors.New("this file is not part of the program that is being debugged")
	}
	places := &Places{File: tree.File, tree: tree}
	for _, place := range program.Places() {
		if place.Stops && place.Location.File.Path == path {
			places.stops = append(places.stops, place.Location)
		}
	}
	if len(places.stops) == 0 {
		return nil, errors.New("this file has no place where a run can stop")
	}
	slices.SortFunc(places.stops, source.Location.Compare)
	places.stops = slices.Compact(places.stops)
	return places, nil
}

func treeAt(program model.Program, path string) *syntax.Tree {
	for _, tree := range program.Common().Trees() {
		if tree.File.Path == path {
			return tree
		}
	}
	return nil
}

// StartingIn returns the places that start in a span, or at its end.
func (p *Places) StartingIn(span source.Span) []source.Location {
	byStart := func(at source.Location, offset int) int { return at.Start - offset }
	search := func(offset int) int {
		index, _ := slices.BinarySearchFunc(p.stops, offset, byStart)
		return index
	}
	return p.stops[search(span.Start):search(max(span.Start, span.End+1))]
}

// NearLine returns the place for a breakpoint on a line, from 0. Of several on the line, it is the first to run.
func (p *Places) NearLine(line int) source.Location {
	span := p.File.LineSpan(min(max(line, 0), p.File.LineCount()-1))
	if here := p.StartingIn(span); len(here) > 0 {
		// A call comes after the calls in its arguments.
		return slices.MinFunc(here, func(a, b source.Location) int { return a.End - b.End })
	}
	offset := span.Start + len(p.File.Indentation(span.Start))
	near := p.Near(offset)
	if near.Start > offset {
		return p.NearLine(near.Line() - 1)
	}
	return near
}

// Near returns the place for a breakpoint at an offset. It takes the smallest form around the offset that contains a
// place, and prefers that form's next place, then the form itself, then its last place.
func (p *Places) Near(offset int) source.Location {
	candidates := p.stops
	for form := p.tree.Root(); form.Exists(); form = childAt(form, offset) {
		span := form.Span()
		if inside := p.StartingIn(source.Span{Start: span.Start, End: span.End - 1}); len(inside) > 0 {
			candidates = inside
		}
	}
	if next := slices.IndexFunc(candidates, func(at source.Location) bool { return at.Start >= offset }); next >= 0 {
		return candidates[next]
	}
	if candidates[0].Contains(offset) {
		return candidates[0]
	}
	return candidates[len(candidates)-1]
}

func childAt(form syntax.Node, offset int) syntax.Node {
	for _, child := range form.Children(0) {
		if span := child.Span(); span.Start <= offset && offset < span.End {
			return child
		}
	}
	return syntax.Node{}
}
