(rule) @local.scope
(variables (atom) @local.definition.parameter)
(atom) @local.reference
