package lsp

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/symls/symls/internal/vfs"
)

const watches = "workspace.didChangeWatchedFiles.dynamicRegistration"

const (
	library = "(SYMP (FUNCTION pair (PARAMS x) (RESULT (x x))))\n"
	// atPair is the column at which library defines its function.
	atPair = len("(SYMP (FUNCTION ")
)

// caller returns a program that calls the function of the library at a path.
func caller(path string) string {
	return fmt.Sprintf("(SYMP (ALIAS lib (FILE '%s')) (CONSTANT one (CALL lib.pair a)))\n", path)
}

// rename asks to rename the function of a library.
func (s *session) rename(name string) message {
	at := position{0, atPair}
	return s.ask("textDocument/rename", object{"textDocument": s.document(name), "position": at, "newName": "twin"})
}

// wantEdited checks which documents a workspace edit changes.
func (s *session) wantEdited(answer message, names ...string) {
	s.t.Helper()
	var edit workspaceEdit
	s.decode(answer, &edit)
	got, want := slices.Sorted(maps.Keys(edit.Changes)), slices.Sorted(slices.Values(each(names, s.uri)))
	if !slices.Equal(got, want) {
		s.t.Errorf("the edit changes %q, want %q", got, want)
	}
}

func (s *session) wantRefusal(answer message, part string) {
	s.t.Helper()
	if answer.Error == nil || answer.Error.Code != -32803 || !strings.Contains(answer.Error.Message, part) {
		s.t.Errorf("got %s and error %v, want a refusal with %q", answer.Result, answer.Error, part)
	}
}

// unannouncedChanges are made to a project in which lib.symp is open. No file event tells the server of them.
var unannouncedChanges = []struct {
	name   string
	change func(s *session)
	// hiddenFrom lists the requests whose answers are rightly the same after it.
	hiddenFrom []string
}{
	{
		name: "an importer is rewritten",
		change: func(s *session) {
			s.writeFile("main.symp", "\n"+strings.Replace(caller("lib.symp"), " a)", " (CALL lib.pair b))", 1))
		},
	},
	{
		name:   "an importer is new",
		change: func(s *session) { s.writeFile("sub/new.symp", caller("../lib.symp")) },
	},
	{
		name:   "an importer is removed",
		change: func(s *session) { s.must(s.memory.Remove(s.path("main.symp"))) },
	},
	{
		name:       "a link now leads here",
		change:     func(s *session) { s.must(s.memory.Symlink("lib.symp", s.path("link.symp"))) },
		hiddenFrom: []string{"workspace/symbol"},
	},
	{
		name:       "a linked folder now leads here",
		change:     func(s *session) { s.must(s.memory.Symlink(".", s.path("current"))) },
		hiddenFrom: []string{"workspace/symbol"},
	},
	{
		name:       "settings outside exclude an importer",
		change:     func(s *session) { s.writeFile("../symls.toml", `exclude = ["main.symp"]`) },
		hiddenFrom: []string{"textDocument/rename", "workspace/willRenameFiles"},
	},
}

var requestsAboutOtherFiles = []string{
	"textDocument/rename", "workspace/willRenameFiles", "textDocument/references", "callHierarchy/incomingCalls",
	"workspace/symbol", "textDocument/codeLens", "workspace/executeCommand",
}

func newLinkedProject(t *testing.T) *vfs.Memory {
	s := &session{t: t, folder: "/project", memory: &vfs.Memory{}}
	s.writeFile("lib.symp", library)
	s.writeFile("old/lib.symp", library)
	s.writeFile("main.symp", caller("lib.symp"))
	s.writeFile("by_link.symp", caller("link.symp"))
	s.writeFile("by_folder.symp", caller("current/lib.symp"))
	s.must(s.memory.Symlink("old/lib.symp", s.path("link.symp")))
	s.must(s.memory.Symlink("old", s.path("current")))
	return s.memory
}

func startWithLibraryOpen(t *testing.T, memory *vfs.Memory, capabilities []string) *session {
	s := newMemorySession(t, memory, "")
	s.initialize(object{"rootUri": s.uri("")}, slices.Concat(modernClient, capabilities)...)
	s.open("lib.symp")
	s.settle()
	return s
}

// askAboutLibrary returns the answer to a request about the function in lib.symp.
func (s *session) askAboutLibrary(method string) (result any) {
	params := s.anyParams("lib.symp", *span(0, atPair, 0, atPair))
	params["item"].(object)["range"] = span(0, len("(SYMP "), 0, len(library)-len(")\n"))
	params["command"] = "symls.references"
	params["arguments"] = []object{{"uri": s.uri("lib.symp"), "position": position{0, atPair}}}
	s.call(method, params, &result)
	return result
}

