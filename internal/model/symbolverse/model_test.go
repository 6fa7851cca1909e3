package symbolverse_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/modeltest"
	"github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/syntax"
)

func build(texts map[string]string) *symbolverse.Program {
	files := modeltest.New(symbolverse.Parse, texts)
	return symbolverse.Build(files.Tree("main.sv"), files)
}

func TestSight(t *testing.T) {
	program := build(map[string]string{"main.sv": `(REWRITE
		(RULE (READ (EXP outer)) (WRITE (EXP a)))
		(REWRITE
			(RULE (READ (EXP private)) (WRITE (EXP a)))
			(RULE (READ (EXP \public)) (WRITE (EXP a)))
			(RULE (VAR X) (READ (EXP (\half X))) (WRITE (EXP a)))
			(REWRITE (RULE (READ (EXP \family)) (WRITE (EXP a))))
			(REWRITE (RULE (READ (EXP own)) (WRITE (EXP a)))))
		(REWRITE (RULE (READ (EXP cousin)) (WRITE (EXP a)))))`})
	var got []string
	for _, scope := range program.Scopes {
		var seen []string
		for _, rule := range program.Rules {
			if scope.Sees(rule) {
				seen = append(seen, rule.Read.Lead().Node.Text())
			}
		}
		got = append(got, strings.Join(seen, " "))
	}
	want := []string{
		"outer private public half family own cousin",
		"outer private public half family own",
		"outer private public half family",
		"outer private public half family own",
		"outer public cousin",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestNames(t *testing.T) {
	const library = `(REWRITE (RULE (READ (EXP \k)) (WRITE (EXP j))))`
	roles := map[model.Role]string{
		model.Read:       "read",
		model.Write:      "write",
		model.Call:       "call",
		model.Definition: "def",
	}
	for name, test := range map[string]struct{ text, want string }{
		"levels": {
			`(REWRITE (RULE (VAR X) (READ (EXP (\f \X t))) (WRITE (EXP (f X t)))) (REWRITE (RULE (READ (EXP (\f ` +
				`\t))) (WRITE (EXP (HEADL \\f))))))`,
			"X@0: def write read; f@0: def call; t@1: def write def; f@1: call def",
		},
		"siblings": {
			`(REWRITE (REWRITE (RULE (READ (EXP \a)) (WRITE (EXP w)))) (REWRITE (RULE (READ (EXP w)) (WRITE ` +
				`(EXP \a)))))`,
			"a@1: def call; w@2: write; w@2: def",
		},
		"pushed inwards": {
			`(REWRITE (REWRITE (RULE (READ (EXP w)) (WRITE (EXP ())))) (RULE (READ (EXP ())) (WRITE (EXP w\))) ` +
				`(REWRITE (RULE (READ (EXP w)) (WRITE (EXP ())))))`,
			"w@2: def call def",
		},
		"fetched twice": {
			`(REWRITE (FETCH lib.sv) (RULE (READ (EXP ())) (WRITE (EXP k))) (REWRITE (FETCH lib.sv) (RULE (READ (EXP ` +
				`())) (WRITE (EXP k)))))`,
			"k@1: def call call; j@2: write",
		},
		"half typed": {
			"(REWRITE\n  (RULE (VAR X) (READ (f X)) (WRITE (EXP (g X) X)))\n  (RULE (VAR Y) (READ (EXP (g Y\n)",
			"X@0: def write read read; Y@0: def write; f@1: def; g@1: call def",
		},
	} {
		var got []string
		for _, symbol := range build(map[string]string{"main.sv": test.text, "lib.sv": library}).Names().Symbols {
			line := fmt.Sprintf("%s@%d:", symbol.Name, symbol.Level)
			for _, occurrence := range symbol.Occurrences {
				line += " " + roles[occurrence.Role]
			}
			if len(symbol.Occurrences) > 0 {
				got = append(got, line)
			}
		}
		if got := strings.Join(got, "; "); got != test.want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, test.want)
		}
	}
}

func TestFetchesThatDoubleReachALimit(t *testing.T) {
	padding := strings.Repeat("/a comment/ ", 100)
	texts := map[string]string{"main.sv": "(FETCH 0.sv)", "60.sv": `(REWRITE (RULE (READ (EXP a)) (WRITE (EXP b))))`}
	for i := range 60 {
		texts[fmt.Sprint(i, ".sv")] = fmt.Sprintf("(REWRITE %s (FETCH %d.sv) (FETCH %[2]d.sv))", padding, i+1)
	}
	program := build(texts)
	if problems := program.Errors(); len(problems) != 1 || problems[0].Code != syntax.CodeLimit {
		t.Errorf("got %v", problems)
	}
	if places := program.Places(); len(places) != 1 {
		t.Errorf("one rule has %d places", len(places))
	}
}

func TestAProgramWithoutErrorsIsValid(t *testing.T) {
	const text = `(REWRITE (RULE (VAR X y) (READ (EXP (\f \X "y"))) (WRITE (EXP (g\ X)))) (REWRITE (FETCH main.sv)))`
	for start := range len(text) {
		for end := start; end <= len(text); end++ {
			program := build(
				map[string]string{
					"main.sv": strings.Replace(text[:start]+text[end:], "main", "lib", 1),
					"lib.sv":  text[:71] + ")",
				},
			)
			program.Names()
			invalid := slices.ContainsFunc(program.Rules, func(rule *symbolverse.Rule) bool {
				return !rule.Valid || rule.Read == nil || rule.Write == nil
			})
			if invalid && len(program.Errors()) == 0 {
				t.Errorf("no error in %s", program.Tree.File.Text)
			}
		}
	}
}
