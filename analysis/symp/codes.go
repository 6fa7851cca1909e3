package symp

import (
	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/model/symp"
)

const (
	codeArity               = "symp/arity"
	codeUnknownFunction     = "symp/unknown-function"
	codeUnknownAlias        = "symp/unknown-alias"
	codeDuplicateDefinition = "symp/duplicate-definition"
	codeDuplicateParameter  = "symp/duplicate-parameter"
	codeBadArgument         = "symp/bad-argument"
	codeMissingCall         = "symp/missing-call"
	codeEndlessRecursion    = "symp/endless-recursion"
	codeAlwaysFalse         = "symp/always-false"
	codeMisspeltPrimitive   = "symp/misspelt-primitive"
	codeMisspeltParameter   = "symp/misspelt-parameter"
	codeMisspeltAtom        = "symp/misspelt-atom"
	codeUnusedParameter     = "symp/unused-parameter"
	codeBareConstant        = "symp/bare-constant"
)

// Codes defines the language's diagnostics.
var Codes = []analysis.Code{
	{
		Name:     symp.CodeMalformed,
		Severity: analysis.Error,
		Summary:  "A form does not fit the grammar.",
		Explanation: "A program is `(SYMP …)` around `FUNCTION`, `CONSTANT` and `ALIAS` forms, with keywords in " +
			"capitals. A " +
			"program with this error is not run.",
		Wrong: "(SYMP\n    (FUNCTION swap (PARAMS a b) (b a)))\n",
		Right: "(SYMP\n    (FUNCTION swap (PARAMS a b) (RESULT (b a))))\n",
	},
	{
		Name: symp.CodeImportMissing, Severity: analysis.Error,
		Summary:     "A `FILE` names a file that cannot be read.",
		Explanation: "The path starts from the folder of the file that holds it, and includes the extension.",
		Wrong:       "(SYMP\n    (ALIAS units (FILE unit.symp)))\n-- units.symp --\n(SYMP (CONSTANT dozen 12))\n",
		Right:       "(SYMP\n    (ALIAS units (FILE units.symp)))\n-- units.symp --\n(SYMP (CONSTANT dozen 12))\n",
	},
	{
		Name:     symp.CodeImportCycle,
		Severity: analysis.Error,
		Summary:  "A file imports itself, directly or through others.",
		Explanation: "A library never needs to import its user: a name that it does not define is looked up in the " +
			"program that " +
			"aliases it.",
		Wrong: "(SYMP\n" +
			"    (CONSTANT side 2)\n" +
			"    (ALIAS square (FILE square.symp)))\n" +
			"-- square.symp --\n" +
			"(SYMP (ALIAS main (FILE main.symp)) (CONSTANT width (CALL main.side)))\n",
		Right: "(SYMP\n" +
			"    (CONSTANT side 2)\n" +
			"    (ALIAS square (FILE square.symp)))\n" +
			"-- square.symp --\n" +
			"(SYMP (CONSTANT width (CALL side)))\n",
	},
	{
		Name:     codeArity,
		Severity: analysis.Error,
		Summary:  "A primitive, a function or a constant gets the wrong number of arguments.",
		Explanation: "The run fails if it gets there. A function whose name is passed to another is checked against " +
			"the calls that " +
			"it reaches, and is reported where it is passed.",
		Wrong: "(SYMP\n    (FUNCTION swap (PARAMS a b) (RESULT (b a)))\n" +
			"    (CONSTANT turned (CALL swap (left right))))\n",
		Right: "(SYMP\n    (FUNCTION swap (PARAMS a b) (RESULT (b a)))\n" +
			"    (CONSTANT turned (CALL swap left right)))\n",
	},
	{
		Name:     codeUnknownFunction,
		Severity: analysis.Error,
		Summary:  "A name that is called, or passed to be called, is not defined.",
		Explanation: "A name is looked up in the program that holds the `CALL`, and then outward through those that " +
			"alias it. So a " +
			"file that others import is judged as they import it. The fixes correct the name or add the definition.",
		Wrong: "(SYMP\n    (FUNCTION swap (PARAMS a b) (RESULT (b a)))\n" +
			"    (CONSTANT turned (CALL sawp left right)))\n",
		Right: "(SYMP\n    (FUNCTION swap (PARAMS a b) (RESULT (b a)))\n" +
			"    (CONSTANT turned (CALL swap left right)))\n",
	},
	{
		Name: codeUnknownAlias, Severity: analysis.Error,
		Summary:     "What stands before a dot in a called name is not an alias.",
		Explanation: "`a.f` is the function `f` of the program that `(ALIAS a …)` names.",
		Wrong: "(SYMP\n" +
			"    (ALIAS units (FILE units.symp))\n" +
			"    (CONSTANT eggs (CALL unit.dozen)))\n" +
			"-- units.symp --\n" +
			"(SYMP (CONSTANT dozen 12))\n",
		Right: "(SYMP\n" +
			"    (ALIAS units (FILE units.symp))\n" +
			"    (CONSTANT eggs (CALL units.dozen)))\n" +
			"-- units.symp --\n" +
			"(SYMP (CONSTANT dozen 12))\n",
	},
	{
		Name: codeDuplicateDefinition, Severity: analysis.Error,
		Summary:     "One program defines a name twice.",
		Explanation: "Calls always reach the first. Functions and constants share their names; aliases have their own.",
		Wrong:       "(SYMP\n    (CONSTANT first monday)\n    (CONSTANT first sunday))\n",
		Right:       "(SYMP\n    (CONSTANT first monday)\n    (CONSTANT last sunday))\n",
	},
	{
		Name: codeDuplicateParameter, Severity: analysis.Error,
		Summary:     "A function has two parameters of one name.",
		Explanation: "The name always gives the first, so the second argument is lost.",
		Wrong:       "(SYMP\n    (FUNCTION swap (PARAMS a a) (RESULT (a a))))\n",
		Right:       "(SYMP\n    (FUNCTION swap (PARAMS a b) (RESULT (b a))))\n",
	},
	{
		Name:     codeBadArgument,
		Severity: analysis.Error,
		Summary:  "A primitive is certain to fail on its argument.",
		Explanation: "`HEAD` and `TAIL` need a list that is not empty, `TOLIST` an atom, `TOATOM` a list of atoms, " +
			"and `CALL` a " +
			"name. The conditions around a parameter count, so swapped branches are found too.",
		Wrong: "(SYMP\n    (FUNCTION top (PARAMS stack)\n        (RESULT (IF (EQ stack ()) (HEAD stack) none))))\n",
		Right: "(SYMP\n    (FUNCTION top (PARAMS stack)\n        (RESULT (IF (EQ stack ()) none (HEAD stack)))))\n",
	},
	{
		Name:     codeMissingCall,
		Severity: analysis.Warning,
		Summary:  "A list looks like a call, but has no `CALL`.",
		Explanation: "It starts with a function's name and has as many other elements as that has parameters, yet it " +
			"is only data. " +
			"If data is meant, give the tag or the function another name. A function that only builds that very list " +
			"is not reported.",
		Wrong: "(SYMP\n    (FUNCTION swap (PARAMS a b) (RESULT (b a)))\n    (CONSTANT turned (swap left right)))\n",
		Right: "(SYMP\n    (FUNCTION swap (PARAMS a b) (RESULT (b a)))\n" +
			"    (CONSTANT turned (CALL swap left right)))\n",
	},
	{
		Name:     codeEndlessRecursion,
		Severity: analysis.Warning,
		Summary:  "Every path through a function calls it again.",
		Explanation: "Such a call runs into a limit. Functions that call each other with no way out are reported " +
			"once, and those " +
			"that only call them not at all.",
		Wrong: "(SYMP\n    (FUNCTION copy (PARAMS xs)\n        (RESULT (CONS (HEAD xs) (CALL copy (TAIL xs))))))\n",
		Right: "(SYMP\n    (FUNCTION copy (PARAMS xs)\n" +
			"        (RESULT (IF (EQ xs ()) () (CONS (HEAD xs) (CALL copy (TAIL xs)))))))\n",
	},
	{
		Name:     codeAlwaysFalse,
		Severity: analysis.Warning,
		Summary:  "An `EQ`, or the condition of an `IF`, can never be `true`.",
		Explanation: "`EQ` is true only of equal atoms and of two empty lists, so longer lists must be compared " +
			"element by " +
			"element. An `EQ` of two different written values in a function is mostly a misspelt parameter. A test " +
			"of a function's result is also reported if that function never gives the value.",
		Wrong: "(SYMP\n    (FUNCTION at-origin (PARAMS point)\n        (RESULT (EQ point (0 0)))))\n",
		Right: "(SYMP\n" +
			"    (FUNCTION at-origin (PARAMS point)\n" +
			"        (RESULT (IF (EQ (HEAD point) 0) (EQ (HEAD (TAIL point)) 0) false))))\n",
	},
	{
		Name:     codeMisspeltPrimitive,
		Severity: analysis.Warning,
		Summary:  "A list starts with what is almost a primitive.",
		Explanation: "It is then only data, and the run goes on in silence. A head that is written anywhere else in " +
			"the program or " +
			"its comments is taken for a tag, and is not reported.",
		Wrong: "(SYMP\n    (FUNCTION push (PARAMS top stack) (RESULT (CNOS top stack))))\n",
		Right: "(SYMP\n    (FUNCTION push (PARAMS top stack) (RESULT (CONS top stack))))\n",
	},
	{
		Name:     codeMisspeltParameter,
		Severity: analysis.Warning,
		Summary:  "An atom that no other definition has is one edit away from a parameter.",
		Explanation: "An atom that is no parameter gives itself, so the mistake ends up in the result. For " +
			"short names " +
			"it takes more signs, such as that the parameter is never read, or that the other branch uses it. If the " +
			"atom is meant, put it in single quotes.",
		Wrong: "(SYMP\n    (FUNCTION push (PARAMS top stack) (RESULT (CONS top stakc))))\n",
		Right: "(SYMP\n    (FUNCTION push (PARAMS top stack) (RESULT (CONS top stack))))\n",
	},
	{
		Name:     codeMisspeltAtom,
		Severity: analysis.Warning,
		Summary:  "An atom is written only once, and is compared with one that is a single edit away.",
		Explanation: "The two are never equal. The other may be in the program, or in an example's input or output. " +
			"If the atom is meant, put it in single quotes, or add an example that shows it.",
		Wrong: "(SYMP\n    (FUNCTION top (PARAMS stack) (RESULT (IF (EQ stack ()) nothnig (HEAD stack))))\n" +
			"    (FUNCTION is-bare (PARAMS stack) (RESULT (EQ (CALL top stack) nothing)))\n" +
			"    (CONSTANT start (nothing)))\n",
		Right: "(SYMP\n    (FUNCTION top (PARAMS stack) (RESULT (IF (EQ stack ()) nothing (HEAD stack))))\n" +
			"    (FUNCTION is-bare (PARAMS stack) (RESULT (EQ (CALL top stack) nothing)))\n" +
			"    (CONSTANT start (nothing)))\n",
	},
	{
		Name: codeUnusedParameter, Severity: analysis.Hint,
		Summary:     "A function never uses a parameter.",
		Explanation: "If it must be there, as in a function that is passed to another, start its name with `_`.",
		Wrong:       "(SYMP\n    (FUNCTION keep-left (PARAMS left right) (RESULT left)))\n",
		Right:       "(SYMP\n    (FUNCTION keep-left (PARAMS left _right) (RESULT left)))\n",
	},
	{
		Name: codeBareConstant, Severity: analysis.Hint,
		Summary:     "A constant's name stands outside `CALL`.",
		Explanation: "There it is an atom like any other. Only `(CALL name)` gives the value.",
		Wrong:       "(SYMP\n    (CONSTANT dozen 12)\n    (CONSTANT box (eggs dozen)))\n",
		Right:       "(SYMP\n    (CONSTANT dozen 12)\n    (CONSTANT box (eggs (CALL dozen))))\n",
	},
}
