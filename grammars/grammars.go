// Package grammars highlights and searches programs with the tree-sitter grammars and the queries that editors use.
//
// Tree-sitter is written in C. In a build without cgo, [Available] says so, and the rest of symls works as ever.
// The package's entry points take internal types: it is not part of the public API.
package grammars

import (
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A Capture is a stretch of text that a query has given a name, such as "keyword" or "function.builtin".
type Capture struct {
	source.Span
	Name string
}

// For returns the grammar that reads a text as our own parser has read it. Data has no grammar of its own, but every
// grammar takes any balanced text, so the reader decides.
func For(language syntax.Language, reader syntax.Reader) syntax.Language {
	if language != syntax.Data {
		return language
	}
	return languageOfReader[reader]
}

var languageOfReader = map[syntax.Reader]syntax.Language{
	syntax.SlashWithEscapes: syntax.Symbolverse,
	syntax.Slash:            syntax.Symbolprose,
	syntax.CStyle:           syntax.Symp,
	syntax.Lisp:             syntax.Symploke,
	syntax.Statements:       syntax.Symlah,
}
