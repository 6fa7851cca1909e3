package lsp

import (
	"fmt"
	"strings"
	"testing"
)

// valuePrograms has ´ for the backticks of its examples.
var valuePrograms = strings.ReplaceAll(`
-- rev.symp --
// input: ´(CALL onto (a b) ())´
// input: ´(CALL onto (c) ())´
(SYMP
    (FUNCTION onto (PARAMS xs acc)
        (RESULT (IF (EQ xs ()) acc (CALL onto (TAIL xs) (CONS (HEAD xs) acc)))))
    (FUNCTION unused (PARAMS y) (RESULT (y (CALL onto (p q) ())))))
-- tick.symploke --
; input: ´(list (tick) (tick) (fact 3) (first 7))´
(define count 0)
(defmacro twice (x) ´(+ ,x ,x))
(define (tick) (set! count (+ count 1)) (let ((seen count)) (twice seen)))
(define (fact n) (if (= n 0) 1 (* n (fact (- n 1)))))
(define (first k) (list ´(got ,k) '(a b) (car k)))
-- forms.symploke --
; input: ´(walk 2)´
(defconst limit (+ 1 2))
(defmacro each (binding body) ´(map (lambda (,(car binding)) ,body) ,(cadr binding)))
(define (walk n)
  (let* ((m (+ n 1)))
    (when m (cond (n (each (item (list n m)) (* item 2)))))))
-- spin.symploke --
; input: ´(spin 0)´
(define (spin i) (spin (+ i 1)))
-- pair.symbolverse --
/ input: ´(swap (a b))´ /
(REWRITE
    (RULE (VAR X Y) (READ (EXP (\swap (\X \Y)))) (WRITE (EXP (out (twice Y) X))))
    (RULE (VAR Z) (READ (EXP (twice Z))) (WRITE (EXP (Z Z))))
    (RULE (READ (EXP never)) (WRITE (EXP (twice ever)))))
-- last.symbolprose --
/ input: ´(a b)´ /
(GRAPH (VAR <Rest>)
    (EDGE (SOURCE begin) (MID (HOLD <Rest> <Params>)) (TARGET loop))
    (EDGE (SOURCE loop) (MID (TEST <Rest> ())) (TARGET end))
    (EDGE (SOURCE loop) (MID (HOLD <Result> (HEADL <Rest>)) (HOLD <Rest> (TAILL <Rest>))) (TARGET loop))
    (EDGE (SOURCE lost) (MID (HOLD <Result> (CONSA x y))) (TARGET end)))
-- shout.symlah --
# input: ´word=hey´
<substitute word 's/e/a/'>
size <count word>
<output word>
<exit>
<count 'unreached'>
-- lib.symp --
(SYMP (FUNCTION wrap (PARAMS item) (RESULT (item))))
-- user.symp --
// input: ´(CALL lib.wrap gift)´
(SYMP (ALIAS lib (FILE "lib.symp")))
`, "´", "`")

// cursorAt returns the range that ‸ or « and » mark in a piece of a file's text.
func (s *session) cursorAt(name, piece string) *textRange {
	text, plain := s.readFile(name), strings.NewReplacer("‸", "", "«", "", "»", "").Replace(piece)
	offset := strings.Index(text, plain)
	if offset < 0 {
		s.t.Fatalf("%s does not have %s", name, plain)
	}
	line, column := strings.Count(text[:offset], "\n"), offset-strings.LastIndex(text[:offset], "\n")-1
	start := column + strings.IndexAny(piece, "‸«")
	return span(line, start, line, max(start, column+strings.Index(piece, "»")-len("«")))
}

func TestHoverShowsTheValuesInTheExamples(t *testing.T) {
	s := start(t, valuePrograms)
	s.open("user.symp")
	for _, c := range []struct{ name, piece, want string }{
		{"rev.symp", "xs) a‸cc", "Seen 3 times in 2 examples, with 2 different values. / " +
			"From (CALL onto (a b) ()) (line 1): / () / (a)"},
		{"rev.symp", "(PARAMS ‸xs",
			"with 4 different values. / From (CALL onto (a b) ()) (line 1): / (a b) / (b) / () / " +
				"From (CALL onto (c) ()) (line 2): / (c)"},
		{"rev.symp", "‸(EQ xs", "Evaluated 5 times in 2 examples, with 2 different values. / " +
			"From (CALL onto (a b) ()) (line 1): / false / true"},
		{"rev.symp", "acc (‸CALL onto", "(line 1): / (b a) / From (CALL onto (c) ()) (line 2): / (c)"},
		{"rev.symp", "(‸y (CALL", "No example reaches this."},
		{"lib.symp", "(‸item)", "Seen 1 time. / From (CALL lib.wrap gift) (user.symp:1): / gift"},
		{"tick.symploke", "(set! ‸count", ": / 1 / 2"},
		{"tick.symploke", "((‸seen", ": / 1 / 2"},
		{"tick.symploke", "‸(twice seen)", "Evaluated 2 times, with 2 different values. / " +
			"From (list (tick) (tick) (fact 3) (first 7)) (line 1): / 2 / 4"},
		{"tick.symploke", "n (‸fact (-", ": / 1 / 2"},
		{"forms.symploke", "(when ‸m", ": / 3"},
		{"forms.symploke", "(cond (‸n", ": / 2"},
		{"forms.symploke", "(* ‸item", ": / 2 / 3"},
		{"spin.symploke", "(+ ‸i", "Not every example ran to its end in the time that a hover has. / " +
			"From (spin 0) (line 1): / 0 / 1 / 2 / 3"},
		{"pair.symbolverse", "(twice ‸Z)", `Seen 1 time. / From (swap (a b)) (line 1): / b`},
		{"pair.symbolverse", "‸(twice Y)", ": / (b b)"},
		{"pair.symbolverse", "(‸RULE (VAR Z)", "Fired 1 time. / From (swap (a b)) (line 1): / (twice b) → (b b)"},
		{"pair.symbolverse", "(‸RULE (READ", "No example reaches this."},
		{"last.symbolprose", "(HOLD ‸<Result> (HEADL", ": / a / b"},
		{"last.symbolprose", "(VAR ‸<Rest>", ": / (a b) / (b) / ()"},
		{"last.symbolprose", "(‸TEST", ": / false / true"},
		{"last.symbolprose", "(‸EDGE (SOURCE loop) (MID (HOLD", "Taken 2 times. / From (a b) (line 1): / " +
			"loop → loop: <Result> = a, <Rest> = (b)"},
		{"shout.symlah", "<count ‸word", ": / 'hay'"},
		{"shout.symlah", "‸size", ": / '1'"},
	} {
		var hover struct{ Contents struct{ Value string } }
		at := s.cursorAt(c.name, c.piece).Start
		s.call("textDocument/hover", object{"textDocument": s.document(c.name), "position": at}, &hover)
		got := strings.NewReplacer("\n\n", " / ", "\n", " / ").Replace(hover.Contents.Value)
		if !strings.HasSuffix(got, c.want) {
			t.Errorf("%s:\ngot  %s\nwant …%s", c.piece, got, c.want)
		}
	}
}

