package language_test

import (
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/symls/symls/formatter"
	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

var programs = flag.String("programs", "../../examples", "the folder of programs whose closers are dropped")

// TestFixRestoresADroppedCloser formats each program, drops each of its closers in turn, and applies the fix. With -v
// it lists the misses.
func TestFixRestoresADroppedCloser(t *testing.T) {
	dropped, restored := map[string]int{}, map[string]int{}
	for _, file := range readPrograms(t, *programs) {
		l := language.ByID(language.Detect(file))
		tree := l.Parse(file)
		if tree.Reader == syntax.Statements {
			continue
		}
		text, err := formatter.Format(tree, formatter.Options{Conventions: l.Conventions(tree)})
		if err != nil {
			t.Fatal(err)
		}
		tree = l.Parse(source.NewFile(file.Path, text))
		want := significantTokens(tree)
		for _, token := range tree.Tokens() {
			if token.Kind != syntax.RightParen {
				continue
			}
			dropped[l.Name]++
			fixed := applyOnlyFix(l.Parse(source.NewFile(file.Path, text[:token.Start]+text[token.End:])))
			if fixed.Text == text || slices.Equal(significantTokens(l.Parse(fixed)), want) {
				restored[l.Name]++
				continue
			}
			line := tree.File.LineOf(token.Start)
			t.Logf("%s:%d:\nwant %s\n got %s", file.Path, line+1, lineText(tree.File, line), lineText(fixed, line))
		}
	}
	if len(dropped) == 0 {
		t.Fatal("there are no programs")
	}
	allDropped, allRestored := 0, 0
	for name, count := range dropped {
		t.Logf("%s: %d of %d restored", name, restored[name], count)
		allDropped, allRestored = allDropped+count, allRestored+restored[name]
	}
	if 100*allRestored < 98*allDropped {
		t.Errorf("only %d of %d are restored, which is less than 98%%", allRestored, allDropped)
	}
}

func readPrograms(t *testing.T, folder string) (files []*source.File) {
	err := filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(path)
		file := source.Decode(path, data)
		if slices.Contains(language.All, language.ByID(language.Detect(file))) {
			files = append(files, file)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// applyOnlyFix returns the file as it is unless it has one diagnostic, with one fix.
func applyOnlyFix(tree *syntax.Tree) *source.File {
	if len(tree.Diagnostics) != 1 || len(tree.Diagnostics[0].Fixes) != 1 {
		return tree.File
	}
	text, _ := tree.File.Apply(tree.Diagnostics[0].Fixes[0].Edits)
	return source.NewFile(tree.File.Path, text)
}

func significantTokens(tree *syntax.Tree) (lexemes []string) {
	for _, token := range tree.Tokens() {
		if !token.Kind.IsTrivia() {
			lexemes = append(lexemes, tree.Lexeme(token))
		}
	}
	return lexemes
}

func lineText(file *source.File, line int) string {
	span := file.LineSpan(line)
	return file.Text[span.Start:span.End]
}
