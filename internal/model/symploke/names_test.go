package symploke

import (
	"fmt"
	"strings"
	"testing"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
)

func build(text string) *Program { return Build(Parse(source.NewFile("/a.symploke", text)), nil, nil) }

// Each name is followed by the number of its symbol and the letter of its role.
func TestNames(t *testing.T) {
	for _, want := range []string{
		"(define (f:0d x:1d) (let ((x:2d x:1r)) (set! x:2w (f:0c x:2r)) 'x))",
		"(let* ((a:0d 1) (a:1d a:0r)) `(a ,a:1r))",
		"(let loop:0d ((loop:1d 1) (n:2d loop)) (loop:1c n:2r))",
		"(lambda (a:0d . b:1d) (define (g:2d) (h:3c)) (define (h:3d) (g:2c a:0r b:1r)))",
		"(define (car:0d) 1) (defmacro m:1d (e:2d) `(car:0r ,e:2r e)) (lambda (v:3d) (m:1c (car:0c v:3r 'v) (let " +
			"((v:4d 1)) v:4r)))",
		"(define (f:0d n:1d)\n  (if (< n:1r 1) (f:0c n:1r\n(define g:2d f:0r)",
		"(define (f:0d n:1d) (let ((m:2d)) (if m:2r n:1r n:1r n:1r)))",
	} {
		text := want
		for i := range 5 {
			for _, role := range "rwcd" {
				text = strings.ReplaceAll(text, fmt.Sprintf(":%d%c", i, role), "")
			}
		}
		program := build(text)
		var edits []source.Edit
		for i, symbol := range program.Names().Symbols {
			for _, o := range symbol.Occurrences {
				edits = append(edits, o.Location.InsertAfter(fmt.Sprintf(":%d%c", i, "rwcd"[o.Role])))
				if scope := symbol.Scope; scope.File != nil && o.Role != model.Definition &&
					!scope.Covers(o.Location.Span) {
					t.Errorf("in %s, %s is used outside its scope", text, symbol.Name)
				}
			}
		}
		if got, err := program.Tree.File.Apply(edits); got != want {
			t.Errorf("got  %s (%v)\nwant %s", got, err, want)
		}
	}
}

func TestRowAt(t *testing.T) {
	program := build("(defconst k 1.5) (define (f a . b) (display a)) (define v 1) (set! v 2) (defmacro m () nowhere)")
	for name, want := range map[string]string{
		"k ":      "float data immutable,const-binding -",
		"f a":     "function function immutable,variadic 1.. (0xFFFF0001)",
		"a)":      "- data - -",
		"display": "function function immutable,primitive,pinned,external 1 (0x00010001)",
		"v 2":     "- data - -",
		"set!":    "special-form special-form immutable,primitive,pinned,const-binding 2 (0x00020002)",
		"m ()":    "macro macro immutable 0 (0x00000000)",
		"nowhere": "",
	} {
		var cells []string
		if row, ok := program.RowAt(program.Tree.NodeAt(strings.Index(program.Tree.File.Text, name))); ok {
			for _, field := range row.Fields()[1:] {
				cells = append(cells, field[1])
			}
		}
		if got := strings.Join(cells, " "); got != want {
			t.Errorf("the row at %q is %q, not %q", name, got, want)
		}
	}
}
