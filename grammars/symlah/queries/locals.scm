(source_file) @local.scope
(label (name) @local.definition.var)
(reference (name) @local.reference)
(index (name) @local.reference)
(range (name) @local.reference)
