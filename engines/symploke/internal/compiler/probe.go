package compiler

import (
	"strings"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symploke/internal/bytecode"
	lang "github.com/symls/symls/internal/model/symploke"
)

// probes reports whether the observer is to be told a form's values. All the code that a macro makes up is at the place
// of its call, so only the outermost form at a place counts.
func (c *compiler) probes(form lang.Datum) bool {
	if c.probe.File == nil || c.inProbe {
		return false
	}
	unquoted := c.probe
	if strings.HasPrefix(unquoted.Text(), "`") || strings.HasPrefix(unquoted.Text(), "'") {
		unquoted.Start++
	}
	return engines.IsProbed(c.probe, form.Location()) || engines.IsProbed(unquoted, form.Location())
}

// probed is expr for the expression that is probed. A call in it is no tail call, since its value is needed.
func (c *compiler) probed(e *lang.Expr, to int32, tail bool) {
	c.tell(e, engines.Entered, 0)
	c.inProbe = true
	c.expr(e, to, false)
	c.inProbe = false
	c.tell(e, engines.Gave, to)
	c.finish(e, to, tail)
}

func (c *compiler) tell(e *lang.Expr, kind engines.EventKind, slot int32) {
	c.emit(e, bytecode.Instruction{Op: bytecode.Tell, A: slot, B: int32(kind)})
}
