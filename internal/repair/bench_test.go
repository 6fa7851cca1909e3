package repair

import (
	"testing"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// BenchmarkCandidate searches each language's longest example program for a repair that does not exist, and reports
// the time for one candidate, that of listing it included.
func BenchmarkCandidate(b *testing.B) {
	for _, l := range language.All {
		b.Run(string(l.ID), func(b *testing.B) {
			snapshot := workspace.New(workspace.Options{})
			paths, err := snapshot.Walk(b.Context(), "../../examples/"+string(l.ID))
			if err != nil {
				b.Fatal(err)
			}
			var longest *workspace.Unit
			for _, unit := range snapshot.Units(paths) {
				if len(unit.Examples) > 0 && (longest == nil || unit.Tree.TokenCount() > longest.Tree.TokenCount()) {
					longest = unit
				}
			}
			impossible := longest.Examples[0]
			impossible.Expected, impossible.ExpectsError = source.NewFile(model.ExpectedPath, "0 0 0"), true
			request := Request{
				Snapshot: snapshot, Unit: longest, Extra: []model.Example{impossible},
				Limits: engines.DefaultLimits(), Effort: Effort{Candidates: 1500},
			}
			tried := 0
			for b.Loop() {
				result, _ := Search(b.Context(), request)
				tried += result.Tried
			}
			b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(tried), "µs/candidate")
		})
	}
}
