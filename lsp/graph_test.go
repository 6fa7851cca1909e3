package lsp

import (
	"strings"
	"testing"
)

func TestGraphFollowsTheBuffer(t *testing.T) {
	const name, edge = "a b.symbolprose", "(GRAPH /😀/ (EDGE (SOURCE begin) (MID (HOLD <Result> done)) (TARGET end))"
	s := start(t, "")
	want := func(argument object, part string, has bool) {
		t.Helper()
		var dot string
		argument["uri"] = s.uri(name)
		s.execute("symls.graph", argument, &dot)
		if strings.Contains(dot, part) != has {
			t.Errorf("for %v, want %q to be there: %v, in\n%s", argument, part, has, dot)
		}
	}
	s.openText(name, "symbolprose", edge+")\n/ input: `x` /")
	want(object{}, `class="range_1_13_1_74", href="`+s.uri(name)+`#L1,13"`, true)
	want(object{}, "taken", false)
	want(object{"input": "x"}, `class="taken range_1_13_1_74"`, true)
	want(object{"index": 0}, `label="input: x\noutput: done"`, true)

	s.edit(name, nil, edge+" (EDGE (SOURCE half")
	want(object{"input": "x"}, "n1 -> n2", true)
	want(object{"input": "x"}, "error: ", true)
}
