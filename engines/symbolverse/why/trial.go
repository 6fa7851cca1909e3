package why

import (
	"errors"
	"slices"
	"strings"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symbolverse"
	shared "github.com/symls/symls/internal/model"
	model "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A merit says how well a run went after a change.
type merit int

const (
	useless merit = iota
	untried
	// different means that the result is another, but is still not what is wanted.
	different
	allAtLevelZero
	// fixesExample means that an example of the program passes which did not.
	fixesExample
	asExpected
)

type trial struct {
	change
	merit  merit
	output string
}

// propose tries the changes, and remarks on the best: on two if they are as good as each other.
func (q *inquiry) propose(depth int, changes []change) {
	var trials []trial
	for _, c := range changes {
		if !slices.ContainsFunc(trials, func(t trial) bool { return slices.Equal(t.edits, c.edits) }) {
			trials = append(trials, q.try(c))
		}
	}
	slices.SortStableFunc(trials, func(a, b trial) int { return int(b.merit - a.merit) })
	for i, t := range trials[:min(2, len(trials))] {
		if t.merit == useless || t.merit < trials[0].merit {
			return
		}
		q.remark(depth, t, []string{"", "or "}[i])
	}
}

func (q *inquiry) remark(depth int, t trial, prefix string) {
	text := prefix + t.order
	switch t.merit {
	case untried:
	case asExpected:
		text += "; the run then gives what is expected"
	case fixesExample:
		text += "; the run then gives " + source.Shorten(t.output, brief) + ", and a failing example passes"
	default:
		text += "; the run then gives " + source.Shorten(t.output, brief)
	}
	q.best = max(q.best, t.merit)
	fix := &source.Fix{Title: strings.ToUpper(t.order[:1]) + t.order[1:], Edits: t.edits}
	q.remarks = append(q.remarks, engines.Remark{Depth: depth, Location: t.at, Text: text, Fix: fix})
}

// mostEffort bounds the steps that all trials take together, and the bytes that they read, to about a second's worth.
const mostEffort = 10_000_000

func (q *inquiry) try(c change) trial {
	if q.effort > mostEffort || q.options.Files == nil && len(q.program.Imports) > 0 {
		return trial{change: c, merit: untried}
	}
	files := editedFiles{q.options.Files, map[string]*syntax.Tree{}}
	for _, tree := range q.program.Trees() {
		text, err := tree.File.Apply(c.edits)
		if err != nil {
			return trial{}
		} else if text != tree.File.Text {
			tree = model.Parse(source.NewFile(tree.File.Path, text))
		}
		files.trees[tree.File.Path] = tree
		q.effort += int64(len(text))
	}
	program := model.Build(files.trees[q.program.Tree.File.Path], files)
	if len(program.Errors()) > 0 {
		return trial{}
	}
	engine := symbolverse.Compile(program)
	result, err := q.rerun(engine, q.input)
	t := trial{change: c, output: result.Output}
	switch {
	case err != nil:
		// The fixed run may just be long.
		t.merit = untried
	case result.Output == q.result.Output || q.breaksExample(engine):
	case q.expected.Exists() && result.Output == q.expectedText:
		t.merit = asExpected
	case !q.expected.Exists() && q.fixesExample(engine):
		t.merit = fixesExample
	case isAllAtLevelZero(result.Output):
		t.merit = allAtLevelZero
	default:
		t.merit = different
	}
	return t
}

// rerun gives a run somewhat more steps than the one that is being explained took, if that ended.
func (q *inquiry) rerun(engine engines.Engine, input *source.File) (engines.Result, error) {
	const spareSteps = 100_000
	limits := q.options.Limits
	if budget := 2*q.result.Steps + spareSteps; limits.Steps == 0 || limits.Steps > budget {
		limits.Steps = budget
	}
	result, err := engine.Run(q.ctx, input, engines.Options{Limits: limits})
	q.effort += result.Steps
	return result, err
}

func isAllAtLevelZero(output string) bool {
	_, err := symbolverse.ReadInput(source.NewFile("result", output))
	problem, ok := errors.AsType[*engines.Error](err)
	return !ok || problem.Limit
}

// editedFiles are the program's files after a change.
type editedFiles struct {
	shared.Files
	trees map[string]*syntax.Tree
}

func (f editedFiles) Read(path string) (*syntax.Tree, error) {
	tree, err := f.Files.Read(path)
	if err == nil && f.trees[tree.File.Path] != nil {
		return f.trees[tree.File.Path], nil
	}
	return tree, err
}
