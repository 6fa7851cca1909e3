// Package editors has the tests that drive real editors. Each scenario gets a fresh editor and a fresh copy of
// testdata/project. It is written in its editor's own language; Helix has none, and is driven through tmux.
package editors

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

// shared is the folder for what all the tests use: the symls program and the editors' caches.
var shared string

func TestMain(m *testing.M) {
	var err error
	shared, err = os.MkdirTemp("", "symls-editors")
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(shared)
	m.Run()
}

var buildSymls = sync.OnceValue(func() error {
	// The test cache watches only the folders that this process opens, and other processes read the files that matter.
	_ = filepath.WalkDir("..", func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && (entry.Name() == ".git" || entry.Name() == "node_modules") {
			return fs.SkipDir
		}
		return nil
	})
	build := exec.Command("go", "build", "-o", filepath.Join(shared, "bin")+"/", "../cmd/symls")
	if output, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, output)
	}
	return nil
})

// missing skips a test that lacks a tool, except in CI.
func missing(t *testing.T, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatal("missing: " + what)
	}
	t.Skip("missing: " + what)
}

// installedTool returns the last file that matches a pattern in the folder where "make tools" installs.
func installedTool(t *testing.T, pattern, what string) string {
	t.Helper()
	cache := cmp.Or(os.Getenv("XDG_CACHE_HOME"), filepath.Join(os.Getenv("HOME"), ".cache"))
	found, _ := filepath.Glob(filepath.Join(cache, "symls-tools", pattern))
	if len(found) == 0 {
		missing(t, what)
	}
	return found[len(found)-1]
}

// A desk is a user's home, with a project in it and symls on the PATH.
type desk struct {
	home, project string
	env           []string
}

func newDesk(t *testing.T) desk {
	t.Helper()
	if err := buildSymls(); err != nil {
		t.Fatal(err)
	}
	home, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	d := desk{home: home, project: filepath.Join(home, "my project")}
	if err := os.CopyFS(d.project, os.DirFS("testdata/project")); err != nil {
		t.Fatal(err)
	}
	d.env = []string{
		"HOME=" + home, "LANG=C.UTF-8", "XDG_CACHE_HOME=" + filepath.Join(shared, "cache"),
		"REPOSITORY=" + absolute(t, ".."),
		"PATH=" + filepath.Join(shared, "bin") + string(os.PathListSeparator) + os.Getenv("PATH"),
	}
	return d
}

// run runs a program in the project, and returns what it printed.
func (d desk) run(t *testing.T, program string, arguments ...string) string {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	command := exec.CommandContext(ctx, program, arguments...)
	command.Dir, command.Env, command.WaitDelay = d.project, d.env, time.Second
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", filepath.Base(program), err, output)
	}
	return string(output)
}

// play runs a scenario, which must say that it got to its end.
func (d desk) play(t *testing.T, program string, arguments ...string) {
	t.Helper()
	if output := d.run(t, program, arguments...); !strings.Contains(output, "The scenario passed.") {
		t.Fatalf("the editor left before the scenario's end:\n%s", output)
	}
}

func absolute(t *testing.T, path string) string {
	t.Helper()
	path, err := filepath.Abs(path)
	if err != nil {
		t.Fatal(err)
	}
	return path
}
