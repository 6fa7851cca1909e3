package symlah

import (
	"maps"
	"slices"

	"github.com/symls/symls/engines"
)

const (
	// maxValues bounds a variable and an index, whatever the memory limit.
	maxValues = 100_000_000
	// readBatch is how many values are read from the store between looks at the memory limit.
	readBatch = 256
)

// A list is a variable's values. The first of them are left in the store until they are read, and the store does not
// change during a run, so neither appending to a long variable nor copying it has to load it.
type list struct {
	// key names the variable in the store, which holds the first values: as many as kept, except those that are
	// replaced.
	key      string
	kept     int
	replaced map[int]string
	// values follow those.
	values []string
}

func (l *list) len() int { return l.kept + len(l.values) }

func (l *list) clear() {
	clear(l.values) // so that the texts can be collected
	l.kept, l.replaced, l.values = 0, nil, l.values[:0]
}

// at returns the value at a place, which is empty if the list has no such place.
func (m *machine) at(l *list, place int) string {
	switch {
	case place < 1 || place > l.len():
		return ""
	case place > l.kept:
		return l.values[place-l.kept-1]
	}
	return m.readKept(l, place-1, place)[0]
}

// all returns the values, which are valid until the list changes.
func (m *machine) all(l *list) []string {
	if l.kept == 0 {
		return l.values
	}
	m.allocate(len(l.values) * stringCost)
	return append(m.readKept(l, 0, l.kept), l.values...)
}

func (m *machine) readKept(l *list, from, to int) []string {
	values := m.readStore(engines.List{Kind: engines.Values, Variable: l.key}, from, to)
	for i := 0; i < len(values) && len(l.replaced) > 0; i++ {
		if value, isReplaced := l.replaced[from+i]; isReplaced {
			values[i] = value
		}
	}
	return values
}

func (m *machine) set(l *list, place int, value string) {
	switch {
	case place > l.len():
		m.extend(l, place-l.len())
		fallthrough
	case place > l.kept:
		l.values[place-l.kept-1] = value
	default:
		if l.replaced == nil {
			l.replaced = map[int]string{}
		}
		m.allocate(replacementCost)
		l.replaced[place-1] = value
	}
}

// extend adds empty values to a list, and returns them.
func (m *machine) extend(l *list, count int) []string {
	if count > maxValues-l.len() {
		m.failAtLimit("this would give %s %d values, past the limit of %d, which cannot be raised",
			l.key, l.len()+count, maxValues)
	}
	m.allocate(count * stringCost)
	start := len(l.values)
	l.values = slices.Grow(l.values, count)[:start+count]
	clear(l.values[start:])
	return l.values[start:]
}

// remove takes out places, which are sorted, different and in the list, and closes the gaps.
func (m *machine) remove(l *list, places []int) {
	if first := places[0] - 1; first < l.kept {
		l.values, l.kept = append(m.readKept(l, first, l.kept), l.values...), first
		maps.DeleteFunc(l.replaced, func(index int, _ string) bool { return index >= first })
	}
	if places[len(places)-1] == l.kept+len(places) {
		clear(l.values[:len(places)])
		l.values = l.values[len(places):] // a queue's head goes without moving the rest
		return
	}
	end := places[0] - l.kept - 1
	m.work(len(l.values) - end)
	for i := end; i < len(l.values); i++ {
		if len(places) > 0 && places[0] == l.kept+i+1 {
			places = places[1:]
		} else {
			l.values[end] = l.values[i]
			end++
		}
	}
	clear(l.values[end:])
	l.values = l.values[:end]
}

func (m *machine) clone(l *list) list {
	m.allocate(len(l.values)*stringCost + len(l.replaced)*replacementCost)
	return list{l.key, l.kept, maps.Clone(l.replaced), slices.Clone(l.values)}
}

func (m *machine) storedLen(name engines.List) int {
	if m.options.Store == nil {
		return 0
	}
	length, err := m.options.Store.Len(name)
	m.check(err)
	return length
}

func (m *machine) readStore(name engines.List, from, to int) []string {
	defer m.releaseLocals(m.localBytes)
	m.allocateLocal((to - from) * stringCost)
	items := make([]string, 0, to-from)
	for ; from < to; from += readBatch {
		batch, err := m.options.Store.Read(name, from, min(to, from+readBatch))
		m.check(err)
		m.work(readBatch)
		m.allocateLocal(totalLength(batch))
		items = append(items, batch...)
	}
	return items
}

func (m *machine) readWhole(kind engines.ListKind, v *variable) []string {
	name := engines.List{Kind: kind, Variable: v.key}
	return m.readStore(name, 0, m.storedLen(name))
}

func totalLength(values []string) int {
	total := 0
	for _, value := range values {
		total += len(value)
	}
	return total
}
