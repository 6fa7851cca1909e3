package symbolverse_test

import (
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/symls/symls/engines"
	engine "github.com/symls/symls/engines/symbolverse"
	"github.com/symls/symls/internal/model"
	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// TestSlips makes each single slip in the terms of each example. Of those that change a result, it counts the ones that
// get a finding, or a related place, in the slip's rule. "go test -run Slips -v" lists the rest.
func TestSlips(t *testing.T) {
	texts, folder := map[string]string{}, os.DirFS("../../examples/symbolverse")
	for _, pattern := range []string{"*.symbolverse", "*/*.symbolverse"} {
		names, _ := fs.Glob(folder, pattern)
		for _, name := range names {
			text, _ := fs.ReadFile(folder, name)
			texts[name] = string(text)
		}
	}
	harmful, flagged := map[string]int{}, map[string]int{}
	for name := range texts {
		original := build(texts, name)
		if found := findings(t, original); len(found) > 0 || !passes(t, original) {
			t.Fatalf("%s fails, or has findings: %v", name, found)
		}
		for _, slip := range slipsOf(original) {
			changed := maps.Clone(texts)
			changed[name], _ = original.Tree.File.Apply([]source.Edit{slip.edit})
			program := build(changed, name)
			if len(program.Errors()) == 0 && passes(t, program) {
				continue
			}
			harmful[slip.kind]++
			if slices.ContainsFunc(findings(t, program), slip.isFlaggedBy) {
				flagged[slip.kind]++
			} else {
				file, line := program.Tree.File, slip.edit.Location.Line()
				span := file.LineSpan(line - 1)
				t.Logf("missed: %s: %s:%d: %s", slip.kind, name, line, strings.TrimSpace(file.Text[span.Start:span.End]))
			}
		}
	}
	const floor = 90
	for _, kind := range []string{"backslash", "misspelt", "argument", "parenthesis"} {
		t.Logf("%s: %d of %d", kind, flagged[kind], harmful[kind])
		if harmful[kind] == 0 || 100*flagged[kind] < floor*harmful[kind] {
			t.Errorf("fewer than %d%% of the slips of kind %q are flagged", floor, kind)
		}
	}
}

type slip struct {
	kind string
	edit source.Edit
	rule source.Location
}

func slipsOf(program *sv.Program) []slip {
	var slips []slip
	for _, rule := range program.Rules {
		if rule.Form.Tree() != program.Tree {
			continue
		}
		add := func(kind string, edit source.Edit) { slips = append(slips, slip{kind, edit, rule.Form.Location()}) }
		for atom := range rule.Atoms() {
			at, word := atom.Node.Location(), atom.Node.Text()
			if add("backslash", at.InsertBefore(`\`)); at.Text()[0] == '\\' {
				add("backslash", at.Replace(at.Text()[1:]))
			}
			if middle := len(word) / 2; len(word) >= 3 && atom.Node.TokenKind() == syntax.Atom {
				add("misspelt", atom.Node.Body().Replace(word[:middle]+word[middle+1:]))
				add("misspelt", atom.Node.Body().Replace(word[:middle]+word[middle+1:middle+2]+word[middle:middle+1]+word[middle+2:]))
			}
		}
		for _, side := range []*sv.Pattern{rule.Read, rule.Write} {
			for list := range side.Walk() {
				if at := list.Node.Location(); list.Kind == sv.ListPattern {
					add("parenthesis", at.File.At(at.Start, at.Start+1).Replace(""))
					add("parenthesis", at.File.At(at.End-1, at.End).Replace(""))
				}
				for _, argument := range list.Node.Children(1) {
					add("argument", argument.Location().Replace(""))
				}
			}
		}
	}
	return slips
}

func (s slip) isFlaggedBy(diagnostic source.Diagnostic) bool {
	inRule := func(at source.Location) bool {
		end := s.rule.End + len(s.edit.NewText) - len(s.edit.Location.Text())
		return at.File.Path == s.rule.File.Path && s.rule.Start <= at.Start && at.Start < end
	}
	return inRule(diagnostic.Location) || slices.ContainsFunc(diagnostic.Related, func(note source.Note) bool { return inRule(note.Location) })
}

func passes(t *testing.T, program *sv.Program) bool {
	compiled := engine.Compile(program)
	for _, example := range model.Examples(program.Tree) {
		result, err := compiled.Run(t.Context(), example.Input, engines.Options{Limits: smallLimits})
		if expected, _ := syntax.ParseTerm(example.Expected, syntax.SlashWithEscapes); err != nil || result.Output != expected.Canonical() {
			return false
		}
	}
	return true
}
