; A closer is not outdented: the one that Helix inserts follows the cursor at each new line.
[
  (rewrite)
  (rule)
  (read)
  (write)
  (list)
  (fetch)
  (variables)
  (expression)
] @indent
