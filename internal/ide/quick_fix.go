package ide

import (
	"context"
	"slices"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// fixes returns the actions that fix findings.
func (d Document) fixes(ctx context.Context, request ActionRequest, results Results) ([]Action, error) {
	if !request.Wanted(QuickFix) && !request.Wanted(FixAll) {
		return nil, nil
	}
	findings, err := d.Snapshot.Findings(ctx, d.Unit)
	if err != nil {
		return nil, err
	}
	var actions []Action
	if request.Wanted(QuickFix) {
		all := slices.Concat(findings, ExampleFindings(d.Unit, results))
		actions = d.quickFixes(d.findingsAt(request.Selection, all), results)
	}
	if edits, count := workspace.SafeEdits(findings); count > 0 && request.Wanted(FixAll) {
		actions = append(actions, Action{Title: "Apply all safe fixes", Kind: FixAll, Edits: edits})
	}
	return actions, nil
}

// findingsAt returns the findings that a selection touches, or else those on its lines.
func (d Document) findingsAt(selection source.Span, findings []workspace.Finding) (found []workspace.Finding) {
	const most = 50
	for _, span := range []source.Span{selection, d.linesOf(selection)} {
		for _, finding := range findings {
			if touch(finding.Location.Span, span) && len(found) < most {
				found = append(found, finding)
			}
		}
		if len(found) > 0 {
			break
		}
	}
	return found
}

func (d Document) quickFixes(findings []workspace.Finding, results Results) []Action {
	var actions []Action
	for i := range findings {
		finding := &findings[i]
		if finding.Code == model.CodeExampleFailed {
			actions = append(actions, d.whyActions(finding, results)...)
		}
		for _, fix := range finding.Fixes {
			action := quickFix(finding, fix)
			action.Preferred = fix.Safe || len(finding.Fixes) == 1 && finding.Code != model.CodeExampleFailed
			actions = append(actions, action)
		}
	}
	return slices.CompactFunc(actions, func(a, b Action) bool {
		return a.Explain == nil && a.Title == b.Title && slices.Equal(a.Edits, b.Edits)
	})
}

func quickFix(finding *workspace.Finding, fix source.Fix) Action {
	return Action{Title: fix.Title, Kind: QuickFix, Edits: fix.Edits, Finding: finding}
}

// whyActions offers the explanation of a failed example.
func (d Document) whyActions(finding *workspace.Finding, results Results) []Action {
	for i, example := range d.Examples {
		outcome, known := results.Outcomes[i]
		if known && !outcome.Status.OK() && example.Location.Covers(finding.Location.Span) {
			return []Action{{Title: "Explain why this example fails", Kind: QuickFix, Finding: finding, Explain: &i}}
		}
	}
	return nil
}
