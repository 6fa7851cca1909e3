package ide

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/symls/symls/internal/model"
)

// escapeSnippet makes text stand for itself in a snippet.
var escapeSnippet = strings.NewReplacer(`\`, `\\`, `$`, `\$`, `}`, `\}`).Replace

// tabStops returns a tab stop for each parameter, each after a space.
func tabStops(parameters []string) string {
	var stops strings.Builder
	for i, parameter := range parameters {
		fmt.Fprintf(&stops, " ${%d:%s}", i+1, escapeSnippet(strings.TrimSuffix(parameter, "…")))
	}
	return stops.String()
}

// callSnippet returns a list with a tab stop for each parameter.
func callSnippet(head string, parameters []string) string {
	return "(" + escapeSnippet(head) + tabStops(parameters) + ")"
}

// keywordSnippet leaves out the arguments that are optional.
func keywordSnippet(keyword *model.Keyword) string {
	if keyword.Snippet != "" {
		return keyword.Snippet
	}
	return callSnippet(keyword.Name, keyword.Parameters[:min(len(keyword.Parameters), max(keyword.MinArguments, 1))])
}

var snippetPart = regexp.MustCompile(`\\(.)|\$\{\d+:|\$\d+|\}|\n\s*`)

// plainText returns a snippet on one line, with its placeholders as text.
func plainText(snippet string) string {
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

// asForm makes an item write a whole form. At the head of a list it writes no more of it than is missing, and only the
// item's own text if the list has arguments already.
func (s *site) asForm(item Completion, snippet string) Completion {
	item.Label = cmp.Or(item.Label, item.Text)
	switch {
	case !s.atHead():
		item.Text, item.Snippet = plainText(snippet), snippet
	case !s.atEnd():
	case s.lacksCloser():
		item.Snippet = snippet[1:]
	default:
		item.Snippet = snippet[1 : len(snippet)-1]
	}
	return item
}
