package symbolprose

import (
	"strings"

	"github.com/symls/symls/analysis"
	prose "github.com/symls/symls/internal/model/symbolprose"
)

const (
	codeNoBegin            = "symbolprose/no-begin"
	codeNoEnd              = "symbolprose/no-end"
	codeUnreachableNode    = "symbolprose/unreachable-node"
	codeDeadEnd            = "symbolprose/dead-end"
	codeNoExit             = "symbolprose/no-exit"
	codeShadowedEdge       = "symbolprose/shadowed-edge"
	codeEdgeFromEnd        = "symbolprose/edge-from-end"
	codeImpossibleTest     = "symbolprose/impossible-test"
	codeUnsetVariable      = "symbolprose/unset-variable"
	codeNoResult           = "symbolprose/no-result"
	codeLeakyHold          = "symbolprose/leaky-hold"
	codeUndeclaredVariable = "symbolprose/undeclared-variable"
	codeBuiltinArity       = "symbolprose/builtin-arity"
	codeMisspeltBuiltin    = "symbolprose/misspelt-builtin"
	codeMisspeltConstant   = "symbolprose/misspelt-constant"
	codeUnusedVariable     = "symbolprose/unused-variable"
	codeUnknownGraph       = "symbolprose/unknown-graph"
)

// Edges that several examples share.
const (
	echo     = "(EDGE (SOURCE begin) (MID (HOLD <Result> <Params>)) (TARGET end))"
	ifEmpty  = "(EDGE (SOURCE begin) (MID (TEST <Params> ()) (HOLD <Result> nothing)) (TARGET end))"
	toAnswer = "(EDGE (SOURCE begin) (TARGET answer))"
	answer   = "(EDGE (SOURCE answer) (MID (HOLD <Result> yes)) (TARGET end))"
	toWait   = "(EDGE (SOURCE begin) (TARGET wait))"
	wait     = "(EDGE (SOURCE wait) (MID (HOLD <Params> (TAILL <Params>))) (TARGET wait))"
)

