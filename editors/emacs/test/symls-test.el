;;; symls-test.el --- Scenarios for symls.el  -*- lexical-binding: t -*-

;;; Commentary:

;; The Go tests in editors/ run each of these in a fresh Emacs, in a copy of testdata/project.

;;; Code:

(require 'ert)
(require 'symls)

(defconst symls-test--project default-directory)

(add-hook 'project-find-functions (lambda (_) (cons 'transient symls-test--project)))

(defun symls-test--wait-for (has-happened)
  "Let Emacs work until HAS-HAPPENED returns non-nil, and return that."
  (let ((deadline (+ (float-time) 60)) result)
    (while (not (setq result (funcall has-happened)))
      (should (< (float-time) deadline))
      (accept-process-output nil 0.02))
    result))

(defun symls-test--open (name)
  "Visit the file NAME, and wait for the server."
  (find-file (expand-file-name name symls-test--project))
  (run-hooks 'post-command-hook)        ; batch mode has no command loop
  (symls-test--wait-for #'eglot-managed-p))

(defun symls-test--go-to (text)
  "Put point at the start of the first TEXT."
  (goto-char (point-min))
  (let ((case-fold-search nil)) (search-forward text))
  (goto-char (match-beginning 0)))

(defun symls-test--diagnostics ()
  "Return the texts of Flymake's diagnostics."
  (eglot--signal-textDocument/didChange) ; batch mode is never idle
  (flymake-start)
  (mapcar #'flymake-diagnostic-text (flymake-diagnostics)))

(ert-deftest symls-definition ()
  (symls-test--open "main.symp")
  (symls-test--go-to "second")
  (execute-kbd-macro (kbd "M-."))
  (should (equal (file-relative-name buffer-file-name symls-test--project) "lib/pairs.symp"))
  (should (looking-at-p "second (PARAMS")))

(ert-deftest symls-rename ()
  (symls-test--open "lib/pairs.symp")
  (symls-test--go-to "second")
  (let ((eglot-confirm-server-initiated-edits nil))
    (cl-letf (((symbol-function 'y-or-n-p) #'always))
      (eglot-rename "other")))
  (should (string-search "(FUNCTION other (PARAMS" (buffer-string)))
  (symls-test--open "main.symp")
  (should (string-search "(CALL pairs.other pair)" (buffer-string)))
  (symls-test--go-to "input:")
  (should (equal (symls-run-example) "✓ (b 🍐)")))

(ert-deftest symls-quick-fix ()
  (symls-test--open "greet.sv")
  (should (string-search "has 2 escapes" (car (symls-test--wait-for #'symls-test--diagnostics))))
  (symls-test--go-to "hello \\Name")
  (eglot-code-actions (point) (point) "quickfix" t)
  (should (string-search "(EXP (\\hello \\Name))" (buffer-string)))
  (symls-test--wait-for (lambda () (null (symls-test--diagnostics)))))

(ert-deftest symls-running ()
  (pcase-dolist (`(,name ,result) '(("same.symbolprose" "✓ (one tea)") ("shout" "✓ loud=hey!") ("square.symploke" "✓ 144")))
    (symls-test--open name)
    (should (equal (call-interactively (key-binding (kbd "C-c C-c"))) result)))
  (should (equal (symls-test) "1 passed, 1 failed"))
  (should (equal (symls-run "(square 5)") "→ 25"))
  (forward-line)
  (should (string-prefix-p "✗ " (symls-run-example)))
  (symls-why)
  (should (string-search "9" (with-current-buffer "*symls why*" (buffer-string))))
  (forward-line)
  (should-error (symls-run-example) :type 'user-error)
  (symls-test--go-to "*")
  (delete-char 1)
  (insert "+")
  (should (equal (symls-run "(square 5)") "→ 10")))

(ert-deftest symls-evaluating ()
  (symls-test--open "square.symploke")
  (symls-test--go-to "(*")
  (cl-flet ((shown ()
              (seq-some (lambda (overlay) (equal (overlay-get overlay 'after-string) "  ⇒ 144"))
                        (overlays-in (point-min) (1+ (point-max))))))
    (execute-kbd-macro (kbd "C-c C-e"))
    (should (shown))
    (execute-kbd-macro (kbd "C-f"))
    (should-not (shown))))

(ert-deftest symls-completion ()
  (symls-test--open "main.symp")
  (symls-test--go-to "cond pair")
  (delete-char 4)
  (completion-at-point)
  (should (string-search "((CALL pairs.second pair)" (buffer-string)))
  (symls-test--open "greet.sv")
  (symls-test--go-to "TE (EXP")
  (delete-char 2)
  (completion-at-point)
  (should (string-search " (WRITE (EXP" (buffer-string))))

(defun symls-test--texts (mode text)
  "Return the comments and quotes that MODE finds in TEXT, which must balance."
  (with-temp-buffer
    (insert text)
    (funcall mode)
    (check-parens)
    (goto-char (point-min))
    (let (texts state)
      (while (nth 8 (setq state (parse-partial-sexp (point) (point-max) nil nil nil 'syntax-table)))
        (parse-partial-sexp (point) (point-max) nil nil state 'syntax-table)
        (push (buffer-substring-no-properties (nth 8 state) (point)) texts))
      (nreverse texts))))

(ert-deftest symls-comments ()
  (pcase-dolist (`(,mode ,text . ,texts)
                 '((symbolverse-mode "(a\\) / ( \" / // (\\\"/ \\\" (\")" "/ ( \" /" "//" "\"/ \\\" (\"")
                   (symbolverse-mode "///\n( / \n ///\n/////\n///\n(a)" "///\n( / \n ///\n/////\n///")
                   (symbolprose-mode "(SOURCE begin) //(a)\n" "//")
                   (symbolprose-mode "(SOURCE BEGIN) //(a\n" "//(a\n")
                   (symp-mode "(a/b /* (\n */ '(' \"'\"\n  '''\n(\n  ''')" "/* (\n */" "'('" "\"'\"" "'''\n(\n  '''")
                   (symploke-mode "'(/ 1 \";\") ; (\n" "\";\"" "; (\n")
                   (symlah-mode "<add '#>\\' x> # it's <\n" "'#>\\'" "# it's <\n")))
    (should (equal (symls-test--texts mode text) texts)))
  (pcase-dolist (`(,mode ,commented) '((symbolverse-mode "/ (a) /\n") (symp-mode "// (a)\n") (symploke-mode "; (a)\n") (symlah-mode "# (a)\n")))
    (with-temp-buffer
      (funcall mode)
      (insert "(a)\n")
      (comment-region (point-min) (point-max))
      (should (equal (buffer-string) commented))
      (uncomment-region (point-min) (point-max))
      (should (equal (buffer-string) "(a)\n")))))

(ert-deftest symls-indentation ()
  (with-temp-buffer
    (symbolverse-mode)
    (insert "(REWRITE / ( /\n(RULE\n(READ\n            \"\"\"\n   kept\n            \"\"\")\n)\n(RULE))\n")
    (indent-region (point-min) (point-max))
    (should (equal (buffer-string) "(REWRITE / ( /\n    (RULE\n        (READ\n            \"\"\"\n   kept\n            \"\"\")\n    )\n    (RULE))\n"))))

(ert-deftest symls-languages ()
  (let ((symls-start-server nil))
    (pcase-dolist (`(,name . ,language)
                   (with-temp-buffer
                     (insert-file-contents "languages.json")
                     (json-parse-buffer :object-type 'alist)))
      (with-current-buffer (find-file-noselect (symbol-name name))
        (should (equal (list name (and (derived-mode-p 'symls-base-mode 'verilog-mode) major-mode))
                       (list name (pcase language
                                    ("" (and (string-suffix-p ".sv" buffer-file-name) 'verilog-mode))
                                    ("sexpr" 'symls-data-mode)
                                    (_ (intern (concat language "-mode")))))))))))

;;; symls-test.el ends here
