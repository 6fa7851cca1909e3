package why

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symbolverse"
	model "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/spelling"
)

// explainLimit shows which rules kept a run going. It looks at the last of the steps that it can replay in good time.
func (q *inquiry) explainLimit(
	engine engines.Engine,
	steps int64,
	failure *engines.Error,
) (engines.Explanation, error) {
	const replayed, sampled, shown = 3_000_000, 1000, 4
	last := min(steps, replayed)
	first := max(1, last-sampled+1)
	counts, examples := map[*model.Rule]int{}, map[*model.Rule]string{}
	enough := errors.New("enough")
	options := q.options
	options.Observer = engines.ObserverFunc(func(event *engines.Event) error {
		if event.Kind != engines.Stepped {
			return nil
		}
		if q.steps++; q.steps >= first {
			rule := event.State.(*symbolverse.State).Step().Rule
			if counts[rule]++; examples[rule] == "" {
				examples[rule] = event.State.Describe()
			}
		}
		if q.steps == last {
			return enough
		}
		return nil
	})
	if _, err := engine.Run(q.ctx, q.input, options); err != nil && q.ctx.Err() != nil {
		return engines.Explanation{}, err
	}

	q.say(0, failure.Location, "%s", failure.Message)
	rules := slices.SortedFunc(
		maps.Keys(counts),
		func(a, b *model.Rule) int { return cmp.Or(counts[b]-counts[a], a.Index-b.Index) },
	)
	for _, rule := range rules[:min(shown, len(rules))] {
		q.say(
			1,
			rule.Read.Node.Location(),
			"this rule took %d of steps %d to %d, as in %s",
			counts[rule],
			first,
			q.steps,
			examples[rule],
		)
	}
	q.searchForMistake()
	return engines.Explanation{
		Outcome: fmt.Sprintf("The run was stopped after %s.", spelling.Count(steps, "step")),
		Remarks: q.remarks,
	}, nil
}
