; Of two patterns that capture the same node, the later wins.

(comment) @comment
[(quoted_atom) (string)] @string
["(" ")"] @punctuation.bracket

["SYMP" "PARAMS" "RESULT" "CONSTANT"] @keyword
"FUNCTION" @keyword.function
["ALIAS" "FILE"] @keyword.import
"CALL" @function.builtin

(function name: (atom) @function)
(parameters (atom) @variable.parameter)
(constant name: (atom) @constant)
(alias name: (atom) @module)
(file path: [(atom) (quoted_atom) (string)] @string.special.path)
(call function: (atom) @function.call)

((atom) @boolean
  (#any-of? @boolean "true" "false"))

(list
  head: (atom) @keyword.conditional
  (#eq? @keyword.conditional "IF"))

(list
  head: (atom) @function.builtin
  (#any-of? @function.builtin "EQ" "HEAD" "TAIL" "CONS" "ISATOM" "TOLIST" "TOATOM"))
