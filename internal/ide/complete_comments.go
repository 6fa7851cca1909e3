package ide

import (
	"regexp"
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// labelStart matches a line of a comment on which a first word, or one after an example's text, has been started.
var labelStart = regexp.MustCompile("(?:^[\\s/;#*]*|`\\s+)([a-z]{2,6})$")

// completeComment offers names in an example's text, and elsewhere only the labels that make an example.
func (s *site) completeComment() {
	for _, example := range s.Examples {
		for _, text := range []source.Location{example.InputAt, example.ExpectedAt} {
			if s.isInExampleText(text) && (text == example.InputAt || !example.ExpectsError) {
				delimiters := " \t\r\n()`/"
				if s.Tree.Reader == syntax.Statements {
					delimiters += "|"
				}
				s.start = text.Start + strings.LastIndexAny(s.File.Text[text.Start:s.offset], delimiters) + 1
				s.traits().completeExample(s, s.File.Text[text.Start:s.start])
				return
			}
		}
	}
	line := s.File.Text[s.File.LineSpan(s.File.LineOf(s.offset)).Start:s.offset]
	match := labelStart.FindStringSubmatch(line)
	if match == nil {
		return
	}
	s.start = s.offset - len(match[1])
	for _, label := range exampleLabels {
		if strings.HasPrefix(label.name, s.word()) {
			s.offer(label.name, usual, func() Completion {
				return Completion{
					Text:    label.name + ":",
					Snippet: label.name + ": `$1`",
					Doc:     []Paragraph{{label.doc, Markdown}},
				}
			})
		}
	}
}

var exampleLabels = []struct{ name, doc string }{
	{"input", "Starts an example, which runs again after each edit. Its text goes between backticks."},
	{"output", "The result that the `input:` before it must give."},
	{"error", "A part of the message with which the `input:` before it must fail."},
}

// isInExampleText takes a text that lacks its closing backtick, and so is empty, to run to the end of its line.
func (s *site) isInExampleText(text source.Location) bool {
	if !s.owns(text) || s.offset < text.Start {
		return false
	}
	return s.offset <= text.End ||
		text.Start == text.End && !strings.ContainsAny(s.File.Text[text.Start:s.offset], "`\r\n")
}

// opensList reports whether the word that follows some text of an example is the head of a list.
func opensList(before string) bool { return strings.HasSuffix(strings.TrimSpace(before), "(") }
