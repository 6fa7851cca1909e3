package symbolverse

import "github.com/symls/symls/internal/model"

// A table holds a value for each shape. The first few shapes of each text, which are nearly always all, need no
// hashing.
type table[T any] struct {
	// byText starts with anyText.
	byText  []*entry[T]
	others  map[shape]*entry[T]
	entries model.Blocks[entry[T]]
}

type entry[T any] struct {
	length, level int32
	value         T
	next          *entry[T]
}

const shapesPerText = 6

func newTable[T any](texts int) *table[T] {
	return &table[T]{byText: make([]*entry[T], texts+1), others: map[shape]*entry[T]{}}
}

// find returns the value of a shape, or nil.
func (t *table[T]) find(key shape) *T {
	value, _ := t.search(key)
	return value
}

// at returns the value of a shape, which starts as the zero value.
func (t *table[T]) at(key shape) *T {
	value, crowded := t.search(key)
	if value != nil {
		return value
	}
	e := t.entries.New(entry[T]{length: key.length, level: key.level})
	if crowded {
		t.others[key] = e
	} else {
		e.next, t.byText[key.text+1] = t.byText[key.text+1], e
	}
	return &e.value
}

func (t *table[T]) search(key shape) (value *T, crowded bool) {
	count := 0
	for e := t.byText[key.text+1]; e != nil; e = e.next {
		if e.length == key.length && e.level == key.level {
			return &e.value, false
		}
		count++
	}
	if count < shapesPerText {
		return nil, false
	}
	if e := t.others[key]; e != nil {
		return &e.value, true
	}
	return nil, true
}
