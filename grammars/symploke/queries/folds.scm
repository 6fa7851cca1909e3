[
  (definition)
  (macro)
  (lambda)
  (let)
  (bindings)
  (list)
  (data)
] @fold

(comment)+ @fold
