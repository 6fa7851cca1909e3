package lsp

import (
	"encoding/json"
	"testing"
)

func TestAddingAnExampleSelectsItsArguments(t *testing.T) {
	s := start(t, "", "textDocument.codeAction.codeActionLiteralSupport={}", "window.showDocument.support")
	s.openText("a.symploke", "", "\n(define (größer a b) (> a b))")
	var actions []action
	s.call("textDocument/codeAction", object{
		"textDocument": s.document("a.symploke"),
		"range":        span(1, 10, 1, 10),
		"context":      object{"diagnostics": []any{}, "only": []string{"refactor.example"}},
	}, &actions)
	if len(actions) != 1 {
		t.Fatalf("got %d actions", len(actions))
	}
	s.call("workspace/executeCommand", actions[0].Command, new(any))
	var shown struct {
		URI       string
		Selection textRange
	}
	err := json.Unmarshal(s.await("window/showDocument").Params, &shown)
	// The line is now: ; input: `(größer a b)`
	if err != nil || shown.URI != s.uri("a.symploke") || shown.Selection != *span(1, 18, 1, 21) {
		t.Errorf("got %+v, %v", shown, err)
	}
}
