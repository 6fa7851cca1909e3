package syntax

// A Language is a language's id, as editors and --lang give it.
type Language string

// The ids of the languages, and Data for a file that holds a term. The package language has all else about them.
const (
	Symbolverse Language = "symbolverse"
	Symbolprose Language = "symbolprose"
	Symp        Language = "symp"
	Symploke    Language = "symploke"
	Symlah      Language = "symlah"
	Data        Language = "sexpr"
)
