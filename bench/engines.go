package main

import (
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"strings"
)

// A program is one in the folder programs, with an input for symls and the arguments that mean the same to its twin.
// A twin for Maude has its input in its text.
type program struct{ name, input, arguments string }

const (
	millionInBinary = "11110100001001000000"
	nineteenMarks   = "(CALL main (i i i i i i i i i i i i i i i i i i i))"
)

func engineTrials() []trial {
	return []trial{
		{"run/symbolverse", againstMaude(
			program{name: "fibonacci", input: "(lastDigitOfFibonacci 2 9)"},
			program{name: "reverse", input: "(reverseDigits 4 4 7 3)"},
			program{name: "sort", input: "(sortDescending 3 9 0)"},
			program{name: "scopes", input: "(generate 1 6 0 0 0)"})},
		{"run/symploke", againstPython("Symploke",
			program{"fibonacci", "(fibonacci 34)", "34"},
			program{"tak", "(tak 30 20 12)", "30 20 12"},
			program{"trees", "(trees 15)", "15"})},
		{
			"run/symp",
			againstPython("Symp", program{"reverse", nineteenMarks, "19"}, program{"map", nineteenMarks, "19"}),
		},
		{"run/symbolprose", againstPython("Symbolprose",
			program{"reverse", millionInBinary, millionInBinary}, program{"map", millionInBinary, millionInBinary})},
	}
}

func againstMaude(programs ...program) func(*bench) ([]row, error) {
	return func(b *bench) ([]row, error) {
		var rows []row
		mean := row{
			work:   "Symbolverse: geometric mean",
			peer:   "Maude",
			unit:   "ms",
			ours:   1,
			theirs: 1,
			must:   atMost(2),
			goal:   atMost(1),
		}
		for _, p := range programs {
			stem := filepath.Join(b.programs, "symbolverse", p.name)
			ours, theirs, err := compare(b.runs, b.engine(stem+".symbolverse", p.input), maude(stem+".maude"))
			if err != nil {
				return nil, fmt.Errorf("%s: %w", p.name, err)
			}
			rows = append(rows,
				row{work: "Symbolverse: " + p.name, peer: "Maude", unit: "ms", ours: ours[0], theirs: theirs[0]})
			mean.ours *= math.Pow(ours[0], 1/float64(len(programs)))
			mean.theirs *= math.Pow(theirs[0], 1/float64(len(programs)))
		}
		return append(rows, mean), nil
	}
}

func againstPython(language string, programs ...program) func(*bench) ([]row, error) {
	return func(b *bench) ([]row, error) {
		// Where python3 is a script that chooses a version, its time must not count.
		python, _, err := execute("python3", "-c", "import sys; print(sys.executable)")
		if err != nil {
			return nil, err
		}
		var rows []row
		for _, p := range programs {
			id := strings.ToLower(language)
			stem := filepath.Join(b.programs, id, p.name)
			twin := process(python, append([]string{"-I", "-S", stem + ".py"}, strings.Fields(p.arguments)...)...)
			ours, theirs, err := compare(b.runs, b.engine(stem+"."+id, p.input), twin)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", p.name, err)
			}
			rows = append(rows,
				row{language + ": " + p.name, "CPython", "ms", ours[0], theirs[0], atMost(1), atMost(0.5)})
		}
		return rows, nil
	}
}

func (b *bench) engine(path, input string) side {
	return process(b.symls, "run", "--max-steps", "0", path, input)
}

// process is the side whose result is what a command prints, and whose one figure is its time.
func process(name string, args ...string) side {
	return func() (outcome, error) {
		output, milliseconds, err := execute(name, args...)
		return outcome{output, []float64{milliseconds}}, err
	}
}

func maude(path string) side {
	// Maude recurses on the C stack.
	run := process("sh", "-c", `ulimit -s unlimited && exec maude -no-banner -no-wrap -no-prelude "$0"`, path)
	return func() (outcome, error) {
		o, err := run()
		o.result = fromMaude(o.result)
		return o, err
	}
}

var (
	maudeResult = regexp.MustCompile(`(?m)^result \w+: (.*)$`)
	maudeCall   = regexp.MustCompile(`(\w+)\(`)
	maudeDigit  = regexp.MustCompile(`\bd(\d)\b`)
)

// fromMaude spells the result in Maude's output as Symbolverse does: first(d2, d1) is (first 2 1).
func fromMaude(output string) string {
	match := maudeResult.FindStringSubmatch(output)
	if match == nil {
		return output
	}
	return maudeDigit.ReplaceAllString(maudeCall.ReplaceAllString(strings.ReplaceAll(match[1], ",", ""), "($1 "), "$1")
}
