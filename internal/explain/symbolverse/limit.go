package symbolverse

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/symls/symls/engines"
	engine "github.com/symls/symls/engines/symbolverse"
	model "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/spelling"
)

// explainLimit shows which rules kept a run going. It looks at the last of the steps that it can replay in good time.
func (e *explainer) explainLimit(
	compiled engines.Engine, options engines.Options, steps int64, failure *engines.Error,
) (engines.Explanation, error) {
	const replayed, sampled, shown = 3_000_000, 1000, 4
	last := min(steps, replayed)
	if options.Limits.Time > 0 {
		// A watched run is several times slower, and only a part of the time is left for it.
		last = min(last, max(sampled, int64(options.Limits.Time/(20*time.Microsecond))))
	}
	first := max(1, last-sampled+1)
	counts, examples := map[*model.Rule]int{}, map[*model.Rule]string{}
	enough := errors.New("enough")
	options.Observer = engines.ObserverFunc(func(event *engines.Event) error {
		if event.Kind != engines.Stepped {
			return nil
		}
		e.steps++
		if e.steps >= first {
			rule := event.State.(*engine.State).Step().Rule
			counts[rule]++
			if examples[rule] == "" {
				examples[rule] = event.State.Describe()
			}
		}
		if e.steps == last {
			return enough
		}
		return nil
	})
	_, _ = compiled.Run(e.ctx, e.input, options) // it ends with enough, or at a limit as it did before
	if errors.Is(e.ctx.Err(), context.Canceled) {
		return engines.Explanation{}, e.ctx.Err()
	}

	e.say(0, failure.Location, "%s", failure.Message)
	rules := slices.SortedFunc(maps.Keys(counts),
		func(a, b *model.Rule) int { return cmp.Or(counts[b]-counts[a], a.Index-b.Index) })
	for _, rule := range rules[:min(shown, len(rules))] {
		e.say(1, rule.Read.Node.Location(), "this rule took %d of steps %d to %d, as in %s",
			counts[rule], first, e.steps, examples[rule])
	}
	return engines.Explanation{
		Outcome: fmt.Sprintf("The run was stopped after %s.", spelling.Count(steps, "step")),
		Remarks: e.remarks,
	}, nil
}
