package model

import (
	"regexp"
	"strings"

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
	// InputAt and ExpectedAt are where the two are written: between backticks, or as a whole file. Alternatives share them.
	InputAt, ExpectedAt source.Location
	// Fault says why the example cannot be run, if it cannot.
	Fault *source.Diagnostic
}

var exampleLabel = regexp.MustCompile("(?i)(?:^|[^\\pL\\d_-])((input|output|error)[ \\t]*:)[\\s\\x{A0}]*(`+)")

// Examples returns the examples in a tree's comments, with one for each alternative.
func Examples(tree *syntax.Tree) []Example {
	var examples []Example
	for block := range commentBlocks(tree, func(raw string) bool { return strings.Contains(raw, "`") }) {
		for _, example := range block.examples(tree.File) {
			if tree.Reader == syntax.Slash || tree.Reader == syntax.SlashWithEscapes {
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

func (b commentBlock) examples(file *source.File) []Example {
	var examples []Example
	for offset := 0; ; {
		match := exampleLabel.FindStringSubmatchIndex(b.text[offset:])
		if match == nil {
			return examples
		}
		label := file.At(b.Start+offset+match[2], b.Start+offset+match[3])
		name, ticks := strings.ToLower(b.text[offset+match[4]:offset+match[5]]), b.text[offset+match[6]:offset+match[7]]
		start := offset + match[7]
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
			example.Expected, example.ExpectedAt, example.ExpectsError = source.NewFile(ExpectedPath, text), at, name == "error"
		}
		example.Location.End = b.Start + offset
		if !closed {
			fault := source.Diagnose(CodeExampleMalformed, label, "the text after %s is never closed; end it with %s in the same comment", label.Text(), ticks)
			example.Fault = &fault
		}
	}
}

// quotedLength returns the length of the text up to the closing backticks. As in Markdown, two or more can hold fewer.
func quotedLength(text, ticks string) (length int, closed bool) {
	if len(ticks) == 2 {
		// Two backticks are more often an empty text, unless their like follow on the same line, before any other label.
		if end := strings.IndexAny(text, "\r\n"); end >= 0 {
			text = text[:end]
		}
		if next := exampleLabel.FindStringIndex(text); next != nil {
			text = text[:next[0]]
		}
	}
	length = strings.Index(text, ticks)
	return max(length, 0), length >= 0
}
