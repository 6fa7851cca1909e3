package assist

import (
	"cmp"
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
)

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

// A Rank orders the candidates that match the typed word equally well.
type Rank int

// The ranks, best first. Of two candidates with the same label, the better one hides the other.
const (
	// fitting is for a constant that the flow of values would compare with one that is written at the site.
	fitting Rank = iota
	Best
	Likely
	Usual
	Unlikely
	Last
)

// A candidate is made into a completion only if it is among the best, since a large file has thousands.
type candidate struct {
	name  string
	match int
	rank  Rank
	build func() Completion
}

// Offer adds a candidate, if its name holds the typed letters in order.
func (s *Site) Offer(name string, rank Rank, build func() Completion) {
	if match, ok := MatchName(strings.ToLower(name), strings.ToLower(s.Word())); ok {
		s.candidates = append(s.candidates, candidate{name, match, rank, build})
	}
}

// OfferItem is Offer for an item that costs nothing to build.
func (s *Site) OfferItem(name string, rank Rank, item Completion) {
	s.Offer(name, rank, func() Completion { return item })
}

// Prefer puts a constant first. The item is for when no constant of that name has been offered.
func (s *Site) Prefer(name string, item Completion) {
	best := -1
	for i, c := range s.candidates {
		if c.name == name && (best < 0 || c.rank < s.candidates[best].rank) && c.build().Kind == ConstantCompletion {
			best = i
		}
	}
	if best < 0 {
		s.OfferItem(name, fitting, item)
	} else {
		s.candidates[best].rank = fitting
	}
}

// OfferSymbol offers a symbol's name, unless the word being typed is its only occurrence.
func (s *Site) OfferSymbol(symbol *model.Symbol, rank Rank) {
	if s.IsOnlyTyped(symbol) {
		return
	}
	s.Offer(symbol.Name, rank, func() Completion {
		return ForSymbol(symbol, s.SpellName(model.Occurrence{}, symbol.Name))
	})
}

// IsOnlyTyped reports whether the word being typed is a symbol's only occurrence.
func (s *Site) IsOnlyTyped(symbol *model.Symbol) bool {
	if len(symbol.Occurrences) != 1 || symbol.Fixed {
		return false
	}
	at := symbol.Occurrences[0].Leaf.Location()
	return s.Owns(at) && at.Start < s.Offset && s.Offset <= at.End
}

// Completions returns the best of what has been offered, up to a limit, and whether there is more.
func (s *Site) Completions(limit int) (items []Completion, truncated bool) {
	slices.SortStableFunc(s.candidates, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(a.match, b.match), cmp.Compare(a.rank, b.rank))
	})
	seen := map[string]bool{}
	for _, candidate := range s.candidates {
		if len(items) == limit {
			return items, true
		}
		item := candidate.build()
		item.Label = source.Printable(cmp.Or(item.Label, item.Text))
		item.Filter = s.Stem + candidate.name
		if !seen[item.Label] {
			seen[item.Label] = true
			items = append(items, item)
		}
	}
	return items, false
}

// MatchName reports whether a name holds the letters of a query in order. The score is 0 if the name starts with the
// query, 1 if it holds it elsewhere, and 2 if the letters are apart.
func MatchName(name, query string) (score int, ok bool) {
	if i := strings.Index(name, query); i >= 0 {
		return min(i, 1), true
	}
	for _, letter := range query {
		_, name, ok = strings.Cut(name, string(letter))
		if !ok {
			return 0, false
		}
	}
	return 2, true
}

var completionKinds = [...]CompletionKind{
	model.Variable: VariableCompletion, model.Parameter: VariableCompletion, model.Constant: ConstantCompletion,
	model.Function: FunctionCompletion, model.Macro: FunctionCompletion, model.Module: ModuleCompletion,
	model.Label: LabelCompletion, model.Rule: LabelCompletion,
}

// ForSymbol returns the completion that writes a symbol's name as the given text.
func ForSymbol(symbol *model.Symbol, text string) Completion {
	item := Completion{
		Text:   text,
		Kind:   completionKinds[symbol.Kind],
		Detail: kindNames[symbol.Kind],
		Doc:    DescribeSymbol(symbol),
	}
	if len(symbol.Parameters) > 0 {
		item.Detail = "(" + symbol.Name + " " + strings.Join(symbol.Parameters, " ") + ")"
	}
	return item
}

// ForKeyword returns the completion that writes a keyword.
func ForKeyword(keyword *model.Keyword) Completion {
	item := Completion{
		Label:  keyword.Name,
		Text:   keyword.Name,
		Detail: keyword.Usage,
		Doc:    []Paragraph{Markdown(keyword.Doc)},
	}
	if keyword.Builtin {
		item.Kind = FunctionCompletion
	}
	return item
}
