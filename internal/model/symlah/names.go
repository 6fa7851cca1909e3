package symlah

// A name is one symbol in a program and in all that it links to, since they share the flow and the store. A label that
// gets a result is that variable too. Only a label that is nothing but a place to jump to belongs to its file.

import (
	"iter"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
)

// A Mention is a place where a statement names a variable or a label.
type Mention struct {
	Name
	Location source.Location
	// Role is Definition for a label, Call for the target of a jump, and otherwise Read or Write.
	Role model.Role
}

// Mentions yields the names in one of the body's statements, those in the literal of a deref included.
func (b *Body) Mentions(s *Statement) iter.Seq[Mention] {
	return func(yield func(Mention) bool) {
		more := true
		visit := func(mention Mention) { more = more && yield(mention) }
		visitReference(s.Label, model.Definition, visit)
		for i := range s.Arguments {
			b.visitArgument(s, &s.Arguments[i], visit)
		}
	}
}

func (b *Body) visitArgument(s *Statement, a *Argument, visit func(Mention)) {
	switch {
	case a.Use == AsLabel && (a.Jump != NoJump || b.hasLabel(a.Word())):
		if a.Literal == nil {
			visitReference(a.Reference, model.Call, visit)
		} else {
			visit(
				Mention{
					Name{Leaf: a.Node, Text: a.Literal[0], Key: a.Word(), Slot: NoSlot},
					a.Node.Location(),
					model.Call,
				},
			)
		}
	case a.Literal != nil && s.Op == Deref && !s.Invalid:
		reference, _ := ParseReference(a.Literal[0])
		visitReference(reference, model.Read, func(mention Mention) {
			at := mention.Location
			mention.Leaf, mention.Location = a.Node, a.Node.Location()
			if mention.Text != a.Literal[0] {
				mention.Location = within(a.Node,
					source.Span{Start: at.Start - referenceOffset, End: at.End - referenceOffset})
			}
			visit(mention)
		})
	case a.Use == AsTarget || a.Use == AsLoopVariable:
		visitReference(a.Reference, model.Write, visit)
	case a.Use != AsValues || !a.IsBareNumber():
		visitReference(a.Reference, model.Read, visit)
		visitIndex(a.Range, visit)
	}
}

func (b *Body) hasLabel(key string) bool {
	_, found := b.Labels[key]
	return found
}

// visitReference gives the role to the last part. All else is read on the way to it.
func visitReference(reference Reference, role model.Role, visit func(Mention)) {
	for i, part := range reference {
		mention := Mention{part.Name, part.Leaf.Location(), model.Read}
		if i == len(reference)-1 {
			mention.Role = role
		}
		visit(mention)
		visitIndex(part.Index, visit)
	}
}

func visitIndex(index *Index, visit func(Mention)) {
	if index == nil {
		return
	}
	for _, term := range index.Terms {
		if term.Key != "" {
			visit(Mention{term.Name, term.Leaf.Location(), model.Read})
		}
	}
}

func (p *Program) findNames() *model.Names {
	names, variables, programs := &model.Names{}, map[string]*model.Symbol{}, map[*Body]*model.Symbol{}
	for _, body := range p.Bodies {
		name := ProgramName(body.Tree.File)
		programs[body] = names.Add(
			&model.Symbol{
				Name:   name,
				Kind:   model.Module,
				Detail: "program " + name,
				Form:   body.Tree.Root(),
				Fixed:  true,
			},
		)
	}
	for _, body := range p.Bodies {
		within := programs[body]
		body.addNames(names, variables, within)
		for argument := range body.Arguments(AsProgram) {
			if argument.Program != nil {
				programs[argument.Program].Occurs(argument.Node, model.Call, within)
			}
		}
	}
	return names
}

func (b *Body) addNames(names *model.Names, variables map[string]*model.Symbol, within *model.Symbol) {
	isVariable, labels := b.variableKeys(), map[string]*model.Symbol{}
	for i := range b.Statements {
		s := &b.Statements[i]
		for mention := range b.Mentions(s) {
			table := variables
			if !isVariable[mention.Key] {
				table = labels
			}
			symbol := table[mention.Key]
			if symbol == nil {
				symbol = names.Add(&model.Symbol{Name: mention.Text, Kind: model.Variable})
				table[mention.Key] = symbol
				if !isVariable[mention.Key] {
					symbol.Kind, symbol.Scope, symbol.Parent = model.Label, b.Tree.Root().Location(), within
				}
			}
			if mention.Role == model.Definition && b.Labels[mention.Key] != i && s.Op.HasResult() {
				mention.Role = model.Write
			}
			if mention.Role >= model.Write && mention.Role != model.Call && !symbol.Form.Exists() {
				symbol.Name, symbol.Form, symbol.Detail, symbol.Parent = mention.Text, s.Node, s.Node.Brief(), within
			}
			symbol.Occurrences = append(symbol.Occurrences,
				model.Occurrence{Leaf: mention.Leaf, Location: mention.Location, Role: mention.Role, Within: within})
		}
	}
}

func (b *Body) variableKeys() map[string]bool {
	keys := map[string]bool{}
	for i := range b.Statements {
		s := &b.Statements[i]
		for mention := range b.Mentions(s) {
			if mention.Role <= model.Write || mention.Role == model.Definition && s.Op.HasResult() {
				keys[mention.Key] = true
			}
		}
	}
	return keys
}
