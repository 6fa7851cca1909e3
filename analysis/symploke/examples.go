package symploke

import (
	"iter"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/model"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// readExamples gives the examples in the comments of all the program's files.
var readExamples = &analysis.Analyzer{
	Name: "examples",
	Run: func(pass *analysis.Pass) any {
		var examples []model.Example
		for _, tree := range pass.Program.Common().Trees() {
			examples = append(examples, model.Examples(tree)...)
		}
		return slices.DeleteFunc(examples, func(example model.Example) bool { return example.Problem != nil })
	},
}

// namesInExamples finds the typos in definitions and in macros that only the examples use. It reads their inputs as
// more forms of the program, but runs none.
var namesInExamples = &analysis.Analyzer{
	Name:     "names in examples",
	Codes:    []string{codeUnboundSymbol, codeMistypedName},
	Requires: []*analysis.Analyzer{readExamples},
	Run: func(pass *analysis.Pass) any {
		program := pass.Program.(*lang.Program)
		examples := map[*source.File]model.Example{}
		var inputs []*syntax.Tree
		isOfInterest := mayShowTypo(program)
		for _, example := range analysis.ResultOf[[]model.Example](pass, readExamples) {
			expectsUnbound := example.ExpectsError && strings.Contains(example.Expected.Text, "unbound")
			if !expectsUnbound && isOfInterest(example.Input.Text) {
				examples[example.Input] = example
				inputs = append(inputs, lang.Parse(example.Input))
			}
		}
		if len(inputs) == 0 {
			return nil
		}
		extended := program.WithInputs(inputs)
		for _, u := range findUnbound(pass, newFacts(extended), extended.Forms[len(program.Forms):]) {
			reportInExample(pass, extended, u, examples[u.Location().File])
		}
		return nil
	},
}

// mayShowTypo returns a test of whether an input has a macro in it, or an unknown name that is near an unused one.
func mayShowTypo(program *lang.Program) func(input string) bool {
	unused := sync.OnceValue(func() *spelling.Index { return spelling.NewIndex(unusedGlobals(program)) })
	return func(input string) bool {
		for word := range wordsOf(input) {
			switch b := program.Global(word); {
			case b != nil && b.IsMacro:
				return true
			case program.Defines(word) || lang.LookupBuiltin(word) != nil || !isName(word):
			case len(unused().Typos(word)) > 0:
				return true
			}
		}
		return false
	}
}

func reportInExample(pass *analysis.Pass, program *lang.Program, u unboundName, example model.Example) {
	name, at := u.Name(), nameLocation(program, u.Datum)
	if example.ExpectsError && slices.Contains(slices.Collect(wordsOf(example.Expected.Text)), name) {
		return
	}
	var finding source.Diagnostic
	switch {
	case at.File != example.Input && u.IsFromTemplate() && !isBoundElsewhere(program, u.Written()):
		// The macro may be meant for places where the name is bound, so only a near name makes this a finding.
		if u.near == "" {
			return
		}
		finding = source.Diagnose(codeUnboundSymbol, at, "%s", lang.Unbound(name, u.near)).
			WithFix("Change to "+u.near, at.Replace(u.near)).
			WithNote(example.InputAt, "the macro is expanded in this example")
		if u.meant != nil && u.meant.Leaf.IsFromTemplate() {
			finding = u.withBinding(program, finding)
		}
	case u.meant != nil && u.meant.Leaf.Exists() && !u.meant.Used && spelling.IsTypo(name, u.near):
		at = nameLocation(program, u.meant.Leaf)
		if at.File == example.Input {
			return
		}
		finding = source.Diagnose(codeMistypedName, at,
			"%s is never used, and an example uses %s, which is unbound; did you mean %[2]s?", u.near, name).
			WithNote(example.InputAt, "the example is here")
		if at.Text() == u.near {
			finding = finding.WithFix("Change to "+name, at.Replace(name))
		}
	default:
		return
	}
	pass.Report(finding)
}

// wordsOf yields the symbols and numbers in some code or data, and the words in its strings.
func wordsOf(text string) iter.Seq[string] {
	return strings.FieldsFuncSeq(text, func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune("()[]{}\\\"'`,;", r)
	})
}

// isName reports whether a word has a letter, and so is neither a number nor an operator.
func isName(word string) bool { return word[0] != '#' && strings.ContainsFunc(word, unicode.IsLetter) }
