package repair

// A few examples cannot tell the right edit from all the wrong ones. But a wrong edit tends to leave traces: a finding,
// a name that nothing uses, or code that no example reaches any more. The review adds a cost for each.

import (
	"slices"
	"strings"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

const (
	costOfWarning        = 4
	costOfHint           = 1
	costOfUnusedName     = 1.5
	costOfUnreachedPlace = 0.7
	costOfFailingExample = 3
)

// A repair is a candidate under which the examples pass.
type repair struct {
	candidate
	// penalty is the cost of what is still amiss in the program.
	penalty float64
	// warnings and unused count the warnings and the unused names that are left.
	warnings, unused int
	// tokens are those of the edited files, which are equal for two edits that differ only in layout.
	tokens string
}

func (r repair) total() float64 { return r.cost + r.penalty }

// review weighs a candidate that passed. It reports false for one that has changed an example, or that fails
// once the program is built in full.
func (j *judge) review(c candidate) (repair, bool) {
	edited := j.apply(c.edits)
	r := repair{candidate: c}
	for _, old := range j.main().trees {
		tree := edited.edited(old)
		if tree == old {
			continue
		}
		if !slices.Equal(exampleTexts(old), exampleTexts(tree)) {
			return r, false
		}
		r.tokens += tree.File.Path + "\n" + tokensOf(tree)
	}
	unreached, failing, passes := edited.cover(c.round)
	if !passes {
		return r, false
	}
	program := edited.build(j.main()).model
	warnings, hints := 0, 0
	for _, finding := range j.Unit.Language.Check(j.ctx, program) {
		switch severity := j.Unit.Settings.Severity(finding.Code); {
		case severity >= analysis.Warning:
			warnings++
		case severity != analysis.Off:
			hints++
		}
	}
	unused := 0
	for _, symbol := range program.Names().Symbols {
		if isUnused(symbol) {
			unused++
		}
	}
	r.warnings, r.unused = warnings, unused
	r.penalty = costOfWarning*float64(warnings) + costOfHint*float64(hints) + costOfUnusedName*float64(unused) +
		costOfUnreachedPlace*float64(unreached) + costOfFailingExample*float64(failing)
	return r, true
}

// isUnused reports whether a variable or a label is never used. A function or a constant may be there for the input.
func isUnused(symbol *model.Symbol) bool {
	isLocal := symbol.Kind == model.Variable || symbol.Kind == model.Parameter || symbol.Kind == model.Label
	return isLocal && !symbol.Fixed && len(symbol.Occurrences) == 1
}

// cover counts the places that no example reaches, and the examples of other programs that still fail. It
// reports whether all that must pass do.
func (v *variant) cover(round int) (unreached, failing int, passes bool) {
	coverage := engines.Coverage{}
	for _, t := range v.tests {
		switch status := v.run(t, max(1, round), coverage).Status; {
		case status.OK():
		case t.optional:
			failing++
		case status != runner.Limit: // an observer makes a run slower
			return 0, 0, false
		}
	}
	for _, place := range v.build(v.main()).model.Places() {
		if coverage[place.Location] == 0 {
			unreached++
		}
	}
	return unreached, failing, true
}

// exampleTexts returns the examples in a tree's comments, sorted.
func exampleTexts(tree *syntax.Tree) []string {
	var texts []string
	for _, example := range model.Examples(tree) {
		texts = append(texts, example.Location.Text())
	}
	slices.Sort(texts)
	return texts
}

// tokensOf returns a tree's text without its layout and its comments.
func tokensOf(tree *syntax.Tree) string {
	var text strings.Builder
	for _, token := range tree.Tokens() {
		if !token.Kind.IsTrivia() {
			text.WriteString(tree.Lexeme(token))
			text.WriteByte(' ')
		}
	}
	return text.String()
}

func (j *judge) suggestion(c candidate) Suggestion {
	edit := c.edits[0]
	s := Suggestion{Fix: source.Fix{Title: c.title, Edits: c.edits}, Location: edit.Location}
	if s.Title != "" {
		return s
	}
	switch old, new := brief(edit.Location.Text()), brief(edit.NewText); {
	case old == "":
		s.Title = "Insert " + new
	case new == "":
		s.Title = "Remove " + old
	default:
		s.Title = "Change " + old + " to " + new
	}
	return s
}

// brief returns a piece of a program on one short line.
func brief(text string) string {
	const length = 40
	return source.Shorten(strings.Join(strings.Fields(source.Shorten(text, 10*length)), " "), length)
}
