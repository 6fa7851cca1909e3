package ide

import (
	"regexp"
	"strings"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// maxCompletions keeps an answer small. The editor asks again as the word grows.
const maxCompletions = 200

// Completions are what fits at a cursor, the likeliest first.
type Completions struct {
	Items []assist.Completion
	// Word is the one under the cursor, and Typed is its part before the cursor. An item replaces either.
	Word, Typed source.Location
	// Truncated means that more would fit.
	Truncated bool
}

// Complete returns what can be written at a cursor.
func (d Document) Complete(offset int) Completions {
	s := d.assist().SiteAt(offset)
	if s.InComment {
		completeComment(s)
	} else if s.Hooks.Complete != nil {
		s.Hooks.Complete(s)
		d.preferFittingConstants(s)
	}
	s.EndAt("\r\n") // a completion changes one line
	items, truncated := s.Completions(maxCompletions)
	return Completions{items, d.File.At(s.Start, s.End), d.File.At(s.Start, offset), truncated}
}

// completeComment offers names in an example's text, and elsewhere only the labels that make an example.
func completeComment(s *assist.Site) {
	if s.Hooks.CompleteExample == nil {
		return
	}
	for _, example := range s.Examples {
		if isInExampleText(s, example.InputAt) {
			completeExampleText(s, example.InputAt)
			return
		}
		if !example.ExpectsError && isInExampleText(s, example.ExpectedAt) {
			completeExampleText(s, example.ExpectedAt)
			return
		}
	}
	completeLabel(s)
}

// isInExampleText takes a text that lacks its closing backtick, and so is empty, to run to the end of its line.
func isInExampleText(s *assist.Site, text source.Location) bool {
	if !s.Owns(text) || s.Offset < text.Start {
		return false
	}
	isOpen := text.Start == text.End && !strings.ContainsAny(s.File.Text[text.Start:s.Offset], "`\r\n")
	return s.Offset <= text.End || isOpen
}

func completeExampleText(s *assist.Site, text source.Location) {
	delimiters := " \t\r\n()`/"
	if s.Tree.Reader == syntax.Statements {
		delimiters += "|"
	}
	s.Start = text.Start + strings.LastIndexAny(s.File.Text[text.Start:s.Offset], delimiters) + 1
	if s.Start < s.Offset {
		s.End = max(s.Offset, text.End)
		s.EndAt(delimiters)
	}
	s.Hooks.CompleteExample(s, s.File.Text[text.Start:s.Start])
}

// labelStart matches a line of a comment on which a first word, or one after an example's text, has been started.
var labelStart = regexp.MustCompile("(?:^[\\s/;#*]*|`\\s+)([a-z]{2,6})$")

var exampleLabels = []struct{ name, doc string }{
	{"input", "Starts an example, which runs again after each edit. Its text goes between backticks."},
	{"output", "The result that the `input:` before it must give."},
	{"error", "A part of the message with which the `input:` before it must fail."},
}

func completeLabel(s *assist.Site) {
	line := s.File.Text[s.File.LineSpan(s.File.LineOf(s.Offset)).Start:s.Offset]
	match := labelStart.FindStringSubmatch(line)
	if match == nil {
		return
	}
	s.Start = s.Offset - len(match[1])
	for _, label := range exampleLabels {
		if strings.HasPrefix(label.name, s.Word()) {
			s.OfferItem(label.name, assist.Usual, assist.Completion{
				Text:    label.name + ":",
				Snippet: label.name + ": `$1`",
				Doc:     []assist.Paragraph{assist.Markdown(label.doc)},
			})
		}
	}
}
