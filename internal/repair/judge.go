package repair

// The judge runs the examples on an edited program. Most edits fail the first example, so a failing one runs first.
//
// Many edits make a program endless, so a run first gets only a few times the work that the unedited program needed.
// An edit that reaches that limit is undecided. The search may offer it again in a later round, which has higher
// limits; those of the last round are the user's own.

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/workspace"
)

// The limits of a run in round 0. Each later round multiplies them by roundGrowth.
const (
	leastSteps  = 3000
	stepsFactor = 4
	firstMemory = 512 << 10
	firstOutput = 16 << 10
	// A long run gets more memory and time, by its steps. The time only catches steps that are very slow. It is far
	// more than a run needs on a busy machine, so that the answer does not depend on the clock.
	memoryPerStep = 64
	firstTime     = 500 * time.Millisecond
	timePerStep   = 5 * time.Microsecond

	roundGrowth = 16
	lastRound   = 4
)

type judge struct {
	ctx      context.Context
	close    context.CancelFunc
	deadline time.Time
	Request

	// programs are the one to repair, and then the others that use one of its files.
	programs []*program
	// tests are in the order in which they are tried.
	tests []*test
	// steps and output are the limits of round 0.
	steps, output int64
	// knowsWork means that an example ran to its end, so that steps is in proportion to what a run needs.
	knowsWork bool
	// now is what the clock reads in every run.
	now time.Time
}

// A program is a unit before any edit.
type program struct {
	unit  *workspace.Unit
	files model.Files
	// trees are all that it is known to read: its own first.
	trees []*syntax.Tree
}

// A test is an example, with what it did before any edit.
type test struct {
	model.Example
	program *program
	outcome runner.Outcome
	// reached gives each place that the run came to the number of the last event there, from 1.
	reached map[source.Location]int
	// optional means that it belongs to another program and failed, possibly for another reason.
	optional bool
}

func (t *test) failed() bool { return !t.outcome.Status.OK() }

// unfinished reports whether the run was stopped at a limit, so that it might have passed under a higher one.
func (t *test) unfinished() bool { return t.outcome.Status == runner.Limit }

func newJudge(ctx context.Context, request Request) *judge {
	j := &judge{Request: request, steps: leastSteps, output: firstOutput, now: time.Now()}
	for _, outcome := range request.Outcomes {
		j.learnFrom(outcome)
	}
	if request.Effort.Time > 0 {
		j.deadline = j.now.Add(request.Effort.Time)
		j.ctx, j.close = context.WithDeadline(ctx, j.deadline)
	} else {
		j.ctx, j.close = context.WithCancel(ctx)
	}
	j.addProgram(request.Unit)
	for _, tree := range j.main().trees {
		if unit, err := j.Snapshot.Unit(tree.File.Path); err == nil {
			j.addProgram(unit)
		}
		for _, importer := range j.Snapshot.Importers(tree.File.Path) {
			j.addProgram(importer)
		}
	}
	return j
}

// learnFrom raises the limit of round 0 to suit a run of the unedited program.
func (j *judge) learnFrom(outcome runner.Outcome) {
	if outcome.Status != runner.Limit {
		j.steps = max(j.steps, stepsFactor*outcome.Steps)
		j.output = max(j.output, stepsFactor*int64(len(outcome.Output)+len(outcome.Expected)))
	}
	j.knowsWork = j.knowsWork || outcome.Failure == nil
}

func (j *judge) main() *program { return j.programs[0] }

// stopped reports whether the search must end. It reads the clock, since on one thread a context's timer may not fire.
func (j *judge) stopped() bool {
	return j.ctx.Err() != nil || !j.deadline.IsZero() && time.Now().After(j.deadline)
}

func (j *judge) addProgram(unit *workspace.Unit) {
	known := slices.ContainsFunc(j.programs, func(p *program) bool { return p.unit.File.Path == unit.File.Path })
	if known || unit.Language != j.Unit.Language {
		return
	}
	p := &program{unit: unit, files: j.Snapshot.Files(unit), trees: []*syntax.Tree{unit.Tree}}
	for _, imported := range unit.Program.Common().Imports {
		if imported.Tree != nil && !p.reads(imported.Tree.File) {
			p.trees = append(p.trees, imported.Tree)
		}
	}
	j.programs = append(j.programs, p)
}

