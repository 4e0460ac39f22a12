section \<open>Exporting theorems as certificates\<close>

theory Cert_Export
  imports
    Decl_Sem_Fun_PL.InterTypeSystem
    Decl_Sem_Fun_PL.BigStepLam
    Decl_Sem_Fun_PL.EquivRelationalDenotFSet
    Decl_Sem_Fun_PL.DenotEqualitiesFSet
  keywords "export_cert" :: diag
begin

text \<open>The AFP has two theorems called \<open>eval_prim\<close>. The short name stays with the big-step rule.\<close>

hide_fact (open) DenotEqualitiesFSet.eval_prim


subsection \<open>Witnesses\<close>

text \<open>Reverse substitution and completeness say that something exists. These judgments exhibit it.\<close>

inductive rev_subst_wt :: "tyenv \<Rightarrow> name \<Rightarrow> exp \<Rightarrow> exp \<Rightarrow> ty \<Rightarrow> ty \<Rightarrow> bool" where
  rev_subst_wtI: "wt \<Gamma> (subst y v e) A \<Longrightarrow> wt [] v B \<Longrightarrow> wt ((y, B) # \<Gamma>) e A \<Longrightarrow> is_val v
    \<Longrightarrow> rev_subst_wt \<Gamma> y v e A B"

inductive rev_subst_sem :: "ValuesFSet.env \<Rightarrow> name \<Rightarrow> exp \<Rightarrow> exp \<Rightarrow> val \<Rightarrow> val \<Rightarrow> bool" where
  rev_subst_semI: "rel_sem \<rho> (subst y v e) d \<Longrightarrow> rel_sem [] v b \<Longrightarrow> rel_sem ((y, b) # \<rho>) e d
    \<Longrightarrow> is_val v \<Longrightarrow> rev_subst_sem \<rho> y v e d b"

inductive complete_wt :: "exp \<Rightarrow> exp \<Rightarrow> ty \<Rightarrow> bool" where
  complete_wtI: "multi_step e v \<Longrightarrow> wt [] v A \<Longrightarrow> wt [] e A \<Longrightarrow> is_val v \<Longrightarrow> complete_wt e v A"

inductive complete_sem :: "exp \<Rightarrow> exp \<Rightarrow> val \<Rightarrow> bool" where
  complete_semI: "multi_step e v \<Longrightarrow> rel_sem [] v d \<Longrightarrow> rel_sem [] e d \<Longrightarrow> is_val v
    \<Longrightarrow> complete_sem e v d"

lemma wt_beta: "rev_subst_wt [] y v e A B \<Longrightarrow> wt [] (EApp (ELam y e) v) A"
  by (erule rev_subst_wt.cases) (rule wt_app [where A = B], rule wt_lam, simp_all)

lemma rbeta:
  assumes "rev_subst_sem [] y v e d b"
  shows "rel_sem [] (EApp (ELam y e) v) d"
proof -
  have refl: "val_le w w" for w by (cases w) auto
  from assms have argument: "rel_sem [] v b" and body: "rel_sem [(y, b)] e d"
    by (auto elim: rev_subst_sem.cases)
  from body have "rel_sem [] (ELam y e) (VFun {|(b, d)|})" by (intro rlam) simp
  from rapp [OF this argument _ refl refl] show ?thesis by simp
qed


subsection \<open>Lemma rules that the imports lack\<close>

text \<open>Users write the equation; the exporter needs a constant for each judgment.\<close>

definition denot_eq :: "exp \<Rightarrow> exp \<Rightarrow> bool" where "denot_eq e e' \<longleftrightarrow> E e = E e'"

lemma denot_refl: "E e = E e" by (rule refl)
lemma denot_sym: "E e1 = E e2 \<Longrightarrow> E e2 = E e1" by (rule sym)
lemma denot_trans: "E e1 = E e2 \<Longrightarrow> E e2 = E e3 \<Longrightarrow> E e1 = E e3" by (rule trans)

text \<open>As in \<open>EquivDenotInterTypes\<close>, whose imports clash with those above.\<close>

lemma sub_inter_left1: "A <:: C \<Longrightarrow> A \<sqinter> B <:: C" by (rule sub_trans [OF sub_inter_l1])
lemma sub_inter_left2: "B <:: C \<Longrightarrow> A \<sqinter> B <:: C" by (rule sub_trans [OF sub_inter_l2])


subsection \<open>Side conditions on literal environments and tables\<close>

