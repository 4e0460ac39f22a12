section \<open>Expressions that differ\<close>

theory Difference_Examples
  imports Negation_Examples
begin

subsection \<open>Contexts that the search finds\<close>

lemma first_is_not_second: "\<not> ELam 0 (ELam 1 (EVar 0)) \<simeq> ELam 0 (ELam 1 (EVar 1))"
  by derivation

lemma first_and_second_mean_differently: "E (ELam 0 (ELam 1 (EVar 0))) \<noteq> E (ELam 0 (ELam 1 (EVar 1)))"
  by derivation

export_cert "differ_projections" first_is_not_second first_and_second_mean_differently

text \<open>Only a function as the argument tells these apart.\<close>

lemma adding_zero_shows: "\<not> ELam 0 (EVar 0) \<simeq> ELam 0 (EPrim (+) (EVar 0) (ENat 0))"
  by derivation

export_cert "differ_adding_zero" adding_zero_shows

lemma eta_shows: "\<not> ELam 1 (call 0 (EVar 1)) \<simeq> EVar 0"
  by derivation

export_cert "differ_eta" eta_shows


subsection \<open>Elements that the search finds\<close>

text \<open>No context tells these apart. An unbound variable does, and a table with two results for 0.\<close>

lemma unbound_argument: "E (EApp (ELam 0 (ENat 1)) (EVar 1)) \<noteq> E (ENat 1)"
  by derivation

lemma two_calls_are_not_one:
  "E (ELam 0 (EPrim (+) (call 0 (ENat 0)) (call 0 (ENat 0)))) \<noteq> E (ELam 0 (EPrim (*) (ENat 2) (call 0 (ENat 0))))"
  by derivation

export_cert "differ_by_element" unbound_argument two_calls_are_not_one


subsection \<open>A context that the proof gives\<close>

lemma in_every_position: "\<not> ENat 0 \<simeq> ENat 1"
  apply (rule kernel.context_if [of _ "ENat 2" "ENat 3"])
  apply (rule kernel.context_then [of "ENat 1" _ "ENat 0"])
  apply (rule kernel.context_else [of "ENat 0" "ENat 0"])
  apply (rule kernel.context_prim_left [of "(+)" _ "ENat 1"])
  apply (rule kernel.context_prim_right [of "(*)" "ENat 2"])
  apply (rule kernel.context_app_right [of "ELam 0 (EVar 0)"])
  by derivation

export_cert "differ_in_given_context" in_every_position

end
