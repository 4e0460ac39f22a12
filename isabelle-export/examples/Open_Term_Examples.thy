section \<open>Equal denotations: reductions, renaming and open terms\<close>

theory Open_Term_Examples
  imports Outcome_Examples
begin

abbreviation plus_one :: "exp \<Rightarrow> exp" where "plus_one e \<equiv> EPrim (+) e (ENat 1)"


subsection \<open>Proofs that are followed\<close>

lemma one_step: "plus_one (ENat 2) \<longrightarrow> ENat 3"
  by derivation

lemma equal_after_a_step: "E (plus_one (ENat 2)) = E (ENat 3)"
  by (rule reduce_pres_denot [OF one_step])

lemma equal_after_steps: "E (plus_one (ENat 2)) = E (ENat 3)"
  by (rule multi_reduce_pres_denot [OF ms_cons [OF one_step ms_nil]])

export_cert "equal_by_reduction" equal_after_a_step equal_after_steps

lemma renamed: "E (ELam 0 (EVar 0)) = E (ELam 1 (EVar 1))"
  by (rule kernel.denot_alpha) simp_all

lemma where_bound: "denot_eq_on [(1, VNat 0)] (EApp (ELam 0 (EVar 0)) (EVar 1)) (EVar 1)"
  by (rule kernel.on_beta_var [where d = "VNat 0"]) simp_all

lemma where_more_are_bound: "denot_eq_on [(2, VNat 0), (1, VNat 0)] (EApp (ELam 0 (EVar 0)) (EVar 1)) (EVar 1)"
  by (rule kernel.on_widen [OF where_bound]) simp

lemma under_binders: "E (ELam 1 (ELam 2 (EApp (ELam 0 (EVar 0)) (EVar 1)))) = E (ELam 1 (ELam 2 (EVar 1)))"
  by (rule kernel.on_elim, rule kernel.on_lam, rule kernel.on_lam, rule where_more_are_bound)

export_cert "equal_by_open_rules" renamed under_binders


subsection \<open>The method\<close>

lemma bound_argument: "ELam 1 (EApp (ELam 0 (plus_one (EVar 0))) (EVar 1)) \<simeq> ELam 2 (plus_one (EVar 2))"
  by derivation

lemma passed_on_twice: "E (ELam 1 (EApp (ELam 0 (EApp (ELam 2 (EVar 2)) (EVar 0))) (EVar 1))) = E (ELam 1 (EVar 1))"
  by derivation

text \<open>The inner \<open>\<lambda>\<close> would capture the argument's variable, so it is renamed first.\<close>

lemma open_function_as_argument:
  "E (EApp (ELam 0 (ELam 1 (EVar 0))) (ELam 2 (EVar 1))) = E (ELam 3 (ELam 2 (EVar 1)))"
  by derivation

lemma inside_every_form:
  "E (ELam 1 (EIf (EVar 1) (EApp (EVar 1) (plus_one (EVar 1))) (ENat 0))) =
   E (ELam 1 (EIf (EVar 1) (EApp (EVar 1) (plus_one (EApp (ELam 0 (EVar 0)) (EVar 1)))) (ENat 0)))"
  by derivation

lemma call_named: "E (EApp (ELam 0 (plus_one (EVar 0))) (EApp (EVar 1) (ENat 2))) = E (plus_one (EApp (EVar 1) (ENat 2)))"
  by derivation

lemma loop_is_error: "E \<Omega> = E one_two"
  by derivation

export_cert "equal_open_terms" bound_argument passed_on_twice open_function_as_argument inside_every_form
  call_named loop_is_error

end
