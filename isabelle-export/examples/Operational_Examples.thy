section \<open>Reduction and evaluation\<close>

theory Operational_Examples
  imports "../Cert_Export"
begin

declare [[cert_files = false]]

abbreviation id_exp :: exp where "id_exp \<equiv> ELam 0 (EVar 0)"
abbreviation add :: "nat \<Rightarrow> nat \<Rightarrow> exp" where "add m n \<equiv> EPrim (+) (ENat m) (ENat n)"

lemma beta_step: "reduce (EApp (ELam 0 (EApp (EVar 0) id_exp)) (ENat 1)) (subst 0 (ENat 1) (EApp (EVar 0) id_exp))"
  by (rule beta) auto

lemma function_steps: "reduce (EApp (EIf (ENat 0) (ENat 1) id_exp) (ENat 2)) (EApp id_exp (ENat 2))"
  by blast

lemma argument_steps: "reduce (EApp id_exp (add 1 2)) (EApp id_exp (ENat (1 + 2)))"
  by (intro app_right delta)

export_cert "reduce_applications" beta_step function_steps argument_steps

lemma condition_steps: "reduce (EIf (add 1 2) (ENat 4) (ENat 5)) (EIf (ENat 3) (ENat 4) (ENat 5))"
  by derivation

lemma then_branch: "reduce (EIf (ENat 3) (ENat 4) (ENat 5)) (ENat 4)"
  by auto

lemma conditional_runs: "EIf (add 1 2) (ENat 4) (ENat 5) \<longrightarrow>* ENat 4"
  by (rule ms_cons [OF condition_steps ms_cons [OF then_branch ms_nil]])

export_cert "reduce_conditional" condition_steps then_branch conditional_runs

text \<open>The search would reduce the left operand first.\<close>

lemma right_operand_first: "EPrim (*) (add 1 2) (add 3 4) \<longrightarrow>* ENat ((1 + 2) * (3 + 4))"
  apply (rule ms_cons, rule prim_right, rule delta)
  apply (rule ms_cons, rule prim_left, rule delta)
  apply (rule ms_cons, rule delta)
  apply (rule ms_nil)
  done

export_cert "reduce_right_to_left" right_operand_first

lemma closure_captures: "[] \<turnstile> EApp (ELam 0 (ELam 1 (EVar 0))) (ENat 5) \<Down> BClos 1 (EVar 0) [(0, BNat 5)]"
  by (rule eval_app, rule eval_lam, rule eval_nat, rule eval_lam)

lemma closure_called: "[] \<turnstile> EApp (EApp (ELam 0 (ELam 1 (EVar 0))) (ENat 5)) (ENat 6) \<Down> BNat 5"
  by (rule eval_app, rule closure_captures, rule eval_nat, rule eval_var) simp

export_cert "eval_closures" closure_captures closure_called

lemma nested_conditionals: "[] \<turnstile> EIf (add 0 1) (EIf (ENat 0) (ENat 7) (ENat 8)) (ENat 9) \<Down> BNat 8"
  by (rule eval_if1 [where n = 1]) (auto del: eval_if1)

export_cert "eval_conditionals" nested_conditionals

end
