package lsp

import (
	"slices"
	"testing"
)

func TestProgramsWithExamples(t *testing.T) {
	s := start(t, `
-- closed.symploke --
; input: `+"`1`"+`
-- filed.sv --
(REWRITE)
-- filed-in.sexpr --
a
-- none.symp --
(SYMP)
-- verilog.sv --
// input: `+"`1`"+`
module top; endmodule
`)
	s.openText("unsaved.symploke", "symploke", "; input: `2`")
	var got []string
	s.call(methodProgramsWithExamples, object{}, &got)
	want := []string{s.uri("closed.symploke"), s.uri("filed.sv"), s.uri("unsaved.symploke")}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
