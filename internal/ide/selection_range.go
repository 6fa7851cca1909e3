package ide

import (
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Selections returns ever larger spans around a cursor: a name, its token, a list's elements, the list, and so on.
func (d Document) Selections(offset int) []source.Span {
	const most = 100
	var spans []source.Span
	add := func(span source.Span) {
		grows := span.Contains(offset)
		if n := len(spans); n > 0 {
			grows = span != spans[n-1] && span.Covers(spans[n-1])
		}
		if grows {
			spans = append(spans, span)
		}
	}
	node := d.Tree.LeafAt(offset)
	if node.Exists() {
		add(node.Body().Span)
	} else {
		node = d.Tree.NodeAt(offset)
		if i := d.Tree.TokenAt(offset); d.Tree.TokenCount() > 0 && d.Tree.Token(i).Kind == syntax.Comment {
			add(d.Tree.Token(i).Span)
		}
	}
	for ; node.Exists() && len(spans) < most; node = node.Parent() {
		if node.IsList() && node.Len() > 0 {
			add(source.Span{Start: node.Child(0).Span().Start, End: node.Child(node.Len() - 1).Span().End})
		}
		add(node.Span())
	}
	return spans
}
