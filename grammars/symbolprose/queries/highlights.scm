; Of two patterns that capture the same node, the later wins.

(comment) @comment
[(quoted_atom) (string)] @string
["(" ")"] @punctuation.bracket

["GRAPH" "COMPUTE" "NAME" "VAR" "EDGE" "SOURCE" "TARGET" "MID" "INSTR" "HOLD" "ASGN"] @keyword
"TEST" @keyword.conditional
"RUN" @function.builtin

(source (atom) @label)
(target (atom) @label)
(name (atom) @function)
(run graph: (atom) @function.call)
(variables (atom) @variable)
(assignment variable: (atom) @variable)

([(source (atom) @constant.builtin) (target (atom) @constant.builtin)]
  (#any-of? @constant.builtin "begin" "end" "BEGIN" "END"))

((atom) @constant.builtin
  (#eq? @constant.builtin "NIL"))

((atom) @variable.builtin
  (#any-of? @variable.builtin "<Params>" "<Result>" "PARAMS" "RESULT"))

(run
  graph: (atom) @module.builtin
  (#eq? @module.builtin "stdlib"))

(run
  graph: (atom) @_graph
  argument: (list head: (string) @function.builtin)
  (#eq? @_graph "stdlib"))

(list
  head: (atom) @function.builtin
  (#any-of? @function.builtin "CONSA" "HEADA" "TAILA" "CONSL" "HEADL" "TAILL" "PREPENDA" "PREPENDL"))
