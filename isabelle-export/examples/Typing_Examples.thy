section \<open>Typing and subtyping\<close>

theory Typing_Examples
  imports "../Cert_Export"
begin

declare [[cert_files = false]]

abbreviation arrow :: "nat \<Rightarrow> nat \<Rightarrow> funty" where "arrow m n \<equiv> TNat m \<rightarrow> TNat n"
abbreviation identity :: exp where "identity \<equiv> ELam 0 (EVar 0)"
definition increment :: exp where "increment = ELam 0 (EPrim (+) (EVar 0) (ENat 1))"


subsection \<open>Proof styles\<close>

lemma identity_by_rule: "[] \<turnstile> EApp identity (ENat 2) : TNat 2"
  by (rule wt_app, rule wt_lam, rule wt_var, simp, rule wt_nat)

export_cert "wt_by_rule" identity_by_rule

lemma constant_by_blast: "[] \<turnstile> ELam 0 (ENat 7) : TFun (arrow 1 7)"
  by (blast del: wt_sub)

lemma identity_by_auto: "[] \<turnstile> identity : TFun (arrow 1 1 \<sqinter> arrow 2 2)"
  by (auto del: wt_sub)

export_cert "wt_by_automation" constant_by_blast identity_by_auto

lemma increment_by_isar: "[] \<turnstile> increment : TFun (arrow 2 3)"
proof -
  have "[(0, TNat 2)] \<turnstile> EVar 0 : TNat 2" by (rule wt_var) simp
  moreover have "[(0, TNat 2)] \<turnstile> ENat 1 : TNat 1" by (rule wt_nat)
  ultimately have "[(0, TNat 2)] \<turnstile> EPrim (+) (EVar 0) (ENat 1) : TNat (2 + 1)" by (rule wt_prim)
  then have "[] \<turnstile> increment : TFun (arrow 2 (2 + 1))" unfolding increment_def by (rule wt_lam)
  then show ?thesis by simp
qed

export_cert "wt_by_isar" increment_by_isar

lemma constant_by_metis: "[] \<turnstile> EApp (ELam 0 (ENat 4)) (ENat 5) : TNat 4"
  by (metis wt_app wt_lam wt_nat)

export_cert "wt_by_metis" constant_by_metis

lemma self_application: "[] \<turnstile> EApp (EApp (ELam 1 (EApp (EVar 1) (EVar 1))) identity) (ENat 5) : TNat 5"
  by derivation

export_cert "wt_self_application" self_application


subsection \<open>Detours, which the certificate keeps\<close>

lemma three_directly: "[] \<turnstile> ENat 3 : TNat 3"
  by (rule wt_nat)

lemma three_by_detour: "[] \<turnstile> ENat 3 : TNat 3"
  by (rule wt_sub, rule wt_nat, rule sub_refl)

lemma top_by_detour: "arrow 1 2 <:: \<top>"
  by (rule sub_trans, rule sub_fun_top, rule sub_top_top)

export_cert "detours" three_directly three_by_detour top_by_detour


subsection \<open>Lemmas used by lemmas\<close>

lemma increment_applied: "[] \<turnstile> EApp increment (ENat 2) : TNat 3"
  using increment_by_isar wt_nat by (rule wt_app)

lemma increment_shared: "[] \<turnstile> EPrim (*) (EApp increment (ENat 2)) (EApp increment (ENat 2)) : TNat 9"
  using wt_prim [OF increment_applied increment_applied, of "(*)"] by simp

export_cert "wt_shared_lemma" increment_applied increment_shared

lemma identity_any: "\<Gamma> \<turnstile> identity : TFun (A \<rightarrow> A)"
  by (rule wt_lam, rule wt_var) simp

lemma let_rule: "\<Gamma> \<turnstile> a : A \<Longrightarrow> (x, A) # \<Gamma> \<turnstile> b : B \<Longrightarrow> \<Gamma> \<turnstile> EApp (ELam x b) a : B"
  by (rule wt_app, rule wt_lam)

lemma let_identity: "[] \<turnstile> EApp (ELam 1 (EApp (EVar 1) (ENat 6))) identity : TNat 6"
  by (rule let_rule, rule identity_any, rule wt_app, rule wt_var, simp, rule wt_nat)

export_cert "wt_general_lemmas" let_identity


subsection \<open>The remaining rules\<close>

