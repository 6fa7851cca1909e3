//go:build unix

package workspace

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// A path that is too long stands in for a permission, which would not hold root back.
func TestAWalkNamesTheFilesThatItCannotReach(t *testing.T) {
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
	if _, err := New(Options{}).Walk(t.Context(), top); err == nil || !strings.Contains(err.Error(), name) {
		t.Errorf("got %v", err)
	}
}
