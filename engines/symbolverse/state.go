package symbolverse

import (
	"github.com/symls/symls/engines"
	model "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
)

// A State is the engines.State of a run.
type State machine

// A Step is a rule's firing.
type Step struct {
	Rule *model.Rule
	// Writer is the rule that wrote the term which was matched, or nil for the input.
	Writer          *model.Rule
	Matched, Result Term
}

// Step returns the step of a Before or Stepped event.
func (s *State) Step() Step { return s.step(s.firings[len(s.firings)-1]) }

func (s *State) step(f firing) Step {
	m := (*machine)(s)
	step := Step{
		Rule:    s.rules[f.rule].source,
		Matched: Term{m: m, term: s.history[f.start]},
		Result:  Term{m: m, term: s.history[f.start+1]},
	}
	if f.writer != noWriter {
		step.Writer = s.rules[f.writer].source
	}
	return step
}

// Result returns the result of a Finished event.
func (s *State) Result() Term { return Term{m: (*machine)(s), term: s.stack[0]} }

// solved returns the unknowns from before this step that it has solved.
func (s *State) solved(rule *model.Rule) []engines.Variable {
	var variables []engines.Variable
	for _, name := range s.solution.solved {
		if !s.solution.isFresh(name) {
			variables = append(variables,
				engines.Variable{Name: name, Value: Term{m: (*machine)(s), term: s.solution.terms[name]}.seenBy(rule)})
		}
	}
	return variables
}

// FrameCount implements engines.State. The frames are the rules under way, and then the input.
func (s *State) FrameCount() int { return len(s.firings) + 1 }

// Frame implements engines.State.
func (s *State) Frame(index int) engines.Frame {
	m := (*machine)(s)
	// A run that fails may do so in the middle of an action, when the stack is not a term.
	hasWhole := s.event.Kind != engines.Failed
	if index >= len(s.firings) {
		terms := engines.Scope{Name: "Term"}
		if hasWhole {
			terms.Variables = []engines.Variable{{Name: "whole term", Value: m.awaitedBy(0)}}
		}
		return engines.Frame{Name: "input", Location: s.input, Scopes: []engines.Scope{terms}}
	}
	f := s.firings[len(s.firings)-1-index]
	r, step := s.rules[f.rule], s.step(f)
	variable := func(name string, t Term) engines.Variable {
		return engines.Variable{Name: name, Value: t.seenBy(r.source)}
	}
	bindings := engines.Scope{Name: "Bindings"}
	for i, t := range s.bindings(f) {
		bindings.Variables = append(bindings.Variables, variable(r.variables[i].name, Term{m: m, term: t}))
	}
	terms := engines.Scope{
		Name:      "Term",
		Variables: []engines.Variable{variable("matched", step.Matched), variable("result", step.Result)},
	}
	if index > 0 && hasWhole {
		terms.Variables = append(terms.Variables, variable("result so far", m.awaitedBy(int(f.frame))))
	}
	if hasWhole {
		terms.Variables = append(terms.Variables, variable("whole term", m.awaitedBy(0)))
	}
	frame := engines.Frame{Name: ruleName(r.source), Location: r.place, Scopes: []engines.Scope{bindings, terms}}
	if solved := s.solved(r.source); index == 0 && hasWhole && len(solved) > 0 {
		frame.Scopes = append(frame.Scopes, engines.Scope{Name: "Solved", Variables: solved})
	}
	return frame
}

func (s *State) bindings(f firing) []term {
	return s.history[f.start+2:][:len(s.rules[f.rule].variables)]
}

func ruleName(r *model.Rule) string {
	return "rule " + source.Shorten(r.Read.Node.Canonical(), 60)
}
