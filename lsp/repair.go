package lsp

import (
	"context"
	"maps"
	"slices"

	"github.com/symls/symls/internal/ide"
)

// searchRepairs looks for the edits that would make the failing examples of the open documents pass, and publishes
// them. It is the last and longest part of a round of background work, which the next edit cancels.
func (v *view) searchRepairs(ctx context.Context) {
	for _, unit := range v.snapshot.Units(slices.Sorted(maps.Keys(v.open))) {
		known := v.verdicts.of(unit)
		if !v.settings.LiveExamples || !ide.NeedsSearch(unit, known) {
			continue
		}
		repairs, err := ide.SearchRepairs(ctx, v.snapshot, unit, known)
		if err != nil {
			return
		}
		v.verdicts.change(unit, func(results ide.Results) ide.Results {
			results.Repairs = &repairs
			return results
		})
		if len(repairs.Suggestions) > 0 {
			v.publishOpen(ctx)
		}
	}
}
