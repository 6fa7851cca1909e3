//go:build !cgo

package grammars

import (
	"context"
	"errors"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Available returns an error that says how to get a build with tree-sitter.
func Available() error {
	return errors.New("this command needs tree-sitter, which this symls was built without; " +
		"install a C compiler, and in a clone of symls run: CGO_ENABLED=1 go install ./cmd/symls")
}

// Highlight fails without cgo.
func Highlight(context.Context, *source.File, syntax.Language) ([]Capture, error) {
	return nil, Available()
}

// A Query cannot be made without cgo.
type Query struct{}

// NewQuery fails without cgo.
func NewQuery(syntax.Language, string) (*Query, error) { return nil, Available() }

// Search fails without cgo.
func (*Query) Search(context.Context, *source.File) ([]Capture, error) { return nil, Available() }
