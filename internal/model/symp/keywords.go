package symp

import (
	"maps"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Vocabulary holds the language's forms and primitives.
var Vocabulary = model.NewVocabulary([]model.Keyword{
	{
		Name: "SYMP", Usage: "(SYMP definition…)", Parameters: []string{"definition…"},
		MinArguments: 1, MaxArguments: model.Unbounded, Within: []string{"", "ALIAS"},
		Doc:     "A program: functions, constants and aliases, in any order.",
		Snippet: "(SYMP\n\t$0)",
	},
	{
		Name:         "FUNCTION",
		Usage:        "(FUNCTION name (PARAMS name…) (RESULT expression))",
		Parameters:   []string{"name", "PARAMS", "RESULT"},
		MinArguments: 3,
		MaxArguments: 3,
		Within:       []string{"SYMP"},
		Doc:          "Defines a function, which `(CALL name argument…)` calls.",
		Snippet:      "(FUNCTION ${1:name} (PARAMS ${2:x})\n\t(RESULT ${3:x}))",
	},
	{
		Name: "PARAMS", Usage: "(PARAMS name…)", Parameters: []string{"name…"},
		MinArguments: 1, MaxArguments: model.Unbounded, Within: []string{"FUNCTION"},
		Doc:     "Names a function's parameters. There is at least one: a function without any is a `CONSTANT`.",
		Snippet: "(PARAMS ${1:x})",
	},
	{
		Name: "RESULT", Usage: "(RESULT expression)", Parameters: []string{"expression"},
		MinArguments: 1, MaxArguments: 1, Within: []string{"FUNCTION"},
		Doc: "The expression whose value a function gives.",
	},
	{
		Name: "CONSTANT", Usage: "(CONSTANT name expression)", Parameters: []string{"name", "expression"},
		MinArguments: 2, MaxArguments: 2, Within: []string{"SYMP"},
		Doc: "Names a value, which `(CALL name)` gives. The name alone is only an atom.",
	},
	{
		Name: "ALIAS", Usage: "(ALIAS name (FILE path))", Parameters: []string{"name", "program"},
		MinArguments: 2, MaxArguments: 2, Within: []string{"SYMP"},
		Doc:     "Names a `FILE`, or a `SYMP` that is written in place. Its function `f` is then called as `name.f`.",
		Snippet: "(ALIAS ${1:name} (FILE ${2:path}))",
	},
	{
		Name: "FILE", Usage: "(FILE path)", Parameters: []string{"path"},
		MinArguments: 1, MaxArguments: 1, Within: []string{"ALIAS"},
		Doc: "The program in another file. The path starts from the folder of this one.",
	},
	{
		Name: "CALL", Builtin: true, Usage: "(CALL name argument…)", Parameters: []string{"name", "argument…"},
		MinArguments: 1, MaxArguments: model.Unbounded,
		Doc:     "Calls a function, or gives a constant's value. The name is evaluated, so a parameter can hold it.",
		Snippet: "(CALL ${1:name}$0)",
	},
	model.NewBuiltin("IF", "Evaluates `then` if the condition is the atom `true`, and `else` if it is anything else.",
		"condition", "then", "else"),
	model.NewBuiltin("EQ",
		"Gives `true` for two equal atoms or two empty lists, and `false` otherwise, even for equal lists.", "left",
		"right"),
	model.NewBuiltin("HEAD",
		"Gives the first element of a list, which must not be empty, or the first part of a chain.", "list"),
	model.NewBuiltin("TAIL",
		"Gives a list without its first element, or the second part of a chain. The list must not be empty.", "list"),
	model.NewBuiltin("CONS",
		"Gives the list with one more element at its front. Before an atom or a chain, it gives a chain.", "element",
		"list"),
	model.NewBuiltin("ISATOM", "Gives `true` for an atom or a string, and `false` for a list, even an empty one.",
		"value"),
	model.NewBuiltin("TOLIST", "Gives the chain of an atom's characters: `(TOLIST hi)` is `(h (i ()))`.", "atom"),
	model.NewBuiltin("TOATOM", "Joins the atoms of a list or a chain into one atom.", "list"),
})

// Parse returns the tree of a Symp file.
func Parse(file *source.File) *syntax.Tree {
	return syntax.Parse(file, syntax.Grammar{Reader: syntax.CStyle, SingleForm: true, Forms: recoveryForms})
}

// recoveryForms also tells the parser that a function's PARAMS show how many arguments a CALL of it has.
var recoveryForms = func() map[string]syntax.Form {
	forms := maps.Clone(Vocabulary.Forms())
	params := forms["PARAMS"]
	params.ParametersFor = "CALL"
	forms["PARAMS"] = params
	return forms
}()
