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
	isStandard := func(method string) bool { return !strings.HasPrefix(method, "symls/") }
	names := slices.Concat(
		slices.Collect(maps.Keys(commands)),
		slices.Collect(maps.Keys(defaults)),
		slices.DeleteFunc(append(allMethods(), methodResultsChanged), isStandard),
		each(ide.ActionKinds, func(kind assist.ActionKind) string { return string(kind) }),
		ide.TokenTypeNames,
		ide.TokenModifierNames,
	)
	for _, name := range names {
		if !strings.Contains(string(page), "`"+name+"`") {
			t.Errorf("docs/lsp.md does not have %s", name)
		}
	}
}
