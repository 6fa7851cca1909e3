; The body of a form is one level in.
[(definition) (macro) (lambda) (let)] @indent

(list . (symbol) @_head
  (#any-of? @_head "begin" "case" "letrec" "unless" "when" "while")) @indent

; The arguments of a call go under the first, if that is beside the function's name.
(list . (symbol) @_head . (_) @anchor
  (#not-any-of? @_head "begin" "case" "letrec" "unless" "when" "while")
  (#same-line? @_head @anchor)
  (#set! "scope" "tail")) @align

(list . (symbol) @_head .) @indent

(list . (symbol) @_head . (_) @_argument
  (#not-same-line? @_head @_argument)) @indent

; The elements of any other list go under the first.
(list . (list) @anchor
  (#set! "scope" "tail")) @align

(bindings . (_) @anchor
  (#set! "scope" "tail")) @align

(data . (_) @anchor
  (#set! "scope" "tail")) @align
