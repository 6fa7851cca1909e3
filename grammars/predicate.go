//go:build cgo

package grammars

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	sitter "github.com/smacker/go-tree-sitter"
)

// Tree-sitter leaves predicates to its host. The bindings have some, but lack #any-of?, pass over those they do not
// know in silence, and compile a regular expression at every match.

// A pattern is what a match must satisfy beyond its shape, and the properties that #set! gives it.
type pattern struct {
	predicates []predicate
	properties map[string]string
}

// A predicate is a condition on the text of each capture that is named subject.
type predicate struct {
	subject string
	negated bool
	// One of these says what the text must be.
	texts      []string
	expression *regexp.Regexp
	sameAs     string
}

func (p pattern) accepts(captures []Capture, text string) bool {
	for _, predicate := range p.predicates {
		for _, capture := range captures {
			if capture.Name == predicate.subject && predicate.holds(capture, captures, text) == predicate.negated {
				return false
			}
		}
	}
	return true
}

func (p predicate) holds(subject Capture, captures []Capture, text string) bool {
	captured := text[subject.Start:subject.End]
	switch {
	case p.expression != nil:
		return p.expression.MatchString(captured)
	case p.sameAs != "":
		return slices.ContainsFunc(captures, func(other Capture) bool {
			return other.Name == p.sameAs && text[other.Start:other.End] == captured
		})
	}
	return slices.Contains(p.texts, captured)
}

func readPredicates(query *sitter.Query, index uint32) (pattern, error) {
	result := pattern{properties: map[string]string{}}
	for _, steps := range query.PredicatesForPattern(index) {
		var captures, texts []string
		for _, step := range steps {
			switch step.Type {
			case sitter.QueryPredicateStepTypeCapture:
				captures = append(captures, query.CaptureNameForId(step.ValueId))
			case sitter.QueryPredicateStepTypeString:
				texts = append(texts, query.StringValueForId(step.ValueId))
			}
		}
		// The bindings have checked that there is an operator, and the arguments of #set!, #eq? and #match?.
		operator, texts := texts[0], texts[1:]
		if operator == "set!" {
			result.properties[texts[0]] = strings.Join(texts[1:], "")
			continue
		}
		predicate, err := newPredicate(operator, captures, texts)
		if err != nil {
			return pattern{}, err
		}
		result.predicates = append(result.predicates, predicate)
	}
	return result, nil
}

func newPredicate(operator string, captures, texts []string) (p predicate, err error) {
	test, negated := strings.CutPrefix(operator, "not-")
	switch {
	case test != "eq?" && test != "match?" && test != "any-of?":
		return p, fmt.Errorf(
			"#%s is not a predicate; there are #eq?, #match? and #any-of?, each also with not- before it", operator)
	case test == "eq?" && len(captures) == 2:
		return predicate{subject: captures[0], negated: negated, sameAs: captures[1]}, nil
	case len(captures) != 1 || len(texts) == 0:
		return p, fmt.Errorf(`#%s takes a capture and then texts, as in (#%[1]s @name "a" "b")`, operator)
	case test == "match?":
		p.expression, err = regexp.Compile(texts[0])
		if err != nil {
			return p, fmt.Errorf("#%s: %w", operator, err)
		}
	default:
		p.texts = texts
	}
	p.subject, p.negated = captures[0], negated
	return p, nil
}
