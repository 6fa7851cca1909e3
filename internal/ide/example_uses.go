package ide

import (
	"iter"
	"slices"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// An exampleUse is a place in an example that seems to name one of the program's symbols. It may also be mere data.
type exampleUse struct {
	symbol   *model.Symbol
	at       source.Location
	inOutput bool
}

// exampleUses yields the uses of names in the inputs and expected outputs of a unit's examples.
func exampleUses(unit *workspace.Unit) iter.Seq[exampleUse] {
	return func(yield func(exampleUse) bool) {
		index := unit.Language.Editor.ExampleUses
		if index == nil || len(unit.Examples) == 0 {
			return
		}
		find := index(unit.Program)
		for i, example := range unit.Examples {
			if i > 0 && example.InputAt == unit.Examples[i-1].InputAt {
				continue // alternatives share their text
			}
			texts := []source.Location{example.InputAt}
			if example.Expected != nil && !example.ExpectsError {
				texts = append(texts, example.ExpectedAt)
			}
			for _, text := range texts {
				for _, use := range find(text.Text()) {
					at := text.File.At(text.Start+use.Start, text.Start+use.End)
					if !yield(exampleUse{use.Symbol, at, text != example.InputAt}) {
						return
					}
				}
			}
		}
	}
}

// exampleMentionAt returns the name under a cursor in an example's text. Its occurrence is one of those in the program.
func (d Document) exampleMentionAt(offset int) (source.Location, mention, bool) {
	if !d.isInComment(offset) {
		return source.Location{}, mention{}, false
	}
	for use := range exampleUses(d.Unit) {
		if d.owns(use.at) && use.at.Contains(offset) && len(use.symbol.Occurrences) > 0 {
			return use.at, mention{use.symbol, &use.symbol.Occurrences[0]}, true
		}
	}
	return source.Location{}, mention{}, false
}

// exampleUses returns the uses of the entity in the examples of all its programs, in order.
func (e entity) exampleUses() (uses []exampleUse) {
	for unit, symbols := range e.symbols {
		for use := range exampleUses(unit) {
			if slices.Contains(symbols, use.symbol) {
				uses = append(uses, use)
			}
		}
	}
	slices.SortFunc(uses, func(a, b exampleUse) int { return a.at.Compare(b.at) })
	return slices.CompactFunc(uses, func(a, b exampleUse) bool { return a.at == b.at })
}
