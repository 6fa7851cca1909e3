package symploke

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/symls/symls/engines"
	lang "github.com/symls/symls/internal/model/symploke"
)

// callShapes are the calls to compare. Each word in capitals stands for a random choice from that entry of fillers.
// Only bools are tested for truth, since () is true in Scheme.
var callShapes = []string{
	"(when BOOL ANY ANY)", "(unless BOOL ANY ANY)",
	"(case ATOM ((a 1 2.0) 'first) ((b 0 #t ()) ANY) (else 'none))", "(case ATOM ((a b 1) ANY))",
	"(do ((i 0 (+ i 1)) (all '() (cons i all)) (kept ANY)) ((>= i INDEX) kept (list kept all)) (write i))",
	"(do ((i 0 (+ i 1)) (fs '() (cons (lambda () i) fs))) ((>= i INDEX) (map (lambda (f) (f)) fs)))",
	"(letrec ((e (lambda (n) (if (<= n 0) 'even (o (- n 1))))) (o (lambda (n) (if (<= n 0) 'odd (e (- n 1)))))) " +
		"(e INDEX))",
	"(list-ref LIST COUNT)", "(list-tail LIST COUNT)", "(last-pair LIST)", "(last-pair '(ATOMS . 1))", "(list? ANY)",
	"(member ANY LIST)", "(memq SYMBOL LIST)", "(assoc ANY PAIRS)", "(assq SYMBOL PAIRS)",
	"(for-each write LIST)", "(for-each (lambda (a b) (write (cons a b))) THREE THREE)",
	"(fold-left list ANY LIST)", "(fold-left list ANY THREE THREE)", "(fold-right list ANY LIST)",
	"(fold-right list ANY THREE THREE)", "(reduce list ANY LIST)", "(reduce - 0 '(INTS))",
	"(sort '(INTS INTS INTS) <)", "(sort (list->vector '(INTS INTS)) >)", "(sort (list STRING STRING STRING) string<?)",
	"(sort (map cons (list INDEX INDEX INDEX INDEX INDEX) (iota 5)) (lambda (a b) (< (car a) (car b))))",
	"(iota COUNT)", "(iota COUNT NUMBER)", "(iota COUNT INT INT)", "(iota COUNT FLOAT FLOAT)",
	"(list->vector LIST)", "(vector->list (vector ANY ANY))",
	"(zero? NUMBER)", "(positive? NUMBER)", "(negative? NUMBER)", "(even? NUMBER)", "(odd? NUMBER)", "(integer? ANY)",
	"(zero? ANY)", "(remainder NUMBER NUMBER)", "(modulo NUMBER NUMBER)", "(quotient INT INT)",
	"(gcd)", "(gcd INT)", "(gcd NUMBER NUMBER)", "(gcd INT INT INT)",
	"(expt INT COUNT)", "(expt FLOAT 3)", "(expt 2 INDEX)", "(expt -1 INT)",
	"(sqrt (abs NUMBER))", "(sqrt (expt INT 2))",
	"(floor NUMBER)", "(ceiling NUMBER)", "(exact->inexact NUMBER)", "(inexact->exact (round NUMBER))",
	"(round (+ 1 NUMBER))", // This avoids -0.5, which Guile rounds to 0.0 and IEEE 754 to -0.0.
	"(string=? STRING STRING)", "(string<? STRING STRING)", "(string<? STRING STRING STRING)",
	"(string->number NUMERAL)", "(string->number STRING 16)", `(string->number "101" (+ 2 COUNT))`,
	"(eqv? ATOM ATOM)", "(procedure? ANY)", "(procedure? car)", "(boolean? ANY)", "(vector? ANY)", "(write ANY)",
}

