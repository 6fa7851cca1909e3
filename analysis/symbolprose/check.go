// Package symbolprose checks Symbolprose programs, and works out which parts of a graph a run can reach.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package symbolprose

import (
	"context"

	prose "github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Check returns the findings in a program, other than its errors.
func Check(ctx context.Context, program *prose.Program) []source.Diagnostic {
	var diagnostics []source.Diagnostic
	spellings := newSpeller()
	for _, graph := range program.Graphs {
		if ctx.Err() != nil {
			return nil
		}
		if !graph.Form.Exists() {
			continue
		}
		c := &checker{Flow: newFlow(program, graph, spellings), diagnostics: diagnostics}
		c.checkExpressions()
		c.checkVariables()
		if len(graph.Begin.Out) > 0 || graph.Incomplete {
			c.checkEdges()
			c.checkNodes()
			c.checkLeaks()
			c.checkAssignment(ctx)
		} else {
			c.reportNoBegin()
		}
		diagnostics = c.diagnostics
	}
	return diagnostics
}

// A checker gathers the findings in one graph.
type checker struct {
	*Flow
	diagnostics []source.Diagnostic
	// misread has the variables that a misspelt constant was meant to read. miswritten leads from a variable that is
	// only a misspelling to the one that was meant.
	misread    map[*prose.Variable]bool
	miswritten map[*prose.Variable]*prose.Variable
	// These are what writesOf and declaration have worked out, so that many findings cost no more than one.
	writes          [][]syntax.Node
	newDeclarations string
}

func (c *checker) report(diagnostic source.Diagnostic) {
	c.diagnostics = append(c.diagnostics, diagnostic)
}

// spell returns a name as it is written in the program.
func (f *Flow) spell(name string) string { return f.dialect.Reader.SpellAtom(name) }

// show returns a name for use in a message.
func (f *Flow) show(name string) string { return source.Shorten(f.spell(name), 60) }
