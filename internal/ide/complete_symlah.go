package ide

import (
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/syntax"
)

func completeSymlah(s *site) {
	switch keyword := symlah.Vocabulary.Lookup(strings.ToLower(s.list.Head())); {
	case !s.list.IsList():
		s.completeLine()
	case s.atHead():
		s.offerStatements()
	case keyword != nil && (keyword.MaxArguments == model.Unbounded || s.position <= keyword.MaxArguments):
		s.completeArgument(symlah.UseOf(keyword, s.position-1))
	}
}

// completeLine completes outside any < >, where a label or a whole statement can start.
func (s *site) completeLine() {
	line := s.File.LineSpan(s.File.LineOf(s.offset))
	before, after := s.File.Text[line.Start:s.start], s.File.Text[s.offset:line.End]
	if strings.Contains(before, "<") {
		return
	}
	if strings.TrimSpace(before) == "" || strings.Count(before, "[") > strings.Count(before, "]") {
		s.offerVariables(usual)
	}
	if !strings.Contains(after, "<") && strings.Count(before, "[") == strings.Count(before, "]") {
		s.offerStatements()
	}
}

func (s *site) offerStatements() {
	for i := range symlah.Vocabulary.Keywords {
		s.offerKeyword(&symlah.Vocabulary.Keywords[i], near)
	}
}

func (s *site) completeArgument(use symlah.Use) {
	argument := s.list.Child(s.position)
	inReference := argument.Kind() != syntax.Leaf && argument.Exists() && argument.Span().Start < s.start
	switch {
	case inReference:
		if before := s.File.Text[argument.Span().Start:s.start]; !strings.HasSuffix(before, "]") {
			s.offerVariables(near)
		}
	case use == symlah.AsLabel:
		s.offerLabels()
	case use == symlah.AsProgram:
		s.offerPaths('\'')
	case s.inQuotes() || use == symlah.AsRange:
		return
	default:
		s.offerVariables(near)
	}
	// A variable can hold the name of a label or of a program.
	if !inReference && !s.inQuotes() && (use == symlah.AsLabel || use == symlah.AsProgram) {
		s.offerVariables(far)
	}
}

func (s *site) offerVariables(rank int) {
	for _, symbol := range s.Program.Names().Symbols {
		if symbol.Kind == model.Variable {
			s.offerSymbol(symbol, rank)
		}
	}
}

func (s *site) offerLabels() {
	closer := ""
	if s.inQuotes() {
		if !strings.HasPrefix(s.word(), "'") || s.isAfterQuotes() {
			return
		}
		if s.stem = "'"; !s.hasClosingQuote() {
			closer = "'"
		}
	}
	for _, statement := range s.Program.(*symlah.Program).Main().Statements {
		if len(statement.Label) > 0 {
			name := statement.Label[0].Text
			s.offer(name, near, func() Completion {
				return Completion{
					Label:  name,
					Text:   s.stem + name + closer,
					Kind:   LabelCompletion,
					Detail: statement.Operation().Brief(),
				}
			})
		}
	}
}

// completeSymlahExample offers the keys of the data format, and first those that the program reads and never sets.
func completeSymlahExample(s *site, _ string) {
	for _, symbol := range s.Program.Names().Symbols {
		rank := usual
		if !symbol.Form.Exists() {
			rank = near
		}
		if symbol.Kind == model.Variable {
			s.offer(symbol.Name, rank, func() Completion {
				item := symbolCompletion(symbol, symbol.Name+"=")
				item.Label = symbol.Name
				return item
			})
		}
	}
}
