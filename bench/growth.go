package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// A shape is a kind of input whose cost once grew faster than its size.
type shape struct {
	name, work string
	// size is that of the large input, and files writes an input of any size.
	size  int
	files func(size int) map[string]string
	args  []string
	// status is the exit status that the command should have.
	status int
}

var (
	checkAll  = []string{"check", "--fail-on", "error", "."}
	formatAll = []string{"fmt", "."}
	testAll   = []string{"test", "."}
)

var shapes = []shape{
	{"links/check", "`check` on 300 Symlah programs that link to one another", 300, linkedPrograms, checkAll, 0},
	{"links/fmt", "`fmt` on the same", 300, linkedPrograms, formatAll, 0},
	{"imports/symbolverse", "`check` on a chain of 190 Symbolverse imports", 190, symbolverseChain, checkAll, 0},
	{"imports/symp", "`check` on a chain of 190 Symp imports", 190, sympChain, checkAll, 0},
	{"examples/symploke", "`test` on 1,000 Symploke functions with an example each", 1000, functions, testAll, 0},
	{"examples/symbolverse", "`test` on 5,000 Symbolverse rules with one head", 5000, rulesWithOneHead, testAll, 0},
	{"computed-calls", "`check` on 5,000 Symp calls of a computed name", 5000, computedCalls, checkAll, 0},
	{"one-line", "`check` on 10,000 errors in one line", 10_000, errorsInOneLine, checkAll, 1},
}

func growthTrials() []trial {
	var trials []trial
	for _, s := range shapes {
		trials = append(trials, trial{"growth/" + s.name, func(b *bench) ([]row, error) {
			large, small, err := compare(b.runs, b.commanding(s, s.size), b.commanding(s, s.size/10))
			if err != nil {
				return nil, err
			}
			return []row{
				{s.work, tenthPeer, "ms", large[0], small[0], linearEnough, bound{}},
				{"…peak memory", tenthPeer, "MB", large[1], small[1], linearEnough, bound{}},
			}, nil
		}})
	}
	return append(trials, trial{"growth/workspace", inLargeWorkspace}, trial{"growth/replace-all", replacingAll})
}

// commanding runs a shape's command. Its figures are the CPU time and the peak memory.
func (b *bench) commanding(s shape, size int) side {
	folder, written := b.folderWith(s.files(size))
	return func() (outcome, error) {
		if written != nil {
			return outcome{}, written
		}
		command := exec.Command(b.symls, s.args...)
		command.Dir = folder
		peak, err := peakOf(command)
		if _, hasExited := errors.AsType[*exec.ExitError](err); err != nil && !hasExited {
			return outcome{}, err
		}
		state := command.ProcessState
		if state.ExitCode() != s.status {
			return outcome{}, fmt.Errorf("%s: %v, in place of exit status %d", command, state, s.status)
		}
		milliseconds := (state.UserTime() + state.SystemTime()).Seconds() * 1000
		return outcome{figures: []float64{milliseconds, peak}}, nil
	}
}

// folderWith writes some texts, by their relative paths, to a new folder.
func (b *bench) folderWith(files map[string]string) (string, error) {
	folder, err := os.MkdirTemp(b.scratch, "")
	if err != nil {
		return "", err
	}
	for name, text := range files {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			return "", err
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			return "", err
		}
	}
	return folder, nil
}

// repeated joins count copies of a template, numbered from first. In copy i, {n} is i, {a} is the word numbered i, and
// {b} is the one numbered i + count.
func repeated(first, count int, template string) string {
	var text strings.Builder
	for i := first; i < first+count; i++ {
		text.WriteString(
			strings.NewReplacer("{n}", fmt.Sprint(i), "{a}", word(i), "{b}", word(i+count)).Replace(template),
		)
	}
	return text.String()
}

// word returns letters that look random, so that no two names seem to be typos of each other.
func word(number int) string {
	sum := sha256.Sum256(fmt.Append(nil, number))
	letters := sum[:8]
	for i := range letters {
		letters[i] = 'a' + letters[i]%26
	}
	return string(letters)
}

func linkedPrograms(count int) map[string]string {
	files := map[string]string{"menu.symlah": repeated(0, count, "<linkif c{n} 'p{n}'>\n")}
	for i := range count {
		files[fmt.Sprintf("p%d.symlah", i)] = "<linkif back 'menu'>\n" + repeated(
			0,
			20,
			"<assign {a} a>\n",
		) + "<output a>\n"
	}
	return files
}

// In both chains the innermost file has the first name, so that it does not help to take the files in order.

func symbolverseChain(length int) map[string]string {
	files := map[string]string{"f000.symbolverse": "(REWRITE (RULE (READ (EXP a)) (WRITE (EXP b))))"}
	for i := 1; i <= length; i++ {
		rules := repeated(50*i, 50, `(RULE (VAR X) (READ (EXP (\{a} \X))) (WRITE (EXP ({b} X))))`+"\n")
		text := fmt.Sprintf("(REWRITE (FETCH \"f%03d.symbolverse\")\n%s)", i-1, rules)
		files[fmt.Sprintf("f%03d.symbolverse", i)] = text
	}
	return files
}

func sympChain(length int) map[string]string {
	files := map[string]string{"f000.symp": "(SYMP\n" + repeated(0, 50, "(FUNCTION {a} (PARAMS x) (RESULT x))\n") + ")"}
	calls := repeated(0, 50, "(FUNCTION {a} (PARAMS x) (RESULT (CALL lib.{a} x)))\n")
	for i := 1; i <= length; i++ {
		files[fmt.Sprintf("f%03d.symp", i)] = fmt.Sprintf("(SYMP (ALIAS lib (FILE 'f%03d.symp'))\n%s)", i-1, calls)
	}
	return files
}

func functions(count int) map[string]string {
	return map[string]string{
		"a.symploke": repeated(0, count, "; input: `({a} 1)` output: `2`\n(define ({a} x) (+ x 1))\n"),
	}
}

func rulesWithOneHead(count int) map[string]string {
	const rule = "/ input: `(cap {a})` output: `{b}` /\n" + `(RULE (READ (EXP (\cap \{a}))) (WRITE (EXP \{b})))` + "\n"
	return map[string]string{"a.symbolverse": "(REWRITE\n" + repeated(0, count, rule) + ")"}
}

func computedCalls(count int) map[string]string {
	const function = "(FUNCTION {a} (PARAMS f x) (RESULT (CALL f x)))\n"
	return map[string]string{"a.symp": "(SYMP\n" + repeated(0, count, function) + ")"}
}

func errorsInOneLine(count int) map[string]string {
	const function = " (FUNCTION {a} (PARAMS x) (RESULT (CALL {b} x)))"
	return map[string]string{"a.symp": "(SYMP" + repeated(0, count, function) + ")"}
}
