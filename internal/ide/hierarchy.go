package ide

import (
	"iter"
	"slices"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
)

// A call leads from one function, program, graph or rule to another.
type call struct {
	from, to *model.Symbol
	// at is in the caller.
	at source.Location
}

// A Relative is a caller or a callee.
type Relative struct {
	*Entry
	// Calls are the places in the caller.
	Calls []source.Location
}

// CallableAt returns what the call hierarchy starts from at a cursor: what the name there means, or else the innermost
// thing around it that can call or be called. It is nil if there is none.
func (d Document) CallableAt(offset int) *Entry {
	if here, ok := d.mentionAt(offset); ok && d.isCallable(here.symbol) {
		return entryOf(here.symbol)
	}
	var innermost *model.Symbol
	for _, symbol := range d.root().Names().Symbols {
		if at := symbol.Form.Location(); d.owns(at) && at.Contains(offset) && d.isCallable(symbol) &&
			(innermost == nil || innermost.Form.Span().Covers(at.Span)) {
			innermost = symbol
		}
	}
	if innermost == nil {
		return nil
	}
	return entryOf(innermost)
}

// Callers returns what calls the document's symbol whose Entry has the given extent.
func (d Document) Callers(extent source.Span) []Relative {
	return d.relatives(extent, func(c call) (own, other *model.Symbol) { return c.to, c.from })
}

// Callees returns what the document's symbol whose Entry has the given extent calls.
func (d Document) Callees(extent source.Span) []Relative {
	return d.relatives(extent, func(c call) (own, other *model.Symbol) { return c.from, c.to })
}

func (d Document) relatives(extent source.Span, ends func(call) (own, other *model.Symbol)) []Relative {
	var relatives []Relative
	indexes := map[source.Location]int{}
	for _, unit := range d.programsHolding(d.File.Path) {
		for c := range d.callsIn(unit.Program) {
			own, other := ends(c)
			if at := own.Form.Location(); !d.owns(at) || at.Span != extent || !other.Form.Exists() {
				continue
			}
			index, known := indexes[other.Form.Location()]
			if !known {
				index, indexes[other.Form.Location()] = len(relatives), len(relatives)
				relatives = append(relatives, Relative{Entry: entryOf(other)})
			}
			relatives[index].Calls = append(relatives[index].Calls, c.at)
		}
	}
	for i := range relatives {
		slices.SortFunc(relatives[i].Calls, source.Location.Compare)
		relatives[i].Calls = slices.Compact(relatives[i].Calls)
	}
	slices.SortFunc(relatives, func(a, b Relative) int { return a.Extent.Compare(b.Extent) })
	return relatives
}

func (d Document) callsIn(program model.Program) iter.Seq[call] {
	if calls := d.traits().calls; calls != nil {
		return calls(program)
	}
	var calls []call
	for _, symbol := range program.Names().Symbols {
		if !d.isCallable(symbol) {
			continue
		}
		for _, occurrence := range symbol.Occurrences {
			// A function that is passed as a value is called too, and its user would look for it here.
			passed := occurrence.Role == model.Read && symbol.Kind == model.Function
			if occurrence.Within != nil && (occurrence.Role == model.Call || passed) {
				calls = append(calls, call{occurrence.Within, symbol, occurrence.Location})
			}
		}
	}
	return slices.Values(calls)
}

func (d Document) isCallable(symbol *model.Symbol) bool {
	switch {
	case !symbol.Form.Exists():
		return false
	case d.traits().calls != nil:
		return symbol.Kind == model.Rule
	case symbol.Kind == model.Module && symbol.Form.Head() != "ALIAS":
		return true
	case symbol.Kind == model.Rule:
		return symbol.Form.Head() == "GRAPH"
	}
	return symbol.Kind == model.Function || symbol.Kind == model.Macro || symbol.Kind == model.Constant
}
