//go:build cgo

package grammars

// const void *tree_sitter_symbolverse(void);
// const void *tree_sitter_symbolprose(void);
// const void *tree_sitter_symp(void);
// const void *tree_sitter_symploke(void);
// const void *tree_sitter_symlah(void);
import "C"

import (
	"context"
	"embed"
	"fmt"

	sitter "github.com/smacker/go-tree-sitter"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// maxSize keeps memory near 1 GiB: the bindings hold on to every node that a query captures.
const maxSize = 4 << 20

// Available returns nil, for this build has tree-sitter.
func Available() error { return nil }

var parsers = map[syntax.Language]*sitter.Language{
	syntax.Symbolverse: sitter.NewLanguage(C.tree_sitter_symbolverse()),
	syntax.Symbolprose: sitter.NewLanguage(C.tree_sitter_symbolprose()),
	syntax.Symp:        sitter.NewLanguage(C.tree_sitter_symp()),
	syntax.Symploke:    sitter.NewLanguage(C.tree_sitter_symploke()),
	syntax.Symlah:      sitter.NewLanguage(C.tree_sitter_symlah()),
}

//go:embed */queries/highlights.scm */queries/locals.scm
var queryFiles embed.FS

// parse returns a tree, which the caller must close.
func parse(ctx context.Context, file *source.File, language syntax.Language) (*sitter.Tree, error) {
	if len(file.Text) > maxSize {
		return nil, fmt.Errorf("the file is past the limit of %d MiB for tree-sitter, which cannot be raised; split it",
			maxSize>>20)
	}
	parser := sitter.NewParser()
	defer parser.Close()
	parser.SetLanguage(parsers[language])
	return parser.ParseCtx(ctx, nil, []byte(file.Text))
}

func spanOf(node *sitter.Node) source.Span {
	return source.Span{Start: int(node.StartByte()), End: int(node.EndByte())}
}
