package symbolprose

import (
	"iter"
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	prose "github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// checkExpressions reports what is wrong with calls and constants, wherever they stand.
func (c *checker) checkExpressions() {
	c.misread = map[*prose.Variable]bool{}
	var strays []stray
	uses := map[string][]syntax.Node{}
	for e := range c.expressions() {
		if e.Kind != prose.Constant {
			c.checkCall(e)
			continue
		}
		found, isStray := c.asStray(e)
		if !isStray || c.explained[e.Syntax] {
			continue
		}
		text := e.Syntax.Text()
		c.explained[e.Syntax] = true
		uses[text] = append(uses[text], e.Syntax)
		if len(uses[text]) == 1 {
			strays = append(strays, found)
		}
	}
	// An error may hide the assignment that makes a name a variable.
	hasBrokenEdge := slices.ContainsFunc(c.graph.Edges, func(e *prose.Edge) bool { return e.Broken })
	if c.graph.Incomplete || hasBrokenEdge && !c.graph.Declarations.Exists() {
		return
	}
	for _, s := range strays {
		c.reportStrayConstant(uses[s.text], s.meant)
	}
}

// expressions yields all those of the graph's edges that have no error, each before its parts.
func (c *checker) expressions() iter.Seq[*prose.Expression] {
	return func(yield func(*prose.Expression) bool) {
		for _, edge := range c.graph.Edges {
			for i := 0; i < len(edge.Instructions) && !edge.Broken; i++ {
				for e := range edge.Instructions[i].Expressions() {
					if !yield(e) {
						return
					}
				}
			}
		}
	}
}

// isSuspect reports whether an expression is likely not what was meant, and gets a diagnostic for that.
func (c *checker) isSuspect(e *prose.Expression) bool {
	_, isStray := c.asStray(e)
	return isStray || e.ArityError() != "" || c.isForeignCall(e) || c.intendedBuiltin(e) != nil
}

func (c *checker) checkCall(e *prose.Expression) {
	switch problem := e.ArityError(); {
	case problem != "":
		c.Report(source.Diagnose(codeBuiltinArity, e.Syntax.Opening(), "%s", problem))
	case e.Kind == prose.Run && e.Graph == nil:
		c.reportUnknownGraph(e.Syntax.Child(1))
	case e.Kind == prose.LateCall:
		c.explained[e.Callee()] = true
		c.checkLateCall(&e.Operands[0])
	case c.isForeignCall(e):
		c.explained[e.Syntax.Child(0)] = true
		c.reportForeignCall(e)
	default:
		if builtin := c.intendedBuiltin(e); builtin != nil {
			head := e.Syntax.Child(0)
			c.explained[head] = true
			c.Report(c.withRespelling(source.Diagnose(
				codeMisspeltBuiltin,
				head.Location(),
				"%s is not a built-in, so this list is only data; did you mean %s?",
				head.Brief(),
				builtin.Name,
			), []syntax.Node{head}, builtin.Name))
		}
	}
}

func (c *checker) reportUnknownGraph(name syntax.Node) {
	for graph := c.graph; graph != nil; graph = graph.Parent {
		if graph.Incomplete {
			return
		}
	}
	diagnostic := source.Diagnose(codeUnknownGraph, name.Location(), "there is no graph named %s here; ", name.Brief())
	near := suggest(c.Pass, name.Text(), c.program.Graphs, func(graph *prose.Graph) string {
		if graph.Parent == nil {
			return prose.StdlibName
		} else if c.graph.Subgraph(graph.Name.Text()) == graph {
			return graph.Name.Text()
		}
		return ""
	})
	if function := prose.Stdlib.Lookup(name.Text()); function != nil {
		diagnostic.Message += "for the library's function, write " + function.Usage
	} else if near != "" {
		diagnostic.Message += "did you mean " + c.show(near) + "?"
		diagnostic = c.withRespelling(diagnostic, []syntax.Node{name}, near)
		if graph := c.graph.Subgraph(near); graph != nil {
			diagnostic = diagnostic.WithNote(graph.Name.Location(), "%s is defined here", c.show(near))
		}
	} else {
		diagnostic.Message += "define it with COMPUTE, in this graph or in one around it"
	}
	c.Report(diagnostic)
}

// checkLateCall looks at what is handed to the standard library, if its function is plain from the text.
func (c *checker) checkLateCall(call *prose.Expression) {
	if call.Kind == prose.Constant || call.Kind == prose.List && len(call.Operands) == 0 {
		if !c.isSuspect(call) {
			c.Report(source.Diagnose(codeUnknownGraph, call.Syntax.Location(),
				`this names no function of stdlib; write a list such as ("add" x y)`))
		}
		return
	}
	if call.Kind != prose.List {
		return
	}
	name := call.Operands[0].Syntax
	switch near := spelling.Nearest(name.Text(), prose.Stdlib.Names()); {
	case call.Operands[0].Kind != prose.Constant || c.intendedBuiltin(call) != nil:
	case near != "":
		near = syntax.QuoteText(near, '"')
		c.Report(source.Diagnose(codeUnknownGraph, name.Location(),
			"stdlib has no function %s; did you mean %s?", name.Brief(), near).
			WithFix("Change to "+near, name.Location().Replace(near)))
	default:
		c.Report(source.Diagnose(codeUnknownGraph, name.Location(), "stdlib has no function %s; it has %s",
			name.Brief(), strings.Join(slices.Collect(prose.Stdlib.Names()), ", ")))
	}
}

// libraryEquivalents has, for each of the six built-ins, the function that does its work and the further arguments for
// that.
var libraryEquivalents = map[string][2]string{
	"CONSA": {"strcat"}, "HEADA": {"charat", ` "0"`}, "TAILA": {"substr", ` "1" "Infinity"`},
	"CONSL": {"prepend"}, "HEADL": {"first"}, "TAILL": {"rest"},
}

// isForeignCall reports whether a list would be a valid call in the other dialect.
func (f *Flow) isForeignCall(e *prose.Expression) bool {
	if !hasConstantHead(e) {
		return false
	}
	keyword := f.dialect.Other().Vocabulary.Lookup(e.Syntax.Head())
	return keyword != nil && keyword.Builtin && keyword.Accepts(len(e.Operands)-1) &&
		(f.dialect.Subgraphs || e.Syntax.Child(1).Text() == prose.StdlibName)
}

func (c *checker) reportForeignCall(e *prose.Expression) {
	head := e.Syntax.Child(0)
	equivalent, ok := libraryEquivalents[head.Text()]
	if !ok {
		c.Report(c.program.MixedDialects(head, ""))
		return
	}
	start := `RUN stdlib ("` + equivalent[0] + `"`
	c.Report(
		c.program.MixedDialects(head, "("+start+" …"+equivalent[1]+"))").WithFix("Call "+equivalent[0]+" of stdlib",
			head.Location().
				Replace(start),
			e.Syntax.Child(len(e.Operands)-1).Location().InsertAfter(equivalent[1]+")")),
	)
}

// plainWords are near to built-ins, but are just as likely to be meant as data.
var plainWords = []string{"CONS", "CONST", "HEAD", "HEADS", "TAIL", "TAILS"}

// intendedBuiltin returns the built-in that a list would be a call of, but for one mistake in its head, or nil.
func (c *checker) intendedBuiltin(e *prose.Expression) *model.Keyword {
	if !hasConstantHead(e) || len(e.Operands) > 3 {
		return nil
	}
	head := strings.ToUpper(e.Syntax.Head())
	if c.dialect.Subgraphs {
		name := e.Syntax.Child(1)
		if len(e.Operands) < 3 || !name.IsLeaf() ||
			name.Text() != prose.StdlibName && c.graph.Subgraph(name.Text()) == nil {
			return nil
		}
		if head == "RUN" || spelling.IsFingerError(head, "RUN") && !spelling.IsCommonWord(head) ||
			name.Text() == prose.StdlibName && spelling.IsTypo(head, "RUN") {
			return c.dialect.Vocabulary.Lookup("RUN")
		}
		return nil
	}
	// A tag that reaches the output would be in an example, and one that does not would be tested for.
	constant := c.values.ConstantAt(e.Syntax.Child(0))
	isUnknown := constant != nil && c.values.HasExpectedOutput() && c.values.IsStray(constant)
	if slices.Contains(plainWords, head) && !isUnknown || isConstant(e) {
		return nil
	}
	var found *model.Keyword
	for i := range model.AtomAndListBuiltins {
		builtin := &model.AtomAndListBuiltins[i]
		if builtin.Accepts(len(e.Operands)-1) &&
			(head == builtin.Name || found == nil && spelling.IsTypo(head, builtin.Name)) {
			found = builtin
		}
	}
	return found
}

func hasConstantHead(e *prose.Expression) bool {
	return e.Kind == prose.List && len(e.Operands) > 1 && e.Operands[0].Kind == prose.Constant &&
		!isString(&e.Operands[0])
}
