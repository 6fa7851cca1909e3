[(source_file) (lambda) (let) (macro)] @local.scope
(definition (signature)) @local.scope

((signature name: (symbol) @local.definition.function)
  (#set! definition.function.scope "parent"))

((macro name: (symbol) @local.definition.macro)
  (#set! definition.macro.scope "parent"))

(definition name: (symbol) @local.definition.var)
(binding name: (symbol) @local.definition.var)
(signature parameter: (symbol) @local.definition.parameter)
(parameters (symbol) @local.definition.parameter)
(lambda rest: (symbol) @local.definition.parameter)
(macro rest: (symbol) @local.definition.parameter)

(list (symbol) @local.reference)
(binding value: (symbol) @local.reference)
(definition body: (symbol) @local.reference)
(macro body: (symbol) @local.reference)
(lambda body: (symbol) @local.reference)
(let body: (symbol) @local.reference)
(unquote (symbol) @local.reference)
(unquote_splicing (symbol) @local.reference)
(source_file (symbol) @local.reference)
