[
  (rewrite)
  (rule)
  (read)
  (write)
  (list)
  (fetch)
  (variables)
  (expression)
] @indent.begin

")" @indent.branch @indent.end

; The indentation inside a fence is part of its value.
[(comment) (quoted_atom)] @indent.auto
