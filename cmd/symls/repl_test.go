package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/symls/symls/internal/report"
	"github.com/symls/symls/internal/workspace"
)

// edits is a user who saves a version of the program before typing each line.
type edits struct {
	path     string
	versions []string
}

func (e *edits) ReadLine(string, bool) (string, error) {
	if len(e.versions) == 0 {
		return "", io.EOF
	}
	version := e.versions[0]
	e.versions = e.versions[1:]
	return "answer", os.WriteFile(e.path, []byte(version), 0o666)
}

func TestReplReloadsTheProgram(t *testing.T) {
	folder := workspace.RealPath(t.TempDir())
	path := filepath.Join(folder, "a.symploke")
	var out, log strings.Builder
	r := &repl{path: path, app: &app{
		stdout: &report.Printer{Writer: &out, Folder: folder},
		stderr: &report.Printer{Writer: &log, Folder: folder},
		flush:  func() error { return nil },
	}}
	if err := os.WriteFile(path, []byte("(define answer 1)"), 0o666); err != nil {
		t.Fatal(err)
	}
	if err := r.load(); err != nil {
		t.Fatal(err)
	}
	versions := []string{"(define answer 1)", "(define answer 2)", "(define answer", "(define answer 3)"}
	err := r.loop(t.Context(), &edits{path, versions})
	toldOfAll := strings.Count(log.String(), "reloaded a.symploke") == 3 &&
		strings.Contains(log.String(), "never closed")
	if err == nil || out.String() != "1\n2\n3\n" || !toldOfAll {
		t.Errorf("the REPL gave %v, printed %q, and said:\n%s", err, out.String(), log.String())
	}
}
