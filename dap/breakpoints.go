package dap

import (
	"errors"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/google/go-dap"

	"github.com/symls/symls/internal/debugger"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// The filters of setExceptionBreakpoints.
const (
	filterError  = "error"
	filterResult = "result"
)

// A requestedBreakpoint is a breakpoint as the client asked for it.
type requestedBreakpoint struct {
	id         int
	Line       int    `json:"line"`
	Column     *int   `json:"column"`
	Condition  string `json:"condition"`
	LogMessage string `json:"logMessage"`
}

// A breakpoint tells the client where a requested breakpoint was set, or why it was not.
type breakpoint struct {
	ID       int    `json:"id"`
	Verified bool   `json:"verified"`
	Message  string `json:"message,omitempty"`
	Reason   string `json:"reason,omitempty"`
	*span
}

type setBreakpointsArguments struct {
	Source      dap.Source            `json:"source"`
	Breakpoints []requestedBreakpoint `json:"breakpoints"`
	// Lines is what older clients send.
	Lines []int `json:"lines"`
	// SourceModified means that the file was saved with changes. Text, which is not part of the protocol, is the text
	// in the editor, saved or not.
	SourceModified bool    `json:"sourceModified"`
	Text           *string `json:"text"`
}

func (s *server) setBreakpoints(arguments setBreakpointsArguments) (any, error) {
	requested := arguments.Breakpoints
	if requested == nil {
		for _, line := range arguments.Lines {
			requested = append(requested, requestedBreakpoint{Line: line})
		}
	}
	for i := range requested {
		s.lastBreakpoint++
		requested[i].id = s.lastBreakpoint
	}
	path := s.pathOf(arguments.Source)
	s.requested[path] = requested
	s.noteEdits(path, arguments)
	return map[string]any{"breakpoints": s.place(path)}, nil
}

// noteEdits compares a running file with the text that the client's line numbers refer to.
func (s *server) noteEdits(path string, arguments setBreakpointsArguments) {
	places, err := s.placesIn(path)
	if err != nil {
		return
	}
	if arguments.Text != nil {
		current := source.NewFile(path, strings.TrimPrefix(*arguments.Text, "\uFEFF"))
		s.mapper.edits[path] = diffLines(places.File, current)
		return
	}
	if path == s.unsavedProgram {
		if !arguments.SourceModified {
			return // the file on disk is older than the running text
		}
		s.unsavedProgram = ""
	}
	saved, err := workspace.New(workspace.Options{}).File(path)
	if err == nil {
		s.mapper.edits[path] = diffLines(places.File, saved)
	}
}

// placeEarlyBreakpoints sets the breakpoints that were requested before the launch.
func (s *server) placeEarlyBreakpoints() {
	for _, path := range slices.Sorted(maps.Keys(s.requested)) {
		for _, placed := range s.place(path) {
			s.event("breakpoint", map[string]any{"reason": "changed", "breakpoint": placed})
		}
	}
}

// place gives the session the breakpoints of one file.
func (s *server) place(path string) []breakpoint {
	answers := []breakpoint{}
	var placed []debugger.Breakpoint
	places, err := s.placesIn(path)
	for _, request := range s.requested[path] {
		if err != nil {
			reason := "failed"
			if !s.isLaunched {
				reason = "pending"
			}
			answers = append(answers, breakpoint{ID: request.id, Message: err.Error(), Reason: reason})
			continue
		}
		at, unchanged := s.locate(places, request)
		if !unchanged {
			const message = "this line has changed since the run started; restart to stop here"
			answers = append(answers, breakpoint{ID: request.id, Message: message, Reason: "failed"})
			continue
		}
		answers = append(answers, breakpoint{ID: request.id, Verified: true, span: new(s.mapper.spanOf(at))})
		placed = append(placed, debugger.Breakpoint{
			ID: request.id, At: at, Condition: request.Condition, LogMessage: request.LogMessage,
		})
	}
	if s.session != nil {
		s.session.SetBreakpoints(path, placed)
	}
	return answers
}

// locate returns the place for a breakpoint, and whether both its line and that place are unchanged since the launch.
func (s *server) locate(places *debugger.Places, request requestedBreakpoint) (at source.Location, unchanged bool) {
	line, unchanged := s.mapper.runningLine(places.File, request.Line)
	if !unchanged {
		return at, false
	}
	if request.Column != nil {
		at = places.Near(s.mapper.offset(places.File, request.Line, *request.Column))
	} else {
		at = places.NearLine(line)
	}
	_, unchanged = s.mapper.edits[places.File.Path].toCurrent(places.File.LineOf(at.Start))
	return at, unchanged
}

func (s *server) setExceptionBreakpoints(arguments dap.SetExceptionBreakpointsArguments) (any, error) {
	s.atError = slices.Contains(arguments.Filters, filterError)
	s.atResult = slices.Contains(arguments.Filters, filterResult)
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
	for _, at := range s.placesInRange(arguments) {
		spans = append(spans, s.mapper.spanOf(at))
	}
	return map[string]any{"breakpoints": spans}, nil
}

// placesInRange returns at most one page of the places that start in the requested range.
func (s *server) placesInRange(arguments breakpointLocationsArguments) []source.Location {
	places, err := s.placesIn(s.pathOf(arguments.Source))
	if err != nil {
		return nil // setBreakpoints tells the user why
	}
	endColumn := math.MaxInt32
	if arguments.EndColumn != nil {
		endColumn = *arguments.EndColumn
	}
	start := s.mapper.offset(places.File, arguments.Line, arguments.Column)
	end := s.mapper.offset(places.File, max(arguments.Line, arguments.EndLine), endColumn)
	found := places.StartingIn(source.Span{Start: start, End: end})
	return found[:min(len(found), pageSize)]
}

// pathOf returns the real path of a source, or "" if it is not a file.
func (s *server) pathOf(source dap.Source) (path string) {
	if source.Path != "" && source.SourceReference == 0 {
		_, path = s.mapper.resolve(source.Path)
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
