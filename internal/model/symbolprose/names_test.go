package symbolprose

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
)

func TestNames(t *testing.T) {
	// Each symbol is its name and the line and role of each occurrence: Read, Write, Call or Definition.
	for text, want := range map[string][]string{
		`(GRAPH (VAR <A>)
			(EDGE (SOURCE begin) (MID (HOLD <A> (begin "<Params>"))) (TARGET <A>))
			(EDGE (SOURCE <A>) (MID (HOLD <B>) (TEST <A> <B> <A>)) (TARGET`: {
			"end", "<Result>", "<A> 1D 2W 3R 3R", "begin 2D", "<Params> 2R", "<A> 2R 3D", "<B> 3W 3R",
		},
		`(GRAPH (EDGE (SOURCE BEGIN) (INSTR (ASGN x (RUN f ("x" x)))) (TARGET END))
			(COMPUTE (NAME f) (GRAPH
				(COMPUTE (NAME f) (GRAPH (EDGE (SOURCE BEGIN) (TARGET END))))
				(EDGE (SOURCE BEGIN) (INSTR (ASGN x (RUN f (RUN stdlib ("rest" x))))) (TARGET END)))))`: {
			"PARAMS", "RESULT", "BEGIN 1D", "x 1W 1R", "END 1R", "f 1C 2D", "PARAMS", "RESULT", "f 3D 4C",
			"PARAMS", "RESULT", "BEGIN 3D", "END 3R", "BEGIN 4D", "x 4W 4R", "rest 4C", "END 4R",
		},
	} {
		var got []string
		for _, symbol := range Build(Parse(source.NewFile("test", text))).Names().Symbols {
			line := symbol.Name
			for _, occurrence := range symbol.Occurrences {
				line += fmt.Sprintf(" %d%c", occurrence.Location.Line(), "RWCD"[occurrence.Role])
			}
			if symbol.Kind != model.Rule {
				got = append(got, line)
			}
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("(-want +got):\n%s", diff)
		}
	}
}

func TestTheReferencePageHasEveryKeyword(t *testing.T) {
	page, err := os.ReadFile("../../../docs/symbolprose.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, vocabulary := range []*model.Vocabulary{originalVocabulary, vocabularyOf2025, Stdlib} {
		for name := range vocabulary.Names() {
			if !strings.Contains(string(page), "("+name+" ") && !strings.Contains(string(page), "`"+name+" ") {
				t.Errorf("%s is missing", name)
			}
		}
	}
}
