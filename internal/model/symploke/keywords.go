package symploke

import (
	"strings"

	"github.com/symls/symls/internal/model"
)

// A Builtin is a name that the language gives: a special form, a primitive, or nil.
type Builtin struct {
	Row
	Keyword model.Keyword
	// takes holds the types of the arguments. The last stands for all that follow.
	takes []Type
}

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

// Builtins is the one table of the language's names. The symbol table of every run starts as these rows.
var Builtins = []*Builtin{
	form("(quote datum)", 1, 1, "", "Gives `datum` itself, not its value. `'datum` is short for it."),
	form(
		"(quasiquote template)",
		1,
		1,
		"",
		"Like `quote`, but `,x` puts in the value of `x`, and `,@x` its elements. A backquote is short for it.",
	),
	form(
		"(if test then [else])",
		2,
		3,
		"(if ${1:test} ${2:then} ${3:else})",
		"Evaluates `then` if `test` is true, and otherwise `else`. Only `#f` and `()` are false.",
	),
	form(
		"(cond (test body…)…)",
		0,
		many,
		"(cond (${1:test} ${2:result})\n      (else ${3:result}))",
		"Evaluates the body of the first clause whose test is true. The last test may be `else`.",
		"clause…",
	),
	form(
		"(and test…)",
		0,
		many,
		"",
		"Gives the first false value, without evaluating the rest, or else the last value.",
	),
	form("(or test…)", 0, many, "", "Gives the first true value, without evaluating the rest, or else the last value."),
	form("(begin body…)", 0, many, "", "Evaluates each expression in turn, and gives the last value."),
	form(
		"(let ((name value)…) body…)",
		2,
		many,
		"(let ((${1:name} ${2:value}))\n  ${3:body})",
		"Evaluates all the values, and then the body with each name bound. `(let loop (…) …)` also binds `loop` to a function that runs the body again.",
		"bindings",
		"body…",
	),
	form(
		"(let* ((name value)…) body…)",
		2,
		many,
		"(let* ((${1:name} ${2:value}))\n  ${3:body})",
		"Like `let`, but each value sees the names before it.",
		"bindings",
		"body…",
	),
	form("(set! name value)", 2, 2, "", "Gives an existing binding a new value."),
	form(
		"(lambda (parameter…) body…)",
		2,
		many,
		"(lambda (${1:parameters}) ${2:body})",
		"Makes a function. A parameter after a dot takes the remaining arguments as a list.",
		"parameters",
		"body…",
	),
	form(
		"(define name value)",
		2,
		many,
		"(define (${1:name} ${2:parameters})\n  ${3:body})",
		"Binds a name in the body that holds it, or else globally. `(define (name parameter…) body…)` defines a function.",
	),
	form("(defconst name value)", 2, 2, "", "Like `define`, but the name can never be given another value."),
	form(
		"(defmacro name (parameter…) body…)",
		3,
		many,
		"(defmacro ${1:name} (${2:parameters})\n  ${3:body})",
		"Defines a macro: its body gets the arguments unevaluated, and gives the code to run in place of the call.",
		"name",
		"parameters",
		"body…",
	),

	pure("(+ number…)", "Adds numbers.", Number),
	pure("(- number subtrahend…)", "Subtracts from the first number, or negates it if it is alone.", Number),
	pure("(* number…)", "Multiplies numbers.", Number),
	pure(
		"(/ number divisor…)",
		"Divides the first number, or inverts it if it is alone. Ints give an int if that is exact, and otherwise a float.",
		Number,
	),
	pure("(quotient dividend divisor)", "Divides ints, rounding towards zero.", Int),
	pure("(mod dividend divisor)", "Gives the remainder of a division of ints, with the divisor's sign.", Int),
	pure("(= a b more…)", "Tests whether numbers are all equal.", Number),
	pure("(< a b more…)", "Tests whether each number is less than the next.", Number),
	pure("(> a b more…)", "Tests whether each number is greater than the next.", Number),
	pure("(<= a b more…)", "Tests whether no number is greater than the next.", Number),
	pure("(>= a b more…)", "Tests whether no number is less than the next.", Number),
	pure("(abs number)", "Gives a number without its sign.", Number),
	pure("(min number more…)", "Gives the least of the numbers.", Number),
	pure("(max number more…)", "Gives the greatest of the numbers.", Number),
	pure("(! n)", "Gives the factorial of an int from 0 to 20.", Int),

	pure("(cons first rest)", "Makes a pair."),
	pure("(car pair)", "Gives the first part of a pair: the first element of a list.", Cons),
	pure("(cdr pair)", "Gives the second part of a pair: a list without its first element.", Cons),
	pure("(list element…)", "Makes a list."),
	pure("(length list)", "Counts the elements of a list.", List),
	pure("(append list…)", "Joins lists. The result shares the last one.", List),
	pure("(reverse list)", "Gives a new list with the elements in the opposite order.", List),
	primitive(
		0,
		"(map function list more…)",
		"Lists what the function gives for each element. With several lists it takes one element of each, until the shortest ends.",
		Function,
		List,
	),
	primitive(
		0,
		"(filter function list)",
		"Lists the elements for which the function gives a true value.",
		Function,
		List,
	),
	primitive(
		0,
		"(apply function argument… list)",
		"Calls the function with the arguments, followed by the elements of the list.",
		Function,
		Any,
	),
	primitive(0, "(set-car! pair value)", "Replaces the first part of a pair.", Cons, Any),
	primitive(0, "(set-cdr! pair value)", "Replaces the second part of a pair.", Cons, Any),

	pure("(not value)", "Tests whether a value is `#f` or `()`."),
	pure("(eq? a b)", "Tests whether two values are the same object, or equal numbers of one type."),
	pure("(equal? a b)", "Tests whether two values have the same shape and content."),
	pure("(null? value)", "Tests for the empty list."),
	pure("(pair? value)", "Tests for a pair, which a list is unless it is empty."),
	pure("(atom? value)", "Tests for anything but a pair."),
	pure("(number? value)", "Tests for an int or a float."),
	pure("(string? value)", "Tests for a string."),
	pure("(symbol? value)", "Tests for a symbol."),
	pure("(function? value)", "Tests for a function, which may be a primitive."),
	pure("(type-of value)", "Gives the name of a value's type, as a symbol."),

	pure("(vector element…)", "Makes a vector."),
	pure("(make-vector length [fill])", "Makes a vector whose elements are all `fill`, or 0.", Int, Any),
	pure("(vector-ref vector index)", "Gives an element of a vector. The first has the index 0.", Vector, Int),
	primitive(0, "(vector-set! vector index value)", "Replaces an element of a vector.", Vector, Int, Any),
	pure("(vector-length vector)", "Counts the elements of a vector.", Vector),

	pure("(string-append string…)", "Joins strings.", String),
	pure("(string-length string)", "Counts the characters of a string.", String),
	pure(
		"(substring string start [end])",
		"Gives the characters from `start` up to `end`, or to the string's end. The first has the index 0.",
		String,
		Int,
	),
	pure("(symbol->string symbol)", "Gives a symbol's name.", Symbol),
	pure("(string->symbol string)", "Gives the symbol with this name.", String),
	pure("(number->string number)", "Gives a number as it is printed.", Number),

	primitive(0, "(eval datum)", "Evaluates data as code, in the global scope."),
	primitive(0, "(gensym)", "Makes a symbol that no program text can spell, for a macro's own names."),
	primitive(0, "(error message value…)", "Ends the run with a message, followed by the values."),
	primitive(External, "(display value)", "Prints a value, with strings as their bare text."),
	primitive(External, "(newline)", "Prints a line end."),
	primitive(0, "(gc)", "Collects both generations of the heap now."),

	{
		Row:     Row{Name: "nil", Type: Nil, Flags: Immutable | Primitive | Pinned | ConstBinding},
		Keyword: model.Keyword{Name: "nil", Builtin: true, Usage: "nil", Snippet: "nil", Doc: "The empty list, `()`."},
	},
}

