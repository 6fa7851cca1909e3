package symlah

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

func (r *bodyReader) argument(a *Argument, node syntax.Node, k *keyword, use Use) {
	a.Node, a.Use, a.Jump = node, use, NoJump
	r.checkKind(node, k, use)
	switch node.Kind() {
	case syntax.Leaf:
		a.Literal = append(r.literals.Take(1)[:0], node.Text())
		if use.IsPattern() && !r.invalid {
			a.Pattern = r.pattern(node, use)
		}
	case syntax.Reference:
		if use == AsValues && isNumber(node.Source()) {
			// It is warned of as a literal that lacks its quotes, which an error in its name would only hide.
			a.Reference = Reference{{Name: r.name(node)}}
		} else {
			a.Reference = r.reference(node)
		}
	default:
		a.Range = r.index(node, false)
	}
}

func (r *bodyReader) checkKind(node syntax.Node, k *keyword, use Use) {
	isIndex, at := node.Kind() == syntax.Index || node.Kind() == syntax.Range, node.Location()
	switch {
	case use == AsRange && !isIndex:
		r.report(source.Diagnose(CodeArity, at,
			"for needs a range here, such as [1 to 10]; to go through a variable's values, use foreach"))
	case use != AsRange && isIndex:
		r.report(source.Diagnose(CodeArity, at,
			"an index must follow a name, as in items%s; only for takes one on its own", node.Brief()))
	case use == AsRange:
	case use >= AsPlaces && node.IsLeaf():
		diagnostic := source.Diagnose(CodeArity, at, "%s needs a variable here, but %s is a literal",
			k.name, node.Brief())
		if CheckName(node.Text()) == nil && k.op != Assign && k.op != Output {
			diagnostic = diagnostic.WithFix("Remove the quotes", at.Replace(node.Text()))
		}
		r.report(diagnostic)
	case use >= AsVariable && node.Len() > 1:
		r.report(source.Diagnose(CodeArity, at, "%s needs a whole variable here; write just %s",
			k.name, node.Child(0).Brief()))
	}
}

func (r *bodyReader) reference(node syntax.Node) Reference {
	reference := Reference(r.parts.Take((node.Len() + 1) / 2)[:0])
	for _, child := range node.Children(0) {
		if child.IsLeaf() {
			reference = append(reference, Part{Name: r.checkedName(child)})
		} else {
			reference[len(reference)-1].Index = r.index(child, true)
		}
	}
	return reference
}

func (r *bodyReader) checkedName(leaf syntax.Node) Name {
	name := r.name(leaf)
	if err := CheckName(name.Text); err != nil {
		advice := ""
		if strings.ContainsAny(name.Text, "/#!?:") {
			advice = "; if it is meant as text, put it in single quotes"
		}
		r.report(source.Diagnose(CodeBadName, leaf.Location(), "%v%s", err, advice))
	}
	return name
}

func (r *bodyReader) name(leaf syntax.Node) Name {
	name := Name{Leaf: leaf, Text: leaf.Source(), Slot: NoSlot}
	if r.slots == nil {
		name.Key = Key(name.Text)
		return name
	}
	// Most names have been seen before, and need no string for their key.
	r.key = appendKey(r.key[:0], name.Text)
	slot, known := r.slots[string(r.key)]
	if !known {
		slot, r.keys = len(r.keys), append(r.keys, string(r.key))
		r.slots[r.keys[slot]] = slot
	}
	name.Key, name.Slot = r.keys[slot], slot
	return name
}

// index reads an index. That of a "for" does not name places, so its numbers may be below 1.
func (r *bodyReader) index(node syntax.Node, namesPlaces bool) *Index {
	index := r.indexes.New(Index{Node: node, IsRange: node.Kind() == syntax.Range, Terms: r.terms.Take(node.Len())})
	for i, leaf := range node.Children(0) {
		if leaf.TokenKind() != syntax.Int {
			index.Terms[i].Name = r.checkedName(leaf)
			continue
		}
		number, err := strconv.Atoi(leaf.Source())
		index.Terms[i] = Term{Name: Name{Leaf: leaf}, Number: number}
		switch isStep := index.IsRange && i == 2; {
		case err != nil || number > MaxIndex || number < -MaxIndex:
			r.report(source.Diagnose(CodeBadIndex, leaf.Location(), "%s is too large for an index", leaf.Brief()))
		case isStep && number == 0:
			r.report(source.Diagnose(CodeBadIndex, leaf.Location(),
				"a range with step 0 never ends; use 1 to go up, or -1 to go down"))
		case !isStep && number < 1 && namesPlaces:
			at := leaf.Location()
			r.report(source.Diagnose(CodeBadIndex, at, "there is no place %d; places are counted from 1", number).
				WithFix("Change to 1", at.Replace("1")))
		}
	}
	if !index.IsRange && !slices.ContainsFunc(index.Terms, func(term Term) bool { return term.Key != "" }) {
		for _, term := range index.Terms {
			index.Fixed = append(index.Fixed, term.Number)
		}
	}
	return index
}

func (r *bodyReader) pattern(literal syntax.Node, use Use) *Pattern {
	text := literal.Text()
	if known := r.patterns[text]; known != nil && known.Substitutes == (use == AsSubstitution) {
		return known
	}
	pattern, err := ParsePattern(text, use)
	if problem, ok := errors.AsType[*PatternError](err); ok {
		at := within(literal, problem.Span)
		r.report(source.Diagnose(CodeBadRegex, at, "%s", problem.Message))
		return nil
	}
	if r.patterns == nil {
		r.patterns = map[string]*Pattern{}
	}
	r.patterns[text] = pattern
	return pattern
}

// within returns where a span of a literal's value is written.
func within(literal syntax.Node, span source.Span) source.Location {
	at, value := literal.Location(), literal.Text()
	offset := func(i int) int { return at.Start + 1 + i + strings.Count(value[:i], "'") }
	return at.File.At(offset(span.Start), offset(span.End))
}
