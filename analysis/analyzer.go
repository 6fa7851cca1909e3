package analysis

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
)

// An Analyzer is one check, or one computation that several checks need. The design follows
// golang.org/x/tools/go/analysis.
type Analyzer struct {
	// Name says what it looks for, such as "shadowed rules". The user sees it if the analyzer runs out of budget.
	Name string
	// Codes lists the diagnostics that it may report.
	Codes []string
	// Requires lists the analyzers that must run first. ResultOf gives their results.
	Requires []*Analyzer
	// Run analyses the pass's program, and returns a result for the analyzers that require this one, or nil.
	Run func(*Pass) any
}

// A Pass is one run of one analyzer on one program. It collects the findings, and keeps the run near linear in the size
// of the program.
type Pass struct {
	// Program has the type of the analyzer's language.
	Program model.Program

	analyzer *Analyzer
	driver   *driver
	// budget is what is left for Spend, and suggestionBudget what is left for Suggest.
	budget, suggestionBudget int
}

// Each pass may take baseBudget steps, and budgetPerToken more for each token of the program.
const (
	baseBudget     = 500_000
	budgetPerToken = 40
)

type driver struct {
	ctx     context.Context
	program model.Program
	tokens  int
	results map[*Analyzer]any

	findings []source.Diagnostic
	// reported keeps a file that is imported twice from giving each finding twice.
	reported map[findingKey]bool
}

type findingKey struct {
	code string
	at   source.Location
}

// Run runs the analyzers in order, each after those that it requires, and returns their findings. It returns nil once
// the context is done.
func Run(ctx context.Context, program model.Program, analyzers ...*Analyzer) []source.Diagnostic {
	d := newDriver(ctx, program)
	for _, analyzer := range analyzers {
		d.run(analyzer)
	}
	if ctx.Err() != nil {
		return nil
	}
	return d.findings
}

// Compute runs an analyzer for its result alone. It reports false if the context is done.
func Compute[Result any](ctx context.Context, program model.Program, analyzer *Analyzer) (Result, bool) {
	d := newDriver(ctx, program)
	d.run(analyzer)
	result, ok := d.results[analyzer].(Result)
	return result, ok && ctx.Err() == nil
}

func newDriver(ctx context.Context, program model.Program) *driver {
	d := &driver{ctx: ctx, program: program, results: map[*Analyzer]any{}, reported: map[findingKey]bool{}}
	for _, tree := range program.Common().Trees() {
		d.tokens += tree.TokenCount()
	}
	return d
}

func (d *driver) run(analyzer *Analyzer) {
	if _, done := d.results[analyzer]; done {
		return
	}
	for _, required := range analyzer.Requires {
		d.run(required)
	}
	if d.ctx.Err() != nil {
		return
	}
	budget := baseBudget + budgetPerToken*d.tokens
	pass := &Pass{Program: d.program, analyzer: analyzer, driver: d, budget: budget, suggestionBudget: budget / 4}
	d.results[analyzer] = analyzer.Run(pass)
	if pass.Exhausted() {
		d.findings = append(d.findings, source.Diagnose(CodeIncomplete, d.program.Common().Tree.File.At(0, 0),
			"the analysis of %s was cut short, as it takes too long on this program, so findings may be missing",
			analyzer.Name))
	}
}

// ResultOf returns the result of an analyzer that the pass's own requires.
func ResultOf[Result any](pass *Pass, required *Analyzer) Result {
	if !slices.Contains(pass.analyzer.Requires, required) {
		panic(fmt.Sprintf("the analyzer of %s does not require that of %s", pass.analyzer.Name, required.Name))
	}
	return pass.driver.results[required].(Result)
}

// Report adds a finding, and reports whether it was kept. It drops a second finding with the same code at the same
// place. It also drops all findings once the budget is exhausted, as they may rest on a search that was cut short.
func (p *Pass) Report(diagnostic source.Diagnostic) bool {
	if !slices.Contains(p.analyzer.Codes, diagnostic.Code) {
		panic(fmt.Sprintf("the analyzer of %s does not list the code %s", p.analyzer.Name, diagnostic.Code))
	}
	key := findingKey{diagnostic.Code, diagnostic.Location}
	if p.Exhausted() || p.driver.reported[key] {
		return false
	}
	p.driver.reported[key] = true
	p.driver.findings = append(p.driver.findings, diagnostic)
	return true
}

// Spend counts one step of a search that could take more than linear time, and reports whether the search may go on.
// If the budget runs out, the user is told that the analysis is incomplete. Cancellation also stops the search.
func (p *Pass) Spend() bool {
	const stepsBetweenPolls = 1 << 14
	p.budget--
	if p.budget%stepsBetweenPolls == 0 && p.Cancelled() {
		p.budget = -1
	}
	return p.budget >= 0
}

// Exhausted reports whether Spend has refused a step.
func (p *Pass) Exhausted() bool { return p.budget < 0 }

// Cancelled reports whether the findings are no longer wanted.
func (p *Pass) Cancelled() bool { return p.driver.ctx.Err() != nil }

// MaySuggest reports whether the budget for suggestions allows for a search among some candidates, and counts them. It
// is for a search that Suggest cannot make.
func (p *Pass) MaySuggest(candidates int) bool {
	p.suggestionBudget -= candidates
	return p.suggestionBudget >= 0
}

// Suggest returns the candidate that is nearest to a name that is known to be wrong, or "". In a program with thousands
// of wrong names, it stops looking. So its answer may add advice to a finding, but must not decide whether there is
// one.
func (p *Pass) Suggest(name string, candidates iter.Seq[string]) string {
	if p.suggestionBudget < 0 {
		return ""
	}
	return spelling.Nearest(name, func(yield func(string) bool) {
		for candidate := range candidates {
			p.suggestionBudget--
			if !yield(candidate) {
				return
			}
		}
	})
}
