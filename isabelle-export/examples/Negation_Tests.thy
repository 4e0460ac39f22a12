section \<open>Which derivation is exported for an outcome, a negation or an equation of open terms\<close>

theory Negation_Tests
  imports Export_Tests Open_Term_Examples Difference_Examples
begin

subsection \<open>The user's derivation\<close>

lemma wrong_so_empty: "E one_two [] = {}"
  by (rule goes_wrong_denot_empty [OF one_two_goes_wrong]) simp

lemma number_by_rules: "VNat 2 \<notin> E (ENat 1) []"
  unfolding equivalence_relational_denotational
  by (rule kernel.not_in_nat, rule kernel.not_le) (rule notI, drule le_nat_nat, simp)

lemma call_by_rules: "\<not> rel_sem [(0, VFun {|maps 1 2|})] (EApp (ELam 1 (EVar 1)) (call 0 (ENat 0))) (VNat 3)"
  apply (rule kernel.not_in_call [where t = "{|maps 1 2|}"])
  apply (rule side.each_pair, rule kernel.entry_output, derivation)
  by (simp_all add: Alignment.for_each_def Alignment.is_function_def)

lemma turned_round: "E (ENat 1) \<noteq> E (EApp (ELam 0 (ENat 1)) (EVar 1))"
  by (rule not_sym, rule unbound_argument)

ML \<open>
exports \<^context> @{thm omega_diverges} "diverge_cycle(ms_nil beta ms_cons(beta ms_nil))";
exports_to_depth 1 \<^context> @{thm omega_means_nothing} "diverge_denot_empty(diverge_cycle)";
exports_to_depth 1 \<^context> @{thm wrong_so_empty} "goes_wrong_denot_empty(goes_wrong_stuck*)";
exports \<^context> @{thm equal_after_a_step} "reduce_pres_denot(delta)";
exports \<^context> @{thm equal_after_steps} "multi_reduce_pres_denot(ms_cons(delta ms_nil))";
exports \<^context> @{thm renamed} "denot_alpha";
exports \<^context> @{thm under_binders} "on_elim(on_lam(on_lam(on_widen(on_beta_var))))";
exports \<^context> @{thm number_by_rules} "not_in_nat(not_le)";
exports \<^context> @{thm call_by_rules} "not_in_call(entry_output(not_in_var(not_le)))";
exports_to_depth 2 \<^context> @{thm one_arrow_is_not_two} "not_fsub(not_sub(eltof_arrow eltof_and not_le))";
exports_to_depth 1 \<^context> @{thm turned_round} "not_eq_sym(not_eq_sym)";
exports_to_depth 6 \<^context> @{thm in_every_position}
  "context_if(context_then(context_else(context_prim_left(context_prim_right(context_app_right(observe_nats))))))";
\<close>


subsection \<open>The search\<close>

ML \<open>
exports \<^context> @{thm one_two_goes_wrong} "goes_wrong_stuck*(ms_nil* stuck_app*(stuck_nat* stuck_nat*))";
exports_to_depth 0 \<^context> @{thm one_two_means_nothing} "goes_wrong_denot_empty*";
exports \<^context> @{thm identity_keeps_two} "not_in_lam*(not_in_var*(not_le*))";
exports \<^context> @{thm stuck_beside_loop(2)} "not_wrong_diverge(diverge_cycle(ms_nil app_right(beta) ms_nil))";
exports_to_depth 2 \<^context> @{thm first_is_not_second} "context_app_left(context_app_left(observe_nats))";
exports_to_depth 1 \<^context> @{thm adding_zero_shows} "context_app_left(observe_empty)";
exports_to_depth 0 \<^context> @{thm two_calls_are_not_one} "not_eq_element";
\<close>

abbreviation grower :: exp where "grower \<equiv> ELam 0 (plus_one (EApp (EVar 0) (EVar 0)))"
abbreviation growing :: exp where "growing \<equiv> EApp grower grower"

definition nothing_bound :: ValuesFSet.env where "nothing_bound = []"
definition loops :: bool where "loops = diverge \<Omega>"

lemma spellings:
  "{} = E \<Omega> []" "E self nothing_bound \<noteq> {}" "\<not> \<not> loops" "diverge \<Omega> \<and> \<not> goes_wrong \<Omega>"
  "\<exists>d. d \<notin> E (ENat 1) []" "\<exists>A. wt [] (ENat 1) A \<and> \<not> wt [] (ENat 2) A"
  by derivation+

text \<open>A loop that grows, in one entry or for one argument, does not hide the others.\<close>

lemma beside_growth:
  "VFun {|maps 0 0, maps 1 0|} \<notin> E (ELam 1 (EIf (EVar 1) (ENat 1) growing)) []"
  "\<not> ELam 1 (EIf (EVar 1) (ENat 1) growing) \<simeq> ELam 1 (EIf (EVar 1) (ENat 2) growing)"
  "E (ELam 1 growing) = E (ELam 2 growing)"
  by derivation+

lemma own_constant: "\<not> ELam 0 (EPrim (div) (EVar 0) (ENat 40)) \<simeq> ELam 0 (EPrim (-) (EVar 0) (EVar 0))"
  by derivation

lemma nested_tables: "\<not> VFun {|(VFun {|maps 1 2, maps 3 4|}, VNat 0)|} \<sqsubseteq> VFun {|(VFun {|maps 1 2, maps 3 5|}, VNat 0)|}"
  by derivation

ML \<open>
val derived = @{thms spellings beside_growth own_constant nested_tables};
\<^assert> (null (Thm_Deps.all_oracles derived));
List.app (ignore o Cert_Theorems.derivations \<^context> "t") derived;
writes \<^context> ("t", @{thm spellings(2)}) ["(theorem t (not_denot_empty "];
\<close>

end
