package analysis_test

import (
	"context"
	"slices"
	"testing"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
)

func smallProgram() model.Program {
	return language.Data.Build(language.Data.Parse(source.NewFile("a.sexpr", "(a b)")), nil)
}

func report(pass *analysis.Pass, code string) {
	pass.Report(source.Diagnose(code, pass.Program.Common().Tree.File.At(0, 1), "found"))
}

func codesOf(ctx context.Context, analyzers ...*analysis.Analyzer) []string {
	var codes []string
	for _, finding := range analysis.Run(ctx, smallProgram(), analyzers...) {
		codes = append(codes, finding.Code)
	}
	return codes
}

func TestARequiredAnalyzerRunsOnceAndFirst(t *testing.T) {
	runs := 0
	counter := &analysis.Analyzer{Run: func(*analysis.Pass) any { runs++; return runs }}
	user := &analysis.Analyzer{Codes: []string{"one"}, Requires: []*analysis.Analyzer{counter}}
	user.Run = func(pass *analysis.Pass) any {
		if analysis.ResultOf[int](pass, counter) == 1 {
			report(pass, "one")
			report(pass, "one")
		}
		return nil
	}
	if got := codesOf(t.Context(), user, counter); !slices.Equal(got, []string{"one"}) || runs != 1 {
		t.Errorf("got %v after %d runs", got, runs)
	}
}

func TestAnExhaustedBudgetIsReportedAndSparesTheOthers(t *testing.T) {
	greedy := &analysis.Analyzer{Codes: []string{"early", "late"}, Run: func(pass *analysis.Pass) any {
		report(pass, "early")
		for pass.Spend() {
			continue
		}
		report(pass, "late")
		return nil
	}}
	modest := &analysis.Analyzer{Codes: []string{"other"}, Run: func(pass *analysis.Pass) any {
		if pass.Spend() {
			report(pass, "other")
		}
		return nil
	}}
	want := []string{"early", analysis.CodeIncomplete, "other"}
	if got := codesOf(t.Context(), greedy, modest); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRunningOutOfSuggestionsDropsNoFinding(t *testing.T) {
	names := slices.Values(slices.Repeat([]string{"stack"}, 1000))
	analyzer := &analysis.Analyzer{Codes: []string{"late"}, Run: func(pass *analysis.Pass) any {
		for pass.Suggest("stakc", names) == "stack" {
			continue
		}
		report(pass, "late")
		return nil
	}}
	if got := codesOf(t.Context(), analyzer); !slices.Equal(got, []string{"late"}) {
		t.Errorf("got %v", got)
	}
}
