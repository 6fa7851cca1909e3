package lsp

import (
	"strings"
	"testing"
)

func TestALimitsMessageNamesItsSetting(t *testing.T) {
	s := start(t, "-- symls.toml --\n[limits]\nmax-steps = 100\n")
	s.openText("a.symploke", "symploke", "; input: `(let spin () (spin))`")
	arguments := []object{{"uri": s.uri("a.symploke"), "index": 0}}
	var run runAnswer
	s.call("workspace/executeCommand", object{"command": commandRunExample, "arguments": arguments}, &run)
	if !strings.HasSuffix(run.Message, "raise that with max-steps under [limits] in symls.toml") {
		t.Errorf("the message is %q", run.Message)
	}

	var listed struct {
		Examples []struct {
			Outcome runAnswer `json:"outcome"`
		} `json:"examples"`
	}
	s.call("workspace/executeCommand", object{"command": commandExamples, "arguments": arguments}, &listed)
	if len(listed.Examples) != 1 || listed.Examples[0].Outcome != run {
		t.Errorf("the examples are %+v, want one with the outcome %+v", listed.Examples, run)
	}
}
