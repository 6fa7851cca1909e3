package language_test

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/report"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/syntax"
)

func TestEachCodeHasAWrongAndARightExample(t *testing.T) {
	for _, code := range language.Codes() {
		t.Run(code.Name, func(t *testing.T) {
			t.Parallel()
			if code.Summary == "" || code.Explanation == "" {
				t.Error("the code is not described")
			}
			if code.Name == analysis.CodeIncomplete {
				return // it takes a very large program, which the driver's own test stands in for
			}
			if code.Name == model.CodeExampleSuspect {
				return // it takes the editor's search, which the server's tests cover
			}
			if got := codesIn(t, code.Wrong, code.Extension); !slices.Contains(got, code.Name) {
				t.Errorf("the wrong example gets %v", got)
			}
			if got := codesIn(t, code.Right, code.Extension); len(got) > 0 {
				t.Errorf("the right example gets %v", got)
			}
		})
	}
}

func TestThePageOfDiagnosticsIsCurrent(t *testing.T) {
	const path = "../../docs/diagnostics.md"
	page := "<!-- Generated from the definitions in analysis/ by make update. DO NOT EDIT. -->\n\n# Diagnostics\n\n" +
		"`symls explain CODE` prints one of these entries. [cli.md](cli.md#settings) says how to change a\n" +
		"severity or to silence a finding, and [checks.md](checks.md) how much the checks find.\n" +
		"In an example, `-- NAME --` starts another file.\n\n" +
		"| Code | Severity | When |\n|---|---|---|\n"
	entries := "\n## Entries\n"
	for _, code := range language.Codes() {
		page += fmt.Sprintf("| [%s](#%s) | %v | %s |\n", code.Name, strings.ReplaceAll(code.Name, "/", ""),
			code.Severity, strings.ReplaceAll(code.Summary, "|", `\|`))
		entries += "\n" + report.CodePage(code)
	}
	if *update {
		must(t, os.WriteFile(path, []byte(page+entries), 0o666))
	}
	if written, _ := os.ReadFile(path); string(written) != page+entries {
		t.Error("docs/diagnostics.md is stale; run make update")
	}
}

func codesIn(t *testing.T, example, extension string) []string {
	example = regexp.MustCompile(`[()]…`).
		ReplaceAllStringFunc(strings.NewReplacer("␀", "\x00", "␦", "\xe9").Replace(example), func(match string) string {
			return strings.Repeat(match[:1], 1+syntax.MaxDepth)
		})
	archive := txtar.Parse([]byte(example))
	p := newProject(t, append([]txtar.File{{Name: "main" + extension, Data: archive.Comment}}, archive.Files...))
	var codes []string
	for _, finding := range p.findings() {
		codes = append(codes, finding.Code)
	}
	r, _ := p.runner("")
	outcomes := make([]runner.Outcome, len(p.unit.Examples))
	for i, example := range p.unit.Examples {
		var err error
		outcomes[i], err = r.RunExample(t.Context(), example)
		must(t, err)
	}
	for i := range outcomes {
		if diagnostic, failed := runner.Diagnose(p.unit, outcomes, i); failed {
			codes = append(codes, diagnostic.Code)
		}
	}
	return codes
}
