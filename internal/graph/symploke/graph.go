// Package symploke draws a Symploke program.
package symploke

import (
	"github.com/symls/symls/internal/graph"
	"github.com/symls/symls/internal/model"
)

// Draw returns the graph of a program's calls, in which a named let is a function that is called where it stands.
func Draw(program model.Program) *graph.Graph {
	return graph.OfCalls(program, func(symbol *model.Symbol) bool {
		return symbol.Kind == model.Function && symbol.Form.Head() == "let"
	})
}
