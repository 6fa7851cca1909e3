[
  (program)
  (function)
  (constant)
  (alias)
  (result)
  (call)
  (list)
  (parameters)
  (file)
] @indent.begin

")" @indent.branch @indent.end

; The indentation inside a fence is part of its value.
[(comment) (quoted_atom) (string)] @indent.auto
