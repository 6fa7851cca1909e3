package symlah

import (
	"iter"
	"slices"
	"strings"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/syntax"
)

func complete(s *assist.Site) {
	switch keyword := symlah.Vocabulary.Lookup(strings.ToLower(s.List.Head())); {
	case !s.List.IsList():
		completeLine(s)
	case s.AtHead():
		offerStatements(s)
	case keyword != nil && (keyword.MaxArguments == model.Unbounded || s.Position <= keyword.MaxArguments):
		completeArgument(s, symlah.UseOf(keyword, s.Position-1))
	}
}

// completeLine completes outside any < >, where a label or a whole statement can start.
func completeLine(s *assist.Site) {
	line := s.File.LineSpan(s.File.LineOf(s.Offset))
	before, after := s.File.Text[line.Start:s.Start], s.File.Text[s.Offset:line.End]
	if strings.Contains(before, "<") {
		return
	}
	if strings.TrimSpace(before) == "" || strings.Count(before, "[") > strings.Count(before, "]") {
		offerVariables(s, assist.Usual)
	}
	if !strings.Contains(after, "<") && strings.Count(before, "[") == strings.Count(before, "]") {
		offerStatements(s)
	}
}

func offerStatements(s *assist.Site) {
	for i := range symlah.Vocabulary.Keywords {
		s.OfferKeyword(&symlah.Vocabulary.Keywords[i], assist.Likely)
	}
}

func completeArgument(s *assist.Site, use symlah.Use) {
	argument := s.List.Child(s.Position)
	inReference := argument.Kind() != syntax.Leaf && argument.Exists() && argument.Span().Start < s.Start
	switch {
	case inReference:
		if before := s.File.Text[argument.Span().Start:s.Start]; !strings.HasSuffix(before, "]") {
			offerVariables(s, assist.Likely)
		}
	case use == symlah.AsLabel:
		offerLabels(s)
	case use == symlah.AsProgram:
		s.OfferPaths(pathStyle(s))
	case s.InQuotes() || use == symlah.AsRange:
		return
	default:
		offerVariables(s, assist.Likely)
	}
	// A variable can hold the name of a label or of a program.
	if !inReference && !s.InQuotes() && (use == symlah.AsLabel || use == symlah.AsProgram) {
		offerVariables(s, assist.Unlikely)
	}
}

// offerVariables offers the program's own variables, and those that its examples and its callers can give it.
func offerVariables(s *assist.Site, rank assist.Rank) {
	offered := map[string]bool{}
	for _, d := range slices.Concat([]assist.Document{s.Document}, s.Importers()) {
		for _, symbol := range d.Program.Names().Symbols {
			if name := strings.ToLower(symbol.Name); symbol.Kind == model.Variable && !offered[name] {
				offered[name] = !s.IsOnlyTyped(symbol)
				s.OfferSymbol(symbol, rank)
			}
		}
		for name := range namesInExamples(d.Examples) {
			if folded := strings.ToLower(name); !offered[folded] {
				offered[folded] = true
				item := assist.Completion{Text: name, Kind: assist.VariableCompletion, Detail: "from an example"}
				s.OfferItem(name, rank, item)
			}
		}
	}
}

// namesInExamples yields the variables in the inputs and expected outputs of some examples.
func namesInExamples(examples []model.Example) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, example := range examples {
			text := example.Input.Text
			if example.Expected != nil && !example.ExpectsError {
				text += "|" + example.Expected.Text
			}
			for _, span := range keysIn(text) {
				if name := text[span.Start:span.End]; isName(name) && !yield(name) {
					return
				}
			}
		}
	}
}

func offerLabels(s *assist.Site) {
	closer := ""
	if s.InQuotes() {
		if !strings.HasPrefix(s.Word(), "'") || s.IsAfterQuotes() {
			return
		}
		s.Stem = "'"
		if !s.HasClosingQuote() {
			closer = "'"
		}
	}
	for _, statement := range s.Program.(*symlah.Program).Main().Statements {
		if len(statement.Label) > 0 {
			name := statement.Label[0].Text
			s.Offer(name, assist.Likely, func() assist.Completion {
				return assist.Completion{
					Label:  name,
					Text:   s.Stem + name + closer,
					Kind:   assist.LabelCompletion,
					Detail: statement.Operation().Brief(),
				}
			})
		}
	}
}

// completeExample offers the keys of the data format, and first those that the program reads and never sets.
func completeExample(s *assist.Site, before string) {
	if pair := before[strings.LastIndexAny(before, "|()")+1:]; strings.Contains(pair+s.Word(), "=") {
		return // the cursor is in a value
	}
	s.EndAt("=")
	suffix := "="
	if rest := s.File.Text[s.End:]; strings.HasPrefix(rest, "=") || strings.HasPrefix(rest, "(") {
		suffix = ""
	}
	for _, symbol := range s.Program.Names().Symbols {
		rank := assist.Usual
		if !symbol.Form.Exists() {
			rank = assist.Likely
		}
		if symbol.Kind == model.Variable {
			s.Offer(symbol.Name, rank, func() assist.Completion {
				item := assist.ForSymbol(symbol, symbol.Name+suffix)
				item.Label = symbol.Name
				return item
			})
		}
	}
}
