package workspace

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/vfs"
)

const (
	importer = "(SYMP (ALIAS lib (FILE lib.symp)) (CONSTANT a (CALL lib.twice x)))"
	library  = "(SYMP (FUNCTION twice (PARAMS x) (RESULT (x x))))"
	widened  = "(SYMP (FUNCTION twice (PARAMS x y) (RESULT (x y))))"
)

// newFolder writes pairs of a name and a text, and returns their paths.
func newFolder(t *testing.T, namesAndTexts ...string) (paths []string) {
	folder := RealPath(t.TempDir())
	for pair := range slices.Chunk(namesAndTexts, 2) {
		paths = append(paths, filepath.Join(folder, pair[0]))
		must(t, os.WriteFile(paths[len(paths)-1], []byte(pair[1]), 0o640))
	}
	return paths
}

func wantCodes(t *testing.T, s *Snapshot, path string, want ...string) {
	t.Helper()
	findings, err := s.Check(t.Context(), []string{path})
	must(t, err)
	var got []string
	for _, finding := range findings {
		got = append(got, finding.Code)
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestAnImporterSeesTheUnsavedBuffer(t *testing.T) {
	paths := newFolder(t, "main.symp", importer, "lib.symp", library)
	saved := New(Options{})
	wantCodes(t, saved, paths[0])
	edited := saved.With(Change{Path: paths[1], Buffer: source.NewFile(paths[1], widened)})
	wantCodes(t, edited, paths[0], "symp/arity")
	wantCodes(t, saved, paths[0])
	wantCodes(t, edited.With(Change{Path: paths[1], Close: true}), paths[0])
}

func TestAnEditRebuildsOnlyTheFileAndItsImporters(t *testing.T) {
	paths := newFolder(t, "main.symp", importer, "lib.symp", library, "other.symp", library)
	before := New(Options{})
	old := before.Units(paths)
	now := before.With(Change{Path: paths[1], Buffer: source.NewFile(paths[1], widened)}).Units(paths)
	if now[0] == old[0] || now[1] == old[1] || now[2] != old[2] {
		t.Errorf("shared: importer %v, library %v, other %v", now[0] == old[0], now[1] == old[1], now[2] == old[2])
	}
	if now[0].Tree != old[0].Tree {
		t.Error("the importer was parsed again")
	}
}

func TestASnapshotKeepsWhatItHasRead(t *testing.T) {
	paths := newFolder(t, "main.symp", importer, "lib.symp", library)
	s := New(Options{})
	s.Units(paths)
	must(t, os.Remove(paths[1]))
	wantCodes(t, s, paths[0])
	wantCodes(t, s.With(s.Stale()...), paths[0], "symp/import-missing")
}

func TestWriteKeepsTheEncoding(t *testing.T) {
	path := newFolder(t, "a.symp", "caf\xe9")[0]
	file, err := New(Options{}).File(path)
	must(t, err)
	if Write(vfs.Disk, file, "π") == nil {
		t.Error("a letter that the encoding lacks was written")
	}
	must(t, Write(vfs.Disk, file, "thé"))
	if Write(vfs.Disk, file, "lost") == nil {
		t.Error("a file that had changed was overwritten")
	}
	if data, _ := os.ReadFile(path); string(data) != "th\xe9" {
		t.Errorf("the file holds %q", data)
	}
}
