package main

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// read returns the next input, which takes as many lines as it needs.
func (r *repl) read(lines lineReader) (*source.File, error) {
	prompt := string(r.runner.Unit.Language.ID) + "> "
	var text strings.Builder
	for {
		line, err := lines.ReadLine(prompt, text.Len() > 0)
		switch {
		case errors.Is(err, errDropped):
			text.Reset()
			continue
		case errors.Is(err, io.EOF) && text.Len() > 0: // so that its run says what is missing
			return source.Decode(model.InputPath, []byte(strings.TrimSuffix(text.String(), "\n"))), nil
		case err != nil:
			return nil, err
		}
		input := source.Decode(model.InputPath, []byte(text.String()+line))
		blank, open := r.measure(input)
		switch {
		case open:
			text.WriteString(line + "\n")
		case blank:
			text.Reset()
		default:
			return input, nil
		}
	}
}

// measure reports whether an input holds nothing but comments, and whether it needs more lines.
func (r *repl) measure(input *source.File) (blank, open bool) {
	reader := r.runner.Unit.Tree.Reader
	if reader == syntax.Statements {
		return false, false // the data for statements is one line, and an empty one is data too
	}
	tree := syntax.Parse(input, syntax.Grammar{Reader: reader})
	// Only a block comment or a fence runs to the end of the text. Any other comment or string ends with its line.
	isFinal := func(d source.Diagnostic) bool {
		rest := input.Text[d.Location.Start:]
		inBlockComment := reader == syntax.CStyle && strings.HasPrefix(rest, "/*")
		inFence := reader != syntax.Lisp && opensFence(rest)
		return d.Code != syntax.CodeUnclosedList && !inBlockComment && !inFence
	}
	if len(tree.Diagnostics) == 0 {
		return tree.Root().Len() == 0, false
	}
	return false, !slices.ContainsFunc(tree.Diagnostics, isFinal)
}

func opensFence(text string) bool {
	line, _, _ := strings.Cut(text, "\n")
	line = strings.TrimSpace(line)
	return len(line) >= 3 && strings.Trim(line, line[:1]) == "" && strings.Contains(`/"'`, line[:1])
}
