package syntax

import (
	"strings"
)

// An outline is the significant tokens, matched as they stand.
type outline struct {
	tree  *Tree
	items []item
	// forms holds the keywords that the items refer to. The first stands for any other head.
	forms      []namedForm
	tokenCount int
	// end is the gap after the last item.
	end gap
}

type namedForm struct {
	name string
	Form
}

type item struct {
	token int32
	// list is the opener of the list that the item is in, or that it closes.
	list int32
	// position is the item's index in its list. For a closer that is the list's length.
	position int32
	// end is the last item of the element that starts here, or 0 for a list that is left open.
	end int32
	// line counts only the lines on which an item starts.
	line           int32
	indent, column int32
	form           uint16
	kind           TokenKind
}

func (it *item) closes() bool { return it.kind == RightParen || it.kind == missingParen }

func (it *item) startsLine() bool { return it.column == it.indent }

func (p *parser) outline(tokenCount int) *outline {
	o := &outline{
		tree:       p.Tree,
		items:      make([]item, 0, min(tokenCount, p.nesting.nodes+strings.Count(p.text, ")")+maxRepairs)),
		forms:      []namedForm{{name: " "}},
		tokenCount: tokenCount,
	}
	formIndex := map[string]uint16{}
	for name, form := range p.grammar.Forms {
		formIndex[name] = uint16(len(o.forms))
		o.forms = append(o.forms, namedForm{name, form})
	}
	list, position := int32(topLevel), int32(0)
	line, nextLineStart, bodyStart, indent := -1, 0, 0, 0
	for i, t := range p.tokens[:tokenCount] {
		if t.kind.IsTrivia() || t.kind == strayParen {
			continue
		}
		if int(t.start) >= nextLineStart {
			lineStart := int(t.start)
			for lineStart > 0 && p.text[lineStart-1] != '\n' && p.text[lineStart-1] != '\r' {
				lineStart--
			}
			end := p.lineEnd(int(t.start))
			text := p.text[lineStart:end]
			line, nextLineStart, bodyStart, indent = line+1, end+1, end-len(trimBlanks(text)), IndentWidth(text)
		}
		index := int32(len(o.items))
		it := item{token: int32(i), list: list, position: position, end: index, kind: t.kind,
			line: int32(line), indent: int32(indent), column: int32(indent + int(t.start) - bodyStart)}
		switch {
		case t.kind == LeftParen:
			it.end, list, position = 0, index, 0
		case it.closes() && list != topLevel:
			opener := &o.items[list]
			opener.end, list, position = index, opener.list, opener.position+1
		case !t.kind.isPrefix():
			if position == 0 && list != topLevel {
				o.items[list].form = formIndex[p.lexeme(int32(i))]
			}
			position++
		}
		o.items = append(o.items, it)
	}
	o.end = gap{before: int32(len(o.items)), list: list, position: position}
	return o
}

func (o *outline) arguments(list int32) int { return o.forms[o.items[list].form].Arguments }
