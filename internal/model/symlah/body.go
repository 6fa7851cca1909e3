package symlah

import (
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
		if a := &s.Arguments[j]; !s.Invalid && (a.Use == AsLabel || a.Use == AsProgram) {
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
	// invalid is whether the current statement has had its one diagnostic.
	invalid bool

	arguments model.Blocks[Argument]
	parts     model.Blocks[Part]
	literals  model.Blocks[string]
	indexes   model.Blocks[Index]
	terms     model.Blocks[Term]
}

func (r *bodyReader) report(diagnostic source.Diagnostic) {
	if !r.invalid {
		r.invalid = true
		r.body.Problems = append(r.body.Problems, diagnostic)
	}
}

func (r *bodyReader) statement(node syntax.Node) Statement {
	s := Statement{Node: node}
	r.invalid = node.Broken()
	operation := s.Operation()
	k := r.keyword(operation.Child(0))
	if label := node.Child(0); label.Kind() == syntax.Reference && operation.Exists() {
		s.Label = r.reference(label)
		if len(s.Label) > 1 {
			r.report(source.Diagnose(CodeBadName, label.Location(),
				"a label is one name, with an index or without; it cannot have a dot"))
			s.Label = s.Label[:1]
		} else if k.op == Deref && !s.Label.IsName() {
			r.report(source.Diagnose(CodeArity, label.Location(),
				"deref makes a whole variable a pointer; remove the label's index"))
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
	s.Invalid = r.invalid
	return s
}

// keyword returns the keyword that a leaf is or is meant to be, or else one whose op is Unknown.
func (r *bodyReader) keyword(leaf syntax.Node) *keyword {
	r.key = appendKey(r.key[:0], leaf.Text())
	if k := keywordsByName[string(r.key)]; k != nil {
		return k
	}
	if r.invalid || !leaf.Exists() {
		return &keyword{}
	}
	near := spelling.Nearest(leaf.Text(), Vocabulary.Names())
	if near == "" {
		r.report(source.Diagnose(CodeUnknownKeyword, leaf.Location(),
			"%s is not a keyword; a statement starts with one such as assign, add, callif or output", leaf.Brief()))
		return &keyword{}
	}
	at := leaf.Location()
	r.report(source.Diagnose(CodeUnknownKeyword, at, "%s is not a keyword; did you mean %s?", leaf.Brief(), near).
		WithSafeFix("Change to "+near, at.Replace(near)))
	return keywordsByName[near]
}

func (r *bodyReader) checkCount(k *keyword, operation syntax.Node) {
	entry, count := Vocabulary.Lookup(k.name), operation.Len()-1
	if entry == nil || entry.Accepts(count) {
		return
	}
	wanted := model.CountArguments(entry.MinArguments, entry.MaxArguments)
	advice := "write " + entry.Usage
	variable := operation.Child(1)
	if k.op == ForEach && variable.Len() == 2 &&
		variable.Child(1).Kind() == syntax.Range {
		advice = "to go through a range, use for"
	}
	r.report(
		source.Diagnose(CodeArity, operation.Location(), "%s takes %s, but gets %d; %s", k.name, wanted, count, advice),
	)
}
