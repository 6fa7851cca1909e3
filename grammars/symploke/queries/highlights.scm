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
  (#any-of? @keyword "quote" "quasiquote" "begin" "set!"))

(list
  head: (symbol) @keyword.conditional
  (#any-of? @keyword.conditional "if" "cond" "else" "and" "or"))

((symbol) @function.builtin
  (#any-of? @function.builtin
    "+" "-" "*" "/" "quotient" "mod" "=" "<" ">" "<=" ">=" "abs" "min" "max" "!"
    "cons" "car" "cdr" "list" "length" "append" "reverse" "map" "filter" "apply" "set-car!" "set-cdr!"
    "not" "eq?" "equal?" "null?" "pair?" "atom?" "number?" "string?" "symbol?" "function?" "type-of"
    "vector" "make-vector" "vector-ref" "vector-set!" "vector-length"
    "string-append" "string-length" "substring" "symbol->string" "string->symbol" "number->string"
    "eval" "gensym" "error" "display" "newline" "gc"))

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
