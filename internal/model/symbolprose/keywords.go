package symbolprose

import (
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
)

// StdlibName is the name under which RUN finds the standard library.
const StdlibName = "stdlib"

// Stdlib describes the functions of the 2025 dialect's standard library.
var Stdlib = model.NewVocabulary([]model.Keyword{
	function("add x y", "Gives the sum of two numbers."),
	function("sub x y", "Gives `x` less `y`."),
	function("mul x y", "Gives the product of two numbers."),
	function("div x y", "Gives `x` divided by `y`."),
	function("mod x y", "Gives the remainder of `x` divided by `y`, with the sign of `x`."),
	function("pow x y", "Gives `x` to the power of `y`."),
	function("log x", "Gives the natural logarithm."),
	function("leq x y", "Gives `\"true\"` if `x` is at most `y`, or else `\"false\"`."),
	function("isatom value", "Gives `\"false\"` for a list, or else `\"true\"`."),
	function("strlen text", "Gives the number of characters."),
	function("strcat front back", "Joins two texts."),
	function("charat text index", "Gives the character at an index, from 0, or `\"\"` if there is none."),
	function("substr text from to", "Gives the characters from one index up to another."),
	function("strcmp left right", "Gives `\"-1\"`, `\"0\"` or `\"1\"` as `left` sorts before, with or after `right`."),
	function("first list", "Gives the first element of a list, which must not be empty."),
	function("rest list", "Gives a list without its first element. The list must not be empty."),
	function("lstlen list", "Gives the number of elements."),
	function("nth index list", "Gives the element at an index, from 0, or `()` if there is none."),
	function("prepend element list", "Gives the list with one more element at its front."),
	function("append list element", "Gives the list with one more element at its end."),
	function("concat front back", "Joins two lists."),
})

var originalVocabulary = model.NewVocabulary(slices.Concat(
	[]model.Keyword{
		{
			Name:         "GRAPH",
			Usage:        "(GRAPH (VAR name…) edge…)",
			MinArguments: 1,
			MaxArguments: model.Unbounded,
			Within:       []string{""},
			Doc: "A program. A run starts at the node `begin` with its input in `<Params>`, and gives " +
				"`<Result>` when it reaches `end`.",
			Snippet: "(GRAPH\n\t(EDGE (SOURCE begin) (MID (HOLD <Result> ${1:<Params>})) (TARGET end))$0)",
		},
		{
			Name:         "VAR",
			Usage:        "(VAR name…)",
			MinArguments: 1,
			MaxArguments: model.Unbounded,
			Within:       []string{"GRAPH"},
			Doc: "Declares the graph's variables, which by custom are spelt `<Name>`. It comes before " +
				"the edges.",
			Snippet: "(VAR <${1:Name}>)",
		},
	},
	edgeKeywords("MID", "HOLD"),
	model.AtomAndListBuiltins,
))

var vocabularyOf2025 = model.NewVocabulary(slices.Concat(
	[]model.Keyword{
		{
			Name:         "GRAPH",
			Usage:        "(GRAPH edge…)",
			MinArguments: 1,
			MaxArguments: model.Unbounded,
			Within:       []string{"", "COMPUTE"},
			Doc: "A graph. A run starts at the node `BEGIN` with its input in `PARAMS`, and gives `RESULT` " +
				"when it reaches `END`.",
			Snippet: "(GRAPH\n\t(EDGE (SOURCE BEGIN) (INSTR (ASGN RESULT ${1:PARAMS})) (TARGET END))$0)",
		},
		{
			Name:         "COMPUTE",
			Usage:        "(COMPUTE (NAME name) (GRAPH edge…))",
			MinArguments: 2,
			MaxArguments: 2,
			Within:       []string{"GRAPH"},
			Doc:          "Names a graph, for `RUN` in the graph that holds it and in all graphs inside that.",
			Snippet: "(COMPUTE (NAME ${1:name})\n\t(GRAPH\n" +
				"\t\t(EDGE (SOURCE BEGIN) (INSTR (ASGN RESULT ${2:PARAMS})) (TARGET END))))",
		},
		{
			Name:         "NAME",
			Usage:        "(NAME name)",
			Parameters:   []string{"name"},
			MinArguments: 1,
			MaxArguments: 1,
			Within:       []string{"COMPUTE"},
			Doc:          "The name under which `RUN` finds the graph.",
		},
	},
	edgeKeywords("INSTR", "ASGN"),
	[]model.Keyword{
		{
			Name:         "RUN",
			Builtin:      true,
			Usage:        "(RUN graph input)",
			Parameters:   []string{"graph", "input"},
			MinArguments: 2,
			MaxArguments: 2,
			Doc: "Runs a graph on an input, with variables of its own, and gives its result. `(RUN stdlib " +
				"(\"function\" argument…))` " +
				"calls one of `" + strings.Join(
				slices.Collect(Stdlib.Names()),
				"`, `",
			) + "`.",
		},
	},
)).WithLibrary(Stdlib)

func edgeKeywords(body, assign string) []model.Keyword {
	inEdge, inBody := []string{"EDGE"}, []string{body}
	return []model.Keyword{
		{
			Name:         "EDGE",
			Usage:        "(EDGE (SOURCE node) (" + body + " instruction…) (TARGET node))",
			MinArguments: 2,
			MaxArguments: 3,
			Doc: "A way from one node to another. A node's edges are tried in the order of the text, and " +
				"the first whose tests all pass is taken.",
			Snippet: "(EDGE (SOURCE ${1:from}) (" + body + " $3) (TARGET ${2:to}))",
			Within:  []string{"GRAPH"},
		},
		{
			Name:         "SOURCE",
			Usage:        "(SOURCE node)",
			Parameters:   []string{"node"},
			MinArguments: 1,
			MaxArguments: 1,
			Within:       inEdge,
			Doc:          "The node that the edge leaves.",
		},
		{
			Name:         body,
			Usage:        "(" + body + " instruction…)",
			MinArguments: 1,
			MaxArguments: model.Unbounded,
			Within:       inEdge,
			Doc:          "The edge's instructions, which run in order until a test fails.",
			Snippet:      "(" + body + " $1)",
		},
		{
			Name:         "TARGET",
			Usage:        "(TARGET node)",
			Parameters:   []string{"node"},
			MinArguments: 1,
			MaxArguments: 1,
			Within:       inEdge,
			Doc:          "The node that the edge leads to.",
		},
		{
			Name:         "TEST",
			Usage:        "(TEST left right)",
			Parameters:   []string{"left", "right"},
			MinArguments: 2,
			MaxArguments: 2,
			Within:       inBody,
			Doc: "Goes on if the two values are equal. If not, the next edge is tried, and no `" +
				assign + "` is undone.",
		},
		{
			Name:         assign,
			Usage:        "(" + assign + " variable value)",
			Parameters:   []string{"variable", "value"},
			MinArguments: 2,
			MaxArguments: 2,
			Doc:          "Gives a variable a value.",
			Within:       inBody,
		},
	}
}

// function describes a function of the standard library, given its name and its parameters as one row of words.
func function(signature, doc string) model.Keyword {
	name, rest, _ := strings.Cut(signature, " ")
	keyword := model.NewBuiltin(name, doc, strings.Fields(rest)...)
	keyword.Usage = `(RUN stdlib ("` + name + `" ` + rest + "))"
	return keyword
}
