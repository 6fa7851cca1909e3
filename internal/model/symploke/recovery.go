package symploke

import (
	"maps"

	"github.com/symls/symls/internal/syntax"
)

// recoveryForms gives the parser the number of arguments of each built-in. A primitive is a value too, and so is the
// name of a library form, which a program may take for itself.
var recoveryForms = func() map[string]syntax.Form {
	forms := maps.Clone(Vocabulary.Forms())
	for _, builtin := range Builtins {
		form := forms[builtin.Keyword.Name]
		form.IsValue = builtin.Keyword.Builtin || builtin.InLibrary
		forms[builtin.Keyword.Name] = form
	}
	return forms
}()

// recoverySample shows the parser the usual shapes of the forms that can take more than one. It is never run.
const recoverySample = `
(define (f0) (begin (f1 1) (f2 1 2)))
(define (f1 a) (let ((v1 (f1 a))) (if (= v1 0) a (+ v1 1))))
(define (f2 a b) (let ((v2 1) (v3 (f1 b))) (if (< v2 (f1 b)) (- v2 1) (* v2 v3))))
(define (f3 a b c) (let* ((v4 (f1 a)) (v5 a) (v6 '())) (if (> (f1 a) v4) (+ (f1 a) (f1 b)) v6)))
(define (f4 a b) (let* ((v7 (- a b)) (v8 (/ a 2))) (cond ((= a b) a) ((f1 a) (f1 b)) (else (* (f1 a) b)))))
(define (f5 a) (let loop ((v9 a) (v10 0)) (cond ((f1 a) '()) ((<= a 0) (f1 a)) (v9 (f1 a)) (else b))))
(define (f6 a) (let again ((v11 (f1 a)) (v12 0) (v13 a)) (if (>= a (f1 a)) (f1 a) (/ (f1 a) (- (f1 a) 1)))))
(define (f7 a) (cond ((f1 a) (f1 a) (f1 b)) ((f1 b) #f) ((> a 0) (f1 a)) (else (f1 a) (f1 b) a)))
(define (f8 a b) (define (f9 c) (f1 c)) (f1 a) (f9 b))
(define g1 (lambda (p1) (and (f1 a) (f1 b))))
(define g2 (lambda (p2 p3) (or (f1 a) (f1 b))))
(define g3 (lambda () (map (lambda (p4) (append (f1 a) (f1 b))) a)))
(defmacro m (p5 p6) (apply f1 (map f1 (append a b))))
`
