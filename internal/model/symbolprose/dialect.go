package symbolprose

import (
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A Dialect holds all that differs between the two forms of the language.
type Dialect struct {
	// Name is for messages.
	Name       string
	Reader     syntax.Reader
	Vocabulary *model.Vocabulary
	// Begin and End name the special nodes, and Params and Result the special variables.
	Begin, End, Params, Result string
	// Body is the keyword that holds an edge's instructions, and Assign the one that sets a variable.
	Body, Assign string

	// Declares means that variables are spelt <Name> and listed in VAR, and that it is an error to read one that is not
	// set. Otherwise such a one gives its own name, and the result starts as ().
	Declares bool
	// Strings means that the parameters' atoms become strings, and the result's strings atoms. Otherwise it is their
	// angle brackets that change.
	Strings bool
	// Subgraphs means that there are COMPUTE and RUN, in place of the six built-ins.
	Subgraphs bool
	// GoesBack means that a run returns from a node that has no edge to take.
	GoesBack bool
}

var (
	original = &Dialect{
		Name: "the original dialect", Reader: syntax.Slash, Vocabulary: originalVocabulary,
		Begin: "begin", End: "end", Params: "<Params>", Result: "<Result>", Body: "MID", Assign: "HOLD",
		Declares: true,
	}
	of2025 = &Dialect{
		Name: "the 2025 dialect", Reader: syntax.CStyle, Vocabulary: vocabularyOf2025,
		Begin: "BEGIN", End: "END", Params: "PARAMS", Result: "RESULT", Body: "INSTR", Assign: "ASGN",
		Strings: true, Subgraphs: true, GoesBack: true,
	}
)

// DialectOf returns the dialect that has the given reader.
func DialectOf(reader syntax.Reader) *Dialect {
	if reader == of2025.Reader {
		return of2025
	}
	return original
}

// Other returns the dialect that this one is not.
func (d *Dialect) Other() *Dialect {
	if d == original {
		return of2025
	}
	return original
}

// readerOf returns the reader of the dialect that a file is in.
func readerOf(file *source.File) syntax.Reader {
	mentions := func(word string) bool { return strings.Contains(file.Text, word) }
	if !mentions("BEGIN") && !mentions("INSTR") && !mentions("COMPUTE") {
		return original.Reader
	}
	if !of2025.Reader.HasList(file, []string{"SOURCE", "BEGIN", ")"}, []string{"INSTR"}, []string{"COMPUTE"}) {
		return original.Reader
	}
	if mentions("begin") && original.Reader.HasList(file, []string{"SOURCE", "begin", ")"}) {
		return original.Reader
	}
	return of2025.Reader
}
