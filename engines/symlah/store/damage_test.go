package store

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	bolt "go.etcd.io/bbolt"

	"github.com/symls/symls/engines"
)

const sectorSize = 512

// history returns a store's file as it was after each of several commits. The last has branch pages, a value that takes
// several pages, free pages, and every kind of list.
func history(t *testing.T) (versions [][]byte) {
	s := open(t, t.TempDir())
	for _, program := range []string{
		"<assign guest 'first'>\n<assign far[900] 'x'>\np<deref 'guest[1]'>\n<persist p>",
		"<assign guest " + strings.Repeat("'a visitor' ", 300) + ">",
		"<assign essay '" + strings.Repeat("long ", 2000) + "'>",
		"<associate guest[1, 2] far[900, 900]>",
		"<assign guest[200] 'changed'>",
		"<assign guest[200] 'changed again'>",
		"<assign guest[200] 'and again'>",
	} {
		run(t, s, program)
		data, err := os.ReadFile(s.path)
		must(t, err)
		versions = append(versions, data[:s.headers[0].PageCount*uint64(s.headers[0].PageSize)])
	}
	return versions
}

func exported(t *testing.T, folder string) string {
	t.Helper()
	var text strings.Builder
	must(t, Export(folder, &text, nil))
	return text.String()
}

// damagedCopies calls try with the last version of a file, damaged in one place after another.
func damagedCopies(versions [][]byte, try func(what string, data []byte)) {
	whole, random := versions[len(versions)-1], rand.New(rand.NewPCG(1, 2))
	patched := func(offset int, patch []byte) []byte {
		return slices.Concat(whole[:offset], patch, whole[offset+len(patch):])
	}
	flip := func(offset, bit int) {
		try(fmt.Sprint("bit ", bit, " flipped at ", offset), patched(offset, []byte{whole[offset] ^ 1<<bit}))
	}
	for offset := 0; offset < len(whole); offset += sectorSize {
		try(fmt.Sprint("a sector zeroed at ", offset), patched(offset, make([]byte, sectorSize)))
		flip(offset+random.IntN(sectorSize), random.IntN(8))
	}
	pageSize := os.Getpagesize()
	for offset := 0; offset < len(whole); offset += pageSize {
		try(fmt.Sprint("cut at ", offset), whole[:offset])
		// Each page gets other flips in its header and its first elements.
		for range 8 {
			flip(offset+random.IntN(pageHeaderSize+2*elementSize), random.IntN(8))
		}
		for age, old := range versions {
			if offset < len(old) && !bytes.Equal(old[offset:][:pageSize], whole[offset:][:pageSize]) {
				try(fmt.Sprint("the page at ", offset, " from version ", age), patched(offset, old[offset:][:pageSize]))
			}
		}
	}
}

func TestDamageAnywhereIsReportedOrChangesNothing(t *testing.T) {
	t.Parallel()
	versions := history(t)
	folder := folderWith(t, versions[len(versions)-1])
	want := exported(t, folder)
	reported := 0
	damagedCopies(versions, func(what string, data []byte) {
		must(t, os.Remove(Path(folder))) // writing over a file makes some systems wait for the disk
		must(t, os.WriteFile(Path(folder), data, 0o600))
		s, err := Open(folder)
		if err != nil {
			reported++
			if !errors.Is(err, ErrDamaged) {
				t.Errorf("%s: %v", what, err)
			}
			checkSalvage(t, what, folder, want)
			return
		}
		defer s.Close()
		// A write shows whether bbolt would also put its next pages in the right place.
		s.db.NoSync = true
		run(t, s, "<assign zz 'new'>")
		if got := strings.Replace(exported(t, folder), "values zz[1] \"new\"\n", "", 1); got != want {
			t.Errorf("%s: the store opens with other data", what)
		}
	})
	if reported == 0 {
		t.Error("no damage was reported")
	}
}

// checkSalvage checks that salvaging says there was damage, and makes nothing up.
func checkSalvage(t *testing.T, what, folder, whole string) {
	var text strings.Builder
	told := false
	err := Export(folder, &text, func(error) { told = true })
	if !told && !errors.Is(err, ErrDamaged) {
		t.Errorf("%s: salvaging reports nothing: %v", what, err)
	}
	for line := range strings.Lines(text.String()) {
		isStale := strings.Contains(what, "from version")
		if !isStale && !strings.HasSuffix(line, " \"\"\n") && !strings.Contains(whole, line) {
			t.Errorf("%s: salvaging makes up %q", what, line)
		}
	}
}

func TestADestroyedHeaderLosesNothingToSalvage(t *testing.T) {
	versions := history(t)
	whole, pageSize := versions[len(versions)-1], os.Getpagesize()
	want := exported(t, folderWith(t, whole))
	for _, offset := range []int{0, pageSize} {
		data := bytes.Clone(whole)
		clear(data[offset:][:pageSize])
		var text strings.Builder
		must(t, Export(folderWith(t, data), &text, func(error) {}))
		if text.String() != want {
			t.Errorf("without the header at %d, other data is salvaged", offset)
		}
	}
}

func TestALostKeyIsReported(t *testing.T) {
	for _, place := range []int{lengthPlace, 1} {
		folder := folderWith(t, fixture(t, 2))
		db, err := bolt.Open(Path(folder), 0, nil)
		must(t, err)
		must(t, db.Update(func(tx *bolt.Tx) error {
			lists, err := newTransaction(tx)
			must(t, err)
			must(t, lists.buckets[engines.Values].Delete(encodeKey(engines.List{Variable: "ship"}, place)))
			return lists.meta.Put([]byte(commitKey), encodeNumber(uint64(tx.ID())))
		}))
		must(t, db.Close())
		if _, err := Open(folder); !errors.Is(err, ErrDamaged) {
			t.Errorf("without place %d the error is %v", place, err)
		}
	}
}

// A disk that fails leaves the file's time as it was, so the whole file is not checked again.
func TestDamageWhileTheStoreIsOpenIsNotReadAsData(t *testing.T) {
	list := engines.List{Variable: "log"}
	for _, target := range [][]byte{[]byte("an entry"), encodeKey(list, lengthPlace), encodeKey(list, 7)} {
		for _, patch := range []byte{0x00, 0xFF} {
			s := fill(t, 200)
			data, err := os.ReadFile(s.path)
			must(t, err)
			_, err = s.file.WriteAt(bytes.Repeat([]byte{patch}, len(target)), int64(bytes.Index(data, target)))
			must(t, err)
			must(t, os.Chtimes(s.path, s.info.ModTime(), s.info.ModTime()))
			err = s.Update(func(lent engines.Store) {
				if length, err := lent.Len(list); err == nil {
					_, _ = lent.Read(list, 0, length)
				}
			})
			if !errors.Is(err, ErrDamaged) {
				t.Errorf("with %q overwritten by %#x the error is %v", target, patch, err)
			}
		}
	}
}

func TestAStoreThatIsOverwrittenWhileOpenRefusesRuns(t *testing.T) {
	s := fill(t, 10)
	backup, err := os.ReadFile(s.path)
	must(t, err)
	run(t, s, "<assign log 'more'>")
	_, err = s.file.WriteAt(backup, 0)
	must(t, err)
	if err := s.Update(func(engines.Store) {}); err == nil || !strings.Contains(err.Error(), "overwritten") {
		t.Errorf("the error is %v", err)
	}
}
