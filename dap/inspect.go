package dap

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/google/go-dap"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/debugger"
	"github.com/symls/symls/internal/source"
)

// A run can have millions of frames or variables.
const (
	// pageSize is how many go to a client that asks for all.
	pageSize = 1000
	// largestPage is the most for one that gives a count. It takes fewer than it asked for to mean that there are no
	// more.
	largestPage = 100_000
)

// summaryLength is the length at which a value is cut.
const summaryLength = 200

// evaluatedLengths replaces summaryLength in some contexts of an evaluate request.
var evaluatedLengths = map[string]int{"repl": 10_000, "clipboard": 16 << 20}

// A handle is what a variablesReference stands for: a range of a scope's variables, or of a value's parts. It is valid
// until the run resumes.
type handle struct {
	scope      []engines.Variable
	value      engines.Value
	from, size int
	// expressionOf returns the evaluateName of a part. The index is in the whole scope or value.
	expressionOf func(index int) string
}

func (s *server) stackTrace(arguments dap.StackTraceArguments) (any, error) {
	body := dap.StackTraceResponseBody{StackFrames: []dap.StackFrame{}, TotalFrames: s.session.FrameCount()}
	from, to := page(arguments.StartFrame, arguments.Levels, body.TotalFrames)
	for index := from; index < to; index++ {
		frame := s.session.Frame(index)
		shown := dap.StackFrame{Id: index + 1, Name: source.Printable(frame.Name)}
		if at := frame.Location; at.File != nil {
			span := s.mapper.spanOf(at)
			shown.Source = s.mapper.sourceOf(at.File)
			shown.Line, shown.Column = span.Line, span.Column
			shown.EndLine, shown.EndColumn = span.EndLine, span.EndColumn
		}
		body.StackFrames = append(body.StackFrames, shown)
	}
	return body, nil
}

func (s *server) scopes(arguments dap.ScopesArguments) (any, error) {
	index, err := s.frameIndex(arguments.FrameId)
	if err != nil {
		return nil, err
	}
	body := dap.ScopesResponseBody{Scopes: []dap.Scope{}}
	frame := s.session.Frame(index)
	for i, scope := range frame.Scopes {
		if len(scope.Variables) == 0 {
			continue // editors open the first scope, which should have something to show
		}
		expressionOf := func(index int) string {
			return debugger.VariableExpression(frame, i, scope.Variables[index].Name)
		}
		reference := s.refer(handle{scope: scope.Variables, size: len(scope.Variables), expressionOf: expressionOf})
		shown := dap.Scope{Name: scope.Name, VariablesReference: reference, NamedVariables: len(scope.Variables)}
		body.Scopes = append(body.Scopes, shown)
	}
	return body, nil
}

func (s *server) variables(arguments dap.VariablesArguments) (any, error) {
	if arguments.VariablesReference < 1 || arguments.VariablesReference > len(s.handles) {
		return nil, errors.New("there is no such variablesReference; each lasts only until the program moves")
	}
	h := s.handles[arguments.VariablesReference-1]
	body := dap.VariablesResponseBody{Variables: []dap.Variable{}}
	if !h.passes(arguments.Filter) {
		return body, nil
	}
	from, to := page(arguments.Start, arguments.Count, h.size)
	for i, part := range h.parts(from, to) {
		body.Variables = append(body.Variables, s.variable(part, h.expressionOf(h.from+from+i), summaryLength))
	}
	// A client that does not ask for pages gets the rest as one more variable.
	if arguments.Count <= 0 && to < h.size {
		h.from += to
		h.size -= to
		rest := dap.Variable{Name: "…", Value: fmt.Sprintf("%d more", h.size), VariablesReference: s.refer(h)}
		body.Variables = append(body.Variables, rest)
	}
	return body, nil
}

func (s *server) evaluate(arguments dap.EvaluateArguments) (any, error) {
	index, err := s.frameIndex(cmp.Or(arguments.FrameId, 1))
	if err != nil {
		return nil, err
	}
	evaluate := s.session.Evaluate
	if arguments.Context == "hover" {
		evaluate = s.session.Hover
	}
	value, err := evaluate(index, arguments.Expression)
	if err != nil {
		return nil, err
	}
	length := cmp.Or(evaluatedLengths[arguments.Context], summaryLength)
	shown := s.variable(engines.Variable{Value: value}, arguments.Expression, length)
	return dap.EvaluateResponseBody{
		Result:             shown.Value,
		VariablesReference: shown.VariablesReference,
		IndexedVariables:   shown.IndexedVariables,
	}, nil
}

func (s *server) variable(v engines.Variable, expression string, length int) dap.Variable {
	shown := dap.Variable{
		Name:             v.Name,
		Value:            v.Value.Summary(length),
		EvaluateName:     expression,
		IndexedVariables: v.Value.Len(),
	}
	if shown.IndexedVariables > 0 {
		expressionOf := func(index int) string { return debugger.PartExpression(expression, index) }
		parts := handle{value: v.Value, size: shown.IndexedVariables, expressionOf: expressionOf}
		shown.VariablesReference = s.refer(parts)
	}
	return shown
}

func (s *server) refer(h handle) int {
	s.handles = append(s.handles, h)
	return len(s.handles)
}

// passes reports whether a request's filter keeps the handle's variables. A scope's are named, and a value's indexed.
func (h handle) passes(filter string) bool {
	if h.value == nil {
		return filter != "indexed"
	}
	return filter != "named"
}

func (h handle) parts(from, to int) []engines.Variable {
	if h.value == nil {
		return h.scope[h.from+from : h.from+to]
	}
	return h.value.Parts(h.from+from, h.from+to)
}

func (s *server) frameIndex(id int) (int, error) {
	if id < 1 || id > s.session.FrameCount() {
		return 0, fmt.Errorf("there is no frame %d", id)
	}
	return id - 1, nil
}

// page returns the indexes that a start and a count ask for. A count of 0 asks for all.
func page(start, count, total int) (from, to int) {
	if count <= 0 {
		count = pageSize
	}
	from = min(max(start, 0), total)
	return from, min(from+min(count, largestPage), total)
}
