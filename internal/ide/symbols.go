package ide

import (
	"cmp"
	"slices"
	"strings"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/workspace"
)

// maxOutlineDepth keeps an outline within what a client's JSON reader can take.
const maxOutlineDepth = 32

// An Entry is a symbol with its place in a file.
type Entry struct {
	*model.Symbol
	// Extent is the whole definition, and Selection is the part of it that names it.
	Extent, Selection source.Location
	Children          []*Entry
}

// Outline returns the tree of what the document defines.
func (d Document) Outline() []*Entry {
	var top []*Entry
	entries, depths, seen := map[*model.Symbol]*Entry{}, map[*Entry]int{}, map[source.Location]bool{}
	for _, symbol := range d.Program.Names().Symbols {
		entry := entryOf(symbol)
		if entry == nil || !d.owns(entry.Extent) || !belongsInOutline(symbol) || seen[entry.Selection] {
			continue
		}
		entries[symbol], seen[entry.Selection] = entry, true
		if parent := entries[symbol.Parent]; parent == nil {
			top = append(top, entry)
		} else {
			depths[entry] = depths[parent] + 1
			if depths[entry] < maxOutlineDepth {
				parent.Children = append(parent.Children, entry)
			}
		}
	}
	return top
}

// FindSymbols returns the definitions in the workspace whose names hold the letters of a query in order, the best
// first.
func FindSymbols(snapshot *workspace.Snapshot, query string) []*Entry {
	const most = 200
	type match struct {
		*Entry
		rank int
	}
	var matches []match
	query = strings.ToLower(query)
	for _, unit := range snapshot.Units(snapshot.Members()) {
		for _, symbol := range unit.Program.Names().Symbols {
			rank, ok := assist.MatchName(strings.ToLower(symbol.Name), query)
			if !ok || assist.IsLocal(symbol) || len(symbol.Occurrences) == 0 && symbol.Form.Kind() != syntax.Root {
				continue
			}
			if entry := entryOf(symbol); entry != nil && entry.Extent.File.Path == unit.File.Path {
				matches = append(matches, match{entry, rank})
			}
		}
	}
	slices.SortStableFunc(matches, func(a, b match) int { return cmp.Or(a.rank-b.rank, len(a.Name)-len(b.Name)) })
	entries := make([]*Entry, min(most, len(matches)))
	for i := range entries {
		entries[i] = matches[i].Entry
	}
	return entries
}

// entryOf returns where a symbol is defined, or nil if it is only ever read.
func entryOf(symbol *model.Symbol) *Entry {
	entry := &Entry{Symbol: symbol, Extent: symbol.Form.Location()}
	best := model.Read
	for _, occurrence := range symbol.Occurrences {
		inside := !symbol.Form.Exists() ||
			occurrence.Location.File == entry.Extent.File && entry.Extent.Covers(occurrence.Location.Span)
		if inside && occurrence.Role > best && occurrence.Role != model.Call {
			entry.Selection, best = occurrence.Location, occurrence.Role
		}
	}
	switch {
	case !symbol.Form.Exists() && best == model.Read:
		return nil
	case !symbol.Form.Exists():
		entry.Extent = entry.Selection
	case symbol.Form.Kind() == syntax.Root:
		entry.Selection = entry.Extent.File.At(0, 0)
	case best == model.Read:
		entry.Selection = symbol.Form.Opening()
	}
	return entry
}

func belongsInOutline(symbol *model.Symbol) bool {
	wholeFile := symbol.Form.Kind() == syntax.Root
	return !assist.IsLocal(symbol) && !wholeFile && (symbol.Form.Exists() || symbol.Kind != model.Constant)
}
