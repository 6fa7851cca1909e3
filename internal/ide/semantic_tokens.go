package ide

import (
	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A TokenType is what a stretch of text is, for the purpose of colouring it. TokenTypeNames has the names that editors
// know.
type TokenType uint8

// The types.
const (
	KeywordToken TokenType = iota
	FunctionToken
	MacroToken
	VariableToken
	ParameterToken
	ConstantToken
	NamespaceToken
	LabelToken
	StringToken
	NumberToken
	CommentToken
)

// TokenTypeNames are by TokenType.
var TokenTypeNames = []string{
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

// TokenModifiers refine a type. TokenModifierNames has their names, by bit.
type TokenModifiers uint16

// The modifiers. Each level has a bit of its own from firstLevel on, and the last one stands for any deeper level too.
const (
	Defines TokenModifiers = 1 << iota
	Modifies
	BuiltIn
	firstLevel
)

// TokenModifierNames are by bit.
var TokenModifierNames = []string{
	"declaration",
	"modification",
	"defaultLibrary",
	"level0",
	"level1",
	"level2",
	"level3",
	"level4",
}

// levelTypes give each level a type that themes already tell apart. Level 0 is what is read and printed, hence a
// string.
var levelTypes = []TokenType{StringToken, FunctionToken, LabelToken, NumberToken, ConstantToken}

var symbolTypes = [...]TokenType{
	model.Variable:  VariableToken,
	model.Parameter: ParameterToken,
	model.Constant:  ConstantToken,
	model.Function:  FunctionToken,
	model.Macro:     MacroToken,
	model.Module:    NamespaceToken,
	model.Label:     LabelToken,
	model.Rule:      KeywordToken,
}

// A SemanticToken is a stretch of text with its type.
type SemanticToken struct {
	source.Span
	Type      TokenType
	Modifiers TokenModifiers
}

// SemanticTokens returns the types of the tokens that touch a span, in order.
func (d Document) SemanticTokens(within source.Span) []SemanticToken {
	first, last := max(0, d.Tree.TokenAt(within.Start)), d.Tree.TokenAt(max(within.Start, within.End-1))
	if last < first {
		return nil
	}
	tokens := make([]SemanticToken, 0, (last-first)/3)
	mentions := d.mentions(source.Span{Start: d.Tree.Token(first).Start, End: d.Tree.Token(last).End})
	document, hasLevels := d.assist(), d.hooks().HasLevels
	for i := first; i <= last; i++ {
		token, named := d.Tree.Token(i), false
		for ; len(mentions) > 0 && mentions[0].Location.Start < token.End; mentions = mentions[1:] {
			if token.Covers(mentions[0].Location.Span) {
				tokens = append(tokens, classifyName(mentions[0], hasLevels))
				named = true
			}
		}
		if !named && token.Kind != syntax.Space && token.Kind != syntax.LeftParen && token.Kind != syntax.RightParen {
			if result, ok := classifyToken(document, token); ok {
				tokens = append(tokens, result)
			}
		}
	}
	return tokens
}

func classifyName(m mention, hasLevels bool) SemanticToken {
	result := SemanticToken{Span: m.Location.Span, Type: symbolTypes[m.symbol.Kind]}
	switch {
	case hasLevels && m.symbol.Kind == model.Constant:
		level := min(max(m.symbol.Level, 0), len(levelTypes)-1)
		return SemanticToken{m.Leaf.Span(), levelTypes[level], firstLevel << level}
	case hasLevels:
		result.Span = m.Leaf.Span()
	}
	switch m.Role {
	case model.Definition:
		result.Modifiers |= Defines
	case model.Write:
		result.Modifiers |= Modifies
	}
	if m.symbol.Fixed && m.symbol.Kind != model.Module {
		result.Modifiers |= BuiltIn
	}
	return result
}

func classifyToken(d assist.Document, token syntax.Token) (SemanticToken, bool) {
	result := SemanticToken{Span: token.Span}
	switch token.Kind {
	case syntax.Comment:
		result.Type = CommentToken
	case syntax.String, syntax.QuotedAtom:
		result.Type = StringToken
	case syntax.Int, syntax.Float:
		result.Type = NumberToken
	case syntax.Bool:
		result.Type, result.Modifiers = ConstantToken, BuiltIn
	default:
		keyword := d.KeywordAt(d.Tree.NodeAt(token.Start))
		if keyword == nil {
			return result, false
		}
		if keyword.Builtin && d.Tree.Reader != syntax.Statements {
			result.Type, result.Modifiers = FunctionToken, BuiltIn
		}
	}
	return result, true
}
