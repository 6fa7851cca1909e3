package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"
)

const (
	valid   = "(SYMP (CONSTANT one 1))\n"
	endless = "// input: `(CALL spin a)`\n// output: `a`\n" +
		"(SYMP (FUNCTION spin (PARAMS x) (RESULT (IF x x (CALL spin x)))))\n"
	// noLimits lets only the client end a run.
	noLimits = "-- symls.toml --\n[limits]\nmax-steps = 0\ntimeout = \"0s\"\n"
)

func (s *session) wantEnd(want error) {
	s.t.Helper()
	select {
	case err := <-s.ended:
		if !errors.Is(err, want) {
			s.t.Errorf("the server ended with %v, want %v", err, want)
		}
	case <-time.After(patience):
		s.t.Fatal("the server lives on")
	}
}

func TestLifecycle(t *testing.T) {
	s := newSession(t, "")
	s.wantError(s.ask("textDocument/codeLens", object{}), -32002)
	s.initialize(object{})
	s.wantError(s.ask("initialize", object{}), -32600)
	s.call("shutdown", nil, nil)
	s.wantError(s.ask("textDocument/codeLens", object{}), -32600)
	s.notify("exit", nil)
	s.wantEnd(nil)

	s = start(t, "")
	s.notify("exit", nil)
	s.wantEnd(ErrNoShutdown)
}

func TestColumnsAfterAnAstralCharacter(t *testing.T) {
	for encoding, column := range map[string]int{"utf-16": 19, "utf-8": 21} {
		s := start(t, "", fmt.Sprintf("general.positionEncodings=[%q]", encoding))
		if s.capabilities["positionEncoding"] != encoding {
			t.Errorf("offered %s, got %v", encoding, s.capabilities["positionEncoding"])
		}
		s.openText("a.symp", "symp", `(SYMP (CONSTANT 🙂 "\q"))`)
		s.wantShown("a.symp", fmt.Sprintf("0:%d syntax/bad-string", column+1))
		s.edit("a.symp", span(0, column+2, 0, column+3), "n")
		s.wantShown("a.symp")
	}
}

func TestEachLineEndEndsOneLine(t *testing.T) {
	s := start(t, "")
	s.openText("a.symp", "symp", "(SYMP\r\n  (CONSTANT a 1)\r  (CONSTANT b \"\\q\")\n)")
	s.wantShown("a.symp", "2:15 syntax/bad-string")
	s.edit("a.symp", span(0, 5, 2, 0), "")
	s.wantShown("a.symp", "0:20 syntax/bad-string")
}

func TestAPositionPastTheEndIsClamped(t *testing.T) {
	s := start(t, "")
	s.openText("a.symp", "symp", "(SYMP\n  (CONSTANT a\n")
	s.edit("a.symp", span(1, 500, 1, 900), " 1)")
	s.edit("a.symp", span(70, 3, 80, 0), ")")
	s.wantShown("a.symp")
}

func TestHalfASurrogatePairKeepsTheDocumentInStep(t *testing.T) {
	s := start(t, "")
	s.openText("a.symp", "symp", "(SYMP (CONSTANT a ))")
	change := object{"range": span(0, 18, 0, 18), "text": json.RawMessage(`"\ud83d"`)}
	document := object{"uri": s.uri("a.symp"), "version": 2}
	s.notify("textDocument/didChange", object{"textDocument": document, "contentChanges": []object{change}})
	s.wantShown("a.symp")
}

func TestAByteOrderMarkOnDiskIsNotInTheBuffer(t *testing.T) {
	const text = `(SYMP (CONSTANT a "\q"))`
	s := start(t, "-- a.symp --\n\uFEFF"+text)
	s.wantShown("a.symp", "0:19 syntax/bad-string")
	s.openText("a.symp", "symp", text)
	s.wantShown("a.symp", "0:19 syntax/bad-string")
}

const importer = "-- main.symp --\n(SYMP (ALIAS lib (FILE 'c++ x:y/lib.symp'))\n  (CONSTANT a (CALL lib.one)))\n"

