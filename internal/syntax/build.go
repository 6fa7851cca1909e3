package syntax

import (
	"strings"

	"github.com/symls/symls/internal/source"
)

// build makes the nodes from balanced tokens, reports the repairs that balanced them, and takes those out again.
func (p *parser) build() {
	repaired := p.tokens
	b := newBuilder(p.Tree, p.nesting.nodes)
	var unclosedLists []int32
	var strays []int
	p.tokens = repaired[:0]
	for _, t := range repaired {
		switch t.kind {
		case Space, Comment:
			b.add(t)
		case LeftParen:
			b.openList(t)
		case RightParen:
			b.closePrefixes()
			b.closeList(t)
			b.closePrefixes()
		case missingParen:
			b.closePrefixes()
			unclosedLists = append(unclosedLists, b.abandonList())
			b.closePrefixes()
		case strayParen:
			strays = append(strays, len(p.tokens))
			t.kind = RightParen
			b.addStray(t)
		case Quote, Quasiquote, Unquote, UnquoteSplicing:
			b.open(Prefixed, t.kind)
			b.add(t)
		default:
			b.addLeaf(t)
			b.closePrefixes()
		}
	}
	b.finish()
	if p.parensUnreliable {
		return
	}
	for _, index := range unclosedLists[:min(len(unclosedLists), maxDiagnostics)] {
		p.reportUnclosed(Node{p.Tree, index})
	}
	for _, index := range strays[:min(len(strays), maxDiagnostics)] {
		p.reportStray(p.tokenLocation(index))
	}
}

func (p *parser) reportUnclosed(list Node) {
	name := "this list"
	if head := list.Child(0); head.IsLeaf() {
		name = "(" + head.Brief() + " …"
	}
	end := p.File.At(list.Span().End, list.Span().End)
	const message = "%s is never closed; a ) is missing, probably at line %d"
	p.report(source.Diagnose(CodeUnclosedList, list.opener(), message, name, end.Line()).
		WithNote(end, "the list seems to end here").
		WithFix("Insert the missing )", p.closingEdit(list)))
}

// closingEdit returns the edit that closes a list. An opener that ends its line gets a closer on a line of its own.
func (p *parser) closingEdit(list Node) source.Edit {
	span, file := list.Span(), p.File
	if list.Len() == 0 || strings.TrimSpace(p.text[span.Start+1:p.lineEnd(span.Start)]) != "" {
		return file.At(span.End, span.End).InsertAfter(")")
	}
	// A comment at the end of the last line stays there.
	end := span.End
	if _, last := list.TokenRange(); p.onlyTriviaFollowsOnLine(last) {
		end = p.lineEnd(end)
	}
	return file.At(end, end).InsertAfter(file.LineEnd() + file.Indentation(span.Start) + ")")
}

// onlyTriviaFollowsOnLine reports whether the rest of a token's line is white space and comments that end on it.
func (p *parser) onlyTriviaFollowsOnLine(index int) bool {
	lineEnd := p.lineEnd(p.span(index, index).End)
	for i := index + 1; i < len(p.tokens) && int(p.tokens[i].start) < lineEnd; i++ {
		token := p.Token(i)
		if !token.Kind.IsTrivia() || token.Kind == Comment && token.End > lineEnd {
			return false
		}
	}
	return true
}
