package assist

import (
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
)

// A Paragraph is a part of a description.
type Paragraph struct {
	Text  string
	Style Style
}

// A Style says how a paragraph's text is to be shown.
type Style uint8

// The styles. Only our own text is ever Markdown.
const (
	PlainStyle Style = iota
	CodeStyle
	MarkdownStyle
)

// Plain returns a paragraph whose text is shown as it is.
func Plain(text string) Paragraph { return Paragraph{text, PlainStyle} }

// Code returns a paragraph that is shown as code in the document's language.
func Code(text string) Paragraph { return Paragraph{text, CodeStyle} }

// Markdown returns a paragraph of Markdown. The text must not hold anything that a user wrote.
func Markdown(text string) Paragraph { return Paragraph{text, MarkdownStyle} }

// Doc returns the comment above a symbol's definition, cut short if it is long.
func Doc(symbol *model.Symbol) Paragraph {
	const maxLength = 2000
	return Plain(source.Shorten(symbol.Doc(), maxLength))
}

var kindNames = [...]string{
	model.Variable: "variable", model.Parameter: "parameter", model.Constant: "constant", model.Function: "function",
	model.Macro: "macro", model.Module: "scope", model.Label: "label", model.Rule: "rule",
}

// DescribeSymbol returns what hover and completion say about a symbol.
func DescribeSymbol(symbol *model.Symbol) []Paragraph {
	paragraphs := []Paragraph{Code(kindNames[symbol.Kind] + " " + symbol.Name)}
	switch detail := symbol.Detail; {
	case strings.HasPrefix(detail, "(") || symbol.Kind == model.Constant:
		paragraphs[0].Text = detail
	case symbol.Kind == model.Label && strings.Contains(detail, "→"):
		paragraphs[0].Text = strings.ReplaceAll(detail, "; ", "\n") // a node's edges
	case detail != "" && detail != symbol.Name:
		paragraphs = append(paragraphs, Plain(detail))
	}
	if doc := Doc(symbol); doc.Text != "" && !IsLocal(symbol) {
		paragraphs = append(paragraphs, doc)
	}
	return paragraphs
}

// IsLocal reports whether a symbol is of interest only inside one rule or function.
func IsLocal(symbol *model.Symbol) bool {
	scoped := symbol.Scope.File != nil && symbol.Parent != nil && symbol.Parent.Kind != model.Module
	return symbol.Kind == model.Parameter || symbol.Kind == model.Variable && scoped
}

// HintLength is how many characters of a value a hint shows.
const HintLength = 60

// A Hint is a text that the editor shows at an offset, as if it were written there.
type Hint struct {
	Offset int
	Label  string
	// Tooltip is the whole of what the label may cut short, or "".
	Tooltip string
	// IsParameter means that it names the argument after it. Any other hint remarks on what is before it.
	IsParameter bool
}
