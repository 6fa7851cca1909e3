package dap

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/symls/symls/internal/source"
)

const (
	smallMemory = "-- symls.toml --\n[limits]\nmax-memory = \"4MiB\"\nmax-output = \"64KiB\"\n"
	fewSteps    = "-- symls.toml --\n[limits]\nmax-steps = 5000\n"

	doubleSymp = `(SYMP (FUNCTION double (PARAMS n x) (RESULT (IF (EQ n ()) x (CALL double (TAIL n) (x x))))))`
	doubleLisp = `(define (double n x) (if (= n 0) x (double (- n 1) (cons x x))))`
	doubleRule = `(REWRITE (RULE (VAR X) (READ (EXP (\double () \X))) (WRITE (EXP \X)))
		(RULE (VAR N X) (READ (EXP (\double \N \X))) (WRITE (EXP (\double (\TAILL \N) (\X \X))))))`
	doubleEdge = `(GRAPH (EDGE (SOURCE begin) (MID (HOLD <Result> a)) (TARGET loop))
		(EDGE (SOURCE loop) (MID (TEST <Params> ())) (TARGET end))
		(EDGE (SOURCE loop) (MID (HOLD <Params> (TAILL <Params>)) (HOLD <Result> (<Result> <Result>)))
			(TARGET loop)))`

	recursiveSymp  = `(SYMP (FUNCTION f (PARAMS x) (RESULT ((CALL f x)))))`
	recursiveEdge  = `(EDGE (SOURCE BEGIN) (INSTR (ASGN RESULT (RUN f PARAMS))) (TARGET END))`
	recursiveGraph = `(GRAPH (COMPUTE (NAME f) (GRAPH ` + recursiveEdge + `)) ` + recursiveEdge + `)`
	growingRule    = `(REWRITE (RULE (READ (EXP \a)) (WRITE (EXP (\s \a)))))`
)

var sixty = "(" + strings.Repeat("a ", 60) + ")"

// Each run stops at its limit, where it can be looked at and left in both directions.
func TestARunStopsAtItsLimit(t *testing.T) {
	for _, run := range []struct{ name, program, input, settings, limit string }{
		{"recursion.symp", recursiveSymp, "(CALL f a)", smallMemory, "memory limit"},
		{"recursion.symploke", "(define (f) (+ 1 (f)))", "(f)", smallMemory, "memory limit"},
		{"recursion.symbolprose", recursiveGraph, "a", smallMemory, "memory limit"},
		{"growth.symbolverse", growingRule, "a", smallMemory, "memory limit"},
		{"rewriting.symbolverse", `(REWRITE (RULE (READ (EXP \a)) (WRITE (EXP \a))))`, "a", fewSteps, "5000 steps"},
		{"loop.symbolprose", "(GRAPH (EDGE (SOURCE begin) (TARGET begin)))", "a", fewSteps, "5000 steps"},
		{"macro.symploke", "(defmacro m () '(m))", "(m)", fewSteps, "limit"},
		{"link.symlah", "<linkif '1' 'link'>", "", smallMemory, "memory limit"},
		{"index.symlah", "<assign v[9999999999] 'a'>", "", "", "limit"},
		{"pattern.symlah", "m <match text '/^(a+)+\\1$/'>", "text=" + strings.Repeat("a", 60) + "b", "", "limit"},
		{"double.symp", doubleSymp, "(CALL double " + sixty + " a)", smallMemory, "output limit"},
		{"double.symploke", doubleLisp, "(double 60 1)", smallMemory, "output limit"},
		{"double.symbolverse", doubleRule, "(double " + sixty + " a)", smallMemory, "output limit"},
		{"double.symbolprose", doubleEdge, sixty, smallMemory, "output limit"},
	} {
		t.Run(run.name, func(t *testing.T) {
			c := start(t, run.settings+"-- "+run.name+" --\n"+run.program)
			c.launch(run.name, object{"input": run.input})
			stop := c.move("configurationDone")
			c.want(stop, "exception (")
			c.want(stop, run.limit)
			info := string(c.ask("exceptionInfo", nil).Body)
			c.want(info, run.limit)
			if run.settings == fewSteps || run.settings == smallMemory {
				c.want(info, "under [limits] in symls.toml")
			}
			c.scopes(len(c.frames(0, 0).StackFrames) - 1)
			c.want(c.scopes(0), run.limit)
			constant := "()"
			if strings.HasSuffix(run.name, ".symlah") {
				constant = "'a'"
			}
			c.want(string(c.ask("evaluate", object{"expression": constant}).Body), `"result":"`+constant)
			c.move("stepBack")
			c.scopes(0)
			c.call("setExceptionBreakpoints", object{"filters": []string{}}, nil)
			end := c.move("continue")
			c.want(end, run.limit)
			c.want(end, "exit status 1")
			c.call("threads", nil, nil)
		})
	}
}

