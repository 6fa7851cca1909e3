(program) @class.outer
(program [(function) (constant) (alias)] @class.inner)
(function) @function.outer
(function (result (_) @function.inner))
(constant name: (_) @assignment.lhs value: (_) @assignment.rhs) @assignment.outer
(parameters (atom) @parameter.inner @parameter.outer)
(call argument: (_) @parameter.inner @parameter.outer)
(call) @call.outer
(comment) @comment.outer

((list head: (atom) @_head) @conditional.outer
  (#eq? @_head "IF"))
