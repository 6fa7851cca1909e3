// Package grammars highlights and searches programs with the tree-sitter grammars and the queries that editors use.
//
// Tree-sitter is written in C. In a build without cgo, [Available] says so, and the rest of symls works as ever.
// The package's entry points take internal types: it is not part of the public API.
package grammars

import (
	"github.com/symls/symls/internal/source"
)

// A Capture is a stretch of text that a query has given a name, such as "keyword" or "function.builtin".
type Capture struct {
	source.Span
	Name string
}
