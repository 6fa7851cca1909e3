package main

import (
	"fmt"
	"math"
	"os/exec"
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
			program{name: "reverse", input: "(reverseDigits 9 9 9 9)"},
			program{name: "sort", input: "(sortDescending 3 9 0)"},
			program{name: "scopes", input: "(generate 1 6 0 0 0)"})},
		{"run/huge-term", memoryAgainstMaude},
		{"run/symploke", againstLua("Symploke",
			program{"fibonacci", "(fibonacci 34)", "34"},
			program{"tak", "(tak 30 20 12)", "30 20 12"},
			program{"trees", "(trees 15)", "15"})},
		{
			"run/symp",
			againstLua("Symp", program{"reverse", nineteenMarks, "19"}, program{"map", nineteenMarks, "19"}),
		},
		{"run/symbolprose", againstLua("Symbolprose",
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
			must:   atMost(1),
			goal:   atMost(0.5),
		}
		for _, p := range programs {
			stem := filepath.Join(b.programs, "symbolverse", p.name)
			twin := inSymbolverse(maude(stem + ".maude").cpuTime)
			ours, theirs, err := compare(b.runs, b.engine(stem+".symbolverse", p.input).cpuTime, twin)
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

func againstLua(language string, programs ...program) func(*bench) ([]row, error) {
	return func(b *bench) ([]row, error) {
		var rows []row
		for _, p := range programs {
			id := strings.ToLower(language)
			stem := filepath.Join(b.programs, id, p.name)
			twin := append(commandLine{"lua5.4", "-E", stem + ".lua"}, strings.Fields(p.arguments)...)
			ours, theirs, err := compare(b.runs, b.engine(stem+"."+id, p.input).cpuTime, twin.cpuTime)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", p.name, err)
			}
			rows = append(rows,
				row{language + ": " + p.name, "Lua", "ms", ours[0], theirs[0], atMost(1), atMost(0.5)})
		}
		return rows, nil
	}
}

// memoryAgainstMaude compares the peak memory of runs that build a term of over ten million nodes.
func memoryAgainstMaude(b *bench) ([]row, error) {
	const depth = 22
	stem := filepath.Join(b.programs, "symbolverse", "tree")
	input := "(mirrored " + strings.Repeat("(s ", depth) + "z" + strings.Repeat(")", depth+1)
	ours, theirs := b.engine(stem+".symbolverse", input), maude(stem+".maude")
	times, theirTimes, err := compare(b.runs, ours.cpuTime, inSymbolverse(theirs.cpuTime))
	if err != nil {
		return nil, err
	}
	peaks, theirPeaks, err := compare(1, ours.peakMemory, theirs.peakMemory)
	if err != nil {
		return nil, err
	}
	return []row{
		{work: "Symbolverse: huge term", peer: "Maude", unit: "ms", ours: times[0], theirs: theirTimes[0]},
		{"Symbolverse: huge term, peak memory", "Maude", "MB", peaks[0], theirPeaks[0], atMost(1), bound{}},
	}, nil
}

// A commandLine is a program and its arguments.
type commandLine []string

func (b *bench) engine(path, input string) commandLine {
	return commandLine{b.symls, "run", "--max-steps", "0", path, input}
}

func maude(path string) commandLine {
	// Maude recurses on the C stack.
	return commandLine{"sh", "-c", `ulimit -s unlimited && exec maude -no-banner -no-wrap -no-prelude "$0"`, path}
}

// cpuTime is the side whose result is what the command prints. Its one figure is the user and system time of all its
// threads, which depends less on the machine's load than the time from start to end does.
func (c commandLine) cpuTime() (outcome, error) {
	command := exec.Command(c[0], c[1:]...)
	output, err := command.CombinedOutput()
	if err != nil {
		return outcome{}, fmt.Errorf("%s: %w: %.500s", command, err, output)
	}
	used := command.ProcessState.UserTime() + command.ProcessState.SystemTime()
	return outcome{strings.TrimSpace(string(output)), []float64{used.Seconds() * 1000}}, nil
}

// peakMemory is the side that has no result, and whose one figure is the command's peak memory.
func (c commandLine) peakMemory() (outcome, error) {
	megabytes, err := peakOf(exec.Command(c[0], c[1:]...))
	return outcome{figures: []float64{megabytes}}, err
}

// inSymbolverse gives the result of a run of Maude as Symbolverse would.
func inSymbolverse(run side) side {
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
