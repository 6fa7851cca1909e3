;;; symls.el --- Symbolverse, Symbolprose, Symp, Symploke and Symlah  -*- lexical-binding: t -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "28.1") (eglot "1.9"))
;; Keywords: languages

;;; Commentary:

;; Major modes for the five languages, which start the symls language
;; server through Eglot, and commands that run a program's examples.

;;; Code:

(require 'eglot)
(require 'scheme)
(require 'seq)
(require 'symls-keywords)

(defgroup symls nil
  "The languages of symls."
  :group 'languages)

(defcustom symls-program "symls"
  "The symls program."
  :type 'string
  :risky t)

(defcustom symls-start-server t
  "Whether visiting a program starts the language server."
  :type 'boolean)

;;;; Comments and quotes

;; A reader is a list of (KIND OPENER REST).  REST matches what follows
;; the opener, and is nil for a fence.  Syntax tables cannot say that a
;; comment ends with its line, or that a backslash escapes only in quotes.

(defconst symls--slash-reader
  '((comment "///\\(?://\\)*[ \t]*$" nil)
    (comment "/" "[^/\n]*[/\n]")
    (string "\"\"\"\\(?:\"\"\\)*[ \t]*$" nil)
    (string "\"" "\\(?:[^\"\\\n]\\|\\\\.\\)*[\"\n]")))

(defconst symls--c-reader
  `((comment "//" ".*\n")
    (comment "/\\*" "[^z-a]*?\\*/")
    (string "'''\\(?:''\\)*[ \t]*$" nil)
    (string "'" "\\(?:[^'\\\n]\\|\\\\.\\)*['\n]")
    ,@(last symls--slash-reader 2)
    ;; A quote that does not start a token is part of an atom.
    (atom "[^ \t\n()'\"/]['\"]+" "")))

(defconst symls--lisp-reader
  `((comment ";" ".*\n") ,@(last symls--slash-reader)))

(defconst symls--statement-reader
  '((comment "#" ".*\n") (string "'" "[^'\n]*['\n]")))

(defun symls--skip-text (rule)
  "Move over the comment or quote that RULE opens at point.
Return nil, at the end of the buffer, if nothing closes it."
  (pcase-let ((`(,_ ,opener ,rest) rule)
              (indentation (current-indentation)))
    (looking-at opener)
    (goto-char (match-end 0))
    (if rest
        (re-search-forward (concat "\\=" rest) nil 'move)
      (let* ((fence (string-trim (match-string 0)))
             (closer (format "^[ \t]*%s%c*" fence (aref fence 0))))
        (while (and (re-search-forward closer nil 'move)
                    (not (and (equal (string-trim (match-string 0)) fence)
                              (= (current-indentation) indentation)))))
        (looking-back fence (line-beginning-position))))))

(defun symls--propertize (reader start end)
  "Mark the comments and quotes of READER between START and END."
  (goto-char (or (nth 8 (syntax-ppss start)) start))
  (while (and (< (point) end)
              (re-search-forward (mapconcat #'cadr reader "\\|") end t))
    (let* ((from (goto-char (match-beginning 0)))
           (rule (seq-find (lambda (rule) (looking-at-p (cadr rule))) reader))
           (delimiter (string-to-syntax (if (eq (car rule) 'comment) "!" "|"))))
      (if (eq (car rule) 'atom)
          (symls--skip-text rule)
        (put-text-property from (1+ from) 'syntax-table delimiter)
        (when (symls--skip-text rule)
          (put-text-property (1- (point)) (point) 'syntax-table delimiter))))))

(defun symls--use-reader (reader comment-opener &optional comment-closer)
  "Read this buffer with READER.
New comments are written between COMMENT-OPENER and COMMENT-CLOSER."
  (setq-local syntax-propertize-function (apply-partially #'symls--propertize reader)
              parse-sexp-lookup-properties t
              comment-start comment-opener
              comment-end (or comment-closer "")
              comment-start-skip (concat (regexp-quote (string-trim comment-opener)) "+[ \t]*")
              comment-quote-nested nil))

;;;; Modes

(defun symls-indent-line ()
  "Indent this line one step further than the line that opens its list."
  (let ((state (save-excursion (syntax-ppss (line-beginning-position)))))
    (if (nth 8 state)
        'noindent                       ; a fence's indentation is part of its value
      (let* ((closes (and (save-excursion (back-to-indentation) (eq (char-after) ?\)))
                          ;; A closer that RET has pushed down is about to have something typed before it.
                          (not (memq this-command '(newline newline-and-indent)))))
             (column (if (nth 1 state)
                         (save-excursion
                           (goto-char (nth 1 state))
                           (+ (current-indentation) (if closes 0 4)))
                       0)))
        (if (> (current-column) (current-indentation))
            (save-excursion (indent-line-to column))
          (indent-line-to column))))))

(defvar symls-base-mode-map
  (let ((map (make-sparse-keymap)))
    (define-key map (kbd "C-c C-c") #'symls-run-example)
    (define-key map (kbd "C-c C-e") #'symls-evaluate)
    (define-key map (kbd "C-c C-r") #'symls-run)
    (define-key map (kbd "C-c C-t") #'symls-test)
    (define-key map (kbd "C-c C-w") #'symls-why)
    map))

(defvar symls-base-mode-syntax-table
  (let ((table (make-syntax-table)))
    (seq-doseq (character "!#$%&*+-:<=>?@^_|~[]{}")
      (modify-syntax-entry character "_" table))
    (seq-doseq (character "\"'\\/")
      (modify-syntax-entry character "." table))
    table))

(define-derived-mode symls-base-mode prog-mode "symls"
  "What the modes of symls share."
  :interactive nil
  :after-hook (when (and symls-start-server buffer-file-name)
                (if (executable-find symls-program t)
                    (eglot-ensure)
                  (message "Cannot find %s: install it, or set `symls-program'" symls-program)))
  (setq-local indent-tabs-mode nil
              indent-line-function #'symls-indent-line
              font-lock-defaults '((("(\\s-*\\([A-Z][A-Z]+\\)\\_>" 1 font-lock-keyword-face))))
  (symls--use-reader symls--slash-reader "/ " " /"))

(define-derived-mode symbolverse-mode symls-base-mode "Symbolverse"
  "Major mode for Symbolverse.")

(define-derived-mode symbolprose-mode symls-base-mode "Symbolprose"
  "Major mode for both dialects of Symbolprose."
  (when (and (symls--holds "(\\s-*\\(?:SOURCE\\s-+BEGIN\\s-*)\\|INSTR\\_>\\|COMPUTE\\_>\\)")
             (not (symls--holds "(\\s-*SOURCE\\s-+begin\\s-*)")))
    (symls--use-reader symls--c-reader "// ")))

(define-derived-mode symp-mode symls-base-mode "Symp"
  "Major mode for Symp."
  (symls--use-reader symls--c-reader "// "))

(define-derived-mode symploke-mode symls-base-mode "Symploke"
  "Major mode for Symploke."
  (modify-syntax-entry ?/ "_")
  (seq-doseq (character "'`,") (modify-syntax-entry character "'"))
  (symls--use-reader symls--lisp-reader "; ")
  (setq-local indent-line-function #'lisp-indent-line
              lisp-indent-function #'scheme-indent-function
              font-lock-defaults
              `(((,(concat "(" (regexp-opt '("define" "defconst" "defmacro" "lambda" "let" "let*" "if" "cond" "else"
                                             "and" "or" "begin" "set!" "quote" "quasiquote")
                                           'symbols))
                  1 font-lock-keyword-face)))))

(define-derived-mode symlah-mode symls-base-mode "Symlah"
  "Major mode for Symlah."
  (pcase-dolist (`(,character . ,syntax) '((?< . "(>") (?> . ")<") (?\[ . "(]") (?\] . ")[")))
    (modify-syntax-entry character syntax))
  (symls--use-reader symls--statement-reader "# ")
  (setq-local indent-line-function #'indent-relative
              font-lock-defaults '((("<[ \t]*\\([[:alpha:]]+\\)" 1 font-lock-keyword-face)))))

(define-derived-mode symls-data-mode symls-base-mode "S-expression"
  "Major mode for a program's input or output.")

;;;; Which language a file is in

;; This follows internal/syntax/detect.go, and a test holds the two to the same answers.

(defconst symls--symlah-start
  (concat "\\`\\(?:[ \t\n]*#.*\n\\)*[ \t\n]*\\(?:[[:alnum:]]+[ \t]*\\(?:\\[[^]\n]*\\]\\)?\\)?[ \t]*<[ \t]*"
          (regexp-opt symls-symlah-keywords)
          "\\(?:[ \t].*\\)?>"))

(defun symls--holds (regexp &optional ignore-case)
  "Return non-nil if REGEXP matches in this buffer, given IGNORE-CASE."
  (save-excursion
    (goto-char (point-min))
    (let ((case-fold-search ignore-case))
      (re-search-forward regexp nil t))))

(defun symls--first-keyword (reader)
  "Return the word that heads the first form, as READER sees it."
  (cl-flet ((skip-comments ()
              (while (progn (skip-chars-forward " \t\n")
                            (when-let* ((rule (seq-find (lambda (rule) (looking-at-p (cadr rule))) reader)))
                              (and (eq (car rule) 'comment) (symls--skip-text rule)))))))
    (save-excursion
      (goto-char (point-min))
      (skip-comments)
      (when (eq (char-after) ?\()
        (forward-char)
        (skip-comments)
        (and (looking-at "[^ \t\n()\"/]+") (match-string-no-properties 0))))))

(defun symls--mode-by-content ()
  "Return the mode for a .sv file or one with no extension, if it is ours."
  (let ((extension (and buffer-file-name (or (file-name-extension buffer-file-name) ""))))
    (when (member extension '("sv" ""))
      (save-restriction
        (widen)
        (let ((mode (seq-some (lambda (reader)
                                (pcase (symls--first-keyword reader)
                                  ((or "REWRITE" "FETCH" "FILE") 'symbolverse-mode)
                                  ("GRAPH" 'symbolprose-mode)
                                  ("SYMP" 'symp-mode)))
                              (list symls--slash-reader symls--c-reader))))
          (if (equal extension "")
              (or mode (and (symls--holds symls--symlah-start t) 'symlah-mode))
            (and (or (eq mode 'symbolverse-mode)
                     (symls--holds "^[ \t]*([ \t\n]*REWRITE[ \t\n]\\|([ \t\n]*READ[ \t\n]*([ \t\n]*EXP[ \t\n]"))
                 'symbolverse-mode)))))))

(defun symls--choose-mode ()
  "Turn on the mode that this buffer's content calls for."
  (funcall (symls--mode-by-content)))

(add-to-list 'magic-mode-alist '(symls--mode-by-content . symls--choose-mode))

(defun symls--contact (&rest _)
  "Tell Eglot how to start the server."
  (list symls-program "lsp"))

;; Eglot 1.9 gives a server one language id, so each mode has an entry of its own.
(pcase-dolist (`(,mode ,id . ,extensions)
               '((symbolverse-mode "symbolverse" "symbolverse")
                 (symbolprose-mode "symbolprose" "symbolprose" "spr")
                 (symp-mode "symp" "symp")
                 (symploke-mode "symploke" "symploke" "splk")
                 (symlah-mode "symlah" "symlah")
                 (symls-data-mode "sexpr" "sexpr")))
  (add-to-list 'auto-mode-alist (cons (concat "\\." (regexp-opt extensions) "\\'") mode))
  (add-to-list 'eglot-server-programs `(((,mode :language-id ,id)) . symls--contact)))

;;;; Running

(defun symls--execute (command &rest argument)
  "Have the server do COMMAND on this buffer, with the plist ARGUMENT."
  (let ((server (or (eglot-current-server) (user-error "The server is not running: start it with M-x eglot"))))
    (dolist (buffer (eglot--managed-buffers server))
      (with-current-buffer buffer (eglot--signal-textDocument/didChange)))
    (jsonrpc-request server :workspace/executeCommand
                     (list :command command :arguments (vector (append (eglot--TextDocumentIdentifier) argument)))
                     :timeout 3600)))

(defun symls--example-at-point ()
  "Return the index of the example on this line.  Ask which if there are several."
  (let ((line (1- (line-number-at-pos nil t))) here)
    (seq-do-indexed (lambda (example index)
                      (let ((range (plist-get example :range)))
                        (when (<= (plist-get (plist-get range :start) :line) line (plist-get (plist-get range :end) :line))
                          (push (cons (plist-get example :input) index) here))))
                    (plist-get (symls--execute "symls.examples") :examples))
    (cond ((null here) (user-error "There is no example on this line"))
          ((null (cdr here)) (cdar here))
          (t (cdr (assoc (completing-read "Example: " (reverse here) nil t nil nil (caar (last here))) here))))))

(defun symls--describe (outcome)
  "Return the text that tells of a run's OUTCOME."
  (let ((output (plist-get outcome :output))
        (complaint (plist-get outcome :message)))
    (pcase (plist-get outcome :status)
      ("passed" (concat "✓ " (if (equal complaint "") output (concat "fails as expected: " complaint))))
      ("ran" (concat "→ " output))
      (_ (concat "✗ " complaint)))))

(defun symls-run-example ()
  "Run the example at point, and show its result."
  (interactive nil symls-base-mode)
  (message "%s" (symls--describe (symls--execute "symls.runExample" :index (symls--example-at-point)))))

(defun symls-run (input)
  "Run this program on INPUT, and show its result."
  (interactive "sInput: " symls-base-mode)
  (message "%s" (symls--describe (symls--execute "symls.run" :input input))))

(defun symls-evaluate ()
  "Evaluate the region or the form at point, and show its value until the next key."
  (interactive nil symls-base-mode)
  (let* ((range (list :start (eglot--pos-to-lsp-position (if (use-region-p) (region-beginning) (point)))
                      :end (eglot--pos-to-lsp-position (if (use-region-p) (region-end) (point)))))
         (run (symls--execute "symls.evaluate" :range range))
         (label (plist-get run :label))
         (end (save-excursion
                (goto-char (cdr (eglot--range-region (plist-get run :range))))
                (line-end-position)))
         (overlay (make-overlay end end)))
    (overlay-put overlay 'after-string (propertize (concat "  " label) 'face 'shadow 'cursor t))
    (letrec ((remove (lambda ()
                       (delete-overlay overlay)
                       (remove-hook 'pre-command-hook remove))))
      (add-hook 'pre-command-hook remove))
    (message "%s" label)))

(defun symls-test ()
  "Run this file's examples.  Flymake marks those that fail."
  (interactive nil symls-base-mode)
  (let* ((outcomes (symls--execute "symls.runExamples"))
         (passed (seq-count (lambda (outcome) (member (plist-get outcome :status) '("passed" "ran"))) outcomes)))
    (message "%d passed, %d failed" passed (- (length outcomes) passed))))

(defun symls-why ()
  "Explain why the example at point stops where it does."
  (interactive nil symls-base-mode)
  (let ((text (symls--execute "symls.why" :index (symls--example-at-point))))
    (with-help-window "*symls why*" (princ text))
    (message nil)))

(provide 'symls)
;;; symls.el ends here
