package machine

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/symls/symls/engines/symploke/internal/heap"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
)

// SymbolTable returns the headings, and then the rows that have a value, the program's own first.
func (m *Machine) SymbolTable() [][]string {
	var headings []string
	for _, field := range (lang.Row{}).Fields() {
		headings = append(headings, field[0])
	}
	var own, given [][]string
	for i, row := range m.rows {
		v := m.globals[i]
		if v == heap.Unbound {
			continue
		}
		var cells []string
		for _, field := range row.Fields() {
			cells = append(cells, source.Printable(field[1]))
		}
		entry, environment := m.entryOf(v)
		generation, age, size := m.Describe(v)
		cells = append(cells, entry, environment, strconv.Itoa(i), generation, age, strconv.Itoa(size))
		cells = append(cells, m.natives.Summary(v, 40))
		if row.Flags&lang.Primitive != 0 {
			given = append(given, cells)
		} else {
			own = append(own, cells)
		}
	}
	headings = append(headings, "entry", "environment", "root", "generation", "age", "bytes", "value")
	return slices.Concat([][]string{headings}, own, given)
}

func (m *Machine) entryOf(v heap.Value) (entry, environment string) {
	switch m.Kind(v) {
	case heap.BuiltinKind:
		return "native", "-"
	case heap.ClosureKind, heap.MacroKind:
		f := m.functionOf(v)
		environment = "global"
		if len(f.Captures) > 0 {
			environment = fmt.Sprintf("%d captured", len(f.Captures))
		}
		return fmt.Sprintf("code %d", f.Index), environment
	}
	return "-", "-"
}
