section \<open>Constants for the judgments that users write as formulas\<close>

theory Cert_Judgments
  imports Alignment
begin

text \<open>The exporter finds a judgment by its constant, so it folds these definitions in a statement.\<close>

definition denot_eq :: "exp \<Rightarrow> exp \<Rightarrow> bool" where "denot_eq e e' \<longleftrightarrow> E e = E e'"
definition denot_empty :: "exp \<Rightarrow> bool" where "denot_empty e \<longleftrightarrow> E e [] = {}"
definition empty_in :: "ValuesFSet.env \<Rightarrow> exp \<Rightarrow> bool" where "empty_in \<rho> e \<longleftrightarrow> E e \<rho> = {}"
definition eltof_is :: "ty \<Rightarrow> val \<Rightarrow> bool" where "eltof_is A d \<longleftrightarrow> eltof A = d"
definition eltof_env_is :: "tyenv \<Rightarrow> ValuesFSet.env \<Rightarrow> bool" where "eltof_env_is \<Gamma> \<rho> \<longleftrightarrow> eltof_env \<Gamma> = \<rho>"

definition "not_diverge e \<longleftrightarrow> \<not> diverge e"
definition "not_goes_wrong e \<longleftrightarrow> \<not> goes_wrong e"
definition "not_denot_empty e \<longleftrightarrow> \<not> denot_empty e"
definition "not_val_le a b \<longleftrightarrow> \<not> val_le a b"
definition "not_rel_sem \<rho> e d \<longleftrightarrow> \<not> rel_sem \<rho> e d"
definition "not_subtype A B \<longleftrightarrow> \<not> subtype A B"
definition "not_fsubtype F G \<longleftrightarrow> \<not> fsubtype F G"
definition "not_wt \<Gamma> e A \<longleftrightarrow> \<not> wt \<Gamma> e A"
definition "not_denot_eq e e' \<longleftrightarrow> \<not> denot_eq e e'"
definition "not_ctx_equiv e e' \<longleftrightarrow> \<not> ctx_equiv e e'"

lemmas cert_negations [symmetric] =
  not_diverge_def not_goes_wrong_def not_denot_empty_def not_val_le_def not_rel_sem_def
  not_subtype_def not_fsubtype_def not_wt_def not_denot_eq_def not_ctx_equiv_def

text \<open>As formulas, the premise and the conclusion of these two rules are the same.\<close>

definition "not_below a b \<longleftrightarrow> \<not> val_le a b"

lemma cert_not_le: "not_below d d' \<Longrightarrow> not_val_le d d'"
  unfolding not_below_def not_val_le_def by (rule kernel.not_le)

lemma cert_empty_elim: "empty_in [] e \<Longrightarrow> denot_empty e"
  unfolding empty_in_def denot_empty_def by (rule kernel.empty_elim)

end
