package repair

import (
	"slices"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Clues are what the other tools say about the unedited program.
type clues struct {
	// errors keep it from running.
	errors []source.Diagnostic
	// places are where those and the other findings, the failures of runs and the wrong results point.
	places []clue
	// fixes are those of the findings, and those of the language's explanation of a failing example.
	fixes []source.Fix
	// values is the result of the flow analysis, or nil if there is none.
	values analysis.Values
}

// meets returns the constants that the flow analysis sees a leaf compared with.
func (c *clues) meets(leaf syntax.Node) []analysis.Constant {
	const most = 20
	if c.values == nil {
		return nil
	}
	constants := c.values.Meets(leaf)
	if len(constants) > most {
		return nil // so many single out none
	}
	return constants
}

// A clue is a place that points to the mistake. Its cost is lower the more surely it does.
type clue struct {
	at   source.Location
	cost float64
}

func (j *judge) gatherClues(code *index) clues {
	const ofWarning, ofRelatedPlace, ofHint, ofRun, ofCaller = 0, 1, 1.5, 1, 2.5
	c := clues{errors: j.Unit.Program.Common().Errors()}
	findings := slices.Clone(c.errors)
	for _, tree := range code.trees {
		if tree != j.Unit.Tree && len(c.errors) == 0 {
			findings = append(findings, tree.Diagnostics...) // of a program that this one only starts
		}
	}
	if !j.Unit.Tree.Refused {
		findings = append(findings, j.Unit.Language.Check(j.ctx, j.Unit.Program)...)
	}
	for _, finding := range findings {
		cost := float64(ofWarning)
		if j.Unit.Settings.Severity(finding.Code) < analysis.Warning {
			cost = ofHint
		}
		c.places = append(c.places, clue{finding.Location, cost})
		for _, note := range finding.Related {
			c.places = append(c.places, clue{note.Location, cost + ofRelatedPlace})
		}
		c.fixes = append(c.fixes, finding.Fixes...)
	}
	if len(c.errors) > 0 {
		return c
	}
	if values := j.Unit.Language.Values; values != nil {
		c.values = values(j.ctx, j.Unit.Program)
	}
	for _, t := range j.tests {
		if failure := t.outcome.Failure; t.failed() && failure != nil && !t.unfinished() {
			c.places = append(c.places, clue{failure.Location, ofRun})
			for _, note := range failure.Trail[:min(2, len(failure.Trail))] {
				c.places = append(c.places, clue{note.Location, ofCaller})
			}
		}
	}
	first := j.tests[0]
	if origin := j.findOrigin(code, first); origin.File != nil {
		c.places = append(c.places, clue{origin, ofRun})
	}
	c.fixes = append(c.fixes, j.explainedFixes(first)...)
	return c
}

// explainedFixes returns the edits that the language's own explanation of a failing example proposes.
func (j *judge) explainedFixes(t *test) []source.Fix {
	if j.Unit.Language.Explain == nil || t.unfinished() || t.ExpectsError {
		return nil
	}
	r := runner.Runner{Snapshot: j.Snapshot, Unit: j.Unit}
	r.Options.Limits = j.limits(1)
	explanation, _ := r.Explain(j.ctx, t.Input, t.Expected) // a run that cannot be explained gives no clue
	var fixes []source.Fix
	for _, remark := range explanation.Remarks {
		if remark.Fix != nil {
			fixes = append(fixes, *remark.Fix)
		}
	}
	return fixes
}
