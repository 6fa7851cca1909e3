;;; symls-keywords.el --- Symlah's keywords  -*- lexical-binding: t -*-

;;; Commentary:

;; Generated from Symlah's vocabulary by make update. DO NOT EDIT.

;;; Code:

(defconst symls-symlah-keywords
  (list
   "assign"
   "discard"
   "count"
   "output"
   "deref"
   "persist"
   "unique"
   "add"
   "subtract"
   "multiply"
   "divide"
   "mod"
   "modulus"
   "squareroot"
   "not"
   "and"
   "or"
   "equal"
   "greater"
   "less"
   "greaterorequal"
   "lessorequal"
   "match"
   "substitute"
   "split"
   "last"
   "callif"
   "return"
   "exit"
   "linkif"
   "foreach"
   "for"
   "now"
   "whence"
   "associate"
   "dissociate"
   "relations"
   )
  "The keywords of Symlah, in lower case.")

(provide 'symls-keywords)

;;; symls-keywords.el ends here
