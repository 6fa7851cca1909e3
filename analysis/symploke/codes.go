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
		Explanation: "The run would fail on reaching it. Fix its spelling, define it, or quote it if it is meant as a symbol. " +
			"Quoted data and the arguments of a macro are not checked, nor is a name that a macro or `eval` may define.",
		Wrong: "(define (area radius) (* 3.14 radius raduis))\n",
		Right: "(define (area radius) (* 3.14 radius radius))\n",
	},
	{
		Name:     codeArity,
		Severity: analysis.Error,
		Summary:  "A call has too few or too many arguments.",
		Explanation: "The call would fail. This is checked for primitives, and for a function or a macro that is defined once and " +
			"never set. To take any number of arguments, put a dot before the last parameter.",
		Wrong: "(define (mean a b) (/ (+ a b) 2))\n(mean 4)\n",
		Right: "(define (mean a b) (/ (+ a b) 2))\n(mean 4 8)\n",
	},
	{
		Name: codeNotCallable, Severity: analysis.Error,
		Summary:     "A list that is evaluated starts with a literal.",
		Explanation: "A list in code is a call of its first element. Quote it if it is data, or build it with `list`.",
		Wrong:       "(reverse (3 5 8))\n",
		Right:       "(reverse '(3 5 8))\n",
	},
	{
		Name:        codeTypeMismatch,
		Severity:    analysis.Error,
		Summary:     "A primitive gets a literal of a type that it cannot take.",
		Explanation: "The call would fail, since no primitive converts its arguments. Convert the value first, or use another primitive.",
		Wrong:       "(string-append \"room \" 12)\n",
		Right:       "(string-append \"room \" (number->string 12))\n",
	},
	{
		Name: codeConstBinding, Severity: analysis.Error,
		Summary:     "A name that `defconst` binds is set, or defined again.",
		Explanation: "The run would fail there. Use `define` for a name whose value changes.",
		Wrong:       "(defconst retries 3)\n(set! retries (- retries 1))\n",
		Right:       "(define retries 3)\n(set! retries (- retries 1))\n",
	},
	{
		Name:        codeDuplicateParameter,
		Severity:    analysis.Error,
		Summary:     "A name stands twice among a function's parameters, or among the names of a `let`.",
		Explanation: "The second hides the first, whose value is lost. Rename one. Only `_` may be repeated, and `let*` may bind a name again.",
		Wrong:       "(define (distance x x) (abs (- x x)))\n",
		Right:       "(define (distance x y) (abs (- x y)))\n",
	},
	{
		Name:        codeUnusedBinding,
		Severity:    analysis.Hint,
		Summary:     "A parameter, or a name of a `let`, is never used.",
		Explanation: "Often another name was written in its place. If it is not needed, remove it, or start its name with `_`.",
		Wrong:       "(define (perimeter width height) (* 2 (+ width width)))\n",
		Right:       "(define (perimeter width height) (* 2 (+ width height)))\n",
	},
}
