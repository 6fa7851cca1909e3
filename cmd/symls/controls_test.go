package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// A program from a stranger must not be able to send commands to the terminal, or to reorder what is printed.
func TestControlCharactersAreEscaped(t *testing.T) {
	const controls = "\x1b\a\u009b\u202e"
	withControls := strings.NewReplacer("§", controls).Replace
	for extension, test := range map[string]struct{ program, input string }{
		"symp": {"// input: `(CALL f§ a§)` output: `z§`\n(SYMP (FUNCTION f§ (PARAMS x§ u§) (RESULT (p§ x§))))",
			"(CALL f§ a§ b)"},
		"sv": {"/input: `(f§ a)` output: `b§`/\n(REWRITE (RULE (VAR X§) (READ (EXP (\\f§ \\X§))) (WRITE (EXP \\g§))))",
			"(f§ a)"},
		"spr": {"/input: `a§` output: `b§`/\n(GRAPH (EDGE (SOURCE begin) (MID (HOLD <Result> <Params>)) (TARGET n§)))",
			"a§"},
		"symploke": {"; input: `(f§ 'a§)` output: `b§`\n(define (f§ x§) (error \"e§\" x§ unbound§))", "(f§ 'a§)"},
		"symlah":   {"// input: `a=1§` output: `r=2§`\nr<add a '1'>\n<output r>", "a=1§"},
	} {
		folder, name, input := t.TempDir(), "p\u202e."+extension, withControls(test.input)
		if err := os.WriteFile(filepath.Join(folder, name), []byte(withControls(test.program)), 0o666); err != nil {
			t.Fatal(err)
		}
		for _, args := range [][]string{
			{"check", name}, {"check", "--format=json", name}, {"check", "--format=sarif", name},
			{"check", "no" + name}, {"test", "--cover", name}, {"run", "--trace", name, input}, {"why", name, input},
			{"fmt", "--check", name}, {"graph", name}, {"highlight", name}, {"tokens", name}, {"explain", controls},
		} {
			command := exec.CommandContext(t.Context(), "symls", args...)
			command.Dir = folder
			printed, err := command.CombinedOutput()
			if command.ProcessState == nil {
				t.Fatal(err)
			}
			if strings.ContainsAny(string(printed), controls) {
				t.Errorf("%q printed %q", args, printed)
			}
		}
	}
}
