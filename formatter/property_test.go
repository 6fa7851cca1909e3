package formatter

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

var readers = map[string]syntax.Reader{
	"slash":      syntax.Slash,
	"escapes":    syntax.SlashWithEscapes,
	"cstyle":     syntax.CStyle,
	"lisp":       syntax.Lisp,
	"statements": syntax.Statements,
}

// These come from the table of languages. It imports this package, so languages_test.go sets them from outside.
var (
	// ParseProgram parses a file in the language that it is in.
	ParseProgram func(*source.File) *syntax.Tree
	// ConventionsOf returns the conventions of a language that has the tree's reader.
	ConventionsOf func(*syntax.Tree) Conventions
)

func optionsFor(tree *syntax.Tree) Options { return Options{Conventions: ConventionsOf(tree)} }

// formatText formats a text with the user's choices in the options.
func formatText(text string, reader syntax.Reader, options Options) (string, error) {
	tree := parse(text, reader)
	options.Conventions = ConventionsOf(tree)
	return Format(tree, options)
}

func parse(text string, reader syntax.Reader) *syntax.Tree {
	return syntax.Parse(source.NewFile("f", text), syntax.Grammar{Reader: reader})
}

func TestPromisesHoldForGeneratedFiles(t *testing.T) {
	for name, reader := range readers {
		t.Run(name, func(t *testing.T) {
			const files = 400
			formatted := 0
			for seed := range uint64(files) {
				if checkPromises(t, generate(reader, seed), reader, uint16(seed*7919)) {
					formatted++
				}
			}
			if formatted < files*9/10 {
				t.Errorf("only %d of %d generated files parse", formatted, files)
			}
		})
	}
}

func FuzzSlash(f *testing.F)      { fuzz(f, syntax.Slash) }
func FuzzEscapes(f *testing.F)    { fuzz(f, syntax.SlashWithEscapes) }
func FuzzCStyle(f *testing.F)     { fuzz(f, syntax.CStyle) }
func FuzzLisp(f *testing.F)       { fuzz(f, syntax.Lisp) }
func FuzzStatements(f *testing.F) { fuzz(f, syntax.Statements) }

func fuzz(f *testing.F, reader syntax.Reader) {
	for seed := range uint64(30) {
		f.Add([]byte(generate(reader, seed)), uint16(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte, choice uint16) {
		checkPromises(t, source.Decode("f", data).Text, reader, choice)
	})
}

// checkPromises reports whether the text could be formatted. The choice picks the options, a range and a cursor.
func checkPromises(t *testing.T, text string, reader syntax.Reader, choice uint16) bool {
	tree := parse(text, reader)
	options := optionsFor(tree)
	options.Style = []Style{"", Block, Compact}[choice%3]
	options.Width = []int{0, 40, 20, 60}[choice/3%4]
	options.Indent = []Indent{{}, {}, {}, TwoSpaces, Tab}[choice/12%5]
	want := meaning(tree)
	apply := func(what string, edits []source.Edit) string {
		edited, err := tree.File.Apply(edits)
		if err != nil || len(tree.Diagnostics) == 0 && !slices.Equal(meaning(parse(edited, reader)), want) {
			t.Fatalf("%s, %+v: %v\n%q\nbecame\n%q", what, options, err, text, edited)
		}
		return edited
	}
	at := int(choice) % (len(text) + 1)
	for _, typed := range []string{"\n", ")", ">"} {
		if i := strings.Index(text[at:], typed); i >= 0 {
			edited := apply(fmt.Sprintf("typing at %d", at+i+1), TypingEdits(tree, at+i+1, typed, options))
			if strings.Count(edited, "\n") != strings.Count(text, "\n") {
				t.Fatalf("typing at %d changed the lines of\n%q\nto\n%q", at+i+1, text, edited)
			}
		}
	}
	if _, err := read(tree, options); err != nil {
		return false
	}
	once, err := Format(tree, options)
	if err != nil {
		t.Fatalf("%+v: %v\n%q", options, err, text)
	}
	edits, _ := Edits(tree, options)
	if edited := apply("the edits", edits); edited != once {
		t.Fatalf("%+v: the edits of\n%q\ngive\n%q\nnot\n%q", options, text, edited, once)
	}
	for _, edit := range edits {
		if strings.Trim(trimEnd(edit.Location.Text()+edit.NewText), " \t\uFEFF") != "" &&
			!strings.Contains(text, "\uFEFF") {
			t.Fatalf("an edit of %q changes %q to %q", text, edit.Location.Text(), edit.NewText)
		}
	}
	edits, _ = RangeEdits(tree, source.Span{Start: at, End: min(len(text), at+int(choice%50))}, options)
	apply(fmt.Sprintf("the range at %d", at), edits)
	if twice, err := Format(parse(once, reader), options); twice != once {
		t.Fatalf("%+v: %v\n%q\nonce:\n%s\ntwice:\n%s", options, err, text, once, twice)
	}
	return true
}

// meaning lists a tree's tokens with their lists and values, and its comments by their words.
func meaning(tree *syntax.Tree) []string {
	tokens := []string{fmt.Sprint(len(tree.Diagnostics))}
	for _, token := range tree.Tokens() {
		if token.Kind != syntax.Space {
			tokens = append(
				tokens,
				fmt.Sprint(token.Kind, token.ListID, strings.Fields(tree.Lexeme(token)),
					tree.NodeAt(token.Start).Text()),
			)
		}
	}
	return tokens
}

// A generator writes a random file, with odd white space and comments in any gap.
type generator struct {
	*rand.Rand
	reader syntax.Reader
	text   string
	// calm is the chance that a gap is one space.
	calm float64
}

func generate(reader syntax.Reader, seed uint64) string {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 1)), reader: reader, calm: []float64{0, 0.6, 0.9, 0.98}[seed/12%4]}
	for range 1 + g.IntN(3) {
		if reader == syntax.Statements {
			g.statement()
		} else {
			g.element(4)
		}
	}
	return strings.ReplaceAll(g.text, "\n", g.pick("\n", "\n", "\r\n", "\r"))
}

