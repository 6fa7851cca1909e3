[
  (graph)
  (compute)
  (edge)
  (instructions)
  (test)
  (assignment)
  (run)
  (list)
  (name)
  (variables)
  (source)
  (target)
] @indent.begin

")" @indent.branch @indent.end

; The indentation inside a fence is part of its value.
[(comment) (quoted_atom) (string)] @indent.auto
