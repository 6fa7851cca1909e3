//go:build cgo

package grammars

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Highlight returns the stretches of a file that highlights.scm names. They are in order and do not overlap. Where
// locals.scm finds a name's definition, the name is highlighted as it is there.
func Highlight(ctx context.Context, file *source.File, language syntax.Language) ([]Capture, error) {
	highlights, err := loadQuery(language, "highlights")
	if err != nil {
		return nil, err
	}
	locals, err := loadQuery(language, "locals")
	if err != nil {
		return nil, err
	}
	tree, err := parse(ctx, file, language)
	if err != nil {
		return nil, err
	}
	defer tree.Close()

	hits, err := highlights.run(ctx, tree, file.Text)
	if err != nil {
		return nil, err
	}
	localHits, err := locals.run(ctx, tree, file.Text)
	if err != nil {
		return nil, err
	}
	// Both queries capture only tokens, so two hits have the same span or none of it in common.
	names := make(map[source.Span]string, len(hits))
	for _, hit := range hits {
		names[hit.Span] = hit.Name
	}
	for reference, definition := range resolve(locals, localHits, file.Text) {
		names[reference] = names[definition]
	}
	captures := make([]Capture, 0, len(names))
	for span, name := range names {
		if name != "" && span.Start < span.End {
			captures = append(captures, Capture{span, name})
		}
	}
	slices.SortFunc(captures, func(a, b Capture) int { return a.Start - b.Start })
	return captures, nil
}

func loadQuery(language syntax.Language, name string) (*Query, error) {
	text, err := queryFiles.ReadFile(fmt.Sprintf("%s/queries/%s.scm", language, name))
	if err != nil {
		return nil, err
	}
	return NewQuery(language, string(text))
}

type scope struct {
	end         int
	parent      *scope
	definitions map[string]source.Span
}

// resolve maps each reference to its definition. A name is known in all of its scope, before its definition too.
func resolve(locals *Query, hits []hit, text string) map[source.Span]source.Span {
	references := map[source.Span]*scope{}
	current := &scope{end: len(text) + 1, definitions: map[string]source.Span{}}
	for _, hit := range hits {
		for current.end <= hit.Start {
			current = current.parent
		}
		switch kind := strings.TrimPrefix(hit.Name, "local."); kind {
		case "scope":
			current = &scope{hit.End, current, map[string]source.Span{}}
		case "reference":
			references[hit.Span] = current
		default:
			owner := current
			if locals.patterns[hit.pattern].properties[kind+".scope"] == "parent" && owner.parent != nil {
				owner = owner.parent
			}
			owner.definitions[text[hit.Start:hit.End]] = hit.Span
		}
	}
	resolved := map[source.Span]source.Span{}
	for reference, scope := range references {
		for ; scope != nil; scope = scope.parent {
			if definition, found := scope.definitions[text[reference.Start:reference.End]]; found {
				resolved[reference] = definition
				break
			}
		}
	}
	return resolved
}
