package workspace

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestCheckBuildsOnlyTheOutermostProgram(t *testing.T) {
	const count = 30
	shapes := map[string]func(i int) (name, text string){
		"a chain whose innermost file comes first": func(i int) (string, string) {
			if i == 0 {
				return "f00.symp", "(SYMP (FUNCTION go (PARAMS x) (RESULT x)))"
			}
			const text = "(SYMP (ALIAS lib (FILE f%02d.symp)) (FUNCTION go (PARAMS x) (RESULT (CALL lib.go x))))"
			return fmt.Sprintf("f%02d.symp", i), fmt.Sprintf(text, i-1)
		},
		"a ring": func(i int) (string, string) {
			return fmt.Sprintf("p%d.symlah", i), fmt.Sprintf("<linkif more 'p%d'>\n", (i+1)%count)
		},
		"a chain that hangs from a ring": func(i int) (string, string) {
			if i == 0 {
				return "p00.symlah", "<output more>\n"
			}
			text := fmt.Sprintf("<linkif more 'p%02d'>\n", i-1)
			if i == count-2 {
				text += fmt.Sprintf("<linkif more 'p%02d'>\n", i+1)
			}
			return fmt.Sprintf("p%02d.symlah", i), text
		},
	}
	for name, file := range shapes {
		t.Run(name, func(t *testing.T) {
			var files []string
			for i := range count {
				name, text := file(i)
				files = append(files, name, text)
			}
			paths := newFolder(t, files...)
			s := New(Options{}).WithMembers(paths)
			_, err := s.Check(t.Context(), paths)
			must(t, err)
			linked := slices.DeleteFunc(s.graph.slots.Values(), func(s *unitSlot) bool { return len(s.imports) == 0 })
			if len(linked) != 1 {
				t.Errorf("%d programs with imports were built, want 1", len(linked))
			}
		})
	}
}

func TestEachFileOfACycleGetsItsFindingsWhateverIsBuiltFirst(t *testing.T) {
	tests := []struct {
		files []string
		want  string
	}{
		{
			[]string{
				"a.symlah", "<assign shared '1'>\n<linkif shared 'b'>\n",
				"b.symlah", "<linkif shared 'a'>\n<linkif shared 'c'>\n<callif shared nowhere>\n",
				"c.symlah", "<output shared>\n<callif shared elsewhere>\n",
			},
			"b.symlah symlah/unknown-label, c.symlah symlah/unknown-label",
		},
		{
			[]string{"a.symp", "(SYMP (ALIAS b (FILE b.symp)))", "b.symp", "(SYMP (ALIAS a (FILE a.symp)))"},
			"a.symp symp/import-cycle, b.symp symp/import-cycle",
		},
	}
	for _, test := range tests {
		paths := newFolder(t, test.files...)
		for _, built := range append(slices.Collect(slices.Chunk(paths, 1)), nil, paths) {
			s := New(Options{}).WithMembers(paths)
			s.Units(built)
			findings, err := s.Check(t.Context(), paths)
			must(t, err)
			var got []string
			for _, finding := range findings {
				got = append(got, filepath.Base(finding.Location.File.Path)+" "+finding.Code)
			}
			if strings.Join(got, ", ") != test.want {
				t.Errorf("with %v built: got %v, want %s", built, got, test.want)
			}
		}
	}
}
