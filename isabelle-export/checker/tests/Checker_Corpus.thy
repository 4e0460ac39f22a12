section \<open>Every valid certificate in certs that is of system afp over nat\<close>

theory Checker_Corpus
  imports Certcheck_Import.Cert_Import
begin

text \<open>\<open>cargo test\<close> fails if one is missing here.\<close>

import_cert "../../../certs/completeness.cert" as top_completeness
import_cert "../../../certs/lemmas.cert" as top_lemmas
import_cert "../../../certs/negations.cert" as top_negations
import_cert "../../../certs/order.cert" as top_order
import_cert "../../../certs/reverse_substitution.cert" as top_reverse_substitution
import_cert "../../../certs/typing.cert" as top_typing
import_cert "../../../certs/isabelle/afp_combine_values.cert" as isabelle_afp_combine_values
import_cert "../../../certs/isabelle/afp_completeness.cert" as isabelle_afp_completeness
import_cert "../../../certs/isabelle/afp_reverse_substitution.cert" as isabelle_afp_reverse_substitution
import_cert "../../../certs/isabelle/compound_statements.cert" as isabelle_compound_statements
import_cert "../../../certs/isabelle/counter_modulo_5.cert" as isabelle_counter_modulo_5
import_cert "../../../certs/isabelle/detours.cert" as isabelle_detours
import_cert "../../../certs/isabelle/differ_adding_zero.cert" as isabelle_differ_adding_zero
import_cert "../../../certs/isabelle/differ_by_element.cert" as isabelle_differ_by_element
import_cert "../../../certs/isabelle/differ_eta.cert" as isabelle_differ_eta
import_cert "../../../certs/isabelle/differ_in_given_context.cert" as isabelle_differ_in_given_context
import_cert "../../../certs/isabelle/differ_projections.cert" as isabelle_differ_projections
import_cert "../../../certs/isabelle/equal_by_congruence.cert" as isabelle_equal_by_congruence
import_cert "../../../certs/isabelle/equal_by_evaluation.cert" as isabelle_equal_by_evaluation
import_cert "../../../certs/isabelle/equal_by_open_rules.cert" as isabelle_equal_by_open_rules
import_cert "../../../certs/isabelle/equal_by_reduction.cert" as isabelle_equal_by_reduction
import_cert "../../../certs/isabelle/equal_by_search.cert" as isabelle_equal_by_search
import_cert "../../../certs/isabelle/equal_open_terms.cert" as isabelle_equal_open_terms
import_cert "../../../certs/isabelle/eval_closures.cert" as isabelle_eval_closures
import_cert "../../../certs/isabelle/eval_conditionals.cert" as isabelle_eval_conditionals
import_cert "../../../certs/isabelle/factorial_eval.cert" as isabelle_factorial_eval
import_cert "../../../certs/isabelle/factorial_reduce.cert" as isabelle_factorial_reduce
import_cert "../../../certs/isabelle/factorial_sem.cert" as isabelle_factorial_sem
import_cert "../../../certs/isabelle/factorial_tables.cert" as isabelle_factorial_tables
import_cert "../../../certs/isabelle/factorial_wt.cert" as isabelle_factorial_wt
import_cert "../../../certs/isabelle/lemmas_environments.cert" as isabelle_lemmas_environments
import_cert "../../../certs/isabelle/lemmas_order.cert" as isabelle_lemmas_order
import_cert "../../../certs/isabelle/lemmas_reduction.cert" as isabelle_lemmas_reduction
import_cert "../../../certs/isabelle/lemmas_substitution.cert" as isabelle_lemmas_substitution
import_cert "../../../certs/isabelle/lemmas_tables.cert" as isabelle_lemmas_tables
import_cert "../../../certs/isabelle/not_in_errors.cert" as isabelle_not_in_errors
import_cert "../../../certs/isabelle/not_in_functions.cert" as isabelle_not_in_functions
import_cert "../../../certs/isabelle/not_in_tables.cert" as isabelle_not_in_tables
import_cert "../../../certs/isabelle/not_subtypes.cert" as isabelle_not_subtypes
import_cert "../../../certs/isabelle/not_typed.cert" as isabelle_not_typed
import_cert "../../../certs/isabelle/number_called.cert" as isabelle_number_called
import_cert "../../../certs/isabelle/omega.cert" as isabelle_omega
import_cert "../../../certs/isabelle/operators_built_in.cert" as isabelle_operators_built_in
import_cert "../../../certs/isabelle/operators_declared.cert" as isabelle_operators_declared
import_cert "../../../certs/isabelle/outcomes.cert" as isabelle_outcomes
import_cert "../../../certs/isabelle/reduce_applications.cert" as isabelle_reduce_applications
import_cert "../../../certs/isabelle/reduce_conditional.cert" as isabelle_reduce_conditional
import_cert "../../../certs/isabelle/reduce_right_to_left.cert" as isabelle_reduce_right_to_left
import_cert "../../../certs/isabelle/sem_application.cert" as isabelle_sem_application
import_cert "../../../certs/isabelle/sem_conditionals.cert" as isabelle_sem_conditionals
import_cert "../../../certs/isabelle/sem_denotations.cert" as isabelle_sem_denotations
import_cert "../../../certs/isabelle/sem_higher_order.cert" as isabelle_sem_higher_order
import_cert "../../../certs/isabelle/sem_primitive.cert" as isabelle_sem_primitive
import_cert "../../../certs/isabelle/sem_relational_table.cert" as isabelle_sem_relational_table
import_cert "../../../certs/isabelle/sem_tables.cert" as isabelle_sem_tables
import_cert "../../../certs/isabelle/stuck_beside_loop.cert" as isabelle_stuck_beside_loop
import_cert "../../../certs/isabelle/subtype_arrows.cert" as isabelle_subtype_arrows
import_cert "../../../certs/isabelle/subtype_intersections.cert" as isabelle_subtype_intersections
import_cert "../../../certs/isabelle/subtype_transitivity.cert" as isabelle_subtype_transitivity
import_cert "../../../certs/isabelle/two_calls_complete.cert" as isabelle_two_calls_complete
import_cert "../../../certs/isabelle/two_calls_sem.cert" as isabelle_two_calls_sem
import_cert "../../../certs/isabelle/two_calls_wt.cert" as isabelle_two_calls_wt
import_cert "../../../certs/isabelle/value_order.cert" as isabelle_value_order
import_cert "../../../certs/isabelle/wt_by_automation.cert" as isabelle_wt_by_automation
import_cert "../../../certs/isabelle/wt_by_isar.cert" as isabelle_wt_by_isar
import_cert "../../../certs/isabelle/wt_by_metis.cert" as isabelle_wt_by_metis
import_cert "../../../certs/isabelle/wt_by_rule.cert" as isabelle_wt_by_rule
import_cert "../../../certs/isabelle/wt_conditionals.cert" as isabelle_wt_conditionals
import_cert "../../../certs/isabelle/wt_general_lemmas.cert" as isabelle_wt_general_lemmas
import_cert "../../../certs/isabelle/wt_self_application.cert" as isabelle_wt_self_application
import_cert "../../../certs/isabelle/wt_shared_lemma.cert" as isabelle_wt_shared_lemma
import_cert "../../../certs/isabelle/wt_top.cert" as isabelle_wt_top
import_cert "../../../certs/paper/factorial.cert" as paper_factorial
import_cert "../../../certs/paper/parallel_or.cert" as paper_parallel_or
import_cert "../../../certs/proved/factorial.sem.cert" as proved_factorial_sem
import_cert "../../../certs/proved/factorial.wt.cert" as proved_factorial_wt
import_cert "../../../certs/proved/self_application.sem.cert" as proved_self_application_sem
import_cert "../../../certs/proved/self_application.wt.cert" as proved_self_application_wt
import_cert "../../../certs/proved/two_calls.eval.cert" as proved_two_calls_eval
import_cert "../../../certs/proved/two_calls.sem.cert" as proved_two_calls_sem
import_cert "../../../certs/proved/two_calls.sem.witness.cert" as proved_two_calls_sem_witness
import_cert "../../../certs/proved/two_calls.steps.cert" as proved_two_calls_steps
import_cert "../../../certs/proved/two_calls.wt.cert" as proved_two_calls_wt
import_cert "../../../certs/proved/two_calls.wt.witness.cert" as proved_two_calls_wt_witness

text \<open>Their theorems rest on the checker, and on no skipped proof.\<close>

ML \<open>
val own = Facts.dest_static false (map Global_Theory.facts_of (Theory.parents_of \<^theory>)) (Global_Theory.facts_of \<^theory>);
val oracles = distinct (op =) (map (fst o fst) (Thm_Deps.all_oracles (map (Thm.transfer \<^theory>) (maps snd own))));
\<^assert> (oracles = [\<^oracle_name>\<open>verified_checker\<close>]);
\<close>

end