func TestEvaluate(t *testing.T) {
	s := start(t, valuePrograms)
	for _, c := range []struct{ name, piece, want string }{
		{"rev.symp", "‸(CONS (HEAD", "⇒ (a)"},
		{"rev.symp", "acc ‸(CALL onto", "⇒ (b a)"},
		{"rev.symp", "(y (CALL ‸onto", "⇒ (q p)"},
		{"rev.symp", "‸(y (CALL", "✗ no example reaches this place, so y has no value; add an example that does"},
		{"rev.symp", "onto« (TAIL xs) »", "⇒ (b)"},
		{"rev.symp", "«(TAIL xs) (CONS»", "✗ the selection is not one whole expression; select one, or nothing"},
		{"rev.symp", "onto (‸c) ()", "⇒ (c)"},
		{"rev.symp", "‸// input", "✗ there is nothing to evaluate here; put the cursor on an expression"},
		{"tick.symploke", "‸(* n (fact", "⇒ 6"},
		{"tick.symploke", "‸(let ((seen", "⇒ 0"},
		{"tick.symploke", "(g‸ot", "⇒ (got 7)"},
		{"tick.symploke", "'(a ‸b)", "⇒ (a b)"},
		{"tick.symploke", "(twice seen)))‸", "⇒ tick"},
		{"tick.symploke", "‸(car k)", "✗ tick.symploke:6:42: car needs a pair, but gets 7"},
		{"rev.symp", "(‸FUNCTION onto", "⇒ (b a)"},
		{"rev.symp", "onto ‸(PARAMS", "⇒ (b a)"},
		{"rev.symp", "(‸SYMP", "✗ there is nothing to evaluate here; put the cursor on an expression"},
		{"forms.symploke", "(‸defconst", "⇒ 3"},
		{"forms.symploke", "(let* (‸(m", "⇒ (4 6)"},
		{"forms.symploke", "(cond ‸(n", "⇒ (4 6)"},
		{"forms.symploke", "(each (‸item", "✗ no example reaches this name, or the macro around it hides where it " +
			"was written; evaluate a list that uses it"},
		{"pair.symbolverse", "‸(out", "⇒ (out (b b) a)"},
		{"pair.symbolverse", "‸(twice ever)", `⇒ (ever\ ever\)`},
		{"last.symbolprose", "‸(TAILL", "⇒ (b)"},
		{"last.symbolprose", "‸(CONSA", "⇒ xy"},
		{"shout.symlah", "<‸count word", "⇒ '1'"},
		{"shout.symlah", "<‸count 'un", "⇒ '1'"},
	} {
		var run struct{ Label string }
		s.execute("symls.evaluate", object{"uri": s.uri(c.name), "range": s.cursorAt(c.name, c.piece)}, &run)
		if run.Label != c.want {
			t.Errorf("%s:\ngot  %s\nwant %s", c.piece, run.Label, c.want)
		}
	}
}

func TestInlineValuesAreThoseInScopeAtTheStop(t *testing.T) {
	s := start(t, valuePrograms)
	for _, c := range []struct{ name, piece, want string }{
		{"rev.symp", "«(CALL onto (TAIL»", "4:xs 4:acc 5:xs 5:acc"},
		{"tick.symploke", "«(+ count 1)»", "4:count"},
		{"pair.symbolverse", "«(RULE (VAR Z)»", "4:Z"},
		{"last.symbolprose", "«(TEST <Rest> ())»", "4:<Rest>"},
		{"shout.symlah", "«size <count word>»", "3:size 3:word"},
	} {
		var values []struct {
			Range        textRange
			VariableName string
		}
		s.call("textDocument/inlineValue", object{
			"textDocument": s.document(c.name), "range": span(0, 0, 99, 0),
			"context": object{"frameId": 1, "stoppedLocation": s.cursorAt(c.name, c.piece)},
		}, &values)
		var got []string
		for _, value := range values {
			got = append(got, fmt.Sprint(value.Range.Start.Line+1, ":", value.VariableName))
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %s, want %s", c.piece, got, c.want)
		}
	}
}
