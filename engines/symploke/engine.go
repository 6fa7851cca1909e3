// Package symploke is the engine that runs Symploke. Its parts are the packages below it: a compiler to bytecode, the
// machine that runs that, a heap with a generational copying collector, and the primitives.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package symploke

import (
	"context"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symploke/internal/heap"
	"github.com/symls/symls/engines/symploke/internal/machine"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// An Engine runs one program.
type Engine struct {
	program *lang.Program
	cache   fileCache
}

// Compile returns the engine for a program that has no errors.
func Compile(program *lang.Program) *Engine { return &Engine{program: program} }

// NewExpander returns what expands the macros of a program for its model.
func NewExpander(program *lang.Program) lang.Expander { return machine.NewExpander(program) }

// ReadInput returns the node whose children are the expressions of an input, or an *engines.Error.
func ReadInput(input *source.File) (syntax.Node, error) { return machine.ReadInput(input) }

// Run evaluates the file and then the input, if there is one. No run sees anything of another.
func (e *Engine) Run(ctx context.Context, input *source.File, options engines.Options) (engines.Result, error) {
	if input != nil && canUseCache(options) {
		return e.runCached(ctx, input, options)
	}
	return e.NewSession().Run(ctx, input, options)
}

// A Shown is the value of a top-level expression.
type Shown struct {
	Form  syntax.Node
	Value string
}

// Values runs the file, and returns the value of each of its own top-level expressions that is not a definition, cut to
// so many characters. If the run ends early, it returns those that came before, with the error.
func (e *Engine) Values(ctx context.Context, limits engines.Limits, length int) (values []Shown, err error) {
	m := machine.New(ctx, e.program, engines.Options{Limits: limits})
	err = engines.Catch(func() {
		for i := range e.program.Forms {
			form := &e.program.Forms[i]
			v, defines := m.RunForm(form)
			if !defines && form.Node.Tree() == e.program.Tree {
				values = append(values, Shown{form.Node, m.Summary(v, length)})
			}
		}
	})
	return values, err
}

// A Session is a machine whose definitions last from one run to the next. It is for one goroutine.
type Session struct {
	program *lang.Program
	m       *machine.Machine
	// loaded means that the file has run to its end.
	loaded bool
}

// NewSession returns a session in which nothing has run yet.
func (e *Engine) NewSession() *Session { return &Session{program: e.program} }

// Run evaluates the file, unless that is done, and then the input, if there is one. All runs of a session must agree in
// whether they have an observer.
func (s *Session) Run(ctx context.Context, input *source.File, options engines.Options) (engines.Result, error) {
	var forms syntax.Node
	if input != nil {
		var err error
		forms, err = ReadInput(input)
		if err != nil {
			return engines.Result{}, err
		}
	}
	if s.loaded {
		s.m.Restart(ctx, options)
	} else {
		s.m = machine.New(ctx, s.program, options)
	}
	return run(s.m, options, func() heap.Value {
		last := heap.Empty
		if !s.loaded {
			last = s.m.RunFile()
			s.loaded = true
		}
		if input != nil {
			last = s.m.RunInput(forms)
		}
		return last
	})
}

// run returns the result of a run that evaluate carries out.
func run(m *machine.Machine, options engines.Options, evaluate func() heap.Value) (result engines.Result, err error) {
	err = engines.Catch(func() { result.Output = m.Finish(evaluate()) })
	if err != nil {
		m.EndLine()
	}
	result.Steps, result.Stats = m.Steps(), m.Stats()
	if options.ListSymbols {
		result.Symbols = m.SymbolTable()
	}
	return result, err
}
