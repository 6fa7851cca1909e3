// Package mutate makes the mistakes that the tests measure the tools against. Each is one edit of a correct program.
// They are made from tokens and trees, so the package knows no language.
package mutate

import (
	"math/rand/v2"
	"regexp"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A Kind is a kind of mistake. Its value is its name in a table of results.
type Kind string

// The typos, which are made in each word that is not a keyword, data included.
const (
	LetterDoubled     Kind = "letter doubled"
	LetterDropped     Kind = "letter dropped"
	LettersSwapped    Kind = "letters swapped"
	NeighbouringKey   Kind = "neighbouring key"
	ExtraKey          Kind = "extra key"
	OtherLetter       Kind = "any other letter"
	LastLetterDropped Kind = "last letter dropped"
	FirstLetterCase   Kind = "first letter's case"
)

// The other kinds.
const (
	BackslashDropped   Kind = "backslash dropped"
	BackslashAdded     Kind = "backslash added"
	KeywordMisspelt    Kind = "keyword misspelt"
	NearbyName         Kind = "another name from nearby"
	ArgumentsSwapped   Kind = "arguments swapped"
	ArgumentDropped    Kind = "argument dropped"
	ParenthesisDropped Kind = "parenthesis dropped"
)

// Typos lists the kinds of typo in a name, and Kinds all the kinds.
var (
	Typos = []Kind{
		LetterDoubled, LetterDropped, LettersSwapped, NeighbouringKey, ExtraKey, OtherLetter, LastLetterDropped,
		FirstLetterCase,
	}
	Kinds = append(Typos[:len(Typos):len(Typos)], BackslashDropped, BackslashAdded, KeywordMisspelt, NearbyName,
		ArgumentsSwapped, ArgumentDropped, ParenthesisDropped)
)

// A Mistake is one edit, which keeps the number of lines.
type Mistake struct {
	Kind Kind
	Edit source.Edit
	// List is the list or statement that directly holds the mistake.
	List syntax.Node
}

// Apply returns the file with the mistake in it.
func (m Mistake) Apply() *source.File {
	at := m.Edit.Location
	return source.NewFile(at.File.Path, at.File.Text[:at.Start]+m.Edit.NewText+at.File.Text[at.End:])
}

// All returns each kind of mistake at each place outside the comments where it can be made. Where there is a choice,
// as of the letter to mistype, it is random, but always the same for the same text.
func All(tree *syntax.Tree, vocabulary *model.Vocabulary) []Mistake {
	g := &generator{vocabulary: vocabulary, random: rand.New(rand.NewPCG(uint64(len(tree.File.Text)), 0))}
	for node := range tree.Root().Walk() {
		if node.IsLeaf() {
			g.changeBackslashes(node)
			g.mistype(node)
		}
		if node.IsList() || node.Kind() == syntax.Index || node.Kind() == syntax.Range {
			at := node.Location()
			g.add(ParenthesisDropped, at.File.At(at.Start, at.Start+1), "", node)
			g.add(ParenthesisDropped, at.File.At(at.End-1, at.End), "", node)
		}
		if node.IsList() {
			g.changeArguments(node)
		}
	}
	return g.mistakes
}

type generator struct {
	vocabulary *model.Vocabulary
	random     *rand.Rand
	mistakes   []Mistake
	// names are those that have been passed, in the order of the text.
	names []string
}

func (g *generator) add(kind Kind, at source.Location, text string, list syntax.Node) {
	if text != at.Text() {
		g.mistakes = append(g.mistakes, Mistake{kind, at.Replace(text), list})
	}
}

func (g *generator) changeBackslashes(leaf syntax.Node) {
	keyword := g.vocabulary.Lookup(leaf.Text())
	if leaf.Tree().Reader != syntax.SlashWithEscapes || keyword != nil && !keyword.Builtin {
		return
	}
	at, text := leaf.Location(), leaf.Source()
	g.add(BackslashAdded, at, `\`+text, leaf.Parent())
	if left, right := leaf.Escapes(); left > 0 {
		g.add(BackslashDropped, at, text[1:], leaf.Parent())
	} else if right > 0 {
		g.add(BackslashDropped, at, text[:len(text)-1], leaf.Parent())
	}
}

var (
	// word finds the name in a bare token, without the escapes and signs around it.
	word = regexp.MustCompile(`[A-Za-z](?:[\w.-]*\w)?`)
	// quotedWord is a quoted text that could be a name.
	quotedWord    = regexp.MustCompile(`^\\*["'][A-Za-z][\w./-]*["']$`)
	notLineBreaks = regexp.MustCompile(`[^\n]+`)
)

func (g *generator) mistype(leaf syntax.Node) {
	at := leaf.Location()
	isBare := leaf.TokenKind() == syntax.Atom || leaf.TokenKind() == syntax.Word
	span := word.FindStringIndex(at.Text())
	if span == nil || !isBare && !quotedWord.MatchString(at.Text()) {
		return
	}
	at = at.File.At(at.Start+span[0], at.Start+span[1])
	name := at.Text()
	if isBare && g.vocabulary.Lookup(leaf.Text()) != nil {
		g.add(KeywordMisspelt, at, g.typo(Typos[g.random.IntN(len(Typos))], name), leaf.Parent())
		return
	}
	for _, kind := range Typos {
		g.add(kind, at, g.typo(kind, name), leaf.Parent())
	}
	const nearby = 8
	if count := len(g.names); count > 0 {
		g.add(NearbyName, at, g.names[count-1-g.random.IntN(min(count, nearby))], leaf.Parent())
	}
	g.names = append(g.names, name)
}

func (g *generator) changeArguments(list syntax.Node) {
	for i, argument := range list.Children(1) {
		if g.isClause(argument) {
			continue
		}
		at := argument.Location()
		g.add(ArgumentDropped, at, notLineBreaks.ReplaceAllString(at.Text(), ""), list)
		next := list.Child(i + 1)
		if !next.Exists() || g.isClause(next) {
			continue
		}
		both := at.File.At(at.Start, next.Span().End)
		if !strings.Contains(both.Text(), "\n") {
			g.add(ArgumentsSwapped, both, next.Source()+at.File.Text[at.End:next.Span().Start]+at.Text(), list)
		}
	}
}

// isClause reports whether a node is a rule, an edge, a definition or a fixed part of one, rather than an argument.
func (g *generator) isClause(node syntax.Node) bool {
	keyword := g.vocabulary.Lookup(node.Head())
	return keyword != nil && keyword.Within != nil
}
