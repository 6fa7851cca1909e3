package ide

import (
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A mention is an occurrence with its symbol.
type mention struct {
	symbol *model.Symbol
	*model.Occurrence
}

// mentions returns the occurrences in the document within a span, in order, and one for each place.
func (d Document) mentions(within source.Span) []mention {
	var found []mention
	for _, symbol := range d.Root().Names().Symbols {
		for i := range symbol.Occurrences {
			occurrence := &symbol.Occurrences[i]
			if at := occurrence.Location; at.End >= within.Start && at.Start <= within.End && d.owns(at) {
				found = append(found, mention{symbol, occurrence})
			}
		}
	}
	// Each sort key packs a mention's start above its index. Sorting those is many times quicker than a stable sort
	// that follows pointers.
	order := make([]uint64, len(found))
	for i, m := range found {
		order[i] = uint64(m.Location.Start)<<32 | uint64(i)
	}
	slices.Sort(order)
	order = slices.CompactFunc(order, func(a, b uint64) bool { return a>>32 == b>>32 })
	sorted := make([]mention, len(order))
	for i, key := range order {
		sorted[i] = found[uint32(key)]
	}
	return sorted
}

// mentionAt returns the occurrence under a cursor. Its escapes count as part of it.
func (d Document) mentionAt(offset int) (mention, bool) {
	leaf := d.Tree.LeafAt(offset)
	if !leaf.Exists() {
		return mention{}, false
	}
	isOutside := func(m mention) bool { return !leaf.Span().Covers(m.Location.Span) }
	found := slices.DeleteFunc(d.mentions(leaf.Span()), isOutside)
	if len(found) == 0 {
		return mention{}, false
	}
	if i := slices.IndexFunc(found, func(m mention) bool { return m.Location.Contains(offset) }); i >= 0 {
		return found[i], true
	}
	return found[0], found[0].Location.Span == leaf.Body().Span
}

// importAt returns the import under a cursor, if its file was found.
func (d Document) importAt(offset int) (model.Import, bool) {
	for _, imported := range d.Links() {
		if imported.Path.Span().Contains(offset) {
			return imported, true
		}
	}
	return model.Import{}, false
}

// isInComment reports whether a cursor is inside a comment, or at the end of one that has no closing mark.
func (d Document) isInComment(offset int) bool {
	if offset == 0 {
		return false
	}
	token := d.Tree.Token(d.Tree.TokenAt(offset - 1))
	if token.Kind != syntax.Comment {
		return false
	}
	comment := d.Language.Comment(d.Tree)
	runsToLineEnd := comment.Close == "" && strings.HasPrefix(d.Tree.Lexeme(token), comment.Open)
	return offset < token.End || runsToLineEnd
}
