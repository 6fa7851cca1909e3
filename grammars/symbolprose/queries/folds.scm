[
  (graph)
  (compute)
  (edge)
  (instructions)
  (test)
  (assignment)
  (run)
  (list)
  (quoted_atom)
  (string)
  (comment)
] @fold
