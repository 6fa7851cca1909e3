(graph) @class.outer
(graph (edge) @class.inner)
(edge) @function.outer
(edge (instructions) @function.inner)
(test) @conditional.outer
(assignment variable: (_) @assignment.lhs value: (_) @assignment.rhs) @assignment.outer
(variables (atom) @parameter.inner @parameter.outer)
[(run) (list)] @call.outer
(comment) @comment.outer