func (p *program) reads(file *source.File) bool {
	return slices.ContainsFunc(p.trees, func(tree *syntax.Tree) bool { return tree.File.Path == file.Path })
}

// runExamples runs every example on the unedited programs, and reports whether there is one to repair.
func (j *judge) runExamples() bool {
	for _, p := range j.programs {
		examples := p.unit.Examples
		if p == j.main() {
			examples = slices.Concat(j.Extra, examples)
		}
		for _, example := range examples {
			if example.Problem == nil && !j.stopped() {
				j.tests = append(j.tests, j.firstRun(p, example))
			}
		}
	}
	for _, t := range j.tests {
		j.learnFrom(t.outcome)
	}
	slices.SortStableFunc(j.tests, func(a, b *test) int {
		return cmp.Or(a.urgency()-b.urgency(), cmp.Compare(a.outcome.Steps, b.outcome.Steps))
	})
	return len(j.tests) > 0 && j.tests[0].failed() && !j.tests[0].optional && !j.stopped()
}

// urgency is lower for the tests that a wrong edit is likelier to fail soon.
func (t *test) urgency() int {
	switch {
	case t.optional:
		return 3
	case !t.failed():
		return 2
	case t.unfinished():
		return 1
	}
	return 0
}

func (j *judge) firstRun(p *program, example model.Example) *test {
	t := &test{Example: example, program: p, reached: map[source.Location]int{}}
	events := 0
	observer := engines.ObserverFunc(func(event *engines.Event) error {
		if event.Kind == engines.Before || event.Kind == engines.Reached {
			events++
			t.reached[event.Location] = events
		}
		return nil
	})
	options := engines.Options{Limits: j.limits(1), Observer: observer, Now: j.now}
	options.Limits.Steps = lower(options.Limits.Steps, max(j.steps, leastSteps*roundGrowth))
	r := runner.Runner{Snapshot: j.Snapshot, Unit: p.unit, Options: options}
	t.outcome, _ = r.RunExample(j.ctx, example) // the only error is the context's, which stopped reports
	t.optional = p != j.main() && t.failed()
	return t
}

func (j *judge) limits(round int) engines.Limits {
	limits := j.Limits
	if round < lastRound {
		scale := int64(1)
		for range round {
			scale *= roundGrowth
		}
		limits.Steps = lower(limits.Steps, j.steps*scale)
		limits.Memory = lower(limits.Memory, engines.Size(max(firstMemory, memoryPerStep*j.steps)*scale))
		limits.Output = lower(limits.Output, engines.Size(j.output*scale))
		limits.Time = lower(limits.Time, firstTime+timePerStep*time.Duration(j.steps*scale))
	}
	if !j.deadline.IsZero() {
		limits.Time = lower(limits.Time, max(1, time.Until(j.deadline)))
	}
	return limits
}

// atOnce returns how many runs of a round may go on together within the user's limit on memory.
func (j *judge) atOnce(round int) int {
	if j.Limits.Memory == 0 {
		return math.MaxInt
	}
	return int(j.Limits.Memory / j.limits(round).Memory)
}

// lower returns the lower of two limits, of which the first may be 0 for none.
func lower[T ~int64](limit, other T) T {
	if limit == 0 {
		return other
	}
	return min(limit, other)
}

// A verdict is how an edit did on the examples.
type verdict struct {
	// passed means that all that must pass did.
	passed bool
	// undecided means that a run reached a limit which a later round raises.
	undecided bool
	// fixed is the number of failing examples that passed before the verdict was known, or 0 if a passing one broke.
	fixed int
	// steps is the number that all the runs took together.
	steps int64
}

// try runs the examples on the edited programs, as far as the first that fails.
func (j *judge) try(edits []source.Edit, round int) verdict {
	var v verdict
	edited := j.apply(edits)
	edited.onlyRuns = true
	for _, t := range j.tests {
		if t.optional || !edited.affects(t.program) && !t.failed() {
			continue
		}
		outcome := edited.run(t, round, nil)
		v.steps += outcome.Steps
		if !outcome.Status.OK() {
			// An example that passed is known to need far less than it has been given in round 1.
			v.undecided = outcome.Status == runner.Limit && round < lastRound && (t.failed() || round == 0)
			if !t.failed() {
				v.fixed = 0
			}
			return v
		}
		if t.failed() {
			v.fixed++
		}
	}
	v.passed = true
	return v
}
