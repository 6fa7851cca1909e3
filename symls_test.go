package symls_test

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/symls/symls"
)

func TestRunSaysWhereTheErrorIs(t *testing.T) {
	for _, c := range []struct{ language, text, input, want string }{
		{"symploke", "(define (f x)\n  (car x))", "(f 1)", "<program>:2:3: "},
		{"symploke", "(define (f x)", "(f 1)", "<program>:1:1: "},
		{"symp", "(SYMP (CONSTANT a b))", "(CALL a", "<input>:1:1: "},
		{"symp", "(SYMP (CONSTANT a b))", "", "<input>:1:1: "},
	} {
		program := symls.Program{Language: c.language, Text: []byte(c.text)}
		_, err := symls.Run(t.Context(), program, c.input, symls.Limits{})
		problem, ok := errors.AsType[*symls.Error](err)
		if !ok || problem.Limit || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("%q on %q: got %v, want an *Error at %s", c.text, c.input, err, c.want)
		}
	}
}

func TestWhatCannotBeReadIsNoErrorOfTheProgram(t *testing.T) {
	if _, err := symls.Check(t.Context(), symls.Program{Path: "absent.symp"}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gives %v", err)
	}
	for _, program := range []symls.Program{{Path: "LICENSE"}, {Text: []byte("(a)"), Language: "lisp"}} {
		if _, err := symls.Format(program); err == nil || !strings.Contains(err.Error(), "set Language") {
			t.Errorf("%+v gives %v", program, err)
		}
	}
}

func TestLimitsOverrideTheSettings(t *testing.T) {
	folder := t.TempDir()
	settings := []byte("[limits]\nmax-steps = 10\n")
	if err := os.WriteFile(filepath.Join(folder, "symls.toml"), settings, 0o666); err != nil {
		t.Fatal(err)
	}
	program := symls.Program{
		Path: filepath.Join(folder, "down.symploke"),
		Text: []byte("(define (down n) (if (= n 0) 'done (down (- n 1))))"),
	}
	for steps, want := range map[int64]string{0: "", 20: "", 10_000: "done", -1: "done"} {
		result, err := symls.Run(t.Context(), program, "(down 100)", symls.Limits{Steps: steps})
		if result.Output != want {
			t.Errorf("with Steps %d: got %q and %v, want %q", steps, result.Output, err, want)
		}
	}
}

func TestRunEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	program := symls.Program{Language: "symploke", Text: []byte("(define (spin) (spin))")}
	if _, err := symls.Run(ctx, program, "(spin)", symls.Limits{Steps: -1}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestFormatKeepsTheEncoding(t *testing.T) {
	text, err := symls.Format(symls.Program{Language: "symploke", Text: []byte("(caf\xe9   au\r\n lait)\r\n")})
	if want := "(caf\xe9 au\r\n      lait)\r\n"; string(text) != want {
		t.Errorf("got %q and %v, want %q", text, err, want)
	}
}
