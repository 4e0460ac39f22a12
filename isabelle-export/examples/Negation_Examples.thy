section \<open>Non-members, and typings and subtypings that fail\<close>

theory Negation_Examples
  imports Outcome_Examples
begin

abbreviation maps :: "nat \<Rightarrow> nat \<Rightarrow> val \<times> val" where "maps m n \<equiv> (VNat m, VNat n)"
abbreviation call :: "name \<Rightarrow> exp \<Rightarrow> exp" where "call f e \<equiv> EApp (EVar f) e"


subsection \<open>Types\<close>

lemma sum_is_not_four: "\<not> [] \<turnstile> EPrim (+) (ENat 1) (ENat 2) : TNat 4"
  by derivation

lemma result_is_not_two: "\<not> [(0, TFun (TNat 0 \<rightarrow> TNat 1)), (1, TNat 0)] \<turnstile> call 0 (EVar 1) : TNat 2"
  by derivation

export_cert "not_typed" sum_is_not_four result_is_not_two

lemma arrows_are_invariant: "\<not> TFun (TFun \<top> \<rightarrow> TNat 0) <: TFun (TFun (TNat 1 \<rightarrow> TNat 1) \<rightarrow> TNat 0)"
  by derivation

lemma one_arrow_is_not_two: "\<not> TNat 1 \<rightarrow> TNat 2 <:: (TNat 1 \<rightarrow> TNat 2) \<sqinter> (TNat 3 \<rightarrow> TNat 4)"
  by derivation

lemma larger_is_not_below: "\<not> VFun {|maps 1 2, maps 3 4|} \<sqsubseteq> VFun {|maps 1 2|}"
  by (rule notI, erule vfun_le_inv) simp

export_cert "not_subtypes" arrows_are_invariant one_arrow_is_not_two larger_is_not_below


subsection \<open>Meanings\<close>

text \<open>The table has two results for 0, so the sum may be 2, 3 or 4.\<close>

lemma no_choice_gives_five:
  "VNat 5 \<notin> E (EPrim (+) (call 0 (ENat 0)) (call 0 (ENat 0))) [(0, VFun {|maps 0 1, maps 0 2, maps 1 4|})]"
  by derivation

lemma result_of_result:
  "\<not> [(0, VFun {|(VNat 0, VFun {|maps 1 2|}), maps 1 1|})] \<turnstile>
    EIf (EApp (call 0 (ENat 0)) (call 0 (ENat 1))) (ENat 7) (ENat 8) \<Rightarrow> VNat 8"
  by derivation

lemma table_passed_on:
  "VNat 3 \<notin> E (EApp (ELam 1 (call 1 (ENat 1))) (EVar 0)) [(0, VFun {|maps 1 2|})]"
  by derivation

export_cert "not_in_tables" no_choice_gives_five result_of_result table_passed_on

lemma identity_keeps_two: "VFun {|maps 1 1, maps 2 3|} \<notin> E (ELam 0 (EVar 0)) []"
  by auto

lemma function_is_no_number: "VNat 0 \<notin> E (ELam 0 (EVar 0)) []"
  by simp

lemma loop_has_no_entry: "VFun {|maps 0 0|} \<notin> E (ELam 1 \<Omega>) []"
  by derivation

export_cert "not_in_functions" identity_keeps_two function_is_no_number loop_has_no_entry

lemma table_misused:
  "VNat 0 \<notin> E (EPrim (+) (EVar 0) (ENat 1)) [(0, VFun {||})]"
  "VNat 0 \<notin> E (EPrim (+) (ENat 1) (EVar 0)) [(0, VFun {||})]"
  "VNat 0 \<notin> E (EIf (EVar 0) (ENat 0) (ENat 0)) [(0, VFun {||})]"
  "E (EApp (ENat 1) (EVar 0)) [(0, VFun {||})] = {}"
  by derivation+

export_cert "not_in_errors" table_misused

end
