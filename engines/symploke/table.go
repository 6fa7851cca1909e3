package symploke

import (
	"strconv"
	"strings"

	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/spelling"
)

// rowSize is about what a row costs in bytes, with its entry in the hash table.
const rowSize = 96

// gensymPrefix starts the name of a gensym. The reader refuses it, so no text can spell one.
const gensymPrefix = "#g"

// A table is the symbol table. The built-ins have its first rows, in their own order.
type table struct {
	index map[string]int
	rows  []lang.Row
	// globals is the rows' column of values, which is kept apart because it is a run of roots.
	globals   []value
	nameBytes int64
	gensyms   int
}

func newTable() table {
	t := table{index: make(map[string]int, 2*len(lang.Builtins))}
	for i, builtin := range lang.Builtins {
		t.index[builtin.Name], t.rows, t.globals = i, append(
			t.rows,
			builtin.Row,
		), append(
			t.globals,
			numbered(builtinKind, i),
		)
	}
	t.globals[t.index["nil"]] = empty
	return t
}

// row returns the index of a name's row, which it adds if there is none.
func (m *machine) row(name string) int {
	index, ok := m.index[name]
	if !ok {
		m.hold(int64(rowSize + len(name)))
		m.nameBytes += int64(rowSize + len(name))
		index = len(m.rows)
		m.index[name], m.rows, m.globals = index, append(m.rows, lang.Row{Name: name}), append(m.globals, unbound)
	}
	return index
}

func (m *machine) symbol(name string) value {
	if digits, ok := strings.CutPrefix(name, gensymPrefix); ok {
		if n, err := strconv.Atoi(digits); err == nil && 0 < n && n <= m.gensyms && digits == strconv.Itoa(n) {
			return numbered(gensymKind, n)
		}
	}
	return numbered(symbolKind, m.row(name))
}

func (m *machine) symbolName(symbol value) string {
	if symbol&kindMask == gensymKind {
		return gensymPrefix + strconv.Itoa(symbol.number())
	}
	return m.rows[symbol.number()].Name
}

func (m *machine) setGlobal(index int, v value, flags lang.Flags) {
	row := &m.rows[index]
	if row.Flags&lang.ConstBinding != 0 {
		m.failConstant(row.Name)
	}
	if row.Flags&lang.Primitive != 0 {
		m.code.stopInlining(index)
	}
	m.globals[index], row.Type, row.Arity = v, m.typeOf(v), m.arityOf(v)
	if row.Flags = flags | lang.FlagsOf(row.Type, row.Arity); !v.isPointer() {
		row.Flags |= lang.Pinned
	}
}

func (m *machine) arityOf(v value) lang.Arity {
	switch m.kind(v) {
	case builtinKind:
		return lang.Builtins[v.number()].Arity
	case closureKind, macroKind:
		return m.functionOf(v).arity
	}
	return 0
}

func (m *machine) failConstant(name string) {
	m.fail("%s is a constant, and cannot be given another value; use a name that define binds", name)
}

func (m *machine) failUnbound(name lang.Datum) {
	if m.toBeDefined(name.Name()) {
		m.failAt(name.Location(), "%s is unbound, since its definition has not run yet; move that up", name.Name())
	}
	near := ""
	if !lang.IsForeign(name.Name()) {
		near = spelling.Nearest(name.Name(), m.boundNames)
	}
	m.failAt(name.Location(), "%s", lang.Unbound(name.Name(), near))
}

func (m *machine) toBeDefined(name string) bool {
	binding := m.program.Global(name)
	return binding != nil && binding.Defined
}

func (m *machine) boundNames(yield func(string) bool) {
	for i, row := range m.rows {
		if m.globals[i] != unbound && !yield(row.Name) {
			return
		}
	}
}