func TestEveryAnswerFollowsChangesThatNobodyAnnounces(t *testing.T) {
	t.Parallel()
	for _, c := range unannouncedChanges {
		for _, capabilities := range [][]string{nil, {watches}} {
			t.Run(fmt.Sprint(c.name, capabilities), func(t *testing.T) {
				t.Parallel()
				changed := newMemorySession(t, newLinkedProject(t), "")
				c.change(changed)
				fresh := startWithLibraryOpen(t, changed.memory, capabilities)
				for _, method := range requestsAboutOtherFiles {
					s := startWithLibraryOpen(t, newLinkedProject(t), capabilities)
					before, want := s.askAboutLibrary(method), fresh.askAboutLibrary(method)
					if cmp.Equal(before, want) != slices.Contains(c.hiddenFrom, method) {
						t.Errorf("%s gives %v before the change, and %v after it", method, before, want)
					}
					c.change(s)
					if diff := cmp.Diff(want, s.askAboutLibrary(method)); diff != "" {
						t.Errorf("%s is stale (-fresh +got):\n%s", method, diff)
					}
				}
			})
		}
	}
}

func TestARenameSeesARewriteWithTheSameSizeAndTime(t *testing.T) {
	s := start(t, "-- lib.symp --\n"+library+"-- main.symp --\n"+caller("lib.symp")+"\n", watches)
	s.open("lib.symp")
	s.settle()
	info, err := os.Stat(s.path("main.symp"))
	s.must(err)
	s.writeFile("main.symp", "\n"+caller("lib.symp"))
	s.must(os.Chtimes(s.path("main.symp"), info.ModTime(), info.ModTime()))
	var edit workspaceEdit
	s.decode(s.rename("lib.symp"), &edit)
	if edits := edit.Changes[s.uri("main.symp")]; len(edits) != 1 || edits[0].Range.Start.Line != 1 {
		t.Errorf("got %v", edits)
	}
}

// frozenVersions is a file system on which a file's version does not show that it was written.
type frozenVersions struct {
	*vfs.Memory
	version vfs.Version
}

func (f frozenVersions) Stat(path string) (vfs.Info, error) {
	info, err := f.Memory.Stat(path)
	info.Version = f.version
	return info, err
}

func TestAClosedFileIsReadOnceMoreBeforeItIsEdited(t *testing.T) {
	s := &session{t: t, folder: "/project", memory: &vfs.Memory{}}
	s.writeArchive("-- lib.symp --\n" + library + "-- main.symp --\n" + caller("lib.symp"))
	info, _ := s.memory.Stat(s.path("lib.symp"))
	s.server = newServer(t.Context(), frozenVersions{s.memory, info.Version})
	s.connect(s.server.serve)
	s.initialize(object{"rootUri": s.uri("")})
	s.open("lib.symp")
	s.settle()
	s.writeFile("main.symp", "\n"+caller("lib.symp"))
	s.wantRefusal(s.rename("lib.symp"), "main.symp has just changed")
	s.wantEdited(s.rename("lib.symp"), "lib.symp", "main.symp")
}

func TestDiagnosticsFollowWhatAWatcherCannotSee(t *testing.T) {
	t.Parallel()
	const unknown, unused = "symp/unknown-function", "symp/unused-parameter"
	other := strings.Replace(library, "pair", "other", 1)
	for name, c := range map[string]struct {
		change func(s *session)
		want   []string
	}{
		"an import outside": {func(s *session) { s.writeFile("../v1/lib.symp", other) }, []string{unknown, unused}},
		"a link to a folder": {
			func(s *session) { s.must(s.memory.Symlink("../v2", s.path("shared"))) },
			[]string{unknown, unused},
		},
		"settings outside": {
			func(s *session) { s.writeFile("../symls.toml", "[severity]\n'"+unused+"' = 'off'") },
			nil,
		},
	} {
		triggers := map[string]func(s *session) []diagnostic{
			"a request": func(s *session) []diagnostic {
				var report struct{ Items []diagnostic }
				s.call("textDocument/diagnostic", object{"textDocument": s.document("main.symp")}, &report)
				return report.Items
			},
			"an edit": func(s *session) []diagnostic {
				s.edit("main.symp", span(1, 0, 1, 0), "\n")
				return s.shown("main.symp")
			},
			"nothing": func(s *session) []diagnostic {
				s.eventually(func() bool { return len(s.shown("main.symp")) != 1 })
				return s.shown("main.symp")
			},
		}
		for trigger, diagnose := range triggers {
			t.Run(name+" after "+trigger, func(t *testing.T) {
				t.Parallel()
				s := startInMemory(t, "-- ../v1/lib.symp --\n"+library+"-- ../v2/lib.symp --\n"+other, watches)
				s.must(s.memory.Symlink("../v1", s.path("shared")))
				text := strings.Replace(caller("shared/lib.symp"), ")\n", " (FUNCTION f (PARAMS x) (RESULT a)))\n", 1)
				s.writeFile("main.symp", text)
				s.open("main.symp")
				if shown := s.shown("main.symp"); len(shown) != 1 {
					t.Fatalf("at first there is %v", shown)
				}
				c.change(s)
				if got := each(diagnose(s), func(d diagnostic) string { return d.Code }); !slices.Equal(got, c.want) {
					t.Errorf("got %v, want %v", got, c.want)
				}
			})
		}
	}
}

