; Of two patterns that capture the same node, the later wins.

(comment) @comment
(literal) @string
(integer) @number
(name) @variable
(label (name) @label)
(keyword) @keyword
["to" "step"] @keyword.operator
["<" ">" "[" "]"] @punctuation.bracket
["," "."] @punctuation.delimiter

; Keywords ignore case, and the editors' regular expressions have no flag for that in common.
(statement
  keyword: (keyword) @_keyword
  argument: (_)
  argument: (literal) @string.regexp
  (#match? @_keyword "^([mM][aA][tT][cC][hH]|[sS][pP][lL][iI][tT]|[sS][uU][bB][sS][tT][iI][tT][uU][tT][eE])$"))

(statement
  keyword: (keyword) @_keyword
  argument: (_)
  argument: (reference (name) @label)
  (#match? @_keyword "^[cC][aA][lL][lL][iI][fF]$"))
