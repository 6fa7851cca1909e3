package explain

import (
	"context"
	"slices"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/repair"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
)

// A merit says how well the run in question goes after an edit.
type merit int

const (
	// useless means that the edit breaks the program or an example, or changes nothing.
	useless merit = iota
	// unfinished means that the run needs more than it was given.
	unfinished
	different
	// wellFormed means that the result could be an input, as that of a stuck run seldom can.
	wellFormed
	asExpected
)

// tryProposals tries the edits that a language's explanation proposes. Those in a row are alternatives, of which it
// keeps the best, or two if they are as good as each other. It adds to each what the run then gives.
func (q *question) tryProposals(ctx context.Context, remarks []engines.Remark) []engines.Remark {
	var fixes []source.Fix
	for _, remark := range remarks {
		if remark.Fix != nil {
			fixes = append(fixes, *remark.Fix)
		}
	}
	if len(fixes) == 0 {
		return remarks
	}
	trials := repair.TryFixes(ctx, q.request(), q.example, fixes)
	var kept []engines.Remark
	for len(remarks) > 0 {
		count := 0
		for count < len(remarks) && remarks[count].Fix != nil {
			count++
		}
		if count == 0 {
			kept, remarks = append(kept, remarks[0]), remarks[1:]
			continue
		}
		kept = append(kept, q.bestOf(remarks[:count], trials[:count])...)
		remarks, trials = remarks[count:], trials[count:]
	}
	return kept
}

func (q *question) bestOf(alternatives []engines.Remark, trials []repair.Trial) []engines.Remark {
	const most = 2
	merits := make([]merit, len(trials))
	for i, trial := range trials {
		merits[i] = q.meritOf(trial)
	}
	var best []engines.Remark
	for i, remark := range alternatives {
		if merits[i] == useless || merits[i] < slices.Max(merits) || len(best) == most {
			continue
		}
		if len(best) > 0 {
			remark.Text = "or " + remark.Text
		}
		switch merits[i] {
		case asExpected:
			remark.Text += "; the run then gives what is expected"
		case different, wellFormed:
			remark.Text += "; the run then gives " + source.Shorten(trials[i].Outcome.Output, brief)
		}
		best = append(best, remark)
	}
	return best
}

func (q *question) meritOf(trial repair.Trial) merit {
	outcome := trial.Outcome
	switch {
	case trial.BreaksExample || !trial.Changes || outcome.Status == runner.Error:
		return useless
	case outcome.Status == runner.Limit:
		return unfinished
	case outcome.Status == runner.Passed:
		return asExpected
	case q.Unit.Language.CheckInput(q.Unit.Tree.Reader, source.NewFile(model.InputPath, outcome.Output)) == nil:
		return wellFormed
	}
	return different
}
