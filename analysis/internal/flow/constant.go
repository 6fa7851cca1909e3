package flow

import (
	"strings"
	"unicode"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A Role is why a constant is written.
type Role uint8

// The roles.
const (
	// Written is for a value that the program makes.
	Written Role = iota
	// Tested is for a constant in a pattern or a test, which values are compared with.
	Tested
	// Given and Expected are for the atoms of the examples' inputs and outputs.
	Given
	Expected
)

// A Constant is one place where an atom is written, with what the analysis found to become of it.
type Constant struct {
	*Word
	// Leaf is a hole for a constant of an example, and for one that the language supplies.
	Leaf syntax.Node
	Role Role
	// IsTag means that it is written at the head of a list.
	IsTag bool
	// IsDefinition means that it is the name of a function, which other constants may call.
	IsDefinition bool

	// Matched means that it is compared with an equal constant.
	Matched bool
	// Open means that it is compared with a value that the text does not show, or that it reaches the output.
	Open bool
	// Escapes means that widening has lost track of it.
	Escapes bool

	// example is the text of the first example that has it.
	example source.Location
	// meets holds the places whose atoms it is compared with.
	meets []*Place
	// sameAs leads towards the representative of the constants that it is matched with, as in union-find.
	sameAs    *Constant
	followers int
	// joinedBy is an expression that builds an atom from it, and builtBy one that builds an atom which it is compared
	// with. mayBeCalledBy builds one that could meet it as the name of a call. Each may be a hole.
	joinedBy, builtBy, mayBeCalledBy syntax.Node
}

// Location returns where the constant is written, or nowhere.
func (c *Constant) Location() source.Location {
	if c.Leaf.Exists() {
		return c.Leaf.Location()
	}
	return c.example
}

// IsUnmatched reports whether the constant is sure to meet no equal one that is written in the program or its examples.
func (c *Constant) IsUnmatched() bool { return !c.Matched && !c.Escapes }

// isJoined reports whether the constant becomes a part of a longer atom. Such a part, like a suffix, is often short and
// no word by itself.
func (c *Constant) isJoined() bool { return c.joinedBy.Exists() }

// A Word is a text that constants share.
type Word struct {
	Text string
	// Spelling is the text too, unless that is empty and has a name such as NIL.
	Spelling string
	// Uses are the constants in the program itself that have this text.
	Uses []*Constant
	// roles counts the uses that are Written, and those that are Tested.
	roles [2]int
	// given and expected stand for all its uses in the examples, and supplied for those by the language.
	given, expected, supplied *Constant
}

// InExamples reports whether the word is in an example's input or output.
func (w *Word) InExamples() bool { return w.given != nil || w.expected != nil }

// IsSupplied reports whether the language itself makes the word, or tests for it.
func (w *Word) IsSupplied() bool { return w.supplied != nil }

// IsExpected reports whether the word is in an example's output.
func (w *Word) IsExpected() bool { return w.expected != nil }

// words is the table of a graph's constants.
type words struct {
	byText map[string]*Word
	// inOrder keeps the findings from depending on the order of a map.
	inOrder []*Word
	byLeaf  map[syntax.Node]*Constant
	// inComments and forms are worked out on first use.
	inComments map[string]bool
	forms      map[form]formCount
}

// Word returns the entry for a text. It has no uses if no constant has that text.
func (g *Graph) Word(text string) *Word {
	if word := g.byText[text]; word != nil {
		return word
	}
	return &Word{Text: text, Spelling: text}
}

func (g *Graph) intern(text string) *Word {
	word := g.byText[text]
	if word == nil {
		word = &Word{Text: text, Spelling: text}
		g.byText[text], g.inOrder = word, append(g.inOrder, word)
	}
	return word
}

// Constant returns the constant that a leaf is. It is the same for each call with that leaf.
func (g *Graph) Constant(leaf syntax.Node, role Role) *Constant {
	if g.byLeaf == nil {
		g.byLeaf = map[syntax.Node]*Constant{}
	}
	constant := g.byLeaf[leaf]
	if constant == nil {
		constant = &Constant{Word: g.intern(leaf.Text()), Leaf: leaf, Role: role}
		constant.IsTag = leaf.Parent().Len() > 1 && leaf.Parent().Child(0) == leaf
		constant.roles[role]++
		if constant.Text == "" {
			constant.Spelling = leaf.Body().Text()
		}
		g.byLeaf[leaf], constant.Uses = constant, append(constant.Uses, constant)
	}
	return constant
}

// ConstantAt returns the constant that a leaf is, or nil.
func (g *Graph) ConstantAt(leaf syntax.Node) *Constant { return g.byLeaf[leaf] }

// Supplied returns the constant for an atom that the language itself makes or tests for, such as true.
func (g *Graph) Supplied(text string) *Constant {
	word := g.intern(text)
	if word.supplied == nil {
		word.supplied = &Constant{Word: word, Matched: true}
	}
	return word.supplied
}

// IsStray reports whether a constant's word is used nowhere else: not in the program, nor its examples or comments.
func (g *Graph) IsStray(constant *Constant) bool {
	return constant.Leaf.Exists() && len(constant.Uses) == 1 && !constant.Matched && !g.IsVouchedFor(constant.Word)
}

// IsVouchedFor reports whether an example, a comment or the language itself has a word, so that it is surely meant.
func (g *Graph) IsVouchedFor(word *Word) bool {
	return word.InExamples() || word.supplied != nil || g.IsInComments(word.Text)
}

// IsInComments reports whether a comment has a word. A very short one does not count, as prose is full of those.
func (g *Graph) IsInComments(text string) bool {
	const shortest = 3
	if len(text) < shortest {
		return false
	}
	if g.inComments == nil {
		g.inComments = map[string]bool{}
		for _, tree := range g.trees {
			g.readComments(tree)
		}
	}
	return g.inComments[text]
}

func (g *Graph) readComments(tree *syntax.Tree) {
	endsWord := func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("()`'\"/\\,;:|=#", r) }
	for _, token := range tree.Tokens() {
		if token.Kind == syntax.Comment {
			for word := range strings.FieldsFuncSeq(tree.Lexeme(token), endsWord) {
				g.inComments[strings.TrimRight(word, ".")] = true
			}
		}
	}
}

// Join records that two equal constants are compared.
func (c *Constant) Join(other *Constant) {
	if c == other {
		return
	}
	c.Matched, other.Matched = true, true
	a, b := c.representative(), other.representative()
	if a == b {
		return
	}
	// The smaller group goes under the larger, which keeps the way to a representative short.
	if a.followers < b.followers {
		a, b = b, a
	}
	b.sameAs = a
	a.followers += b.followers + 1
}

func (c *Constant) representative() *Constant {
	for c.sameAs != nil {
		c = c.sameAs
	}
	return c
}
