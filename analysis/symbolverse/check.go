// Package symbolverse checks Symbolverse programs: which terms can reach which rules, at what level and in whose sight.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package symbolverse

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/symls/symls/analysis"
	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
)

// Check returns the findings in a program and the files that it fetches, other than its Errors.
func Check(ctx context.Context, program *sv.Program) []source.Diagnostic {
	return analysis.Run(ctx, program, analyzers...)
}

// Values returns what can arrive where in a program, or nil if the context is done.
func Values(ctx context.Context, program *sv.Program) analysis.Values {
	if v, ok := analysis.Compute[*values](ctx, program, valueFlow); ok {
		return v.Graph
	}
	return nil
}

// An analyzer that names a cause comes before those that would report its effects.
var analyzers = []*analysis.Analyzer{
	newCheck("variables", (*checker).checkVariables,
		codeDuplicateVariable, codeUndeclaredVariable, codeNearMiss, codeUnusedVariable, codeFreeVariable),
	newCheck("calls of built-ins", (*checker).checkBuiltinCalls, codeBuiltinArity, codeNearMiss),
	newCheck("shadowed rules", (*checker).checkShadowing, codeShadowedRule),
	newCheck("typos", (*checker).checkTypos, codeNearMiss),
	newCheck("mismatched escapes", (*checker).checkMismatches, codeEscapeMismatch, codeOutOfScope),
	newCheck("numbers of arguments", (*checker).checkLengths, codeNearMiss),
	newCheck("levels", (*checker).checkLevels, codeMixedLevels, codeResultLevel),
	newCheck("calls", (*checker).checkCalls, codeStuckCall),
	newCheck("dead rules", (*checker).checkDeadRules, codeDeadRule),
	newCheck("loops", (*checker).checkLoops, codeLoopingRule, codeEagerRecursion),
}

var surveying = &analysis.Analyzer{
	Name: "rules",
	Run:  func(pass *analysis.Pass) any { return newSurvey(pass.Program.(*sv.Program)) },
}

var valueFlow = &analysis.Analyzer{
	Name:     "the flow of terms",
	Requires: []*analysis.Analyzer{surveying},
	Run:      func(pass *analysis.Pass) any { return newValues(pass, analysis.ResultOf[*survey](pass, surveying)) },
}

func newCheck(name string, check func(*checker), codes ...string) *analysis.Analyzer {
	run := func(pass *analysis.Pass) any {
		v := analysis.ResultOf[*values](pass, valueFlow)
		check(&checker{Pass: pass, survey: v.survey, values: v})
		return nil
	}
	return &analysis.Analyzer{Name: name, Codes: codes, Requires: []*analysis.Analyzer{valueFlow}, Run: run}
}

// A checker is one analyzer's view of the program.
type checker struct {
	*analysis.Pass
	*survey
	values *values
}

// report adds a finding, and blames some rules for it.
func (c *checker) report(diagnostic source.Diagnostic, blame ...*sv.Rule) bool {
	for _, rule := range blame {
		c.blamed[rule] = true
	}
	return c.Report(diagnostic)
}

// knowsAllFlows reports whether a term that is found to go unread, or a READ that is found to go unfed, really does.
func (c *checker) knowsAllFlows() bool { return c.values.IsComplete() && !c.program.Incomplete }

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

// firstTime adds a key to a set, which may still be nil, and reports whether it is new.
func firstTime[K comparable](set *map[K]bool, key K) bool {
	if (*set)[key] {
		return false
	}
	if *set == nil {
		*set = map[K]bool{}
	}
	(*set)[key] = true
	return true
}
