(* What to tell a user whose judgment the search did not derive. *)

signature CERT_ADVICE =
sig
  val shown: Proof.context -> term -> string  (*without our constants for judgments*)
  val not_found: term -> string
  val gave_up: string -> term -> string
end;

structure Cert_Advice: CERT_ADVICE =
struct

val spelt_out =
  map (Logic.dest_equals o Thm.prop_of o mk_meta_eq)
    @{thms cert_negations [symmetric] empty_in_def denot_empty_def denot_eq_def};

fun shown ctxt =
  Syntax.string_of_term ctxt o Pattern.rewrite_term (Proof_Context.theory_of ctxt) spelt_out [];

val by_cycle =
  "A certificate shows divergence only by a cycle. If a reduction other than the leftmost has one, " ^
  "prove diverge from it by kernel.diverge_cycle; a loop that keeps growing has no certificate";

val by_run =
  "If the run ends, prove it in pieces joined by multi_step_trans, and apply kernel.goes_wrong_stuck, " ^
  "kernel.not_diverge_stuck, kernel.not_wrong_nat or kernel.not_wrong_lam. " ^ by_cycle;

val by_equations =
  "Prove it from the rules on equations, such as denot_trans, multi_reduce_pres_denot and " ^
  "kernel.denot_beta_lam, with each intermediate equation as a lemma";

val by_context =
  "Give the context, one layer at a time, with kernel.context_lam, kernel.context_app_left and " ^
  "their like, and prove what remains by derivation";

val by_element =
  "Apply kernel.not_eq_element to an element that only the left side has, or kernel.not_eq_context " ^
  "to a proof that the two are not contextually equivalent";

val by_exclusion =
  "Prove it from the rules kernel.not_in_* and kernel.empty_*, with each intermediate judgment as a lemma";

fun what_to_do judgment =
  (case head_of judgment of
    \<^Const_>\<open>diverge\<close> => SOME by_cycle
  | \<^Const_>\<open>not_diverge\<close> => SOME by_run
  | \<^Const_>\<open>goes_wrong\<close> => SOME by_run
  | \<^Const_>\<open>not_goes_wrong\<close> => SOME by_run
  | \<^Const_>\<open>denot_empty\<close> => SOME ("Apply diverge_denot_empty or goes_wrong_denot_empty. " ^ by_cycle)
  | \<^Const_>\<open>not_denot_empty\<close> => SOME "Prove that some element is in it, and apply kernel.not_empty_element"
  | \<^Const_>\<open>denot_eq\<close> => SOME by_equations
  | \<^Const_>\<open>denot_eq_on\<close> => SOME by_equations
  | \<^Const_>\<open>ctx_equiv\<close> => SOME by_equations
  | \<^Const_>\<open>not_ctx_equiv\<close> => SOME by_context
  | \<^Const_>\<open>not_denot_eq\<close> => SOME by_element
  | \<^Const_>\<open>empty_in\<close> => SOME by_exclusion
  | \<^Const_>\<open>not_rel_sem\<close> => SOME by_exclusion
  | \<^Const_>\<open>not_wt\<close> => SOME ("Apply kernel.not_type, which leaves a non-membership. " ^ by_exclusion)
  | _ => NONE);

fun gave_up why judgment =
  cat_lines (("no derivation was found: " ^ why) :: the_list (what_to_do judgment));

(*The searches that are not listed are complete, when they end.*)
fun not_found judgment =
  let val unequal = "evaluating the two sides does not make them the same" in
    (case head_of judgment of
      \<^Const_>\<open>denot_eq\<close> => gave_up unequal judgment
    | \<^Const_>\<open>denot_eq_on\<close> => gave_up unequal judgment
    | \<^Const_>\<open>ctx_equiv\<close> => gave_up unequal judgment
    | \<^Const_>\<open>not_ctx_equiv\<close> => gave_up "no small context tells the two apart" judgment
    | \<^Const_>\<open>not_denot_eq\<close> => gave_up "no small context or element tells the two apart" judgment
    | \<^Const_>\<open>empty_in\<close> =>
        gave_up "evaluation gives a value, or needs more of the environment than that it binds a variable" judgment
    | _ => "it has no derivation from the rules")
  end;

end;
