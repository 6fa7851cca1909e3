package model

import (
	"strings"
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// The codes of the diagnostics about examples.
const (
	CodeExampleFailed    = "example/failed"
	CodeExampleMalformed = "example/malformed"
)

// The paths of the texts that are not files.
const (
	InputPath    = "<input>"
	ExpectedPath = "<expected>"
)

// An Example is an input, with or without an expected result.
type Example struct {
	// Location runs from the "input:" label to the last backtick. For an example in files it is the program's start.
	Location source.Location
	Input    *source.File
	// Expected is the result, or with ExpectsError a part of the message. It is nil if the run only has to succeed.
	Expected     *source.File
	ExpectsError bool
	// InputAt and ExpectedAt are where the two are written: between backticks, or as a whole file. Alternatives share
	// them.
	InputAt, ExpectedAt source.Location
	// Problem says why the example cannot be run, if it cannot.
	Problem *source.Diagnostic
}

// Examples returns the examples in a tree's comments, with one for each alternative.
func Examples(tree *syntax.Tree) []Example {
	var examples, ofBlock []Example
	for block := range commentBlocks(tree, func(raw string) bool { return strings.Contains(raw, "`") }) {
		ofBlock = block.examples(tree.File, ofBlock[:0])
		for _, example := range ofBlock {
			if (tree.Reader == syntax.Slash || tree.Reader == syntax.SlashWithEscapes) &&
				example.mayHaveAlternatives() {
				examples = append(examples, expandAlternatives(example)...)
			} else {
				examples = append(examples, example)
			}
		}
	}
	return examples
}

// InFiles reports whether the example is a NAME-in.sexpr file, not a comment.
func (e *Example) InFiles() bool { return e.InputAt.File != e.Location.File }

// examples returns those of the block, in the room of an empty slice.
func (b commentBlock) examples(file *source.File, examples []Example) []Example {
	for offset := 0; ; {
		next, found := findLabel(b.text[offset:])
		if !found {
			return examples
		}
		label := file.At(b.Start+offset+next.Start, b.Start+offset+next.End)
		name, ticks, start := next.name, next.ticks, offset+next.textStart
		length, closed := quotedLength(b.text[start:], ticks)
		if offset = start + length + len(ticks); !closed {
			offset = start
			if len(ticks) == 2 { // not an opener, but a pair with nothing between
				start, closed = start-1, true
			}
		}
		text, at := b.text[start:start+length], file.At(b.Start+start, b.Start+start+length)
		if name == "input" {
			examples = append(examples, Example{Location: label, Input: source.NewFile(InputPath, text), InputAt: at})
		} else if len(examples) == 0 || examples[len(examples)-1].Expected != nil {
			continue
		}
		example := &examples[len(examples)-1]
		if name != "input" {
			example.Expected, example.ExpectedAt, example.ExpectsError = source.NewFile(
				ExpectedPath,
				text,
			), at, name == "error"
		}
		example.Location.End = b.Start + offset
		if !closed {
			problem := source.Diagnose(
				CodeExampleMalformed,
				label,
				"the text after %s is never closed; end it with %s in the same comment",
				label.Text(),
				ticks,
			)
			example.Problem = &problem
		}
	}
}

// quotedLength returns the length of the text up to the closing backticks. As in Markdown, two or more can hold fewer.
func quotedLength(text, ticks string) (length int, closed bool) {
	if len(ticks) == 2 {
		// Two backticks are more often an empty text, unless their like follow on the same line, before any other
		// label.
		if end := strings.IndexAny(text, "\r\n"); end >= 0 {
			text = text[:end]
		}
		if next, found := findLabel(text); found {
			_, size := utf8.DecodeLastRuneInString(text[:next.Start])
			text = text[:next.Start-size]
		}
	}
	length = strings.Index(text, ticks)
	return max(length, 0), length >= 0
}
