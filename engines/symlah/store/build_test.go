package store

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	bolt "go.etcd.io/bbolt"

	"github.com/symls/symls/engines"
)

// TestMain also serves as a process that opens a store, and is killed at a given step.
func TestMain(m *testing.M) {
	stepsLeft, err := strconv.Atoi(os.Getenv("KILL_AT_STEP"))
	if err != nil {
		os.Exit(m.Run())
	}
	testHookStep = func() {
		if stepsLeft == 0 {
			self, _ := os.FindProcess(os.Getpid())
			_ = self.Kill()
			select {}
		}
		stepsLeft--
	}
	if _, err := Open(os.Args[1]); err != nil {
		fmt.Print(err)
	}
}

// openAndKill reports whether the process reached the step at which it was to be killed.
func openAndKill(t *testing.T, folder string, step int) (killed bool) {
	command := exec.CommandContext(t.Context(), os.Args[0], folder)
	command.Env = append(os.Environ(), fmt.Sprint("KILL_AT_STEP=", step), "GORACE=atexit_sleep_ms=0")
	output, err := command.CombinedOutput()
	if len(output) > 0 {
		t.Fatalf("at step %d: %s", step, output)
	}
	return err != nil
}

// largeFormat1 returns a file that takes a builder more than one commit.
func largeFormat1(t *testing.T) []byte {
	path := Path(folderWith(t, fixture(t, 1)))
	db, err := bolt.Open(path, 0, &bolt.Options{NoSync: true})
	must(t, err)
	must(t, db.Update(func(tx *bolt.Tx) error {
		values, list := tx.Bucket([]byte("values")), engines.List{Variable: "large"}
		must(t, values.Put(encodeKey(list, 2), bytes.Repeat([]byte("x"), batchSize)))
		must(t, values.Put(encodeKey(list, 5), []byte("after the first commit")))
		return values.Put(encodeKey(list, lengthPlace), encodeNumber(9))
	}))
	must(t, db.Close())
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

func items(t *testing.T, folder string) (all []item) {
	t.Helper()
	s := scanner{visit: func(next item) error {
		all = append(all, next)
		return nil
	}}
	must(t, withSnapshot(Path(folder), s.scan))
	return all
}

func TestAMigrationThatIsKilledLosesNothing(t *testing.T) {
	t.Parallel()
	old := largeFormat1(t)
	want := items(t, folderWith(t, old))
	folder, step := folderWith(t, old), 0
	// Each attempt finds what the one before has left.
	for ; openAndKill(t, folder, step); step++ {
		now, err := os.ReadFile(Path(folder))
		must(t, err)
		if !bytes.Equal(now, old) {
			break
		}
	}
	if step != 3 {
		t.Errorf("the old file was there for %d kills, want 3: at the start, in the middle and before the rename", step)
	}
	if !slices.Equal(items(t, folder), want) {
		t.Error("the migrated store has other items")
	}
	if s := open(t, folder); run(t, s, "n<count large>\n<output n large[5]>") != "n=9|large=after the first commit" {
		t.Error("a run finds other values")
	}
	if left, _ := filepath.Glob(filepath.Join(folder, "*"+temporarySuffix)); len(left) > 0 {
		t.Errorf("%s is left", left)
	}
}

func TestACreationThatIsKilledLeavesAWholeStoreOrNone(t *testing.T) {
	t.Parallel()
	for step, killed := 0, true; killed; step++ {
		folder := t.TempDir()
		killed = openAndKill(t, folder, step)
		if got := run(t, open(t, folder), "<assign a '1'>\n<output a>"); got != "a=1" {
			t.Errorf("after a kill at step %d a run gives %q", step, got)
		}
	}
}

func TestAFormat1FileWithoutBucketsIsAnEmptyStore(t *testing.T) {
	folder := t.TempDir()
	db, err := bolt.Open(Path(folder), 0o600, nil)
	must(t, err)
	must(t, db.Close())
	if got := run(t, open(t, folder), "n<count a>\n<output n>"); got != "n=0" {
		t.Errorf("got %q", got)
	}
}

func TestOpenersTakeTurnsThroughCreationAndMigration(t *testing.T) {
	t.Parallel()
	for _, folder := range []string{t.TempDir(), folderWith(t, fixture(t, 1))} {
		var openers sync.WaitGroup
		var stored atomic.Int64
		for range 4 {
			openers.Go(func() {
				s, err := Open(folder)
				if err != nil {
					if !strings.Contains(err.Error(), "in use") { // a slow disk may keep one waiting too long
						t.Error(err)
					}
					return
				}
				defer s.Close()
				run(t, s, "<assign turn 'x'>")
				stored.Add(1)
			})
		}
		openers.Wait()
		if got := run(t, open(t, folder), "n<count turn>\n<output n>"); got != fmt.Sprint("n=", stored.Load()) {
			t.Errorf("after %d runs the store has %s", stored.Load(), got)
		}
	}
}

func TestCompactKeepsTheDataTheModeAndALink(t *testing.T) {
	s := fill(t, 5000)
	run(t, s, "<discard log[10 to 4990]>")
	must(t, s.Close())
	folder := t.TempDir()
	if err := os.Symlink(s.path, Path(folder)); err != nil || runtime.GOOS == "windows" {
		t.Skip("links and modes do not work here:", err)
	}
	must(t, os.Chmod(s.path, 0o640))
	want := exported(t, folder)
	before, after, err := Compact(folder)
	must(t, err)
	if after*4 > before || exported(t, folder) != want {
		t.Errorf("it went from %d to %d bytes, and has:\n%s", before, after, exported(t, folder))
	}
	if info, err := os.Stat(s.path); err != nil || info.Size() != after || info.Mode().Perm() != 0o640 {
		t.Errorf("the link's target is %v, %v", info, err)
	}
}
