package vfs

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A fixture is an empty folder in one of the implementations.
type fixture struct {
	FS
	folder  string
	write   func(path string, content []byte) error
	symlink func(target, path string) error
}

func (f fixture) path(name string) string { return filepath.Join(f.folder, name) }

// inBoth runs a test on the disk and in memory, each with the same files.
func inBoth(t *testing.T, test func(*testing.T, fixture)) {
	writeToDisk := func(path string, content []byte) error {
		return errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, content, 0o666))
	}
	memory := &Memory{}
	for name, f := range map[string]fixture{
		"disk":   {Disk, RealPath(Disk, t.TempDir()), writeToDisk, os.Symlink},
		"memory": {memory, "/folder", memory.WriteFile, memory.Symlink},
	} {
		t.Run(name, func(t *testing.T) {
			must(t, f.write(f.path("sub/a"), []byte("text")))
			must(t, f.write(f.path("empty"), nil))
			links := map[string]string{
				"near": "sub/a",
				"far":  f.path("near"),
				"dir":  "sub",
				"lost": "no",
				"loop": "loop",
			}
			for link, target := range links {
				must(t, f.symlink(target, f.path(link)))
			}
			test(t, f)
		})
	}
}

func TestRealPaths(t *testing.T) {
	inBoth(t, func(t *testing.T, f fixture) {
		for _, c := range []struct{ given, real, entry string }{
			{"sub/../sub/a", "sub/a", "sub/a"},
			{"near", "sub/a", "near"},
			{"far", "sub/a", "far"},
			{"dir/a", "sub/a", "sub/a"},
			{"dir/new/b", "sub/new/b", "sub/new/b"},
			{"lost", "lost", "lost"},
			{"loop/a", "loop/a", "loop/a"},
		} {
			r := NewResolver(f)
			real, entry := r.RealPath(f.folder+"/"+c.given), r.EntryPath(f.path(c.given))
			if real != f.path(c.real) || entry != f.path(c.entry) {
				t.Errorf("%s leads to %s, and is itself %s", c.given, real, entry)
			}
		}
	})
}

func TestReading(t *testing.T) {
	inBoth(t, func(t *testing.T, f fixture) {
		for _, c := range []struct {
			name, content string
			err           error
		}{
			{"far", "tex", nil},
			{"empty", "", nil},
			{"sub", "", errIsFolder},
			{"lost", "", fs.ErrNotExist},
			{"empty/a", "", fs.ErrNotExist},
		} {
			content, err := f.ReadFile(f.path(c.name), 3)
			if string(content) != c.content || !errors.Is(err, c.err) {
				t.Errorf("%s gives %q and %v", c.name, content, err)
			}
		}
		entries, err := f.ReadDir(f.folder)
		must(t, err)
		link := fs.ModeSymlink
		want := []Entry{
			{"dir", link},
			{"empty", 0},
			{"far", link},
			{"loop", link},
			{"lost", link},
			{"near", link},
			{"sub", fs.ModeDir},
		}
		if !slices.Equal(entries, want) {
			t.Errorf("the folder holds %v", entries)
		}
	})
}

func TestReplacingNeedsTheOldContent(t *testing.T) {
	inBoth(t, func(t *testing.T, f fixture) {
		path := f.path("sub/a")
		for _, old := range []string{"tex", "test", "texts"} {
			if err := f.Replace(path, []byte(old), []byte("lost")); !errors.Is(err, ErrChanged) {
				t.Errorf("in place of %q: got %v", old, err)
			}
		}
		must(t, f.Replace(path, []byte("text"), []byte("new")))
		content, _ := f.ReadFile(path, 99)
		entries, _ := f.ReadDir(f.path("sub"))
		if string(content) != "new" || len(entries) != 1 {
			t.Errorf("the file holds %q, among %v", content, entries)
		}
	})
}

func TestTwoSpellingsAreOneFileWhereCaseIsIgnored(t *testing.T) {
	const stored = "/Work/Cafe\u0301/Lib.symp"
	memory := &Memory{IgnoreCase: true}
	must(t, memory.WriteFile(stored, nil))
	must(t, memory.Symlink("caf\u00e9/LIB.symp", "/work/Short"))
	for given, want := range map[string]string{
		"/work/CAF\u00c9/lib.SYMP": stored,
		"/WORK/short":              stored,
		"/work/New.symp":           "/Work/New.symp",
	} {
		if got := RealPath(memory, given); got != want {
			t.Errorf("%s leads to %s, want %s", given, got, want)
		}
	}
}
