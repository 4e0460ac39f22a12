section \<open>The AFP's theorems that say that something exists\<close>

theory Existence_Examples
  imports "../Cert_Export"
begin

declare [[cert_files = false]]

definition doubler :: exp where "doubler = ELam 0 (EPrim (+) (EVar 0) (EVar 0))"
definition twice :: exp where "twice = EApp (EVar 1) (EApp (EVar 1) (ENat 3))"

lemma doubler_is_value: "is_val doubler" by (simp add: doubler_def vallam)


subsection \<open>Completeness\<close>

lemma twice_runs: "EApp (ELam 1 twice) doubler \<longrightarrow>* ENat 12" by derivation
lemma twelve_is_value: "is_val (ENat 12)" by (simp add: valnat)
lemmas twice_complete = completeness [OF twice_runs twelve_is_value]

lemma doubler_returned: "EIf (ENat 1) doubler (ENat 0) \<longrightarrow>* doubler"
  by (rule ms_cons, rule if_nz, simp, rule ms_nil)
lemmas doubler_complete = completeness [OF doubler_returned doubler_is_value]

export_cert "afp_completeness" twice_complete doubler_complete


subsection \<open>Reverse substitution\<close>

lemma twice_substituted: "VNat 12 \<in> E (subst 1 doubler twice) []" by derivation
lemmas twice_reversed = reverse_subst_pres_denot [OF twice_substituted doubler_is_value refl]

export_cert "afp_reverse_substitution" twice_reversed


subsection \<open>Combining two meanings\<close>

lemma doubler_at_3: "VFun {|(VNat 3, VNat 6)|} \<in> E doubler []" by derivation
lemma doubler_at_6: "VFun {|(VNat 6, VNat 12)|} \<in> E doubler []" by derivation
lemma doubler_is_lam: "isval doubler" unfolding doubler_def by (rule vallam)
lemmas doubler_combined = combine_values [OF doubler_is_lam doubler_at_3 doubler_at_6]

export_cert "afp_combine_values" doubler_combined


subsection \<open>Statements with several parts, or with a part to be found\<close>

lemma typed_and_run: "let e = EApp doubler (ENat 4) in wt [] e (TNat 8) \<and> multi_step e (ENat 8)"
  by derivation

lemma has_some_type: "\<exists>A. [] \<turnstile> EApp doubler (ENat 5) : A" by derivation

schematic_goal doubler_at_7: "[] \<turnstile> doubler : TFun (TNat 7 \<rightarrow> ?B)" by derivation

export_cert "compound_statements" typed_and_run has_some_type doubler_at_7

end
