package report

import (
	"fmt"
	"strings"

	"github.com/symls/symls/analysis"
)

// CodePage returns the page about a diagnostic, in Markdown that also reads well as plain text.
func CodePage(code analysis.Code) string {
	severity := capitalize(code.Severity.String())
	page := fmt.Sprintf("### %s\n\n**%s.** %s\n\n%s\n", code.Name, severity, code.Summary, code.Explanation)
	if code.Wrong == "" {
		return page
	}
	return page + fmt.Sprintf("\nWrong:\n\n%s\nRight:\n\n%s", indent(code.Wrong), indent(code.Right))
}

func capitalize(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

func indent(program string) string {
	var text strings.Builder
	for line := range strings.Lines(strings.Trim(program, "\n") + "\n") {
		if line != "\n" {
			text.WriteString("    ")
		}
		text.WriteString(line)
	}
	return text.String()
}
