; Of two patterns that capture the same node, the later wins.

(comment) @comment
(string) @string
(integer) @number
(float) @number.float
(boolean) @boolean
(dot) @punctuation.delimiter
["(" ")"] @punctuation.bracket
["'" "`" "," ",@"] @operator

["define" "defconst" "let" "let*"] @keyword
["lambda" "defmacro"] @keyword.function

(list head: (symbol) @function.call)

((symbol) @constant.builtin
  (#eq? @constant.builtin "nil"))

(list
  head: (symbol) @keyword
  (#any-of? @keyword "quote" "quasiquote" "begin" "set!" "letrec" "do" "load"))

(list
  head: (symbol) @keyword.conditional
  (#any-of? @keyword.conditional "if" "cond" "else" "and" "or" "when" "unless" "case"))

((symbol) @function.builtin
  (#any-of? @function.builtin
    "+" "-" "*" "/" "quotient" "mod" "=" "<" ">" "<=" ">=" "abs" "min" "max" "!"
    "cons" "car" "cdr" "list" "length" "append" "reverse" "map" "filter" "apply" "set-car!" "set-cdr!"
    "not" "eq?" "equal?" "null?" "pair?" "atom?" "number?" "string?" "symbol?" "function?" "type-of"
    "vector" "make-vector" "vector-ref" "vector-set!" "vector-length"
    "string-append" "string-length" "substring" "symbol->string" "string->symbol" "number->string"
    "eval" "gensym" "error" "display" "newline" "gc"
    "caar" "cadr" "cdar" "cddr" "caaar" "caadr" "cadar" "caddr" "cdaar" "cdadr" "cddar" "cdddr"
    "caaaar" "caaadr" "caadar" "caaddr" "cadaar" "cadadr" "caddar" "cadddr"
    "cdaaar" "cdaadr" "cdadar" "cdaddr" "cddaar" "cddadr" "cdddar" "cddddr"
    "list-ref" "list-tail" "last-pair" "list?" "member" "memq" "assoc" "assq"
    "for-each" "fold-left" "fold-right" "reduce" "sort" "iota" "list->vector" "vector->list"
    "zero?" "positive?" "negative?" "even?" "odd?" "integer?" "remainder" "modulo" "gcd" "expt" "sqrt"
    "floor" "ceiling" "round" "exact->inexact" "inexact->exact"
    "string=?" "string<?" "string->number" "eqv?" "procedure?" "boolean?" "vector?" "write"))

; A program may define a primitive's name for itself.
(definition name: (symbol) @variable)
(definition "defconst" name: (symbol) @constant)
(binding name: (symbol) @variable)
(signature name: (symbol) @function)
(macro name: (symbol) @function.macro)
(signature parameter: (symbol) @variable.parameter)
(parameters (symbol) @variable.parameter)
(lambda rest: (symbol) @variable.parameter)
(macro rest: (symbol) @variable.parameter)

(quote (symbol) @string.special.symbol)
(data (symbol) @string.special.symbol)