func TestAnOpenLinkThatIsPointedElsewhereLeavesItsOldTarget(t *testing.T) {
	s := startInMemory(t, "-- a.symp --\n"+library+"-- b.symp --\n"+library+
		"-- uses_a.symp --\n"+caller("a.symp")+"-- uses_b.symp --\n"+caller("b.symp"))
	s.must(s.memory.Symlink("a.symp", s.path("link.symp")))
	s.open("link.symp")
	s.wantEdited(s.rename("link.symp"), "link.symp", "uses_a.symp")
	s.must(s.memory.Symlink("b.symp", s.path("link.symp")))
	s.wantEdited(s.rename("link.symp"), "link.symp", "uses_b.symp")
}

func TestARenameReachesImportersThatAWalkSkips(t *testing.T) {
	s := startInMemory(t, "-- symls.toml --\nexclude = ['old']\n-- ../common/lib.symp --\n"+library)
	importers := map[string]string{
		".hidden/a.symp":        "../../common/lib.symp",
		".b.symp":               "../common/lib.symp",
		"old/c.symp":            "../../common/lib.symp",
		"../common/d.symp":      "lib.symp",
		"../common/test/e.symp": "../lib.symp",
	}
	for name, path := range importers {
		s.writeFile(name, caller(path))
	}
	s.open("../common/lib.symp")
	s.wantEdited(s.rename("../common/lib.symp"), append(slices.Collect(maps.Keys(importers)), "../common/lib.symp")...)
	s.writeFile(".hidden/a.symp", "(SYMP")
	s.wantShown(".hidden/a.symp")
}

func TestAHardLinkedImporterIsEditedOnce(t *testing.T) {
	s := start(t, "-- lib.symp --\n"+library+"-- a.symp --\n"+caller("lib.symp"))
	s.must(os.Link(s.path("a.symp"), s.path("b.symp")))
	s.open("lib.symp")
	s.wantEdited(s.rename("lib.symp"), "lib.symp", "a.symp")
	s.open("b.symp")
	s.wantEdited(s.rename("lib.symp"), "lib.symp", "b.symp")
	s.edit("b.symp", span(0, 0, 0, 0), "\n")
	s.wantRefusal(s.rename("lib.symp"), "hard links")
}

func TestAKeystrokeCostsTheSameInALargerWorkspace(t *testing.T) {
	cost := func(files int) uint64 {
		var archive strings.Builder
		for i := range files {
			fmt.Fprintf(&archive, "-- %d/%d.symp --\n%s", i/50, i, library)
		}
		s := startInMemory(t, archive.String(), watches)
		defer s.input.Close()
		s.open("0/0.symp")
		s.settle()
		return allocated(func() {
			for range 3 {
				s.edit("0/0.symp", span(0, 5, 0, 5), " ")
				s.ask("textDocument/diagnostic", object{"textDocument": s.document("0/0.symp")})
				s.settle()
			}
		})
	}
	if small, large := cost(100), cost(2000); large > 2*small {
		t.Errorf("keystrokes allocate %d bytes among 100 files, and %d among 2,000", small, large)
	}
}

func TestAnEditUpdatesTheClosedFilesThatItAffects(t *testing.T) {
	const broken = "(SYMP (FUNCTION pair (PARAMS x) (RESULT (x \"\\q\"))))\n"
	s := startInMemory(t, "-- lib.symp --\n"+library+"-- main.symp --\n"+caller("lib.symp")+
		"-- ../outside.symp --\n"+broken, watches)
	s.open("lib.symp")
	s.wantShown("main.symp")
	s.edit("lib.symp", nil, caller("../outside.symp"))
	s.wantShown("main.symp", "0:56 symp/unknown-function")
	s.wantShown("../outside.symp", "0:44 syntax/bad-string")
	s.edit("lib.symp", nil, library)
	s.wantShown("main.symp")
	s.wantShown("../outside.symp")
}
