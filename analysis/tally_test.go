package analysis_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/mutate"
)

// A tally counts verdicts by language and kind of mistake.
type tally map[cell]count

type cell struct {
	language string
	kind     mutate.Kind
}

// These stand for groups of kinds, and all also for every language.
const (
	typosAndBackslashes = "typos in names, and backslashes"
	all                 = "all"
)

var typoKinds = slices.Concat(mutate.Typos, []mutate.Kind{mutate.BackslashDropped, mutate.BackslashAdded})

type count [atMistake + 1]int

func (c count) flagged() int { return c[related] + c[atMistake] }

func (c count) harmful() int { return c.flagged() + c[unflagged] + c[elsewhere] }

func (c count) String() string {
	if c.harmful() == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d (%d%%)", c.flagged(), c.harmful(), 100*c.flagged()/c.harmful())
}

func (t tally) add(language string, kind mutate.Kind, v verdict) {
	rows := []mutate.Kind{kind, all}
	if slices.Contains(typoKinds, kind) {
		rows = append(rows, typosAndBackslashes)
	}
	for _, row := range rows {
		for _, at := range []cell{{language, row}, {all, row}} {
			c := t[at]
			c[v]++
			t[at] = c
		}
	}
}

func (t tally) table() string {
	var columns []string
	for _, l := range language.All {
		columns = append(columns, l.Name)
	}
	columns = append(columns, all)
	var text strings.Builder
	fmt.Fprintf(&text, "| Mistake | %s |\n", strings.Join(columns, " | "))
	fmt.Fprintf(&text, "|---|%s\n", strings.Repeat("---|", len(columns)))
	for _, kind := range slices.Concat(mutate.Kinds, []mutate.Kind{typosAndBackslashes, all}) {
		fmt.Fprintf(&text, "| %s |", kind)
		for _, column := range columns {
			fmt.Fprintf(&text, " %s |", t[cell{column, kind}])
		}
		text.WriteString("\n")
	}
	for v, n := range t[cell{all, typosAndBackslashes}] {
		fmt.Fprintf(&text, "%s, %s: %d\n", typosAndBackslashes, verdictNames[v], n)
	}
	return text.String()
}
