#lang racket/base
;; The calculus of `lambda.system`. `racket lambda.rkt TERM` prints the normal form.

(require redex/reduction-semantics)

(define-language lambda-calculus
  (e ::= x n (lam (x) e) (e e) (+ e e) (- e e) (if0 e e e))
  (v ::= n (lam (x) e))
  (E ::= hole (E e) (v E) (+ E e) (+ v E) (- E e) (- v E) (if0 E e e))
  (n ::= integer)
  (x ::= variable-not-otherwise-mentioned)
  #:binding-forms
  (lam (x) e #:refers-to x))

(define step
  (reduction-relation
   lambda-calculus
   (--> (in-hole E ((lam (x) e) v)) (in-hole E (substitute e x v)) beta)
   (--> (in-hole E (+ n_1 n_2)) (in-hole E ,(+ (term n_1) (term n_2))) add)
   (--> (in-hole E (- n_1 n_2)) (in-hole E ,(- (term n_1) (term n_2))) subtract)
   (--> (in-hole E (if0 0 e_1 e_2)) (in-hole E e_1) zero)
   (--> (in-hole E (if0 n e_1 e_2)) (in-hole E e_2)
        (side-condition (not (zero? (term n))))
        nonzero)))

;; Faster than `apply-reduction-relation*`, which also looks for cycles.
(define (normal-form current)
  (define next (apply-reduction-relation step current))
  (if (null? next) current (normal-form (car next))))

(module+ main
  (define program (read (open-input-string (vector-ref (current-command-line-arguments) 0))))
  (displayln (normal-form program)))
