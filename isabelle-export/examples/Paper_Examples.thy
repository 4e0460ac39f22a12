section \<open>The examples of Siek's ``Revisiting Elementary Denotational Semantics''\<close>

theory Paper_Examples
  imports "../Cert_Export"
begin

declare [[cert_files = false]]

subsection \<open>Section 5.2: one function, called twice\<close>

text \<open>The paper leaves the argument open, but for its table. This one maps 1 to 7 and 2 to 0.\<close>

definition callee :: exp where "callee = ELam 1 (EIf (EPrim (-) (EVar 1) (ENat 1)) (ENat 0) (ENat 7))"
definition calls :: exp where "calls = EPrim (+) (EApp (EVar 0) (ENat 1)) (EApp (EVar 0) (ENat 2))"
abbreviation two_calls :: exp where "two_calls \<equiv> EApp (ELam 0 calls) callee"

abbreviation t\<^sub>1 :: func where "t\<^sub>1 \<equiv> {|(VNat 1, VNat 7)|}"
abbreviation t\<^sub>2 :: func where "t\<^sub>2 \<equiv> {|(VNat 2, VNat 0)|}"
abbreviation both :: ty where "both \<equiv> TFun ((TNat 1 \<rightarrow> TNat 7) \<sqinter> (TNat 2 \<rightarrow> TNat 0))"

lemma callee_is_value: "is_val callee"
  by (auto simp: callee_def)

lemma reduct_meaning: "[] \<turnstile> subst 0 callee calls \<Rightarrow> VNat 7" by derivation
lemma callee_meaning: "[] \<turnstile> callee \<Rightarrow> VFun (t\<^sub>1 |\<union>| t\<^sub>2)" by derivation
lemma body_meaning: "[(0, VFun (t\<^sub>1 |\<union>| t\<^sub>2))] \<turnstile> calls \<Rightarrow> VNat 7" by derivation

lemma two_calls_sem_witness: "rev_subst_sem [] 0 callee calls (VNat 7) (VFun (t\<^sub>1 |\<union>| t\<^sub>2))"
  using reduct_meaning callee_meaning body_meaning callee_is_value by (rule rev_subst_semI)

lemma two_calls_meaning: "[] \<turnstile> two_calls \<Rightarrow> VNat 7"
  using two_calls_sem_witness by (rule rbeta)

export_cert "two_calls_sem" two_calls_sem_witness two_calls_meaning

lemma reduct_type: "[] \<turnstile> subst 0 callee calls : TNat 7" by derivation
lemma callee_type: "[] \<turnstile> callee : both" by derivation
lemma body_type: "[(0, both)] \<turnstile> calls : TNat 7" by derivation

lemma two_calls_wt_witness: "rev_subst_wt [] 0 callee calls (TNat 7) both"
  using reduct_type callee_type body_type by derivation

lemma two_calls_type: "[] \<turnstile> two_calls : TNat 7"
  using two_calls_wt_witness by (rule wt_beta)

export_cert "two_calls_wt" two_calls_wt_witness two_calls_type

lemma two_calls_runs: "two_calls \<longrightarrow>* ENat 7" by derivation

lemma two_calls_complete_wt: "complete_wt two_calls (ENat 7) (TNat 7)"
  by (rule complete_wtI [OF two_calls_runs wt_nat two_calls_type]) auto

lemma two_calls_complete_sem: "complete_sem two_calls (ENat 7) (VNat 7)"
  using two_calls_runs two_calls_meaning by derivation

export_cert "two_calls_complete" two_calls_complete_wt two_calls_complete_sem


subsection \<open>Section 3.3: factorial, by the Z combinator\<close>

text \<open>The variables x, f, v, n and r are 0, 1, 2, 3 and 4.\<close>

definition M :: exp where "M = ELam 0 (EApp (EVar 1) (ELam 2 (EApp (EApp (EVar 0) (EVar 0)) (EVar 2))))"
definition Z :: exp where "Z = ELam 1 (EApp M M)"
definition F :: exp where
  "F = ELam 3 (EIf (EPrim (\<lambda>a b. if a = b then 1 else 0) (EVar 3) (ENat 0)) (ENat 1)
    (EPrim (*) (EVar 3) (EApp (EVar 4) (EPrim (-) (EVar 3) (ENat 1)))))"
definition H :: exp where "H = ELam 4 F"
definition factorial :: exp where "factorial = EApp Z H"

definition F\<^sub>t :: "nat \<Rightarrow> val" where "F\<^sub>t n = VFun {|(VNat n, VNat (fact n))|}"

fun H\<^sub>t :: "nat \<Rightarrow> func" where
  "H\<^sub>t 0 = {|(VFun {||}, F\<^sub>t 0)|}"
| "H\<^sub>t (Suc n) = finsert (F\<^sub>t n, F\<^sub>t (Suc n)) (H\<^sub>t n)"

fun M\<^sub>t :: "nat \<Rightarrow> func" where
  "M\<^sub>t 0 = {||}"
| "M\<^sub>t (Suc n) = M\<^sub>t n |\<union>| {|(VFun (M\<^sub>t n), F\<^sub>t n)|}"

definition Z\<^sub>t :: "nat \<Rightarrow> val" where "Z\<^sub>t n = VFun {|(VFun (H\<^sub>t n), F\<^sub>t n)|}"

lemma H_table: "VFun (H\<^sub>t 3) \<in> E H []" by derivation
lemma M_table: "VFun (M\<^sub>t 4) \<in> E M [(1, VFun (H\<^sub>t 3))]" by derivation
lemma M_grows: "VFun (M\<^sub>t 3) \<sqsubseteq> VFun (M\<^sub>t 4)" by derivation
lemma M_applied_to_itself: "F\<^sub>t 3 \<in> E (EApp M M) [(1, VFun (H\<^sub>t 3))]" by derivation
lemma Z_table: "Z\<^sub>t 3 \<in> E Z []" by derivation

export_cert "factorial_tables" H_table M_table M_grows M_applied_to_itself Z_table

lemma factorial_table: "[] \<turnstile> factorial \<Rightarrow> F\<^sub>t 3"
  unfolding factorial_def
proof (rule rapp)
  show "[] \<turnstile> Z \<Rightarrow> VFun {|(VFun (H\<^sub>t 3), F\<^sub>t 3)|}"
    using Z_table unfolding Z\<^sub>t_def by (rule denot_implies_rel)
  show "[] \<turnstile> H \<Rightarrow> VFun (H\<^sub>t 3)" using H_table by (rule denot_implies_rel)
  show "(VFun (H\<^sub>t 3), F\<^sub>t 3) \<in> fset {|(VFun (H\<^sub>t 3), F\<^sub>t 3)|}" by simp
qed (auto simp: F\<^sub>t_def simp del: val_le_refl)

lemma factorial_meaning: "VNat (fact 3) \<in> E (EApp factorial (ENat 3)) []"
  by (rule rel_implies_denot, rule rapp [OF factorial_table [unfolded F\<^sub>t_def] rnat _ vnat_le vnat_le]) simp

export_cert "factorial_sem" factorial_table factorial_meaning

lemma factorial_type: "[] \<turnstile> EApp factorial (ENat 3) : TNat 6" by derivation
export_cert "factorial_wt" factorial_type

lemma factorial_runs: "EApp factorial (ENat 3) \<longrightarrow>* ENat 6" by derivation
export_cert "factorial_reduce" factorial_runs

lemma factorial_evaluates: "[] \<turnstile> EApp factorial (ENat 5) \<Down> BNat 120" by derivation
export_cert "factorial_eval" factorial_evaluates

end
