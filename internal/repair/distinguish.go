package repair

import (
	"iter"
	"regexp"
	"slices"
	"strconv"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
)

// maxInputs bounds the inputs that are tried in order to tell repairs apart.
const maxInputs = 600

// A Distinction is an input on which edits that pass the same examples give different results.
type Distinction struct {
	Input string
	// Outcomes has one for each of the tied suggestions, in their order.
	Outcomes []runner.Outcome
}

// distinguish tries inputs that are close to those of the examples. It prefers one on which every repair gives a
// result, as an error may only mean that the input makes no sense.
func (j *judge) distinguish(tied []repair) *Distinction {
	var variants []*variant
	for _, r := range tied {
		variants = append(variants, j.apply(r.edits))
	}
	var withError *Distinction
	tried := map[string]bool{}
	for text := range j.nearbyInputs() {
		if len(tried) == maxInputs || j.stopped() {
			break
		}
		input := source.NewFile(model.InputPath, text)
		if tried[text] || j.Unit.Language.CheckInput(j.Unit.Tree.Reader, input) != nil {
			continue
		}
		tried[text] = true
		d := &Distinction{Input: text}
		probe := &test{Example: model.Example{Input: input}, program: j.main()}
		for _, v := range variants {
			d.Outcomes = append(d.Outcomes, v.run(probe, 0, nil))
		}
		switch {
		case !d.separates():
		case !d.has(runner.Error):
			return d
		case withError == nil:
			withError = d
		}
	}
	if j.stopped() {
		return nil // a run that was cut off looks like an error
	}
	return withError
}

// separates reports whether the best repair and another one give different results.
func (d *Distinction) separates() bool {
	best := d.Outcomes[0]
	differs := func(other runner.Outcome) bool { return other.Status != best.Status || other.Output != best.Output }
	return !d.has(runner.Limit) && slices.ContainsFunc(d.Outcomes, differs)
}

func (d *Distinction) has(status runner.Status) bool {
	return slices.ContainsFunc(d.Outcomes, func(outcome runner.Outcome) bool { return outcome.Status == status })
}

// inputWord matches an atom, a number or a value in any language's input.
var inputWord = regexp.MustCompile(`[^\s()|='"]+`)

// nearbyInputs yields the examples' inputs with one word changed, dropped or doubled, the mildest changes first.
func (j *judge) nearbyInputs() iter.Seq[string] {
	const longest = 2000
	var inputs, words []string
	for _, t := range j.tests {
		if t.program == j.main() && t.Input != nil && len(t.Input.Text) <= longest {
			inputs = append(inputs, t.Input.Text)
			words = append(words, inputWord.FindAllString(t.Input.Text, -1)...)
		}
	}
	slices.SortStableFunc(inputs, func(a, b string) int { return len(a) - len(b) })
	slices.Sort(words)
	words = slices.Compact(words)
	changes := []func(word string) []string{
		nearbyValues,
		func(word string) []string { return []string{"", word + " " + word} },
		func(string) []string { return words },
	}
	return func(yield func(string) bool) {
		for _, change := range changes {
			for _, input := range inputs {
				// The first words tend to name what is asked for, and the last to be data.
				for _, at := range slices.Backward(inputWord.FindAllStringIndex(input, -1)) {
					for _, word := range change(input[at[0]:at[1]]) {
						if !yield(input[:at[0]] + word + input[at[1]:]) {
							return
						}
					}
				}
			}
		}
	}
}

func nearbyValues(word string) []string {
	n, err := strconv.Atoi(word)
	if err != nil {
		return []string{"z", word + word}
	}
	return []string{strconv.Itoa(n + 1), strconv.Itoa(n - 1), strconv.Itoa(2*n + 3), "0", strconv.Itoa(-n)}
}
