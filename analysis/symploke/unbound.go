package symploke

import (
	"slices"
	"unicode/utf8"

	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
)

// maxHints bounds the searches for a near name, each of which reads all the names in sight.
const maxHints = 50

// foreign says what stands here for a name that other Lisps have.
var foreign = map[string]string{
	"true": "write #t", "false": "write #f", "t": "true is written #t", "else": "it is a keyword only as the last test of a cond",
	"defun": "write (define (name parameter…) body…)", "define-syntax": "use defmacro", "define-macro": "use defmacro",
	"letrec": "use define inside a body", "when": "use if, with begin", "unless": "use if, with not", "case": "use cond",
	"do": "use a named let", "progn": "use begin", "setq": "use set!", "modulo": "use mod", "remainder": "use mod",
	"procedure?": "use function?", "eqv?": "use eq?", "print": "use display", "for-each": "use map",
	"cadr": "write (car (cdr x))", "cddr": "write (cdr (cdr x))", "caddr": "write (car (cdr (cdr x)))", "string=?": "use equal?",
}

func (c *checker) reference(e *lang.Expr) {
	if !isUnbound(e) || c.mayBeDefined(e.Binding.Name) {
		return
	}
	name, at := e.Binding.Name, e.Form.Location()
	if advice := foreign[name]; advice != "" && c.nearLocal(name) == nil {
		c.report(source.Diagnose(codeUnboundSymbol, at, "%s is unbound; %s", name, advice))
	} else if near := c.nearName(name); near != "" {
		c.report(source.Diagnose(codeUnboundSymbol, at, "%s is unbound; did you mean %s?", name, near).WithFix("Change to "+near, at.Replace(near)))
	} else {
		c.report(source.Diagnose(codeUnboundSymbol, at, "%s is unbound; define it, or quote it if it is meant as data", name))
	}
}

func (c *checker) nearName(name string) string {
	if local := c.nearLocal(name); local != nil {
		c.excuse(local)
		return local.Name
	}
	near, known := c.hints[name]
	if !known && len(c.hints) < maxHints {
		near = spelling.Nearest(name, c.program.GlobalNames())
		c.hints[name] = near
	}
	return near
}

// nearLocal returns the local that a name is likely a slip for, or nil. A name too short to judge by its spelling is
// taken for a short one that is never used.
func (c *checker) nearLocal(name string) *lang.Binding {
	if len(c.found) > maxHints {
		return nil
	}
	var locals []*lang.Binding
	var names []string
	for _, scope := range slices.Backward(c.scopes) {
		for _, b := range slices.Concat(scope.Bindings, scope.Definitions) {
			locals, names = append(locals, b), append(names, b.Name)
		}
	}
	if i := slices.Index(names, spelling.Nearest(name, slices.Values(names))); i >= 0 {
		return locals[i]
	}
	for _, b := range locals {
		if !b.Used && b.Name != name && b.Name[0] != '_' && max(utf8.RuneCountInString(name), utf8.RuneCountInString(b.Name)) <= 2 {
			return b
		}
	}
	return nil
}
