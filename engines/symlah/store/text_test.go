package store

import (
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/symls/symls/engines"
)

// The store is compared with plain slices after each of many random commits, and then with its export's import.
func TestRandomChangesSurviveExportAndImport(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(3, 4))
	names := []string{"a", "ab", "größe", "end", "No name]", ""}
	texts := []string{"", "", "x", " ", "\"\\\n\r\x00", "\xff\u202e🙂", "end", strings.Repeat("long", 300)}
	randomText := func() string { return texts[random.IntN(len(texts))] }
	folder, model := t.TempDir(), map[engines.List][]string{}
	s := open(t, folder)
	s.db.NoSync = true
	for range 60 {
		must(t, s.Update(func(lent engines.Store) {
			for range 3 {
				list := engines.List{
					Kind:     engines.ListKind(random.IntN(2) * 2),
					Variable: names[random.IntN(len(names))],
				}
				change := engines.Change{List: list, Keep: random.IntN(len(model[list]) + 1), Replace: map[int]string{}}
				model[list] = model[list][:change.Keep]
				for i := 0; i < change.Keep; i += 1 + random.IntN(20) {
					change.Replace[i] = randomText()
					model[list][i] = change.Replace[i]
				}
				for range random.IntN(3) * 40 {
					change.Append = append(change.Append, randomText())
				}
				model[list] = append(model[list], change.Append...)
				must(t, lent.Write([]engines.Change{change}))
				wantLists(t, lent, model)
			}
		}))
		must(t, check(s.file))
	}
	text, other := exported(t, folder), t.TempDir()
	must(t, Import(other, "export", strings.NewReader("\uFEFF"+strings.ReplaceAll(text, "\n", "\r\n"))))
	if exported(t, other) != text {
		t.Error("the import exports as another text")
	}
	must(t, open(t, other).Update(func(lent engines.Store) { wantLists(t, lent, model) }))
}

func wantLists(t *testing.T, lent engines.Store, model map[engines.List][]string) {
	t.Helper()
	for list, want := range model {
		length, err := lent.Len(list)
		must(t, err)
		got, err := lent.Read(list, 0, length)
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("%v has other items than were written: %v", list, err)
		}
	}
}

func TestAnImportThatIsRefusedLeavesNoStore(t *testing.T) {
	const start = firstLine + "\nvalues a[2] \"x\"\n"
	for text, want := range map[string]string{
		"":                                  "in:1: this is no export",
		"symlah store export 2\nend":        "in:1: this is no export",
		start:                               "in:3: the export is cut short",
		start + "end\nend":                  "in:4: nothing may follow",
		start + "a=1\nend":                  "in:3: expected a line such as",
		start + "value a[3] \"x\"\nend":     "in:3: a line must start with",
		start + "values a-b[3] \"x\"\nend":  "in:3: a name is made of letters",
		start + "values a[0] \"x\"\nend":    "in:3: a place must be from 1",
		start + "values a[3] 'x'\nend":      "in:3: a text must be in double quotes",
		start + "values a[3] \"\xe9\"\nend": "in:3: this line is not UTF-8",
		start + "links b[1] \"\"\nvalues A[2] \"y\"\nend": "in:4: the places of a variable must go up",
	} {
		folder := t.TempDir()
		if err := Import(folder, "in", strings.NewReader(text)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
		if _, err := os.Stat(Path(folder)); err == nil {
			t.Errorf("%q leaves a store", text)
		}
	}
}

func TestExportsAreConsistentWhileRunsCommit(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	s := open(t, folder)
	s.db.NoSync = true
	var writer sync.WaitGroup
	defer writer.Wait()
	const commits = 200
	writer.Go(func() {
		for range commits {
			run(t, s, "<assign sent 'x'>\n<assign received 'x'>")
		}
	})
	for sent := 0; sent < commits && !t.Failed(); {
		text := exported(t, folder)
		sent = strings.Count(text, "sent[")
		if received := strings.Count(text, "received["); received != sent {
			t.Fatalf("an export has %d sent and %d received", sent, received)
		}
	}
}

func FuzzExportLine(f *testing.F) {
	f.Add(`values größe[12] "a\"\x00"`)
	f.Add(`links "A b"[1] ""`)
	f.Fuzz(func(t *testing.T, line string) {
		parsed, err := parseItem(line)
		if err != nil {
			return
		}
		if again, err := parseItem(parsed.String()); err != nil || again != parsed {
			t.Errorf("%q is written as %s, which reads as %v, %v", line, parsed, again, err)
		}
	})
}
