package symploke

import "fmt"

// Unbound returns the message for a name that has no binding. Near is the name that it may be a typo of, or "".
func Unbound(name, near string) string {
	advice := "define it, or quote it if it is meant as data"
	if near != "" {
		advice = "did you mean " + near + "?"
	} else if IsForeign(name) {
		advice = foreign[name]
	}
	return fmt.Sprintf("%s is unbound; %s", spellName(name), advice)
}

// IsForeign reports whether a name belongs to another Lisp, and so is not likely to be a typo.
func IsForeign(name string) bool { return foreign[name] != "" }

// foreign says what to write in place of a name that other Lisps have.
var foreign = map[string]string{
	"true":          "write #t",
	"false":         "write #f",
	"t":             "true is written #t",
	"else":          "it is a keyword only as the last test of a cond or a case",
	"defun":         "write (define (name parameter…) body…)",
	"define-syntax": "use defmacro",
	"define-macro":  "use defmacro",
	"progn":         "use begin",
	"setq":          "use set!",
	"fold":          "use fold-left or fold-right",
	"foldl":         "use fold-left",
	"foldr":         "use fold-right",
	"memv":          "use memq",
	"assv":          "use assq",
	"letrec*":       "use letrec",
	"require":       "use load",
	"import":        "use load",
	"print":         "use display",
}
