package ide

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/formatter"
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
)

// ActionKinds lists the kinds that Actions can give, or those that they are below.
var ActionKinds = []ActionKind{QuickFix, FixAll, "refactor"}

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
}

// Actions returns what can be done at a selection, of the kinds that are wanted.
func (d Document) Actions(ctx context.Context, selection source.Span, results Results, wanted func(ActionKind) bool) ([]Action, error) {
	findings, err := d.Snapshot.Findings(ctx, d.Unit)
	if err != nil {
		return nil, err
	}
	var actions []Action
	if wanted(QuickFix) {
		actions = d.quickFixes(ctx, selection, slices.Concat(findings, ExampleFindings(d.Unit, results)), results)
	}
	if edits, count := workspace.SafeEdits(findings); count > 0 {
		actions = append(actions, Action{Title: "Apply all safe fixes", Kind: FixAll, Edits: edits})
	}
	actions = append(actions, d.addExample(selection.Start)...)
	return slices.DeleteFunc(actions, func(action Action) bool { return !wanted(action.Kind) }), ctx.Err()
}

// FormatOptions returns the formatter's options for the document.
func (d Document) FormatOptions() formatter.Options {
	return formatter.Options{Style: formatter.Style(d.Settings.FormatStyle), Width: d.Settings.FormatWidth}
}

// Explain says why an example's run stops where it does.
func (d Document) Explain(ctx context.Context, example model.Example, limits engines.Limits) (engines.Explanation, error) {
	r := runner.Runner{Snapshot: d.Snapshot, Unit: d.Unit, Options: engines.Options{Limits: limits}}
	if example.ExpectsError || example.Fault != nil {
		return r.Explain(ctx, example.Input, nil)
	}
	return r.Explain(ctx, example.Input, example.Expected)
}

// quickFixes offers the fixes of the findings that the selection touches, or else of those that start on its lines.
func (d Document) quickFixes(ctx context.Context, selection source.Span, findings []workspace.Finding, results Results) []Action {
	const most = 50
	touching := func(span source.Span) []workspace.Finding {
		return slices.DeleteFunc(slices.Clone(findings), func(f workspace.Finding) bool {
			return f.Location.End < span.Start || f.Location.Start > span.End
		})
	}
	near := touching(selection)
	if len(near) == 0 {
		near = touching(source.Span{Start: d.File.LineSpan(d.File.LineOf(selection.Start)).Start, End: d.File.LineSpan(d.File.LineOf(selection.End)).End})
	}
	var actions []Action
	for i := range near[:min(most, len(near))] {
		finding := &near[i]
		if finding.Code == model.CodeExampleFailed {
			actions = append(actions, d.whyActions(ctx, finding, results)...)
		}
		for _, fix := range finding.Fixes {
			preferred := fix.Safe || len(finding.Fixes) == 1 && finding.Code != model.CodeExampleFailed
			actions = append(actions, Action{Title: fix.Title, Kind: QuickFix, Edits: fix.Edits, Finding: finding, Preferred: preferred})
		}
	}
	return slices.CompactFunc(actions, func(a, b Action) bool {
		return a.Explain == nil && a.Title == b.Title && slices.Equal(a.Edits, b.Edits)
	})
}

// whyActions offers the explanation of a failed example, and the changes that the explanation proposes.
func (d Document) whyActions(ctx context.Context, finding *workspace.Finding, results Results) []Action {
	for i, example := range d.Examples {
		if outcome, known := results.Outcomes[i]; !known || outcome.Status.OK() || !example.Location.Covers(finding.Location.Span) {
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

// addExample offers a comment with an input to start from: above the function at the cursor, or else above the program.
func (d Document) addExample(offset int) []Action {
	anchor := d.Tree.Root().Child(0)
	if d.Language.Compile == nil || !anchor.Exists() {
		return nil
	}
	input := "()"
	if sample := d.traits().sampleInput; sample != nil {
		var form syntax.Node
		if input, form = sample(d, offset); form.Exists() {
			anchor = form
		}
	}
	start := anchor.Span().Start
	indentation, lineEnd := d.File.Indentation(start), d.File.LineEnd()
	comment := fmt.Sprintf(exampleComments[d.Tree.Reader], strings.NewReplacer("`", "", "/", "", "\n", " ", "\r", " ").Replace(input))
	return []Action{{Title: "Add an example", Kind: AddExample, Edits: []source.Edit{d.File.At(start, start).InsertBefore(comment + lineEnd + indentation)}}}
}

var exampleComments = map[syntax.Reader]string{
	syntax.Slash: "/ input: `%s` /", syntax.SlashWithEscapes: "/ input: `%s` /", syntax.CStyle: "// input: `%s`",
	syntax.Lisp: "; input: `%s`", syntax.Statements: "# input: `%s`",
}

// sampleCall is the sampleInput of a language whose input is a call. The prefix comes before the function's name.
func sampleCall(prefix string) func(Document, int) (string, syntax.Node) {
	return func(d Document, offset int) (string, syntax.Node) {
		for _, symbol := range d.Program.Names().Symbols {
			if at := symbol.Form.Location(); symbol.Parent == nil && symbol.Kind == model.Function && d.owns(at) && at.Contains(offset) {
				return "(" + prefix + strings.Join(append([]string{symbol.Name}, withoutDot(symbol.Parameters)...), " ") + ")", symbol.Form
			}
		}
		return "()", syntax.Node{}
	}
}
