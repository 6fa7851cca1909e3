// Package symbolverse checks Symbolverse programs: which rules can feed which, at what level and in whose sight.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package symbolverse

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/symls/symls/internal/model"
	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
)

// The effort that each check may spend, in parts of patterns looked at. One that runs out reports no more, so that no
// program takes more than linear time.
const (
	baseEffort    = 200_000
	effortPerPart = 40
)

// Check returns the findings in a program and the files that it fetches, other than its Errors.
func Check(ctx context.Context, program *sv.Program) []source.Diagnostic {
	c := &checker{
		ctx: ctx, survey: newSurvey(program), reported: map[finding]bool{},
		blamed: map[*sv.Rule]bool{}, shadowed: map[*sv.Rule]bool{}, deadAt: map[*sv.Rule]int{},
	}
	c.neighbours = model.Ahead(func() *neighbours { return newNeighbours(program.Texts) })
	// A check that names a cause comes before those that would report its effects.
	for _, check := range []func(){
		c.checkVariables, c.checkBuiltinCalls, c.checkShadowing, c.checkMismatches,
		c.checkDeadRules, c.checkStrayEscapes, c.checkLengths, c.checkSpelling, c.checkLoops,
	} {
		if ctx.Err() != nil {
			return nil
		}
		c.effort = baseEffort + effortPerPart*c.parts
		check()
	}
	return c.findings
}

type checker struct {
	ctx context.Context
	*survey
	effort     int
	neighbours func() *neighbours

	findings []source.Diagnostic
	// reported keeps the copies of a file that is fetched twice from giving a finding twice.
	reported map[finding]bool
	// blamed holds the rules that have a warning. What they were meant to read and write is not known.
	blamed, shadowed map[*sv.Rule]bool
	// deadAt gives the index of the finding that covers a dead rule.
	deadAt map[*sv.Rule]int
}

type finding struct {
	code string
	at   source.Location
}

// spend counts one unit of effort, and reports whether there was any left.
func (c *checker) spend() bool {
	if c.effort--; c.effort&0xFFFF == 0 && c.ctx.Err() != nil {
		c.effort = -1
	}
	return c.effort >= 0
}

// report adds a finding and blames rules for it, unless it may rest on a search that was cut short.
func (c *checker) report(diagnostic source.Diagnostic, blame ...*sv.Rule) bool {
	for _, rule := range blame {
		c.blamed[rule] = true
	}
	key := finding{diagnostic.Code, diagnostic.Location}
	if c.effort < 0 || c.reported[key] {
		return false
	}
	c.reported[key] = true
	c.findings = append(c.findings, diagnostic)
	return true
}

// reportTypo reports a likely mistake that keeps some rules apart. If one of them is dead, it explains that finding
// instead.
func (c *checker) reportTypo(mistake source.Diagnostic, rules ...*sv.Rule) {
	for _, rule := range rules {
		if index, dead := c.deadAt[rule]; dead && c.effort >= 0 {
			finding := &c.findings[index]
			finding.Related = append(
				[]source.Note{{Location: mistake.Location, Message: mistake.Message}},
				finding.Related...)
			finding.Fixes = append(mistake.Fixes, finding.Fixes...)
			c.blamed[rules[0]] = true
			return
		}
	}
	c.report(mistake, rules[0])
}

// place names where one site is, for a message about another.
func place(of, from site) string {
	at := of.Node.Location()
	if at.File != from.Node.Tree().File {
		return fmt.Sprintf("line %d of %s", at.Line(), source.Printable(filepath.Base(at.File.Path)))
	}
	return fmt.Sprintf("line %d", at.Line())
}

// withRemoval returns the diagnostic with its rule greyed out, and a fix that removes it.
func withRemoval(diagnostic source.Diagnostic, rule *sv.Rule) source.Diagnostic {
	diagnostic.Faded = []source.Span{rule.Form.Span()}
	if rule.Scope.Form.Len() == 2 {
		return diagnostic // an empty REWRITE is an error
	}
	return diagnostic.WithFix("Remove the rule", rule.Form.Location().Remove())
}