// Codes defines the diagnostics of Symbolprose.
var Codes = []analysis.Code{
	{
		Name:     prose.CodeMalformed,
		Severity: analysis.Error,
		Summary:  "A form does not fit the grammar.",
		Explanation: "An edge is `SOURCE`, then its instructions if it has any, then `TARGET`. Keywords are in " +
			"capitals. Such a program is not run.",
		Wrong: graph("(EDGE (SOURCE begin) (HOLD <Result> <Params>) (TARGET end))"),
		Right: graph(echo),
	},
	{
		Name:     prose.CodeMixedDialects,
		Severity: analysis.Error,
		Summary:  "A word belongs to the other dialect.",
		Explanation: "A file with `(SOURCE begin)` is in the original dialect, which has `MID`, `HOLD`, `VAR` and " +
			"six built-ins. The 2025 " +
			"dialect has `BEGIN`, `INSTR`, `ASGN`, `COMPUTE` and `RUN`. The fix respells the word.",
		Wrong: graph("(EDGE (SOURCE BEGIN) (INSTR (HOLD RESULT PARAMS)) (TARGET END))"),
		Right: graph("(EDGE (SOURCE BEGIN) (INSTR (ASGN RESULT PARAMS)) (TARGET END))"),
	},
	{
		Name:     codeNoBegin,
		Severity: analysis.Error,
		Summary:  "No edge leaves `begin`.",
		Explanation: "Every run starts at `begin`, so every run fails. Nothing else is said about the graph's flow " +
			"until this is fixed.",
		Wrong: graph(answer),
		Right: graph(toAnswer, answer),
	},
	{
		Name:     codeNoEnd,
		Severity: analysis.Error,
		Summary:  "No path leads to `end`.",
		Explanation: "A run gives its result only at `end`, so this graph never gives one. The other findings " +
			"usually show where the path breaks off.",
		Wrong: graph(toAnswer),
		Right: graph(toAnswer, answer),
	},
	{
		Name:     codeUnreachableNode,
		Severity: analysis.Warning,
		Summary:  "No path leads from `begin` to a node.",
		Explanation: "Its edges are never tried. Only edges that can be taken count as a path, so the cause may be a " +
			"shadowed edge or an " +
			"impossible test, as well as a misspelt name.",
		Wrong: graph(ifEmpty, answer),
		Right: graph(ifEmpty, toAnswer, answer),
	},
	{
		Name:     codeDeadEnd,
		Severity: analysis.Warning,
		Summary:  "A run can come to a node that no edge leaves.",
		Explanation: "The run fails there, or in the 2025 dialect goes back. A node exists by being named, so a " +
			"misspelt `TARGET` makes one.",
		Wrong: graph(ifEmpty, "(EDGE (SOURCE begin) (MID (HOLD <Result> something)) (TARGET ned))"),
		Right: graph(ifEmpty, "(EDGE (SOURCE begin) (MID (HOLD <Result> something)) (TARGET end))"),
	},
	{
		Name:     codeNoExit,
		Severity: analysis.Warning,
		Summary:  "A run can enter a loop that no edge leads out of.",
		Explanation: "It then goes round until it fails or reaches a limit. Put an edge with a `TEST` before the one " +
			"that goes round.",
		Wrong: graph(ifEmpty, toWait, wait),
		Right: graph(ifEmpty, toWait, "(EDGE (SOURCE wait) (MID (TEST <Params> ())) (TARGET begin))", wait),
	},
	{
		Name:     codeShadowedEdge,
		Severity: analysis.Warning,
		Summary:  "An earlier edge from the same node is taken whenever this one would be.",
		Explanation: "Edges are tried in the order of the text, so the special case goes before the general one. In " +
			"the 2025 dialect, an " +
			"edge that a run can come back from shadows nothing.",
		Wrong: graph(echo, ifEmpty),
		Right: graph(ifEmpty, echo),
	},
	{
		Name:     codeEdgeFromEnd,
		Severity: analysis.Warning,
		Summary:  "An edge leaves `end`.",
		Explanation: "A run stops as soon as it reaches `end`. Work that is to be done last needs a node of its own " +
			"before that.",
		Wrong: graph(echo, "(EDGE (SOURCE end) (TARGET begin))"),
		Right: graph(echo),
	},
	{
		Name:     codeImpossibleTest,
		Severity: analysis.Warning,
		Summary:  "The two sides of a `TEST` can never be equal.",
		Explanation: "Its edge is never taken. Common causes are `NIL`, the empty atom, where the empty list `()` is " +
			"meant; `<` or `>` in " +
			"what is compared with the input; and in the 2025 dialect a bare atom where a string is meant.",
		Wrong: graph("(EDGE (SOURCE begin) (MID (TEST (TAILL <Params>) NIL) (HOLD <Result> single)) (TARGET end))",
			echo),
		Right: graph("(EDGE (SOURCE begin) (MID (TEST (TAILL <Params>) ()) (HOLD <Result> single)) (TARGET end))",
			echo),
	},
	{
		Name:     codeUnsetVariable,
		Severity: analysis.Warning,
		Summary:  "On some path, a variable is read before it is set.",
		Explanation: "The run fails there. In the 2025 dialect the variable gives its own name instead, as does a " +
			"bare atom that is a " +
			"misspelt variable. The related places show the path. One that a flag or an earlier edge " +
			"rules out does not count.",
		Wrong: graph(
			"(EDGE (SOURCE begin) (MID (HOLD <Seen> (CONSL <Params> <Seen>)) (HOLD <Result> <Seen>)) (TARGET end))",
		),
		Right: graph(
			"(EDGE (SOURCE begin) (MID (HOLD <Seen> (CONSL <Params> ())) (HOLD <Result> <Seen>)) (TARGET end))",
		),
	},
	{
		Name:     codeNoResult,
		Severity: analysis.Warning,
		Summary:  "On some path, an edge reaches `end` with `<Result>` not set.",
		Explanation: "The run then fails. The related places show the path. In the 2025 dialect the result starts as " +
			"`()`, so this does not arise.",
		Wrong: graph(ifEmpty, "(EDGE (SOURCE begin) (TARGET end))"),
		Right: graph(ifEmpty, echo),
	},
	{
		Name:     codeLeakyHold,
		Severity: analysis.Warning,
		Summary: "A `HOLD` comes before a `TEST` that may fail, and a later edge from the same node reads its " +
			"variable.",
		Explanation: "A failed `TEST` undoes nothing, so the later edge sees the value from an edge that was not " +
			"taken. Test first. If the " +
			"value is meant for all the edges, set it on the way to the node.",
		Wrong: graph(
			"(EDGE (SOURCE begin) (MID (HOLD <Params> (TAILL <Params>)) (TEST <Params> ()) (HOLD <Result> single)) "+
				"(TARGET end))",
			echo,
		),
		Right: graph("(EDGE (SOURCE begin) (MID (TEST (TAILL <Params>) ()) (HOLD <Result> single)) (TARGET end))",
			echo),
	},
	{
		Name:     codeUndeclaredVariable,
		Severity: analysis.Warning,
		Summary: "A `HOLD` sets a name that the graph's `VAR` does not list, a constant is spelt like a " +
			"variable, or a variable that is never read is a plain typo of another.",
		Explanation: "An atom that is neither declared nor set is a constant, so a misspelt variable gives its own " +
			"name, in silence.",
		Wrong: graph("(EDGE (SOURCE begin) (MID (HOLD <Result> <Param>)) (TARGET end))"),
		Right: graph(echo),
	},
	{
		Name: codeBuiltinArity, Severity: analysis.Error,
		Summary:     "A built-in, `RUN` or a function of `stdlib` has the wrong number of arguments.",
		Explanation: "A run that comes to the call fails.",
		Wrong:       graph("(EDGE (SOURCE begin) (MID (HOLD <Result> (CONSA un <Params> able))) (TARGET end))"),
		Right:       graph("(EDGE (SOURCE begin) (MID (HOLD <Result> (CONSA un (CONSA <Params> able)))) (TARGET end))"),
	},
	{
		Name:     codeMisspeltBuiltin,
		Severity: analysis.Warning,
		Summary:  "A list would be a call of a built-in, but for one letter or for its case.",
		Explanation: "A list with any other head is data, so the run goes on with a list where the built-in's value " +
			"was meant.",
		Wrong: graph("(EDGE (SOURCE begin) (MID (HOLD <Result> (TALIL <Params>))) (TARGET end))"),
		Right: graph("(EDGE (SOURCE begin) (MID (HOLD <Result> (TAILL <Params>))) (TARGET end))"),
	},
	{
		Name: codeMisspeltConstant, Severity: analysis.Warning,
		Summary: "A constant is written only once, and is compared with one that is a single edit away.",
		Explanation: "The two are never equal. The other may be in the program, or in an example's input or output. " +
			"If the constant is meant, add an example that shows it.",
		Wrong: "/ input: `a` output: `(found a)` /\n" +
			graph("(EDGE (SOURCE begin) (MID (HOLD <Result> (fuond <Params>))) (TARGET end))"),
		Right: "/ input: `a` output: `(found a)` /\n" +
			graph("(EDGE (SOURCE begin) (MID (HOLD <Result> (found <Params>))) (TARGET end))"),
	},
	{
		Name: codeUnusedVariable, Severity: analysis.Hint,
		Summary:     "A variable is declared or set, but never read.",
		Explanation: "It is left over, or its name is misspelt here or where it was to be read.",
		Wrong:       graph("(VAR <Copy>)", echo),
		Right:       graph(echo),
	},
	{
		Name:     codeUnknownGraph,
		Severity: analysis.Error,
		Summary:  "`RUN` names a graph, or a function of `stdlib`, that does not exist.",
		Explanation: "`RUN` finds the `COMPUTE`s of its own graph and of those around it. A run that comes to any " +
			"other name fails.",
		Wrong: graph(`(EDGE (SOURCE BEGIN) (INSTR (ASGN RESULT (RUN stdlib ("length" PARAMS)))) (TARGET END))`),
		Right: graph(`(EDGE (SOURCE BEGIN) (INSTR (ASGN RESULT (RUN stdlib ("lstlen" PARAMS)))) (TARGET END))`),
	},
}

func graph(forms ...string) string { return "(GRAPH\n    " + strings.Join(forms, "\n    ") + ")\n" }
