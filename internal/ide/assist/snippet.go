package assist

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/symls/symls/internal/model"
)

// EscapeSnippet makes text stand for itself in a snippet.
var EscapeSnippet = strings.NewReplacer(`\`, `\\`, `$`, `\$`, `}`, `\}`).Replace

// TabStops returns a tab stop for each parameter, each after a space.
func TabStops(parameters []string) string {
	var stops strings.Builder
	for i, parameter := range parameters {
		fmt.Fprintf(&stops, " ${%d:%s}", i+1, EscapeSnippet(strings.TrimSuffix(parameter, "…")))
	}
	return stops.String()
}

// CallSnippet returns a list with a tab stop for each parameter.
func CallSnippet(head string, parameters []string) string {
	return "(" + EscapeSnippet(head) + TabStops(parameters) + ")"
}

// KeywordSnippet returns a keyword's whole form. It leaves out the arguments that are optional.
func KeywordSnippet(keyword *model.Keyword) string {
	if keyword.Snippet != "" {
		return keyword.Snippet
	}
	return CallSnippet(keyword.Name, keyword.Parameters[:min(len(keyword.Parameters), max(keyword.MinArguments, 1))])
}

var snippetPart = regexp.MustCompile(`\\(.)|\$\{\d+:|\$\d+|\}|\n\s*`)

// PlainText returns a snippet on one line, with its placeholders as text.
func PlainText(snippet string) string {
	return snippetPart.ReplaceAllStringFunc(snippet, func(part string) string {
		switch part[0] {
		case '\\':
			return part[1:]
		case '\n':
			return " "
		}
		return ""
	})
}

// AsForm makes an item write a whole form. At the head of a list it writes no more of it than is missing, and only the
// item's own text if the list has arguments already.
func (s *Site) AsForm(item Completion, snippet string) Completion {
	item.Label = cmp.Or(item.Label, item.Text)
	switch {
	case !s.AtHead():
		item.Text, item.Snippet = PlainText(snippet), snippet
	case !s.AtEnd():
	case s.lacksCloser():
		item.Snippet = snippet[1:]
	default:
		item.Snippet = snippet[1 : len(snippet)-1]
	}
	return item
}
