package analysis

// The checks of a program's text are the same in every language. They look for what comes with text that is pasted from
// a web page, a chat or a program in another language, and that changes its meaning without being a syntax error.

import (
	"iter"
	"slices"
	"unicode/utf8"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// TextAnalyzers returns the checks of the text, for a language with the given keywords.
func TextAnalyzers(vocabulary *model.Vocabulary) []*Analyzer {
	return []*Analyzer{
		strayBytesAnalyzer,
		invisibleAnalyzer,
		lookAlikeAnalyzer(vocabulary),
		foreignCommentAnalyzer,
		slashInWordAnalyzer,
		quoteInWordAnalyzer,
	}
}

// forEachTree returns the Run of an analyzer that looks at one file at a time.
func forEachTree(check func(*Pass, *syntax.Tree)) func(*Pass) any {
	return func(pass *Pass) any {
		for _, tree := range pass.Program.Common().Trees() {
			if !tree.Refused && !pass.Program.Common().InOtherVersion(tree) && !pass.Cancelled() {
				check(pass, tree)
			}
		}
		return nil
	}
}

// leaves yields the atoms, words and strings of a tree.
func leaves(tree *syntax.Tree) iter.Seq[syntax.Node] {
	return func(yield func(syntax.Node) bool) {
		for node := range tree.Root().Walk() {
			if node.IsLeaf() && !yield(node) {
				return
			}
		}
	}
}

func isQuoted(kind syntax.TokenKind) bool { return kind == syntax.String || kind == syntax.QuotedAtom }

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// brief returns a text for use in a message.
func brief(text string) string { return source.Printable(source.Shorten(text, 40)) }

// restOfLine returns the text from an offset to the end of its line.
func restOfLine(file *source.File, offset int) string {
	return file.Text[offset:max(offset, file.LineSpan(file.LineOf(offset)).End)]
}

// errorOffsets holds, in order, where the errors of a file start that keep the program from running.
type errorOffsets []int

func errorsIn(pass *Pass, file *source.File) errorOffsets {
	offsets := errorOffsets{}
	for _, problem := range pass.Program.Common().Errors() {
		if problem.Location.File == file {
			offsets = append(offsets, problem.Location.Start)
		}
	}
	slices.Sort(offsets)
	return offsets
}

// within reports whether an error starts in a span. Such an error has named the cause already.
func (e errorOffsets) within(span source.Span) bool {
	i, _ := slices.BinarySearch(e, span.Start)
	return i < len(e) && e[i] < span.End
}
