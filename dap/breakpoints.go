package dap

import (
	"errors"
	"maps"
	"math"
	"slices"

	"github.com/google/go-dap"

	"github.com/symls/symls/internal/debugger"
	"github.com/symls/symls/internal/source"
)

// The filters of setExceptionBreakpoints.
const (
	filterError  = "error"
	filterResult = "result"
)

// A wish is a breakpoint as the client asked for it.
type wish struct {
	id        int
	Line      int    `json:"line"`
	Column    *int   `json:"column"`
	Condition string `json:"condition"`
}

// A breakpoint is the answer to a wish.
type breakpoint struct {
	ID       int    `json:"id"`
	Verified bool   `json:"verified"`
	Message  string `json:"message,omitempty"`
	Reason   string `json:"reason,omitempty"`
	*span
}

type setBreakpointsArguments struct {
	Source      dap.Source `json:"source"`
	Breakpoints []wish     `json:"breakpoints"`
	// Lines is what older clients send.
	Lines []int `json:"lines"`
}

func (s *server) setBreakpoints(arguments setBreakpointsArguments) (any, error) {
	wishes := arguments.Breakpoints
	if wishes == nil {
		for _, line := range arguments.Lines {
			wishes = append(wishes, wish{Line: line})
		}
	}
	for i := range wishes {
		s.lastBreakpoint++
		wishes[i].id = s.lastBreakpoint
	}
	path := s.pathOf(arguments.Source)
	s.wishes[path] = wishes
	return map[string]any{"breakpoints": s.place(path)}, nil
}

// placeEarlyBreakpoints settles those that were set before the launch.
func (s *server) placeEarlyBreakpoints() {
	for _, path := range slices.Sorted(maps.Keys(s.wishes)) {
		for _, placed := range s.place(path) {
			s.event("breakpoint", map[string]any{"reason": "changed", "breakpoint": placed})
		}
	}
}

// place gives the session the breakpoints of one file.
func (s *server) place(path string) []breakpoint {
	answers, placed := []breakpoint{}, []debugger.Breakpoint{}
	places, err := s.placesIn(path)
	for _, w := range s.wishes[path] {
		if err != nil {
			reason := "failed"
			if !s.isLaunched {
				reason = "pending"
			}
			answers = append(answers, breakpoint{ID: w.id, Message: err.Error(), Reason: reason})
			continue
		}
		at := places.NearLine(w.Line - s.mapper.firstLine)
		if w.Column != nil {
			at = places.Near(s.mapper.offset(places.File, w.Line, *w.Column))
		}
		answers = append(answers, breakpoint{ID: w.id, Verified: true, span: new(s.mapper.spanOf(at))})
		placed = append(placed, debugger.Breakpoint{ID: w.id, At: at, Condition: w.Condition})
	}
	if s.session != nil {
		s.session.SetBreakpoints(path, placed)
	}
	return answers
}

func (s *server) setExceptionBreakpoints(arguments dap.SetExceptionBreakpointsArguments) (any, error) {
	s.atError, s.atResult = slices.Contains(
		arguments.Filters,
		filterError,
	), slices.Contains(
		arguments.Filters,
		filterResult,
	)
	if s.session != nil {
		s.session.StopAtEnd(s.atError, s.atResult)
	}
	return nil, nil
}

type breakpointLocationsArguments struct {
	dap.BreakpointLocationsArguments
	// EndColumn can be 0 for a client that counts from there.
	EndColumn *int `json:"endColumn"`
}

func (s *server) breakpointLocations(arguments breakpointLocationsArguments) (any, error) {
	spans := []span{}
	if places, err := s.placesIn(s.pathOf(arguments.Source)); err == nil {
		if arguments.EndColumn == nil {
			arguments.EndColumn = new(math.MaxInt32)
		}
		for _, at := range places.StartingIn(source.Span{
			Start: s.mapper.offset(places.File, arguments.Line, arguments.Column),
			End:   s.mapper.offset(places.File, max(arguments.Line, arguments.EndLine), *arguments.EndColumn),
		}) {
			if spans = append(spans, s.mapper.spanOf(at)); len(spans) == pageSize {
				break
			}
		}
	}
	return map[string]any{"breakpoints": spans}, nil
}

// pathOf returns the real path of a source, or "" if it is not a file.
func (s *server) pathOf(source dap.Source) (path string) {
	if source.Path != "" && source.SourceReference == 0 {
		_, path = s.mapper.learn(source.Path)
	}
	return path
}

func (s *server) placesIn(path string) (*debugger.Places, error) {
	switch {
	case s.session == nil:
		return nil, errors.New("no program is running")
	case s.firstMotion == debugger.Run:
		return nil, errors.New("the program runs without debugging")
	case path == "":
		return nil, errors.New("a breakpoint must be in one of the program's files")
	}
	return s.session.PlacesIn(path)
}
