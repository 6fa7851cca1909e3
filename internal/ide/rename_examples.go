package ide

import (
	"regexp"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
)

// renameInExamples returns the edits for each place where an example's input, and its output or error, seem to use the
// name.
func (d Document) renameInExamples(f family, name string) (inputs, outputs []source.Edit) {
	find := d.traits().findInExample
	for unit, symbols := range f.symbols {
		for _, example := range unit.Examples {
			for _, symbol := range symbols {
				if find != nil {
					inputs = append(
						inputs,
						d.replaceIn(example.InputAt, find(unit.Program, symbol, example.InputAt.Text()), name)...)
				}
				if at := example.ExpectedAt; example.ExpectsError {
					outputs = append(outputs, d.replaceIn(at, findWords(messageWord, at.Text(), symbol.Name), name)...)
				} else if example.Expected != nil && find != nil {
					outputs = append(outputs, d.replaceIn(at, find(unit.Program, symbol, at.Text()), name)...)
				}
			}
		}
	}
	return distinct(inputs), distinct(outputs)
}

func (d Document) replaceIn(text source.Location, spans []source.Span, name string) []source.Edit {
	var edits []source.Edit
	for _, span := range spans {
		at := text.File.At(text.Start+span.Start, text.Start+span.End)
		edits = append(edits, at.Replace(d.spellName(model.Occurrence{Location: at}, name)))
	}
	return edits
}

var messageWord = regexp.MustCompile(`[^\s(),:;]+`)

// findWords returns the matches of a pattern for words that are the given one.
func findWords(words *regexp.Regexp, text, word string) []source.Span {
	var spans []source.Span
	for _, match := range words.FindAllStringIndex(text, -1) {
		if text[match[0]:match[1]] == word {
			spans = append(spans, source.Span{Start: match[0], End: match[1]})
		}
	}
	return spans
}
