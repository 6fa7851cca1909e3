package debugger

// Besides the expressions of its language, a session takes two forms of its own, so that every variable that it shows
// has an expression which a client can copy or watch:
//
//	@Scope name       a variable of a scope other than the first
//	EXPRESSION @2     a part of a value, from 0

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/symls/symls/engines"
)

// An expression has small limits, because the user cannot pause it.
const (
	expressionSteps  = 10_000_000
	expressionTime   = 2 * time.Second
	expressionMemory = 256 << 20
)

var partSuffix = regexp.MustCompile(`^ @(\d{1,9})$`)

// VariableExpression returns the expression for a variable in one of a frame's scopes.
func VariableExpression(frame engines.Frame, scope int, name string) string {
	if scope == 0 {
		return name
	}
	return "@" + frame.Scopes[scope].Name + " " + name
}

// PartExpression returns the expression for a part of another expression's value.
func PartExpression(whole string, index int) string { return whole + " @" + strconv.Itoa(index) }

// Evaluate returns the value of an expression in a frame. It changes nothing in the run.
func (s *Session) Evaluate(frame int, expression string) (engines.Value, error) {
	return s.evaluateIn(s.run.event.State, s.Frame(frame), frame, expression)
}

func (s *Session) evaluateIn(
	state engines.State, shown engines.Frame, frame int, expression string,
) (engines.Value, error) {
	whole, indexes := cutParts(expression)
	value, found := findVariable(shown, whole)
	if !found {
		var err error
		value, err = s.evaluate(state, frame, whole)
		if err != nil {
			return nil, err
		}
	}
	for _, index := range indexes {
		if index >= value.Len() {
			return nil, fmt.Errorf("%s has no part @%d", value.Summary(60), index)
		}
		value = value.Parts(index, index+1)[0].Value
	}
	return value, nil
}

// Hover is Evaluate for the text under the pointer. It refuses a word that is no variable, since most languages would
// evaluate a keyword or a word of a comment to itself.
func (s *Session) Hover(frame int, text string) (engines.Value, error) {
	shown := s.Frame(frame)
	_, isVariable := findVariable(shown, text)
	isCompound := strings.ContainsAny(text, " ([")
	if isVariable || isCompound {
		return s.Evaluate(frame, text)
	}
	// The other scopes have globals, but also names that the program cannot use, such as a callee's parameters.
	isNamed := func(v engines.Variable) bool { return strings.EqualFold(v.Name, text) }
	hasName := func(scope engines.Scope) bool { return slices.ContainsFunc(scope.Variables, isNamed) }
	if slices.ContainsFunc(shown.Scopes, hasName) {
		value, err := s.Evaluate(frame, text)
		if err == nil && value.Summary(len(text)+1) != text {
			return value, nil
		}
	}
	return nil, fmt.Errorf("there is no variable %s here", text)
}

// cutParts separates an expression from the indexes of the parts that follow it.
func cutParts(expression string) (whole string, indexes []int) {
	for {
		last := max(0, strings.LastIndex(expression, " @"))
		match := partSuffix.FindStringSubmatch(expression[last:])
		if match == nil {
			slices.Reverse(indexes)
			return expression, indexes
		}
		index, _ := strconv.Atoi(match[1]) // nine digits always fit
		indexes = append(indexes, index)
		expression = expression[:last]
	}
}

func findVariable(frame engines.Frame, expression string) (engines.Value, bool) {
	for i, scope := range frame.Scopes {
		for _, v := range scope.Variables {
			if VariableExpression(frame, i, v.Name) == expression {
				return v.Value, true
			}
		}
	}
	return nil, false
}

// evaluate returns the value of an expression in the program's language.
func (s *Session) evaluate(state engines.State, frame int, expression string) (engines.Value, error) {
	limits := s.runner.Options.Limits
	limits.Steps, limits.Time = expressionSteps, expressionTime
	// An engine with a heap of its own works on a copy, which must fit.
	limits.Memory = max(limits.Memory, expressionMemory)
	value, err := state.Evaluate(s.ctx, frame, expression, limits)
	if failure, ok := errors.AsType[*engines.Error](err); ok && failure.Limit {
		if what, _, advises := strings.Cut(failure.Message, "; if it is not endless"); advises {
			return nil, fmt.Errorf("%s, which is all that an expression gets in the debugger", what)
		}
	}
	return value, err
}
