package mutate

import (
	"slices"
	"strings"
	"testing"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

func TestEachKindIsMadeOutsideTheComments(t *testing.T) {
	const comment = "/ a comment /\n"
	file := source.NewFile("", comment+"(HEADL \\stack\n  (push item x))\n")
	tree := syntax.Parse(file, syntax.Grammar{Reader: syntax.SlashWithEscapes})
	made := map[Kind]bool{}
	for _, mistake := range All(tree, model.NewVocabulary(model.AtomAndListBuiltins)) {
		made[mistake.Kind] = true
		text := mistake.Apply().Text
		if text == file.Text || !strings.HasPrefix(text, comment) || strings.Count(text, "\n") != 3 {
			t.Errorf("%s gives %q", mistake.Kind, text)
		}
		if slices.Contains(Typos, mistake.Kind) &&
			!spelling.IsTypo(mistake.Edit.NewText, mistake.Edit.Location.Text()) {
			t.Errorf("%s gives %q, which is no typo", mistake.Kind, text)
		}
	}
	for _, kind := range Kinds {
		if !made[kind] {
			t.Errorf("no mistake of the kind %q is made", kind)
		}
	}
}
