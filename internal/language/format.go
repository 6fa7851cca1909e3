package language

import (
	"github.com/symls/symls/formatter"
	"github.com/symls/symls/internal/syntax"
)

// The languages with upper-case keywords share one set of headers and tables, since a program in one of them often
// holds terms of another as its data.
var (
	keywordHeaders = map[string]int{"CALL": 1, "CONSTANT": 1, "FUNCTION": 2, "HOLD": 1, "IF": 1, "TEST": 1}
	keywordTables  = map[string][]formatter.Column{
		"RULE":     {{"VAR"}, {"READ"}, {"WRITE"}},
		"EDGE":     {{"SOURCE"}, {"MID", "INSTR"}, {"TARGET"}},
		"CONSTANT": {{}, {}},
	}
)

func blockConventions(*syntax.Tree) formatter.Conventions {
	return formatter.Conventions{Style: formatter.Block, Headers: keywordHeaders, Tables: keywordTables}
}

func compactConventions(*syntax.Tree) formatter.Conventions {
	return formatter.Conventions{Style: formatter.Compact, Headers: keywordHeaders, Tables: keywordTables}
}

var lispHeaders = map[string]int{
	"begin": 0, "defconst": 1, "define": 1, "defmacro": 2, "lambda": 1, "let": 1, "let*": 1,
	"case": 1, "do": 2, "letrec": 1, "unless": 1, "when": 1,
	// This is not built in, but is what a macro of that name means to a Lisp programmer.
	"while": 1,
}

func lispConventions(*syntax.Tree) formatter.Conventions {
	return formatter.Conventions{
		Style:        formatter.Compact,
		Indent:       formatter.TwoSpaces,
		Headers:      lispHeaders,
		OptionalName: []string{"let"},
	}
}

// dataConventions lays out data like the programs that are read in the same way.
func dataConventions(tree *syntax.Tree) formatter.Conventions {
	switch tree.Reader {
	case syntax.Lisp:
		return lispConventions(tree)
	case syntax.CStyle:
		return compactConventions(tree)
	}
	return blockConventions(tree)
}
