package symbolprose

import (
	"testing"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

func TestTheKeywordsTellTheDialect(t *testing.T) {
	for text, want := range map[string]syntax.Reader{
		"(GRAPH (EDGE (SOURCE BEGIN) (TARGET END)))":          syntax.CStyle,
		"(GRAPH (EDGE (SOURCE a) ( /* x */ INSTR":             syntax.CStyle,
		"(GRAPH (EDGE (SOURCE begin) (INSTR) (TARGET end)))":  syntax.Slash,
		"(GRAPH (EDGE (SOURCE a) (MID (TEST BEGIN INSTR)) ))": syntax.Slash,
	} {
		if got := readerOf(source.NewFile("", text)); got != want {
			t.Errorf("%q has reader %d, want %d", text, got, want)
		}
	}
}
