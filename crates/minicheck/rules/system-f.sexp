(rules (version 1) (system system-f)
  (sort operator)
  (sort exp numbers variables)
  (sort variable variables)
  (sort ty indices)
  (sort entry)
  (sort val numbers)
  (sort tyenv)
  (sort env)
  (form exp (op) (operator exp exp))
  (form exp lam (variable ty exp) (binds 1 3))
  (form exp app (exp exp))
  (form exp if (exp exp exp))
  (form exp fix (variable ty exp) (binds 1 3))
  (form exp abs (exp))
  (form exp inst (exp ty))
  (form ty int ())
  (form ty -> (ty ty))
  (form ty forall (ty))
  (form val table (entry) collection)
  (form entry () (val val))
  (form val thunk (val))
  (form val wrong ())
  (form tyenv bind (variable ty tyenv))
  (form tyenv env () environment)
  (form tyenv tybind (tyenv))
  (form env bind (variable val env))
  (form env env () environment)
  (form judgment well_typed (tyenv exp ty))
  (form judgment val_le (val val))
  (form judgment denotes (env exp val))
  (form judgment iterate (env variable exp val))
  (form judgment in_type (val ty))
  (rule wtnat
    (conclusion (form judgment well_typed (any 0) (number 1) (form ty int))))
  (rule wtvar
    (conclusion (form judgment well_typed (any 0) (variable 1) (any 2)))
    (if lookup_shifted (tyenv variable ty) (any 0) (variable 1) (any 2)))
  (rule wtapp
    (premise (form judgment well_typed (any 0) (any 1) (form ty -> (any 2) (any 3))))
    (premise (form judgment well_typed (any 0) (any 4) (any 2)))
    (conclusion (form judgment well_typed (any 0) (form exp app (any 1) (any 4)) (any 3))))
  (rule wtlam
    (premise (form judgment well_typed (form tyenv bind (variable 0) (any 1) (any 2)) (any 3) (any 4)))
    (conclusion (form judgment well_typed (any 2) (form exp lam (variable 0) (any 1) (any 3)) (form ty -> (any 1) (any 4)))))
  (rule wtfix
    (premise (form judgment well_typed (form tyenv bind (variable 0) (form ty -> (any 1) (any 2)) (any 3)) (any 4) (form ty -> (any 1) (any 2))))
    (conclusion (form judgment well_typed (any 3) (form exp fix (variable 0) (form ty -> (any 1) (any 2)) (any 4)) (form ty -> (any 1) (any 2)))))
  (rule wtabs
    (premise (form judgment well_typed (form tyenv tybind (any 0)) (any 1) (any 2)))
    (conclusion (form judgment well_typed (any 0) (form exp abs (any 1)) (form ty forall (any 2)))))
  (rule wtinst
    (premise (form judgment well_typed (any 0) (any 1) (form ty forall (any 2))))
    (conclusion (form judgment well_typed (any 0) (form exp inst (any 1) (any 3)) (any 4)))
    (if instantiates (ty ty ty) (any 2) (any 3) (any 4)))
  (rule wtprim
    (premise (form judgment well_typed (any 0) (any 1) (form ty int)))
    (premise (form judgment well_typed (any 0) (any 2) (form ty int)))
    (conclusion (form judgment well_typed (any 0) (form exp (op) (any 3) (any 1) (any 2)) (form ty int))))
  (rule wtif
    (premise (form judgment well_typed (any 0) (any 1) (form ty int)))
    (premise (form judgment well_typed (any 0) (any 2) (any 3)))
    (premise (form judgment well_typed (any 0) (any 4) (any 3)))
    (conclusion (form judgment well_typed (any 0) (form exp if (any 1) (any 2) (any 4)) (any 3))))
  (rule le_nat
    (conclusion (form judgment val_le (number 0) (number 0))))
  (rule le_table
    (conclusion (form judgment val_le (collection 0) (collection 1)))
    (if subset (val val) (collection 0) (collection 1)))
  (rule le_thunk
    (premise (form judgment val_le (any 0) (any 1)))
    (conclusion (form judgment val_le (form val thunk (any 0)) (form val thunk (any 1)))))
  (rule le_wrong
    (conclusion (form judgment val_le (form val wrong) (form val wrong))))
  (rule Enat
    (conclusion (form judgment denotes (any 0) (number 1) (number 1))))
  (rule Evar
    (premise (form judgment val_le (any 0) (any 1)))
    (conclusion (form judgment denotes (any 2) (variable 3) (any 0)))
    (if lookup (env variable val) (any 2) (variable 3) (any 1)))
  (rule Elam
    (each (form entry () (any 1) (any 4)) (collection 5) (form judgment denotes (form env bind (variable 0) (any 1) (any 2)) (any 3) (any 4)))
    (conclusion (form judgment denotes (any 2) (form exp lam (variable 0) (any 6) (any 3)) (collection 5))))
  (rule Eapp
    (premise (form judgment denotes (any 0) (any 1) (collection 2)))
    (premise (form judgment denotes (any 0) (any 3) (any 4)))
    (premise (form judgment val_le (any 5) (any 4)))
    (premise (form judgment val_le (any 6) (any 7)))
    (conclusion (form judgment denotes (any 0) (form exp app (any 1) (any 3)) (any 6)))
    (if not_wrong (val) (any 4))
    (if member (entry val) (form entry () (any 5) (any 7)) (collection 2)))
  (rule Eapp_wrong_fun
    (premise (form judgment denotes (any 0) (any 1) (form val wrong)))
    (conclusion (form judgment denotes (any 0) (form exp app (any 1) (any 2)) (form val wrong))))
  (rule Eapp_wrong_arg
    (premise (form judgment denotes (any 0) (any 1) (any 2)))
    (premise (form judgment denotes (any 0) (any 3) (form val wrong)))
    (conclusion (form judgment denotes (any 0) (form exp app (any 1) (any 3)) (form val wrong)))
    (if not_wrong (val) (any 2)))
  (rule Eapp_not_table
    (premise (form judgment denotes (any 0) (any 1) (any 2)))
    (premise (form judgment denotes (any 0) (any 3) (any 4)))
    (conclusion (form judgment denotes (any 0) (form exp app (any 1) (any 3)) (form val wrong)))
    (if not_wrong (val) (any 2))
    (if not_wrong (val) (any 4))
    (if not_table (val) (any 2)))
  (rule Efix
    (premise (form judgment iterate (any 0) (variable 1) (any 2) (any 3)))
    (conclusion (form judgment denotes (any 0) (form exp fix (variable 1) (any 4) (any 2)) (any 3))))
  (rule iterate_none
    (conclusion (form judgment iterate (any 0) (variable 1) (any 2) (collection 3)))
    (if empty (val) (collection 3)))
  (rule iterate_again
    (premise (form judgment iterate (any 0) (variable 1) (any 2) (any 3)))
    (premise (form judgment denotes (form env bind (variable 1) (any 3) (any 0)) (any 2) (any 4)))
    (conclusion (form judgment iterate (any 0) (variable 1) (any 2) (any 4))))
  (rule Eabs
    (premise (form judgment denotes (any 0) (any 1) (any 2)))
    (conclusion (form judgment denotes (any 0) (form exp abs (any 1)) (form val thunk (any 2)))))
  (rule Einst
    (premise (form judgment denotes (any 0) (any 1) (form val thunk (any 2))))
    (premise (form judgment val_le (any 3) (any 2)))
    (conclusion (form judgment denotes (any 0) (form exp inst (any 1) (any 4)) (any 3))))
  (rule Einst_wrong
    (premise (form judgment denotes (any 0) (any 1) (any 2)))
    (conclusion (form judgment denotes (any 0) (form exp inst (any 1) (any 3)) (form val wrong)))
    (if not_thunk (val) (any 2)))
  (rule Eprim
    (premise (form judgment denotes (any 0) (any 1) (number 2)))
    (premise (form judgment denotes (any 0) (any 3) (number 4)))
    (conclusion (form judgment denotes (any 0) (form exp (op) (any 5) (any 1) (any 3)) (number 6)))
    (if computes (operator val val val) (any 5) (number 2) (number 4) (number 6)))
  (rule Eprim_wrong_left
    (premise (form judgment denotes (any 0) (any 1) (form val wrong)))
    (conclusion (form judgment denotes (any 0) (form exp (op) (any 2) (any 1) (any 3)) (form val wrong))))
  (rule Eprim_wrong_right
    (premise (form judgment denotes (any 0) (any 1) (any 2)))
    (premise (form judgment denotes (any 0) (any 3) (form val wrong)))
    (conclusion (form judgment denotes (any 0) (form exp (op) (any 4) (any 1) (any 3)) (form val wrong)))
    (if not_wrong (val) (any 2)))
  (rule Eprim_not_numbers
    (premise (form judgment denotes (any 0) (any 1) (any 2)))
    (premise (form judgment denotes (any 0) (any 3) (any 4)))
    (conclusion (form judgment denotes (any 0) (form exp (op) (any 5) (any 1) (any 3)) (form val wrong)))
    (if not_wrong (val) (any 2))
    (if not_wrong (val) (any 4))
    (if not_numbers (val val) (any 2) (any 4)))
  (rule Eifnz
    (premise (form judgment denotes (any 0) (any 1) (number 2)))
    (premise (form judgment denotes (any 0) (any 3) (any 4)))
    (conclusion (form judgment denotes (any 0) (form exp if (any 1) (any 3) (any 5)) (any 4)))
    (if nonzero (val) (number 2)))
  (rule Eifz
    (premise (form judgment denotes (any 0) (any 1) (literal 0)))
    (premise (form judgment denotes (any 0) (any 2) (any 3)))
    (conclusion (form judgment denotes (any 0) (form exp if (any 1) (any 4) (any 2)) (any 3))))
  (rule Eif_wrong
    (premise (form judgment denotes (any 0) (any 1) (any 2)))
    (conclusion (form judgment denotes (any 0) (form exp if (any 1) (any 3) (any 4)) (form val wrong)))
    (if not_number (val) (any 2)))
  (lemma welltyped_dont_go_wrong
    (premise (form judgment well_typed (form tyenv env) (any 0) (any 1)))
    (premise (form judgment denotes (form env env) (any 0) (any 2)))
    (conclusion (form judgment in_type (any 2) (any 1)))))
