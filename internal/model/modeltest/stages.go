package modeltest

import (
	"context"
	"testing"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Stages are what a language does to a text on the way to its findings.
type Stages[Program any] struct {
	Parse func(*source.File) *syntax.Tree
	Build func(*syntax.Tree, model.Files) Program
	Check func(context.Context, Program) []source.Diagnostic
}

// Benchmark times each stage by itself, so that a model's and a check's cost can be set against that of a parse.
func (s Stages[Program]) Benchmark(b *testing.B, text string) {
	files := New(s.Parse, map[string]string{"main": text})
	tree := files.Tree("main")
	b.Run("parse", func(b *testing.B) {
		for b.Loop() {
			s.Parse(tree.File)
		}
	})
	b.Run("build", func(b *testing.B) {
		for b.Loop() {
			s.Build(tree, files)
		}
	})
	b.Run("check", func(b *testing.B) {
		for b.Loop() {
			// A model keeps what it works out on first use, which would make every check but the first look cheap.
			b.StopTimer()
			program := s.Build(tree, files)
			b.StartTimer()
			s.Check(b.Context(), program)
		}
	})
}

// WithoutImports gives the Build of a language that has no imports the shape of the others.
func WithoutImports[Program any](build func(*syntax.Tree) Program) func(*syntax.Tree, model.Files) Program {
	return func(tree *syntax.Tree, _ model.Files) Program { return build(tree) }
}
