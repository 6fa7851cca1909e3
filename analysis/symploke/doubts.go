package symploke

import (
	"slices"
	"strings"

	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// doubts says of which names the text does not tell all.
type doubts struct {
	quoted    map[string]bool
	hasMacros bool
	// makesDefinitions and makesAssignments mean that a macro or eval may define, or set, a name that is quoted
	// somewhere.
	makesDefinitions, makesAssignments bool
	// makesNames means that it may also be one that is put together at run time.
	makesNames bool
	// unread holds the names that a form which cannot be understood may have been meant to bind.
	unread map[string]bool
}

func findDoubts(program *lang.Program) doubts {
	d := doubts{quoted: program.Quoted, unread: map[string]bool{}}
	for i := range program.Forms {
		form := &program.Forms[i]
		if !form.Valid {
			d.doubtAll(form.Node)
		}
		form.Walk(func(e *lang.Expr) bool {
			d.hasMacros = d.hasMacros || e.Op == lang.Lambda && e.Scope.IsMacro
			if e.Op == lang.Call && isUnbound(&e.Args[0]) && resemblesDefinition(e.Args[0].Binding.Name) {
				d.doubtAll(e.Form.Child(1).Node)
			}
			return true
		})
	}
	if evaluates := program.Global("eval") != nil || program.Quoted["eval"]; d.hasMacros || evaluates {
		d.makesNames = program.Global("string->symbol") != nil
		d.makesDefinitions = d.quoted["define"] || d.quoted["defconst"] || d.quoted["defmacro"]
		d.makesAssignments = d.makesDefinitions || d.quoted["set!"]
		d.hasMacros = d.hasMacros || d.quoted["defmacro"]
	}
	return d
}

func (d *doubts) doubtAll(form syntax.Node) {
	for node := range form.Walk() {
		if name := (lang.Datum{Node: node}).Name(); name != "" {
			d.unread[name] = true
		}
	}
}

// mayBeDefined reports whether a name that the text does not define may have a value all the same.
func (d *doubts) mayBeDefined(name string) bool {
	return d.unread[name] || d.makesDefinitions && (d.makesNames || d.quoted[name])
}

// isCertain reports whether a binding always has the value that its row describes.
func (d *doubts) isCertain(b *lang.Binding) bool {
	switch {
	case b.Leaf.Exists() && b.Builtin != nil: // until its definition has run, it is the primitive
		return false
	case b.Leaf.Exists() && d.unread[b.Name] && b.Scope == nil:
		return false
	}
	return !d.makesAssignments || !d.makesNames && !d.quoted[b.Name]
}

func resemblesDefinition(keyword string) bool {
	return strings.HasPrefix(keyword, "def") ||
		spelling.Nearest(keyword, slices.Values([]string{"define", "defconst", "defmacro"})) != ""
}

func isUnbound(e *lang.Expr) bool {
	return e.Op == lang.Reference && e.Binding.Scope == nil && !e.Binding.Defined && e.Binding.Builtin == nil
}