func TestOneDocumentInTheClientsSpelling(t *testing.T) {
	s := start(t, importer+"-- c++ x:y/lib.symp --\n"+valid)
	if err := os.Symlink(s.path("c++ x:y"), s.path("link")); err != nil {
		t.Skip(err)
	}
	for _, folder := range []string{"c++%20x:y", "c%2B%2B%20x%3Ay", "c%2b%2b%20x%3ay", "link"} {
		spelling := s.uri("") + "/" + folder + "/lib.symp"
		s.openText(spelling, "symp", "(SYMP (CONSTANT two \"\\q\"))")
		s.wantShown(spelling, "0:21 syntax/bad-string")
		s.edit(spelling, nil, "(SYMP (CONSTANT two 2))")
		s.wantShown("main.symp", "1:20 symp/unknown-function")
		s.close(spelling)
		s.wantShown("main.symp")
	}
}

func TestDocumentsThatAreNotOnDisk(t *testing.T) {
	s := newSession(t, "")
	s.initialize(object{"rootUri": nil})
	for _, name := range []string{"untitled:Untitled-1", "new/a.symp"} {
		s.openText(name, "symp", "// input: `(CALL one)` output: `2`\n"+valid)
		s.wantShown(name, "0:32 example/failed")
		var answer runAnswer
		s.execute("symls.runExample", object{"uri": s.uri(name), "index": 0}, &answer)
		if answer.Output != "1" {
			t.Errorf("%s gives %+v", name, answer)
		}
		s.close(name)
		s.wantShown(name)
	}
}

func TestDiagnosticsFollowFilesOnDisk(t *testing.T) {
	const library = "c++ x:y/lib.symp"
	s := start(t, importer, watches)
	libraryURI := s.uri("") + "/c%2B%2B%20x%3Ay/lib.symp"
	s.await("client/registerCapability")
	s.wantShown("main.symp", "0:23 symp/import-missing")

	s.writeFile(library, "(SYMP (CONSTANT one \"\\q\"))")
	s.fileEvent(created, libraryURI)
	s.wantShown("main.symp")
	s.wantShown(libraryURI, "0:21 syntax/bad-string")

	if err := os.Rename(s.path("c++ x:y"), s.path("moved")); err != nil {
		t.Fatal(err)
	}
	s.fileEvent(deleted, s.uri("")+"/c%2B%2B%20x%3Ay")
	s.fileEvent(created, "moved")
	s.wantShown("main.symp", "0:23 symp/import-missing")
	s.wantShown(libraryURI)
	s.wantShown("moved/lib.symp", "0:21 syntax/bad-string")
}

func TestSettingsAreTakenUpWithoutARestart(t *testing.T) {
	s := start(t, "")
	s.openText("a.symp", "symp", "// input: `(CALL f 1)` output: `2`\n(SYMP (FUNCTION f (PARAMS x) (RESULT 1)))")
	s.wantShown("a.symp", "1:26 symp/unused-parameter", "0:32 example/failed")
	s.writeFile("symls.toml", "[severity]\n\"symp/unused-parameter\" = \"off\"\n\"symp/arty\" = \"off\"\n")
	s.fileEvent(created, "symls.toml")
	s.notify("workspace/didChangeConfiguration", object{"settings": object{"symls": object{"liveExamples": false}}})
	s.wantShown("a.symp")
	s.wantShown("symls.toml", "2:1 settings/invalid")
}

func TestFoldersComeAndGo(t *testing.T) {
	s := newSession(t, "-- a/a.symp --\n(SYMP\n-- b/b.symp --\n(SYMP\n")
	s.initialize(object{"workspaceFolders": []object{s.document("a")}})
	s.wantShown("a/a.symp", "0:0 syntax/unclosed-list")
	s.wantShown("b/b.symp")
	event := object{"added": []object{s.document("b")}, "removed": []object{s.document("a")}}
	s.notify("workspace/didChangeWorkspaceFolders", object{"event": event})
	s.wantShown("a/a.symp")
	s.wantShown("b/b.symp", "0:0 syntax/unclosed-list")
}

func TestChangesApplyInOrderAndARequestSeesThem(t *testing.T) {
	s := start(t, "")
	s.openText("a.symp", "symp", "(SYMP (CONSTANT a (\n)))")
	var words []string
	for i := range 500 {
		words = append(words, fmt.Sprint(i))
		s.edit("a.symp", span(0, 1e6, 0, 1e6), " "+words[i])
	}
	var answer runAnswer
	s.execute("symls.run", object{"uri": s.uri("a.symp"), "input": "(CALL a)"}, &answer)
	if answer.Output != "("+strings.Join(words, " ")+")" {
		t.Errorf("got %+v", answer)
	}
}

