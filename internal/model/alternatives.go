package model

import (
	"regexp"
	"slices"
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// maxAlternatives keeps a hostile comment from being copied once for each of its slashes.
const maxAlternatives = 256

var alternativeToken = regexp.MustCompile(`(?s)\\*"(?:[^"\\]|\\.)*"\\*|[\s\pZ]+|[^\s\pZ()"/]+|.`)

// JoinAlternatives returns one text whose alternatives are the given terms, with slashes only where they differ.
func JoinAlternatives(terms []string, reader syntax.Reader) string {
	nodes := make([]syntax.Node, len(terms))
	for i, term := range terms {
		nodes[i], _ = syntax.ParseTerm(source.NewFile("", term), reader)
	}
	if joined := joinNodes(nodes); !slices.Contains(nodes, syntax.Node{}) && joined != nodes[0].Canonical() {
		return joined
	}
	return strings.Join(terms, "/")
}

func joinNodes(nodes []syntax.Node) string {
	first := nodes[0]
	if first.IsList() &&
		!slices.ContainsFunc(nodes, func(n syntax.Node) bool { return !n.IsList() || n.Len() != first.Len() }) {
		parts := make([]string, first.Len())
		for i := range parts {
			children := make([]syntax.Node, len(nodes))
			for j, node := range nodes {
				children[j] = node.Child(i)
			}
			parts[i] = joinNodes(children)
		}
		return "(" + strings.Join(parts, " ") + ")"
	}
	texts := make([]string, len(nodes))
	for i, node := range nodes {
		texts[i] = node.Canonical()
	}
	if len(slices.Compact(slices.Clone(texts))) == 1 {
		return texts[0]
	}
	return strings.Join(texts, "/")
}

func mayHaveAlternatives(e Example) bool {
	return e.Problem == nil &&
		(strings.Contains(e.Input.Text, "/") || e.Expected != nil && strings.Contains(e.Expected.Text, "/"))
}

// expandAlternatives makes an example with "a/b" in it into one with "a" and one with "b".
func expandAlternatives(example Example) []Example {
	malformed := func(at source.Location, format string, args ...any) []Example {
		problem := source.Diagnose(CodeExampleMalformed, at, format, args...)
		example.Problem = &problem
		return []Example{example}
	}
	const uneven = "each group of alternatives here needs the same number of parts, up to %d"
	inputs, even := splitAlternatives(example.Input.Text)
	if !even {
		return malformed(example.InputAt, uneven, maxAlternatives)
	}
	var outputs []string
	if example.Expected != nil && !example.ExpectsError {
		outputs, even = splitAlternatives(example.Expected.Text)
		if !even {
			return malformed(example.ExpectedAt, uneven, maxAlternatives)
		}
		if len(outputs) != len(inputs) {
			return malformed(example.ExpectedAt,
				"the input has %s but the output has %d; they are paired in order, so give both the same number",
				spelling.Count(len(inputs), "alternative"), len(outputs))
		}
	}
	examples := slices.Repeat([]Example{example}, len(inputs))
	for i := range examples {
		examples[i].Input = source.NewFile(InputPath, inputs[i])
		if outputs != nil {
			examples[i].Expected = source.NewFile(ExpectedPath, outputs[i])
		}
	}
	return examples
}

// splitAlternatives returns the texts that one with alternatives stands for. A slash that does not touch a term on both
// sides is left for the reader.
func splitAlternatives(text string) (texts []string, even bool) {
	if !strings.Contains(text, "/") {
		return []string{text}, true
	}
	groups := alternativeGroups(alternativeToken.FindAllStringIndex(text, -1), text)
	if len(groups) == 0 {
		return []string{text}, true
	}
	count := len(groups[0])
	if count > maxAlternatives ||
		slices.ContainsFunc(groups, func(group []source.Span) bool { return len(group) != count }) {
		return nil, false
	}
	for i := range count {
		var chosen strings.Builder
		done := 0
		for _, group := range groups {
			chosen.WriteString(text[done:group[0].Start] + text[group[i].Start:group[i].End])
			done = group[count-1].End
		}
		texts = append(texts, chosen.String()+text[done:])
	}
	return texts, true
}

// alternativeGroups returns the outermost rows of terms that are joined by slashes.
func alternativeGroups(tokens [][]int, text string) [][]source.Span {
	// termEnd holds, for each token that starts a term, the index of the term's last token.
	termEnd, open := slices.Repeat([]int{-1}, len(tokens)+2), []int(nil)
	for i, token := range tokens {
		switch lexeme := text[token[0]:token[1]]; {
		case lexeme == "(":
			open = append(open, i)
		case lexeme == ")" && len(open) > 0:
			termEnd[open[len(open)-1]], open = i, open[:len(open)-1]
		case lexeme != ")" && lexeme != "/" && strings.TrimSpace(lexeme) != "":
			termEnd[i] = i
		}
	}
	var groups [][]source.Span
	for i := 0; i < len(tokens); i++ {
		var group []source.Span
		last := i
		for first := i; termEnd[first] >= 0; first = last + 2 {
			last = termEnd[first]
			group = append(group, source.Span{Start: tokens[first][0], End: tokens[last][1]})
			if !strings.HasPrefix(text[tokens[last][1]:], "/") {
				break
			}
		}
		if len(group) > 1 {
			groups, i = append(groups, group), last
		}
	}
	return groups
}
