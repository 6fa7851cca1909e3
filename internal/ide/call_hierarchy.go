package ide

import (
	"iter"
	"slices"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
)

// A CallGroup is a caller or a callee, with the calls.
type CallGroup struct {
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
	for _, symbol := range d.Root().Names().Symbols {
		at := symbol.Form.Location()
		isInner := innermost == nil || innermost.Form.Span().Covers(at.Span)
		if d.owns(at) && at.Contains(offset) && isInner && d.isCallable(symbol) {
			innermost = symbol
		}
	}
	if innermost == nil {
		return nil
	}
	return entryOf(innermost)
}

// Callers returns what calls the document's symbol whose Entry has the given extent.
func (d Document) Callers(extent source.Span) []CallGroup {
	return d.callGroups(extent, func(c assist.Call) (own, other *model.Symbol) { return c.To, c.From })
}

// Callees returns what the document's symbol whose Entry has the given extent calls.
func (d Document) Callees(extent source.Span) []CallGroup {
	return d.callGroups(extent, func(c assist.Call) (own, other *model.Symbol) { return c.From, c.To })
}

func (d Document) callGroups(extent source.Span, ends func(assist.Call) (own, other *model.Symbol)) []CallGroup {
	var groups []CallGroup
	indexes := map[source.Location]int{}
	for _, unit := range d.programsHolding(d.File.Path) {
		for c := range d.callsIn(unit.Program) {
			own, other := ends(c)
			if at := own.Form.Location(); !d.owns(at) || at.Span != extent || !other.Form.Exists() {
				continue
			}
			index, known := indexes[other.Form.Location()]
			if !known {
				index, indexes[other.Form.Location()] = len(groups), len(groups)
				groups = append(groups, CallGroup{Entry: entryOf(other)})
			}
			groups[index].Calls = append(groups[index].Calls, c.At)
		}
	}
	for i := range groups {
		slices.SortFunc(groups[i].Calls, source.Location.Compare)
		groups[i].Calls = slices.Compact(groups[i].Calls)
	}
	slices.SortFunc(groups, func(a, b CallGroup) int { return a.Extent.Compare(b.Extent) })
	return groups
}

func (d Document) callsIn(program model.Program) iter.Seq[assist.Call] {
	if calls := d.hooks().Calls; calls != nil {
		return calls(program)
	}
	var calls []assist.Call
	for _, symbol := range program.Names().Symbols {
		if !d.isCallable(symbol) {
			continue
		}
		for _, occurrence := range symbol.Occurrences {
			// A function that is passed as a value is called too, and its user would look for it here.
			passed := occurrence.Role == model.Read && symbol.Kind == model.Function
			if occurrence.Within != nil && (occurrence.Role == model.Call || passed) {
				calls = append(calls, assist.Call{From: occurrence.Within, To: symbol, At: occurrence.Location})
			}
		}
	}
	return slices.Values(calls)
}

func (d Document) isCallable(symbol *model.Symbol) bool {
	if !symbol.Form.Exists() {
		return false
	}
	if isCallable := d.hooks().IsCallable; isCallable != nil {
		return isCallable(symbol)
	}
	return symbol.Kind == model.Function || symbol.Kind == model.Macro || symbol.Kind == model.Constant
}
