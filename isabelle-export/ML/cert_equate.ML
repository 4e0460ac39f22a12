(* Deriving that two expressions have one denotation, by rewriting both to the same expression:
   constants are folded, known conditions decided and closed values inlined, under binders too. *)

signature CERT_EQUATE =
sig
  val simplified: Proof.context -> term -> term
  (*NONE if the two end up different; raises Cert_Plan.GAVE_UP at a limit of the search.*)
  val equate: Proof.context -> term -> term -> Cert_Rules.step option
end;

structure Cert_Equate: CERT_EQUATE =
struct

fun sides step =
  (case Cert_Rules.judgment_of step of
    \<^Const_>\<open>denot_eq for e e'\<close> => (e, e')
  | t => raise TERM ("sides", [t]));

val result = snd o sides;
val is_trivial = op = o sides;

fun equation ctxt name e e' =
  Cert_Rules.step Cert_Rules.Search (Cert_Rules.named ctxt name) \<^Const>\<open>denot_eq for e e'\<close>;

fun reflexive ctxt e = equation ctxt "denot_refl" e e [];

fun symmetric ctxt a = if is_trivial a then a else equation ctxt "denot_sym" (result a) (fst (sides a)) [a];

fun transitive ctxt a b =
  if is_trivial a then b
  else if is_trivial b then a
  else equation ctxt "denot_trans" (fst (sides a)) (result b) [a, b];

fun rewriter ctxt =
  let
    val spend = Cert_Plan.budget ();
    val (step, same, chain) = (equation ctxt, reflexive ctxt, transitive ctxt);

    fun congruence name e head parts =
      if forall is_trivial parts then same e
      else step name e (list_comb (head, map result parts)) parts;

    (*One congruence, with what "relate" gives for each part.*)
    fun inside relate e =
      (case e of
        \<^Const_>\<open>ELam for x a\<close> => congruence "e_lam_cong" e \<^Const>\<open>ELam for x\<close> [relate a]
      | \<^Const_>\<open>EApp for a b\<close> => congruence "e_app_cong" e \<^Const>\<open>EApp\<close> (map relate [a, b])
      | \<^Const_>\<open>EPrim for f a b\<close> => congruence "e_prim_cong" e \<^Const>\<open>EPrim for f\<close> (map relate [a, b])
      | \<^Const_>\<open>EIf for a b c\<close> => congruence "e_if_cong" e \<^Const>\<open>EIf\<close> (map relate [a, b, c])
      | _ => same e);

    fun contract e =
      (case e of
        \<^Const_>\<open>EPrim for f \<open>a as \<^Const_>\<open>ENat for m\<close>\<close> \<open>b as \<^Const_>\<open>ENat for n\<close>\<close>\<close> =>
          SOME (step "DenotEqualitiesFSet.eval_prim" e
            \<^Const>\<open>ENat for \<open>Cert_Normalize.term ctxt (f $ m $ n)\<close>\<close> [same a, same b])
      | \<^Const_>\<open>EIf for \<open>test as \<^Const_>\<open>ENat for n\<close>\<close> a b\<close> =>
          SOME (if n = Cert_Terms.mk_nat 0 then step "eval_ifz" e b [same test]
            else step "eval_ifnz" e a [same test])
      | \<^Const_>\<open>EApp for \<^Const_>\<open>ELam for x body\<close> v\<close> =>
          if not (Cert_Kernel.holds ctxt \<^Const>\<open>is_val for v\<close>) then NONE
          else
            SOME (step "eval_app_lam" e
              (Cert_Plan.bounded (Cert_Normalize.term ctxt \<^Const>\<open>subst for x v body\<close>)) [])
      | _ => NONE);

    fun rewrite e =
      let val parts = (spend (); inside rewrite e) in
        (case contract (result parts) of
          SOME first => chain (chain parts first) (rewrite (result first))
        | NONE => parts)
      end;
  in rewrite end;

fun simplified ctxt = result o rewriter ctxt;

fun equate ctxt left right =
  if left = right then SOME (reflexive ctxt left)
  else
    let val (a, b) = apply2 (rewriter ctxt) (left, right)
    in if result a = result b then SOME (transitive ctxt a (symmetric ctxt b)) else NONE end;

end;