lemma cert_lookup:
  "lookup ((x, v) # \<rho>) x = Some v"
  "x \<noteq> y \<Longrightarrow> lookup \<rho> x = Some v \<Longrightarrow> lookup ((y, w) # \<rho>) x = Some v"
  by simp_all

lemma cert_member:
  "p \<in> fset (finsert p t)"
  "p \<in> fset t \<Longrightarrow> p \<in> fset (finsert q t)"
  by simp_all

lemma cert_subset:
  "fset {||} \<subseteq> fset t"
  "p \<in> fset t \<Longrightarrow> fset s \<subseteq> fset t \<Longrightarrow> fset (finsert p s) \<subseteq> fset t"
  by simp_all

lemma no_entries: "\<forall>v w. (v, w) \<in> fset {||} \<longrightarrow> P v w"
  by simp

lemma each_entry:
  "P a b \<Longrightarrow> \<forall>v w. (v, w) \<in> fset t \<longrightarrow> P v w \<Longrightarrow> \<forall>v w. (v, w) \<in> fset (finsert (a, b) t) \<longrightarrow> P v w"
  by simp

lemma cert_keep_operator: "a = a' \<Longrightarrow> b = b' \<Longrightarrow> EPrim f a b = EPrim f a' b'"
  by simp


subsection \<open>The exporter\<close>

ML_file \<open>ML/cert_terms.ML\<close>
ML_file \<open>ML/cert_normalize.ML\<close>
ML_file \<open>ML/cert_rules.ML\<close>
ML_file \<open>ML/cert_extension.ML\<close>
ML_file \<open>ML/cert_kernel.ML\<close>
ML_file \<open>ML/cert_plan.ML\<close>
ML_file \<open>ML/cert_equate.ML\<close>
ML_file \<open>ML/cert_derive.ML\<close>
ML_file \<open>ML/cert_conditions.ML\<close>
ML_file \<open>ML/cert_unknowns.ML\<close>
ML_file \<open>ML/cert_statement.ML\<close>
ML_file \<open>ML/cert_method.ML\<close>
ML_file \<open>ML/cert_skeleton.ML\<close>
ML_file \<open>ML/cert_follow.ML\<close>
ML_file \<open>ML/cert_theorems.ML\<close>
ML_file \<open>ML/cert_write.ML\<close>
ML_file \<open>ML/cert_command.ML\<close>

text \<open>Each rule of the certificate format, with the theorem that it stands for.\<close>

setup \<open>
  fold Cert_Rules.declare
   (map (fn name => (name, name))
     ["wt_nat", "wt_var", "wt_lam", "wt_app", "wt_top", "wt_inter", "wt_sub", "wt_prim",
      "wt_ifz", "wt_ifnz",
      "sub_refl", "sub_funty", "sub_fun", "sub_inter_l1", "sub_inter_l2", "sub_inter_r",
      "sub_fun_top", "sub_top_top", "fsub_refl", "sub_trans",
      "vnat_le", "vfun_le", "rnat", "rprim", "rvar", "rlam", "rapp", "rifnz", "rifz",
      "beta", "app_left", "app_right", "delta", "prim_left", "prim_right", "if_zero", "if_nz",
      "if_cond", "ms_nil", "ms_cons",
      "eval_nat", "eval_var", "eval_lam", "eval_app", "eval_prim", "eval_if0", "eval_if1",
      "wt_beta", "rbeta",
      "val_le_refl", "val_le_trans", "e_sub", "change_env_le", "raise_env", "env_swap",
      "env_strengthen", "e_lam_intro2", "substitution", "subject_reduction", "preservation",
      "reverse_step_pres_denot", "reverse_multi_step_pres_denot", "multi_step_trans",
      "sub_inter_left1", "sub_inter_left2",
      "denot_refl", "denot_sym", "denot_trans", "e_lam_cong", "e_app_cong", "e_prim_cong",
      "e_if_cong", "eval_ifz", "eval_ifnz", "eval_app_lam", "denot_sound_wrt_ctx_equiv"] @
    map (fn name => (name, name ^ "I"))
     ["rev_subst_wt", "rev_subst_sem", "complete_wt", "complete_sem"])
  #> Cert_Rules.declare ("eval_prim", "DenotEqualitiesFSet.eval_prim")
  #> fold (Cert_Rules.also_in "EquivDenotInterTypes") ["sub_inter_left1", "sub_inter_left2"]
\<close>

method_setup derivation = \<open>Scan.succeed (K Cert_Method.derivation)\<close>
  "derive judgments from the introduction rules, and find their results"

end
