package lsp

import (
	"regexp"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/syntax"
)

var (
	// markdownSign matches what must be escaped and no more, since some editors show the backslashes.
	markdownSign = regexp.MustCompile("[\\\\`*\\[<>&|~$]|\\b_+|_+\\b|^[-+=#]")
	listNumber   = regexp.MustCompile(`^(\d+)([.)])`)
	backticks    = regexp.MustCompile("`+")
)

// markup joins paragraphs, in Markdown if the client shows it. A user's text stays text either way.
func markup(markdown bool, language syntax.Language, paragraphs ...assist.Paragraph) *protocol.MarkupContent {
	kind := protocol.MarkupKindPlainText
	if markdown {
		kind = protocol.MarkupKindMarkdown
	}
	texts := each(paragraphs, func(paragraph assist.Paragraph) string {
		switch {
		case !markdown || paragraph.Style == assist.MarkdownStyle:
			return paragraph.Text
		case paragraph.Style == assist.PlainStyle:
			return escapeMarkdown(paragraph.Text)
		}
		fence := "```"
		for _, run := range backticks.FindAllString(paragraph.Text, -1) {
			fence = max(fence, run+"`")
		}
		return fence + string(language) + "\n" + paragraph.Text + "\n" + fence
	})
	return &protocol.MarkupContent{Kind: kind, Value: strings.Join(texts, "\n\n")}
}

// documentation is like markup, but gives plain text as a bare string, which is all that an old client takes there.
func documentation(markdown bool, language syntax.Language, paragraphs ...assist.Paragraph) protocol.InlayHintTooltip {
	content := markup(markdown, language, paragraphs...)
	if !markdown {
		return protocol.String(content.Value)
	}
	return content
}

// escapeMarkdown keeps a text's line breaks, and shows what stands in backticks as code, which Markdown takes
// literally.
func escapeMarkdown(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		parts := strings.Split(line, "`")
		if len(parts)%2 == 0 || strings.Contains(line, "``") {
			parts = []string{line}
		}
		for j := 0; j < len(parts); j += 2 {
			parts[j] = markdownSign.ReplaceAllStringFunc(parts[j], func(signs string) string {
				return `\` + strings.Join(strings.Split(signs, ""), `\`)
			})
		}
		lines[i] = listNumber.ReplaceAllString(strings.Join(parts, "`"), `$1\$2`)
	}
	return strings.Join(lines, "  \n")
}
