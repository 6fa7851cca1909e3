[
  (program)
  (function)
  (constant)
  (alias)
  (result)
  (call)
  (list)
  (quoted_atom)
  (string)
  (comment)
] @fold
