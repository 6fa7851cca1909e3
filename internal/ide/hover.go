package ide

import (
	"fmt"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// A Paragraph is a part of a description.
type Paragraph struct {
	Text  string
	Style ParagraphStyle
}

// A ParagraphStyle says how a paragraph's text is to be taken.
type ParagraphStyle uint8

// The styles. Only our own text is ever Markdown.
const (
	Plain ParagraphStyle = iota
	Code
	Markdown
)

var kindNames = [...]string{
	model.Variable: "variable", model.Parameter: "parameter", model.Constant: "constant", model.Function: "function",
	model.Macro: "macro", model.Module: "scope", model.Label: "label", model.Rule: "rule",
}

// Hover describes what is at a cursor. There are no paragraphs if there is nothing to say.
func (d Document) Hover(offset int) (source.Location, []Paragraph) {
	if at, paragraphs := d.hoverParenthesis(offset); paragraphs != nil {
		return at, paragraphs
	}
	if at, there, ok := d.exampleMentionAt(offset); ok {
		return at, describeSymbol(there.symbol)
	}
	leaf := d.leafAt(offset)
	if !leaf.Exists() {
		return source.Location{}, nil
	}
	if imported, ok := d.importAt(offset); ok {
		return leaf.Location(), describeFile(imported.Tree)
	}
	at := leaf.Location()
	var paragraphs []Paragraph
	here, named := d.mentionAt(offset)
	if named {
		paragraphs = describeSymbol(here.symbol)
		if here.Location.Span != leaf.Body().Span {
			at = here.Location
		}
	} else if keyword := d.keywordAt(d.Language.Vocabulary(d.Tree), leaf); keyword != nil {
		paragraphs = describeKeyword(keyword)
	}
	if describe := d.traits().describe; describe != nil {
		paragraphs = append(paragraphs, describe(d, leaf, here.symbol)...)
	}
	return at, paragraphs
}

func (d Document) hoverParenthesis(offset int) (source.Location, []Paragraph) {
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
	return d.File.At(token.Start, token.End), []Paragraph{
		{list.Brief(), Code},
		{
			fmt.Sprintf(
				"depth %d, sexpr_id %d, %s %s",
				token.Depth,
				token.ListID,
				spelling.Count(list.Len(), "element"),
				extent,
			),
			Plain,
		},
	}
}

func describeKeyword(keyword *model.Keyword) []Paragraph {
	return []Paragraph{{keyword.Usage, Code}, {keyword.Doc, Markdown}}
}

func describeSymbol(symbol *model.Symbol) []Paragraph {
	paragraphs := []Paragraph{{kindNames[symbol.Kind] + " " + symbol.Name, Code}}
	switch detail := symbol.Detail; {
	case strings.HasPrefix(detail, "(") || symbol.Kind == model.Constant:
		paragraphs[0].Text = detail
	case symbol.Kind == model.Label && strings.Contains(detail, "→"):
		paragraphs[0].Text = strings.ReplaceAll(detail, "; ", "\n") // a node's edges
	case detail != "" && detail != symbol.Name:
		paragraphs = append(paragraphs, Paragraph{detail, Plain})
	}
	if doc := symbol.Doc(); doc != "" && !isLocal(symbol) {
		paragraphs = append(paragraphs, Paragraph{source.Shorten(doc, maxDocLength), Plain})
	}
	return paragraphs
}

const maxDocLength = 2000

// describeFile gives a file's path, and the comment before its first form.
func describeFile(tree *syntax.Tree) []Paragraph {
	paragraphs := []Paragraph{{tree.File.Path, Plain}}
	if doc := (&model.Symbol{Form: tree.Root().Child(0)}).Doc(); doc != "" {
		paragraphs = append(paragraphs, Paragraph{source.Shorten(doc, maxDocLength), Plain})
	}
	return paragraphs
}
