package model

import "strings"

// AtomAndListBuiltins are the six built-ins that Symbolverse and Symbolprose have in common.
var AtomAndListBuiltins = []Keyword{
	NewBuiltin("CONSA", "Joins the texts of two atoms into one atom.", "front", "back"),
	NewBuiltin("HEADA", "Gives the first character of an atom, which must not be empty.", "atom"),
	NewBuiltin("TAILA",
		"Gives an atom without its first character: `NIL` if it has only one. The atom must not be empty.", "atom"),
	NewBuiltin("CONSL", "Gives the list with one more element at its front.", "element", "list"),
	NewBuiltin("HEADL", "Gives the first element of a list, which must not be empty.", "list"),
	NewBuiltin("TAILL", "Gives a list without its first element. The list must not be empty.", "list"),
}

// NewBuiltin describes a built-in that takes exactly the given parameters.
func NewBuiltin(name, doc string, parameters ...string) Keyword {
	return Keyword{
		Name: name, Builtin: true, Usage: "(" + name + " " + strings.Join(parameters, " ") + ")", Doc: doc,
		Parameters: parameters, MinArguments: len(parameters), MaxArguments: len(parameters),
	}
}
