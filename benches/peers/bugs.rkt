#lang racket/base
;; racket bugs.rkt MODULE SEED SECONDS
;; For a buggy model of Redex's benchmark, prints how many seconds each generator takes to its first
;; counterexample: `late` if the time runs out, `error` if one is raised, and `none` if the model
;; has no such generator.

(define-values (model seed limit)
  (let ([arguments (current-command-line-arguments)])
    (values (vector-ref arguments 0)
            (string->number (vector-ref arguments 1))
            (string->number (vector-ref arguments 2)))))

(define (provided part name)
  (dynamic-require `(submod (lib ,(string-append "redex/benchmark/models/" model)) generators ,part)
                   name))

(define (first-counterexample next holds?)
  (define start (current-inexact-milliseconds))
  (define found #f)
  (define search
    (thread (lambda ()
              (random-seed seed)
              (with-handlers ([exn:fail? (lambda (_) (set! found 'error))])
                (let try ()
                  (if (holds? (next))
                      (try)
                      (set! found (/ (- (current-inexact-milliseconds) start) 1000))))))))
  (sync/timeout limit search)
  (kill-thread search)
  (or found 'late))

(define holds? (provided 'check-mod 'check))

(for ([generator '(adhoc-mod enum-mod ordered-mod typed-mod)])
  (define make (with-handlers ([exn:fail? (lambda (_) #f)]) (provided generator 'get-generator)))
  (displayln (if make (first-counterexample (make) holds?) 'none)))
