// Package symploke is the machine that runs Symploke: a symbol table, a heap with a generational copying collector, and
// an evaluator for code that is compiled to instructions on slots.
//
// A macro may call anything that was defined before it, so each top-level form is compiled when its turn comes.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package symploke

import (
	"context"

	"github.com/symls/symls/engines"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// An Engine runs one program.
type Engine struct{ program *lang.Program }

// Compile returns the engine for a program that has no errors.
func Compile(program *lang.Program) *Engine { return &Engine{program} }

// Run evaluates the file and then the input, if there is one, on a new machine.
func (e *Engine) Run(ctx context.Context, input *source.File, options engines.Options) (engines.Result, error) {
	return e.NewSession().Run(ctx, input, options)
}

// A Shown is the value of a top-level expression.
type Shown struct {
	Form  syntax.Node
	Value string
}

// Values runs the file, and returns the value of each top-level expression that is not a definition, cut to so many
// characters. If the run ends early, it returns those that came before, with the error.
func (e *Engine) Values(ctx context.Context, limits engines.Limits, length int) (values []Shown, err error) {
	options := engines.Options{Limits: limits}
	m := newMachine(e.program, options)
	m.prepare(ctx, options)
	err = engines.Catch(func() {
		for _, form := range e.program.Tree.Root().Children(0) {
			if v := m.evaluateText(form); !m.defined {
				values = append(values, Shown{form, m.summary(v, length)})
			}
		}
	})
	return values, err
}

// A Session is a machine whose definitions last from one run to the next. It is for one goroutine.
type Session struct {
	program *lang.Program
	m       *machine
	// loaded means that the file has run to its end.
	loaded bool
}

// NewSession returns a session in which nothing has run yet.
func (e *Engine) NewSession() *Session { return &Session{program: e.program} }

// Run evaluates the file, unless that is done, and then the input, if there is one. All runs of a session must agree in
// whether they have an observer.
func (s *Session) Run(
	ctx context.Context,
	input *source.File,
	options engines.Options,
) (result engines.Result, err error) {
	var inputForms, fileForms syntax.Node
	if input != nil {
		if inputForms, err = ReadInput(input); err != nil {
			return result, err
		}
	}
	if !s.loaded {
		s.m, fileForms = newMachine(s.program, options), s.program.Tree.Root()
	}
	m := s.m
	m.prepare(ctx, options)
	err = engines.Catch(func() {
		last := empty
		for _, form := range fileForms.Children(0) {
			last = m.evaluateText(form)
		}
		s.loaded = true
		for _, form := range inputForms.Children(0) {
			last = m.evaluateText(form)
		}
		result.Output = m.finish(last)
	})
	if err != nil && options.Display != nil && m.midLine {
		_, _ = options.Display.Write([]byte{'\n'}) // the run's own error matters more
	}
	result.Steps, result.Stats = m.meter.Steps(), m.stats()
	if options.ListSymbols {
		result.Symbols = m.symbolTable()
	}
	return result, err
}

// ReadInput returns the node whose children are the expressions of an input, or an *engines.Error.
func ReadInput(input *source.File) (syntax.Node, error) {
	forms, problem := lang.ReadData(input)
	switch {
	case problem != nil:
		return forms, engines.ErrorOf(*problem)
	case forms.Len() == 0:
		return forms, engines.Errorf(input.At(0, 0), "expected an expression, but there is nothing here")
	}
	return forms, nil
}

// topLevel is the name of the outermost frame.
const topLevel = "top level"

func newMachine(program *lang.Program, options engines.Options) *machine {
	m := &machine{heap: newHeap(youngSize(options)), table: newTable(), program: program}
	m.code.collectAt, m.laterMacros = wordSize*int64(2*m.young), map[string]syntax.Node{}
	for _, form := range program.Forms {
		if name := form.Node.Child(1).Text(); form.Node.Head() == "defmacro" && !m.laterMacros[name].Exists() {
			m.laterMacros[name] = form.Node
		}
	}
	return m
}

// prepare readies the machine for a run, whatever the last one left undone.
func (m *machine) prepare(ctx context.Context, options engines.Options) {
	m.release(mark{})
	m.options, m.meter, m.output, m.watch = options, engines.NewMeter(ctx, options.Limits), output{}, watch{}
	m.frames, m.nesting, m.base, m.pc, m.top = nil, 0, 0, 0, 0
	m.pile, m.live = make([]value, 256), 0 // what the last run kept may have gone with its frames
	m.function = standIn(topLevel, lang.Datum{Node: m.program.Tree.Root()})
}

func (m *machine) evaluateText(form syntax.Node) value {
	v := m.evaluate(lang.Datum{Node: form})
	m.release(mark{})
	return v
}
