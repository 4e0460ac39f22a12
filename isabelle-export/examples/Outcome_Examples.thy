section \<open>Divergence, going wrong and empty denotations\<close>

theory Outcome_Examples
  imports "../Cert_Export"
begin

declare [[cert_files = false]]

abbreviation self :: exp where "self \<equiv> ELam 0 (EApp (EVar 0) (EVar 0))"
abbreviation \<Omega> :: exp where "\<Omega> \<equiv> EApp self self"
abbreviation one_two :: exp where "one_two \<equiv> EApp (ENat 1) (ENat 2)"


subsection \<open>Proofs that are followed\<close>

lemma omega_repeats: "\<Omega> \<longrightarrow> \<Omega>"
  by derivation

text \<open>The search would go round the cycle once. This proof goes round twice.\<close>

lemma omega_diverges: "diverge \<Omega>"
  by (rule kernel.diverge_cycle [OF ms_nil omega_repeats ms_cons [OF omega_repeats ms_nil]])

lemma omega_means_nothing: "E \<Omega> [] = {}"
  by (rule diverge_denot_empty [OF omega_diverges]) simp

export_cert "omega" omega_diverges omega_means_nothing


subsection \<open>Proofs that leave no rules to follow\<close>

text \<open>The definition of \<open>goes_wrong\<close> is a simp rule, so this proof is about reductions only.\<close>

lemma one_two_goes_wrong: "goes_wrong one_two"
  by (simp, rule exI [of _ one_two]) auto

lemma one_two_means_nothing: "E one_two [] = {}"
  by simp

lemma one_two_ends: "\<not> diverge one_two"
  unfolding diverge_def by blast

export_cert "number_called" one_two_goes_wrong one_two_means_nothing one_two_ends


subsection \<open>The method\<close>

definition counter :: exp where
  "counter =
    (let turn = ELam 0 (ELam 1 (EApp (EApp (EVar 0) (EVar 0)) (EPrim (mod) (EPrim (+) (EVar 1) (ENat 1)) (ENat 5))))
     in EApp (EApp turn turn) (ENat 0))"

lemma counter_diverges: "diverge counter"
  by derivation

export_cert "counter_modulo_5" counter_diverges

text \<open>Reduction may go on to the right of a stuck part, so this never comes to rest.\<close>

lemma stuck_beside_loop: "diverge (EApp one_two \<Omega>)" "\<not> goes_wrong (EApp one_two \<Omega>)"
  by derivation+

export_cert "stuck_beside_loop" stuck_beside_loop

lemma wrong_operand: "goes_wrong (EIf (EPrim (+) (EApp self (ELam 1 (EVar 1))) (EVar 3)) \<Omega> \<Omega>)"
  by derivation

lemma values_are_right: "\<not> goes_wrong (EPrim (+) (ENat 1) (ENat 2))" "\<not> goes_wrong (ELam 0 \<Omega>)"
  by derivation+

lemma delayed_loop_means_something: "E (ELam 0 \<Omega>) [] \<noteq> {}"
  by derivation

lemma unbound_means_nothing: "E (EPrim (+) (ENat 1) (EVar 0)) [] = {}"
  by derivation

export_cert "outcomes" wrong_operand values_are_right delayed_loop_means_something unbound_means_nothing

end
