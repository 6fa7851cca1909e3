package why

// The program's own examples say what its author wants, so they judge the edits too.

import (
	"slices"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symbolverse"
	shared "github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A verdict is how the program, as it stands, does on an example.
type verdict struct {
	input    *source.File
	expected string
	passed   bool
}

func (v verdict) fails() bool { return !v.passed }

func (q *inquiry) exampleVerdicts() []verdict {
	if q.verdicts != nil {
		return q.verdicts
	}
	q.verdicts = []verdict{}
	engine := symbolverse.Compile(q.program)
	for _, example := range shared.Examples(q.program.Tree) {
		if example.Problem != nil || example.Expected == nil || example.ExpectsError || q.effort > mostEffort/2 {
			continue
		}
		if expected, problem := syntax.ParseTerm(example.Expected, syntax.SlashWithEscapes); problem == nil {
			v := verdict{input: example.Input, expected: expected.Canonical()}
			v.passed = q.passes(engine, v)
			q.verdicts = append(q.verdicts, v)
		}
	}
	return q.verdicts
}

func (q *inquiry) passes(engine engines.Engine, v verdict) bool {
	result, err := q.rerun(engine, v.input)
	return err == nil && result.Output == v.expected
}

func (q *inquiry) breaksExample(changed engines.Engine) bool {
	return slices.ContainsFunc(q.exampleVerdicts(), func(v verdict) bool { return v.passed && !q.passes(changed, v) })
}

func (q *inquiry) fixesExample(changed engines.Engine) bool {
	return slices.ContainsFunc(q.exampleVerdicts(), func(v verdict) bool { return !v.passed && q.passes(changed, v) })
}
