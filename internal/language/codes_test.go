package language_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/symls/symls/internal/language"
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
			if got := codesIn(t, code.Wrong, code.Extension); !slices.Contains(got, code.Name) {
				t.Errorf("the wrong example gets %v", got)
			}
			if got := codesIn(t, code.Right, code.Extension); len(got) > 0 {
				t.Errorf("the right example gets %v", got)
			}
		})
	}
}

func codesIn(t *testing.T, example, extension string) []string {
	example = regexp.MustCompile(`[()]…`).ReplaceAllStringFunc(strings.ReplaceAll(example, "␀", "\x00"), func(match string) string {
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
