package ide

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Each keyword and use of a name in the examples is taken out, wholly or but for its first character. It must
// then be among the completions, spelt as it was.
func TestWhatTheExamplesWriteIsOffered(t *testing.T) {
	t.Parallel()
	forEachExample(t, func(t *testing.T, d Document) {
		for i, leaf := range d.predictableLeaves() {
			at := leaf.Location()
			if i%2 == 0 ||
				leaf.Parent().Child(0) == leaf && leaf.Parent().Len() > 1 && d.Tree.Reader == syntax.Statements {
				at.Start = leaf.Body().Start + 1
			}
			if name, named := d.mentionAt(at.Start); named && name.symbol.Kind == model.Variable {
				at.Start = max(at.Start, leaf.Body().Start) // only the user knows which level a variable is to have
			}
			after, _ := d.applied([]source.Edit{at.Replace("")})
			unit, _ := after.Unit(d.File.Path)
			found := Document{after, unit}.Complete(at.Start)
			written := d.File.Text[found.Typed.Start:at.End]
			if !slices.ContainsFunc(found.Items,
				func(item assist.Completion) bool { return strings.EqualFold(item.Text, written) }) {
				t.Errorf("line %d: %s is not offered after %q", at.Line(), written, found.Typed.Text())
			}
		}
	})
}

// predictableLeaves returns the keywords, and the uses of names that are written elsewhere too.
func (d Document) predictableLeaves() (leaves []syntax.Node) {
	for leaf := range d.Tree.Root().Walk() {
		if !leaf.IsLeaf() {
			continue
		}
		start := leaf.Body().Start
		_, isPath := d.importAt(start)
		predictable := d.assist().KeywordAt(leaf) != nil
		if name, named := d.mentionAt(start); named && !isPath {
			makes := func(o model.Occurrence) bool { return o.Role == model.Definition || o.Role == model.Write }
			isMadeElsewhere := slices.ContainsFunc(name.symbol.Occurrences,
				func(o model.Occurrence) bool { return o.Leaf != leaf && makes(o) })
			declares := name.Role == model.Definition &&
				(name.symbol.Form.Exists() || name.symbol.Kind == model.Variable)
			predictable = name.symbol.Fixed && name.symbol.Name != "" ||
				isMadeElsewhere && !declares && leaf.TokenKind() != syntax.QuotedAtom
		}
		if predictable {
			leaves = append(leaves, leaf)
		}
	}
	return leaves
}

// BenchmarkComplete completes a word in the middle of 10,000 lines, just after the edit that typed it.
func BenchmarkComplete(b *testing.B) {
	for _, c := range []struct{ name, start, line, typed, end string }{
		{
			"a.symbolverse", "(REWRITE\n", "(RULE (VAR X) (READ (EXP (\\f%d \\X))) (WRITE (EXP (g%[1]d X))))\n",
			"(RULE (READ (EXP a)) (WRITE (EXP (f‸))))", ")",
		},
		{
			"a.symbolprose", "(GRAPH\n", "(EDGE (SOURCE n%d) (MID (HOLD <V%[1]d> c%[1]d)) (TARGET end))\n",
			"(EDGE (SOURCE a) (MID (TEST <‸ a)) (TARGET b))", ")",
		},
		{"a.symp", "(SYMP\n", "(FUNCTION f%d (PARAMS x) (RESULT (HEAD x)))\n", "(CONSTANT k (CALL f‸))", ")"},
		{"a.symploke", "", "(define (f%d x) (car x))\n", "(f‸)", ""},
		{"a.symlah", "", "v%d <add a '1'>\n", "<output v‸>\n", ""},
	} {
		lines := make([]string, 10_000)
		for i := range lines {
			lines[i] = fmt.Sprintf(c.line, i)
		}
		lines[len(lines)/2] = c.typed
		before, after, _ := strings.Cut(c.start+strings.Join(lines, "")+c.end, "‸")
		b.Run(c.name[2:]+"/read", func(b *testing.B) {
			for b.Loop() {
				documentOf(b, c.name, before+after).Program.Names()
			}
		})
		b.Run(c.name[2:]+"/complete", func(b *testing.B) {
			d := documentOf(b, c.name, before+after)
			d.Program.Names()
			for b.Loop() {
				if !d.Complete(len(before)).Truncated {
					b.Fatal("too few completions")
				}
			}
		})
	}
}

func TestCompletionReplacesTheWholeWord(t *testing.T) {
	for _, c := range []struct{ name, text, label, want string }{
		{"a.symploke", "(define (total x) x) (to‸al 1)", "total", "(total 1)"},
		{"a.symploke", "(define (total x) x) (list ‸other)", "total", "(list totalother)"},
		{"a.symploke", "(define (total x) x) ; input: `(to‸al 1)`", "total", "`(total 1)`"},
		{"a.symbolverse", `(REWRITE (RULE (READ (EXP \total)) (WRITE (EXP (a \to‸al)))))`, `\total`, `(a \total)`},
		{"a.spr", "(GRAPH (VAR <Total>) (EDGE (SOURCE begin) (MID (HOLD <To‸al> a))", "<Total>", "(HOLD <Total> a)"},
		{"a.spr", `(GRAPH (EDGE (SOURCE BEGIN) (INSTR (ASGN a (RUN stdlib ("a‸x" b))`, "add", `("add" b)`},
		{"a.symlah", "total<add a>\n<output to‸al[1] b>\n", "total", "<output total[1] b>"},
		{"a.symlah", "total<add a>\n<callif a 'to‸al'>\n", "total", "<callif a 'total'>"},
		{"a.symlah", "<output total>\n# input: `to‸al=1|b=2`\n", "total", "`total=1|b=2`"},
	} {
		before, after, _ := strings.Cut(c.text, "‸")
		d := documentOf(t, c.name, before+after)
		found := d.Complete(len(before))
		i := slices.IndexFunc(found.Items, func(item assist.Completion) bool { return item.Label == c.label })
		if i < 0 {
			t.Errorf("%s is not offered in %q", c.label, c.text)
			continue
		}
		got, _ := d.File.Apply([]source.Edit{found.Word.Replace(found.Items[i].Text)})
		if !strings.Contains(got, c.want) {
			t.Errorf("%q is completed to %q", c.text, got)
		}
	}
}