func (g *generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *generator) statement() {
	tokens := g.pick("", "", "n", "größe", "n [ 1 , 2 ]") + " < " +
		g.pick("last", "add a . b [ i ] . c 'x''y'", "for i [ 1 TO 9 step -2 ] '#>'", "output a [ 1 to n ] b") + " >"
	for token := range strings.FieldsSeq(tokens) {
		g.text += g.pick(" ", "\t", "   ", "\u00A0") + token
	}
	g.text += g.pick("\n", "", " # note  \n", "\n\n\n# note\n", "#\n  # note\n")
}

func (g *generator) element(depth int) {
	g.gap()
	switch choice := g.IntN(12); {
	case choice == 0 && g.reader == syntax.Lisp:
		g.text += g.pick("'", "`", ",", ",@")
		g.element(depth)
	case choice == 0 && g.calm < 0.95:
		g.fence(`"""`)
	case choice == 1 && depth > 0:
		g.table()
	case choice < 6 || depth == 0:
		g.text += g.pick("a", "@b", "1", ".", "漢字", "\"two \twords\"", `""`, "rather-long-name")
	default:
		g.text += "("
		g.gap()
		g.text += g.pick("", "", "define", "let", "if", "begin", "FUNCTION", "RULE", "CONSTANT")
		for range g.IntN(5) {
			g.element(depth - 1)
		}
		g.gap()
		g.text += ")"
	}
	g.gap()
}

// table writes rows, or lists one above another, with padding that often lines up.
func (g *generator) table() {
	g.text += "(" + g.pick("", "", "rules")
	head := g.pick("RULE", "RULE", "other")
	for range 2 + g.IntN(3) {
		variables := g.pick("", "(VAR A) ", "(VAR A  ) ", "          ")
		pattern := g.pick("a   b", "abc b", "a b ", "(a ) b", "  a b")
		result := g.pick("x", "(f   x)", "(f (x))", "      x")
		g.text += g.pick("\n", "\n", "\n  ", "\n\t", "\n\n")
		g.text += fmt.Sprintf("(%s %s(READ (f %s))%s(WRITE %s))",
			head, variables, pattern, g.pick(" ", " ", "   "), result)
		if g.IntN(3) == 0 {
			g.comment()
		}
	}
	g.text += g.pick(")", "\n)")
}

func (g *generator) gap() {
	for g.text += " "; g.Float64() > max(g.calm, 0.3); {
		if g.IntN(3) == 0 {
			g.comment()
		} else {
			g.text += g.pick("\t", "\u00A0", "  ", "\n", "\n  ", "\n   ", "\n      ", " \n\n\n\t")
		}
	}
}

func (g *generator) comment() {
	switch g.reader {
	case syntax.Lisp:
		g.text += g.pick("; note (\n", " ;;  \n")
	case syntax.CStyle:
		g.text += g.pick("// note ) \n", "/* note */", " /* two\n   * lines \n*/")
	default:
		if g.IntN(3) == 0 {
			g.fence(" ///")
		} else {
			g.text += g.pick(" /note (/ ", " //// ")
		}
	}
}

func (g *generator) fence(mark string) {
	indentation := source.NewFile("", g.text+mark).Indentation(len(g.text))
	width := syntax.IndentWidth(indentation)
	g.text += mark + g.pick("\n", "  \n")
	mark = strings.TrimSpace(mark)
	for range g.IntN(4) {
		g.text += g.pick("", indentation, spaces(width+2), "\t") + g.pick("", "text ", "\ttext", ")") + "\n"
		if g.IntN(8) == 0 {
			g.text += spaces(width+1) + mark + "\n"
		} else if g.IntN(8) == 0 && width > 0 {
			g.text += mark + "\n"
		}
	}
	g.text += indentation + mark + " "
}
