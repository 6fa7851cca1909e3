package symbolverse_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/symls/symls/engines"
)

const adding = `
	(\sum \X \Y) -> (\got (add X Y))
	(add z Y) -> Y
	(add (s X) Y) -> (s (add X Y))`

// atStep calls look before a step, counted from 1.
func atStep(step int, look func(*engines.Event)) engines.Options {
	return engines.Options{Observer: engines.ObserverFunc(func(event *engines.Event) error {
		if event.Kind == engines.Before {
			step--
			if step == 0 {
				look(event)
			}
		}
		return nil
	})}
}

func TestFrames(t *testing.T) {
	var got strings.Builder
	_, err := run(t.Context(), rules(t, adding), "(one (sum (s z) z) (sum z z))", atStep(3, func(event *engines.Event) {
		fmt.Fprintln(&got, event.Depth, event.State.Describe())
		for i := range event.State.FrameCount() {
			frame := event.State.Frame(i)
			fmt.Fprintln(&got, frame.Name)
			for _, scope := range frame.Scopes {
				for _, v := range scope.Variables {
					last := v.Value.Parts(max(0, v.Value.Len()-1), v.Value.Len()+5)
					fmt.Fprintf(&got, "  %s = %s", v.Name, v.Value.Summary(50))
					for _, part := range last {
						fmt.Fprintf(&got, "; %s = %s", part.Name, part.Value.Summary(12))
					}
					fmt.Fprintln(&got)
				}
			}
		}
	}))
	const whole = `  whole term = (\one (\got (s (add z z))) (\sum \z \z)); 2 = (\sum \z \z)`
	want := `2 (add z z) → z
rule (add z Y)
  Y = z
  matched = (add z z); 2 = z
  result = z
` + whole + `
rule (add (s X) Y)
  X = z
  Y = z
  matched = (add (s z) z); 2 = z
  result = (s (add z z)); 1 = (add z z)
  result so far = (s (add z z)); 1 = (add z z)
` + whole + `
rule (\sum \X \Y)
  X = (\s \z); 1 = \z
  Y = \z
  matched = (\sum (\s \z) \z); 2 = \z
  result = (\got (add (s z) z)); 1 = (add (s z) …
  result so far = (\got (s (add z z))); 1 = (s (add z z…
` + whole + `
input
  whole term = (one (got (s\ (add\ z\ z\))) (sum z z)); 2 = (sum z z)
`
	if diff := cmp.Diff(want, got.String()); diff != "" || err != nil {
		t.Error(diff, err)
	}
}

func TestEvaluate(t *testing.T) {
	result, err := run(
		t.Context(),
		rules(t, adding+"\nspin -> spin"),
		"(sum (s (s z)) (s z))",
		atStep(2, func(event *engines.Event) {
			for _, c := range []struct {
				frame            int
				expression, want string
			}{
				{0, "X", "(s z)"},
				{0, `\X`, `(\s \z)`},
				{0, "(add X Y)", "(s (s z))"},
				{0, "(TAILL X)", "(z)"},
				{0, "X == (s z)", "true"},
				{0, `X == (s\ z\)`, "true"},
				{0, "X != Y", "false"},
				{1, "X", `(\s (\s \z))`},
				{1, "X == (add (s z) (s z))", "true"},
				{2, "(sum z X)", `(got X\)`},
				{0, "spin", "the run reached the limit of 100 steps"},
				{0, `z\`, `z\ would be at level 2`},
				{0, "X Y", "expected one term"},
			} {
				value, err := event.State.Evaluate(t.Context(), c.frame, c.expression, engines.Limits{Steps: 100})
				if err != nil && !strings.HasPrefix(err.Error(), c.want) {
					t.Errorf("%s: got %v, want %s", c.expression, err, c.want)
				} else if err == nil && (value.Summary(50) != c.want || value.True() != (c.want == "true")) {
					t.Errorf("%s: got %s, want %s", c.expression, value.Summary(50), c.want)
				}
			}
		}),
	)
	if err != nil || result.Output != `(got (s\ (s\ (s\ z\))))` || result.Steps != 4 {
		t.Errorf("the run was disturbed: %v, %v", result, err)
	}
}
