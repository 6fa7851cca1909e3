package lsp

import (
	"context"
	"maps"
	"slices"
	"sync"
	"weak"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/ide"
	"github.com/symls/symls/internal/repair"
	"github.com/symls/symls/internal/workspace"
)

// methodResultsChanged tells a client that shows results in a way of its own to ask for them again.
const methodResultsChanged = "symls/resultsChanged"

// verdicts holds the latest results of the examples of open documents. An edit makes a new unit, which has none yet.
// The keys are weak, so that the old unit's memory is free for the new one.
type verdicts struct {
	mu     sync.Mutex
	byUnit map[weak.Pointer[workspace.Unit]]ide.Results
}

// of returns a unit's results, with the suspects that the search in any open document has found in its file.
func (vs *verdicts) of(unit *workspace.Unit) ide.Results {
	vs.mu.Lock()
	defer vs.mu.Unlock()
	results := vs.byUnit[weak.Make(unit)]
	for _, other := range vs.byUnit {
		results.Suspects = append(results.Suspects, other.SuspectsIn(unit.File)...)
	}
	slices.SortStableFunc(results.Suspects, func(a, b repair.Suggestion) int { return a.Location.Compare(b.Location) })
	return results
}

func (vs *verdicts) change(unit *workspace.Unit, change func(ide.Results) ide.Results) {
	vs.mu.Lock()
	defer vs.mu.Unlock()
	vs.byUnit = withEntry(vs.byUnit, weak.Make(unit), change(vs.byUnit[weak.Make(unit)]))
}

func (vs *verdicts) keepOnly(units []*workspace.Unit) {
	vs.mu.Lock()
	defer vs.mu.Unlock()
	maps.DeleteFunc(vs.byUnit, func(unit weak.Pointer[workspace.Unit], _ ide.Results) bool {
		return !slices.Contains(units, unit.Value())
	})
}

// runLiveExamples runs the examples of the open documents that have changed, or whose imports have.
func (v *view) runLiveExamples(ctx context.Context) {
	units := v.snapshot.Units(slices.Sorted(maps.Keys(v.open)))
	v.verdicts.keepOnly(units)
	changed := false
	for _, unit := range units {
		if !v.settings.LiveExamples || v.verdicts.of(unit).Live {
			continue
		}
		live, err := ide.RunLive(ctx, v.snapshot, unit)
		if err != nil {
			break
		}
		v.verdicts.change(unit, live.Under)
		changed = true
	}
	if changed {
		v.refreshResults()
	}
}

// refreshResults asks the client to fetch again what shows an example's result.
func (s *server) refreshResults() {
	if s.client.refreshesLenses {
		s.tell(protocol.MethodWorkspaceCodeLensRefresh, nil)
	}
	if s.client.refreshesHints {
		s.tell(protocol.MethodWorkspaceInlayHintRefresh, nil)
	}
	if s.client.wantsResults {
		s.notify(methodResultsChanged, struct{}{})
	}
}

// noticeIndirectChanges tells the client if a document that was not edited has changed through its imports or its
// importers.
func (v *view) noticeIndirectChanges() {
	programs, changed := map[*document][]weak.Pointer[workspace.Unit]{}, false
	for path, doc := range v.open {
		unit, err := v.snapshot.Unit(path)
		if err != nil {
			continue
		}
		programs[doc] = append(each(v.snapshot.Importers(path), weak.Make), weak.Make(unit))
		last, known := v.published.programs[doc]
		changed = changed || known && !slices.Equal(last, programs[doc])
	}
	v.published.programs = programs
	if changed {
		v.refreshFromOtherFiles()
	}
}

// refreshFromOtherFiles asks the client to fetch again what depends on who imports a document.
func (s *server) refreshFromOtherFiles() {
	if len(s.currentView().documents) == 0 {
		return
	}
	s.refreshResults()
	if s.client.refreshesTokens {
		s.tell(protocol.MethodWorkspaceSemanticTokensRefresh, nil)
	}
}
