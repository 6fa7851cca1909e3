; Of two patterns that capture the same node, the later wins.

(comment) @comment
(quoted_atom) @string
(escape) @operator
["(" ")"] @punctuation.bracket

["REWRITE" "RULE" "VAR" "READ" "WRITE" "EXP"] @keyword
["FETCH" "FILE"] @keyword.import
(fetch path: [(atom) (quoted_atom)] @string.special.path)

(list head: [(atom) @function.call (escaped (atom) @function.call)])
(variables (atom) @variable.parameter)

((atom) @constant.builtin
  (#eq? @constant.builtin "NIL"))

(list
  head: [(atom) @function.builtin (escaped (atom) @function.builtin)]
  (#any-of? @function.builtin "CONSA" "HEADA" "TAILA" "CONSL" "HEADL" "TAILL" "PREPENDA" "PREPENDL"))
