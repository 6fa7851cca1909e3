package store

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	bolt "go.etcd.io/bbolt"

	"github.com/symls/symls/engines"
	engine "github.com/symls/symls/engines/symlah"
	"github.com/symls/symls/internal/model/modeltest"
	"github.com/symls/symls/internal/model/symlah"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t testing.TB, folder string) *Store {
	t.Helper()
	s, err := Open(folder)
	must(t, err)
	t.Cleanup(func() { s.Close() })
	return s
}

func run(t testing.TB, s *Store, text string) (output string) {
	t.Helper()
	files := modeltest.New(symlah.Parse, map[string]string{"main": text})
	must(t, s.Update(func(lent engines.Store) {
		result, err := engine.Compile(symlah.Build(files.Tree("main"), files)).
			Run(t.Context(), nil, engines.Options{Store: lent})
		must(t, err)
		output = result.Output
	}))
	return output
}

// fixture returns a store as the first release with that format wrote it. Never write those files again: they stand for
// the users' own.
func fixture(t *testing.T, format int) []byte {
	packed, err := os.Open(fmt.Sprintf("testdata/format%d.db.gz", format))
	must(t, err)
	defer packed.Close()
	reader, err := gzip.NewReader(packed)
	must(t, err)
	data, err := io.ReadAll(reader)
	must(t, err)
	return data
}

func folderWith(t *testing.T, data []byte) string {
	folder := t.TempDir()
	must(t, os.WriteFile(filepath.Join(folder, fileName), data, 0o600))
	return folder
}

func TestEveryFormatStaysReadable(t *testing.T) {
	const program = "<assign größe 'XL'>\n<discard port[1]>\nlinks<relations ship>\n" +
		"<output ship port größe favourite links>"
	const want = `ship=Wren(port=|port=a\|b)|ship=Tern(port=|port=a\|b)|größe=M|größe=XL|favourite=Tern|` +
		`links=Ship.crew|links=Ship[1].port[1,2]|links=Ship[2].Ship[1].port`
	for format := 1; format <= currentFormat; format++ {
		folder := folderWith(t, fixture(t, format))
		if summary, err := Verify(folder); err != nil || summary.Format != format {
			t.Errorf("the file in format %d gives %+v, %v", format, summary, err)
		}
		if got := run(t, open(t, folder), program); got != want {
			t.Errorf("format %d:\ngot  %s\nwant %s", format, got, want)
		}
	}
}

func TestAFileThatIsRefusedIsLeftAsItWas(t *testing.T) {
	edited := func(edit func(*bolt.Tx) error) []byte {
		path := filepath.Join(folderWith(t, fixture(t, 1)), fileName)
		// Without its list of free pages, a file is written to as soon as it is opened for writing.
		db, err := bolt.Open(path, 0, &bolt.Options{NoFreelistSync: true, NoSync: true})
		must(t, err)
		must(t, db.Update(edit))
		must(t, db.Close())
		data, err := os.ReadFile(path)
		must(t, err)
		return data
	}
	newer := func(tx *bolt.Tx) error { return tx.Bucket([]byte(metaBucket)).Put([]byte(formatKey), []byte("3")) }
	foreign := func(tx *bolt.Tx) error {
		return errors.Join(tx.DeleteBucket([]byte(metaBucket)), tx.DeleteBucket([]byte("pointers")))
	}
	for want, data := range map[string][]byte{
		"from a newer symls":     edited(newer),
		"other program's":        edited(foreign),
		"damaged (it is empty":   {},
		"damaged (it is cut":     fixture(t, 1)[:16<<10],
		"damaged (invalid datab": bytes.Repeat([]byte("text\n"), 4000),
		"damaged (one of its":    slices.Concat(make([]byte, 4<<10), fixture(t, 1)[4<<10:]),
		"damaged (page":          slices.Concat(fixture(t, 1)[:8<<10], bytes.Repeat([]byte{0xAB}, 56<<10)),
	} {
		folder := folderWith(t, data)
		if _, err := Open(folder); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want one with %q", err, want)
		}
		if after, _ := os.ReadFile(filepath.Join(folder, fileName)); !bytes.Equal(after, data) {
			t.Errorf("the file that gives %q was changed", want)
		}
	}
}

func TestAStoreThatIsHeldSaysSo(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	open(t, folder)
	if _, err := Open(folder); err == nil || !strings.Contains(err.Error(), "in use by another process") {
		t.Errorf("the error is %v", err)
	}
}

func fill(t testing.TB, length int) *Store {
	s := open(t, t.TempDir())
	change := engines.Change{List: engines.List{Variable: "log"}, Append: slices.Repeat([]string{"an entry"}, length)}
	must(t, s.Update(func(lent engines.Store) { must(t, lent.Write([]engines.Change{change})) }))
	return s
}

func TestWhatARunWritesDoesNotGrowWithTheVariable(t *testing.T) {
	s := fill(t, 50_000) // about 1,000 pages
	mostPages := map[string]int64{"<assign log 'more'>": 10, "n<count log>": 0, "<assign log[3] log[4]>": 0}
	for text, most := range mostPages {
		before := s.db.Stats().TxStats
		run(t, s, text)
		if after := s.db.Stats().TxStats; after.GetPageCount()-before.GetPageCount() > most {
			t.Errorf("%s wrote %d pages", text, after.GetPageCount()-before.GetPageCount())
		}
	}
}

func BenchmarkOpen(b *testing.B) {
	s := fill(b, 1_000_000)
	must(b, s.Close())
	for b.Loop() {
		must(b, open(b, filepath.Dir(s.path)).Close())
	}
}

func BenchmarkAppend(b *testing.B) {
	for _, length := range []int{10, 1_000_000} {
		b.Run(strconv.Itoa(length), func(b *testing.B) {
			s := fill(b, length)
			for b.Loop() {
				run(b, s, "<assign log 'more'>")
			}
		})
	}
}
