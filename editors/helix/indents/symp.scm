; A closer is not outdented: the one that Helix inserts follows the cursor at each new line.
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
] @indent
