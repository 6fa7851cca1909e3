//go:build linux || darwin

package vfs

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

func newFile(t *testing.T, content string) string {
	path := filepath.Join(t.TempDir(), "a")
	must(t, os.WriteFile(path, []byte(content), 0o640))
	return path
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", filepath.Base(path), got, err, want)
	}
}

func TestAVersionShowsARewriteWithTheSameSizeAndTime(t *testing.T) {
	const tick = 20 * time.Millisecond
	path := newFile(t, "one")
	versionAtRest := func() Version {
		time.Sleep(2 * tick)
		info, err := disk{clockTick: tick}.Stat(path)
		must(t, err)
		return info.Version
	}
	before := versionAtRest()
	if !versionAtRest().Unchanged(before) {
		t.Fatal("a file that nobody has touched has a new version")
	}
	info, err := os.Stat(path)
	must(t, err)
	must(t, os.WriteFile(path, []byte("two"), 0))
	must(t, os.Chtimes(path, info.ModTime(), info.ModTime()))
	if versionAtRest().Unchanged(before) {
		t.Error("the rewrite does not show")
	}
}

func TestAFileThatWasJustWrittenHasNoVersion(t *testing.T) {
	info, err := disk{clockTick: time.Hour}.Stat(newFile(t, "one"))
	if err != nil || info.Version.Unchanged(info.Version) {
		t.Errorf("got %v and %v", info, err)
	}
}

func TestReplacingKeepsAllButTheContent(t *testing.T) {
	const attribute = "user.symls"
	for _, linked := range []bool{false, true} {
		path := newFile(t, "the old text")
		names := []string{path}
		if linked {
			names = append(names, path+"2")
			must(t, os.Link(path, names[1]))
		}
		_ = os.Chown(path, 1234, 4321) // only root may
		must(t, os.Chmod(path, 0o750|fs.ModeSetgid))
		hasAttribute := unix.Setxattr(path, attribute, []byte("kept"), 0) == nil
		var before, after unix.Stat_t
		must(t, unix.Stat(path, &before))

		must(t, Disk.Replace(path, []byte("the old text"), []byte("new")))

		must(t, unix.Stat(path, &after))
		if after.Uid != before.Uid || after.Gid != before.Gid || after.Mode != before.Mode {
			t.Errorf("linked %v: had %+v, has %+v", linked, before, after)
		}
		if wasRenamed := after.Ino != before.Ino; wasRenamed == linked {
			t.Errorf("linked %v: a copy took the file's place: %v", linked, wasRenamed)
		}
		attributes, _ := extendedAttributes(path)
		if hasAttribute && string(attributes[attribute]) != "kept" {
			t.Errorf("linked %v: the attributes are %q", linked, attributes)
		}
		for _, name := range names {
			wantContent(t, name, "new")
		}
		if entries, _ := Disk.ReadDir(filepath.Dir(path)); len(entries) != len(names) {
			t.Errorf("linked %v: the folder holds %v", linked, entries)
		}
	}
}

func TestAHardLinkedFileThatHasChangedIsLeftAlone(t *testing.T) {
	path := newFile(t, "theirs")
	must(t, os.Link(path, path+"2"))
	err := Disk.Replace(path, []byte("old"), []byte("ours"))
	if entries, _ := Disk.ReadDir(filepath.Dir(path)); !errors.Is(err, ErrChanged) || len(entries) != 2 {
		t.Errorf("got %v, and the folder holds %v", err, entries)
	}
	wantContent(t, path, "theirs")
}

// A failingFile lets some operations succeed, and then fails some. A write that fails gets half-way.
type failingFile struct {
	*os.File
	successes, failures int
}

func (f *failingFile) fails() bool {
	f.successes--
	return f.successes < 0 && -f.successes <= f.failures
}

func (f *failingFile) WriteAt(data []byte, offset int64) (int, error) {
	if f.fails() {
		written, _ := f.File.WriteAt(data[:len(data)/2], offset)
		return written, syscall.ENOSPC
	}
	return f.File.WriteAt(data, offset)
}

func (f *failingFile) Truncate(size int64) error {
	if f.fails() {
		return syscall.ENOSPC
	}
	return f.File.Truncate(size)
}

func (f *failingFile) Sync() error {
	if f.fails() {
		return syscall.ENOSPC
	}
	return nil
}

func TestAWriteInPlaceThatFailsLosesNothing(t *testing.T) {
	const old, steps, forever = "the old text", 4, 99
	for _, content := range []string{"short", "a text that is much longer"} {
		for step := range steps {
			for _, failures := range []int{1, forever} {
				path, backup := newFile(t, old), newFile(t, old)
				file, err := os.OpenFile(path, os.O_WRONLY, 0)
				must(t, err)
				err = overwriteOrRestore(&failingFile{file, step, failures}, []byte(old), []byte(content), backup)
				file.Close()
				if !errors.Is(err, syscall.ENOSPC) {
					t.Fatalf("step %d: got %v", step, err)
				}
				_, missing := os.Stat(backup)
				if failures == forever && strings.Contains(err.Error(), backup) {
					wantContent(t, backup, old)
				} else if failures == 1 && missing != nil {
					wantContent(t, path, old)
				} else {
					t.Errorf("step %d, %d failures: got %v, and of the backup %v", step, failures, err, missing)
				}
			}
		}
	}
}

func TestAFileThatIsHeldIsTriedAgainForAWhile(t *testing.T) {
	errHeld := errors.New("held")
	isHeld := func(err error) bool { return errors.Is(err, errHeld) }
	for heldFor, want := range map[time.Duration]error{0: nil, time.Second / 2: nil, time.Minute: errHeld} {
		var waited time.Duration
		operation := func() (bool, error) {
			if waited < heldFor {
				return false, errHeld
			}
			return true, nil
		}
		_, err := whenFree(operation, isHeld, func(pause time.Duration) { waited += pause })
		if !errors.Is(err, want) || waited > min(2*heldFor, 2*time.Second) {
			t.Errorf("held for %v: got %v after %v", heldFor, err, waited)
		}
	}
}
