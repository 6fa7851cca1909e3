package why_test

import (
	"flag"
	"io/fs"
	"maps"
	"os"
	"slices"
	"testing"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symbolverse"
	"github.com/symls/symls/engines/symbolverse/why"
	shared "github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/modeltest"
	model "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

var every = flag.Int("every", 11, "make only every nth mistake")

var limits = engines.Limits{Steps: 1000, Memory: 16 << 20, Output: 1 << 16}

// TestFixesMistakes gives each atom of each example one backslash more or less, or drops a letter. Where an example
// then fails, the first edit that is proposed should make it pass. "go test -v -every 1" lists the typos of which it
// does not.
func TestFixesMistakes(t *testing.T) {
	texts, folder := map[string]string{}, os.DirFS("../../../examples/symbolverse")
	for _, pattern := range []string{"*.symbolverse", "*/*.symbolverse"} {
		names, _ := fs.Glob(folder, pattern)
		for _, name := range names {
			text, _ := fs.ReadFile(folder, name)
			texts[name] = string(text)
		}
	}
	harmful, fixed := 0, map[bool]int{}
	for name := range texts {
		original, _ := build(texts, name)
		for n, mistake := range mistakesOf(original) {
			if n%*every != 0 {
				continue
			}
			mistyped := edited(texts, []source.Edit{mistake})
			program, files := build(mistyped, name)
			examples := shared.Examples(original.Tree)
			failing := slices.IndexFunc(examples, func(e shared.Example) bool { return !passes(t, program, e) })
			if len(program.Errors()) > 0 || failing < 0 {
				continue
			}
			harmful++
			example := examples[failing]
			for told, expected := range map[bool]*source.File{true: example.Expected, false: nil} {
				explanation, err := why.Explain(
					t.Context(),
					program,
					example.Input,
					expected,
					engines.Options{Limits: limits, Files: files},
				)
				if err != nil || len(explanation.Remarks) == 0 {
					t.Fatalf("%s:%d: no explanation: %v", name, mistake.Location.Line(), err)
				}
				if i := slices.IndexFunc(
					explanation.Remarks,
					func(r engines.Remark) bool { return r.Fix != nil },
				); i >= 0 {
					if after, _ := build(
						edited(mistyped, explanation.Remarks[i].Fix.Edits),
						name,
					); passes(
						t,
						after,
						example,
					) {
						fixed[told]++
						continue
					}
				}
				t.Logf(
					"%s:%d: %s for %s: %s",
					name,
					mistake.Location.Line(),
					mistake.NewText,
					mistake.Location.Text(),
					explanation.Outcome,
				)
			}
		}
	}
	t.Logf(
		"of %d mistakes, %d are fixed given the expected result, and %d from the examples alone",
		harmful,
		fixed[true],
		fixed[false],
	)
	if harmful == 0 || 100*fixed[true] < 90*harmful || 100*fixed[false] < 90*harmful {
		t.Error("that is too few")
	}
}

func mistakesOf(program *model.Program) []source.Edit {
	var mistakes []source.Edit
	for _, rule := range program.Rules {
		for atom := range rule.Atoms() {
			at, word := atom.Node.Location(), atom.Node.Text()
			if at.File != program.Tree.File {
				continue
			}
			if mistakes = append(mistakes, at.Replace(`\`+at.Text())); at.Text()[0] == '\\' {
				mistakes = append(mistakes, at.Replace(at.Text()[1:]))
			}
			if middle := len(
				word,
			) / 2; len(word) > 3 && atom.Kind == model.ConstantPattern &&
				atom.Node.TokenKind() == syntax.Atom {
				mistakes = append(mistakes, atom.Node.Body().Replace(word[:middle]+word[middle+1:]))
			}
		}
	}
	return mistakes
}

func edited(texts map[string]string, edits []source.Edit) map[string]string {
	files, changed := modeltest.New(model.Parse, texts), maps.Clone(texts)
	for name := range texts {
		changed[name], _ = files.Tree(name).File.Apply(edits)
	}
	return changed
}

func build(texts map[string]string, name string) (*model.Program, shared.Files) {
	files := modeltest.New(model.Parse, texts)
	return model.Build(files.Tree(name), files), files
}

func passes(t *testing.T, program *model.Program, example shared.Example) bool {
	if len(program.Errors()) > 0 {
		return false
	}
	result, err := symbolverse.Compile(program).Run(t.Context(), example.Input, engines.Options{Limits: limits})
	expected, _ := syntax.ParseTerm(example.Expected, syntax.SlashWithEscapes)
	return err == nil && result.Output == expected.Canonical()
}
