package symploke

import (
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
)

// A Builtin is a name that the language gives: a special form, a primitive, or nil.
type Builtin struct {
	Row
	Keyword model.Keyword
	// Gives holds the types that a primitive's result can have. It is 0 for one that never returns.
	Gives Type
	// TestsFor holds the types for which a test such as pair? is true. It is 0 for any other primitive.
	TestsFor Type
	// InLibrary means that the name is not in the core. If a program defines it as a macro, or defines the name of such
	// a form at all, the name is the program's own in all of its text.
	InLibrary bool
	// takes holds the types of the arguments. The last stands for all that follow.
	takes []Type
}

// Builtins is the one table of the language's names. The symbol table of every run starts as these rows.
var Builtins = slices.Concat(core, markAsLibrary(library))

// Vocabulary holds the keywords of Builtins.
var Vocabulary, builtinsByName = indexBuiltins()

// Takes returns the types that a primitive accepts as the argument with the given index, in a call with count of them.
func (b *Builtin) Takes(index, count int) Type {
	switch {
	case b.Name == "apply" && index == count-1:
		return List
	case len(b.takes) == 0, b.Name == "append" && index == count-1:
		return Any
	}
	return b.takes[min(index, len(b.takes)-1)]
}

// IsFromLibrary reports whether there is a built-in, and it is not in the core.
func (b *Builtin) IsFromLibrary() bool { return b != nil && b.InLibrary }

// IsLibraryForm reports whether the built-in is a special form whose name a program may define. It may be nil.
func (b *Builtin) IsLibraryForm() bool { return b.IsFromLibrary() && b.Type == SpecialForm }

// LookupBuiltin returns the built-in with the given name, or nil.
func LookupBuiltin(name string) *Builtin { return builtinsByName[name] }

const many = model.Unbounded

var emptyList = &Builtin{
	Row:     Row{Name: "nil", Type: Nil, Flags: Immutable | Primitive | Pinned | ConstBinding},
	Keyword: model.Keyword{Name: "nil", Builtin: true, Usage: "nil", Snippet: "nil", Doc: "The empty list, `()`."},
}

func markAsLibrary(builtins []*Builtin) []*Builtin {
	for _, builtin := range builtins {
		builtin.InLibrary = true
		builtin.Flags &^= ConstBinding
	}
	return builtins
}

func indexBuiltins() (*model.Vocabulary, map[string]*Builtin) {
	keywords := make([]model.Keyword, len(Builtins))
	byName := make(map[string]*Builtin, len(Builtins))
	for i, builtin := range Builtins {
		keywords[i] = builtin.Keyword
		byName[builtin.Name] = builtin
	}
	return model.NewVocabulary(keywords), byName
}

func form(usage string, least, most int, doc string) *Builtin {
	keyword := keywordOf(usage, doc)
	keyword.MinArguments, keyword.MaxArguments = least, most
	return newBuiltin(keyword, SpecialForm, ConstBinding)
}

func (b *Builtin) withSnippet(snippet string) *Builtin {
	b.Keyword.Snippet = snippet
	return b
}

// withParameters names the parameters of a form whose usage has nested lists.
func (b *Builtin) withParameters(names ...string) *Builtin {
	b.Keyword.Parameters = names
	return b
}

func pure(usage string, gives Type, doc string, takes ...Type) *Builtin {
	builtin := impure(usage, gives, doc, takes...)
	builtin.Flags |= Pure
	return builtin
}

func impure(usage string, gives Type, doc string, takes ...Type) *Builtin {
	builtin := newBuiltin(keywordOf(usage, doc), Function, 0)
	builtin.Keyword.Builtin = true
	builtin.Gives, builtin.takes = gives, takes
	return builtin
}

func test(usage, doc string, takes ...Type) *Builtin { return pure(usage, Bool, doc, takes...) }

func typeTest(usage string, types Type, doc string) *Builtin {
	builtin := test(usage, doc)
	builtin.TestsFor = types
	return builtin
}

func printing(usage, doc string) *Builtin {
	builtin := impure(usage, Nil, doc)
	builtin.Flags |= External
	return builtin
}

func newBuiltin(keyword model.Keyword, t Type, flags Flags) *Builtin {
	arity := packArity(keyword.MinArguments, keyword.MaxArguments)
	return &Builtin{Row: Row{keyword.Name, t, flags | Primitive | Pinned | FlagsOf(t, arity), arity}, Keyword: keyword}
}

// keywordOf reads a usage, in which [x] may be left out and x… stands for any number.
func keywordOf(usage, doc string) model.Keyword {
	words := strings.Fields(usage[1 : len(usage)-1])
	keyword := model.Keyword{Name: words[0], Usage: usage, Doc: doc, MaxArguments: len(words) - 1}
	keyword.Parameters = words[1:]
	for i, word := range keyword.Parameters {
		keyword.Parameters[i] = strings.Trim(word, "[]")
		if strings.HasSuffix(word, "…") {
			keyword.MaxArguments = many
		} else if word[0] != '[' {
			keyword.MinArguments++
		}
	}
	return keyword
}
