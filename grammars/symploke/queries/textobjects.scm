[(definition (signature)) (macro) (lambda)] @function.outer
(definition (signature) body: (_) @function.inner)
(macro body: (_) @function.inner)
(lambda body: (_) @function.inner)
(signature parameter: (symbol) @parameter.inner @parameter.outer)
(parameters (symbol) @parameter.inner @parameter.outer)
(definition name: (_) @assignment.lhs body: (_) @assignment.rhs) @assignment.outer
(binding name: (_) @assignment.lhs value: (_) @assignment.rhs) @assignment.outer
(let) @block.outer
(list) @call.outer
(comment) @comment.outer

((list head: (symbol) @_head) @conditional.outer
  (#any-of? @_head "if" "cond"))
