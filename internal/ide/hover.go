package ide

import (
	"fmt"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// Hover describes what is at a cursor. There are no paragraphs if there is nothing to say.
func (d Document) Hover(offset int) (source.Location, []assist.Paragraph) {
	if at, paragraphs := d.hoverParenthesis(offset); paragraphs != nil {
		return at, paragraphs
	}
	if at, there, ok := d.exampleMentionAt(offset); ok {
		return at, assist.DescribeSymbol(there.symbol)
	}
	leaf := d.Tree.LeafAt(offset)
	if !leaf.Exists() {
		return source.Location{}, nil
	}
	if imported, ok := d.importAt(offset); ok {
		return leaf.Location(), describeFile(imported.Tree)
	}
	at := leaf.Location()
	var paragraphs []assist.Paragraph
	here, named := d.mentionAt(offset)
	if named {
		paragraphs = append(assist.DescribeSymbol(here.symbol), d.describeValues(here.symbol)...)
		if here.Location.Span != leaf.Body().Span {
			at = here.Location
		}
	} else if keyword := d.assist().KeywordAt(leaf); keyword != nil {
		paragraphs = describeKeyword(keyword)
	}
	if describe := d.hooks().Describe; describe != nil {
		paragraphs = append(paragraphs, describe(d.assist(), leaf, here.symbol)...)
	}
	return at, paragraphs
}

func (d Document) hoverParenthesis(offset int) (source.Location, []assist.Paragraph) {
	if offset >= len(d.File.Text) {
		return source.Location{}, nil
	}
	token, list := d.Tree.Token(d.Tree.TokenAt(offset)), d.Tree.NodeAt(offset)
	first, last := list.TokenRange()
	if index := d.Tree.TokenAt(offset); !list.IsList() || index != first && (index != last || list.Unclosed()) {
		return source.Location{}, nil
	}
	at := list.Location()
	extent := fmt.Sprintf("on line %d", at.Line())
	if lastLine := d.File.LineOf(at.End) + 1; lastLine > at.Line() {
		extent = fmt.Sprintf("from line %d to %d", at.Line(), lastLine)
	}
	size := spelling.Count(list.Len(), "element")
	facts := fmt.Sprintf("depth %d, sexpr_id %d, %s %s", token.Depth, token.ListID, size, extent)
	return d.File.At(token.Start, token.End), []assist.Paragraph{assist.Code(list.Brief()), assist.Plain(facts)}
}

func describeKeyword(keyword *model.Keyword) []assist.Paragraph {
	return []assist.Paragraph{assist.Code(keyword.Usage), assist.Markdown(keyword.Doc)}
}

// describeFile gives a file's path, and the comment before its first form.
func describeFile(tree *syntax.Tree) []assist.Paragraph {
	paragraphs := []assist.Paragraph{assist.Plain(tree.File.Path)}
	if doc := assist.Doc(&model.Symbol{Form: tree.Root().Child(0)}); doc.Text != "" {
		paragraphs = append(paragraphs, doc)
	}
	return paragraphs
}