lemma diverging_body: "[] \<turnstile> ELam 0 (EApp (EVar 0) (EVar 0)) : TFun \<top>"
  by (rule wt_top)

export_cert "wt_top" diverging_body

lemma if_on_zero: "[] \<turnstile> EIf (ENat 0) (EVar 9) (ENat (Suc (Suc 0))) : TNat 2"
  unfolding numeral_2_eq_2 by (intro wt_ifz wt_nat)

lemma if_on_nonzero: "[] \<turnstile> EIf (ENat (Suc 4)) (ENat 1) (EVar 9) : TNat 1"
  by (rule wt_ifnz, rule wt_nat, simp, rule wt_nat)

export_cert "wt_conditionals" if_on_zero if_on_nonzero

lemma inter_commutes: "arrow 1 2 \<sqinter> arrow 3 4 <:: arrow 3 4 \<sqinter> arrow 1 2"
  by blast

lemma inter_commutes_as_type: "TFun (arrow 1 2 \<sqinter> arrow 3 4) <: TFun (arrow 3 4 \<sqinter> arrow 1 2)"
  using inter_commutes by (rule sub_funty)

export_cert "subtype_intersections" inter_commutes inter_commutes_as_type

lemma inner_component: "(arrow 1 2 \<sqinter> arrow 3 4) \<sqinter> arrow 5 6 <:: arrow 3 4"
proof -
  have "(arrow 1 2 \<sqinter> arrow 3 4) \<sqinter> arrow 5 6 <:: arrow 1 2 \<sqinter> arrow 3 4" by (rule sub_inter_l1)
  also have "\<dots> <:: arrow 3 4" by (rule sub_inter_l2)
  finally show ?thesis .
qed

lemma same_function_type: "arrow 1 2 <:: arrow 1 2"
  by (rule fsub_refl)

export_cert "subtype_transitivity" inner_component same_function_type

lemma equivalent_domains:
  "TFun (arrow 1 2 \<sqinter> arrow 3 4) \<rightarrow> TNat 0 <:: TFun (arrow 3 4 \<sqinter> arrow 1 2) \<rightarrow> TNat 0"
  by (intro sub_fun sub_refl sub_funty sub_inter_r sub_inter_l1 sub_inter_l2)

export_cert "subtype_arrows" equivalent_domains


subsection \<open>Operators\<close>

abbreviation on :: "(nat \<Rightarrow> nat \<Rightarrow> nat) \<Rightarrow> nat \<Rightarrow> nat \<Rightarrow> exp" where "on f m n \<equiv> EPrim f (ENat m) (ENat n)"
definition equals :: "nat \<Rightarrow> nat \<Rightarrow> nat" where "equals m n = (if m = n then 1 else 0)"

lemma built_in:
  "[] \<turnstile> on (\<lambda>m n. m + n) 0 1 : TNat 1"
  "[] \<turnstile> on (-) 2 5 : TNat 0"
  "[] \<turnstile> on (*) 4294967296 4294967296 : TNat 18446744073709551616"
  "[] \<turnstile> on (div) 7 0 : TNat 0"
  "[] \<turnstile> on (mod) 7 0 : TNat 7"
  "[] \<turnstile> on min 7 2 : TNat 2"
  "[] \<turnstile> on max 7 2 : TNat 7"
  "[] \<turnstile> on equals 3 3 : TNat 1"
  "[] \<turnstile> on (\<lambda>m n. of_bool (m < n)) 3 3 : TNat 0"
  "[] \<turnstile> on (\<lambda>m n. if m \<le> n then 1 else 0) 3 3 : TNat 1"
  by derivation+

export_cert "operators_built_in" built_in

fun ackermann :: "nat \<Rightarrow> nat \<Rightarrow> nat" where
  "ackermann 0 n = Suc n"
| "ackermann (Suc m) 0 = ackermann m 1"
| "ackermann (Suc m) (Suc n) = ackermann m (ackermann (Suc m) n)"

lemma declared:
  "[] \<turnstile> EPrim gcd (on (^) 2 4) (on gcd 36 24) : TNat 4"
  "[] \<turnstile> on ackermann 2 3 : TNat 9"
  "[] \<turnstile> EPrim (\<lambda>m n. 2 * m + n) (on (\<lambda>m n. n - m) 1 4) (ENat 1) : TNat 7"
  by derivation+

export_cert "operators_declared" declared

end