// Vocabulary holds the keywords of Builtins.
var Vocabulary, builtinsByName = indexBuiltins()

// lookupBuiltin returns the built-in with the given name, or nil.
func lookupBuiltin(name string) *Builtin { return builtinsByName[name] }

const many = model.Unbounded

func indexBuiltins() (*model.Vocabulary, map[string]*Builtin) {
	keywords, byName := make([]model.Keyword, len(Builtins)), map[string]*Builtin{}
	for i, builtin := range Builtins {
		keywords[i], byName[builtin.Name] = builtin.Keyword, builtin
	}
	return model.NewVocabulary(keywords), byName
}

// form takes the names of the parameters from the usage, unless they are given.
func form(usage string, least, most int, snippet, doc string, parameters ...string) *Builtin {
	keyword := keywordOf(usage, doc)
	keyword.MinArguments, keyword.MaxArguments, keyword.Snippet = least, most, snippet
	if parameters != nil {
		keyword.Parameters = parameters
	}
	return newBuiltin(keyword, SpecialForm, ConstBinding)
}

func pure(usage, doc string, takes ...Type) *Builtin { return primitive(Pure, usage, doc, takes...) }

func primitive(flags Flags, usage, doc string, takes ...Type) *Builtin {
	builtin := newBuiltin(keywordOf(usage, doc), Function, flags)
	builtin.Keyword.Builtin, builtin.takes = true, takes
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
	for _, word := range words[1:] {
		keyword.Parameters = append(keyword.Parameters, strings.Trim(word, "[]"))
		if strings.HasSuffix(word, "…") {
			keyword.MaxArguments = many
		} else if word[0] != '[' {
			keyword.MinArguments++
		}
	}
	return keyword
}
