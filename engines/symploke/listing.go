package symploke

import (
	"fmt"
	"slices"
	"strconv"

	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
)

// symbolTable returns the headings, and then the rows that have a value, the program's own first.
func (m *machine) symbolTable() [][]string {
	var headings []string
	for _, field := range (lang.Row{}).Fields() {
		headings = append(headings, field[0])
	}
	var own, given [][]string
	for i, row := range m.rows {
		v := m.globals[i]
		if v == unbound {
			continue
		}
		var cells []string
		for _, field := range row.Fields() {
			cells = append(cells, source.Printable(field[1]))
		}
		entry, environment := m.entryOf(v)
		generation, age, size := m.placeOf(v)
		cells = append(
			cells,
			entry,
			environment,
			strconv.Itoa(i),
			generation,
			age,
			strconv.Itoa(size*wordSize),
			m.summary(v, 40),
		)
		if row.Flags&lang.Primitive != 0 {
			given = append(given, cells)
		} else {
			own = append(own, cells)
		}
	}
	headings = append(headings, "entry", "environment", "root", "generation", "age", "bytes", "value")
	return slices.Concat([][]string{headings}, own, given)
}

func (m *machine) entryOf(v value) (entry, environment string) {
	switch m.kind(v) {
	case builtinKind:
		return "native", "-"
	case closureKind, macroKind:
		f := m.functionOf(v)
		if environment = "global"; len(f.captures) > 0 {
			environment = fmt.Sprintf("%d captured", len(f.captures))
		}
		return fmt.Sprintf("code %d", f.index), environment
	}
	return "-", "-"
}

// placeOf returns a value's generation, the collections that it has survived while young, and its size in words.
func (h *heap) placeOf(v value) (generation, age string, size int) {
	if !v.isPointer() {
		return "-", "-", 0
	}
	if size = 2; v.isObject() {
		size = 1 + len(h.fields(v))
	}
	switch {
	case !h.isYoung(v):
		return "old", "-", size
	case v.address() < h.aged:
		return "young", "1", size
	}
	return "young", "0", size
}
