package source

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Diagnostic is one finding. Its severity follows from its code and the user's settings.
type Diagnostic struct {
	// Code is the whole code, such as "symp/arity".
	Code     string
	Location Location
	// Message is plain text on one line, starts in lower case and has no full stop.
	Message string
	Related []Note
	Fixes   []Fix
	// Faded are the spans of the same file that have no effect, for an editor to grey out.
	Faded []Span
}

// A Note is a remark about another place.
type Note struct {
	Location Location
	Message  string
}

// A Fix is one way to fix what a diagnostic reports.
type Fix struct {
	// Title is an order, such as "Insert the missing )".
	Title string
	Edits []Edit
	// Safe means that the fix cannot change what a working program gives, so that it can be applied unasked.
	Safe bool
}

// An Edit replaces the text at a location.
type Edit struct {
	Location Location
	NewText  string
}

// Diagnose returns a diagnostic with a formatted message.
func Diagnose(code string, at Location, format string, args ...any) Diagnostic {
	return Diagnostic{Code: code, Location: at, Message: fmt.Sprintf(format, args...)}
}

// WithNote returns the diagnostic with one more related place.
func (d Diagnostic) WithNote(at Location, format string, args ...any) Diagnostic {
	d.Related = append(slices.Clip(d.Related), Note{at, fmt.Sprintf(format, args...)})
	return d
}

// WithFix returns the diagnostic with one more fix, which the user must choose.
func (d Diagnostic) WithFix(title string, edits ...Edit) Diagnostic {
	d.Fixes = append(slices.Clip(d.Fixes), Fix{Title: title, Edits: edits})
	return d
}

// WithSafeFix returns the diagnostic with one more fix, which can be applied unasked.
func (d Diagnostic) WithSafeFix(title string, edits ...Edit) Diagnostic {
	d.Fixes = append(slices.Clip(d.Fixes), Fix{Title: title, Edits: edits, Safe: true})
	return d
}

// Compare orders diagnostics by place, and then by code.
func (d Diagnostic) Compare(other Diagnostic) int {
	return cmp.Or(d.Location.Compare(other.Location), cmp.Compare(d.Code, other.Code))
}

// Replace returns the edit that puts text in place of the location.
func (l Location) Replace(text string) Edit { return Edit{l, text} }

// InsertBefore returns the edit that adds text at the location's start.
func (l Location) InsertBefore(text string) Edit { return Edit{l.File.At(l.Start, l.Start), text} }

// InsertAfter returns the edit that adds text at the location's end.
func (l Location) InsertAfter(text string) Edit { return Edit{l.File.At(l.End, l.End), text} }

// Remove returns the edit that deletes the location and the gap that this would leave: its lines if nothing else is on
// them, or else the spaces on one side.
func (l Location) Remove() Edit {
	text := l.File.Text
	start := len(strings.TrimRight(text[:l.Start], " \t"))
	end := len(text) - len(strings.TrimLeft(text[l.End:], " \t"))
	lastLine := l.File.LineOf(l.End)
	startsLine := start == l.File.LineSpan(l.File.LineOf(l.Start)).Start
	endsLine := end == l.File.LineSpan(lastLine).End
	switch {
	case startsLine && endsLine:
		end = l.File.Offset(Position{Line: lastLine + 1}, Bytes)
	case startsLine || start == l.Start && text[start-1] == '(':
		start = l.Start
	case end == l.End && !endsLine && !strings.ContainsRune(")>", rune(text[end])):
		start = l.Start // the spaces are all that keeps the neighbours apart
	default:
		end = l.End
	}
	return Edit{Location: l.File.At(start, end)}
}

// Apply returns the file's text after those of the edits that are in it. It fails if two of them overlap.
func (f *File) Apply(edits []Edit) (string, error) {
	edits = slices.DeleteFunc(slices.Clone(edits), func(e Edit) bool { return e.Location.File.Path != f.Path })
	slices.SortStableFunc(edits, func(a, b Edit) int { return a.Location.Compare(b.Location) })
	var text strings.Builder
	done := 0
	for _, edit := range edits {
		if edit.Location.Start < done {
			return "", fmt.Errorf("two edits overlap at line %d", edit.Location.Line())
		}
		text.WriteString(f.Text[done:edit.Location.Start])
		text.WriteString(edit.NewText)
		done = edit.Location.End
	}
	text.WriteString(f.Text[done:])
	return text.String(), nil
}
