package editors

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// deskWithFilesToTell adds files of many kinds to a project, and languages.json with what symls takes each for.
func deskWithFilesToTell(t *testing.T) desk {
	t.Helper()
	archive, err := txtar.ParseFile("testdata/languages.txtar")
	if err != nil {
		t.Fatal(err)
	}
	add := func(name, text string) {
		archive.Files = append(archive.Files, txtar.File{Name: name, Data: []byte(text)})
	}
	for _, each := range append([]*language.Language{language.Data}, language.All...) {
		for _, extension := range each.Extensions {
			add("empty"+extension, "")
		}
	}
	symlah := language.ByID(syntax.Symlah)
	for keyword := range symlah.Vocabulary(symlah.Parse(source.NewFile("", ""))).Names() {
		add("keyword-"+keyword, fmt.Sprintf("<%s x>\n", keyword))
	}

	d, languages := newDesk(t), map[string]syntax.Language{}
	for _, file := range archive.Files {
		languages[file.Name] = language.Detect(source.NewFile(file.Name, string(file.Data)))
	}
	table, err := json.Marshal(languages)
	if err != nil {
		t.Fatal(err)
	}
	add("languages.json", string(table))
	for _, file := range archive.Files {
		if err := os.WriteFile(filepath.Join(d.project, file.Name), file.Data, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return d
}

func TestNeovimTellsLanguagesAsSymlsDoes(t *testing.T) {
	t.Parallel()
	eachNeovim(t, func(t *testing.T, nvim string) {
		deskWithFilesToTell(t).playInNeovim(t, nvim, "nvim/test/languages.lua")
	})
}
