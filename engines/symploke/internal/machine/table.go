package machine

import (
	"maps"
	"strconv"
	"strings"
	"sync"

	"github.com/symls/symls/engines/symploke/internal/heap"
	lang "github.com/symls/symls/internal/model/symploke"
)

// rowSize is about what a row costs in bytes, with its entry in the hash table.
const rowSize = 96

// A table is the symbol table. The built-ins have its first rows, in their own order.
type table struct {
	// The hash table has two layers, so that machines can share the first, which never changes.
	sharedIndex, index map[string]int
	rows               []lang.Row
	// globals is the rows' column of values, which is kept apart because the collector takes it as one slice of roots.
	globals   []heap.Value
	nameBytes int64
	gensyms   int
}

// builtinTable is the table that every machine starts with.
var builtinTable = sync.OnceValue(func() *table {
	t := &table{sharedIndex: make(map[string]int, len(lang.Builtins))}
	for i, builtin := range lang.Builtins {
		t.sharedIndex[builtin.Name] = i
		t.rows = append(t.rows, builtin.Row)
		t.globals = append(t.globals, heap.Immediate(heap.BuiltinKind, i))
	}
	t.globals[t.sharedIndex["nil"]] = heap.Empty
	return t
})

func newTable() (t table) {
	t.copyFrom(builtinTable())
	return t
}

// copyFrom makes the table a copy of another, in the room that it has.
func (t *table) copyFrom(other *table) {
	rows, globals := t.rows, t.globals
	*t = *other
	t.index = map[string]int{}
	maps.Copy(t.index, other.index)
	t.rows = append(rows[:0], other.rows...)
	t.globals = append(globals[:0], other.globals...)
}

// share moves all names to the shared layer, so that a copy need not copy them.
func (t *table) share() {
	maps.Copy(t.index, t.sharedIndex)
	t.sharedIndex, t.index = t.index, nil
}

func (t *table) lookup(name string) (row int, ok bool) {
	if row, ok := t.sharedIndex[name]; ok {
		return row, true
	}
	row, ok = t.index[name]
	return row, ok
}

// isBuiltin reports whether a name still has the value that the language gives it.
func (t *table) isBuiltin(name string) bool {
	row, ok := t.lookup(name)
	return ok && t.rows[row].Flags&lang.Primitive != 0
}

// Row returns the index of a name's row, which it adds if there is none.
func (m *Machine) Row(name string) int {
	row, ok := m.lookup(name)
	if !ok {
		m.Hold(int64(rowSize + len(name)))
		m.nameBytes += int64(rowSize + len(name))
		row = len(m.rows)
		m.index[name] = row
		m.rows = append(m.rows, lang.Row{Name: name})
		m.globals = append(m.globals, heap.Unbound)
	}
	return row
}

// unbind takes one of the library's forms away, since the program defines its name.
func (m *Machine) unbind(name string) {
	row := m.Row(name)
	m.rows[row], m.globals[row] = lang.Row{Name: name}, heap.Unbound
}

// Symbol returns the symbol with a name.
func (m *Machine) Symbol(name string) heap.Value {
	if digits, ok := strings.CutPrefix(name, lang.GensymPrefix); ok {
		n, _ := strconv.Atoi(digits)
		if 0 < n && n <= m.gensyms && digits == strconv.Itoa(n) {
			return heap.Immediate(heap.GensymKind, n)
		}
	}
	return heap.Immediate(heap.SymbolKind, m.Row(name))
}

// Intern implements primitives.Runtime.
func (m *Machine) Intern(name string) heap.Value {
	if m.analysis != nil {
		return m.analysis.computedSymbol(name)
	}
	return m.Symbol(name)
}

// Gensym implements primitives.Runtime.
func (m *Machine) Gensym() heap.Value {
	m.gensyms++
	return heap.Immediate(heap.GensymKind, m.gensyms)
}

// SymbolName implements primitives.Runtime.
func (m *Machine) SymbolName(symbol heap.Value) string {
	if m.analysis != nil {
		m.analysis.noteSpelling(symbol)
	}
	return m.nameOf(symbol)
}

func (m *Machine) nameOf(symbol heap.Value) string {
	if m.Kind(symbol) == heap.GensymKind {
		return lang.GensymPrefix + strconv.Itoa(symbol.Number())
	}
	return m.rows[symbol.Row()].Name
}

func (m *Machine) setGlobal(index int, v heap.Value, flags lang.Flags) {
	row := &m.rows[index]
	if row.Flags&lang.ConstBinding != 0 {
		m.failConstant(row.Name)
	}
	if row.Flags&lang.Primitive != 0 {
		m.code.stopInlining(index)
	}
	m.globals[index] = v
	row.Type, row.Arity = m.TypeOf(v), m.arityOf(v)
	row.Flags = flags | lang.FlagsOf(row.Type, row.Arity)
	if !v.IsPointer() {
		row.Flags |= lang.Pinned
	}
}

func (m *Machine) arityOf(v heap.Value) lang.Arity {
	switch m.Kind(v) {
	case heap.BuiltinKind:
		return lang.Builtins[v.Number()].Arity
	case heap.ClosureKind, heap.MacroKind:
		return m.functionOf(v).Arity
	}
	return 0
}

func (m *Machine) boundNames(yield func(string) bool) {
	for i, row := range m.rows {
		if m.globals[i] != heap.Unbound && !yield(row.Name) {
			return
		}
	}
}
