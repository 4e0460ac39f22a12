section \<open>Equal denotations and contextual equivalence\<close>

theory Equality_Examples
  imports "../Cert_Export"
begin

declare [[cert_files = false]]

abbreviation two_and_three :: exp where "two_and_three \<equiv> EPrim (+) (ENat 2) (ENat 3)"
abbreviation add_three :: exp where "add_three \<equiv> ELam 0 (EPrim (+) (EVar 0) (ENat 3))"

lemma folded_sum: "E two_and_three = E (ENat (2 + 3))"
  by (rule DenotEqualitiesFSet.eval_prim; rule refl)

lemma unfolded_sum: "E (ENat (2 + 3)) = E two_and_three"
  by (rule sym, rule folded_sum)

lemma always_else: "E (EIf (ENat 0) (EVar 1) (EVar 2)) = E (EVar 2)"
  by (rule eval_ifz, rule refl)

lemma always_then: "E (EIf two_and_three (EVar 1) (EVar 2)) = E (EVar 1)"
  by (rule eval_ifnz [OF folded_sum]) simp

lemma call_inlined: "E (EApp add_three (ENat 2)) = E two_and_three"
  using eval_app_lam [of "ENat 2" 0 "EPrim (+) (EVar 0) (ENat 3)"] by (simp add: valnat del: E.simps)

lemma call_folded: "E (EApp add_three (ENat 2)) = E (ENat (2 + 3))"
proof -
  note call_inlined
  also note folded_sum
  finally show ?thesis .
qed

export_cert "equal_by_evaluation" folded_sum unfolded_sum always_else always_then call_folded

lemma folded_inside:
  "E (ELam 0 (EIf (EVar 0) (EApp (EVar 1) two_and_three) (EPrim (*) two_and_three (EVar 0)))) =
   E (ELam 0 (EIf (EVar 0) (EApp (EVar 1) (ENat (2 + 3))) (EPrim (*) (ENat (2 + 3)) (EVar 0))))"
  by (rule e_lam_cong, rule e_if_cong, rule refl,
      rule e_app_cong [OF refl folded_sum], rule e_prim_cong [OF folded_sum refl])

lemma equivalent_in_context: "ELam 0 two_and_three \<simeq> ELam 0 (ENat (2 + 3))"
  by (rule denot_sound_wrt_ctx_equiv, rule e_lam_cong, rule folded_sum)

export_cert "equal_by_congruence" folded_inside equivalent_in_context

text \<open>These proofs leave no rules to follow, or are the search itself.\<close>

definition mean :: "nat \<Rightarrow> nat \<Rightarrow> nat" where "mean m n = (m + n) div 2"

lemma folded_by_simp: "E (ELam 0 (EPrim mean (ENat 4) (ENat 6))) = E (ELam 0 (ENat 5))"
  by (rule ext) (simp add: mean_def)

lemma equivalent_by_search: "EApp add_three (ENat 4) \<simeq> EIf (ENat 1) (EPrim (+) (ENat 6) (ENat 1)) (EVar 0)"
  by derivation

export_cert "equal_by_search" folded_by_simp equivalent_by_search

end
