(statement) @statement.outer @call.outer
(statement label: (_) @assignment.lhs) @assignment.outer
(statement argument: (_) @parameter.inner @parameter.outer)
(comment) @comment.outer