var fillers = map[string][]string{
	"BOOL":   {"#t", "#f"},
	"COUNT":  {"0", "1", "2", "3", "5"},
	"INDEX":  {"-2", "-1", "COUNT", "COUNT"},
	"INT":    {"INDEX", "-7", "12", "-18", "49", "100", "-360", "1001"},
	"FLOAT":  {"0.0", "0.5", "-0.5", "1.5", "2.0", "2.5", "-2.5", "-6.0", "9.0", "12.25"},
	"NUMBER": {"INT", "FLOAT"},
	"SYMBOL": {"'a", "'b", "'c"},
	"STRING": {`""`, `"a"`, `"ab"`, `"b"`, `"B"`, `"fe"`, `"é"`, `"a \"b\""`},
	"NUMERAL": {
		"STRING", `"INT"`, `"FLOAT"`, `"+5"`, `".5"`, `"5."`, `"1e3"`,
		`"-"`, `"."`, `"1e"`, `" 1"`, `"1_0"`, `"0x1"`, `"inf"`,
	},
	"ATOM":  {"NUMBER", "SYMBOL", "BOOL", "'()"},
	"ANY":   {"ATOM", "ATOM", "STRING", "LIST", "(vector INT)", "'(a . 1)"},
	"ATOMS": {"a", "b 1", "c 2.0 a", `"a" (a) 0 b`},
	"INTS":  {"", "INT", "INT INT INT"},
	"LIST":  {"'()", "'(ATOMS)", "'(ATOMS ATOMS)", "'(INTS)"},
	"THREE": {"(list ATOM ATOM ATOM)"},
	"PAIRS": {"'()", "'((ATOMS) (ATOMS) (ATOMS))", "(list (cons ANY 1) (cons ANY 2) (cons ATOM 3))"},
	"TREE":  {"(cons TWIG TWIG)"},
	"TWIG":  {"(cons (cons (cons INT INT) (cons INT INT)) (cons (cons INT INT) LIST))"},
}

var fillerName = regexp.MustCompile(`[A-Z]{3,}`)

func fill(random *rand.Rand, shape string) string {
	return fillerName.ReplaceAllStringFunc(shape, func(name string) string {
		return fill(random, fillers[name][random.IntN(len(fillers[name]))])
	})
}

// guilePrelude prints a line for each call. It shows a fraction as a float and an unspecified value as (), which is
// what Symploke has in their place.
const guilePrelude = `
(use-modules (srfi srfi-1) ((rnrs lists) #:select (fold-left)))
(set-port-encoding! (current-output-port) "UTF-8")
(define (as-in-symploke value)
  (cond ((unspecified? value) '())
        ((and (number? value) (not (integer? value))) (exact->inexact value))
        (else value)))
(define (try call)
  (catch #t (lambda () (write (as-in-symploke (primitive-eval call)))) (lambda _ (display "error")))
  (newline))
`

func TestLibraryAgreesWithGuile(t *testing.T) {
	guile, err := exec.LookPath("guile-3.0")
	if err != nil && os.Getenv("CI") == "" {
		t.Skip("guile-3.0 is not installed")
	}
	calls := randomCalls(t)
	script := guilePrelude + "(try '" + strings.Join(calls, ")\n(try '") + ")\n"
	path := filepath.Join(t.TempDir(), "calls.scm")
	if err := os.WriteFile(path, []byte(script), 0o666); err != nil {
		t.Fatal(err)
	}
	output, err := exec.CommandContext(t.Context(), guile, "--no-auto-compile", "-s", path).Output()
	answers := strings.Split(strings.TrimSuffix(string(output), "\n"), "\n")
	if err != nil || len(answers) != len(calls) {
		t.Fatalf("Guile answers %d of %d calls (%v)", len(answers), len(calls), err)
	}
	session := compile(t, "").NewSession()
	for i, call := range calls {
		result, err := session.Run(t.Context(), input("(write "+call+")"), engines.Options{})
		got := strings.TrimSuffix(result.Output, "\n")
		if err != nil {
			got = "error"
		}
		if got != answers[i] {
			t.Errorf("%s gives %s (%v), but in Guile %s", call, got, err, answers[i])
		}
	}
}

// randomCalls returns some calls of each shape, and fails if that leaves out a name of the library.
func randomCalls(t *testing.T) (calls []string) {
	shapes := append([]string{}, callShapes...)
	isAccessor := regexp.MustCompile(`^c[ad]+r$`).MatchString
	for _, builtin := range lang.Builtins {
		switch name := builtin.Name; {
		case !builtin.InLibrary || name == "load":
		case isAccessor(name):
			shapes = append(shapes, fmt.Sprintf("(%s TREE)", name))
		case !strings.Contains(strings.Join(callShapes, ""), "("+name+" "):
			t.Errorf("no call shape has %s", name)
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	for _, shape := range shapes {
		for range 60 {
			calls = append(calls, fill(random, shape))
		}
	}
	return calls
}
