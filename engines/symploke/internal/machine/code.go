package machine

import (
	"slices"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symploke/internal/bytecode"
	"github.com/symls/symls/engines/symploke/internal/compiler"
	"github.com/symls/symls/engines/symploke/internal/heap"
	lang "github.com/symls/symls/internal/model/symploke"
)

// A codeSpace holds a run's functions. They are collected with the old space, so that eval in a loop does not take more
// and more memory.
type codeSpace struct {
	functions []*bytecode.Function
	vacant    []int
	units     []unit
	// bytes is about what the units cost. Once it passes collectAt, it is time for a major collection.
	bytes, collectAt int64
	// isShared means that other machines run the same functions, which therefore must not change.
	isShared bool
}

// A unit is the functions that were compiled together. It lives as long as a closure of any of them does.
type unit struct {
	functions []*bytecode.Function
	bytes     int64
}

func (s *codeSpace) add(functions []*bytecode.Function) {
	u := unit{functions: functions}
	for _, f := range functions {
		if last := len(s.vacant) - 1; last >= 0 {
			f.Index = s.vacant[last]
			s.vacant = s.vacant[:last]
		} else {
			f.Index = len(s.functions)
			s.functions = append(s.functions, nil)
		}
		f.Link()
		s.functions[f.Index] = f
		u.bytes += f.Bytes()
	}
	s.units = append(s.units, u)
	s.bytes += u.bytes
}

func (s *codeSpace) sweep(live []bool) {
	s.units = slices.DeleteFunc(s.units, func(u unit) bool {
		if slices.ContainsFunc(u.functions, func(f *bytecode.Function) bool { return live[f.Index] }) {
			return false
		}
		for _, f := range u.functions {
			s.functions[f.Index] = nil
			s.vacant = append(s.vacant, f.Index)
		}
		s.bytes -= u.bytes
		return true
	})
}

// stopInlining makes all code look a primitive's row up, since the program has taken the name for itself.
func (s *codeSpace) stopInlining(row int) {
	for _, u := range s.units {
		for _, f := range u.functions {
			for i := range f.Code {
				in := &f.Code[i]
				if !in.IsInlined() || int(in.Row) != row {
					continue
				}
				if s.isShared {
					panic(engines.Abort{Err: ErrNeedsOwnCode})
				}
				in.Op = bytecode.Primitive
			}
		}
	}
}

func (m *Machine) functionOf(closure heap.Value) *bytecode.Function {
	return m.code.functions[m.FunctionIndex(closure)]
}

// compileLambda returns a closure of a lambda that captures nothing.
func (m *Machine) compileLambda(lambda *lang.Expr) heap.Value {
	return m.link(compiler.Lambda(m, lambda))
}

// link takes a unit into the code space, and returns a closure of its outermost function. That closure holds the
// constants of them all.
func (m *Machine) link(u *compiler.Unit) heap.Value {
	m.compiling = 0
	if m.code.bytes > m.code.collectAt {
		m.CollectAll(0)
	}
	m.Reserve(heap.ObjectWords(len(u.Constants)) + heap.ClosureWords(0))
	constants := m.NewObject(heap.VectorKind, len(u.Constants))
	for i, handle := range u.Constants {
		m.Fields(constants)[i] = m.handles[handle]
	}
	m.code.add(u.Functions)
	closure, _ := m.NewClosure(closureKind(u.Functions[0]), u.Functions[0].Index, constants, 0)
	return closure
}

// IsBound implements compiler.Target.
func (m *Machine) IsBound(row int) bool {
	return m.globals[row] != heap.Unbound || m.program.Defines(m.rows[row].Name)
}

// CanInline implements compiler.Target. An inlined eq? would tell the origins of symbols apart, so nothing is inlined
// for analysis.
func (m *Machine) CanInline(row int) bool {
	return m.rows[row].Flags&lang.Primitive != 0 && m.analysis == nil
}

// Constant implements compiler.Target.
func (m *Machine) Constant(datum lang.Datum) (heap.Value, int) {
	handle := m.handleOf(datum)
	return m.handles[handle], handle
}

// Charge implements compiler.Target.
func (m *Machine) Charge(bytes int) {
	m.compiling += int64(bytes)
	m.Hold(m.compiling)
	m.Work(bytes)
}
