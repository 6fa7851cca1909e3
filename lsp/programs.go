package lsp

import (
	"context"

	"go.lsp.dev/uri"
)

// methodProgramsWithExamples asks for the files that a test explorer should list.
const methodProgramsWithExamples = "symls/programsWithExamples"

func (v *view) programsWithExamples(context.Context, *struct{}) ([]uri.URI, error) {
	programs := []uri.URI{}
	for _, unit := range v.snapshot.Units(v.snapshot.Members()) {
		if path := unit.File.Path; len(unit.Examples) > 0 && (v.inFolders(path) || v.open[path] != nil) {
			programs = append(programs, v.uriOf(path))
		}
	}
	return programs, nil
}