func TestABadMessageFailsAlone(t *testing.T) {
	s := newSession(t, "")
	s.server.requests["test/panic"] = func(context.Context, *view, []byte) (any, error) { panic("on purpose") }
	s.server.notifications["test/panic"] = func(*server, []byte) error { panic("on purpose") }
	s.initialize(object{})
	s.notify("test/panic", nil)
	s.notify("no/such", object{})
	notifications := []string{
		"$/cancelRequest", "textDocument/didOpen", "textDocument/didChange", "workspace/didChangeWatchedFiles",
	}
	for _, method := range notifications {
		for _, params := range []any{nil, 7, object{}, object{"id": object{}, "textDocument": 1}} {
			s.notify(method, params)
		}
	}
	for _, body := range []string{`{"jsonrpc":"2.0","id":`, `[]`, `7`, `{}`, `{"jsonrpc":"2.0","id":99,"method":7}`} {
		s.sendRaw(body)
	}
	s.wantError(s.ask("test/panic", nil), -32603)
	s.wantError(s.ask("no/such", nil), -32601)
	for method := range requestHandlers() {
		s.wantError(s.ask(method, []int{1}), -32602)
	}
	s.openText("a.symp", "symp", valid)
	open, missing := s.uri("a.symp"), s.uri("b.symp")
	arguments := []object{{}, {"uri": 1}, {"uri": missing, "index": 0}, {"uri": open}, {"uri": open, "index": 0}}
	for _, argument := range arguments {
		s.wantError(s.ask("workspace/executeCommand", command("symls.runExample", argument)), -32602)
	}
	s.edit("a.symp", nil, "(SYMP")
	s.wantShown("a.symp", "0:0 syntax/unclosed-list")
}

func (s *session) beginEndlessRun() (int, func() message) {
	s.openText("a.symp", "symp", endless)
	return s.begin("workspace/executeCommand", command("symls.runExample", object{"uri": s.uri("a.symp"), "index": 0}))
}

func TestARunCanBeCancelled(t *testing.T) {
	s := start(t, noLimits)
	id, wait := s.beginEndlessRun()
	s.call("textDocument/codeLens", object{"textDocument": s.document("a.symp")}, nil)
	s.notify("$/cancelRequest", object{"id": id})
	s.wantError(wait(), -32800)
}

func TestALongRunShowsProgressThatCancelsIt(t *testing.T) {
	s := start(t, noLimits, "window.workDoneProgress")
	s.settle()
	_, wait := s.beginEndlessRun()
	for cancelled := false; !cancelled; time.Sleep(time.Millisecond) {
		s.await("$/progress")
		for _, m := range s.messages("$/progress") {
			if strings.Contains(string(m.Params), `"cancellable":true`) {
				s.notify("window/workDoneProgress/cancel", m.Params)
				cancelled = true
			}
		}
	}
	s.wantError(wait(), -32800)
}

func TestTheServerExitsDuringARunWhenItsInputCloses(t *testing.T) {
	s := start(t, noLimits)
	s.beginEndlessRun()
	s.input.Close()
	s.wantEnd(nil)
}

func TestTheServerExitsWhenTheEditorDies(t *testing.T) {
	t.Parallel()
	editor := exec.Command("sleep", "600")
	if err := editor.Start(); err != nil {
		t.Skip(err)
	}
	s := newSession(t, "")
	s.initialize(object{"processId": editor.Process.Pid})
	s.settle()
	if err := editor.Process.Kill(); err != nil || editor.Wait() == nil {
		t.Fatal("the editor did not die:", err)
	}
	s.wantEnd(nil)
}

func TestWhatAProgramPrintsIsInItsAnswer(t *testing.T) {
	s := start(t, "")
	s.openText("a.symploke", "symploke", `(display "Content-Length: 9") (newline) 7`)
	var answer runAnswer
	s.execute("symls.run", s.document("a.symploke"), &answer)
	if answer.Output != "Content-Length: 9\n7" {
		t.Errorf("got %+v", answer)
	}
}

