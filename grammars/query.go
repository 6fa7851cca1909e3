//go:build cgo

package grammars

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	sitter "github.com/smacker/go-tree-sitter"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A Query is a set of tree-sitter patterns for one language.
type Query struct {
	language     syntax.Language
	compiled     *sitter.Query
	captureNames []string
	patterns     []pattern
}

// NewQuery compiles a query. A lone pattern without a capture captures what it matches.
func NewQuery(language syntax.Language, text string) (*Query, error) {
	compiled, err := sitter.NewQuery([]byte(text), parsers[language])
	if err != nil {
		return nil, explain(err, language, text)
	}
	if compiled.PatternCount() == 0 {
		return nil, errors.New("the query is empty; try one such as (comment)")
	}
	if compiled.CaptureCount() == 0 && compiled.PatternCount() == 1 {
		return NewQuery(language, text+"\n@match")
	}
	query := &Query{language: language, compiled: compiled}
	for i := range compiled.CaptureCount() {
		query.captureNames = append(query.captureNames, compiled.CaptureNameForId(i))
	}
	if !slices.ContainsFunc(query.captureNames, isShown) {
		return nil, errors.New(
			"the query captures nothing to show; put a name such as @found after each part that you want",
		)
	}
	for i := range compiled.PatternCount() {
		pattern, err := readPredicates(compiled, i)
		if err != nil {
			return nil, err
		}
		query.patterns = append(query.patterns, pattern)
	}
	return query, nil
}

// Search returns what the query captures in a file, in the order of the text, each stretch once.
func (q *Query) Search(ctx context.Context, file *source.File) ([]Capture, error) {
	tree, err := parse(ctx, file, q.language)
	if err != nil {
		return nil, err
	}
	defer tree.Close()
	found, err := q.run(ctx, tree, file.Text)
	if err != nil {
		return nil, err
	}
	var captures []Capture
	for i, hit := range found {
		if i == 0 || hit.Span != found[i-1].Span {
			captures = append(captures, hit.Capture)
		}
	}
	return captures, nil
}

// A hit is a capture and the index of the pattern that made it.
type hit struct {
	Capture
	pattern int
}

// run returns the hits in the order of the text: outer before inner, and then in the order of the patterns.
func (q *Query) run(ctx context.Context, tree *sitter.Tree, text string) ([]hit, error) {
	cursor := sitter.NewQueryCursor()
	defer cursor.Close()
	cursor.Exec(q.compiled, tree.RootNode())
	var hits []hit
	var captures []Capture
	for ctx.Err() == nil {
		match, ok := cursor.NextMatch()
		if !ok {
			break
		}
		captures = captures[:0]
		for _, capture := range match.Captures {
			captures = append(captures, Capture{spanOf(capture.Node), q.captureNames[capture.Index]})
		}
		if !q.patterns[match.PatternIndex].accepts(captures, text) {
			continue
		}
		for _, capture := range captures {
			if isShown(capture.Name) {
				hits = append(hits, hit{capture, int(match.PatternIndex)})
			}
		}
	}
	slices.SortFunc(hits, func(a, b hit) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(b.End, a.End), cmp.Compare(a.pattern, b.pattern))
	})
	return hits, ctx.Err()
}

// isShown reports whether a capture is a result. By custom, one that only serves a predicate starts with "_".
func isShown(captureName string) bool { return !strings.HasPrefix(captureName, "_") }

var queryWord = regexp.MustCompile(`^[^\s():"\[\]]*`)

// explain rewords tree-sitter's complaint about a query, and marks its place.
func explain(err error, language syntax.Language, text string) error {
	var problem *sitter.QueryError
	if !errors.As(err, &problem) {
		return err
	}
	start := min(int(problem.Offset), len(text))
	word := queryWord.FindString(text[start:])
	message := "the query cannot be read from here on; a pattern looks like (node field: (child) @name)"
	switch problem.Type {
	case sitter.QueryErrorNodeType:
		message = fmt.Sprintf("%s has no node %q; it has %s", language, word, strings.Join(nodeTypes(language), ", "))
	case sitter.QueryErrorField:
		message = fmt.Sprintf("%s has no field %q; it has %s", language, word, strings.Join(fields(language), ", "))
	case sitter.QueryErrorCapture:
		message = fmt.Sprintf("nothing before this is captured as @%s", word)
	case sitter.QueryErrorStructure:
		message = fmt.Sprintf("in %s this can never be part of the node around it", language)
	}
	line, carets := source.NewFile("", text).At(start, start+len(word)).Excerpt()
	return fmt.Errorf("%s\n    %s\n    %s", message, line, carets)
}

func nodeTypes(language syntax.Language) []string {
	var names []string
	parser := parsers[language]
	for symbol := range sitter.Symbol(parser.SymbolCount()) {
		if parser.SymbolType(symbol) == sitter.SymbolTypeRegular {
			names = append(names, parser.SymbolName(symbol))
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func fields(language syntax.Language) []string {
	var names []string
	for id := 1; parsers[language].FieldName(id) != ""; id++ {
		names = append(names, parsers[language].FieldName(id))
	}
	return names
}
