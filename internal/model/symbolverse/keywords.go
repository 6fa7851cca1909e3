package symbolverse

import (
	"slices"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A Builtin is an operation that the engine carries out on what a rule writes.
type Builtin uint8

// The built-ins. PrependAtom and PrependList are later spellings; PrependList also takes an atom in place of the list.
const (
	NoBuiltin Builtin = iota
	ConsAtom
	PrependAtom
	HeadAtom
	TailAtom
	ConsList
	PrependList
	HeadList
	TailList
)

// BuiltinNames gives each built-in's name. That of NoBuiltin is "".
var BuiltinNames = [...]string{
	ConsAtom: "CONSA", PrependAtom: "PREPENDA", HeadAtom: "HEADA", TailAtom: "TAILA",
	ConsList: "CONSL", PrependList: "PREPENDL", HeadList: "HEADL", TailList: "TAILL",
}

// FreeVariableHead starts the term that an unknown is printed as, such as (FREEVAR T[0]).
const FreeVariableHead = "FREEVAR"

// Vocabulary holds the language's forms and built-ins.
var Vocabulary = model.NewVocabulary(slices.Concat(forms, model.AtomAndListBuiltins, laterBuiltins))

// Parse returns the tree of a Symbolverse file.
func Parse(file *source.File) *syntax.Tree {
	return syntax.Parse(file,
		syntax.Grammar{Reader: syntax.SlashWithEscapes, SingleForm: true, Forms: Vocabulary.Forms()})
}

// BuiltinNamed returns the built-in with the given name, or NoBuiltin.
func BuiltinNamed(name string) Builtin {
	for builtin, known := range BuiltinNames {
		if name == known {
			return Builtin(builtin)
		}
	}
	return NoBuiltin
}

// Arity returns the number of arguments that the built-in takes.
func (b Builtin) Arity() int { return Vocabulary.Lookup(BuiltinNames[b]).MaxArguments }

var laterBuiltins = []model.Keyword{
	model.NewBuiltin("PREPENDA", "The later spelling of `CONSA`: joins the texts of two atoms into one atom.", "front",
		"back"),
	model.NewBuiltin("PREPENDL", "The later spelling of `CONSL`: gives the list with one more element at its front. "+
		"With an atom in place of the list, it gives the list of the two.", "element", "list"),
}

var forms = []model.Keyword{
	{
		Name: "REWRITE", Usage: "(REWRITE rule …)", Parameters: []string{"rule"},
		MinArguments: 1, MaxArguments: model.Unbounded, Within: []string{"", "REWRITE"},
		Snippet: "(REWRITE\n\t${1:rules})",
		Doc: "A scope: rules, fetched files and other scopes. Its atoms are one level deeper than those around it, " +
			"and each `\\` before an atom takes that atom one level out.",
	},
	{
		Name:         "RULE",
		Usage:        "(RULE (VAR name …) (READ (EXP pattern)) (WRITE (EXP term)))",
		Parameters:   []string{"VAR", "READ", "WRITE"},
		MinArguments: 2,
		MaxArguments: 3,
		Within:       []string{"REWRITE"},
		Snippet:      "(RULE (VAR ${1:X}) (READ (EXP ${2:pattern})) (WRITE (EXP ${3:term})))",
		Doc: "Replaces a term that matches its `READ` by its `WRITE`. Inner terms go first, and the first rule that " +
			"matches wins. " +
			"A rule without variables leaves out `VAR`.",
	},
	{
		Name:         "VAR",
		Usage:        "(VAR name …)",
		Parameters:   []string{"name"},
		MinArguments: 1,
		MaxArguments: model.Unbounded,
		Within:       []string{"RULE"},
		Doc: "Declares the rule's variables. One that starts with a capital stands for any term, and any " +
			"other for an atom.",
	},
	{
		Name: "READ", Usage: "(READ (EXP pattern))", Parameters: []string{"EXP"},
		MinArguments: 1, MaxArguments: 1, Within: []string{"RULE"}, Snippet: "(READ (EXP ${1:pattern}))",
		Doc: "What the rule matches. A variable matches only a term whose atoms are all at the variable's own level.",
	},
	{
		Name:         "WRITE",
		Usage:        "(WRITE (EXP term))",
		Parameters:   []string{"EXP"},
		MinArguments: 1,
		MaxArguments: 1,
		Within:       []string{"RULE"},
		Snippet:      "(WRITE (EXP ${1:term}))",
		Doc: "What takes the place of the match. A variable's term moves to the level at which the variable " +
			"is written.",
	},
	{
		Name: "EXP", Usage: "(EXP term)", Parameters: []string{"term"},
		MinArguments: 1, MaxArguments: 1, Within: []string{"READ", "WRITE"},
		Doc: "Holds one term: an atom or a list.",
	},
	{
		Name:         "FETCH",
		Usage:        "(FETCH path)",
		Parameters:   []string{"path"},
		MinArguments: 1,
		MaxArguments: 1,
		Within:       []string{"", "REWRITE"},
		Snippet:      `(FETCH "${1:path}")`,
		Doc: "Puts another file's program here. The path starts from this file's folder, and needs quotes " +
			"if it has a `/`.",
	},
	{
		Name: "FILE", Usage: "(FILE path)", Parameters: []string{"path"},
		MinArguments: 1, MaxArguments: 1, Within: []string{"", "REWRITE"}, Snippet: `(FILE "${1:path}")`,
		Doc: "The later spelling of `FETCH`: puts another file's program here.",
	},
}
