#lang racket/base
;; The typing rules of `certs/systems/stlc.system`. `racket stlc.rkt TERM` prints the type.
;; `inl`, `inr` and `case` are left out: a moded judgment cannot guess the other half of a sum.

(require redex/reduction-semantics)

;; Terms and environments are matched as `any`: with a nonterminal, each rule would parse them again.
;; Typing needs no `#:binding-forms`, which would rename the body of each binder that a rule opens.
(define-language stlc
  (op ::= + - *)
  (T ::= int (-> T T))
  (x ::= variable-not-otherwise-mentioned))

(define-metafunction stlc
  [(lookup (bind x T any_G) x) T]
  [(lookup (bind x_other T any_G) x) (lookup any_G x)]
  [(lookup empty x) #f])

(define-judgment-form stlc
  #:mode (wt I I O)
  [---------------------- t_int
   (wt any_G natural int)]
  [(where T (lookup any_G x))
   -------------------------- t_var
   (wt any_G x T)]
  [(wt any_G any_1 int) (wt any_G any_2 int)
   ----------------------------------------- t_op
   (wt any_G (op any_1 any_2) int)]
  [(wt (bind x T_1 any_G) any_e T_2)
   ------------------------------------------- t_lam
   (wt any_G (lam (x T_1) any_e) (-> T_1 T_2))]
  [(wt any_G any_1 (-> T_1 T_2)) (wt any_G any_2 T_1)
   -------------------------------------------------- t_app
   (wt any_G (any_1 any_2) T_2)]
  [(wt any_G any_1 T_1) (wt (bind x T_1 any_G) any_2 T_2)
   ------------------------------------------------------ t_let
   (wt any_G (let x any_1 any_2) T_2)])

(module+ main
  ;; Hashing large terms for the cache costs far more than its hits save.
  (caching-enabled? #f)
  (define program (read (open-input-string (vector-ref (current-command-line-arguments) 0))))
  (for-each displayln (judgment-holds (wt empty ,program T) T)))
