package lsp

import (
	"io"
	"strings"
	"testing"

	"github.com/symls/symls/internal/vfs"
)

func TestAnImportFindsTheFileUnderAnySpellingOfAURI(t *testing.T) {
	s := startInMemory(t, "-- lib.symp --\n"+library)
	for _, spelling := range []string{
		"file://localhost/project/sub/a.symp",
		"FILE://LOCALHOST/project/sub/b.symp",
		"file:/project/sub/c.symp",
		"file://this-machine/project/sub/d.symp",
		"git:/project/sub/e.symp?%7B%22ref%22%3A%22HEAD%22%7D",
		"untitled:/project/sub/f.symp",
	} {
		s.openText(spelling, "symp", strings.Replace(caller("../lib.symp"), "lib.pair", "lib.none", 1))
		s.wantShown(spelling, "0:59 symp/unknown-function")
	}
}

func TestALocalhostFolderIsTheSameFolder(t *testing.T) {
	const root = "file://localhost/project"
	s := newMemorySession(t, &vfs.Memory{}, "-- lib.symp --\n"+library+"-- main.symp --\n"+caller("lib.symp"))
	s.initialize(object{"rootUri": root}, watches)
	s.openText(root+"/lib.symp", "symp", library)
	s.wantEdited(s.rename(root+"/lib.symp"), root+"/lib.symp", root+"/main.symp")
	s.writeFile("new.symp", "(SYMP")
	s.fileEvent(created, root+"/new.symp")
	s.wantShown(root+"/new.symp", "0:0 syntax/unclosed-list")
}

func TestVirtualDocumentsImportEachOther(t *testing.T) {
	const main, lib = "remote://host/project/sub/main.symp", "remote://host/project/lib.symp"
	s := startInMemory(t, "")
	s.openText(main, "symp", caller("../lib.symp"))
	s.openText("remote://other/project/lib.symp", "symp", library)
	s.wantShown(main, "0:23 symp/import-missing")
	s.openText(lib, "symp", library)
	s.wantShown(main)
	s.wantEdited(s.rename(lib), lib, main)
	s.close(lib)
	s.wantShown(main, "0:23 symp/import-missing")

	s.openText("remote://host/project/a.symlah", "symlah", "<linkif 'true' 'b'>\n")
	s.wantShown("remote://host/project/a.symlah", "0:15 symlah/unknown-program")
	s.openText("remote://host/project/b.symlah", "symlah", "<exit>\n")
	s.wantShown("remote://host/project/a.symlah")
}

func TestARevisionIsNeverEdited(t *testing.T) {
	const oldMain, oldLib = "git:/project/main.symp?HEAD", "git:/project/lib.symp?HEAD~1"
	s := startInMemory(t, "-- lib.symp --\n"+library+"-- main.symp --\n"+caller("lib.symp"))
	s.openText(oldMain, "symp", caller("lib.symp"))
	s.openText(oldLib, "symp", library)
	s.openText("untitled:new", "symp", caller("lib.symp"))
	s.open("lib.symp")
	s.wantEdited(s.rename("lib.symp"), "lib.symp", "main.symp", "untitled:new")
	s.wantEdited(s.move("lib.symp", "other.symp"), "main.symp", "untitled:new")
	s.wantRefusal(s.rename(oldLib), "old revision")
	if symbols := s.ask("workspace/symbol", object{"query": ""}); strings.Contains(string(symbols.Result), "git:") {
		t.Errorf("the symbols are %s", symbols.Result)
	}
}

func (s *session) move(from, to string) message {
	return s.ask("workspace/willRenameFiles", object{"files": []object{{"oldUri": s.uri(from), "newUri": s.uri(to)}}})
}

func TestWhereCaseIsIgnoredTwoSpellingsAreOneFile(t *testing.T) {
	files := "-- lib.symp --\n" + library + "-- a.symp --\n" + caller("LIB.symp")
	s := newMemorySession(t, &vfs.Memory{IgnoreCase: true}, files)
	s.initialize(object{"rootUri": "file:///PROJECT"})
	s.openText("Lib.symp", "symp", valid)
	s.wantShown("file:///PROJECT/a.symp", "0:56 symp/unknown-function")
	if answer := s.move("lib.symp", "Lib.symp"); !strings.Contains(string(answer.Result), `'Lib.symp'`) {
		t.Errorf("a change of case gives %s", answer.Result)
	}
}

// This test also runs under GOOS=js, where there need be no disk.
func TestServingFilesInMemory(t *testing.T) {
	for _, root := range []string{"file:///project", "playground:/project", "memory://host/project"} {
		s := &session{t: t, folder: "/project", memory: &vfs.Memory{}}
		s.writeArchive("-- lib.symp --\n" + library + "-- main.symp --\n" + caller("lib.symp"))
		s.connect(func(in io.Reader, out io.Writer) error { return ServeFS(t.Context(), s.memory, in, out) })
		s.initialize(object{"rootUri": root})
		s.openText(root+"/lib.symp", "symp", strings.Replace(library, "(x x)", "(x unsaved)", 1))
		s.wantEdited(s.rename(root+"/lib.symp"), root+"/lib.symp", root+"/main.symp")

		var answer runAnswer
		run := command("symls.run", object{"uri": root + "/main.symp", "input": "(CALL one)"})
		s.call("workspace/executeCommand", run, &answer)
		if answer.Output != "(a unsaved)" {
			t.Errorf("under %s the run gives %+v", root, answer)
		}
		s.writeFile("main.symp", "(SYMP (CONSTANT one rewritten))")
		s.call("workspace/executeCommand", run, &answer)
		if answer.Output != "rewritten" {
			t.Errorf("under %s the second run gives %+v", root, answer)
		}
	}
}
