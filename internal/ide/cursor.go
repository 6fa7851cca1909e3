package ide

import (
	"slices"
	"sort"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// leafAt returns the leaf that a cursor is in or just after, or a hole.
func (d Document) leafAt(offset int) syntax.Node {
	for _, at := range []int{offset, offset - 1} {
		if at >= 0 && d.Tree.NodeAt(at).IsLeaf() {
			return d.Tree.NodeAt(at)
		}
	}
	return syntax.Node{}
}

// listAround returns the innermost list that a cursor is inside of, or the root. A list that lacks its closer also has
// the white space after its last element, though a statement only to the end of its line.
func (d Document) listAround(offset int) syntax.Node {
	before := d.Tree.TokenAt(offset - 1)
	for before >= 0 && d.Tree.Token(before).Kind.IsTrivia() {
		before--
	}
	if before < 0 {
		return d.Tree.Root()
	}
	node := d.Tree.NodeAt(d.Tree.Token(before).Start)
	for ; node.Kind() != syntax.Root; node = node.Parent() {
		end := node.Span().End
		reaches := node.Unclosed() &&
			(d.Tree.Reader != syntax.Statements || d.File.LineOf(end) == d.File.LineOf(offset))
		if node.IsList() && (offset < end || reaches) {
			break
		}
	}
	return node
}

// indexOf returns a node's index among its parent's children.
func indexOf(node syntax.Node) int {
	parent := node.Parent()
	return sort.Search(parent.Len(), func(i int) bool { return parent.Child(i).Span().Start >= node.Span().Start })
}

// keywordAt returns the keyword that a leaf is, if it stands where that keyword has its meaning. The caller rules out a
// name that the program defines for itself.
func (d Document) keywordAt(vocabulary *model.Vocabulary, leaf syntax.Node) *model.Keyword {
	name, list := leaf.Text(), leaf.Parent()
	if d.Tree.Reader == syntax.Statements {
		name = strings.ToLower(name)
	}
	keyword := vocabulary.Lookup(name)
	switch {
	case keyword == nil || leaf.TokenKind() == syntax.String:
		return nil
	case d.Tree.Reader == syntax.Lisp && list.Kind() != syntax.Prefixed:
		return keyword // a primitive can be passed as a value
	case !list.IsList() || list.Child(0) != leaf:
		return nil
	case keyword.Within == nil || list.Parent().Broken() || slices.Contains(keyword.Within, list.Parent().Head()):
		return keyword
	}
	return nil
}

// A mention is an occurrence with its symbol.
type mention struct {
	symbol *model.Symbol
	*model.Occurrence
}

// mentions returns the occurrences in the document within a span, in order, and one for each place.
func (d Document) mentions(within source.Span) []mention {
	var found []mention
	for _, symbol := range d.root().Names().Symbols {
		for i := range symbol.Occurrences {
			occurrence := &symbol.Occurrences[i]
			if at := occurrence.Location; at.End >= within.Start && at.Start <= within.End && d.owns(at) {
				found = append(found, mention{symbol, occurrence})
			}
		}
	}
	// Sorting numbers is many times quicker than a stable sort that follows pointers. Each is a start, and then an
	// index.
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
	leaf := d.leafAt(offset)
	if !leaf.Exists() {
		return mention{}, false
	}
	found := slices.DeleteFunc(
		d.mentions(leaf.Span()),
		func(m mention) bool { return !leaf.Span().Covers(m.Location.Span) },
	)
	if len(found) == 0 {
		return mention{}, false
	}
	if i := slices.IndexFunc(found, func(m mention) bool { return m.Location.Contains(offset) }); i >= 0 {
		return found[i], true
	}
	return found[0], found[0].Location.Span == leaf.Body().Span
}

// exampleMentionAt returns the name under a cursor in an example's text. Its occurrence is one of those in the program.
func (d Document) exampleMentionAt(offset int) (source.Location, mention, bool) {
	find := d.traits().findInExample
	for _, example := range d.Examples {
		for _, text := range []source.Location{example.InputAt, example.ExpectedAt} {
			if find == nil || !d.owns(text) || !text.Contains(offset) {
				continue
			}
			folded := strings.ToLower(text.Text())
			for _, symbol := range d.Program.Names().Symbols {
				if len(symbol.Occurrences) == 0 || isLocal(symbol) ||
					!strings.Contains(folded, strings.ToLower(symbol.Name)) {
					continue
				}
				for _, span := range find(d.Program, symbol, text.Text()) {
					if span.Contains(offset - text.Start) {
						return d.File.At(
								text.Start+span.Start,
								text.Start+span.End,
							), mention{
								symbol,
								&symbol.Occurrences[0],
							}, true
					}
				}
			}
		}
	}
	return source.Location{}, mention{}, false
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
