(* Deriving that two expressions have one denotation, by rewriting both until they meet. *)

signature CERT_EQUATE =
sig
  val simplified: Proof.context -> term -> term
  (*Where the environment's variables are bound. NONE if the two end up different; raises
    Cert_Plan.GAVE_UP at a limit of the search.*)
  val equate: Proof.context -> term -> term -> term -> Cert_Equations.equation option
end;

structure Cert_Equate: CERT_EQUATE =
struct

open Cert_Equations;

fun simplified ctxt = result o Cert_Rewrite.fold_constants ctxt (Cert_Plan.budget ());

(*Rewrites each side, and has "relate" close the gap.*)
fun meet ctxt env relate (a, b) =
  relate (result a, result b) |> Option.map (fn middle =>
    transitive ctxt env (transitive ctxt env a middle) (symmetric ctxt env b));

fun both_empty ctxt spend (left, right) =
  let fun empty e = Cert_Outcomes.denot_empty ctxt e (Cert_Reduce.run ctxt spend e) in
    (case apply2 empty (left, right) of
      (SOME a, SOME b) => SOME (everywhere ctxt "denot_both_empty" left right [a, b])
    | _ => NONE)
  end;

(*Evaluates only what differs, since the body of a recursive function unfolds for ever.*)
fun compare ctxt spend hoisting =
  let
    fun equal env (sides as (left, right)) =
      if left = right then SOME (reflexive ctxt left)
      else if (spend (); Cert_Syntax.alpha_equivalent sides) then by_parts env sides
      else meet ctxt env (evaluated env) (apply2 (Cert_Rewrite.evaluate ctxt spend env) sides)

    and evaluated env (sides as (left, right)) =
      if Cert_Syntax.alpha_equivalent sides orelse exists (Cert_Rewrite.is_value env) [left, right]
      then by_parts env sides
      else if forall Cert_Syntax.is_closed [left, right] then both_empty ctxt spend sides
      else if hoisting then meet ctxt env (by_binding env) (apply2 (Cert_Rewrite.hoist ctxt env) sides)
      else by_parts env sides

    (*The hoisted operations are evaluated already, and would be hoisted again without end.*)
    and by_binding env (sides as (left, _)) =
      (case apply2 (snd o Cert_Syntax.parts) sides of
        ([rest, operation], [rest', operation']) =>
          (if forall Cert_Syntax.is_closed [operation, operation'] then equal else by_parts) env (operation, operation')
          |> Option.mapPartial (fn second =>
              by_parts env (rest, rest') |> Option.map (fn first => congruence ctxt env left [first, second]))
      | _ => NONE)

    and by_parts env (sides as (left, right)) =
      (case sides of
        (\<^Const_>\<open>ELam for x _\<close>, \<^Const_>\<open>ELam for y _\<close>) =>
          let
            val fresh = Cert_Syntax.fresh [left, right];
            val common = if x = y orelse not (Cert_Syntax.mentions x right) then x else fresh;
          in meet ctxt env (same_head env) (apply2 (Cert_Rewrite.rename ctxt common) sides) end
      | _ => same_head env sides)

    and same_head env (sides as (left, _)) =
      let
        val ((f, parts), (g, parts')) = apply2 Cert_Syntax.parts sides;
        fun add both = Option.mapPartial (fn done => Option.map (fn new => new :: done) (equal (scope env left) both));
      in
        if f <> g then NONE
        else Option.map (congruence ctxt env left o rev) (fold add (parts ~~ parts') (SOME []))
      end;
  in equal end;

fun equate ctxt env left right =
  let
    fun identical (a, b) = if a = b then SOME (reflexive ctxt a) else NONE;
    fun folding spend = meet ctxt env identical (apply2 (Cert_Rewrite.fold_constants ctxt spend) (left, right));
    fun evaluating hoisting spend = compare ctxt spend hoisting env (left, right);
  in
    (case identical (left, right) of
      NONE => Cert_Plan.first_search [folding, evaluating false, evaluating true]
    | same => same)
  end;

end;
