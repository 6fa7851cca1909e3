package symlah

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// ReadBody returns the statements of a tree, without looking for the programs that they name.
func ReadBody(tree *syntax.Tree) *Body {
	count := tree.Root().Len()
	body := &Body{Tree: tree, Statements: make([]Statement, count), Labels: make(map[string]int, count/2)}
	reader := bodyReader{body: body, slots: make(map[string]int, count/2)}
	for i, node := range tree.Root().Children(0) {
		body.Statements[i] = reader.statement(node)
		body.index(i)
	}
	for argument := range body.Arguments(AsLabel) {
		if index, found := body.Labels[argument.Word()]; found {
			argument.Jump = index
		}
	}
	body.Slots = len(reader.slots)
	return body
}

// index lists a statement's label, and its arguments that name a label or a program.
func (b *Body) index(i int) {
	s := &b.Statements[i]
	if s.Label != nil && !b.hasLabel(s.Label[0].Key) {
		b.Labels[s.Label[0].Key] = i
	}
	for j := range s.Arguments {
		if a := &s.Arguments[j]; !s.Faulty && (a.Use == AsLabel || a.Use == AsProgram) {
			b.byUse[a.Use] = append(b.byUse[a.Use], a)
		}
	}
}

type bodyReader struct {
	body *Body
	// slots is nil for a statement that is in no file. keys is its inverse, and key is scratch space.
	slots    map[string]int
	keys     []string
	key      []byte
	patterns map[string]*Pattern
	// faulty is whether the current statement has had its one diagnostic.
	faulty bool

	arguments model.Blocks[Argument]
	parts     model.Blocks[Part]
	literals  model.Blocks[string]
	indexes   model.Blocks[Index]
	terms     model.Blocks[Term]
}

func (r *bodyReader) fault(diagnostic source.Diagnostic) {
	if !r.faulty {
		r.faulty = true
		r.body.Faults = append(r.body.Faults, diagnostic)
	}
}

func (r *bodyReader) statement(node syntax.Node) Statement {
	s := Statement{Node: node}
	r.faulty = node.Broken()
	operation := s.Operation()
	k := r.keyword(operation.Child(0))
	if label := node.Child(0); label.Kind() == syntax.Reference && operation.Exists() {
		s.Label = r.reference(label)
		if len(s.Label) > 1 {
			r.fault(source.Diagnose(CodeBadName, label.Location(), "a label is one name, with an index or without; it cannot have a dot"))
			s.Label = s.Label[:1]
		} else if k.op == Deref && !s.Label.IsName() {
			r.fault(source.Diagnose(CodeArity, label.Location(), "deref makes a whole variable a pointer; remove the label's index"))
		}
	}
	r.checkCount(k, operation)
	s.Op, s.Arguments = k.op, r.arguments.Take(max(0, operation.Len()-1))
	for i := range s.Arguments {
		r.argument(&s.Arguments[i], operation.Child(i+1), k, k.use(i))
	}
	if s.Op.isArithmetic() && s.Label.IsName() {
		r.body.Counters++
		s.Counter = r.body.Counters
	}
	s.Faulty = r.faulty
	return s
}

// keyword returns the keyword that a leaf is or is meant to be, or else one whose op is Unknown.
func (r *bodyReader) keyword(leaf syntax.Node) *keyword {
	r.key = appendKey(r.key[:0], leaf.Text())
	if k := keywordsByName[string(r.key)]; k != nil {
		return k
	}
	if r.faulty || !leaf.Exists() {
		return &keyword{}
	}
	near := spelling.Nearest(leaf.Text(), Vocabulary.Names())
	if near == "" {
		r.fault(source.Diagnose(CodeUnknownKeyword, leaf.Location(),
			"%s is not a keyword; a statement starts with one such as assign, add, callif or output", leaf.Brief()))
		return &keyword{}
	}
	r.fault(source.Diagnose(CodeUnknownKeyword, leaf.Location(), "%s is not a keyword; did you mean %s?", leaf.Brief(), near).
		WithSafeFix("Change to "+near, leaf.Location().Replace(near)))
	return keywordsByName[near]
}

func (r *bodyReader) checkCount(k *keyword, operation syntax.Node) {
	entry, count := Vocabulary.Lookup(k.name), operation.Len()-1
	if entry == nil || entry.Accepts(count) {
		return
	}
	wanted := spelling.Count(entry.MaxArguments, "argument")
	if entry.MaxArguments == model.Unbounded {
		wanted = "at least " + spelling.Count(entry.MinArguments, "argument")
	} else if entry.MinArguments < entry.MaxArguments {
		wanted = strconv.Itoa(entry.MinArguments) + " or " + wanted
	}
	advice := "write " + entry.Usage
	if variable := operation.Child(1); k.op == ForEach && variable.Len() == 2 && variable.Child(1).Kind() == syntax.Range {
		advice = "to go through a range, use for"
	}
	r.fault(source.Diagnose(CodeArity, operation.Location(), "%s takes %s, but gets %d; %s", k.name, wanted, count, advice))
}

func (r *bodyReader) argument(a *Argument, node syntax.Node, k *keyword, use Use) {
	a.Node, a.Use, a.Jump = node, use, NoJump
	r.checkKind(node, k, use)
	switch node.Kind() {
	case syntax.Leaf:
		a.Literal = append(r.literals.Take(1)[:0], node.Text())
		if (use == AsPattern || use == AsSubstitution) && !r.faulty {
			a.Pattern = r.pattern(node, use)
		}
	case syntax.Reference:
		if use == AsValues && isNumber(node.Source()) {
			// It is warned of as a literal that lacks its quotes, which a fault in its name would only hide.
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
		r.fault(source.Diagnose(CodeArity, at, "for needs a range here, such as [1 to 10]; to go through a variable's values, use foreach"))
	case use != AsRange && isIndex:
		r.fault(source.Diagnose(CodeArity, at, "an index must follow a name, as in items%s; only for takes one on its own", node.Brief()))
	case use == AsRange:
	case use >= AsPlaces && node.IsLeaf():
		diagnostic := source.Diagnose(CodeArity, at, "%s needs a variable here, but %s is a literal", k.name, node.Brief())
		if CheckName(node.Text()) == nil && k.op != Assign && k.op != Output {
			diagnostic = diagnostic.WithFix("Remove the quotes", at.Replace(node.Text()))
		}
		r.fault(diagnostic)
	case use >= AsVariable && node.Len() > 1:
		r.fault(source.Diagnose(CodeArity, at, "%s needs a whole variable here; write just %s", k.name, node.Child(0).Brief()))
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
		r.fault(source.Diagnose(CodeBadName, leaf.Location(), "%v%s", err, advice))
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
			r.fault(source.Diagnose(CodeBadIndex, leaf.Location(), "%s is too large for an index", leaf.Brief()))
		case isStep && number == 0:
			r.fault(source.Diagnose(CodeBadIndex, leaf.Location(), "a range with step 0 never ends; use 1 to go up, or -1 to go down"))
		case !isStep && number < 1 && namesPlaces:
			r.fault(source.Diagnose(CodeBadIndex, leaf.Location(), "there is no place %d; places are counted from 1", number).
				WithFix("Change to 1", leaf.Location().Replace("1")))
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
	if fault, isFault := errors.AsType[*PatternError](err); isFault {
		at := within(literal, fault.Span)
		r.fault(source.Diagnose(CodeBadRegex, at, "%s", fault.Message))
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
