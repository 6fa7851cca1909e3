// Package symbolprose runs Symbolprose programs, in both dialects, and explains their runs.
//
// Each graph is compiled to a routine for a small register machine, in which a node is only an address.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package symbolprose

import (
	"context"
	"strings"
	"sync"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/term"
	prose "github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// An Engine runs one program.
type Engine struct {
	program *prose.Program
	// plain and observed give a routine for each graph. Only the second kind has operations that tell an observer.
	plain, observed func() []*routine
}

// Compile returns the engine for a program that has no errors.
func Compile(program *prose.Program) *Engine {
	return &Engine{
		program:  program,
		plain:    sync.OnceValue(func() []*routine { return compileProgram(program, false) }),
		observed: sync.OnceValue(func() []*routine { return compileProgram(program, true) }),
	}
}

// Run implements engines.Engine.
func (e *Engine) Run(ctx context.Context, input *source.File, options engines.Options) (engines.Result, error) {
	dialect, main := e.program.Dialect, e.program.Graphs[0]
	if input == nil {
		return engines.Result{}, engines.Errorf(main.Form.Opening(),
			"this program needs an input, which becomes its %s", dialect.Params)
	}
	written, err := engines.ReadTerm(input, dialect.Reader)
	if err != nil {
		return engines.Result{}, err
	}
	m := e.newMachine(ctx, options)
	output, err := m.runMain(m.heap.Read(written, e.parameter))
	return engines.Result{Output: output, Steps: m.meter.Steps()}, err
}

// Reprint reads an expected result and prints it as a run would.
func Reprint(dialect *prose.Dialect, result *source.File) (string, error) {
	written, err := engines.ReadTerm(result, dialect.Reader)
	if err != nil || !dialect.Strings {
		return written.Canonical(), err
	}
	meter := engines.NewMeter(context.Background(), engines.Limits{})
	text, _ := resultPrinter(dialect).Print(term.NewHeap(meter, 0).Read(written, term.Leaf), meter)
	return text, nil
}

var (
	escapeAngles   = strings.NewReplacer("<", "&lt;", ">", "&gt;")
	unescapeAngles = strings.NewReplacer("&lt;", "<", "&gt;", ">")
)

// parameter returns what an atom of the input is to the program.
func (e *Engine) parameter(leaf syntax.Node) *term.Term {
	switch text := leaf.Text(); {
	case e.program.Dialect.Strings:
		return term.NewAtom(term.String, text)
	case strings.ContainsAny(text, "<>"):
		return term.NewAtom(term.Atom, escapeAngles.Replace(text))
	}
	return term.Leaf(leaf)
}

func resultPrinter(dialect *prose.Dialect) term.Printer {
	return term.Printer{Reader: dialect.Reader, MapAtom: func(_ term.Kind, text string) (term.Kind, string) {
		if !dialect.Strings && strings.Contains(text, "&") {
			text = unescapeAngles.Replace(text)
		}
		return term.Atom, text
	}}
}
