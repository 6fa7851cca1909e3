; A closer is not outdented: the one that Helix inserts follows the cursor at each new line.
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
] @indent
