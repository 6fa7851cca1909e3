package symp

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/modeltest"
	"github.com/symls/symls/internal/syntax"
)

func build(texts map[string]string) *Program {
	files := modeltest.New(Parse, texts)
	return Build(files.Tree("main.symp"), files)
}

func TestNames(t *testing.T) {
	const library = "(SYMP (FUNCTION apply (PARAMS f x) (RESULT (CALL f x))))"
	for name, test := range map[string]struct{ text, want string }{
		"dotted and passed": {`(SYMP (ALIAS a (SYMP (ALIAS b (FILE lib.symp))))
			(FUNCTION id (PARAMS v) (RESULT (id v)))
			(CONSTANT c (CALL 'a.b.apply' id id))
			(CONSTANT d (CALL a.b.half-typed)))`,
			"a:D1 R3 R4; b:D1 R3 R4; apply:D1 C3; f:D1 R1; x:D1 R1; id:D2 R3; v:D2 R2; c:D3; d:D4"},
		"imported twice": {"(SYMP (ALIAS a (FILE lib.symp)) (ALIAS b (FILE lib.symp))\n" +
			"(CONSTANT c ((CALL a.apply) (CALL b.apply))))",
			"a:D1 R2; apply:D1 C2 C2; f:D1 R1; x:D1 R1; b:D1 R2; c:D2"},
		"in a table": {"(SYMP (CONSTANT k 1)\n(CONSTANT table (k))\n(CONSTANT c (CALL (HEAD (CALL table)))))",
			"k:D1 R2; table:D2 C3; c:D3"},
		"half-typed": {"(SYMP\n  (FUNCTION f (PARAMS x)\n    (RESULT (CALL g x\n  (FUNCTION g (PARAMS y",
			"f:D2; x:D2 R3; g:D4 C3; y:D4"},
		"a parameter": {"(SYMP (FUNCTION f (PARAMS f)\n(RESULT (CALL f \"f\"))))", "f:D1; f:D1 R2"},
	} {
		var got []string
		for _, symbol := range build(map[string]string{"main.symp": test.text, "lib.symp": library}).Names().Symbols {
			var places []string
			for _, occurrence := range symbol.Occurrences {
				if occurrence.Location.Text() != symbol.Name {
					t.Errorf("%s: %s occurs as %s", name, symbol.Name, occurrence.Location.Text())
				}
				role := map[model.Role]string{model.Definition: "D", model.Read: "R", model.Call: "C"}[occurrence.Role]
				places = append(places, fmt.Sprint(role, occurrence.Location.Line()))
			}
			got = append(got, symbol.Name+":"+strings.Join(places, " "))
		}
		if diff := cmp.Diff(test.want, strings.Join(got, "; ")); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestImportsAreBounded(t *testing.T) {
	doubling := map[string]string{"main.symp": "(SYMP (ALIAS a (FILE 0)))", "40": "(SYMP (CONSTANT c 1))"}
	for i := range 40 {
		doubling[fmt.Sprint(i)] = fmt.Sprintf("(SYMP (ALIAS a (FILE %d)) (ALIAS b (FILE %[1]d)))", i+1)
	}
	deep := map[string]string{
		"main.symp": strings.Repeat("(SYMP (ALIAS a ", 999) + "(SYMP (CONSTANT c 1))" + strings.Repeat("))", 999),
	}
	for _, texts := range []map[string]string{doubling, deep} {
		if problems := build(texts).Errors(); len(problems) != 1 || problems[0].Code != syntax.CodeLimit {
			t.Errorf("got %d errors, want one of a limit", len(problems))
		}
	}
}
