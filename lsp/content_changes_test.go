package lsp

import (
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/source"
)

func TestChunksGiveWhatOneChangeAtATimeDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(*seed, 0))
	anyText := func(most int) (text string) {
		pieces := []string{"a", "bc", "é", "🙂", "\n", "\r", "\r\n"}
		for range random.IntN(most) {
			text += pieces[random.IntN(len(pieces))]
		}
		return text
	}
	for range 2000 {
		want := source.NewFile("", anyText(40))
		text := chunkedText{
			unit:      []source.Unit{source.Bytes, source.UTF16}[random.IntN(2)],
			chunkSize: random.IntN(4),
			chunks:    []chunk{{File: want}},
		}
		for range 10 {
			from := source.Position{Line: random.IntN(want.LineCount() + 1), Column: random.IntN(9)}
			to := source.Position{Line: from.Line + random.IntN(2), Column: random.IntN(9)}
			before, typed := want.Text, anyText(5)
			start, end := want.Offset(from, text.unit), want.Offset(to, text.unit)
			want = source.NewFile("", before[:min(start, end)]+typed+before[max(start, end):])
			text.replace(from, to, typed)
			if text.String() != want.Text {
				t.Fatalf("%q from %v to %v in %q gives %q, want %q", typed, from, to, before, text.String(), want.Text)
			}
		}
	}
}

// allocated returns the bytes that the whole process allocates during some work, so its caller must not be parallel.
func allocated(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestManyChangesDoNotEachCopyTheText(t *testing.T) {
	const lines = 2000
	file := source.NewFile("", strings.Repeat(strings.Repeat("x", 400)+"\n", lines))
	var changes []protocol.TextDocumentContentChangeEvent
	for _, line := range rand.New(rand.NewPCG(*seed, 0)).Perm(lines) {
		at := protocol.Position{Line: uint32(line)}
		change := &protocol.TextDocumentContentChangePartial{Range: protocol.Range{Start: at, End: at}, Text: " "}
		changes = append(changes, change)
	}
	var changed *source.File
	copies := allocated(func() { changed = applyChanges(file, changes, source.UTF16) }) / uint64(len(file.Text))
	if copies > 20 || strings.Count(changed.Text, " x") != lines {
		t.Errorf("%d changes allocate %d times the text, and leave %d bytes", lines, copies, len(changed.Text))
	}
}
