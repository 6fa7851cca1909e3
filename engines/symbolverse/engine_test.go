package symbolverse_test

import (
	"testing"

	"github.com/symls/symls/internal/model/modeltest"
	model "github.com/symls/symls/internal/model/symbolverse"
)

func build(t testing.TB, text string) *model.Program {
	t.Helper()
	files := modeltest.New(model.Parse, map[string]string{"main.sv": text})
	program := model.Build(files.Tree("main.sv"), files)
	if errors := program.Errors(); len(errors) > 0 {
		t.Fatalf("%s\nline %d: %s", text, errors[0].Location.Line(), errors[0].Message)
	}
	return program
}
