package ide

import (
	"context"
	"slices"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/workspace"
)

// An ActionKind is a dotted name by which editors sort and bind actions.
type ActionKind string

// The kinds of action.
const (
	QuickFix   ActionKind = "quickfix"
	FixAll     ActionKind = "source.fixAll.symls"
	AddExample ActionKind = "refactor.example"
	Extract    ActionKind = "refactor.extract.function"
	Inline     ActionKind = "refactor.inline.function"
	Wrap       ActionKind = "refactor.rewrite.wrap"
	Slurp      ActionKind = "refactor.rewrite.slurp"
	Barf       ActionKind = "refactor.rewrite.barf"
	Splice     ActionKind = "refactor.rewrite.splice"
	Raise      ActionKind = "refactor.rewrite.raise"
)

// ActionKinds lists the kinds that Actions can give.
var ActionKinds = []ActionKind{QuickFix, FixAll, AddExample, Extract, Inline, Wrap, Slurp, Barf, Splice, Raise}

// An Action is something that the user can choose to have done at a place.
type Action struct {
	Title string
	Kind  ActionKind
	Edits []source.Edit
	// Finding is the one that a quick fix is for, or nil.
	Finding   *workspace.Finding
	Preferred bool
	// Explain, if it is not nil, is the index of an example to explain. The action then has no edits.
	Explain *int
	// Refusal, if it is not "", says why the action cannot be done here. It then has no edits.
	Refusal string
}

// An ActionRequest asks what can be done at a selection.
type ActionRequest struct {
	Selection source.Span
	Wanted    func(ActionKind) bool
	// Automatic means that the editor asks by itself, to show a light bulb, which tells nothing if it is always on.
	Automatic bool
}

// A refactoring makes the action of its kind at a selection. That is the zero Action where it does not apply.
type refactoring struct {
	kind ActionKind
	make func(context.Context, Document, source.Span) Action
	// lightsUp means that it is worth a light bulb when some text is selected.
	lightsUp bool
}

// Actions returns what can be done at a selection, of the kinds that are wanted.
func (d Document) Actions(ctx context.Context, request ActionRequest, results Results) ([]Action, error) {
	var actions []Action
	if request.Wanted(QuickFix) || request.Wanted(FixAll) {
		findings, err := d.Snapshot.Findings(ctx, d.Unit)
		if err != nil {
			return nil, err
		}
		if request.Wanted(QuickFix) {
			actions = d.quickFixes(
				ctx,
				request.Selection,
				slices.Concat(findings, ExampleFindings(d.Unit, results)),
				results,
			)
		}
		if edits, count := workspace.SafeEdits(findings); count > 0 && request.Wanted(FixAll) {
			actions = append(actions, Action{Title: "Apply all safe fixes", Kind: FixAll, Edits: edits})
		}
	}
	refactorings := slices.Concat(d.traits().refactorings, []refactoring{{kind: AddExample, make: addExample}})
	if d.Tree.Reader != syntax.Statements {
		refactorings = append(refactorings, structuralEdits...)
	}
	for _, r := range refactorings {
		if !request.Wanted(r.kind) ||
			request.Automatic && (!r.lightsUp || request.Selection.Start == request.Selection.End) ||
			ctx.Err() != nil {
			continue
		}
		if action := r.make(ctx, d, request.Selection); len(action.Edits) > 0 || action.Refusal != "" {
			action.Kind = r.kind
			actions = append(actions, action)
		}
	}
	return actions, ctx.Err()
}

// Explain says why an example's run stops where it does.
func (d Document) Explain(
	ctx context.Context,
	example model.Example,
	limits engines.Limits,
) (engines.Explanation, error) {
	r := runner.Runner{Snapshot: d.Snapshot, Unit: d.Unit, Options: engines.Options{Limits: limits}}
	if example.ExpectsError || example.Problem != nil {
		return r.Explain(ctx, example.Input, nil)
	}
	return r.Explain(ctx, example.Input, example.Expected)
}

// quickFixes offers the fixes of the findings that the selection touches, or else of those that start on its lines.
func (d Document) quickFixes(
	ctx context.Context,
	selection source.Span,
	findings []workspace.Finding,
	results Results,
) []Action {
	const most = 50
	touching := func(span source.Span) []workspace.Finding {
		return slices.DeleteFunc(slices.Clone(findings), func(f workspace.Finding) bool {
			return f.Location.End < span.Start || f.Location.Start > span.End
		})
	}
	near := touching(selection)
	if len(near) == 0 {
		near = touching(
			source.Span{
				Start: d.File.LineSpan(d.File.LineOf(selection.Start)).Start,
				End:   d.File.LineSpan(d.File.LineOf(selection.End)).End,
			},
		)
	}
	var actions []Action
	for i := range near[:min(most, len(near))] {
		finding := &near[i]
		if finding.Code == model.CodeExampleFailed {
			actions = append(actions, d.whyActions(ctx, finding, results)...)
		}
		for _, fix := range finding.Fixes {
			preferred := fix.Safe || len(finding.Fixes) == 1 && finding.Code != model.CodeExampleFailed
			actions = append(
				actions,
				Action{Title: fix.Title, Kind: QuickFix, Edits: fix.Edits, Finding: finding, Preferred: preferred},
			)
		}
	}
	return slices.CompactFunc(actions, func(a, b Action) bool {
		return a.Explain == nil && a.Title == b.Title && slices.Equal(a.Edits, b.Edits)
	})
}

// whyActions offers the explanation of a failed example, and the changes that the explanation proposes.
func (d Document) whyActions(ctx context.Context, finding *workspace.Finding, results Results) []Action {
	for i, example := range d.Examples {
		if outcome, known := results.Outcomes[i]; !known || outcome.Status.OK() ||
			!example.Location.Covers(finding.Location.Span) {
			continue
		}
		actions := []Action{{Title: "Explain why this example fails", Kind: QuickFix, Finding: finding, Explain: &i}}
		explanation, _ := d.Explain(ctx, example, liveLimits) // without one there is nothing to propose
		for _, remark := range explanation.Remarks {
			if fix := remark.Fix; fix != nil {
				actions = append(actions, Action{Title: fix.Title, Kind: QuickFix, Edits: fix.Edits, Finding: finding})
			}
		}
		return actions
	}
	return nil
}
