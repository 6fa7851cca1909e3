package model

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// The codes of the diagnostics about examples.
const (
	CodeExampleFailed    = "example/failed"
	CodeExampleSuspect   = "example/suspect"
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
	// Problem says why the example cannot be run, if it cannot. A result that has no input is an example with an empty
	// Input and a Problem.
	Problem *source.Diagnostic
}

// InFiles reports whether the example is a NAME-in.sexpr file, not a comment.
func (e *Example) InFiles() bool { return e.InputAt.File != e.Location.File }

// Examples returns the examples in a tree's comments, with one for each alternative.
func Examples(tree *syntax.Tree) []Example {
	r := exampleReader{file: tree.File}
	mayMatter := func(raw string) bool { return r.isOpen || strings.Contains(raw, "`") }
	for block := range commentBlocks(tree, mayMatter) {
		r.readBlock(block)
	}
	if !tree.Reader.IsSlash() || !slices.ContainsFunc(r.examples, mayHaveAlternatives) {
		return r.examples
	}
	var expanded []Example
	for _, example := range r.examples {
		if mayHaveAlternatives(example) {
			expanded = append(expanded, expandAlternatives(example)...)
		} else {
			expanded = append(expanded, example)
		}
	}
	return expanded
}

// An exampleReader collects the examples of a file, one block of comments at a time. Its offsets count from the start
// of the current block.
type exampleReader struct {
	file     *source.File
	block    commentBlock
	examples []Example
	// isOpen means that the last example has an input and no result yet, and that no code has come since.
	isOpen bool
}

// A quotedText is what stands between backticks.
type quotedText struct {
	source.Span
	// end is the offset after the closing backticks, or after the opening ones if there are no others.
	end    int
	closed bool
}

func (r *exampleReader) readBlock(block commentBlock) {
	if r.isOpen && strings.TrimFunc(r.file.Text[r.block.End:block.Start], isBlank) != "" {
		r.isOpen = false
	}
	r.block = block
	for offset := 0; ; {
		label, found := findLabel(block.text, offset)
		if !found {
			r.readProse(offset, len(block.text), false)
			return
		}
		r.readProse(offset, label.Start, label.name != inputLabel)
		text := r.quotedAfter(label)
		switch {
		case label.name == inputLabel:
			r.addInput(label, text)
		case r.isOpen:
			r.addExpected(label, text)
		default:
			r.reportMissingInput(label, text)
		}
		offset = text.end
	}
}

// readProse reads the text between labels, where the open example's result may be written in some other way.
func (r *exampleReader) readProse(start, end int, resultFollows bool) {
	if !r.isOpen || resultFollows && strings.TrimFunc(r.block.text[start:end], isBlank) == "" {
		return
	}
	for _, label := range r.informalLabels(start, end) {
		if label.isInput() {
			r.isOpen = false // any result after this belongs to an input that lacks its backticks
		}
		if r.isOpen && !resultFollows {
			r.readInformalResult(label, end)
		}
	}
}

func (r *exampleReader) addInput(label exampleLabel, text quotedText) {
	r.examples = append(r.examples, Example{
		Location: r.at(source.Span{Start: label.Start, End: text.end}),
		Input:    source.NewFile(InputPath, r.block.text[text.Start:text.End]),
		InputAt:  r.at(text.Span),
	})
	r.isOpen = true
	r.requireClosed(label, text)
}

func (r *exampleReader) addExpected(label exampleLabel, text quotedText) {
	example := r.open()
	example.Expected = source.NewFile(ExpectedPath, r.block.text[text.Start:text.End])
	example.ExpectedAt = r.at(text.Span)
	example.ExpectsError = label.name == errorLabel
	example.Location.End = r.block.Start + text.end
	r.isOpen = false
	r.requireClosed(label, text)
}

func (r *exampleReader) requireClosed(label exampleLabel, text quotedText) {
	if !text.closed {
		at := r.at(label.Span)
		problem := source.Diagnose(CodeExampleMalformed, at,
			"the text after %s is never closed; end it with %s in the same comment", at.Text(), label.ticks)
		r.open().Problem = &problem
	}
}

// reportMissingInput reports a result that belongs to no input, unless it seems to be part of a sentence.
func (r *exampleReader) reportMissingInput(label exampleLabel, text quotedText) {
	before := strings.TrimRightFunc(r.block.text[:label.Start], isBlankOnLine)
	followsText := strings.HasSuffix(before, "`")
	startsLine := before == "" || strings.HasSuffix(before, "\n") || strings.HasSuffix(before, "\r")
	standsAlone := endsLine(r.block.text[text.end:]) && (startsLine || label.name == outputLabel)
	if !followsText && !standsAlone {
		return
	}
	at := r.at(label.Span)
	r.examples = append(r.examples, Example{
		Location: at,
		Input:    source.NewFile(InputPath, ""),
		InputAt:  r.file.At(at.Start, at.Start),
	})
	r.reject(text.end, source.Diagnose(CodeExampleMalformed, at,
		"this %s has no input of its own, so it is not compared; put input: `…` before it, with no code between them",
		at.Text()))
}

// reject ends the last example at an offset, with a problem.
func (r *exampleReader) reject(end int, problem source.Diagnostic) {
	example := r.open()
	example.Location.End = r.block.Start + end
	if example.Problem == nil {
		example.Problem = &problem
	}
	r.isOpen = false
}

// open returns the example that is being read.
func (r *exampleReader) open() *Example { return &r.examples[len(r.examples)-1] }

func (r *exampleReader) at(span source.Span) source.Location {
	return r.file.At(r.block.Start+span.Start, r.block.Start+span.End)
}

// quotedAfter returns the text that a label's backticks open. As in Markdown, two or more backticks can hold fewer.
func (r *exampleReader) quotedAfter(label exampleLabel) quotedText {
	start, rest := label.textStart, r.block.text[label.textStart:]
	if len(label.ticks) == 2 {
		// Two backticks are an empty text, unless two more follow on the same line, before any other label.
		if next, found := findLabel(rest, 0); found {
			_, size := utf8.DecodeLastRuneInString(rest[:next.Start])
			rest = rest[:next.Start-size]
		}
		if !strings.Contains(firstLine(rest), label.ticks) {
			return quotedText{source.Span{Start: start - 1, End: start - 1}, start, true}
		}
	}
	length := strings.Index(rest, label.ticks)
	if length < 0 || opensNextText(rest[:length], rest[length+len(label.ticks):]) {
		return quotedText{source.Span{Start: start, End: start}, start, false}
	}
	return quotedText{source.Span{Start: start, End: start + length}, start + length + len(label.ticks), true}
}

// opensNextText reports whether the backticks between two texts open the text of a later label. The text before them
// then lacks its own closing backticks.
func opensNextText(before, after string) bool {
	_, start, found := labelAtEnd(strings.TrimRightFunc(before, isBlank))
	next, _ := utf8.DecodeRuneInString(after)
	return found && start > 0 && after != "" && !isBlank(next) && !endsLine(after)
}
