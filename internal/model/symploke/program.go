// Package symploke is the model of Symploke, a small Lisp: its built-in names, and the one reading of its forms that
// serves both the text of a file and the code that a run makes.
package symploke

import (
	"iter"
	"sync"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// CodeMalformed is the code of a form that does not fit the grammar.
const CodeMalformed = "symploke/malformed"

// A Program is a file, read without expanding its macros.
type Program struct {
	model.Base
	// Forms are the top-level forms.
	Forms []Form
	// Quoted holds the symbols that stand in quoted data or in a macro's arguments, where a run may yet make code of
	// them.
	Quoted map[string]bool

	globals map[string]*meaning
	defined []string
	names   func() *nameIndex
}

// A Form is a top-level form.
type Form struct {
	Node syntax.Node
	Expr
	// Valid means that it has no syntax error and is not malformed.
	Valid bool
}

// Parse returns the tree of a file.
func Parse(file *source.File) *syntax.Tree {
	return syntax.Parse(file, syntax.Grammar{Reader: syntax.Lisp, Forms: recoveryForms, Sample: recoverySample})
}

// Build returns the program that a tree means. The language has no imports.
func Build(tree *syntax.Tree) *Program {
	root := tree.Root()
	p := &Program{Base: model.Base{Tree: tree}, Forms: make([]Form, root.Len()), Quoted: map[string]bool{}}
	p.globals, p.defined = make(map[string]*meaning, root.Len()), make([]string, 0, root.Len())
	p.names = sync.OnceValue(p.indexNames)
	file := &fileReader{
		program: p,
		forms:   model.FormReader{Program: &p.Base, Vocabulary: Vocabulary, Code: CodeMalformed},
	}
	r := &reader{file: file, names: p.globals}
	var unread []Expr
	for _, node := range root.Children(0) {
		unread = r.declareAll(unread[:0], Datum{Node: node})
	}
	for i, node := range root.Children(0) {
		file.valid = !node.Broken() && !followsUnknownToken(node)
		file.checkTokens(node)
		file.guessing = !file.valid
		p.Forms[i] = Form{Node: node, Expr: r.expr(Datum{Node: node})}
		p.Forms[i].Valid, file.guessing = file.valid, false
	}
	return p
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

// Global returns the binding of a global name that the text uses or defines, or nil.
func (p *Program) Global(name string) *Binding {
	if m := p.globals[name]; m != nil {
		return m.binding
	}
	return nil
}

// GlobalNames yields the names that the text defines, in its order, and then those of the built-ins.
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

// A fileReader is what a reader needs to make the model of a file.
type fileReader struct {
	program *Program
	forms   model.FormReader
	// valid is whether the current top-level form is so.
	valid bool
	// guessing means that what is read may not be meant as it stands, so that its errors are not reported.
	guessing bool
}

func (f *fileReader) report(node syntax.Node, diagnostic source.Diagnostic) {
	if !f.guessing {
		f.valid = false
		f.forms.Report(node, diagnostic)
	}
}
