package ide

import (
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A Class is what a stretch of text is, for the purpose of colouring it. ClassNames has the names that editors know.
type Class uint8

// The classes.
const (
	KeywordClass Class = iota
	FunctionClass
	MacroClass
	VariableClass
	ParameterClass
	ConstantClass
	NamespaceClass
	LabelClass
	StringClass
	NumberClass
	CommentClass
)

// ClassNames are by Class.
var ClassNames = []string{
	"keyword",
	"function",
	"macro",
	"variable",
	"parameter",
	"enumMember",
	"namespace",
	"type",
	"string",
	"number",
	"comment",
}

// Marks refine a class. MarkNames has their names, by bit.
type Marks uint16

// The marks. Those for Symbolverse's levels follow the first, and the last stands for any deeper one.
const (
	Defines Marks = 1 << iota
	Modifies
	BuiltIn
	firstLevel
)

// MarkNames are by bit.
var MarkNames = []string{
	"declaration",
	"modification",
	"defaultLibrary",
	"level0",
	"level1",
	"level2",
	"level3",
	"level4",
}

// levelClasses give each level a class that themes already tell apart. Level 0 is what is read and printed, hence a
// string.
var levelClasses = []Class{StringClass, FunctionClass, LabelClass, NumberClass, ConstantClass}

var symbolClasses = [...]Class{
	model.Variable:  VariableClass,
	model.Parameter: ParameterClass,
	model.Constant:  ConstantClass,
	model.Function:  FunctionClass,
	model.Macro:     MacroClass,
	model.Module:    NamespaceClass,
	model.Label:     LabelClass,
	model.Rule:      KeywordClass,
}

// A Colour is a stretch of text with its class.
type Colour struct {
	source.Span
	Class Class
	Marks Marks
}

// Colours returns the classes of the tokens that touch a span, in order.
func (d Document) Colours(within source.Span) []Colour {
	first, last := max(0, d.Tree.TokenAt(within.Start)), d.Tree.TokenAt(max(within.Start, within.End-1))
	if last < first {
		return nil
	}
	colours := make([]Colour, 0, (last-first)/3)
	mentions := d.mentions(source.Span{Start: d.Tree.Token(first).Start, End: d.Tree.Token(last).End})
	vocabulary, hasLevels := d.Language.Vocabulary(d.Tree), d.traits().hasLevels
	for i := first; i <= last; i++ {
		token, named := d.Tree.Token(i), false
		for ; len(mentions) > 0 && mentions[0].Location.Start < token.End; mentions = mentions[1:] {
			if token.Covers(mentions[0].Location.Span) {
				colours, named = append(colours, colourOfName(mentions[0], hasLevels)), true
			}
		}
		if !named && token.Kind != syntax.Space && token.Kind != syntax.LeftParen && token.Kind != syntax.RightParen {
			if colour, ok := d.colourOfToken(token, vocabulary); ok {
				colours = append(colours, colour)
			}
		}
	}
	return colours
}

func colourOfName(m mention, hasLevels bool) Colour {
	colour := Colour{Span: m.Location.Span, Class: symbolClasses[m.symbol.Kind]}
	switch {
	case hasLevels && m.symbol.Kind == model.Constant:
		level := min(max(m.symbol.Level, 0), len(levelClasses)-1)
		return Colour{m.Leaf.Span(), levelClasses[level], firstLevel << level}
	case hasLevels:
		colour.Span = m.Leaf.Span()
	}
	switch m.Role {
	case model.Definition:
		colour.Marks |= Defines
	case model.Write:
		colour.Marks |= Modifies
	}
	if m.symbol.Fixed && m.symbol.Kind != model.Module {
		colour.Marks |= BuiltIn
	}
	return colour
}

func (d Document) colourOfToken(token syntax.Token, vocabulary *model.Vocabulary) (Colour, bool) {
	colour := Colour{Span: token.Span}
	switch token.Kind {
	case syntax.Comment:
		colour.Class = CommentClass
	case syntax.String, syntax.QuotedAtom:
		colour.Class = StringClass
	case syntax.Int, syntax.Float:
		colour.Class = NumberClass
	case syntax.Bool:
		colour.Class, colour.Marks = ConstantClass, BuiltIn
	default:
		keyword := d.keywordAt(vocabulary, d.Tree.NodeAt(token.Start))
		if keyword == nil {
			return colour, false
		}
		if keyword.Builtin && d.Tree.Reader != syntax.Statements {
			colour.Class, colour.Marks = FunctionClass, BuiltIn
		}
	}
	return colour, true
}
