package model

// AtomAndListBuiltins are the six built-ins that Symbolverse and Symbolprose have in common.
var AtomAndListBuiltins = []Keyword{
	builtin("CONSA", "(CONSA front back)", "Joins the texts of two atoms into one atom.", "front", "back"),
	builtin("HEADA", "(HEADA atom)", "Gives the first character of an atom, which must not be empty.", "atom"),
	builtin("TAILA", "(TAILA atom)", "Gives an atom without its first character: `NIL` if it has only one. The atom must not be empty.", "atom"),
	builtin("CONSL", "(CONSL element list)", "Gives the list with one more element at its front.", "element", "list"),
	builtin("HEADL", "(HEADL list)", "Gives the first element of a list, which must not be empty.", "list"),
	builtin("TAILL", "(TAILL list)", "Gives a list without its first element. The list must not be empty.", "list"),
}

func builtin(name, usage, doc string, parameters ...string) Keyword {
	return Keyword{
		Name: name, Builtin: true, Usage: usage, Doc: doc,
		Parameters: parameters, MinArguments: len(parameters), MaxArguments: len(parameters),
	}
}
