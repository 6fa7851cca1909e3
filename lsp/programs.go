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
		id := v.uriOf(unit.File.Path)
		if len(unit.Examples) > 0 && v.isInWorkspace(unit.File.Path) && !isRevision(id) {
			programs = append(programs, id)
		}
	}
	return programs, nil
}
