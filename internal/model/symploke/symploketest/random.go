// Package symploketest makes random Symploke programs for property tests.
package symploketest

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Program returns a program that is valid in its names, arities and types, and that ends. It makes garbage, changes old
// objects to hold young ones, and uses closures, macros and eval.
func Program(random *rand.Rand) string {
	g := &generator{random: random}
	var text strings.Builder
	text.WriteString(prelude)
	for i := range 3 {
		g.variables = map[byte][]string{'I': {"n"}, 'L': {"items"}}
		fmt.Fprintf(&text, "(define (f%d n items) %s)\n", i, g.expr('L', 3))
		g.functions++
	}
	g.variables = map[byte][]string{}
	fmt.Fprintf(&text, "(list %s %s %s shelf kept)\n", g.expr('L', 4), g.expr('I', 4), g.expr('A', 3))
	return text.String()
}

const prelude = `(define shelf (make-vector 4 '(0)))
(define kept (list 1 2))
(define (upto n tail) (if (< n 1) tail (upto (- n 1) (cons n tail))))
(define (few items) (if (> (length items) 40) (list (length items)) items))
(define (rest-of _first . others) others)
(defmacro both (a b) (let ((v (gensym))) ` + "`(let ((,v ,a)) (few (append ,v ,b)))))\n"

// shapes has the expressions of each type: Int, List of ints, Bool, String and Any. {T} stands for a part of type T.
// {=T} is a new variable, which is in scope from | up to any $, and {!T} is one that is in scope already.
var shapes = map[byte][]string{
	'I': {
		"(+ {I} {I})",
		"(- {I} 1)",
		"(mod (* (mod {I} 99) 3) 50)",
		"(length {L})",
		"(car (cons {I} {A}))",
		"(apply max 0 {L})",
		"(string-length {S})",
		"(if {B} {I} {I})",
		"(let (({=I} {I})) | {A} {I})",
		"(eval (list '+ 1 {I}))",
		"(let (({=I} {I})) | ((lambda () (set! {!I} {I}))) {I})",
		"(quotient (+ 4611686018427387904 {I}) 4611686018427387000)",
		"(vector-length (make-vector (* 100 (mod {I} 9)) {A}))",
		"(cond ({B} {I}) ((and {B} {I})) (else {I}))",
	},
	'L': {
		"(cons {I} {L})",
		"(upto (mod {I} 30) '())",
		"(few (append {L} {L}))",
		"(reverse {L})",
		"(both {L} {L})",
		"(if {B} {L} {L})",
		"(map (lambda ({=I}) | {I} $) (few {L}))",
		"(filter (lambda ({=I}) | {B} $) (few {L}))",
		"(rest-of {A} {I} {I})",
		"`(1 ,{I} ,@{L} 2)",
		"(vector-ref shelf (mod {I} 4))",
		"(begin (vector-set! shelf (mod {I} 4) (few {L})) {L})",
		"(begin (set-cdr! kept (few {L})) {L})",
		"(let* (({=L} {L})) | (set! {!L} {L}) {L})",
		"({F} {I} {L})",
		"(let () (define (inner) {L}) {A} (inner))",
		"(let loop ((i 3) (sofar {L})) (if (= i 0) sofar (loop (- i 1) (cons {I} sofar))))",
	},
	'B': {
		"(< {I} {I})",
		"(equal? {A} {A})",
		"(null? {L})",
		"(not {B})",
		"(or {B} {B})",
		"(eq? {I} {I})",
		"(pair? {A})",
		"(>= {I} 2.5)",
	},
	'S': {
		"(string-append {S} {S})",
		"(number->string {I})",
		"(symbol->string (type-of {A}))",
		`(substring (string-append "é" {S}) 1)`,
	},
	'A': {
		"{I}",
		"{L}",
		"{S}",
		"(vector {A} {A})",
		"(cons {A} {A})",
		"(* 0.5 {I})",
		"(set-car! kept {S})",
		"(display {I})",
		"(gc)",
	},
}

var (
	leaves = map[byte][]string{
		'I': {"0", "7", "-3", "26"},
		'L': {"'()", "'(4 5 6)"},
		'B': {"#t", "#f"},
		'S': {`"ab"`, `""`},
		'A': {"'x", "1.5"},
	}
	holes = regexp.MustCompile(`\{[=!]?.\}| [|$]`)
)

type generator struct {
	random           *rand.Rand
	variables        map[byte][]string
	functions, names int
}

func (g *generator) pick(choices []string) string { return choices[g.random.IntN(len(choices))] }

func (g *generator) expr(t byte, depth int) string {
	if depth == 0 {
		return g.pick(slices.Concat(leaves[t], g.variables[t], g.variables[t]))
	}
	var name string
	var nameType byte
	ints, lists := g.variables['I'], g.variables['L']
	defer func() { g.variables['I'], g.variables['L'] = ints, lists }()
	return holes.ReplaceAllStringFunc(g.pick(shapes[t]), func(hole string) string {
		switch hole[1] {
		case '=':
			g.names++
			name, nameType = "v"+strconv.Itoa(g.names), hole[2]
			return name
		case '|':
			g.variables[nameType] = append(slices.Clip(g.variables[nameType]), name)
			return ""
		case '$':
			g.variables['I'], g.variables['L'] = ints, lists
			return ""
		case '!':
			return g.pick(g.variables[hole[2]])
		case 'F':
			if g.functions == 0 {
				return "cons"
			}
			return "f" + strconv.Itoa(g.random.IntN(g.functions))
		}
		return g.expr(hole[1], depth-1)
	})
}
