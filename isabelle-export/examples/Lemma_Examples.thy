section \<open>Proofs that cite the AFP's lemmas\<close>

theory Lemma_Examples
  imports Denotation_Examples
begin

abbreviation same :: exp where "same \<equiv> ELam 0 (EVar 0)"

lemma order_reflexive: "VFun {|entry 1 2|} \<sqsubseteq> VFun {|entry 1 2|}"
  by (rule val_le_refl)

lemma one_below_two: "VFun {|entry 1 1|} \<sqsubseteq> VFun {|entry 1 1, entry 2 2|}"
  by (rule vfun_le) simp

lemma order_transitive: "VFun {||} \<sqsubseteq> VFun {|entry 1 1, entry 2 2|}"
  by (rule val_le_trans [OF vfun_le one_below_two]) simp

lemma first_of_two: "(TNat 1 \<rightarrow> TNat 2) \<sqinter> (TNat 3 \<rightarrow> TNat 4) <:: \<top>"
  by (rule sub_inter_left1, rule sub_fun_top)

lemma second_of_two: "(TNat 1 \<rightarrow> TNat 2) \<sqinter> (TNat 3 \<rightarrow> TNat 4) <:: TNat 3 \<rightarrow> TNat 4"
  by (rule sub_inter_left2, rule fsub_refl)

export_cert "lemmas_order" order_reflexive order_transitive first_of_two second_of_two

lemma two_entries: "VFun {|entry 1 1, entry 2 2|} \<in> E same []"
  by derivation

lemma fewer_entries: "VFun {|entry 1 1|} \<in> E same []"
  by (rule e_sub [OF two_entries one_below_two])

lemma body_at_three: "VNat 3 \<in> E (EVar 0) [(0, VNat 3)]"
  by derivation

lemma more_entries: "VFun {|entry 3 3, entry 1 1, entry 2 2|} \<in> E same []"
  by (rule e_lam_intro2 [OF two_entries body_at_three])

export_cert "lemmas_tables" fewer_entries more_entries

lemma table_looked_up: "VFun {|entry 1 1|} \<in> E (EVar 0) [(0, VFun {|entry 1 1|}), (1, VNat 7)]"
  by derivation

lemma environment_changed: "VFun {||} \<in> E (EVar 0) [(0, VFun {|entry 1 1, entry 2 2|})]"
  by (rule change_env_le [OF table_looked_up]) auto

lemma environment_raised:
  "VFun {|entry 1 1|} \<in> E (EVar 0) [(2, VNat 0), (0, VFun {|entry 1 1, entry 2 2|}), (1, VNat 7)]"
  by (rule raise_env [OF table_looked_up]) (auto simp: env_le_def)

lemma environment_swapped: "VFun {|entry 1 1|} \<in> E (EVar 0) [(1, VNat 7), (0, VFun {|entry 1 1|})]"
  by (rule env_swap [OF _ table_looked_up]) (simp add: env_eq_def)

lemma environment_strengthened: "VFun {|entry 1 1|} \<in> E (EVar 0) [(0, VFun {|entry 1 1|})]"
  by (rule env_strengthen [OF table_looked_up]) simp

export_cert "lemmas_environments" environment_changed environment_raised environment_swapped
  environment_strengthened

lemma open_sum: "VNat 5 \<in> E (EPrim (+) (EVar 0) (EVar 1)) [(0, VNat 2), (1, VNat 3)]"
  by derivation

lemma three_means_three: "VNat 3 \<in> E (ENat 3) []"
  by derivation

lemma substituted: "VNat 5 \<in> E (subst 1 (ENat 3) (EPrim (+) (EVar 0) (EVar 1))) [(0, VNat 2)]"
  by (rule substitution [OF open_sum three_means_three]) (auto simp: env_eq_def)

export_cert "lemmas_substitution" substituted

lemma inner_call: "EApp same (ENat 3) \<longrightarrow> ENat 3"
  by derivation

lemma outer_call: "EApp same (EApp same (ENat 3)) \<longrightarrow>* EApp same (ENat 3)"
  by derivation

lemma both_calls: "EApp same (EApp same (ENat 3)) \<longrightarrow>* ENat 3"
  by (rule multi_step_trans [OF outer_call ms_cons [OF inner_call ms_nil]])

lemma before_one_step: "VNat 3 \<in> E (EApp same (ENat 3)) []"
  by (rule reverse_step_pres_denot [OF inner_call three_means_three])

lemma before_all_steps: "VNat 3 \<in> E (EApp same (EApp same (ENat 3))) []"
  by (rule reverse_multi_step_pres_denot [OF both_calls three_means_three])

lemma after_one_step: "VNat 3 \<in> E (ENat 3) []"
  by (rule subject_reduction [OF before_one_step inner_call])

lemma after_some_steps: "VNat 3 \<in> E (EApp same (ENat 3)) []"
  by (rule preservation [OF before_all_steps outer_call])

export_cert "lemmas_reduction" both_calls before_one_step before_all_steps after_one_step
  after_some_steps

end
