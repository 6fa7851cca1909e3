package dap

import (
	"strings"

	"github.com/aymanbagabas/go-udiff/lcs"

	"github.com/symls/symls/internal/source"
)

// lineEdits are the differences between a file as it is running (side A) and as the user now sees it (side B). They let
// a breakpoint that is set after an edit stop where it was meant to. Lines count from 0.
type lineEdits []lcs.Diff

func diffLines(running, current *source.File) lineEdits {
	return lcs.DiffLines(linesOf(running), linesOf(current))
}

func linesOf(file *source.File) []string {
	lines := make([]string, file.LineCount())
	for i := range lines {
		span := file.LineSpan(i)
		lines[i] = strings.TrimRight(file.Text[span.Start:span.End], " \t")
	}
	return lines
}

// toRunning returns the line of the running text that a line of the current text was, unless it is new or has changed.
func (edits lineEdits) toRunning(line int) (running int, unchanged bool) {
	shift := 0
	for _, edit := range edits {
		if line < edit.ReplStart {
			break
		}
		if line < edit.ReplEnd {
			return edit.Start, false
		}
		shift = edit.End - edit.ReplEnd
	}
	return line + shift, true
}

// toCurrent is the inverse of toRunning. For a line that has changed, it returns the start of the change.
func (edits lineEdits) toCurrent(line int) (current int, unchanged bool) {
	shift := 0
	for _, edit := range edits {
		if line < edit.Start {
			break
		}
		if line < edit.End {
			return edit.ReplStart, false
		}
		shift = edit.ReplEnd - edit.End
	}
	return line + shift, true
}
