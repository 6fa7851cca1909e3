(rewrite) @class.outer
(rewrite (rule) @class.inner)
(rule) @function.outer
(rule (write (expression (_) @function.inner)))
(variables (atom) @parameter.inner @parameter.outer)
(list) @call.outer
(comment) @comment.outer
