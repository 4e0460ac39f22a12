(rules (version 1) (system intersect)
  (sort operator)
  (sort exp numbers variables)
  (sort variable variables)
  (sort ty numbers)
  (sort entry)
  (sort val numbers)
  (sort benv)
  (sort bval numbers)
  (sort tyenv)
  (sort env)
  (sort pair)
  (sort pairs)
  (form exp (op) (operator exp exp))
  (form exp lam (variable exp) (binds 1 2))
  (form exp app (exp exp))
  (form exp if (exp exp exp))
  (form ty top ())
  (form ty -> (ty ty))
  (form ty and (ty ty))
  (form val table (entry) collection)
  (form entry () (val val))
  (form bval closure (variable exp benv))
  (form tyenv bind (variable ty tyenv))
  (form tyenv env () environment)
  (form env bind (variable val env))
  (form env env () environment)
  (form benv bind (variable bval benv))
  (form benv env () environment)
  (form judgment wt (tyenv exp ty))
  (form judgment subtype (ty ty))
  (form judgment reduce (exp exp))
  (form judgment multi_step (exp exp))
  (form judgment eval (benv exp bval))
  (form judgment rev_subst_wt (tyenv variable exp exp ty ty))
  (form judgment complete_wt (exp exp ty))
  (form pairs pairs (pair) collection hidden)
  (form pair () (ty ty) hidden)
  (rule wt_nat
    (conclusion (form judgment wt (any 0) (number 1) (number 1))))
  (rule wt_var
    (conclusion (form judgment wt (any 0) (variable 1) (any 2)))
    (if lookup (tyenv variable ty) (any 0) (variable 1) (any 2)))
  (rule wt_lam
    (premise (form judgment wt (form tyenv bind (variable 0) (any 1) (any 2)) (any 3) (any 4)))
    (conclusion (form judgment wt (any 2) (form exp lam (variable 0) (any 3)) (form ty -> (any 1) (any 4)))))
  (rule wt_app
    (premise (form judgment wt (any 0) (any 1) (form ty -> (any 2) (any 3))))
    (premise (form judgment wt (any 0) (any 4) (any 2)))
    (conclusion (form judgment wt (any 0) (form exp app (any 1) (any 4)) (any 3))))
  (rule wt_top
    (conclusion (form judgment wt (any 0) (form exp lam (variable 1) (any 2)) (form ty top))))
  (rule wt_sub
    (premise (form judgment wt (any 0) (any 1) (any 2)))
    (premise (form judgment subtype (any 2) (any 3)))
    (conclusion (form judgment wt (any 0) (any 1) (any 3))))
  (rule wt_prim
    (premise (form judgment wt (any 0) (any 1) (number 2)))
    (premise (form judgment wt (any 0) (any 3) (number 4)))
    (conclusion (form judgment wt (any 0) (form exp (op) (any 5) (any 1) (any 3)) (number 6)))
    (if computes (operator ty ty ty) (any 5) (number 2) (number 4) (number 6)))
  (rule wt_ifz
    (premise (form judgment wt (any 0) (any 1) (literal 0)))
    (premise (form judgment wt (any 0) (any 2) (any 3)))
    (conclusion (form judgment wt (any 0) (form exp if (any 1) (any 4) (any 2)) (any 3))))
  (rule wt_ifnz
    (premise (form judgment wt (any 0) (any 1) (number 2)))
    (premise (form judgment wt (any 0) (any 3) (any 4)))
    (conclusion (form judgment wt (any 0) (form exp if (any 1) (any 3) (any 5)) (any 4)))
    (if nonzero (ty) (number 2)))
  (rule wt_inter
    (premise (form judgment wt (any 0) (form exp lam (variable 1) (any 2)) (any 3)))
    (premise (form judgment wt (any 0) (form exp lam (variable 1) (any 2)) (any 4)))
    (conclusion (form judgment wt (any 0) (form exp lam (variable 1) (any 2)) (form ty and (any 3) (any 4)))))
  (rule sub_fun_top
    (conclusion (form judgment subtype (form ty -> (any 0) (any 1)) (form ty top))))
  (rule sub_fun
    (premise (form judgment subtype (any 0) (any 1)))
    (premise (form judgment subtype (any 2) (any 3)))
    (conclusion (form judgment subtype (form ty -> (any 1) (any 2)) (form ty -> (any 0) (any 3)))))
  (rule sub_inter_l1
    (conclusion (form judgment subtype (form ty and (any 0) (any 1)) (any 0))))
  (rule sub_inter_l2
    (conclusion (form judgment subtype (form ty and (any 0) (any 1)) (any 1))))
  (rule sub_dist
    (conclusion (form judgment subtype (form ty and (form ty -> (any 0) (any 1)) (form ty -> (any 0) (any 2))) (form ty -> (any 0) (form ty and (any 1) (any 2))))))
  (rule sub_trans
    (premise (form judgment subtype (any 0) (any 1)))
    (premise (form judgment subtype (any 1) (any 2)))
    (conclusion (form judgment subtype (any 0) (any 2))))
  (rule sub_nat
    (conclusion (form judgment subtype (number 0) (number 0))))
  (rule sub_top_top
    (conclusion (form judgment subtype (form ty top) (form ty top))))
  (rule sub_inter_r
    (premise (form judgment subtype (any 0) (any 1)))
    (premise (form judgment subtype (any 0) (any 2)))
    (conclusion (form judgment subtype (any 0) (form ty and (any 1) (any 2)))))
  (rule beta
    (conclusion (form judgment reduce (form exp app (form exp lam (variable 0) (any 1)) (any 2)) (any 3)))
    (if value (exp) (any 2))
    (if substitutes (exp variable exp exp) (any 1) (variable 0) (any 2) (any 3)))
  (rule app_left
    (premise (form judgment reduce (any 0) (any 1)))
    (conclusion (form judgment reduce (form exp app (any 0) (any 2)) (form exp app (any 1) (any 2)))))
  (rule app_right
    (premise (form judgment reduce (any 0) (any 1)))
    (conclusion (form judgment reduce (form exp app (any 2) (any 0)) (form exp app (any 2) (any 1)))))
  (rule delta
    (conclusion (form judgment reduce (form exp (op) (any 0) (number 1) (number 2)) (number 3)))
    (if computes (operator exp exp exp) (any 0) (number 1) (number 2) (number 3)))
  (rule prim_left
    (premise (form judgment reduce (any 0) (any 1)))
    (conclusion (form judgment reduce (form exp (op) (any 2) (any 0) (any 3)) (form exp (op) (any 2) (any 1) (any 3)))))
  (rule prim_right
    (premise (form judgment reduce (any 0) (any 1)))
    (conclusion (form judgment reduce (form exp (op) (any 2) (any 3) (any 0)) (form exp (op) (any 2) (any 3) (any 1)))))
  (rule if_zero
    (conclusion (form judgment reduce (form exp if (literal 0) (any 0) (any 1)) (any 1))))
  (rule if_nz
    (conclusion (form judgment reduce (form exp if (number 0) (any 1) (any 2)) (any 1)))
    (if nonzero (exp) (number 0)))
  (rule if_cond
    (premise (form judgment reduce (any 0) (any 1)))
    (conclusion (form judgment reduce (form exp if (any 0) (any 2) (any 3)) (form exp if (any 1) (any 2) (any 3)))))
  (rule ms_nil
    (conclusion (form judgment multi_step (any 0) (any 0))))
  (rule ms_cons
    (premise (form judgment reduce (any 0) (any 1)))
    (premise (form judgment multi_step (any 1) (any 2)))
    (conclusion (form judgment multi_step (any 0) (any 2))))
  (rule eval_nat
    (conclusion (form judgment eval (any 0) (number 1) (number 1))))
  (rule eval_var
    (conclusion (form judgment eval (any 0) (variable 1) (any 2)))
    (if lookup (benv variable bval) (any 0) (variable 1) (any 2)))
  (rule eval_lam
    (conclusion (form judgment eval (any 0) (form exp lam (variable 1) (any 2)) (form bval closure (variable 1) (any 2) (any 0)))))
  (rule eval_app
    (premise (form judgment eval (any 0) (any 1) (form bval closure (variable 2) (any 3) (any 4))))
    (premise (form judgment eval (any 0) (any 5) (any 6)))
    (premise (form judgment eval (form benv bind (variable 2) (any 6) (any 4)) (any 3) (any 7)))
    (conclusion (form judgment eval (any 0) (form exp app (any 1) (any 5)) (any 7))))
  (rule eval_prim
    (premise (form judgment eval (any 0) (any 1) (number 2)))
    (premise (form judgment eval (any 0) (any 3) (number 4)))
    (conclusion (form judgment eval (any 0) (form exp (op) (any 5) (any 1) (any 3)) (number 6)))
    (if computes (operator bval bval bval) (any 5) (number 2) (number 4) (number 6)))
  (rule eval_if0
    (premise (form judgment eval (any 0) (any 1) (literal 0)))
    (premise (form judgment eval (any 0) (any 2) (any 3)))
    (conclusion (form judgment eval (any 0) (form exp if (any 1) (any 4) (any 2)) (any 3))))
  (rule eval_if1
    (premise (form judgment eval (any 0) (any 1) (number 2)))
    (premise (form judgment eval (any 0) (any 3) (any 4)))
    (conclusion (form judgment eval (any 0) (form exp if (any 1) (any 3) (any 5)) (any 4)))
    (if nonzero (bval) (number 2)))
  (rule rev_subst_wt
    (premise (form judgment wt (any 0) (any 1) (any 2)))
    (premise (form judgment wt (form tyenv env) (any 3) (any 4)))
    (premise (form judgment wt (form tyenv bind (variable 5) (any 4) (any 0)) (any 6) (any 2)))
    (conclusion (form judgment rev_subst_wt (any 0) (variable 5) (any 3) (any 6) (any 2) (any 4)))
    (if value (exp) (any 3))
    (if substitutes (exp variable exp exp) (any 6) (variable 5) (any 3) (any 1)))
  (rule complete_wt
    (premise (form judgment multi_step (any 0) (any 1)))
    (premise (form judgment wt (form tyenv env) (any 1) (any 2)))
    (premise (form judgment wt (form tyenv env) (any 0) (any 2)))
    (conclusion (form judgment complete_wt (any 0) (any 1) (any 2)))
    (if value (exp) (any 1)))
  (rule wt_beta
    (premise (form judgment rev_subst_wt (form tyenv env) (variable 0) (any 1) (any 2) (any 3) (any 4)))
    (conclusion (form judgment wt (form tyenv env) (form exp app (form exp lam (variable 0) (any 2)) (any 1)) (any 3))))
  (lemma multi_step_trans
    (premise (form judgment multi_step (any 0) (any 1)))
    (premise (form judgment multi_step (any 1) (any 2)))
    (conclusion (form judgment multi_step (any 0) (any 2))))
  (lemma wt_strengthen
    (premise (form judgment wt (any 0) (any 1) (any 2)))
    (conclusion (form judgment wt (any 3) (any 1) (any 2)))
    (if agree_on (exp tyenv tyenv) (any 1) (any 0) (any 3)))
  (lemma wt_lower
    (premise (form judgment wt (any 0) (any 1) (any 2)))
    (each (form pair () (any 3) (any 4)) (collection 5) (form judgment subtype (any 3) (any 4)))
    (conclusion (form judgment wt (any 6) (any 1) (any 2)))
    (if retypes (tyenv tyenv pairs) (any 0) (any 6) (collection 5)))
  (lemma wt_env_equiv
    (premise (form judgment wt (any 0) (any 1) (any 2)))
    (conclusion (form judgment wt (any 3) (any 1) (any 2)))
    (if equivalent (tyenv tyenv) (any 0) (any 3)))
  (lemma wt_reverse_step
    (premise (form judgment reduce (any 0) (any 1)))
    (premise (form judgment wt (form tyenv env) (any 1) (any 2)))
    (conclusion (form judgment wt (form tyenv env) (any 0) (any 2))))
  (lemma wt_reverse_multi_step
    (premise (form judgment multi_step (any 0) (any 1)))
    (premise (form judgment wt (form tyenv env) (any 1) (any 2)))
    (conclusion (form judgment wt (form tyenv env) (any 0) (any 2)))))
