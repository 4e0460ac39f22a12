(* From the oracle's word that the checker accepted, to theorems in the AFP's constants. Isabelle's
   kernel checks all of this. Both functions raise Cert_Oracle.REFUSED for a wrong certificate. *)

structure Cert_Facts =
struct

open Cert_Operators;

(* definitions for the named terms *)

datatype name = Constant of binding | Abbreviation of binding;

val reading = Cert_Rule_Table.only @{thms reading_equations};

(*The function of Checker_Terms that reads trees of this shape.*)
fun reader ops shape =
  @{thms term_equations} |> get_first (fn equation =>
    (case fst (HOLogic.dest_eq (HOLogic.dest_Trueprop (Thm.prop_of equation))) of
      read $ \<^Const_>\<open>Tree for own _ _ _\<close> =>
        if own = shape then SOME (map_aterms (fn Var _ => ops | t => t) read) else NONE
    | _ => NONE))
  |> the;

(*Names what a tree stands for, and adds that to the equations.*)
fun define_term (variables, ops) (name, premise) (equations, lthy) =
  let
    val (_, \<^Const_>\<open>Tree for shape _ _ _\<close>) = Logic.dest_equals (Thm.term_of premise);
    val unfolded = Drule.arg_cong_rule (Thm.cterm_of lthy (reader ops shape)) (Thm.assume premise);
    val meant = Thm.transitive unfolded (Simplifier.rewrite equations (Thm.rhs_of unfolded));
    val body = Thm.term_of (Thm.rhs_of meant);
    val parameters = filter (fn f => mentions f body) variables;
    val function = fold_rev lambda parameters body;
    fun folded ((_, (_, definition)), lthy') =
      let fun apply f eq =
        Conv.fconv_rule (Conv.arg_conv (Thm.beta_conversion false))
          (Drule.fun_cong_rule eq (Thm.cterm_of lthy' f))
      in (Thm.transitive meant (Thm.symmetric (fold apply parameters definition)), lthy') end;
    val (equation, lthy') =
      (case name of
        Constant b => folded (Local_Theory.define ((b, NoSyn), ((Thm.def_binding b, []), function)) lthy)
      | Abbreviation b => (meant, snd (Local_Theory.abbrev Syntax.mode_default ((b, NoSyn), function) lthy)));
  in (Simplifier.add_simp equation (put_simpset (simpset_of equations) lthy'), lthy') end;

(*Nothing mentions the variable any more, so it can be the tree that it was assumed to be.*)
fun discharge premise thm =
  let val (variable, tree) = Thm.dest_equals premise in
    Thm.implies_intr premise thm |> Thm.forall_intr variable |> Thm.forall_elim tree
    |> Thm.elim_implies (Thm.reflexive tree)
  end;


(* theorems *)

(*The named positions are in increasing order.*)
fun facts named (c, operator_names) lthy =
  let
    val oracle = Cert_Oracle.accepted (lthy, c, map fst named);
    val premises = Thm.cprems_of oracle;
    val variables = map (Free o rpair operatorT) (fst (Variable.variant_fixes operator_names lthy));
    val ops = by_number variables;
    val (equations, lthy') =
      fold (define_term (variables, ops)) (map snd named ~~ premises) (reading lthy, lthy);
    val implication =
      (Drule.implies_elim_list oracle (map Thm.assume premises) RS @{thm accepted_holds})
      |> Drule.infer_instantiate' lthy' [SOME (Thm.cterm_of lthy' ops)]
      |> Conv.fconv_rule (Conv.binop_conv (Simplifier.rewrite equations))
      |> fold_rev discharge premises;
    val points = map Thm.cprop_of (conjuncts (Thm.assume (Thm.cprem_of implication 1)));
    val theorems = Thm.implies_elim implication (conjunction (map Thm.assume points));
  in (map (with_operators lthy' variables points) (conjuncts theorems), lthy') end;

fun written_out (listing as (c, _)) ctxt =
  if Cert_Sharing.is_small c then fst (facts [] listing ctxt)
  else
    error ("written out, the theorem has more than " ^
      string_of_int Cert_Sharing.largest_unshared ^ " nodes");

end;
