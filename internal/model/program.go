// Package model holds what the five languages' models share: the shape of a program, of its names and of its keywords,
// and the examples in its comments.
//
// A model is the one reading of a tree that the engine, the analyses and the editor all use. It copes with holes, does
// no I/O, and never changes once it is built, so many goroutines may read it.
package model

import (
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A Program is what a file means, together with all that it imports. Each language has its own type, which embeds Base.
type Program interface {
	// Common returns the part that is the same in every language.
	Common() *Base
	// Names returns the definitions and references in the file and in its imports. It is worked out on first use.
	Names() *Names
	// Places returns every place at which the engine can tell its observer Before or Reached.
	Places() []Place
}

// Base is the part of a program that is the same in every language.
type Base struct {
	Tree *syntax.Tree
	// Imports lists the places that name another file, in this file and in those that it imports, each once.
	Imports []Import
	// Problems are what keeps the program from running, other than its trees' syntax errors: forms that do not fit the
	// grammar, and imports that are missing or cyclic.
	Problems []source.Diagnostic

	// inOtherVersion holds the trees that RefuseVersion was called for.
	inOtherVersion map[*syntax.Tree]bool
}

// A Place is a part of a program that a run can reach: the unit of coverage and of breakpoints.
type Place struct {
	Location source.Location
	// What names it for the user, such as "rule" or "call of reverse".
	What string
	// Stops means that the engine says Before here, so that a debugger can stop.
	Stops bool
}

// Common implements Program.
func (b *Base) Common() *Base { return b }

// Trees returns the program's own tree, and then each imported one, once.
func (b *Base) Trees() []*syntax.Tree {
	trees, seen := []*syntax.Tree{b.Tree}, map[string]bool{b.Tree.File.Path: true}
	for _, imported := range b.Imports {
		if tree := imported.Tree; tree != nil && !imported.Separate && !seen[tree.File.Path] {
			trees, seen[tree.File.Path] = append(trees, tree), true
		}
	}
	return trees
}

// RefuseVersion adds the problem of a tree that is in another version of its language. It is that file's only error, as
// the other version may have another syntax too.
func (b *Base) RefuseVersion(tree *syntax.Tree, problem source.Diagnostic) {
	if b.inOtherVersion == nil {
		b.inOtherVersion = map[*syntax.Tree]bool{}
	}
	if !b.inOtherVersion[tree] {
		b.inOtherVersion[tree] = true
		b.Problems = append(b.Problems, problem)
	}
}

// InOtherVersion reports whether one of the program's trees is in another version of its language.
func (b *Base) InOtherVersion(tree *syntax.Tree) bool { return b.inOtherVersion[tree] }

// Errors returns all that keeps the program from running: the syntax errors of its trees, and its Problems.
func (b *Base) Errors() []source.Diagnostic {
	var errors []source.Diagnostic
	for _, tree := range b.Trees() {
		if !b.inOtherVersion[tree] {
			errors = append(errors, tree.Diagnostics...)
		}
	}
	return append(errors, b.Problems...)
}
