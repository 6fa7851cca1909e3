package symbolverse

import (
	"slices"

	"github.com/symls/symls/internal/model"
	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// examples holds what the examples in the comments show of the terms that the author expects to come and go.
type examples struct {
	// inputs and outputs are the atoms on each side.
	inputs, outputs map[string]bool
	// lengths gives those of the lists that start with an atom, on either side.
	lengths map[string][]int
}

func readExamples(program *sv.Program) examples {
	e := examples{inputs: map[string]bool{}, outputs: map[string]bool{}, lengths: map[string][]int{}}
	for _, tree := range program.Trees() {
		for _, example := range model.Examples(tree) {
			e.add(example.Input, e.inputs)
			e.add(example.Expected, e.outputs)
		}
	}
	return e
}

func (e examples) add(text *source.File, atoms map[string]bool) {
	if text == nil {
		return
	}
	term, _ := syntax.ParseTerm(
		text,
		syntax.SlashWithEscapes,
	) // an invalid example is a hole, and has its own diagnostic
	for node := range term.Walk() {
		if node.IsLeaf() {
			atoms[node.Text()] = true
		} else if head := node.Head(); head != "" && !slices.Contains(e.lengths[head], node.Len()) {
			e.lengths[head] = append(e.lengths[head], node.Len())
		}
	}
}

func (e examples) mention(word string) bool { return e.inputs[word] || e.outputs[word] }
