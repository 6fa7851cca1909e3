package analysis_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/symls/symls/internal/language"
)

// A tally counts verdicts by language and kind of mistake.
type tally map[cell]count

type cell struct{ language, kind string }

// all stands for every language, or every kind.
const all = "all"

type count [atMistake + 1]int

func (c count) flagged() int { return c[beside] + c[atMistake] }

func (c count) harmful() int { return c.flagged() + c[unflagged] + c[elsewhere] }

func (c count) String() string {
	if c.harmful() == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d (%d%%)", c.flagged(), c.harmful(), 100*c.flagged()/c.harmful())
}

func (t tally) add(language, kind string, v verdict) {
	for _, at := range []cell{{language, kind}, {language, all}, {all, kind}, {all, all}} {
		c := t[at]
		c[v]++
		t[at] = c
	}
}

func (t tally) table() string {
	var columns []string
	for _, l := range language.All {
		columns = append(columns, l.Name)
	}
	columns = append(columns, all)
	var text strings.Builder
	fmt.Fprintf(
		&text,
		"| Mistake | %s |\n|---|%s\n",
		strings.Join(columns, " | "),
		strings.Repeat("---|", len(columns)),
	)
	for _, kind := range slices.Concat(kinds, []string{all}) {
		text.WriteString("| " + kind + " |")
		for _, column := range columns {
			fmt.Fprintf(&text, " %s |", t[cell{column, kind}])
		}
		text.WriteString("\n")
	}
	for v, n := range t[cell{all, all}] {
		fmt.Fprintf(&text, "%s: %d\n", verdictNames[v], n)
	}
	return text.String()
}
