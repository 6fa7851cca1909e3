// Package symploke is the model of Symploke, a small Lisp: its built-in names, and the one reading of its forms that
// serves both the text of a file and the code that a run makes.
package symploke

import (
	"iter"
	"slices"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// The codes of what keeps a program from running.
const (
	CodeMalformed   = "symploke/malformed"
	CodeMissingFile = "symploke/missing-file"
	CodeLoadCycle   = "symploke/load-cycle"
)

// A Program is a file and the files that it loads, with their macros expanded as far as that is possible without a run.
type Program struct {
	model.Base
	// Forms are the top-level forms in the order in which they run. Those of a loaded file come before its load.
	Forms []Form
	// Expansions lists the calls of macros, an outer one before those in its code.
	Expansions []*Expansion
	// MalformedExpansions are the errors in the code that macros make. They are not among the Problems, because the
	// program can run until it reaches one.
	MalformedExpansions []source.Diagnostic

	globals map[string]*nameSlot
	defined []string
	names   func() *nameIndex
	// macroCalls holds the lists that were expanded.
	macroCalls  map[syntax.Node]bool
	newExpander func(*Program) Expander
	// redefined holds the names of the library's forms that the program is known to define, and the file that does so.
	redefined map[string]*source.File
}

// A Form is a top-level form.
type Form struct {
	Node syntax.Node
	Expr
	// Valid means that it has no syntax error and is not malformed.
	Valid bool
	// IsLoad means that it only names a file, whose forms come before it.
	IsLoad bool

	isRead bool
	// macroCalls are the references to the macros that were expanded outside any of its scopes.
	macroCalls []Expr
}

// Parse returns the tree of a file.
func Parse(file *source.File) *syntax.Tree {
	return syntax.Parse(file, syntax.Grammar{Reader: syntax.Lisp, Forms: recoveryForms, Sample: recoverySample})
}

// Build returns the program that a tree means. It calls newExpander when it meets the first call of a macro. If that is
// nil, no macro is expanded, and if files is nil, no file can be loaded.
func Build(tree *syntax.Tree, files model.Files, newExpander func(*Program) Expander) *Program {
	file := newFileReader(tree, files, newExpander, nil)
	file.readAll()
	// A macro may define a name such as "do" after the text has used it. It was then misread as the library's form.
	if redefined := file.misreadForms(); len(redefined) > 0 {
		file = newFileReader(tree, files, newExpander, redefined)
		file.readAll()
	}
	return file.program
}

// WithInputs returns a new model of the program, in which the forms of some inputs follow its own.
func (p *Program) WithInputs(inputs []*syntax.Tree) *Program {
	file := newFileReader(p.Tree, nil, p.newExpander, p.redefined)
	extended := file.program
	extended.Imports = slices.Clone(p.Imports)
	for _, form := range p.Forms {
		extended.Forms = append(extended.Forms, Form{Node: form.Node, IsLoad: form.IsLoad})
	}
	for _, input := range inputs {
		extended.Imports = append(extended.Imports, model.Import{Tree: input, Separate: true})
		for _, node := range input.Root().Children(0) {
			extended.Forms = append(extended.Forms, Form{Node: node})
		}
	}
	file.readForms()
	return extended
}

// ReadData returns the forms of a text that is not a program's file, such as a run's input, or its first error as data.
func ReadData(file *source.File) (syntax.Node, *source.Diagnostic) {
	base := model.Base{Tree: Parse(file)}
	(&fileReader{forms: model.FormReader{Program: &base}}).checkTokens(base.Tree.Root())
	if errors := base.Errors(); len(errors) > 0 {
		return syntax.Node{}, &errors[0]
	}
	return base.Tree.Root(), nil
}

// Global returns the binding of a global name that the program uses or defines, or nil.
func (p *Program) Global(name string) *Binding {
	slot := p.globals[name]
	if slot == nil {
		return nil
	}
	return slot.binding.outermost()
}

// Defines reports whether the program has a global definition of a name.
func (p *Program) Defines(name string) bool {
	binding := p.Global(name)
	return binding != nil && binding.Defined
}

// DefinedNames yields the global names that the program defines, in its order.
func (p *Program) DefinedNames() iter.Seq[string] { return slices.Values(p.defined) }

// MayEvaluate reports whether the program may call the primitive eval.
func (p *Program) MayEvaluate() (found bool) {
	eval := p.Global("eval")
	if eval == nil || !eval.Defined {
		return eval != nil
	}
	// A program that has an eval of its own may still keep the primitive under another name.
	p.Walk(func(e *Expr) bool {
		found = found || e.Op == Define && len(e.Args) > 1 && e.Args[1].Binding == eval
		return !found
	})
	return found
}

// GlobalNames yields the DefinedNames, and then those of the built-ins.
func (p *Program) GlobalNames() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, name := range p.defined {
			if !yield(name) {
				return
			}
		}
		Vocabulary.Names()(yield)
	}
}

// Walk calls Expr.Walk for each of the forms.
func (p *Program) Walk(visit func(*Expr) bool) {
	for i := range p.Forms {
		p.Forms[i].Walk(visit)
	}
}

// NodeAt returns the innermost node that starts a location in one of the program's files, or a hole.
func (p *Program) NodeAt(at source.Location) syntax.Node {
	if at.File == p.Tree.File {
		return p.Tree.NodeAt(at.Start)
	}
	for _, imported := range p.Imports {
		if imported.Tree != nil && imported.Tree.File == at.File {
			return imported.Tree.NodeAt(at.Start)
		}
	}
	return syntax.Node{}
}
