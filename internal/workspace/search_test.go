//go:build unix

package workspace

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// A path that is too long stands in for a permission, which would not hold root back.
func TestAWalkKeepsTheFilesThatItCannotReach(t *testing.T) {
	top := RealPath(t.TempDir())
	root, err := os.OpenRoot(top)
	if err != nil {
		t.Fatal(err)
	}
	defer root.Close()
	folder, name := ".", strings.Repeat("n", 200)+".symp"
	for err == nil {
		folder = filepath.Join(folder, strings.Repeat("f", 100))
		if err := root.Mkdir(folder, 0o777); err != nil {
			t.Fatal(err)
		}
		if err := root.WriteFile(filepath.Join(folder, name), nil, 0o666); err != nil {
			t.Fatal(err)
		}
		_, err = os.Stat(filepath.Join(top, folder, name))
	}
	snapshot := New(Options{})
	paths, _ := snapshot.Walk(t.Context(), top)
	unreachable := filepath.Join(top, folder, name)
	if _, err := snapshot.Unit(unreachable); err == nil || !slices.Contains(paths, unreachable) {
		t.Errorf("the walk finds %d files, and reading the deepest gives %v", len(paths), err)
	}
}
