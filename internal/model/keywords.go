package model

import (
	"fmt"
	"iter"

	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// Unbounded is the MaxArguments of a keyword that takes any number.
const Unbounded = -1

// A Keyword describes a form or a built-in. Each language has one table of them, which the parser's recovery, the
// checks, hover, completion and the docs' tests all read.
type Keyword struct {
	Name string
	// Builtin is true for an operation that is used in expressions, and false for a form that gives a program its
	// structure.
	Builtin bool
	// Usage shows how it is written, such as "(HEADL list)".
	Usage string
	// Parameters names its arguments, for signature help.
	Parameters                 []string
	MinArguments, MaxArguments int
	// Doc says what it does, in a sentence or two of Markdown.
	Doc string
	// Snippet is the whole form with LSP tab stops, such as "(READ (EXP ${1:pattern}))". If it is "", one is made from
	// Name and Parameters.
	Snippet string
	// Within lists the keywords of the forms that can hold this one directly, "" for the top level. Nil means any
	// expression.
	Within []string
}

// Accepts reports whether the keyword can take this many arguments.
func (k *Keyword) Accepts(arguments int) bool {
	return arguments >= k.MinArguments && (k.MaxArguments == Unbounded || arguments <= k.MaxArguments)
}

// CountArguments words how many arguments something takes, as in "1 or 2 arguments". Most may be Unbounded.
func CountArguments(least, most int) string {
	switch most {
	case Unbounded:
		return "at least " + spelling.Count(least, "argument")
	case least:
		return spelling.Count(least, "argument")
	}
	return fmt.Sprintf("%d or %s", least, spelling.Count(most, "argument"))
}

// A Vocabulary is a table of keywords.
type Vocabulary struct {
	Keywords []Keyword
	// Library holds the functions that a program calls by giving their names as data, or is nil.
	Library *Vocabulary

	byName map[string]*Keyword
	forms  map[string]syntax.Form
}

// NewVocabulary indexes a table of keywords.
func NewVocabulary(keywords []Keyword) *Vocabulary {
	v := &Vocabulary{
		Keywords: keywords,
		byName:   make(map[string]*Keyword, len(keywords)),
		forms:    make(map[string]syntax.Form, len(keywords)),
	}
	for i := range keywords {
		keyword := &keywords[i]
		form := syntax.Form{Within: keyword.Within, MinArguments: keyword.MinArguments}
		if keyword.MinArguments == keyword.MaxArguments {
			form.Arguments = keyword.MaxArguments
		}
		v.byName[keyword.Name], v.forms[keyword.Name] = keyword, form
	}
	return v
}

// WithLibrary sets the vocabulary's Library, and returns the vocabulary.
func (v *Vocabulary) WithLibrary(library *Vocabulary) *Vocabulary {
	v.Library = library
	return v
}

// Lookup returns the keyword with exactly this name, or nil.
func (v *Vocabulary) Lookup(name string) *Keyword { return v.byName[name] }

// Names yields the keywords' names, in the order of the table.
func (v *Vocabulary) Names() iter.Seq[string] {
	return func(yield func(string) bool) {
		for i := range v.Keywords {
			if !yield(v.Keywords[i].Name) {
				return
			}
		}
	}
}

// Forms returns what the parser needs to know to recover from a missing parenthesis.
func (v *Vocabulary) Forms() map[string]syntax.Form { return v.forms }
