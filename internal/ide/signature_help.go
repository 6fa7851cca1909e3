package ide

import (
	"strings"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A Signature shows how the call around a cursor is written.
type Signature struct {
	Label string
	// Parameters are spans of the label, and Active is the index of the one that the cursor is at.
	Parameters []source.Span
	Active     int
	Doc        assist.Paragraph
}

// SignatureAt returns the signature of the innermost call or form around a cursor that has parameters.
func (d Document) SignatureAt(offset int) (Signature, bool) {
	const levels = 100 // each one costs a search of the names
	for list, out := d.Tree.ListAround(offset), 0; list.Exists() && out < levels; list, out = list.Parent(), out+1 {
		if !list.IsList() {
			continue
		}
		// The position is that of the element which the cursor touches, or else of the next one to be written.
		position := 0
		for position < list.Len() && list.Child(position).Span().End < offset {
			position++
		}
		callee, named := d.callee(list)
		if named && position > callee.position {
			words := strings.Fields(d.File.Text[list.Child(0).Span().Start:callee.Leaf.Span().End])
			active := position - callee.position - 1
			signature := newSignature("("+strings.Join(words, " "), callee.symbol.Parameters, ")", active)
			signature.Doc = assist.Doc(callee.symbol)
			return signature, true
		}
		if keyword := d.assist().KeywordAt(list.Child(0)); keyword != nil && len(keyword.Parameters) > 0 {
			if _, shadowed := d.mentionAt(list.Child(0).Span().Start); !shadowed {
				return keywordSignature(keyword, list, position-1), true
			}
		}
	}
	return Signature{}, false
}

func keywordSignature(keyword *model.Keyword, list syntax.Node, argument int) Signature {
	opener, closer := "(", ")"
	if list.Tree().Reader == syntax.Statements {
		opener, closer = "<", ">"
	}
	if keyword.MaxArguments == model.Unbounded {
		argument = min(argument, len(keyword.Parameters)-1)
	}
	signature := newSignature(opener+keyword.Name, keyword.Parameters, closer, max(argument, 0))
	signature.Doc = assist.Markdown(keyword.Doc)
	return signature
}

func newSignature(head string, parameters []string, closer string, active int) Signature {
	signature := Signature{Label: head, Active: active}
	for _, parameter := range parameters {
		if strings.HasSuffix(parameter, "…") { // it takes all the rest
			signature.Active = min(active, len(parameters)-1)
		}
		start := len(signature.Label) + 1
		signature.Label += " " + parameter
		signature.Parameters = append(signature.Parameters, source.Span{Start: start, End: len(signature.Label)})
	}
	signature.Label += closer
	return signature
}

// A callSite is the name in a call of something with parameters. The arguments follow it in its list.
type callSite struct {
	mention
	position int
}

func (d Document) callee(list syntax.Node) (callSite, bool) {
	end := max(list.Child(0).Span().End, list.Child(1).Span().End)
	for _, m := range d.mentions(source.Span{Start: list.Span().Start, End: end}) {
		if site, ok := callSiteOf(m); ok && m.Leaf.Parent().Span() == list.Span() {
			return site, true
		}
	}
	return callSite{}, false
}

func callSiteOf(m mention) (callSite, bool) {
	list := m.Leaf.Parent()
	for position := range 2 {
		if m.Role == model.Call && len(m.symbol.Parameters) > 0 && list.Child(position) == m.Leaf {
			return callSite{m, position}, true
		}
	}
	return callSite{}, false
}
