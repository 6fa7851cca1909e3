package analysis

import (
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Values is what the flow analysis of a program tells an editor. It is safe for concurrent use.
type Values interface {
	// Describe says what can arrive at a variable, given the leaves that name it. Shapes lists what is written in the
	// program and its examples, such as "z | (s …)", and others says in words what else can. Either may be "".
	Describe(leaves []syntax.Node, spell func(string) string) (shapes, others string)
	// Meets returns the other constants that the one at a leaf is compared with, one for each text.
	Meets(leaf syntax.Node) []Constant
	// SameName returns the constants that must have the same text as some given ones, since they are compared.
	SameName(leaves []syntax.Node) []syntax.Node
	// Obstacle says why the name at some leaves cannot be given another text, if it cannot. Its message completes a
	// sentence that starts with the name, and goes on with the note's place.
	Obstacle(name string, leaves []syntax.Node) (source.Note, bool)
}

// A Constant is an atom that is written in a program or in its examples.
type Constant struct {
	Text string
	// Leaf is a hole unless the program itself has it.
	Leaf syntax.Node
}
