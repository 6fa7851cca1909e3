package symploke

import "fmt"

// Unbound words the error of a name that has no binding. Near is the name that it may be a typo of, or "".
func Unbound(name, near string) string {
	advice := "define it, or quote it if it is meant as data"
	if near != "" {
		advice = "did you mean " + near + "?"
	} else if IsForeign(name) {
		advice = foreign[name]
	}
	return fmt.Sprintf("%s is unbound; %s", name, advice)
}

// IsForeign reports whether a name is likely a habit from another Lisp, and no mistake of the hand.
func IsForeign(name string) bool { return foreign[name] != "" }

// foreign says what stands here for a name that other Lisps have.
var foreign = map[string]string{
	"true":          "write #t",
	"false":         "write #f",
	"t":             "true is written #t",
	"else":          "it is a keyword only as the last test of a cond",
	"defun":         "write (define (name parameter…) body…)",
	"define-syntax": "use defmacro",
	"define-macro":  "use defmacro",
	"letrec":        "use define inside a body",
	"when":          "use if, with begin",
	"unless":        "use if, with not",
	"case":          "use cond",
	"do":            "use a named let",
	"progn":         "use begin",
	"setq":          "use set!",
	"modulo":        "use mod",
	"remainder":     "use mod",
	"procedure?":    "use function?",
	"eqv?":          "use eq?",
	"print":         "use display",
	"for-each":      "use map",
	"cadr":          "write (car (cdr x))",
	"cddr":          "write (cdr (cdr x))",
	"caddr":         "write (car (cdr (cdr x)))",
	"string=?":      "use equal?",
}
