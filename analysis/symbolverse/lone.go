package symbolverse

import (
	"slices"
	"strings"
	"unicode"

	sv "github.com/symls/symls/internal/model/symbolverse"
)

// A loneConstant is a word that the rules have once, and the examples not at all.
type loneConstant struct {
	site
	column
	// length is that of the list that it heads, or atomLength.
	length int32
	// inTable means that its column has enough lone constants to be a vocabulary, as in a dictionary or a list of
	// opcodes.
	inTable bool
}

// A column is a side of the rules whose READs have the same head.
type column struct {
	head sv.TextID
	read bool
}

// noHead marks the head of a READ itself, which is in no column.
const noHead sv.TextID = -2

const tableRows = 4

func (c *checker) loneConstants() []loneConstant {
	var lones []loneConstant
	var collect func(part site, length int32, in column)
	collect = func(part site, length int32, in column) {
		if part.Kind == sv.ConstantPattern && c.isLone(part.Pattern) {
			if part.Pattern == part.rule.Read.Head() {
				in.head = noHead
			}
			lones = append(lones, loneConstant{site: part, column: in, length: length})
		}
		for i := range part.Elements {
			if i == 0 {
				collect(part.element(i), lengthOf(part.Pattern), in)
			} else {
				collect(part.element(i), atomLength, in)
			}
		}
	}
	isRare := func(atom *sv.Pattern) bool { return c.texts[atom.Text].reads()+c.texts[atom.Text].writes == 1 }
	for _, rule := range c.rules {
		head := anyText
		if rule.Read.Head() != nil {
			head = rule.Read.Head().Text
		}
		if slices.ContainsFunc(rule.ReadAtoms, isRare) {
			collect(readOf(rule), atomLength, column{head, true})
		}
		if slices.ContainsFunc(rule.WriteAtoms, isRare) {
			collect(site{rule.Write, rule}, atomLength, column{head, false})
		}
	}
	return lones
}

func (c *checker) isLone(atom *sv.Pattern) bool {
	word, uses := c.text(atom), c.texts[atom.Text]
	return uses.reads()+uses.writes == 1 && atom.Builtin == sv.NoBuiltin && !strings.ContainsFunc(word, unicode.IsDigit) &&
		!c.mention(word) &&
		!c.inDoubt(atom)
}
