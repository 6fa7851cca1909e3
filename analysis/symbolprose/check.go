// Package symbolprose checks Symbolprose programs, and works out which parts of a graph a run can reach.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package symbolprose

import (
	"context"

	"github.com/symls/symls/analysis"
	prose "github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// Check returns the findings in a program, other than its errors.
func Check(ctx context.Context, program *prose.Program) []source.Diagnostic {
	return analysis.Run(ctx, program, graphs, constants)
}

// Values returns what can arrive where in a program, or nil if the context is done.
func Values(ctx context.Context, program *prose.Program) analysis.Values {
	if v, ok := analysis.Compute[*values](ctx, program, valueFlow); ok {
		return v.Graph
	}
	return nil
}

var valueFlow = &analysis.Analyzer{
	Name: "the flow of values",
	Run:  func(pass *analysis.Pass) any { return newValues(pass) },
}

// graphs checks each graph by itself. Its result is the set of the constants that its findings explain.
var graphs = &analysis.Analyzer{
	Name: "graphs",
	Codes: []string{
		prose.CodeMixedDialects, codeBuiltinArity, codeDeadEnd, codeEdgeFromEnd, codeImpossibleTest, codeLeakyHold,
		codeMisspeltBuiltin, codeNoBegin, codeNoEnd, codeNoExit, codeNoResult, codeShadowedEdge,
		codeUndeclaredVariable, codeUnknownGraph, codeUnreachableNode, codeUnsetVariable, codeUnusedVariable,
	},
	Requires: []*analysis.Analyzer{valueFlow},
	Run:      checkGraphs,
}

var constants = &analysis.Analyzer{
	Name:     "constants",
	Codes:    []string{codeMisspeltConstant, codeImpossibleTest},
	Requires: []*analysis.Analyzer{valueFlow, graphs},
	Run:      checkConstants,
}

func checkGraphs(pass *analysis.Pass) any {
	program, explained := pass.Program.(*prose.Program), map[syntax.Node]bool{}
	for _, graph := range program.Graphs {
		if pass.Cancelled() || !graph.Form.Exists() {
			continue
		}
		c := &checker{
			Pass:      pass,
			Flow:      newFlow(program, graph),
			values:    analysis.ResultOf[*values](pass, valueFlow),
			explained: explained,
		}
		c.checkExpressions()
		c.solve(c.isSuspect)
		c.checkVariables()
		if len(graph.Begin.Out) > 0 || graph.Incomplete {
			c.checkEdges()
			c.checkNodes()
			c.checkLeaks()
			c.checkAssignment()
		} else {
			c.reportNoBegin()
		}
	}
	return explained
}

// A checker gathers the findings in one graph.
type checker struct {
	*analysis.Pass
	*Flow
	values *values
	// explained holds the constants that seem to be meant as variables or built-ins, or that have another finding.
	explained map[syntax.Node]bool
	// misread has the variables that a misspelt constant was meant to read. miswritten leads from a variable that is
	// only a misspelling to the one that was meant.
	misread    map[*prose.Variable]bool
	miswritten map[*prose.Variable]*prose.Variable
	// These are worked out on first use, so that many findings cost no more than one.
	writes          [][]*prose.Instruction
	variableNames   *spelling.Index
	newDeclarations string
}

// suggest returns the name that a word is most likely a typo of, or "". A candidate whose name is "" does not count.
func suggest[T any](pass *analysis.Pass, word string, candidates []T, name func(T) string) string {
	if !pass.MaySuggest(len(candidates)) {
		return ""
	}
	return spelling.Nearest(word, func(yield func(string) bool) {
		for _, candidate := range candidates {
			if text := name(candidate); text != "" && !yield(text) {
				return
			}
		}
	})
}

// spell returns a name as it is written in the program.
func (f *Flow) spell(name string) string { return f.dialect.Reader.SpellAtom(name) }

// show returns a name for use in a message.
func (f *Flow) show(name string) string { return source.Shorten(f.spell(name), 60) }