func TestDepthEndsInALimit(t *testing.T) {
	s := start(t, "-- symls.toml --\n[limits]\nmax-memory = \"16MiB\"\n")
	s.openText("deep.symp", "symp", strings.Repeat("(", 300_000))
	s.wantShown("deep.symp", "0:10000 syntax/limit")
	s.openText("a.symp", "symp", "(SYMP (FUNCTION f (PARAMS x) (RESULT (x (CALL f x)))))")
	var answer runAnswer
	s.execute("symls.run", object{"uri": s.uri("a.symp"), "input": "(CALL f a)"}, &answer)
	if answer.Status != "limit" {
		t.Errorf("got %+v", answer)
	}
}

func TestASwitchOfBranchIsOneRound(t *testing.T) {
	const count = 1000
	s := newSession(t, "")
	names := make([]string, count)
	for i := range names {
		names[i] = fmt.Sprintf("%d.symp", i)
		s.writeFile(names[i], valid)
	}
	s.initialize(object{"rootUri": s.uri("")}, watches)
	s.settle()
	for _, name := range names {
		s.writeFile(name, "(SYMP")
	}
	s.fileEvent(changed, names[:count/2]...)
	s.fileEvent(changed, names[count/2:]...)
	s.settle()
	if got := len(s.messages("textDocument/publishDiagnostics")); got != count {
		t.Errorf("%d files were published %d times", count, got)
	}
}

func TestAnEndlessExampleIsUnfinishedAndTheServerComesToRest(t *testing.T) {
	s := start(t, noLimits)
	s.openText("a.symp", "symp", endless)
	s.wantShown("a.symp")
	s.edit("a.symp", nil, strings.Replace(endless, "(CALL spin x)", "done", 1))
	s.wantShown("a.symp", "1:12 example/failed", "2:44 example/suspect", "2:46 example/suspect")
}

func TestSystemVerilogIsLeftAlone(t *testing.T) {
	s := start(t, "-- top.sv --\n// top (level\nmodule top (input clk);\nendmodule\n")
	s.open("top.sv")
	s.settle()
	answer := s.ask("textDocument/codeLens", object{"textDocument": s.document("top.sv")})
	published := s.messages("textDocument/publishDiagnostics")
	if len(published) > 0 || string(answer.Result) != "null" {
		t.Errorf("got %v and %s", published, answer.Result)
	}
}

func TestPulledDiagnostics(t *testing.T) {
	s := start(t, "", "textDocument.diagnostic={}", "workspace.diagnostics.refreshSupport")
	var report struct {
		Kind, ResultID string
		Items          []diagnostic
	}
	pull := func() {
		report.Items = nil
		params := object{"textDocument": s.document("a.symp"), "previousResultId": report.ResultID}
		s.call("textDocument/diagnostic", params, &report)
	}
	s.openText("a.symp", "symp", "(SYMP (ALIAS lib (FILE lib.symp)))")
	pull()
	if fmt.Sprint(brief(report.Items)) != "[0:23 symp/import-missing]" {
		t.Errorf("got %+v", report)
	}
	pull()
	if report.Kind != "unchanged" {
		t.Errorf("got %+v", report)
	}
	s.wantShown("a.symp")
	s.openText("lib.symp", "symp", valid)
	s.await("workspace/diagnostic/refresh")
	pull()
	if report.Kind != "full" || len(report.Items) > 0 {
		t.Errorf("got %+v", report)
	}
}

func TestUnreachableEdgesAreFaded(t *testing.T) {
	s := start(t, "", "textDocument.publishDiagnostics.tagSupport.valueSet=[1]")
	s.openText("a.spr", "", "(GRAPH (EDGE (SOURCE begin) (MID (HOLD <Result> a)) (TARGET end))\n"+
		"(EDGE (SOURCE lost) (TARGET end)))")
	shown := s.shown("a.spr")
	if len(shown) != 2 || len(shown[0].Tags) > 0 || len(shown[1].Tags) != 1 || shown[1].Range != *span(1, 0, 1, 33) {
		t.Errorf("got %+v", shown)
	}
}

