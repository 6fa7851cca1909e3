package ide

import (
	"cmp"
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
)

// maxCompletions keeps an answer small. The editor asks again as the word grows.
const maxCompletions = 200

// A Completion is something that can be written at a cursor.
type Completion struct {
	Label string
	// Filter is what the editor should compare with the text that the completion replaces.
	Filter string
	// Text is plain. Snippet, if it is not "", is the same with tab stops and with more of the form.
	Text, Snippet string
	Kind          CompletionKind
	Detail        string
	Doc           []Paragraph
}

// A CompletionKind is what sort of thing a completion writes.
type CompletionKind uint8

// The kinds of completion.
const (
	KeywordCompletion CompletionKind = iota
	FunctionCompletion
	VariableCompletion
	ConstantCompletion
	ModuleCompletion
	LabelCompletion
	FileCompletion
	FolderCompletion
)

// Completions are what fits at a cursor, the likeliest first.
type Completions struct {
	Items []Completion
	// Typed is the part of the word that is before the cursor, which each item replaces.
	Typed source.Location
	// Truncated means that more would fit.
	Truncated bool
}

// Complete returns what can be written at a cursor.
func (d Document) Complete(offset int) Completions {
	s, traits := d.siteAt(offset), d.traits()
	switch {
	case traits.complete == nil:
	case s.inComment:
		s.completeComment()
	default:
		traits.complete(s)
	}
	slices.SortStableFunc(
		s.candidates,
		func(a, b candidate) int { return cmp.Or(a.likeness-b.likeness, a.rank-b.rank) },
	)
	result, seen := Completions{Typed: d.File.At(s.start, offset)}, map[string]bool{}
	for _, candidate := range s.candidates {
		if result.Truncated = len(result.Items) == maxCompletions; result.Truncated {
			break
		}
		item := candidate.make()
		item.Label, item.Filter = cmp.Or(item.Label, item.Text), s.stem+candidate.name
		if item.Label = source.Printable(item.Label); !seen[item.Label] {
			seen[item.Label], result.Items = true, append(result.Items, item)
		}
	}
	return result
}

// A candidate is made into a completion only if it is among the best, since a large file has thousands.
type candidate struct {
	name           string
	likeness, rank int
	make           func() Completion
}

// The ranks of candidates that are equally like the typed word. Of two with the same label, the better hides the other.
const (
	nearest = iota
	near
	usual
	far
	farthest
)

// offer adds a candidate, if its name holds the typed letters in order.
func (s *site) offer(name string, rank int, make func() Completion) {
	if likeness, ok := rankName(strings.ToLower(name), strings.ToLower(s.word())); ok {
		s.candidates = append(s.candidates, candidate{name, likeness, rank, make})
	}
}

// offerSymbol offers a symbol's name, unless the word being typed is all there is of it.
func (s *site) offerSymbol(symbol *model.Symbol, rank int) {
	if !s.isOnlyTyped(symbol) {
		s.offer(
			symbol.Name,
			rank,
			func() Completion { return symbolCompletion(symbol, s.spellName(model.Occurrence{}, symbol.Name)) },
		)
	}
}

func (s *site) isOnlyTyped(symbol *model.Symbol) bool {
	if len(symbol.Occurrences) != 1 || symbol.Fixed {
		return false
	}
	at := symbol.Occurrences[0].Leaf.Location()
	return s.owns(at) && at.Start < s.offset && s.offset <= at.End
}

var completionKinds = [...]CompletionKind{
	model.Variable: VariableCompletion, model.Parameter: VariableCompletion, model.Constant: ConstantCompletion,
	model.Function: FunctionCompletion, model.Macro: FunctionCompletion, model.Module: ModuleCompletion,
	model.Label: LabelCompletion, model.Rule: LabelCompletion,
}

func symbolCompletion(symbol *model.Symbol, text string) Completion {
	item := Completion{
		Text:   text,
		Kind:   completionKinds[symbol.Kind],
		Detail: kindNames[symbol.Kind],
		Doc:    describeSymbol(symbol),
	}
	if len(symbol.Parameters) > 0 {
		item.Detail = "(" + symbol.Name + " " + strings.Join(symbol.Parameters, " ") + ")"
	}
	return item
}

func keywordCompletion(keyword *model.Keyword) Completion {
	item := Completion{
		Label:  keyword.Name,
		Text:   keyword.Name,
		Detail: keyword.Usage,
		Doc:    []Paragraph{{keyword.Doc, Markdown}},
	}
	if keyword.Builtin {
		item.Kind = FunctionCompletion
	}
	return item
}
