//go:build cgo

package grammars

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	sitter "github.com/smacker/go-tree-sitter"

	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/workspace"
)

func TestAgreesWithOurParserOnRandomPrograms(t *testing.T) {
	const programs = 1000
	for _, l := range language.All {
		t.Run(l.Name, func(t *testing.T) {
			compared := 0
			for seed := range uint64(programs) {
				if ours := l.Parse(source.NewFile("", randomProgram(l.ID, seed))); len(ours.Diagnostics) == 0 {
					compare(t, ours, l.ID)
					compared++
				}
			}
			if compared < programs/2 {
				t.Errorf("only %d of %d programs are free of syntax errors", compared, programs)
			}
		})
	}
}

func TestAgreesWithOurParserOnTheExamples(t *testing.T) {
	snapshot := workspace.New(workspace.Options{})
	paths, err := snapshot.Walk(t.Context(), "../examples")
	if err != nil || len(paths) == 0 {
		t.Fatalf("found %d examples: %v", len(paths), err)
	}
	for _, unit := range snapshot.Units(paths) {
		if len(unit.Tree.Diagnostics) == 0 {
			compare(t, unit.Tree, For(unit.Language.ID, unit.Tree.Reader))
		}
	}
}

// compare fails unless tree-sitter finds the lists, atoms and comments of our tree, at the same places.
func compare(t *testing.T, ours *syntax.Tree, language syntax.Language) {
	t.Helper()
	theirs := mustParse(t, ours.File, language)
	defer theirs.Close()
	if theirs.RootNode().HasError() {
		t.Fatalf("tree-sitter finds an error in %s%q:\n%s", ours.File.Path, ours.File.Text, theirs.RootNode())
	}
	diff := cmp.Diff(describe(ourParts(ours), ours.File), describe(theirParts(theirs.RootNode()), ours.File))
	if diff != "" {
		t.Fatalf("%s%q (-ours +tree-sitter's):\n%s", ours.File.Path, ours.File.Text, diff)
	}
}

func mustParse(t *testing.T, file *source.File, language syntax.Language) *sitter.Tree {
	t.Helper()
	tree, err := parse(context.Background(), file, language)
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

func ourParts(tree *syntax.Tree) []Capture {
	var parts []Capture
	for node := range tree.Root().Walk() {
		if shape, found := ourShapes[node.Kind()]; found {
			parts = append(parts, Capture{node.Span(), shape})
		} else if node.IsLeaf() {
			parts = append(parts, Capture{node.Span(), ourAtomKinds[node.TokenKind()]})
		}
	}
	for _, token := range tree.Tokens() {
		if token.Kind == syntax.Comment {
			parts = append(parts, Capture{token.Span, "comment"})
		}
	}
	return parts
}

var (
	ourShapes = map[syntax.NodeKind]string{
		syntax.List: "list", syntax.Prefixed: "quotation",
		syntax.Statement: "statement", syntax.Reference: "reference", syntax.Index: "index", syntax.Range: "index",
	}
	// Any other node with children is a list.
	theirShapes = map[string]string{
		"quote": "quotation", "quasiquote": "quotation", "unquote": "quotation", "unquote_splicing": "quotation",
		"statement": "statement", "label": "reference", "reference": "reference", "index": "index",
	}
	punctuation = strings.Fields("( ) ' ` , ,@ > [ ] . to step")
)

// Atoms that these tables leave out are all of one kind, "".
var (
	ourAtomKinds = map[syntax.TokenKind]string{
		syntax.QuotedAtom: "quoted",
		syntax.String:     "string",
		syntax.Int:        "integer",
		syntax.Float:      "float",
		syntax.Bool:       "boolean",
	}
	theirAtomKinds = map[string]string{
		"quoted_atom": "quoted", "string": "string", "literal": "string",
		"integer": "integer", "float": "float", "boolean": "boolean", "comment": "comment",
	}
)

func theirParts(node *sitter.Node) []Capture {
	var parts []Capture
	for i := range int(node.ChildCount()) {
		child := node.Child(i)
		switch kind := child.Type(); {
		case kind == "escaped":
			atom := child.Child(0)
			if atom.Type() == "escape" {
				atom = child.Child(1)
			}
			parts = append(parts, Capture{spanOf(child), theirAtomKinds[atom.Type()]})
		case kind == "range":
			parts = append(parts, theirParts(child)...)
		case kind == "<":
			parts = append(parts, Capture{source.Span{Start: spanOf(child).Start, End: spanOf(node).End}, "list"})
		case child.ChildCount() > 0:
			shape, found := theirShapes[kind]
			if !found {
				shape = "list"
			}
			parts = append(append(parts, Capture{spanOf(child), shape}), theirParts(child)...)
		case !slices.Contains(punctuation, kind):
			parts = append(parts, Capture{spanOf(child), theirAtomKinds[kind]})
		}
	}
	return parts
}

func describe(parts []Capture, file *source.File) []string {
	slices.SortStableFunc(parts, func(a, b Capture) int { return a.Start - b.Start })
	lines := make([]string, len(parts))
	for i, part := range parts {
		lines[i] = fmt.Sprintf("%d %s %q", part.Start, part.Name, file.Text[part.Start:part.End])
	}
	return lines
}
