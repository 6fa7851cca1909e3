package lsp

import (
	"io/fs"
	"strings"
	"testing"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/vfs"
)

// applied returns a file's text after a workspace edit.
func (s *session) applied(answer message, name string) string {
	s.t.Helper()
	var edit workspaceEdit
	s.decode(answer, &edit)
	text, err := applyEdits(source.NewFile(name, s.readFile(name)), edit.Changes[s.uri(name)])
	s.must(err)
	return text
}

// Each importer loses each of its characters in turn, and gains each kind of opener at each place.
func TestARenameReachesABrokenImporterOrNamesIt(t *testing.T) {
	for extension, texts := range map[string][2]string{
		".symp": {library, caller("lib.symp")},
		".sv": {
			"(REWRITE (RULE (READ (EXP \\pair)) (WRITE (EXP done))))",
			"(REWRITE (FILE lib.sv) (RULE (READ (EXP go)) (WRITE (EXP pair))))",
		},
	} {
		t.Run(extension, func(t *testing.T) {
			t.Parallel()
			lib, main, importer := "lib"+extension, "main"+extension, texts[1]
			s := startInMemory(t, "")
			s.writeFile(lib, texts[0])
			s.open(lib)
			at := position{0, strings.Index(texts[0], "pair")}
			params := object{"textDocument": s.document(lib), "position": at, "newName": "twin"}
			s.writeFile(main, importer)
			if text := s.applied(s.ask("textDocument/rename", params), main); !strings.Contains(text, "twin") {
				t.Fatalf("the importer has no use of the name: %s", text)
			}
			for i := range importer {
				for _, typed := range []string{"", "(" + importer[i:i+1], `"` + importer[i:i+1]} {
					broken := importer[:i] + typed + importer[i+1:]
					s.writeFile(main, broken)
					answer := s.ask("textDocument/rename", params)
					unit, err := s.server.currentView().snapshot.Unit(s.path(main))
					if err != nil || unit.Tree.Valid() || !strings.Contains(broken, lib) {
						continue // it is another program, not a broken importer
					}
					if answer.Error != nil {
						s.wantRefusal(answer, main)
					} else if text := s.applied(answer, main); strings.Contains(text, "pair") {
						t.Errorf("the rename leaves %s", text)
					}
				}
			}
		})
	}
}

func TestABrokenFileThatCannotUseTheNameAllowsARename(t *testing.T) {
	s := startInMemory(t, "-- lib.symp --\n"+library+"-- other/lib.symp --\n"+library+
		"-- other/main.symp --\n"+caller("lib.symp")+")\n"+
		"-- unrelated.symp --\n(SYMP (CONSTANT pair a)\n"+
		"-- local.symp --\n// a pair\n(SYMP (ALIAS lib (FILE lib.symp)) (FUNCTION f (PARAMS pair) (RESULT pair))\n")
	s.open("lib.symp")
	s.wantEdited(s.rename("lib.symp"), "lib.symp")
}

// forbidding is a file system in which what is called "secret" cannot be read.
type forbidding struct{ *vfs.Memory }

func (f forbidding) ReadFile(path string, limit int64) ([]byte, error) {
	if strings.Contains(path, "secret") {
		return nil, fs.ErrPermission
	}
	return f.Memory.ReadFile(path, limit)
}

func (f forbidding) ReadDir(path string) ([]vfs.Entry, error) {
	if strings.Contains(path, "secret") {
		return nil, fs.ErrPermission
	}
	return f.Memory.ReadDir(path)
}

func TestARenameNamesWhatItCannotRead(t *testing.T) {
	s := &session{t: t, folder: "/project", memory: &vfs.Memory{}}
	s.writeArchive("-- lib.symp --\n" + library + "-- secrets/a.symp --\n")
	s.server = newServer(t.Context(), forbidding{s.memory})
	s.connect(s.server.serve)
	s.initialize(object{"rootUri": s.uri("")})
	s.open("lib.symp")
	s.wantEdited(s.rename("lib.symp"), "lib.symp")
	if shown := string(s.await("window/showMessage").Params); !strings.Contains(shown, "secrets") {
		t.Errorf("the user is told %s", shown)
	}
	s.writeFile("secret.symp", "")
	s.wantRefusal(s.rename("lib.symp"), "secret.symp")
}

func TestAMoveAndLinks(t *testing.T) {
	linker := func(name string) string { return "<linkif 'true' '" + name + "'>\n" }
	files := map[string]string{
		"lib.symp": library, "direct.symp": caller("lib.symp"), "by_link.symp": caller("short.symp"),
		"by_folder.symp": caller("vendor/lib.symp"), "../elsewhere/lib.symp": library,
		"callee.symlah": "<exit>\n", "direct.symlah": linker("callee"), "by_link.symlah": linker("alias"),
	}
	links := map[string]string{
		"short.symp": "lib.symp", "main.symp": "direct.symp", "vendor": "../elsewhere", "alias.symlah": "callee.symlah",
	}
	for _, c := range []struct {
		from, to string
		want     map[string]string
	}{
		{"main.symp", "sub/main.symp", nil},
		{"short.symp", "brief.symp", map[string]string{"by_link.symp": caller("brief.symp")}},
		{"vendor", "third", map[string]string{"by_folder.symp": caller("third/lib.symp")}},
		{"by_folder.symp", "sub/a.symp", map[string]string{"by_folder.symp": caller("../vendor/lib.symp")}},
		{"lib.symp", "b.symp", map[string]string{"direct.symp": caller("b.symp"), "by_link.symp": caller("b.symp")}},
		{"alias.symlah", "other.symlah", map[string]string{"by_link.symlah": linker("other")}},
	} {
		s := startInMemory(t, "")
		for name, text := range files {
			s.writeFile(name, text)
		}
		for name, target := range links {
			s.must(s.memory.Symlink(target, s.path(name)))
		}
		answer := s.move(c.from, c.to)
		for name, want := range files {
			if changed, ok := c.want[name]; ok {
				want = changed
			}
			if got := s.applied(answer, name); got != want {
				t.Errorf("moving %s to %s makes %s %q, want %q", c.from, c.to, name, got, want)
			}
		}
	}
}
