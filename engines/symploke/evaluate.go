package symploke

import (
	"context"
	"maps"
	"slices"

	"github.com/symls/symls/engines"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
)

// Evaluate works on a copy of the machine, so that the expression can do anything and still change nothing.
func (s state) Evaluate(
	ctx context.Context,
	frame int,
	expression string,
	limits engines.Limits,
) (engines.Value, error) {
	forms, err := ReadInput(source.NewFile("<expression>", expression))
	if err != nil {
		return nil, err
	}
	m := s.m.clone()
	m.prepare(ctx, engines.Options{Limits: limits})
	var result value
	err = engines.Catch(func() {
		form := lang.Datum{Node: forms.Child(0)}
		m.function = standIn(topLevel, form)
		if forms.Len() > 1 {
			m.failAt(forms.Child(1).Location(), "only one expression can be evaluated; put begin around several")
		}
		var names []string
		for _, local := range s.m.localsOf(frame) {
			names = append(names, local.name)
			m.keep(local.value)
		}
		lambda := lang.ReadFunction(names, form, host{m})
		closure := m.compile(&lambda)
		a := application{at: 1, count: len(names), result: 1}
		m.growPile(a.at + 1 + a.count)
		m.pile[a.at] = closure
		copy(m.arguments(a), m.handles)
		m.enter(m.functionOf(closure), a)
		result = m.execute()
	})
	if err != nil {
		return nil, err
	}
	return inspected{m, result}, nil
}

// clone returns a machine with the same heap, symbols and code, and no frames.
func (m *machine) clone() *machine {
	c := &machine{heap: m.heap, table: m.table, code: m.code, program: m.program}
	if m.scratchInUse || len(m.scratch) != len(m.words) {
		m.scratch = make([]value, len(m.words))
	}
	c.words, c.spare, c.remembered, m.scratchInUse = m.scratch, nil, slices.Clone(m.remembered), true
	copy(c.words[m.half:], m.words[m.half:][:m.youngUsed()])
	copy(c.words[m.old:], m.words[m.old:m.oldFree])
	c.index, c.rows, c.globals, c.laterMacros = maps.Clone(
		m.index,
	), slices.Clone(
		m.rows,
	), slices.Clone(
		m.globals,
	), maps.Clone(
		m.laterMacros,
	)
	c.code.functions, c.code.vacant, c.code.units = slices.Clone(
		m.code.functions,
	), slices.Clone(
		m.code.vacant,
	), slices.Clone(
		m.code.units,
	)
	return c
}
