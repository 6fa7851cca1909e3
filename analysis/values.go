package analysis

import (
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Values is what the flow analysis of a program tells an editor.
type Values interface {
	// Describe says what can arrive at a variable, given the leaf that declares it. Shapes lists what is written in
	// the program and its examples, such as "z | (s …)", and others says in words what else can. Either may be "".
	Describe(leaf syntax.Node, spell func(string) string) (shapes, others string)
	// Meets returns the texts of the other constants that the constant at a leaf is compared with.
	Meets(leaf syntax.Node) []string
	// SameName returns the constants that must have the same text as some given ones, since they are compared.
	SameName(leaves []syntax.Node) []syntax.Node
	// Obstacle says why some constants cannot be given another text, if they cannot. Its message completes a sentence
	// that starts with their name.
	Obstacle(leaves []syntax.Node) (source.Note, bool)
}
