package ide

import (
	"context"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/workspace"
)

// The kinds of action that the package itself offers.
const (
	QuickFix    assist.ActionKind = "quickfix"
	FixAll      assist.ActionKind = "source.fixAll.symls"
	AddExample  assist.ActionKind = "refactor.example"
	ExpandMacro assist.ActionKind = "refactor.expand.macro"
	Slurp       assist.ActionKind = "refactor.rewrite.slurp"
	Barf        assist.ActionKind = "refactor.rewrite.barf"
	Splice      assist.ActionKind = "refactor.rewrite.splice"
	Raise       assist.ActionKind = "refactor.rewrite.raise"
)

// ActionKinds lists the kinds that Actions can give.
var ActionKinds = []assist.ActionKind{
	QuickFix, FixAll, AddExample, ExpandMacro, assist.Extract, assist.Inline, assist.Wrap, Slurp, Barf, Splice, Raise,
}

// An Action is something that the user can choose to have done at a place.
type Action struct {
	Title string
	Kind  assist.ActionKind
	Edits []source.Edit
	// Select, if it has a file, is what the editor should select afterwards. It is a place in the edited text.
	Select source.Location
	// Finding is the one that a quick fix is for, or nil.
	Finding   *workspace.Finding
	Preferred bool
	// Explain, if it is not nil, is the index of an example to explain. The action then has no edits.
	Explain *int
	// Expand, if it has a file, is a place in the call of a macro to show the expansion of. The action has no edits.
	Expand source.Location
	// Refusal, if it is not "", says why the action cannot be done here. It then has no edits.
	Refusal string
}

// An ActionRequest asks what can be done at a selection.
type ActionRequest struct {
	Selection source.Span
	Wanted    func(assist.ActionKind) bool
	// Automatic means that the editor asks by itself, to decide whether to show a light bulb. It gets only the actions
	// that are worth one, since a bulb that is always on tells nothing.
	Automatic bool
}

// Actions returns what can be done at a selection, of the kinds that are wanted.
func (d Document) Actions(ctx context.Context, request ActionRequest, results Results) ([]Action, error) {
	actions, err := d.fixes(ctx, request, results)
	if err != nil {
		return nil, err
	}
	if request.Wanted(QuickFix) {
		actions = append(actions, d.recordResults(ctx, request.Selection, results)...)
	}
	actions = append(actions, d.refactor(ctx, request, d.hooks().Refactorings)...)
	if request.Wanted(ExpandMacro) {
		actions = append(actions, d.expandAction(request)...)
	}
	if request.Wanted(AddExample) && !request.Automatic {
		actions = append(actions, d.addExample(request.Selection.Start)...)
	}
	if d.Tree.Reader != syntax.Statements && !d.isInComment(request.Selection.Start) {
		actions = append(actions, d.refactor(ctx, request, structuralEdits)...)
	}
	return actions, ctx.Err()
}

// refactor returns an action for each of some refactorings that is wanted and applies.
func (d Document) refactor(ctx context.Context, request ActionRequest, refactorings []assist.Refactoring) []Action {
	hasSelection := request.Selection.Start < request.Selection.End
	var actions []Action
	for _, r := range refactorings {
		isShown := !request.Automatic || r.LightsBulb && hasSelection
		if !isShown || !request.Wanted(r.Kind) || ctx.Err() != nil {
			continue
		}
		if action, applies := d.propose(ctx, r, request.Selection); applies {
			actions = append(actions, action)
		}
	}
	return actions
}

func (d Document) propose(ctx context.Context, r assist.Refactoring, selection source.Span) (Action, bool) {
	change := r.Propose(ctx, d.assist(), selection)
	if change.Refusal == nil && len(change.Edits) == 0 {
		return Action{}, false
	}
	if change.Refusal == nil && r.RunsExamples {
		change.Refusal = d.checkQuickExamples(ctx, change.Edits)
	}
	if change.Refusal != nil {
		return Action{Title: change.Title, Kind: r.Kind, Refusal: change.Refusal.Error()}, true
	}
	edits := d.formatted(change.Edits)
	return Action{Title: change.Title, Kind: r.Kind, Edits: edits}, len(edits) > 0
}

// linesOf widens a span to whole lines.
func (d Document) linesOf(span source.Span) source.Span {
	first, last := d.File.LineOf(span.Start), d.File.LineOf(span.End)
	return source.Span{Start: d.File.LineSpan(first).Start, End: d.File.LineSpan(last).End}
}

// touch reports whether two spans overlap or meet.
func touch(a, b source.Span) bool { return a.Start <= b.End && b.Start <= a.End }
