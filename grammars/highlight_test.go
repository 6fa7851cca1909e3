//go:build cgo

package grammars

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

func TestHighlight(t *testing.T) {
	tests := []struct {
		language   syntax.Language
		text, want string
	}{
		{
			syntax.Symbolverse, `(RULE (VAR X) (READ (EXP (\f X\ RULE))) (WRITE (EXP (\HEADA NIL "s")))) /c/ X`,
			`RULE:keyword VAR:keyword X:variable.parameter READ:keyword EXP:keyword \:operator f:function.call ` +
				`X:variable.parameter \:operator WRITE:keyword EXP:keyword \:operator HEADA:function.builtin ` +
				`NIL:constant.builtin "s":string /c/:comment`,
		},
		{
			syntax.Symbolprose, `(EDGE (SOURCE begin) (MID (TEST n m) (HOLD n <Params>)) (TARGET n))`,
			`EDGE:keyword SOURCE:keyword begin:constant.builtin MID:keyword TEST:keyword.conditional n:variable ` +
				`HOLD:keyword n:variable <Params>:variable.builtin TARGET:keyword n:label`,
		},
		{
			syntax.Symbolprose, `(INSTR (ASGN RESULT (RUN stdlib ("add" "1")))) // a/b`,
			`INSTR:keyword ASGN:keyword RESULT:variable.builtin RUN:function.builtin stdlib:module.builtin ` +
				`"add":function.builtin "1":string // a/b:comment`,
		},
		{
			syntax.Symp,
			`(SYMP (FUNCTION f (PARAMS x) (RESULT (IF x g y))) (FUNCTION g (PARAMS y) (RESULT (CALL y x))))`,
			`SYMP:keyword FUNCTION:keyword.function f:function PARAMS:keyword x:variable.parameter RESULT:keyword ` +
				`IF:keyword.conditional x:variable.parameter g:function FUNCTION:keyword.function g:function ` +
				`PARAMS:keyword ` +
				`y:variable.parameter RESULT:keyword CALL:function.builtin y:variable.parameter`,
		},
		{
			syntax.Symploke,
			`(define (f list) (car list '(if list))) (list f 1.5)`,
			`define:keyword f:function list:variable.parameter car:function.builtin list:variable.parameter ` +
				`':operator ` +
				`if:string.special.symbol list:string.special.symbol list:function.builtin f:function 1.5:number.float`,
		},
		{
			syntax.Symlah, "hit<MATCH 'a' '/a/'>\n<callif go done>\n<output v[1 to n] hit>",
			`hit:label MATCH:keyword 'a':string '/a/':string.regexp callif:keyword go:variable done:label ` +
				`output:keyword v:variable 1:number to:keyword.operator n:variable hit:label`,
		},
		{syntax.Symp, `(SYMP (CONSTANT c "open`, `SYMP:keyword CONSTANT:keyword "open:string`},
	}
	for _, test := range tests {
		captures, err := Highlight(t.Context(), source.NewFile("", test.text), test.language)
		if err != nil {
			t.Fatal(err)
		}
		var words []string
		for _, capture := range captures {
			if !strings.HasPrefix(capture.Name, "punctuation") {
				words = append(words, fmt.Sprintf("%s:%s", test.text[capture.Start:capture.End], capture.Name))
			}
		}
		if got := strings.Join(words, " "); got != test.want {
			t.Errorf("%s\n got %s\nwant %s", test.text, got, test.want)
		}
	}
}

// NewQuery takes only the predicates that every Neovim has too.
func TestEditorsQueriesCompile(t *testing.T) {
	for language := range parsers {
		for _, name := range []string{"highlights", "folds", "indents", "locals", "textobjects"} {
			path := fmt.Sprintf("%s/queries/%s.scm", language, name)
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			if _, err := NewQuery(language, string(text)); err != nil {
				t.Errorf("%s: %v", path, err)
			}
		}
	}
}
