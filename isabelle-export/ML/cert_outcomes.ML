(* Deriving how a run ends, or that it does not. One run decides, since reduction has the diamond
   property: NONE means that the judgment is false. *)

signature CERT_OUTCOMES =
sig
  val stuck: Proof.context -> term -> Cert_Rules.step option
  val diverge: Cert_Reduce.run -> Cert_Rules.step option
  val not_diverge: Proof.context -> term -> Cert_Reduce.run -> Cert_Rules.step option
  val goes_wrong: Proof.context -> term -> Cert_Reduce.run -> Cert_Rules.step option
  val not_goes_wrong: Proof.context -> term -> Cert_Reduce.run -> Cert_Rules.step option
  (*For a closed expression.*)
  val denot_empty: Proof.context -> term -> Cert_Reduce.run -> Cert_Rules.step option
end;

structure Cert_Outcomes: CERT_OUTCOMES =
struct

datatype run = datatype Cert_Reduce.run;

val found = Cert_Rules.found;

fun irreducible ctxt e =
  let fun by name parts = found ctxt name \<^Const>\<open>stuck for e\<close> (map (irreducible ctxt) parts) in
    (case e of
      \<^Const_>\<open>ENat for _\<close> => by "stuck_nat" []
    | \<^Const_>\<open>EVar for _\<close> => by "stuck_var" []
    | \<^Const_>\<open>ELam for _ _\<close> => by "stuck_lam" []
    | \<^Const_>\<open>EApp for a b\<close> => by "stuck_app" [a, b]
    | \<^Const_>\<open>EPrim for _ a b\<close> => by "stuck_prim" [a, b]
    | \<^Const_>\<open>EIf for a _ _\<close> => by "stuck_if" [a]
    | _ => raise TERM ("irreducible", [e]))
  end;

fun stuck ctxt e =
  if is_none (Seq.pull (Cert_Reduce.reducts ctxt e)) then SOME (irreducible ctxt e) else NONE;

fun diverge (Repeats cycle) = SOME cycle
  | diverge (Ends _) = NONE;

fun not_diverge ctxt e (Ends (last, path)) =
      SOME (found ctxt "not_diverge_stuck" \<^Const>\<open>not_diverge for e\<close> [path, irreducible ctxt last])
  | not_diverge _ _ (Repeats _) = NONE;

fun goes_wrong ctxt e (Ends (last, path)) =
      if Cert_Syntax.is_finished last then NONE
      else SOME (found ctxt "goes_wrong_stuck" \<^Const>\<open>goes_wrong for e\<close> [path, irreducible ctxt last])
  | goes_wrong _ _ (Repeats _) = NONE;

fun not_goes_wrong ctxt e run =
  let fun by name premise = SOME (found ctxt name \<^Const>\<open>not_goes_wrong for e\<close> [premise]) in
    (case run of
      Repeats cycle => by "not_wrong_diverge" cycle
    | Ends (\<^Const_>\<open>ENat for _\<close>, path) => by "not_wrong_nat" path
    | Ends (\<^Const_>\<open>ELam for _ _\<close>, path) => by "not_wrong_lam" path
    | Ends _ => NONE)
  end;

fun denot_empty ctxt e run =
  let fun by name premise = found ctxt name \<^Const>\<open>denot_empty for e\<close> [premise] in
    (case run of
      Repeats cycle => SOME (by "diverge_denot_empty" cycle)
    | Ends _ => Option.map (by "goes_wrong_denot_empty") (goes_wrong ctxt e run))
  end;

end;
