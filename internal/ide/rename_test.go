package ide

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

var examplePart = regexp.MustCompile("(?i)(input|output|error): *`[^`]*`")

// withoutExamples blanks the examples of each program that holds the document or that it imports. It returns their
// text.
func (d Document) withoutExamples(t *testing.T) (bare Document, examples string) {
	line := regexp.MustCompile(`[^\n]+`)
	blank := func(text string) string {
		examples += text + "\n"
		return line.ReplaceAllStringFunc(text, func(part string) string { return strings.Repeat(" ", len(part)) })
	}
	var changes []workspace.Change
	for _, unit := range d.programsHolding(d.File.Path) {
		for _, tree := range unit.Program.Common().Trees() {
			file := source.NewFile(tree.File.Path, examplePart.ReplaceAllStringFunc(tree.File.Text, blank))
			changes = append(changes, workspace.Change{Path: file.Path, Buffer: file})
		}
	}
	snapshot := d.Snapshot.With(changes...)
	unit, err := snapshot.Unit(d.File.Path)
	if err != nil {
		t.Fatal(err)
	}
	return Document{snapshot, unit}, examples
}

// A rename cannot know the names that the input will have, so those in the examples are left out.
func TestRenamesAreSafeWithoutExamples(t *testing.T) {
	t.Parallel()
	status := func(o runner.Outcome) string { return string(o.Status) }
	renamed, refused := 0, 0
	forEachExample(t, func(t *testing.T, d Document) {
		if d.Language.Values == nil {
			return
		}
		bare, examples := d.withoutExamples(t)
		before := d.outcomes(t, nil, status)
		for _, symbol := range bare.Root().Names().Symbols {
			isInExamples := regexp.MustCompile(`(?i)(^|\W)` + regexp.QuoteMeta(symbol.Name) + `($|\W)`).
				MatchString(examples)
			isOwn := len(symbol.Occurrences) > 0 && d.owns(symbol.Occurrences[0].Location)
			if symbol.Fixed || !isOwn || isInExamples || assist.IsLocal(symbol) {
				continue
			}
			edits, err := bare.Rename(t.Context(), symbol.Occurrences[0].Location.Start, "novel")
			if err != nil {
				refused++
				t.Log(err)
				continue
			}
			renamed++
			for i := range edits {
				at := &edits[i].Location
				at.File = d.Snapshot.Units([]string{at.File.Path})[0].File
			}
			if after := d.outcomes(t, edits, status); !slices.Equal(before, after) {
				t.Errorf("renaming %s changes %q to %q", symbol.Name, before, after)
			}
		}
	})
	t.Log(renamed, "renamed,", refused, "refused")
	if renamed < 10*refused || renamed == 0 {
		t.Error("too many renames are refused")
	}
}

func TestRenameByFlow(t *testing.T) {
	const levels = `(REWRITE
		(RULE (VAR X) (READ (EXP (\f \X))) (WRITE (EXP (out (g X)))))
		(RULE (VAR T) (READ (EXP (out (‸ok T)))) (WRITE (EXP \T)))
		(REWRITE
			(RULE (READ (EXP (\g \zero))) (WRITE (EXP (done (bad zero)))))
			(RULE (VAR X) (READ (EXP (\g \X))) (WRITE (EXP (done (ok X)))))
			(RULE (VAR R) (READ (EXP (done R))) (WRITE (EXP \R)))))`
	tests := []struct {
		name, file, text, newName string
		edits                     int
		refusal                   string
	}{
		{"across levels", "a.symbolverse", levels, "good", 2, ""},
		{"to a name that it would meet", "a.symbolverse", levels, "bad", 0, "bad would clash with the bad at line 5"},
		{"a call that is put together", "a.symbolverse", `(REWRITE
			(RULE (VAR X) (READ (EXP (\go \X))) (WRITE (EXP ((CONSA do- X) now))))
			(RULE (READ (EXP (‸do-wash now))) (WRITE (EXP \clean))))`,
			"rinse", 0, "do-wash may be matched by an atom that is built at line 2"},
		{"called and compared", "a.symp", `(SYMP (FUNCTION ‸neg (PARAMS a) (RESULT (minus a)))
			(FUNCTION apply (PARAMS op x) (RESULT (IF (EQ op neg) (CALL op x) other)))
			(FUNCTION f (PARAMS e) (RESULT (CALL apply neg e))))`,
			"negate", 3, ""},
		{"a function whose name is built", "a.symp", `(SYMP (FUNCTION ‸on (PARAMS a) (RESULT a))
			(FUNCTION f (PARAMS e) (RESULT (CALL (TOATOM (o n)) e))))`,
			"in", 0, "on may be matched by an atom that is built at line 2"},
		{"a label in a variable", "a.symlah", "<assign next 'done'>\n<callif '1' next>\n‸done<exit>\n",
			"over", 0, "done may be looked up by a value at line 2"},
		{
			"a variable whose name is built",
			"a.symlah",
			"<assign ‸row1 'a'>\nname<add 'row' n>\np<deref name>\n<output p>\n",
			"first",
			0,
			"row1 may be looked up by a value at line 3",
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			before, after, _ := strings.Cut(test.text, "‸")
			d := documentOf(t, test.file, before+after)
			edits, err := d.Rename(t.Context(), len(before), test.newName)
			if len(edits) != test.edits || (err == nil) != (test.refusal == "") {
				t.Fatalf("got %d edits and the error %v", len(edits), err)
			}
			if err != nil && !strings.Contains(err.Error(), test.refusal) {
				t.Errorf("got %q, want %q", err, test.refusal)
			}
			if found := d.References(len(before)); err == nil && len(found) != test.edits {
				t.Errorf("got %d references, want %d", len(found), test.edits)
			}
		})
	}
}

// The example takes more steps than one gets while the user types.
func TestRenameChecksASlowExample(t *testing.T) {
	const program = "# input: `n=0|sum=1` output: `total=0`\n<output total>\n" +
		"more<less n '700000'>\nn[1]<add n '1'>\n<callif more more>\ntotal<count spare>\n"
	d := documentOf(t, "a.symlah", program)
	_, err := d.Rename(t.Context(), strings.Index(program, "spare"), "sum")
	if err == nil || !strings.Contains(err.Error(), "the example n=0|sum=1 at line 1 would fail") {
		t.Errorf("got %v", err)
	}
}

func TestRenameSaysThatAnExampleDoesNotFinish(t *testing.T) {
	const program = "// input: `(CALL grow a)`\n(SYMP (FUNCTION grow (PARAMS x) (RESULT (CALL grow x))))"
	d := documentOf(t, "a.symp", program)
	settings := *d.Settings
	settings.Limits.Steps = 1000
	d.Settings = &settings
	_, err := d.Rename(t.Context(), strings.Index(program, "grow (PARAMS"), "spin")
	if err == nil || !strings.Contains(err.Error(), "the example (CALL grow a) at line 1 does not finish") {
		t.Errorf("got %v", err)
	}
}
