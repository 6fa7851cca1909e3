package symploke

// A macro can treat a name as code and as data at once, or put other names together from it. So a rename is checked by
// comparing the expanded programs: they must be the same, but for the name.

import (
	"fmt"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

func refuseName(symbol *model.Symbol, name string) string {
	for _, occurrence := range symbol.Occurrences {
		if occurrence.Location.Text() != symbol.Name {
			return symbol.Name + " is put together by a macro, so it is not written anywhere that could be renamed"
		}
	}
	leaf, problem := syntax.ParseTerm(source.NewFile("", name), syntax.Lisp)
	if problem != nil || leaf.TokenKind() != syntax.Word || leaf.Source() != name {
		return name + " would not be read as one symbol"
	}
	return ""
}

func checkRename(d assist.Document, rename assist.Rename) error {
	c := &comparison{
		Document: d, Rename: rename,
		before: rename.Before.(*symploke.Program), after: rename.After.(*symploke.Program),
		forward: map[*symploke.Binding]*symploke.Binding{}, backward: map[*symploke.Binding]*symploke.Binding{},
	}
	if err := c.checkEval(); err != nil || len(c.before.Expansions) == 0 {
		return err
	}
	if len(c.before.Forms) != len(c.after.Forms) {
		return fmt.Errorf("with the name %s, the program would load other files", c.New)
	}
	for i := range c.before.Forms {
		if err := c.compare(&c.before.Forms[i].Expr, &c.after.Forms[i].Expr); err != nil {
			return err
		}
	}
	return nil
}

type comparison struct {
	assist.Document
	assist.Rename
	before, after *symploke.Program
	// forward and backward pair the bindings of the two programs.
	forward, backward map[*symploke.Binding]*symploke.Binding
}

// checkEval refuses to rename a global that is also quoted, if eval may make code of that.
func (c *comparison) checkEval() (err error) {
	if !c.before.MayEvaluate() || !c.before.Defines(c.Old) || c.after.Defines(c.Old) {
		return nil
	}
	c.after.Walk(func(e *symploke.Expr) bool {
		if e.Op != symploke.Constant {
			return err == nil
		}
		if at, found := findName(e.Form, c.Old); found && !c.isTemplateName(e.Form) {
			place := c.DescribePlace(at)
			err = fmt.Errorf("%s is also quoted at %s, and the program may pass that to eval", c.Old, place)
		}
		return false
	})
	return err
}

// isTemplateName reports whether a quoted name is known to be a local one in the code of a macro.
func (c *comparison) isTemplateName(name symploke.Datum) bool {
	return c.after.BindingAt(name.Node) != nil
}

func findName(data symploke.Datum, name string) (source.Location, bool) {
	for part := range data.Walk() {
		if part.Name() == name {
			return part.Location(), true
		}
	}
	return source.Location{}, false
}

func (c *comparison) compare(before, after *symploke.Expr) error {
	if before.Op != after.Op || len(before.Args) != len(after.Args) {
		return c.differs(before.Form, after.Form)
	}
	switch before.Op {
	case symploke.Constant:
		return c.compareData(before.Form, after.Form)
	case symploke.Reference:
		return c.pair(before.Binding, after.Binding, before.Form)
	case symploke.MacroCall:
		return c.checkUnexpanded(before.Form, after.Form)
	case symploke.Lambda, symploke.Let:
		if len(before.Scope.Bindings) != len(after.Scope.Bindings) {
			return c.differs(before.Form, after.Form)
		}
		for i, b := range before.Scope.Bindings {
			if err := c.pair(b, after.Scope.Bindings[i], b.Leaf); err != nil {
				return err
			}
		}
	}
	for i := range before.Args {
		if err := c.compare(&before.Args[i], &after.Args[i]); err != nil {
			return err
		}
	}
	return nil
}

func (c *comparison) differs(before, after symploke.Datum) error {
	if head := before.Child(0); head.IsFromTemplate() && head.Name() == c.New {
		return c.captures(head)
	}
	if !before.Exists() {
		return fmt.Errorf("with the name %s, a macro would expand to other code", c.New)
	}
	return fmt.Errorf("with the name %s, the code %s at %s would become %s, with another meaning",
		c.New, before.Brief(), c.DescribePlace(before.Location()), after.Brief())
}

func (c *comparison) captures(name symploke.Datum) error {
	return fmt.Errorf("%s would clash with the %[1]s that a macro writes at %s, in its call at %s",
		c.New, c.DescribePlace(name.Written().Location()), c.DescribePlace(name.Location()))
}

// pair requires that a name refers to the same variable as before.
func (c *comparison) pair(before, after *symploke.Binding, name symploke.Datum) error {
	isRenamed := before.Name == c.Old && after.Name == c.New
	if before.Scope == nil && before.Name != after.Name && !isRenamed {
		return fmt.Errorf("the macro at %s puts the name %s together from %s, so that would change too",
			c.DescribePlace(name.Location()), before.Name, c.Old)
	}
	isNew := c.forward[before] == nil && c.backward[after] == nil
	if isNew && (before.Scope == nil) == (after.Scope == nil) && before.Defined == after.Defined {
		c.forward[before], c.backward[after] = after, before
	}
	switch other := c.backward[after]; {
	case other == before:
		return nil
	case name.IsFromTemplate() && name.Name() == c.New:
		return c.captures(name)
	case other != nil && other.Leaf.IsFromTemplate():
		return c.captures(other.Leaf)
	}
	return fmt.Errorf("with the name %s, the %s at %s would refer to another variable",
		c.New, before.Name, c.DescribePlace(name.Location()))
}

// compareData lets the text of a template change, since what counts is the code that it expands to.
func (c *comparison) compareData(before, after symploke.Datum) error {
	if before.Made == nil && !c.before.IsInMacroCall(before.Node) {
		return nil
	}
	if before.Type() != after.Type() || before.Len() != after.Len() {
		return c.differs(before, after)
	}
	if before.Type() != symploke.Cons {
		if before.Name() != after.Name() || before.Brief() != after.Brief() {
			return fmt.Errorf("the macro at %s also uses %s as data, so the program would have %s in place of %s",
				c.DescribePlace(before.Location()), c.Old, after.Brief(), before.Brief())
		}
		return nil
	}
	for i := range before.Len() {
		if err := c.compareData(before.Child(i), after.Child(i)); err != nil {
			return err
		}
	}
	return c.compareData(before.Tail(), after.Tail())
}

// checkUnexpanded refuses to change the arguments of a macro whose expansion is not known.
func (c *comparison) checkUnexpanded(before, after symploke.Datum) error {
	for i := 1; i < before.Len(); i++ {
		if countName(before.Child(i), c.Old) != countName(after.Child(i), c.Old) {
			return fmt.Errorf("the macro at %s could not be expanded, so it is not known what %s means there",
				c.DescribePlace(before.Location()), c.Old)
		}
	}
	return nil
}

func countName(data symploke.Datum, name string) (count int) {
	for part := range data.Walk() {
		if part.Name() == name {
			count++
		}
	}
	return count
}
