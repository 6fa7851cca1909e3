package ide

import (
	"regexp"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
)

var messageWord = regexp.MustCompile(`[^\s(),:;]+`)

// renameInExamples returns an edit for each place where an example seems to use the name: those in inputs, and those in
// expected outputs and errors.
func (d Document) renameInExamples(e entity, name string) (inputs, outputs []source.Edit) {
	document := d.assist()
	rename := func(at source.Location) source.Edit {
		return at.Replace(document.SpellName(model.Occurrence{Location: at}, name))
	}
	for _, use := range e.exampleUses() {
		if use.inOutput {
			outputs = append(outputs, rename(use.at))
		} else {
			inputs = append(inputs, rename(use.at))
		}
	}
	for unit, symbols := range e.symbols {
		byName := map[string][]*model.Symbol{}
		for _, symbol := range symbols {
			byName[symbol.Name] = []*model.Symbol{symbol}
		}
		for _, example := range unit.Examples {
			if text := example.ExpectedAt; example.ExpectsError {
				for _, use := range assist.FindUses(messageWord, text.Text(), byName) {
					outputs = append(outputs, rename(text.File.At(text.Start+use.Start, text.Start+use.End)))
				}
			}
		}
	}
	return inputs, distinct(outputs)
}
