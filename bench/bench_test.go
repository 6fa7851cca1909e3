package main

import (
	"errors"
	"slices"
	"strings"
	"testing"
)

// scripted is a side that gives the results in turn, and the figures in turn.
func scripted(results []string, figures ...float64) side {
	run := -1
	return func() (outcome, error) {
		run++
		return outcome{results[run], figures[run : run+1]}, nil
	}
}

func TestCompareGivesMedians(t *testing.T) {
	same := []string{"9", "9", "9"}
	ours, theirs, err := compare(3, scripted(same, 5, 100, 1), scripted(same, 30, 10, 20))
	if err != nil || !slices.Equal(ours, []float64{5}) || !slices.Equal(theirs, []float64{20}) {
		t.Errorf("got %v, %v, %v", ours, theirs, err)
	}
}

func TestCompareNoticesOneDifferentResult(t *testing.T) {
	_, _, err := compare(3, scripted([]string{"9", "8", "9"}, 1, 1, 1), scripted([]string{"9", "9", "9"}, 1, 1, 1))
	if want := `the results differ: symls gave "8", and its peer "9"`; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestReportJudgesRowsAndGoesOnAfterAFailure(t *testing.T) {
	var out strings.Builder
	err := new(bench).report([]trial{
		{"first", func(*bench) ([]row, error) { return nil, errors.New("no peer") }},
		{"second", func(*bench) ([]row, error) {
			return []row{
				{"time", "peer", "ms", 12.34, 123.4, atMost(0.25), atMost(0.05)},
				{"rate", "peer", "a second", 1000, 2500, atLeast(0.5), bound{}},
			}, nil
		}},
	}, &out)
	want := "| time | 12.3 ms | peer | 123 ms | 0.10 | ≤ 0.25: yes | ≤ 0.05: **no** |\n" +
		"| rate | 1000 a second | peer | 2500 a second | 0.40 | ≥ 0.5: **no** |  |\n"
	if err == nil || err.Error() != "first: no peer" || out.String() != want {
		t.Errorf("got error %v and\n%s", err, &out)
	}
}

func TestFromMaude(t *testing.T) {
	for output, want := range map[string]string{
		"rewrites: 7 in 0ms cpu\nresult T: first(d2, s(add), d0)\nBye.": "(first 2 (s add) 0)",
		"result T: d9":      "9",
		"Warning: no parse": "Warning: no parse",
	} {
		if got := fromMaude(output); got != want {
			t.Errorf("fromMaude(%q) = %q, want %q", output, got, want)
		}
	}
}
