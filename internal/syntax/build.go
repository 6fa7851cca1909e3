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
	name, closer := "this list", ")"
	if head := list.Child(0); head.IsLeaf() {
		name = "(" + head.Brief() + " …"
	}
	at, opener := list.Location(), list.opener()
	end := p.File.At(at.End, at.End)
	if rest := p.text[at.Start+1 : p.lineEnd(at.Start)]; strings.TrimSpace(rest) == "" && list.Len() > 0 {
		closer = p.File.LineEnd() + p.File.Indentation(at.Start) + ")"
	}
	p.report(
		source.Diagnose(CodeUnclosedList, opener, "%s is never closed; a ) is missing, probably at line %d", name, end.Line()).
			WithNote(end, "the list seems to end here").
			WithFix("Insert the missing )", end.InsertAfter(closer)),
	)
}
