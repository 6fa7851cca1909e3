package symploke

import (
	"slices"
	"unicode/utf8"

	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
)

func (c *checker) reference(e *lang.Expr) {
	if !isUnbound(e) || c.mayBeDefined(e.Binding.Name) {
		return
	}
	name, at := e.Binding.Name, e.Form.Location()
	near, binding := c.nearName(name)
	if !e.Form.Node.Exists() {
		near, binding = "", nil // it is what a prefix stands for, and so is not misspelt
	}
	diagnostic := source.Diagnose(codeUnboundSymbol, at, "%s", lang.Unbound(name, near))
	if near != "" {
		diagnostic = diagnostic.WithFix("Change to "+near, at.Replace(near))
	}
	// The mistake may just as well be where the name is bound.
	if binding != nil && binding.Leaf.Exists() {
		diagnostic = diagnostic.WithNote(binding.Leaf.Location(), "%s is bound here", near)
	}
	c.Report(diagnostic)
}

func (c *checker) nearName(name string) (string, *lang.Binding) {
	if local := c.nearLocal(name); local != nil {
		c.excuse(local)
		return local.Name, local
	}
	if lang.IsForeign(name) {
		return "", nil
	}
	near := c.Suggest(name, c.program.GlobalNames())
	return near, c.program.Global(near)
}

// nearLocal returns the local that a name is likely a typo of, or nil. A name too short to judge by its spelling is
// taken for a short one that is never used.
func (c *checker) nearLocal(name string) *lang.Binding {
	var locals []*lang.Binding
	near := c.Suggest(name, func(yield func(string) bool) {
		for _, scope := range slices.Backward(c.scopes) {
			for _, b := range slices.Concat(scope.Bindings, scope.Definitions) {
				locals = append(locals, b)
				if !yield(b.Name) {
					return
				}
			}
		}
	})
	if i := slices.IndexFunc(locals, func(b *lang.Binding) bool { return b.Name == near }); i >= 0 {
		return locals[i]
	}
	for _, b := range locals {
		if !b.Used && b.Name != name && b.Name[0] != '_' &&
			max(utf8.RuneCountInString(name), utf8.RuneCountInString(b.Name)) <= 2 {
			return b
		}
	}
	return nil
}
