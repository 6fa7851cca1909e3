package syntax

import (
	"slices"

	"github.com/symls/symls/internal/source"
)

// A lostOpener is a word that seems to be the head of a list, and the closer of that list.
type lostOpener struct{ head, closer source.Location }

// findLostOpener looks for a sign that a closer is not too many, but that its opener is missing. The outline's last
// item is the closer that is left over.
func (p *parser) findLostOpener(o *outline) (lostOpener, bool) {
	for i := range o.items {
		it, closer := &o.items[i], &o.items[len(o.items)-1]
		isWord := it.kind == Atom || it.kind == Word
		isHead := it.position == 0 && it.list != topLevel
		isQuoted := i > 0 && o.items[i-1].kind.isPrefix()
		if !isWord || isHead || isQuoted {
			continue
		}
		if it.list != topLevel {
			closer = &o.items[o.items[it.list].end]
		}
		head := p.tokenLocation(int(it.token))
		if closer.kind == RightParen && p.headsList(o, i, closer) && !p.isExplained(head) {
			return lostOpener{head, p.tokenLocation(int(closer.token))}, true
		}
	}
	return lostOpener{}, false
}

// headsList reports whether a word stands where its form belongs, or has just the arguments that it takes, or starts a
// top-level form.
func (p *parser) headsList(o *outline, index int, closer *item) bool {
	it := &o.items[index]
	form, isKeyword := p.grammar.Forms[p.tokenLocation(int(it.token)).Text()]
	switch {
	case it.list == topLevel:
		next := &o.items[index+1]
		return slices.Contains(form.Within, "") || it.column == 0 && next.line == it.line && !next.closes()
	case !isKeyword, form.IsValue:
		return false
	case form.Within != nil:
		return slices.Contains(form.Within, o.forms[o.items[it.list].form].name)
	}
	return form.Arguments > 0 && int(closer.position-it.position) == form.Arguments+1
}

func (p *parser) isExplained(head source.Location) bool {
	for _, lost := range p.lostOpeners {
		if lost.head == head {
			return true
		}
	}
	return false
}

func (p *parser) reportStray(at source.Location) {
	lost, found := p.lostOpeners[at.Start]
	if !found {
		p.report(source.Diagnose(CodeUnexpectedClose, at, "this ) has no ( to match; remove it, or add the missing (").
			WithFix("Remove the )", at.Remove()))
		return
	}
	head := source.Shorten(lost.head.Text(), 40)
	const message = "this ) has no ( to match; one seems to be missing before %s at line %d"
	p.report(source.Diagnose(CodeUnexpectedClose, lost.closer, message, head, lost.head.Line()).
		WithNote(lost.head, "the list seems to start here").
		WithFix("Insert the missing (", lost.head.InsertBefore("(")).
		WithFix("Remove the )", lost.closer.Remove()))
}
