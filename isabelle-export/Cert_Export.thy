section \<open>Exporting theorems as certificates\<close>

theory Cert_Export
  imports
    Decl_Sem_Fun_PL.InterTypeSystem
    Decl_Sem_Fun_PL.BigStepLam
    Decl_Sem_Fun_PL.EquivRelationalDenotFSet
    Decl_Sem_Fun_PL.DenotEqualitiesFSet
    Cert_Goals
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

lemma cert_for_each: "for_each t (\<lambda>(a, b). P a b) \<longleftrightarrow> (\<forall>v w. (v, w) \<in> fset t \<longrightarrow> P v w)"
  by (auto simp: for_each_def)

lemma cert_not_below:
  "not_below (VNat m) (VNat n) \<longleftrightarrow> m \<noteq> n"
  "not_below (VNat n) (VFun t)"
  "not_below (VFun t) (VNat n)"
  "not_below (VFun s) (VFun t) \<longleftrightarrow> \<not> fset s \<subseteq> fset t"
  "s = t \<longleftrightarrow> fset s \<subseteq> fset t \<and> fset t \<subseteq> fset s"
  unfolding not_below_def by (blast, blast, blast, blast, simp only: set_eq_subset [symmetric] fset_inject)

lemma cert_keep_operator: "a = a' \<Longrightarrow> b = b' \<Longrightarrow> EPrim f a b = EPrim f a' b'"
  by simp


subsection \<open>The exporter\<close>

ML_file \<open>ML/cert_terms.ML\<close>
ML_file \<open>ML/cert_normalize.ML\<close>
ML_file \<open>ML/cert_rules.ML\<close>
ML_file \<open>ML/cert_extension.ML\<close>
ML_file \<open>ML/cert_kernel.ML\<close>
ML_file \<open>ML/cert_plan.ML\<close>
ML_file \<open>ML/cert_syntax.ML\<close>
ML_file \<open>ML/cert_reduce.ML\<close>
ML_file \<open>ML/cert_outcomes.ML\<close>
ML_file \<open>ML/cert_equations.ML\<close>
ML_file \<open>ML/cert_rewrite.ML\<close>
ML_file \<open>ML/cert_equate.ML\<close>
ML_file \<open>ML/cert_exclude.ML\<close>
ML_file \<open>ML/cert_distinguish.ML\<close>
ML_file \<open>ML/cert_derive.ML\<close>
ML_file \<open>ML/cert_conditions.ML\<close>
ML_file \<open>ML/cert_unknowns.ML\<close>
ML_file \<open>ML/cert_advice.ML\<close>
ML_file \<open>ML/cert_statement.ML\<close>
ML_file \<open>ML/cert_goal.ML\<close>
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
      "e_if_cong", "eval_ifz", "eval_ifnz", "eval_app_lam", "denot_sound_wrt_ctx_equiv",
      "reduce_pres_denot", "multi_reduce_pres_denot", "diverge_denot_empty", "goes_wrong_denot_empty"] @
    map (fn name => (name, name ^ "I"))
     ["rev_subst_wt", "rev_subst_sem", "complete_wt", "complete_sem"] @
    map (fn name => (name, "Alignment.kernel." ^ name))
     ["stuck_nat", "stuck_var", "stuck_lam", "stuck_app", "stuck_prim", "stuck_if",
      "goes_wrong_stuck", "diverge_cycle", "not_diverge_stuck", "not_wrong_nat", "not_wrong_lam",
      "not_wrong_diverge", "not_empty_element",
      "denot_alpha", "denot_beta_lam", "denot_both_empty", "let_intro", "let_app_left",
      "let_app_right", "let_prim_left", "let_prim_right", "let_if", "on_beta_var", "on_intro",
      "on_elim", "on_widen", "on_sym", "on_trans", "on_lam", "on_app", "on_prim", "on_if",
      "empty_var", "empty_call", "empty_left", "empty_right", "empty_if", "empty_argument",
      "empty_closed", "empty_equal", "not_in_nat", "not_in_var", "not_in_lam_nat", "not_in_lam",
      "not_in_empty", "not_in_equal", "not_in_env", "not_in_subst", "entry_input", "entry_output",
      "not_in_call", "eltof_nat", "eltof_top", "eltof_arrow", "eltof_and", "eltof_nil",
      "eltof_cons", "not_sub", "not_fsub", "not_type",
      "observe_nats", "observe_lam", "observe_empty", "observe_sym", "context_lam",
      "context_app_left", "context_app_right", "context_prim_left", "context_prim_right",
      "context_if", "context_then", "context_else", "not_eq_context", "not_eq_element", "not_eq_sym"])
  #> Cert_Rules.declare_as @{thm cert_not_le} ("not_le", \<^verbatim>\<open>Alignment.kernel.not_le\<close>)
  #> Cert_Rules.declare_as @{thm cert_empty_elim} ("empty_elim", \<^verbatim>\<open>Alignment.kernel.empty_elim\<close>)
  #> Cert_Rules.declare ("eval_prim", \<^verbatim>\<open>DenotEqualitiesFSet.eval_prim\<close>)
  #> fold (Cert_Rules.also_in "EquivDenotInterTypes") ["sub_inter_left1", "sub_inter_left2"]
\<close>

text \<open>Users keep these names for their own variables.\<close>

hide_const (open)
  op_eq op_less op_le computes for_each agree_on tyenv_eq retypes free_list is_redex uncaptured
  is_function denot_empty empty_in eltof_is eltof_env_is eltof_fun not_below not_diverge not_goes_wrong
  not_denot_empty not_val_le not_rel_sem not_subtype not_fsubtype not_wt not_denot_eq not_ctx_equiv

method_setup derivation = \<open>Scan.succeed (K Cert_Method.derivation)\<close>
  "derive judgments from the rules of certificates, and find their results"

end