func TestAnExpressionCanBeHugeOrEndless(t *testing.T) {
	c := start(t, "-- a.symploke --\n"+doubleLisp)
	c.launch("a.symploke", object{"input": "(double 1 1)", "stopOnEntry": true})
	c.move("configurationDone")
	c.want(string(c.ask("evaluate", object{"expression": "(double 60 1)", "context": "repl"}).Body), "…")
	c.want(string(c.ask("evaluate", object{"expression": "(equal? (double 60 1) (double 60 1))"}).Body), "#t")
	c.refused("evaluate", object{"expression": "(let spin () (spin))"}, "all that an expression gets")
	c.refused("evaluate", object{"expression": strings.Repeat("(", 300_000)}, "limit")
}

func TestALaunchPastALimitIsRefused(t *testing.T) {
	c := start(t, "-- valid.symp --\n(SYMP (CONSTANT a a))")
	refused := func(name, input, part string) {
		t.Helper()
		m := c.ask("launch", object{"program": c.path(name), "input": input})
		c.want(m.Message, part)
		if m.Success || len(m.Message) > 5000 {
			t.Errorf("%s gives %v, with a message of %d bytes", name, m.Success, len(m.Message))
		}
	}
	c.write("large.symp", "")
	c.check(os.Truncate(c.path("large.symp"), source.MaxSize+1))
	refused("large.symp", "a", "size limit")

	deep := strings.Repeat("(", 300_000)
	for _, name := range []string{"deep.symp", "deep.symploke", "deep.symbolverse", "deep.symbolprose"} {
		c.write(name, deep)
		refused(name, "a", "limit")
	}
	refused("valid.symp", deep, "limit")

	for i := range 40 {
		c.write(fmt.Sprintf("fan%d.symp", i),
			fmt.Sprintf(`(SYMP (ALIAS a (FILE "fan%d.symp")) (ALIAS b (FILE "fan%[1]d.symp")))`, i+1))
		c.write(fmt.Sprintf("fan%d.symbolverse", i),
			fmt.Sprintf(`(REWRITE (FETCH "fan%d.symbolverse") (FETCH "fan%[1]d.symbolverse"))`, i+1))
	}
	c.write("fan40.symp", "(SYMP (CONSTANT a a))")
	c.write("fan40.symbolverse", "(REWRITE (RULE (READ (EXP a)) (WRITE (EXP b))))")
	refused("fan0.symp", "a", "limit")
	refused("fan0.symbolverse", "a", "limit")

	c.check(os.Symlink(os.DevNull, c.path("device.symp")))
	c.write("importer.symp", `(SYMP (ALIAS a (FILE "device.symp")))`)
	refused("importer.symp", "a", "a device or a pipe")
	refused("device.symp", "a", "a device or a pipe")

	c.launch("valid.symp", object{"input": "(CALL a)"})
	c.want(c.move("configurationDone"), "exit status 0")
}
