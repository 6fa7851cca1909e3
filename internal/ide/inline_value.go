package ide

import (
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
)

// An InlineValue is a variable whose value a debugger should show at the end of its line.
type InlineValue struct {
	Location source.Location
	// Name is what the debugger calls the variable.
	Name string
}

// InlineValues returns the variables that are in scope where a debugger has stopped, each once for a line. They come
// from the start of the function, rule or edge up to the stop, or else from the stop's own lines.
func (d Document) InlineValues(stop source.Location) []InlineValue {
	lines := source.Span{
		Start: d.File.LineSpan(d.File.LineOf(stop.Start)).Start,
		End:   d.File.LineSpan(d.File.LineOf(stop.End)).End,
	}
	innermost := -1
	for _, symbol := range d.Root().Names().Symbols {
		form := symbol.Form.Location()
		isUnit := symbol.Kind == model.Function || symbol.Kind == model.Macro || symbol.Kind == model.Rule
		if isUnit && d.owns(form) && form.Contains(stop.Start) {
			innermost = max(innermost, form.Start)
		}
	}
	if innermost >= 0 {
		lines.Start = min(lines.Start, innermost)
	}
	type key struct {
		symbol *model.Symbol
		line   int
	}
	var values []InlineValue
	seen := map[key]bool{}
	for _, m := range d.mentions(lines) {
		isInScope := m.symbol.Scope.File == nil || m.symbol.Scope.Contains(stop.Start)
		if k := (key{m.symbol, m.Location.Line()}); isVariableSymbol(m.symbol) && isInScope && !seen[k] {
			seen[k] = true
			values = append(values, InlineValue{m.Location, m.symbol.Name})
		}
	}
	return values
}
