package symploke

import (
	"slices"
)

// A codeSpace holds a run's functions. They are collected with the old space, so that eval in a loop takes no more and
// more memory.
type codeSpace struct {
	functions []*function
	vacant    []int
	units     []unit
	// bytes is about what the units cost. Once it passes collectAt, it is time for a major collection.
	bytes, collectAt int64
}

// A unit is the functions that were compiled together. It lives as long as a closure of any of them does.
type unit struct {
	functions []*function
	bytes     int64
}

// Rough sizes in bytes.
const (
	functionSize    = 512
	instructionSize = 256 // with its site, and the expression and the datum that that keeps
)

func (s *codeSpace) add(functions []*function) {
	u := unit{functions: functions}
	for _, f := range functions {
		if last := len(s.vacant) - 1; last >= 0 {
			f.index, s.vacant = s.vacant[last], s.vacant[:last]
		} else {
			f.index, s.functions = len(s.functions), append(s.functions, nil)
		}
		s.functions[f.index] = f
		u.bytes += functionSize + instructionSize*int64(len(f.code))
	}
	s.units, s.bytes = append(s.units, u), s.bytes+u.bytes
}

func (s *codeSpace) sweep(running []bool) {
	s.units = slices.DeleteFunc(s.units, func(u unit) bool {
		if slices.ContainsFunc(u.functions, func(f *function) bool { return running[f.index] }) {
			return false
		}
		for _, f := range u.functions {
			s.functions[f.index], s.vacant = nil, append(s.vacant, f.index)
		}
		s.bytes -= u.bytes
		return true
	})
}

// stopInlining makes all code look a primitive's row up, since the program has taken the name for itself.
func (s *codeSpace) stopInlining(row int) {
	for _, u := range s.units {
		for _, f := range u.functions {
			for i := range f.code {
				if in := &f.code[i]; opAdd <= in.op && in.op < opPrimitive && int(in.row) == row {
					in.op = opPrimitive
				}
			}
		}
	}
}

func (m *machine) functionOf(closure value) *function {
	return m.code.functions[m.words[closure.address()+closureFunction]>>1]
}
