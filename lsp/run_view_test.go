package lsp

import (
	"fmt"
	"strings"
	"testing"

	"github.com/symls/symls/internal/pretty"
)

// marked writes lines with « and » around what is marked.
func marked(lines []pretty.Line) string {
	var text strings.Builder
	for _, line := range lines {
		for i, part := range line {
			if i%2 == 1 {
				part = "«" + part + "»"
			}
			text.WriteString(part)
		}
		text.WriteByte('\n')
	}
	return strings.TrimSuffix(text.String(), "\n")
}

const runViewPrograms = `
-- pair.symp --
// input: ` + "`(CALL pair a b)` output: `(both a b)`" + `
(SYMP (FUNCTION pair (PARAMS left right) (RESULT (both left left))))
-- twice.symbolverse --
(REWRITE (RULE (VAR X) (READ (EXP (\twice \X))) (WRITE (EXP (\X \X)))))
-- count.symploke --
(define (count n) (if (= n 0) (car n) (count (- n 1))))
-- lamp.symbolprose --
(GRAPH (VAR <Seen>)
  (EDGE (SOURCE begin) (MID (HOLD <Seen> (a b))) (TARGET lit))
  (EDGE (SOURCE lit) (MID (HOLD <Seen> (a c)) (HOLD <Result> on)) (TARGET end)))
-- copy.symlah --
<assign b 'one'>
<assign a 'two'>
<output a b>
`

func TestResultsAreLaidOutAndCompared(t *testing.T) {
	s := start(t, runViewPrograms)
	for _, c := range []struct {
		name     string
		argument object
		want     string
	}{
		{"pair.symp", object{"index": 0}, "failed (both a «a») / (both a «b») / "},
		{"copy.symlah", object{}, "ran a=two|\nb=one /  / "},
		{"count.symploke", object{"input": "(count 1)"}, "error  /  / count.symploke:1:31"},
		{"count.symploke", object{"input": "(car 1)"}, "error  /  / "},
	} {
		var result struct {
			Status                     string
			OutputLines, ExpectedLines []pretty.Line
			Failure                    struct{ Label string }
		}
		c.argument["uri"] = s.uri(c.name)
		s.execute("symls.result", c.argument, &result)
		output, expected := marked(result.OutputLines), marked(result.ExpectedLines)
		if got := fmt.Sprintf("%s %s / %s / %s", result.Status, output, expected, result.Failure.Label); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestStepsComeInPages(t *testing.T) {
	s := start(t, runViewPrograms)
	for _, c := range []struct {
		name, input string
		first       int
		want        string
	}{
		{"pair.symp", "(CALL pair a b)", 1, "1 , left=a, right=b"},
		{"pair.symp", "(CALL pair a b)", 2, ""},
		{"twice.symbolverse", "(x (y (twice z)) w)", 1,
			`1 twice.symbolverse:1:10, before=(\x (\y «(\twice \z)») \w), after=(\x (\y «(\z \z)») \w), X=\z`},
		{"count.symploke", "(count 400000)", 1_000_001,
			"1000001 count.symploke:1:23, before=(if «(= 66667 0)» (car n) (count (- n 1))), " +
				"after=(if «#f» (car n) (count (- n 1))), n=66667"},
		{"lamp.symbolprose", "()", 2,
			"2 lamp.symbolprose:3:3, <Params>=(), <Result>=«on», <Seen>=(a «c»), node=«lit», edge=«lit» → «end»"},
		{"copy.symlah", "", 2, "2 copy.symlah:2:1, a=«'two'», b='one'"},
	} {
		var steps []struct {
			Number int
			Place  struct{ Label string }
			Values []struct {
				Name  string
				Lines []pretty.Line
			}
		}
		s.execute("symls.steps", object{"uri": s.uri(c.name), "input": c.input, "first": c.first, "count": 1}, &steps)
		got := ""
		for _, step := range steps {
			got += fmt.Sprint(step.Number, " ", step.Place.Label)
			for _, value := range step.Values {
				got += ", " + value.Name + "=" + marked(value.Lines)
			}
		}
		if got != c.want {
			t.Errorf("%s:\ngot  %s\nwant %s", c.name, got, c.want)
		}
	}
	tooMany := object{"uri": s.uri("pair.symp"), "index": 0, "first": 1, "count": maxStepsInPage + 1}
	s.wantError(s.ask("workspace/executeCommand", command("symls.steps", tooMany)), -32602)
}

func TestAnExplanationCarriesItsEdits(t *testing.T) {
	s := start(t, runViewPrograms)
	var answer struct {
		Headline string
		Remarks  []struct {
			Place struct{ Label string }
			Edit  struct {
				Changes map[string][]struct{ NewText string }
			}
		}
	}
	s.execute("symls.explanation", object{"uri": s.uri("pair.symp"), "index": 0}, &answer)
	var edits []string
	for _, remark := range answer.Remarks {
		for _, edit := range remark.Edit.Changes[s.uri("pair.symp")] {
			edits = append(edits, remark.Place.Label+" "+edit.NewText)
		}
	}
	if !strings.HasSuffix(answer.Headline, "gave (both a a)") || len(edits) == 0 || edits[0] != "pair.symp:2:61 right" {
		t.Errorf("got %q, with the edits %q", answer.Headline, edits)
	}
}
