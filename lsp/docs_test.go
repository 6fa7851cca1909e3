package lsp

import (
	"encoding/json"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/symls/symls/internal/ide"
	"github.com/symls/symls/internal/ide/assist"
)

func TestTheManualNamesAllThatClientsRelyOn(t *testing.T) {
	page, err := os.ReadFile("../docs/lsp.md")
	if err != nil {
		t.Fatal(err)
	}
	var defaults object
	if err := json.Unmarshal(rawJSON(defaultSettings()), &defaults); err != nil {
		t.Fatal(err)
	}
	ownMethods := slices.DeleteFunc(
		append(allMethods(), methodResultsChanged),
		func(method string) bool { return !strings.HasPrefix(method, "symls/") },
	)
	kinds := each(ide.ActionKinds, func(kind assist.ActionKind) string { return string(kind) })
	for _, name := range slices.Concat(slices.Collect(maps.Keys(commands)), slices.Collect(maps.Keys(defaults)), ownMethods, kinds, ide.TokenTypeNames, ide.TokenModifierNames) {
		if !strings.Contains(string(page), "`"+name+"`") {
			t.Errorf("docs/lsp.md does not have %s", name)
		}
	}
}
