package symlah

import (
	"github.com/symls/symls/engines"
)

// changes returns what the run has done to the store.
func (m *machine) changes() []engines.Change {
	if m.options.Store == nil {
		return nil
	}
	var changes []engines.Change
	size := 0
	add := func(kind engines.ListKind, v *variable, change engines.Change) {
		change.List = engines.List{Kind: kind, Variable: v.key}
		changes = append(changes, change)
		// Values that share their text in memory do not in the store, which holds a whole write in memory too.
		size += totalLength(change.Append)
		for _, value := range change.Replace {
			size += len(value)
		}
		size += (len(change.Append) + len(change.Replace)) * storedItemCost
		m.within(m.meter.Hold(int64(size)))
	}
	for _, v := range m.known {
		if c := &v.stored; v.version > 1 {
			add(engines.Values, v, engines.Change{Keep: c.kept, Replace: c.replaced, Append: c.values})
		}
		if p := v.stored.pointer; p == nil && v.storedPointer != "" {
			add(engines.Pointer, v, engines.Change{})
		} else if p != nil && p.text != v.storedPointer {
			add(engines.Pointer, v, engines.Change{Append: []string{p.text}})
		}
		if v.links != nil && v.links.changed {
			add(engines.Links, v, difference(v.links.stored, m.spellLinks(v)))
		}
		if p := v.parents; p != nil && len(p.keys) > p.stored {
			add(engines.Parents, v, engines.Change{Keep: p.stored, Append: p.keys[p.stored:]})
		}
	}
	return changes
}

// storedItemCost is about what the store needs for an item, besides its text, until it is written.
const storedItemCost = 256

func difference(before, after []string) engines.Change {
	change := engines.Change{Keep: min(len(before), len(after)), Replace: map[int]string{}}
	for i, item := range after[:change.Keep] {
		if item != before[i] {
			change.Replace[i] = item
		}
	}
	change.Append = after[change.Keep:]
	return change
}
