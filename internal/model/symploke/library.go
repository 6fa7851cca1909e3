package symploke

import (
	"slices"
	"strings"
)

// library holds the everyday forms and functions of Scheme. A program may define any of these names for itself, even
// that of a form.
var library = slices.Concat(libraryForms, accessors(), libraryFunctions)

var libraryForms = []*Builtin{
	form("(when test body…)", 2, many, "Evaluates the body if `test` is true.").
		withSnippet("(when ${1:test}\n  ${2:body})"),
	form("(unless test body…)", 2, many, "Evaluates the body if `test` is false.").
		withSnippet("(unless ${1:test}\n  ${2:body})"),
	form("(case key ((datum…) body…)…)", 1, many,
		"Evaluates the body of the first clause that lists the value of `key`, as `eqv?` compares. "+
			"The last clause may start with `else`.").
		withSnippet("(case ${1:key}\n  ((${2:datum}) ${3:result})\n  (else ${4:result}))").
		withParameters("key", "clause…"),
	form("(do ((name start [step])…) (test result…) body…)", 2, many,
		"Binds each name to its `start`. Until `test` is true, it evaluates the body and binds each name to its "+
			"`step`. It then gives the last `result`.").
		withSnippet("(do ((${1:name} ${2:start} ${3:step}))\n    (${4:test} ${5:result})\n  ${6:body})").
		withParameters("variables", "end", "body…"),
	form("(letrec ((name value)…) body…)", 2, many,
		"Like `let*`, but each value sees all the names, so that functions can call one another.").
		withSnippet("(letrec ((${1:name} ${2:value}))\n  ${3:body})").
		withParameters("bindings", "body…"),
	form("(load path)", 1, 1,
		"Evaluates another file, unless that is loaded already. It stands at the top level of a file, "+
			"and the path starts from that file's folder.").
		withSnippet(`(load "${1:path}")`),
}

var libraryFunctions = []*Builtin{
	pure("(list-ref list index)", Any, "Gives an element of a list. The first has the index 0.", Cons, Int),
	pure("(list-tail list count)", Any, "Gives a list without its first `count` elements.", Any, Int),
	pure("(last-pair list)", List, "Gives the last pair of a list.", List),
	test("(list? value)", "Tests for a list that ends in `()`."),
	pure("(member value list)", Cons|Bool,
		"Gives the list from the first element that is `equal?` to the value, or `#f`.", Any, List),
	pure("(memq value list)", Cons|Bool, "Like `member`, but compares with `eq?`.", Any, List),
	pure("(assoc key pairs)", Cons|Bool,
		"Gives the first of the pairs whose `car` is `equal?` to the key, or `#f`.", Any, List),
	pure("(assq key pairs)", Cons|Bool, "Like `assoc`, but compares with `eq?`.", Any, List),
	impure("(for-each function list more…)", Nil, "Like `map`, but only for the function's effects.", Function, List),
	impure("(fold-left function start list more…)", Any,
		"Combines the elements from the first on, each as `(function so-far element)`.", Function, Any, List),
	impure("(fold-right function start list more…)", Any,
		"Combines the elements from the last on, each as `(function element so-far)`.", Function, Any, List),
	impure("(reduce function default list)", Any,
		"Starts with the first element, and combines each other one as `(function element so-far)`. "+
			"An empty list gives `default`.", Function, Any, List),
	impure("(sort items less?)", List|Vector,
		"Gives a sorted copy of a list or a vector. Equal elements keep their order.", List|Vector, Function),
	pure("(iota count [start] [step])", List,
		"Lists `count` numbers, from `start` or 0, in steps of `step` or 1.", Int, Number),
	pure("(list->vector list)", Vector, "Makes a vector of a list's elements.", List),
	pure("(vector->list vector)", List, "Lists a vector's elements.", Vector),

	test("(zero? number)", "Tests whether a number is 0.", Number),
	test("(positive? number)", "Tests whether a number is greater than 0.", Number),
	test("(negative? number)", "Tests whether a number is less than 0.", Number),
	test("(even? integer)", "Tests whether a whole number is even.", Number),
	test("(odd? integer)", "Tests whether a whole number is odd.", Number),
	test("(integer? value)", "Tests for an int, or a float without a fraction."),
	pure("(remainder dividend divisor)", Number,
		"Gives the remainder of a division of whole numbers, with the dividend's sign.", Number),
	pure("(modulo dividend divisor)", Number,
		"Gives the remainder of a division of whole numbers, with the divisor's sign.", Number),
	pure("(gcd integer…)", Number, "Gives the greatest common divisor of whole numbers.", Number),
	pure("(expt base exponent)", Number,
		"Raises a number to a power. Ints give an int if that is exact, and otherwise a float.", Number),
	pure("(sqrt number)", Number, "Gives the square root. That of an int is an int if it is exact.", Number),
	pure("(floor number)", Number, "Rounds down. A float stays a float.", Number),
	pure("(ceiling number)", Number, "Rounds up. A float stays a float.", Number),
	pure("(round number)", Number,
		"Rounds to the nearest whole number, or from halfway to the even one. A float stays a float.", Number),
	pure("(exact->inexact number)", Float, "Gives a number as a float.", Number),
	pure("(inexact->exact integer)", Int, "Gives a whole number as an int.", Number),

	test("(string=? a b more…)", "Tests whether strings all have the same characters.", String),
	test("(string<? a b more…)", "Tests whether each string comes before the next, by code points.", String),
	pure("(string->number string [radix])", Number|Bool,
		"Gives the number that a string spells, or `#f`. With a `radix` other than 10 it reads only ints.",
		String, Int),
	test("(eqv? a b)", "The same as `eq?`."),
	typeTest("(procedure? value)", Function, "The same as `function?`."),
	typeTest("(boolean? value)", Bool, "Tests for `#t` or `#f`."),
	typeTest("(vector? value)", Vector, "Tests for a vector."),
	printing("(write value)", "Prints a value as it is written in a program, with strings in quotes."),
}

// accessors returns the compositions of car and cdr, from caar to cddddr.
func accessors() []*Builtin {
	const longest = 4
	var all []*Builtin
	paths := []string{"a", "d"}
	for i := 0; len(paths[i]) < longest; i++ {
		paths = append(paths, paths[i]+"a", paths[i]+"d")
	}
	calls := strings.NewReplacer("a", "(car ", "d", "(cdr ")
	for _, path := range paths[2:] {
		code := calls.Replace(path) + "pair" + strings.Repeat(")", len(path))
		all = append(all, pure("(c"+path+"r pair)", Any, "Short for `"+code+"`.", Cons))
	}
	return all
}
