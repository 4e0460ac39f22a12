(rules (version 1) (system afp)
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
  (form ty and (ty ty) without_numbers)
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
  (form judgment fsubtype (ty ty) without_numbers)
  (form judgment val_le (val val))
  (form judgment rel_sem (env exp val))
  (form judgment reduce (exp exp))
  (form judgment multi_step (exp exp))
  (form judgment eval (benv exp bval))
  (form judgment rev_subst_wt (tyenv variable exp exp ty ty))
  (form judgment complete_wt (exp exp ty))
  (form judgment rev_subst_sem (env variable exp exp val val))
  (form judgment complete_sem (exp exp val))
  (form judgment denot_eq (exp exp))
  (form judgment ctx_equiv (exp exp))
  (form judgment denot_eq_on (env exp exp))
  (form judgment stuck (exp))
  (form judgment diverge (exp))
  (form judgment goes_wrong (exp))
  (form judgment denot_empty (exp))
  (form judgment not_diverge (exp))
  (form judgment not_goes_wrong (exp))
  (form judgment not_denot_empty (exp))
  (form judgment not_val_le (val val))
  (form judgment not_rel_sem (env exp val))
  (form judgment empty_in (env exp))
  (form judgment entry_fails (env val val exp exp val))
  (form judgment not_subtype (ty ty))
  (form judgment not_fsubtype (ty ty) without_numbers)
  (form judgment not_wt (tyenv exp ty))
  (form judgment eltof (ty val))
  (form judgment eltof_env (tyenv env))
  (form judgment not_denot_eq (exp exp))
  (form judgment not_ctx_equiv (exp exp))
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
  (rule sub_refl
    (conclusion (form judgment subtype (any 0) (any 0))))
  (rule sub_funty
    (premise (form judgment fsubtype (any 0) (any 1)))
    (conclusion (form judgment subtype (any 0) (any 1))))
  (rule sub_fun
    (premise (form judgment subtype (any 0) (any 1)))
    (premise (form judgment subtype (any 1) (any 0)))
    (premise (form judgment subtype (any 2) (any 3)))
    (premise (form judgment subtype (any 3) (any 2)))
    (conclusion (form judgment fsubtype (form ty -> (any 0) (any 2)) (form ty -> (any 1) (any 3)))))
  (rule sub_inter_l1
    (conclusion (form judgment fsubtype (form ty and (any 0) (any 1)) (any 0))))
  (rule sub_inter_l2
    (conclusion (form judgment fsubtype (form ty and (any 0) (any 1)) (any 1))))
  (rule sub_inter_r
    (premise (form judgment fsubtype (any 0) (any 1)))
    (premise (form judgment fsubtype (any 0) (any 2)))
    (conclusion (form judgment fsubtype (any 0) (form ty and (any 1) (any 2)))))
  (rule sub_fun_top
    (conclusion (form judgment fsubtype (form ty -> (any 0) (any 1)) (form ty top))))
  (rule sub_top_top
    (conclusion (form judgment fsubtype (form ty top) (form ty top))))
  (rule fsub_refl
    (conclusion (form judgment fsubtype (any 0) (any 0))))
  (rule sub_trans
    (premise (form judgment fsubtype (any 0) (any 1)))
    (premise (form judgment fsubtype (any 1) (any 2)))
    (conclusion (form judgment fsubtype (any 0) (any 2))))
  (rule vnat_le
    (conclusion (form judgment val_le (number 0) (number 0))))
  (rule vfun_le
    (conclusion (form judgment val_le (collection 0) (collection 1)))
    (if subset (val val) (collection 0) (collection 1)))
  (rule rnat
    (conclusion (form judgment rel_sem (any 0) (number 1) (number 1))))
  (rule rprim
    (premise (form judgment rel_sem (any 0) (any 1) (number 2)))
    (premise (form judgment rel_sem (any 0) (any 3) (number 4)))
    (conclusion (form judgment rel_sem (any 0) (form exp (op) (any 5) (any 1) (any 3)) (number 6)))
    (if computes (operator val val val) (any 5) (number 2) (number 4) (number 6)))
  (rule rvar
    (premise (form judgment val_le (any 0) (any 1)))
    (conclusion (form judgment rel_sem (any 2) (variable 3) (any 0)))
    (if lookup (env variable val) (any 2) (variable 3) (any 1)))
  (rule rlam
    (each (form entry () (any 1) (any 4)) (collection 5) (form judgment rel_sem (form env bind (variable 0) (any 1) (any 2)) (any 3) (any 4)))
    (conclusion (form judgment rel_sem (any 2) (form exp lam (variable 0) (any 3)) (collection 5))))
  (rule rapp
    (premise (form judgment rel_sem (any 0) (any 1) (collection 2)))
    (premise (form judgment rel_sem (any 0) (any 3) (any 4)))
    (premise (form judgment val_le (any 5) (any 4)))
    (premise (form judgment val_le (any 6) (any 7)))
    (conclusion (form judgment rel_sem (any 0) (form exp app (any 1) (any 3)) (any 6)))
    (if member (entry val) (form entry () (any 5) (any 7)) (collection 2)))
  (rule rifnz
    (premise (form judgment rel_sem (any 0) (any 1) (number 2)))
    (premise (form judgment rel_sem (any 0) (any 3) (any 4)))
    (conclusion (form judgment rel_sem (any 0) (form exp if (any 1) (any 3) (any 5)) (any 4)))
    (if nonzero (val) (number 2)))
  (rule rifz
    (premise (form judgment rel_sem (any 0) (any 1) (literal 0)))
    (premise (form judgment rel_sem (any 0) (any 2) (any 3)))
    (conclusion (form judgment rel_sem (any 0) (form exp if (any 1) (any 4) (any 2)) (any 3))))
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
  (rule rev_subst_sem
    (premise (form judgment rel_sem (any 0) (any 1) (any 2)))
    (premise (form judgment rel_sem (form env env) (any 3) (any 4)))
    (premise (form judgment rel_sem (form env bind (variable 5) (any 4) (any 0)) (any 6) (any 2)))
    (conclusion (form judgment rev_subst_sem (any 0) (variable 5) (any 3) (any 6) (any 2) (any 4)))
    (if value (exp) (any 3))
    (if substitutes (exp variable exp exp) (any 6) (variable 5) (any 3) (any 1)))
  (rule complete_sem
    (premise (form judgment multi_step (any 0) (any 1)))
    (premise (form judgment rel_sem (form env env) (any 1) (any 2)))
    (premise (form judgment rel_sem (form env env) (any 0) (any 2)))
    (conclusion (form judgment complete_sem (any 0) (any 1) (any 2)))
    (if value (exp) (any 1)))
  (rule rbeta
    (premise (form judgment rev_subst_sem (form env env) (variable 0) (any 1) (any 2) (any 3) (any 4)))
    (conclusion (form judgment rel_sem (form env env) (form exp app (form exp lam (variable 0) (any 2)) (any 1)) (any 3))))
  (lemma val_le_refl
    (conclusion (form judgment val_le (any 0) (any 0))))
  (lemma val_le_trans
    (premise (form judgment val_le (any 0) (any 1)))
    (premise (form judgment val_le (any 1) (any 2)))
    (conclusion (form judgment val_le (any 0) (any 2))))
  (lemma e_sub
    (premise (form judgment rel_sem (any 0) (any 1) (any 2)))
    (premise (form judgment val_le (any 3) (any 2)))
    (conclusion (form judgment rel_sem (any 0) (any 1) (any 3))))
  (lemma change_env_le
    (premise (form judgment rel_sem (any 0) (any 1) (any 2)))
    (premise (form judgment val_le (any 3) (any 2)))
    (conclusion (form judgment rel_sem (any 4) (any 1) (any 3)))
    (if below_on (exp env env) (any 1) (any 0) (any 4)))
  (lemma raise_env
    (premise (form judgment rel_sem (any 0) (any 1) (any 2)))
    (conclusion (form judgment rel_sem (any 3) (any 1) (any 2)))
    (if below (env env) (any 0) (any 3)))
  (lemma env_swap
    (premise (form judgment rel_sem (any 0) (any 1) (any 2)))
    (conclusion (form judgment rel_sem (any 3) (any 1) (any 2)))
    (if equivalent (env env) (any 0) (any 3)))
  (lemma env_strengthen
    (premise (form judgment rel_sem (any 0) (any 1) (any 2)))
    (conclusion (form judgment rel_sem (any 3) (any 1) (any 2)))
    (if agree_on (exp env env) (any 1) (any 0) (any 3)))
  (lemma e_lam_intro2
    (premise (form judgment rel_sem (any 0) (form exp lam (variable 1) (any 2)) (collection 3)))
    (premise (form judgment rel_sem (form env bind (variable 1) (any 4) (any 0)) (any 2) (any 5)))
    (conclusion (form judgment rel_sem (any 0) (form exp lam (variable 1) (any 2)) (collection 6)))
    (if inserts (entry val val) (form entry () (any 4) (any 5)) (collection 3) (collection 6)))
  (lemma substitution
    (premise (form judgment rel_sem (any 0) (any 1) (any 2)))
    (premise (form judgment rel_sem (form env env) (any 3) (any 4)))
    (conclusion (form judgment rel_sem (any 5) (any 6) (any 2)))
    (if value (exp) (any 3))
    (if replaced (exp exp env env val variable) (any 1) (any 6) (any 0) (any 5) (any 4) (variable 7))
    (if equivalent (env env) (any 0) (form env bind (variable 7) (any 4) (any 5)))
    (if substitutes (exp variable exp exp) (any 1) (variable 7) (any 3) (any 6)))
  (lemma subject_reduction
    (premise (form judgment rel_sem (any 0) (any 1) (any 2)))
    (premise (form judgment reduce (any 1) (any 3)))
    (conclusion (form judgment rel_sem (any 0) (any 3) (any 2))))
  (lemma preservation
    (premise (form judgment rel_sem (any 0) (any 1) (any 2)))
    (premise (form judgment multi_step (any 1) (any 3)))
    (conclusion (form judgment rel_sem (any 0) (any 3) (any 2))))
  (lemma reverse_step_pres_denot
    (premise (form judgment reduce (any 0) (any 1)))
    (premise (form judgment rel_sem (any 2) (any 1) (any 3)))
    (conclusion (form judgment rel_sem (any 2) (any 0) (any 3))))
  (lemma reverse_multi_step_pres_denot
    (premise (form judgment multi_step (any 0) (any 1)))
    (premise (form judgment rel_sem (any 2) (any 1) (any 3)))
    (conclusion (form judgment rel_sem (any 2) (any 0) (any 3))))
  (lemma multi_step_trans
    (premise (form judgment multi_step (any 0) (any 1)))
    (premise (form judgment multi_step (any 1) (any 2)))
    (conclusion (form judgment multi_step (any 0) (any 2))))
  (lemma sub_inter_left1
    (premise (form judgment fsubtype (any 0) (any 1)))
    (conclusion (form judgment fsubtype (form ty and (any 0) (any 2)) (any 1))))
  (lemma sub_inter_left2
    (premise (form judgment fsubtype (any 0) (any 1)))
    (conclusion (form judgment fsubtype (form ty and (any 2) (any 0)) (any 1))))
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
    (conclusion (form judgment wt (form tyenv env) (any 0) (any 2))))
  (lemma denot_refl
    (conclusion (form judgment denot_eq (any 0) (any 0))))
  (lemma denot_sym
    (premise (form judgment denot_eq (any 0) (any 1)))
    (conclusion (form judgment denot_eq (any 1) (any 0))))
  (lemma denot_trans
    (premise (form judgment denot_eq (any 0) (any 1)))
    (premise (form judgment denot_eq (any 1) (any 2)))
    (conclusion (form judgment denot_eq (any 0) (any 2))))
  (lemma e_lam_cong
    (premise (form judgment denot_eq (any 0) (any 1)))
    (conclusion (form judgment denot_eq (form exp lam (variable 2) (any 0)) (form exp lam (variable 2) (any 1)))))
  (lemma e_app_cong
    (premise (form judgment denot_eq (any 0) (any 1)))
    (premise (form judgment denot_eq (any 2) (any 3)))
    (conclusion (form judgment denot_eq (form exp app (any 0) (any 2)) (form exp app (any 1) (any 3)))))
  (lemma e_prim_cong
    (premise (form judgment denot_eq (any 0) (any 1)))
    (premise (form judgment denot_eq (any 2) (any 3)))
    (conclusion (form judgment denot_eq (form exp (op) (any 4) (any 0) (any 2)) (form exp (op) (any 4) (any 1) (any 3)))))
  (lemma e_if_cong
    (premise (form judgment denot_eq (any 0) (any 1)))
    (premise (form judgment denot_eq (any 2) (any 3)))
    (premise (form judgment denot_eq (any 4) (any 5)))
    (conclusion (form judgment denot_eq (form exp if (any 0) (any 2) (any 4)) (form exp if (any 1) (any 3) (any 5)))))
  (lemma eval_prim
    (premise (form judgment denot_eq (any 0) (number 1)))
    (premise (form judgment denot_eq (any 2) (number 3)))
    (conclusion (form judgment denot_eq (form exp (op) (any 4) (any 0) (any 2)) (number 5)))
    (if computes (operator exp exp exp) (any 4) (number 1) (number 3) (number 5)))
  (lemma eval_ifz
    (premise (form judgment denot_eq (any 0) (literal 0)))
    (conclusion (form judgment denot_eq (form exp if (any 0) (any 1) (any 2)) (any 2))))
  (lemma eval_ifnz
    (premise (form judgment denot_eq (any 0) (number 1)))
    (conclusion (form judgment denot_eq (form exp if (any 0) (any 2) (any 3)) (any 2)))
    (if nonzero (exp) (number 1)))
  (lemma eval_app_lam
    (conclusion (form judgment denot_eq (form exp app (form exp lam (variable 0) (any 1)) (any 2)) (any 3)))
    (if value (exp) (any 2))
    (if substitutes (exp variable exp exp) (any 1) (variable 0) (any 2) (any 3)))
  (lemma denot_sound_wrt_ctx_equiv
    (premise (form judgment denot_eq (any 0) (any 1)))
    (conclusion (form judgment ctx_equiv (any 0) (any 1))))
  (lemma reduce_pres_denot
    (premise (form judgment reduce (any 0) (any 1)))
    (conclusion (form judgment denot_eq (any 0) (any 1))))
  (lemma multi_reduce_pres_denot
    (premise (form judgment multi_step (any 0) (any 1)))
    (conclusion (form judgment denot_eq (any 0) (any 1))))
  (lemma denot_alpha
    (conclusion (form judgment denot_eq (form exp lam (variable 0) (any 1)) (form exp lam (variable 2) (any 3))))
    (if not_free (variable exp) (variable 2) (form exp lam (variable 0) (any 1)))
    (if uncaptured (exp variable variable) (any 1) (variable 0) (variable 2))
    (if substitutes (exp variable variable exp) (any 1) (variable 0) (variable 2) (any 3)))
  (lemma denot_beta_lam
    (conclusion (form judgment denot_eq (form exp app (form exp lam (variable 0) (any 1)) (form exp lam (variable 2) (any 3))) (any 4)))
    (if uncaptured (exp variable exp) (any 1) (variable 0) (form exp lam (variable 2) (any 3)))
    (if substitutes (exp variable exp exp) (any 1) (variable 0) (form exp lam (variable 2) (any 3)) (any 4)))
  (lemma denot_both_empty
    (premise (form judgment denot_empty (any 0)))
    (premise (form judgment denot_empty (any 1)))
    (conclusion (form judgment denot_eq (any 0) (any 1)))
    (if closed (exp) (any 0))
    (if closed (exp) (any 1)))
  (lemma let_intro
    (conclusion (form judgment denot_eq (any 0) (form exp app (form exp lam (variable 1) (variable 1)) (any 0)))))
  (lemma let_app_left
    (conclusion (form judgment denot_eq (form exp app (form exp app (form exp lam (variable 0) (any 1)) (any 2)) (any 3)) (form exp app (form exp lam (variable 0) (form exp app (any 1) (any 3))) (any 2))))
    (if not_free (variable exp) (variable 0) (any 3)))
  (lemma let_app_right
    (conclusion (form judgment denot_eq (form exp app (any 0) (form exp app (form exp lam (variable 1) (any 2)) (any 3))) (form exp app (form exp lam (variable 1) (form exp app (any 0) (any 2))) (any 3))))
    (if not_free (variable exp) (variable 1) (any 0)))
  (lemma let_prim_left
    (conclusion (form judgment denot_eq (form exp (op) (any 0) (form exp app (form exp lam (variable 1) (any 2)) (any 3)) (any 4)) (form exp app (form exp lam (variable 1) (form exp (op) (any 0) (any 2) (any 4))) (any 3))))
    (if not_free (variable exp) (variable 1) (any 4)))
  (lemma let_prim_right
    (conclusion (form judgment denot_eq (form exp (op) (any 0) (any 1) (form exp app (form exp lam (variable 2) (any 3)) (any 4))) (form exp app (form exp lam (variable 2) (form exp (op) (any 0) (any 1) (any 3))) (any 4))))
    (if not_free (variable exp) (variable 2) (any 1)))
  (lemma let_if
    (conclusion (form judgment denot_eq (form exp if (form exp app (form exp lam (variable 0) (any 1)) (any 2)) (any 3) (any 4)) (form exp app (form exp lam (variable 0) (form exp if (any 1) (any 3) (any 4))) (any 2))))
    (if not_free (variable exp) (variable 0) (any 3))
    (if not_free (variable exp) (variable 0) (any 4)))
  (lemma on_beta_var
    (conclusion (form judgment denot_eq_on (any 0) (form exp app (form exp lam (variable 1) (any 2)) (variable 3)) (any 4)))
    (if lookup (env variable val) (any 0) (variable 3) (any 5))
    (if uncaptured (exp variable exp) (any 2) (variable 1) (variable 3))
    (if substitutes (exp variable exp exp) (any 2) (variable 1) (variable 3) (any 4)))
  (lemma on_intro
    (premise (form judgment denot_eq (any 0) (any 1)))
    (conclusion (form judgment denot_eq_on (any 2) (any 0) (any 1))))
  (lemma on_elim
    (premise (form judgment denot_eq_on (form env env) (any 0) (any 1)))
    (conclusion (form judgment denot_eq (any 0) (any 1))))
  (lemma on_widen
    (premise (form judgment denot_eq_on (any 0) (any 1) (any 2)))
    (conclusion (form judgment denot_eq_on (any 3) (any 1) (any 2)))
    (if below_on (exp env env) (form exp app (any 1) (any 2)) (any 0) (any 3)))
  (lemma on_sym
    (premise (form judgment denot_eq_on (any 0) (any 1) (any 2)))
    (conclusion (form judgment denot_eq_on (any 0) (any 2) (any 1))))
  (lemma on_trans
    (premise (form judgment denot_eq_on (any 0) (any 1) (any 2)))
    (premise (form judgment denot_eq_on (any 0) (any 2) (any 3)))
    (conclusion (form judgment denot_eq_on (any 0) (any 1) (any 3))))
  (lemma on_lam
    (premise (form judgment denot_eq_on (form env bind (variable 0) (any 1) (any 2)) (any 3) (any 4)))
    (conclusion (form judgment denot_eq_on (any 2) (form exp lam (variable 0) (any 3)) (form exp lam (variable 0) (any 4)))))
  (lemma on_app
    (premise (form judgment denot_eq_on (any 0) (any 1) (any 2)))
    (premise (form judgment denot_eq_on (any 0) (any 3) (any 4)))
    (conclusion (form judgment denot_eq_on (any 0) (form exp app (any 1) (any 3)) (form exp app (any 2) (any 4)))))
  (lemma on_prim
    (premise (form judgment denot_eq_on (any 0) (any 1) (any 2)))
    (premise (form judgment denot_eq_on (any 0) (any 3) (any 4)))
    (conclusion (form judgment denot_eq_on (any 0) (form exp (op) (any 5) (any 1) (any 3)) (form exp (op) (any 5) (any 2) (any 4)))))
  (lemma on_if
    (premise (form judgment denot_eq_on (any 0) (any 1) (any 2)))
    (premise (form judgment denot_eq_on (any 0) (any 3) (any 4)))
    (premise (form judgment denot_eq_on (any 0) (any 5) (any 6)))
    (conclusion (form judgment denot_eq_on (any 0) (form exp if (any 1) (any 3) (any 5)) (form exp if (any 2) (any 4) (any 6)))))
  (lemma stuck_nat
    (conclusion (form judgment stuck (number 0))))
  (lemma stuck_var
    (conclusion (form judgment stuck (variable 0))))
  (lemma stuck_lam
    (conclusion (form judgment stuck (form exp lam (variable 0) (any 1)))))
  (lemma stuck_app
    (premise (form judgment stuck (any 0)))
    (premise (form judgment stuck (any 1)))
    (conclusion (form judgment stuck (form exp app (any 0) (any 1))))
    (if no_redex (exp) (form exp app (any 0) (any 1))))
  (lemma stuck_prim
    (premise (form judgment stuck (any 0)))
    (premise (form judgment stuck (any 1)))
    (conclusion (form judgment stuck (form exp (op) (any 2) (any 0) (any 1))))
    (if no_redex (exp) (form exp (op) (any 2) (any 0) (any 1))))
  (lemma stuck_if
    (premise (form judgment stuck (any 0)))
    (conclusion (form judgment stuck (form exp if (any 0) (any 1) (any 2))))
    (if no_redex (exp) (form exp if (any 0) (any 1) (any 2))))
  (lemma goes_wrong_stuck
    (premise (form judgment multi_step (any 0) (any 1)))
    (premise (form judgment stuck (any 1)))
    (conclusion (form judgment goes_wrong (any 0)))
    (if unfinished (exp) (any 1)))
  (lemma diverge_cycle
    (premise (form judgment multi_step (any 0) (any 1)))
    (premise (form judgment reduce (any 1) (any 2)))
    (premise (form judgment multi_step (any 2) (any 1)))
    (conclusion (form judgment diverge (any 0))))
  (lemma diverge_denot_empty
    (premise (form judgment diverge (any 0)))
    (conclusion (form judgment denot_empty (any 0)))
    (if closed (exp) (any 0)))
  (lemma goes_wrong_denot_empty
    (premise (form judgment goes_wrong (any 0)))
    (conclusion (form judgment denot_empty (any 0)))
    (if closed (exp) (any 0)))
  (lemma not_diverge_stuck
    (premise (form judgment multi_step (any 0) (any 1)))
    (premise (form judgment stuck (any 1)))
    (conclusion (form judgment not_diverge (any 0))))
  (lemma not_wrong_nat
    (premise (form judgment multi_step (any 0) (number 1)))
    (conclusion (form judgment not_goes_wrong (any 0))))
  (lemma not_wrong_lam
    (premise (form judgment multi_step (any 0) (form exp lam (variable 1) (any 2))))
    (conclusion (form judgment not_goes_wrong (any 0))))
  (lemma not_wrong_diverge
    (premise (form judgment diverge (any 0)))
    (conclusion (form judgment not_goes_wrong (any 0))))
  (lemma not_empty_element
    (premise (form judgment rel_sem (form env env) (any 0) (any 1)))
    (conclusion (form judgment not_denot_empty (any 0))))
  (lemma not_le
    (conclusion (form judgment not_val_le (any 0) (any 1)))
    (if not_below (val val) (any 0) (any 1)))
  (lemma empty_var
    (conclusion (form judgment empty_in (any 0) (variable 1)))
    (if unbound (env variable) (any 0) (variable 1)))
  (lemma empty_call
    (conclusion (form judgment empty_in (any 0) (form exp app (number 1) (any 2)))))
  (lemma empty_left
    (conclusion (form judgment empty_in (any 0) (form exp (op) (any 1) (any 2) (any 3))))
    (if function (env exp) (any 0) (any 2)))
  (lemma empty_right
    (conclusion (form judgment empty_in (any 0) (form exp (op) (any 1) (any 2) (any 3))))
    (if function (env exp) (any 0) (any 3)))
  (lemma empty_if
    (conclusion (form judgment empty_in (any 0) (form exp if (any 1) (any 2) (any 3))))
    (if function (env exp) (any 0) (any 1)))
  (lemma empty_argument
    (premise (form judgment empty_in (any 0) (any 1)))
    (conclusion (form judgment empty_in (any 0) (form exp app (any 2) (any 1)))))
  (lemma empty_closed
    (premise (form judgment denot_empty (any 0)))
    (conclusion (form judgment empty_in (any 1) (any 0)))
    (if closed (exp) (any 0)))
  (lemma empty_equal
    (premise (form judgment denot_eq_on (any 0) (any 1) (any 2)))
    (premise (form judgment empty_in (any 0) (any 2)))
    (conclusion (form judgment empty_in (any 0) (any 1))))
  (lemma empty_elim
    (premise (form judgment empty_in (form env env) (any 0)))
    (conclusion (form judgment denot_empty (any 0))))
  (lemma not_in_nat
    (premise (form judgment not_val_le (any 0) (number 1)))
    (conclusion (form judgment not_rel_sem (any 2) (number 1) (any 0))))
  (lemma not_in_var
    (premise (form judgment not_val_le (any 0) (any 1)))
    (conclusion (form judgment not_rel_sem (any 2) (variable 3) (any 0)))
    (if lookup (env variable val) (any 2) (variable 3) (any 1)))
  (lemma not_in_lam_nat
    (conclusion (form judgment not_rel_sem (any 0) (form exp lam (variable 1) (any 2)) (number 3))))
  (lemma not_in_lam
    (premise (form judgment not_rel_sem (form env bind (variable 0) (any 1) (any 2)) (any 3) (any 4)))
    (conclusion (form judgment not_rel_sem (any 2) (form exp lam (variable 0) (any 3)) (collection 5)))
    (if member (entry val) (form entry () (any 1) (any 4)) (collection 5)))
  (lemma not_in_empty
    (premise (form judgment empty_in (any 0) (any 1)))
    (conclusion (form judgment not_rel_sem (any 0) (any 1) (any 2))))
  (lemma not_in_equal
    (premise (form judgment denot_eq_on (any 0) (any 1) (any 2)))
    (premise (form judgment not_rel_sem (any 0) (any 2) (any 3)))
    (conclusion (form judgment not_rel_sem (any 0) (any 1) (any 3))))
  (lemma not_in_env
    (premise (form judgment not_rel_sem (any 0) (any 1) (any 2)))
    (conclusion (form judgment not_rel_sem (any 3) (any 1) (any 2)))
    (if agree_on (exp env env) (any 1) (any 0) (any 3)))
  (lemma not_in_subst
    (premise (form judgment not_rel_sem (any 0) (any 1) (any 2)))
    (conclusion (form judgment not_rel_sem (form env bind (variable 3) (number 4) (any 0)) (any 5) (any 2)))
    (if substitutes (exp variable val exp) (any 5) (variable 3) (number 4) (any 1)))
  (lemma entry_input
    (premise (form judgment not_rel_sem (any 0) (any 1) (any 2)))
    (conclusion (form judgment entry_fails (any 0) (any 2) (any 3) (any 1) (any 4) (any 5))))
  (lemma entry_output
    (premise (form judgment not_rel_sem (form env bind (variable 0) (any 1) (any 2)) (any 3) (any 4)))
    (conclusion (form judgment entry_fails (any 2) (any 5) (any 1) (any 6) (form exp lam (variable 0) (any 3)) (any 4))))
  (lemma not_in_call
    (each (form entry () (any 1) (any 2)) (collection 7) (form judgment entry_fails (any 0) (any 1) (any 2) (any 3) (form exp lam (variable 4) (any 5)) (any 6)))
    (conclusion (form judgment not_rel_sem (any 0) (form exp app (form exp lam (variable 4) (any 5)) (form exp app (variable 8) (any 3))) (any 6)))
    (if function (env exp) (any 0) (variable 8))
    (if lookup (env variable val) (any 0) (variable 8) (collection 7)))
  (lemma eltof_nat
    (conclusion (form judgment eltof (number 0) (number 0))))
  (lemma eltof_top
    (conclusion (form judgment eltof (form ty top) (collection 0)))
    (if empty (val) (collection 0)))
  (lemma eltof_arrow
    (premise (form judgment eltof (any 0) (any 1)))
    (premise (form judgment eltof (any 2) (any 3)))
    (conclusion (form judgment eltof (form ty -> (any 0) (any 2)) (collection 4)))
    (if singleton (entry val) (form entry () (any 1) (any 3)) (collection 4)))
  (lemma eltof_and
    (premise (form judgment eltof (any 0) (collection 1)))
    (premise (form judgment eltof (any 2) (collection 3)))
    (conclusion (form judgment eltof (form ty and (any 0) (any 2)) (collection 4)))
    (if unites (val val val) (collection 1) (collection 3) (collection 4)))
  (lemma eltof_nil
    (conclusion (form judgment eltof_env (form tyenv env) (form env env))))
  (lemma eltof_cons
    (premise (form judgment eltof (any 0) (any 1)))
    (premise (form judgment eltof_env (any 2) (any 3)))
    (conclusion (form judgment eltof_env (form tyenv bind (variable 4) (any 0) (any 2)) (form env bind (variable 4) (any 1) (any 3)))))
  (lemma not_sub
    (premise (form judgment eltof (any 0) (any 1)))
    (premise (form judgment eltof (any 2) (any 3)))
    (premise (form judgment not_val_le (any 3) (any 1)))
    (conclusion (form judgment not_subtype (any 0) (any 2))))
  (lemma not_fsub
    (premise (form judgment not_subtype (any 0) (any 1)))
    (conclusion (form judgment not_fsubtype (any 0) (any 1))))
  (lemma not_type
    (premise (form judgment eltof_env (any 0) (any 1)))
    (premise (form judgment eltof (any 2) (any 3)))
    (premise (form judgment not_rel_sem (any 1) (any 4) (any 3)))
    (conclusion (form judgment not_wt (any 0) (any 4) (any 2))))
  (lemma observe_nats
    (premise (form judgment multi_step (any 0) (number 1)))
    (premise (form judgment multi_step (any 2) (number 3)))
    (premise (form judgment not_val_le (number 1) (number 3)))
    (conclusion (form judgment not_ctx_equiv (any 0) (any 2)))
    (if closed (exp) (any 0))
    (if closed (exp) (any 2)))
  (lemma observe_lam
    (premise (form judgment multi_step (any 0) (number 1)))
    (premise (form judgment multi_step (any 2) (form exp lam (variable 3) (any 4))))
    (conclusion (form judgment not_ctx_equiv (any 0) (any 2)))
    (if closed (exp) (any 0))
    (if closed (exp) (any 2)))
  (lemma observe_empty
    (premise (form judgment multi_step (any 0) (any 1)))
    (premise (form judgment denot_empty (any 2)))
    (conclusion (form judgment not_ctx_equiv (any 0) (any 2)))
    (if closed (exp) (any 0))
    (if closed (exp) (any 2))
    (if value (exp) (any 1)))
  (lemma observe_sym
    (premise (form judgment not_ctx_equiv (any 0) (any 1)))
    (conclusion (form judgment not_ctx_equiv (any 1) (any 0))))
  (lemma context_lam
    (premise (form judgment not_ctx_equiv (form exp lam (variable 0) (any 1)) (form exp lam (variable 0) (any 2))))
    (conclusion (form judgment not_ctx_equiv (any 1) (any 2))))
  (lemma context_app_left
    (premise (form judgment not_ctx_equiv (form exp app (any 0) (any 1)) (form exp app (any 2) (any 1))))
    (conclusion (form judgment not_ctx_equiv (any 0) (any 2))))
  (lemma context_app_right
    (premise (form judgment not_ctx_equiv (form exp app (any 0) (any 1)) (form exp app (any 0) (any 2))))
    (conclusion (form judgment not_ctx_equiv (any 1) (any 2))))
  (lemma context_prim_left
    (premise (form judgment not_ctx_equiv (form exp (op) (any 0) (any 1) (any 2)) (form exp (op) (any 0) (any 3) (any 2))))
    (conclusion (form judgment not_ctx_equiv (any 1) (any 3))))
  (lemma context_prim_right
    (premise (form judgment not_ctx_equiv (form exp (op) (any 0) (any 1) (any 2)) (form exp (op) (any 0) (any 1) (any 3))))
    (conclusion (form judgment not_ctx_equiv (any 2) (any 3))))
  (lemma context_if
    (premise (form judgment not_ctx_equiv (form exp if (any 0) (any 1) (any 2)) (form exp if (any 3) (any 1) (any 2))))
    (conclusion (form judgment not_ctx_equiv (any 0) (any 3))))
  (lemma context_then
    (premise (form judgment not_ctx_equiv (form exp if (any 0) (any 1) (any 2)) (form exp if (any 0) (any 3) (any 2))))
    (conclusion (form judgment not_ctx_equiv (any 1) (any 3))))
  (lemma context_else
    (premise (form judgment not_ctx_equiv (form exp if (any 0) (any 1) (any 2)) (form exp if (any 0) (any 1) (any 3))))
    (conclusion (form judgment not_ctx_equiv (any 2) (any 3))))
  (lemma not_eq_context
    (premise (form judgment not_ctx_equiv (any 0) (any 1)))
    (conclusion (form judgment not_denot_eq (any 0) (any 1))))
  (lemma not_eq_element
    (premise (form judgment rel_sem (any 0) (any 1) (any 2)))
    (premise (form judgment not_rel_sem (any 0) (any 3) (any 2)))
    (conclusion (form judgment not_denot_eq (any 1) (any 3))))
  (lemma not_eq_sym
    (premise (form judgment not_denot_eq (any 0) (any 1)))
    (conclusion (form judgment not_denot_eq (any 1) (any 0)))))
