section \<open>The order on values, and meanings\<close>

theory Denotation_Examples
  imports "../Cert_Export"
begin

declare [[cert_files = false]]

abbreviation entry :: "nat \<Rightarrow> nat \<Rightarrow> val \<times> val" where "entry m n \<equiv> (VNat m, VNat n)"

lemma number_below_itself: "VNat 4 \<sqsubseteq> VNat 4"
  by (rule vnat_le)

lemma table_below_larger: "VFun {|entry 3 4, entry 1 2, entry 3 4|} \<sqsubseteq> VFun ({|entry 1 2|} |\<union>| {|entry 5 6, entry 3 4|})"
  by (rule vfun_le) auto

export_cert "value_order" number_below_itself table_below_larger

lemma sum_meaning: "[(0, VNat 2)] \<turnstile> EPrim (+) (EVar 0) (ENat 3) \<Rightarrow> VNat (2 + 3)"
  by (rule rprim, rule rvar, simp, rule vnat_le, rule rnat)

export_cert "sem_primitive" sum_meaning

lemma identity_table: "[] \<turnstile> ELam 0 (EVar 0) \<Rightarrow> VFun {|entry 1 1, entry 2 2|}"
  by auto

lemma empty_table: "[] \<turnstile> ELam 0 (EVar 7) \<Rightarrow> VFun {||}"
  by (rule rlam) simp

export_cert "sem_tables" identity_table empty_table

text \<open>The lemma's table has an entry that this call does not need. The certificate keeps it.\<close>

lemma identity_call: "[] \<turnstile> EApp (ELam 0 (EVar 0)) (ENat 2) \<Rightarrow> VNat 2"
  by (rule rapp [OF identity_table rnat _ vnat_le vnat_le]) simp

export_cert "sem_application" identity_call

lemma zero_branch: "[] \<turnstile> EIf (ENat 0) (ENat 1) (ENat 2) \<Rightarrow> VNat 2"
  by (rule rifz, rule rnat, rule refl, rule rnat)

lemma nonzero_branch: "[] \<turnstile> EIf (ENat 8) (ENat 1) (ENat 2) \<Rightarrow> VNat 1"
  by (rule rifnz, rule rnat, simp, rule rnat)

export_cert "sem_conditionals" zero_branch nonzero_branch

lemma denotation_by_simp: "VFun {|entry 2 3|} \<in> E (ELam 0 (EPrim (+) (EVar 0) (ENat 1))) []"
  by simp

lemma denotation_by_rule: "VNat 2 \<in> E (EApp (ELam 0 (EVar 0)) (ENat 2)) []"
  using identity_call by (rule rel_implies_denot)

export_cert "sem_denotations" denotation_by_simp denotation_by_rule

text \<open>A table need not be a function: here the two calls get different results.\<close>

lemma two_results:
  "VNat 12 \<in> E (EPrim (+) (EApp (EVar 0) (ENat 1)) (EApp (EVar 0) (ENat 1))) [(0, VFun {|entry 1 5, entry 1 7|})]"
  by derivation

export_cert "sem_relational_table" two_results

lemma twice_table:
  "[] \<turnstile> ELam 0 (ELam 1 (EApp (EVar 0) (EApp (EVar 0) (EVar 1)))) \<Rightarrow>
    VFun {|(VFun {|entry 1 2, entry 2 3, entry 3 4|}, VFun {|entry 1 3, entry 2 4|})|}"
  by derivation

export_cert "sem_higher_order" twice_table

end
