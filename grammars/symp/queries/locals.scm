[(program) (function)] @local.scope

((function name: (atom) @local.definition.function)
  (#set! definition.function.scope "parent"))

(constant name: (atom) @local.definition.constant)
(alias name: (atom) @local.definition.import)
(parameters (atom) @local.definition.parameter)

(result (atom) @local.reference)
(call (atom) @local.reference)
(list (atom) @local.reference)
