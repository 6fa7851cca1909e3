package syntax

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/symls/symls/internal/source"
)

var editSamples = map[Reader]string{
	SlashWithEscapes: "/top/ (REWRITE\n  ///\n  a (fence\n  ///\n" +
		"  (RULE (VAR X) (READ (\\a X\\)) /why/ (WRITE \"b c\"))\n" +
		"  (RULE (READ (x)) (y) (z \"\"\"\n  text)\n  \"\"\")) ()\n  (REWRITE (RULE (a (b) c (d)))))",
	Slash: "(GRAPH (VAR <A>) (EDGE (SOURCE begin) (TARGET x))\r\n" +
		"\t(EDGE (SOURCE x) (MID (TEST NIL ())) (TARGET end)))\r\n",
	CStyle: "(SYMP // one\n (F a/b (P x) (R (IF 'q r' \"s\" (x)))) /* two ( */\n (G (h) (i '''\n j\n ''') (k)))\n" +
		"(next (form))",
	Lisp: "; start\n(define (f x) `(a ,(g x) ,@(h) '(1 . 2.5)))\nloose\n(f \"s;t\" '()) ; end\n'(a (b) (c))\n" +
		"(g (h 1) (i))",
	Statements: "# start\n<output a b>\nr[1] <add a[1 to n step 2] '1''s'> # why\n<exit> x<count a.b[2, c]>\n\n" +
		"last <callif r x>\n<exit>\n",
}

var editPieces = []string{
	"",
	"x",
	" ",
	"\n",
	"\r",
	"  ",
	"(",
	")",
	"()",
	")(",
	"(a (b))",
	"\"",
	"'",
	"`",
	"\\",
	"/",
	"//",
	"/*",
	"*/",
	";",
	"#",
	"é",
	"///\n",
	"\"\"\"\n",
	"'''\n",
	"<",
	">",
	"<exit>",
	"\n<exit>\n",
	"[1]",
	".",
	"\x00",
}

func TestEditedAgreesWithParse(t *testing.T) {
	const edits = 6000
	for reader, sample := range editSamples {
		random := rand.New(rand.NewPCG(uint64(reader), 1))
		grammar := Grammar{Reader: reader, SingleForm: reader <= SlashWithEscapes}
		var tree *Tree
		spliced := 0
		for i := range edits {
			if i%20 == 0 {
				tree = Parse(source.NewFile("f", sample), grammar)
			}
			old := tree.File.Text
			start := random.IntN(len(old) + 1)
			end := min(len(old), start+random.IntN(3)*random.IntN(4))
			file := source.NewFile("f", old[:start]+editPieces[random.IntN(len(editPieces))]+old[end:])
			if edited := tree.Edited(file); edited != nil {
				if !sameTree(edited, Parse(file, grammar)) {
					t.Fatalf("the trees differ after the edit from\n%q to\n%q", old, file.Text)
				}
				tree, spliced = edited, spliced+1
			}
		}
		if spliced < edits/10 {
			t.Errorf("reader %d: only %d of %d edits were spliced", reader, spliced, edits)
		}
	}
}

// largeSample is a sample with its forms repeated so often that an error is repaired inside a window.
func largeSample(reader Reader) (string, Grammar) {
	text := strings.Repeat(editSamples[reader]+"\n", 300)
	if reader > SlashWithEscapes {
		return text, Grammar{Reader: reader}
	}
	forms := map[string]Form{"ALL": {Within: []string{""}}, "GRAPH": {Within: []string{"ALL"}}}
	return "(ALL\n" + text + ")", Grammar{Reader: reader, SingleForm: true, Forms: forms}
}

func TestEditedRecoversAsParseDoes(t *testing.T) {
	const edits = 100
	for reader := range editSamples {
		random := rand.New(rand.NewPCG(uint64(reader), 2))
		old, grammar := largeSample(reader)
		tree, recovered := Parse(source.NewFile("f", old), grammar), 0
		for range edits {
			start := random.IntN(len(old) + 1)
			end, piece := min(len(old), start+random.IntN(4)), editPieces[random.IntN(len(editPieces))]
			file := source.NewFile("f", old[:start]+piece+old[end:])
			edited := tree.Edited(file)
			if edited == nil || edited.Valid() {
				continue
			}
			recovered++
			whole := Parse(file, grammar)
			if !sameTree(edited, whole) || !reflect.DeepEqual(edited.Diagnostics, whole.Diagnostics) {
				t.Errorf("reader %d: the trees differ with %q in the place of %d to %d", reader, piece, start, end)
			}
		}
		if recovered < edits/10 {
			t.Errorf("reader %d: only %d of %d edits were recovered from", reader, recovered, edits)
		}
	}
}

// Where the place of a missing or stray parenthesis is a guess, the two may differ in that and in nothing else.
func FuzzEdited(f *testing.F) {
	var trees [Statements + 1]*Tree
	for reader := range editSamples {
		text, grammar := largeSample(reader)
		trees[reader] = Parse(source.NewFile("f", text), grammar)
		f.Add(uint8(reader), uint16(len(text)/2), uint8(3), "((")
	}
	f.Fuzz(func(t *testing.T, reader uint8, at uint16, length uint8, piece string) {
		tree := trees[int(reader)%len(trees)]
		old := tree.File.Text
		start := int(at) % len(old)
		file := source.NewFile("f", old[:start]+piece+old[min(len(old), start+int(length)):])
		edited := tree.Edited(file)
		if edited == nil {
			return
		}
		whole := Parse(file, tree.grammar)
		sameText := func(a, b token) bool { return a.start == b.start && a.kind == b.kind && a.invalid == b.invalid }
		if !slices.EqualFunc(edited.tokens, whole.tokens, sameText) || edited.Valid() != whole.Valid() {
			t.Fatal("the tokens differ")
		}
		if len(edited.nodes) != len(whole.nodes) || whole.Valid() && !sameTree(edited, whole) {
			t.Fatal("the trees differ")
		}
		for node := range edited.Root().Walk() {
			if outer := node.Parent(); outer.Exists() && node.Span().End > outer.Span().End {
				t.Fatalf("%s ends after its parent", node.Brief())
			}
		}
	})
}

func TestEditedLeavesAChangeOfReaderOrTooMuchDepthToParse(t *testing.T) {
	readerOf := func(file *source.File) Reader {
		if CStyle.HasList(file, []string{"SOURCE", "BEGIN"}) {
			return CStyle
		}
		return Slash
	}
	deep := strings.Repeat("(", MaxDepth) + "a" + strings.Repeat(")", MaxDepth)
	for old, edited := range map[string]string{
		"(GRAPH (EDGE (SOURCE BEGI) (TARGET END)))": "(GRAPH (EDGE (SOURCE BEGIN) (TARGET END)))",
		deep: strings.Replace(deep, "a", "(a)", 1),
	} {
		tree := Parse(source.NewFile("f", old), Grammar{Reader: Slash, ReaderOf: readerOf})
		if !tree.Valid() || tree.Edited(source.NewFile("f", edited)) != nil {
			t.Errorf("%.50s was spliced", edited)
		}
	}
}

func sameTree(a, b *Tree) bool {
	children := func(t *Tree, n node) []int32 { return t.children[n.firstChild:][:n.childCount] }
	return slices.Equal(a.tokens, b.tokens) && len(a.Diagnostics) == len(b.Diagnostics) &&
		slices.EqualFunc(a.nodes, b.nodes, func(x, y node) bool {
			same := slices.Equal(children(a, x), children(b, y))
			x.firstChild = y.firstChild
			return same && x == y
		})
}
