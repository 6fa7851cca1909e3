[
  (rewrite)
  (rule)
  (read)
  (write)
  (list)
  (quoted_atom)
  (comment)
] @fold
