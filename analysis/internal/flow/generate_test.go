package flow_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A generator writes random programs. The atoms of their inputs are i and j, which no program has.
type generator struct{ *rand.Rand }

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

// expand fills in a random form, in which each ? is another form or a leaf.
func (g generator) expand(depth int, forms, leaves []string) string {
	if depth == 0 {
		return g.pick(leaves...)
	}
	text := ""
	for i, part := range strings.Split(g.pick(forms...), "?") {
		if i > 0 {
			text += g.expand(g.IntN(depth), forms, leaves)
		}
		text += part
	}
	return text
}

func (g generator) term() string {
	return g.expand(2, []string{"?", "(? ?)", "(?)"}, []string{"i", "j", "()"})
}

// symbolverse carries terms into an inner scope and back, and calls functions by a variable.
func (g generator) symbolverse() (program, input string) {
	data := []string{"?", "(s ?)", "(p ? ?)"}
	calls := append([]string{"(f ? ?)", "(g ? ?)", "(if ? ? ?)", "(inner ?)", "(apply g ?)"}, data...)
	calls = append(calls, "(CONSL ? (s ?))", "(HEADL (? ?))", "(TAILL (? ? ?))", "(PREPENDL ? ?)", "(CONSA a b)")
	rule := func(read, write string) string {
		return fmt.Sprintf("(RULE (VAR X Y Z) (READ (EXP %s)) (WRITE (EXP %s)))\n", read, write)
	}
	body := func(forms []string, leaves ...string) string { return g.expand(3, forms, append(leaves, "a", "b")) }
	input = "(go " + g.term() + ")"
	program = "/ input: `" + input + "` /\n(REWRITE\n" + rule(`(\go \X)`,
		"(f "+body(calls, "X")+" "+body(calls, "X")+")")
	for _, name := range []string{"f", "g"} {
		for range g.IntN(3) {
			read := g.pick("(s X) Y", "(p X Y) Z", "a (X Y)", "X (p Y X)", "(X Y) b")
			program += rule("("+name+" "+read+")", body(calls, "X", "Y"))
		}
		program += rule("("+name+" X Y)", body(calls, "X", "Y"))
	}
	program += rule("(if a X Y)", "X") + rule("(if Z X Y)", "Y") + rule("(apply X Y)", "(X Y Y)") +
		"(REWRITE\n" + rule(`(\inner \X)`, "(out (h "+body(data, "X")+"))") + rule("(out X)", `\X`) +
		rule("(h (s X))", "(p (h X) "+body(data, "X")+")") + rule("(h X)", body(data, "X"))
	return program + "))", input
}

func (g generator) symp() (program, input string) {
	forms := []string{
		"?", "(IF (ISATOM x) ? ?)", "(IF (EQ ? ?) ? ?)", "(EQ ? ?)", "(CONS ? ?)", "(? ?)", "(CALL g ? ?)",
		"(CALL h ? ?)",
		"(HEAD (CONS ? ?))", "(IF (ISATOM y) ? (TAIL y))", "(TOLIST ab)", "(TOATOM (a b))", "(CALL apply h ?)",
	}
	program = "(SYMP (FUNCTION apply (PARAMS x y) (RESULT (CALL x y (s y))))\n"
	for _, name := range []string{"f", "g", "h"} {
		body := g.expand(3, forms, []string{"x", "y", "x", "y", "a", "b", "()"})
		program += fmt.Sprintf("(FUNCTION %s (PARAMS x y) (RESULT %s))\n", name, body)
	}
	return program + ")", "(CALL f " + g.term() + " " + g.term() + ")"
}

func (g generator) symbolprose() (program, input string) {
	edge := "(EDGE (SOURCE %s) (MID %s) (TARGET %s))\n"
	begin, assign, params := "begin", "HOLD", "<Params>"
	forms := []string{"?", "(? ?)", "(CONSL ? (?))", "(HEADL (? ?))", "(TAILL (? ?))", "(TAILL x)", "(CONSA a b)"}
	program = "(GRAPH\n"
	if g.IntN(2) == 0 {
		edge, begin, assign, params = strings.Replace(edge, "MID", "INSTR", 1), "BEGIN", "ASGN", "PARAMS"
		forms = []string{"?", "(? ?)", "(RUN wrap ?)"}
		for _, call := range []string{
			`"first" (? ?)`, `"rest" (? ?)`, `"nth" "1" (? ?)`, `"nth" "5" (?)`, `"prepend" ? (?)`, `"append" (?) ?`,
			`"concat" (? ?) (?)`, `"isatom" ?`, `"lstlen" (?)`,
		} {
			forms = append(forms, "(RUN stdlib ("+call+"))")
		}
		program += "(COMPUTE (NAME wrap) (GRAPH " + fmt.Sprintf(edge, begin, "(ASGN RESULT (s PARAMS))", "END") + "))\n"
	}
	program += fmt.Sprintf(edge, begin, fmt.Sprintf("(%s x %s) (%[1]s y b)", assign, params), "one")
	for range 5 {
		value := func() string { return g.expand(2, forms, []string{"x", "y", "a", "b", "()"}) }
		body := g.pick("", "(TEST x "+value()+")") + fmt.Sprintf("(%s %s %s)", assign, g.pick("x", "y"), value())
		program += fmt.Sprintf(edge, g.pick("one", "two"), body, g.pick("one", "two"))
	}
	return program + ")", g.term()
}

func (g generator) symlah() (program, input string) {
	forms := []string{
		"<assign ? ?>", "<assign ? 'a' ?>", "<assign ?[1] 'b'>", "<assign ?[2] ?[1]>", "?<add ? 'c'>", "?<count ?>",
		"?<equal ? ?>", "<substitute ? 's/a/d/'>", "<discard ?[1]>", "?<split ? '/b/'>",
	}
	for range 8 {
		program += g.expand(1, forms, []string{"u", "v", "w", "x", "y"}) + "\n"
	}
	if g.IntN(3) == 0 {
		program = "p<deref 'u'>\n<assign p 'e'>\n<assign v p>\n" + program
	}
	return "<output u v w x y>\n" + program + "<exit>\n", "x=i|x=j"
}
