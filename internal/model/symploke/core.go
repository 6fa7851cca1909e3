package symploke

// core holds the special forms and the primitives that the machine is built on.
var core = []*Builtin{
	form("(quote datum)", 1, 1, "Gives `datum` itself, not its value. `'datum` is short for it."),
	form("(quasiquote template)", 1, 1,
		"Like `quote`, but `,x` puts in the value of `x`, and `,@x` its elements. A backquote is short for it."),
	form("(if test then [else])", 2, 3,
		"Evaluates `then` if `test` is true, and otherwise `else`. Only `#f` and `()` are false.").
		withSnippet("(if ${1:test} ${2:then} ${3:else})"),
	form("(cond (test body…)…)", 0, many,
		"Evaluates the body of the first clause whose test is true. The last test may be `else`.").
		withSnippet("(cond (${1:test} ${2:result})\n      (else ${3:result}))").
		withParameters("clause…"),
	form("(and test…)", 0, many, "Gives the first false value, without evaluating the rest, or else the last value."),
	form("(or test…)", 0, many, "Gives the first true value, without evaluating the rest, or else the last value."),
	form("(begin body…)", 0, many, "Evaluates each expression in turn, and gives the last value."),
	form("(let ((name value)…) body…)", 2, many,
		"Evaluates all the values, and then the body with each name bound. "+
			"`(let loop (…) …)` also binds `loop` to a function that runs the body again.").
		withSnippet("(let ((${1:name} ${2:value}))\n  ${3:body})").
		withParameters("bindings", "body…"),
	form("(let* ((name value)…) body…)", 2, many, "Like `let`, but each value sees the names before it.").
		withSnippet("(let* ((${1:name} ${2:value}))\n  ${3:body})").
		withParameters("bindings", "body…"),
	form("(set! name value)", 2, 2, "Gives an existing binding a new value."),
	form("(lambda (parameter…) body…)", 2, many,
		"Makes a function. A parameter after a dot takes the remaining arguments as a list.").
		withSnippet("(lambda (${1:parameters}) ${2:body})").
		withParameters("parameters", "body…"),
	form("(define name value)", 2, many,
		"Binds a name in the body that holds it, or else globally. "+
			"`(define (name parameter…) body…)` defines a function.").
		withSnippet("(define (${1:name} ${2:parameters})\n  ${3:body})"),
	form("(defconst name value)", 2, 2, "Like `define`, but the name can never be given another value."),
	form("(defmacro name (parameter…) body…)", 3, many,
		"Defines a macro: its body gets the arguments unevaluated, and gives the code to run in place of the call.").
		withSnippet("(defmacro ${1:name} (${2:parameters})\n  ${3:body})").
		withParameters("name", "parameters", "body…"),

	pure("(+ number…)", Number, "Adds numbers.", Number),
	pure("(- number subtrahend…)", Number, "Subtracts from the first number, or negates it if it is alone.", Number),
	pure("(* number…)", Number, "Multiplies numbers.", Number),
	pure("(/ number divisor…)", Number,
		"Divides the first number, or inverts it if it is alone. "+
			"Ints give an int if that is exact, and otherwise a float.", Number),
	pure("(quotient dividend divisor)", Int, "Divides ints, rounding towards zero.", Int),
	pure("(mod dividend divisor)", Int, "Gives the remainder of a division of ints, with the divisor's sign.", Int),
	pure("(= a b more…)", Bool, "Tests whether numbers are all equal.", Number),
	pure("(< a b more…)", Bool, "Tests whether each number is less than the next.", Number),
	pure("(> a b more…)", Bool, "Tests whether each number is greater than the next.", Number),
	pure("(<= a b more…)", Bool, "Tests whether no number is greater than the next.", Number),
	pure("(>= a b more…)", Bool, "Tests whether no number is less than the next.", Number),
	pure("(abs number)", Number, "Gives a number without its sign.", Number),
	pure("(min number more…)", Number, "Gives the least of the numbers.", Number),
	pure("(max number more…)", Number, "Gives the greatest of the numbers.", Number),
	pure("(! n)", Int, "Gives the factorial of an int from 0 to 20.", Int),

	pure("(cons first rest)", Cons, "Makes a pair."),
	pure("(car pair)", Any, "Gives the first part of a pair: the first element of a list.", Cons),
	pure("(cdr pair)", Any, "Gives the second part of a pair: a list without its first element.", Cons),
	pure("(list element…)", List, "Makes a list."),
	pure("(length list)", Int, "Counts the elements of a list.", List),
	pure("(append list…)", Any, "Joins lists. The result shares the last one.", List),
	pure("(reverse list)", List, "Gives a new list with the elements in the opposite order.", List),
	impure("(map function list more…)", List,
		"Lists what the function gives for each element. "+
			"With several lists it takes one element of each, until the shortest ends.", Function, List),
	impure("(filter function list)", List,
		"Lists the elements for which the function gives a true value.", Function, List),
	impure("(apply function argument… list)", Any,
		"Calls the function with the arguments, followed by the elements of the list.", Function, Any),
	impure("(set-car! pair value)", Nil, "Replaces the first part of a pair.", Cons, Any),
	impure("(set-cdr! pair value)", Nil, "Replaces the second part of a pair.", Cons, Any),

	test("(not value)", "Tests whether a value is `#f` or `()`."),
	test("(eq? a b)", "Tests whether two values are the same object, or equal numbers of one type."),
	test("(equal? a b)", "Tests whether two values have the same shape and content."),
	typeTest("(null? value)", Nil, "Tests for the empty list."),
	typeTest("(pair? value)", Cons, "Tests for a pair, which a list is unless it is empty."),
	typeTest("(atom? value)", Any&^Cons, "Tests for anything but a pair."),
	typeTest("(number? value)", Number, "Tests for an int or a float."),
	typeTest("(string? value)", String, "Tests for a string."),
	typeTest("(symbol? value)", Symbol, "Tests for a symbol."),
	typeTest("(function? value)", Function, "Tests for a function, which may be a primitive."),
	pure("(type-of value)", Symbol, "Gives the name of a value's type, as a symbol."),

	pure("(vector element…)", Vector, "Makes a vector."),
	pure("(make-vector length [fill])", Vector, "Makes a vector whose elements are all `fill`, or 0.", Int, Any),
	pure("(vector-ref vector index)", Any, "Gives an element of a vector. The first has the index 0.", Vector, Int),
	impure("(vector-set! vector index value)", Nil, "Replaces an element of a vector.", Vector, Int, Any),
	pure("(vector-length vector)", Int, "Counts the elements of a vector.", Vector),

	pure("(string-append string…)", String, "Joins strings.", String),
	pure("(string-length string)", Int, "Counts the characters of a string.", String),
	pure("(substring string start [end])", String,
		"Gives the characters from `start` up to `end`, or to the string's end. The first has the index 0.",
		String, Int),
	pure("(symbol->string symbol)", String, "Gives a symbol's name.", Symbol),
	pure("(string->symbol string)", Symbol, "Gives the symbol with this name.", String),
	pure("(number->string number)", String, "Gives a number as it is printed.", Number),

	impure("(eval datum)", Any, "Evaluates data as code, in the global scope."),
	impure("(gensym)", Symbol, "Makes a symbol that no program text can spell, for a macro's own names."),
	impure("(error message value…)", 0, "Ends the run with a message, followed by the values."),
	printing("(display value)", "Prints a value, with strings as their bare text."),
	printing("(newline)", "Prints a line end."),
	impure("(gc)", Nil, "Collects both generations of the heap now."),

	emptyList,
}
