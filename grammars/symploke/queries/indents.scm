[
  (definition)
  (macro)
  (lambda)
  (let)
  (bindings)
  (list)
  (data)
  (signature)
  (parameters)
  (binding)
] @indent.begin

")" @indent.branch @indent.end

(comment) @indent.auto
