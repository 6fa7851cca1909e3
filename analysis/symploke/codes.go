package symploke

import (
	"github.com/symls/symls/analysis"
	lang "github.com/symls/symls/internal/model/symploke"
)

const (
	codeUnboundSymbol      = "symploke/unbound-symbol"
	codeArity              = "symploke/arity"
	codeNotCallable        = "symploke/not-callable"
	codeTypeMismatch       = "symploke/type-mismatch"
	codeConstBinding       = "symploke/const-binding"
	codeDuplicateParameter = "symploke/duplicate-parameter"
	codeUnusedBinding      = "symploke/unused-binding"
	codeMistypedName       = "symploke/mistyped-name"
	codeMistypedData       = "symploke/mistyped-data"
	codeIdentityComparison = "symploke/identity-comparison"
	codeUnexpandedMacro    = "symploke/unexpanded-macro"
)

// Codes defines Symploke's diagnostics.
var Codes = []analysis.Code{
	{
		Name: lang.CodeMalformed, Severity: analysis.Error,
		Summary: "A special form does not have its shape, or a token cannot be read.",
		Explanation: "The program is not run until this is fixed. The message shows the shape that is expected. " +
			"Code that a macro makes is held to the same rules when it is expanded.",
		Wrong: "(let (width 3) (* width width))\n",
		Right: "(let ((width 3)) (* width width))\n",
	},
	{
		Name:     codeUnboundSymbol,
		Severity: analysis.Error,
		Summary:  "A name is neither in scope, nor defined at the top level, nor built in.",
		Explanation: "The run would fail on reaching it. Fix its spelling, define it, or quote it if it is meant " +
			"as a symbol. Names in a macro's arguments and templates are checked as they stand in its expansion. " +
			"A name that `eval` may define is not checked.",
		Wrong: "(define (area radius) (* 3.14 radius raduis))\n",
		Right: "(define (area radius) (* 3.14 radius radius))\n",
	},
	{
		Name:     codeArity,
		Severity: analysis.Error,
		Summary:  "A call has too few or too many arguments.",
		Explanation: "The call would fail. This is checked for primitives, and for a function or a macro that is " +
			"defined once and never set. To take any number of arguments, put a dot before the last parameter.",
		Wrong: "(define (mean a b) (/ (+ a b) 2))\n(mean 4)\n",
		Right: "(define (mean a b) (/ (+ a b) 2))\n(mean 4 8)\n",
	},
	{
		Name: codeNotCallable, Severity: analysis.Error,
		Summary: "A list that is evaluated starts with a literal, or with a macro that is not defined yet.",
		Explanation: "A list in code is a call of its first element. Quote it if it is data, or build it with " +
			"`list`. A macro that another macro defines, or that stands in a `begin`, can be used only after that.",
		Wrong: "(reverse (3 5 8))\n",
		Right: "(reverse '(3 5 8))\n",
	},
	{
		Name:     codeTypeMismatch,
		Severity: analysis.Error,
		Summary:  "A primitive gets a value of a type that it cannot take.",
		Explanation: "The call would fail, since no primitive converts its arguments. Convert the value first, " +
			"or use another primitive. This is checked for literals, and for calls whose result has a known type.",
		Wrong: "(string-append \"room \" 12)\n",
		Right: "(string-append \"room \" (number->string 12))\n",
	},
	{
		Name: codeConstBinding, Severity: analysis.Error,
		Summary:     "A name that `defconst` binds is set, or defined again.",
		Explanation: "The run would fail there. Use `define` for a name whose value changes.",
		Wrong:       "(defconst retries 3)\n(set! retries (- retries 1))\n",
		Right:       "(define retries 3)\n(set! retries (- retries 1))\n",
	},
	{
		Name:     codeDuplicateParameter,
		Severity: analysis.Error,
		Summary:  "A name stands twice among a function's parameters, or among the names of a `let`.",
		Explanation: "The second hides the first, whose value is lost. Rename one. Only `_` may be " +
			"repeated, and `let*` may bind a name again.",
		Wrong: "(define (distance x x) (abs (- x x)))\n",
		Right: "(define (distance x y) (abs (- x y)))\n",
	},
	{
		Name:     codeUnusedBinding,
		Severity: analysis.Hint,
		Summary:  "A parameter, or a name of a `let`, is never used.",
		Explanation: "Often another name was written in its place. If it is not needed, remove it, or " +
			"start its name with `_`.",
		Wrong: "(define (perimeter width height) (* 2 (+ width width)))\n",
		Right: "(define (perimeter width height) (* 2 (+ width height)))\n",
	},
	{
		Name: codeMistypedName, Severity: analysis.Warning,
		Summary: "A name is never used, and a name that is one edit away is used where it could be.",
		Explanation: "One of the two is likely a typo. The use has then found another variable of that name, or it " +
			"is in an example and has found none. If the names are meant to differ, start the unused one with `_`.",
		Wrong: "(define (total items)\n  (let add ((itmes items) (sum 0))\n" +
			"    (if (null? items) sum (add (cdr items) (+ sum (car items))))))\n",
		Right: "(define (total items)\n  (let add ((items items) (sum 0))\n" +
			"    (if (null? items) sum (add (cdr items) (+ sum (car items))))))\n",
	},
	{
		Name: codeMistypedData, Severity: analysis.Warning,
		Summary: "A quoted symbol or a string is written once, and one that is one edit away fits its role.",
		Explanation: "For example, the program tests for a symbol that nothing produces, and produces a near one " +
			"that nothing tests for. The inputs and results of the examples count as evidence too.",
		Wrong: "(define (make-leaf value) (list 'leaf value))\n(define (leaf? tree) (eq? (car tree) 'laef))\n",
		Right: "(define (make-leaf value) (list 'leaf value))\n(define (leaf? tree) (eq? (car tree) 'leaf))\n",
	},
	{
		Name: codeIdentityComparison, Severity: analysis.Warning,
		Summary: "A string or a float is compared with `eq?`.",
		Explanation: "Two strings with the same text are not `eq?` unless they are one object, so use `equal?`. " +
			"The same holds for `eqv?`, `memq`, `assq` and `case`. A float is never `eq?` to an int, so use `=`.",
		Wrong: "(define (yes? answer) (eq? answer \"yes\"))\n",
		Right: "(define (yes? answer) (equal? answer \"yes\"))\n",
	},
	{
		Name: codeUnexpandedMacro, Severity: analysis.Hint,
		Summary: "A call of a macro could not be expanded, so its arguments are not checked.",
		Explanation: "The message says why. The macro may have failed, as it then will in a run. It may also have " +
			"used up its [budget](symploke.md#macros), or depend on a variable that the program changes.",
		Wrong: "(define depth 1)\n(set! depth 2)\n(defmacro current-depth () depth)\n(current-depth)\n",
		Right: "(define depth 2)\n(defmacro current-depth () depth)\n(current-depth)\n",
	},
	{
		Name: lang.CodeMissingFile, Severity: analysis.Error,
		Summary:     "The file that `load` names cannot be read.",
		Explanation: "The path starts from the folder of the file that holds it, and includes the extension.",
		Wrong:       "(load \"shape.symploke\")\n-- shapes.symploke --\n(define (area side) (* side side))\n",
		Right:       "(load \"shapes.symploke\")\n-- shapes.symploke --\n(define (area side) (* side side))\n",
	},
	{
		Name: lang.CodeLoadCycle, Severity: analysis.Error,
		Summary: "A file loads itself, directly or through others.",
		Explanation: "All files share one set of global names, so a loaded file can use those of the file that " +
			"loads it. Remove the `load` that leads back.",
		Wrong: "(load \"back.symploke\")\n-- back.symploke --\n(load \"main.symploke\")\n",
		Right: "(load \"back.symploke\")\n-- back.symploke --\n(define turn 1)\n",
	},
}
