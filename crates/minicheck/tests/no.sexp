(rules (version 1) (system no)
  (sort name (names name) pattern)
  (sort tm numbers (names name))
  (sort colour)
  (sort pair)
  (sort pairs pattern)
  (sort tms pattern)
  (sort variable variables)
  (sort operator)
  (sort number numbers)
  (form colour red ())
  (form colour green ())
  (form pair () (tm tm))
  (form pairs cons (pair pairs))
  (form pairs list () list)
  (form tms cons (tm tms))
  (form tms list () list)
  (form tm zero ())
  (form tm use (variable))
  (form tm app (tm tm))
  (form tm lam (name tm) (scopes (1 2)))
  (form tm map (pairs) (map))
  (form judgment step (tm tm))
  (form judgment normal (tm))
  (form judgment body (tm tm))
  (form judgment same (tm tm))
  (form judgment knot (tm))
  (form judgment other (colour colour))
  (form judgment binder (tm tm))
  (form judgment all (tms))
  (form judgment small (tm))
  (form judgment warm (colour colour))
  (form judgment mixed (colour tm))
  (form judgment sub (tm tm tm))
  (form judgment sum (tm tm tm))
  (form judgment times (tm tm tm))
  (function bound
    (clause ((form tm lam (variable 0) (any 1))) () () (variable 0)))
  (rule drop
    (conclusion (form judgment step (form tm app (form tm zero) (any 0)) (any 0))))
  (rule normal
    (premise (not (form judgment step (any 0) (wildcard))))
    (conclusion (form judgment normal (any 0))))
  (rule body
    (conclusion (form judgment body (form tm lam (variable 0) (any 1)) (any 1))))
  (rule same
    (conclusion (form judgment same (any 0) (any 0))))
  (rule knot
    (premise (form judgment same (any 0) (form tm map (form pairs cons (form pair () (form tm zero) (form tm zero)) (form pairs cons (form pair () (form tm zero) (any 0)) (form pairs list))))))
    (conclusion (form judgment knot (form tm zero))))
  (rule other
    (conclusion (form judgment other (any 0) (any 1)))
    (if differs (colour colour) (any 0) (any 1)))
  (rule binder
    (conclusion (form judgment binder (any 0) (any 1)))
    (call bound (any 0) (any 1)))
  (rule all
    (sequence tms (any 0) 1 (form judgment normal (any 0)))
    (conclusion (form judgment all (any 2)))
    (if equal (tms tms) (any 1) (any 2)))
  (rule small
    (conclusion (form judgment small (number 0)))
    (if computes (operator tm number number) (operator <) (number 0) (literal 2) (literal 1)))
  (rule warm
    (conclusion (form judgment warm (form colour red) (any 0))))
  (rule mixed
    (conclusion (form judgment mixed (form colour red) (form tm app (variable 0) (any 1))))
    (if substitutes (tm name tm tm) (form tm app (any 1) (any 1)) (variable 0) (form tm zero) (form tm zero)))
  (rule sub
    (conclusion (form judgment sub (form tm app (variable 0) (any 1)) (any 2) (any 3)))
    (if substitutes (tm name tm tm) (any 1) (variable 0) (any 2) (any 3)))
  (rule sum
    (conclusion (form judgment sum (any 0) (number 1) (any 2)))
    (if computes (operator tm tm tm) (operator +) (any 0) (number 1) (any 2)))
  (rule times
    (conclusion (form judgment times (any 0) (number 1) (any 2)))
    (if computes (operator tm tm tm) (operator *) (any 0) (number 1) (any 2))))