func TestLensesRunTheirExamples(t *testing.T) {
	s := start(t, "-- lib.symp --\n"+valid)
	s.openText("lib.symp", "symp", "(SYMP (CONSTANT one unsaved))")
	s.openText("a.symp", "symp", "// input: `(CALL lib.one)` output: `unsaved`\n// input: `(a b)` output: `(a c)`\n"+
		"// input: `x`\n// input: `(HEAD x)`\n(SYMP (ALIAS lib (FILE lib.symp)))")
	s.settle()
	var lenses []struct{ Command object }
	s.call("textDocument/codeLens", object{"textDocument": s.document("a.symp")}, &lenses)
	var got []string
	for _, lens := range lenses[:4] {
		var answer runAnswer
		s.call("workspace/executeCommand", lens.Command, &answer)
		title := lens.Command["title"]
		got = append(got, fmt.Sprint(title, "|", answer.Status, "|", answer.Output, "|", answer.Expected))
	}
	want := []string{
		"Run example · passed|passed|unsaved|unsaved",
		"Run example · failed|failed|(a b)|(a c)",
		"Run example · ran|ran|x|",
		"Run example · error|error||",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	var answers []runAnswer
	s.call("workspace/executeCommand", lenses[4].Command, &answers)
	if len(answers) != 4 || !strings.HasPrefix(answers[3].Message, "<input>:1:1: ") {
		t.Errorf("got %+v", answers)
	}
	shown := s.messages("window/showMessage")
	if len(shown) != 5 || !strings.Contains(string(shown[4].Params), "2 passed, 2 failed") {
		t.Errorf("the user saw %v", shown)
	}
}

func TestAFormatRequestSeesTheChangeBeforeIt(t *testing.T) {
	s := start(t, "")
	s.openText("a.symp", "symp", valid)
	s.edit("a.symp", span(0, 5, 0, 5), "   ")
	var edits []textEdit
	options := object{"tabSize": 4, "insertSpaces": true}
	s.call("textDocument/formatting", object{"textDocument": s.document("a.symp"), "options": options}, &edits)
	if len(edits) != 1 || edits[0] != (textEdit{*span(0, 6, 0, 9), ""}) {
		t.Errorf("got %+v", edits)
	}
}

func TestTheCaseOfADriveLetterDoesNotMatter(t *testing.T) {
	const opened = "file:///C%3A/nowhere/a.symp"
	s := start(t, "")
	s.openText(opened, "symp", valid)
	s.edit("file:///c:/nowhere/a.symp", nil, "(SYMP")
	s.wantShown(opened, "0:0 syntax/unclosed-list")
}

func TestARenamedFileIsFollowedWithoutFileEvents(t *testing.T) {
	s := start(t, "-- main.symp --\n(SYMP (ALIAS lib (FILE lib.symp)))\n-- lib.symp --\n(SYMP (CONSTANT one \"\\q\"))")
	s.wantShown("lib.symp", "0:21 syntax/bad-string")
	if err := os.Rename(s.path("lib.symp"), s.path("new.symp")); err != nil {
		t.Fatal(err)
	}
	files := []object{{"oldUri": s.uri("lib.symp"), "newUri": s.uri("new.symp")}}
	s.notify("workspace/didRenameFiles", object{"files": files})
	s.wantShown("lib.symp")
	s.wantShown("new.symp", "0:21 syntax/bad-string")
	s.wantShown("main.symp", "0:23 symp/import-missing")
}

func TestAnEditToAnImporterRefreshesTheColoursOfWhatItFetches(t *testing.T) {
	const refresh = "workspace/semanticTokens/refresh"
	const files = "-- a.sv --\n(REWRITE (FETCH b.sv))\n-- b.sv --\n(REWRITE (RULE (READ (EXP a)) (WRITE (EXP b))))"
	s := start(t, files, "workspace.semanticTokens.refreshSupport")
	s.settle()
	s.open("a.sv")
	s.open("b.sv")
	s.settle()
	if got := s.messages(refresh); len(got) > 0 {
		t.Fatalf("got %v before any edit", got)
	}
	s.edit("a.sv", nil, "(REWRITE (REWRITE (FETCH b.sv)))")
	s.await(refresh)
}

func TestTheServerRegistersForChangesOfSettings(t *testing.T) {
	s := start(t, "", "workspace.didChangeConfiguration.dynamicRegistration")
	got := string(s.await("client/registerCapability").Params)
	if !strings.Contains(got, "workspace/didChangeConfiguration") {
		t.Errorf("got %s", got)
	}
}
