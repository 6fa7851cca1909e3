(graph) @local.scope
(variables (atom) @local.definition.var)
(assignment variable: (atom) @local.definition.var)

; Nodes and graphs have names of their own, so only an atom in an expression can be a variable.
(test (atom) @local.reference)
(assignment value: (atom) @local.reference)
(run argument: (atom) @local.reference)
(list (atom) @local.reference)
