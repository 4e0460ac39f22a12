(* Deriving that two expressions differ, by trying small contexts and small elements. NONE says
   only that none of those tells them apart. *)

signature CERT_DISTINGUISH =
sig
  val not_ctx_equiv: Proof.context -> term -> term -> Cert_Rules.step option
  (*The function derives a rel_sem.*)
  val not_denot_eq: Proof.context -> (term -> Cert_Rules.step option) -> term -> term -> Cert_Rules.step option
end;

structure Cert_Distinguish: CERT_DISTINGUISH =
struct

datatype run = datatype Cert_Reduce.run;

val found = Cert_Rules.found;

fun differ (left, right) = \<^Const>\<open>not_ctx_equiv for left right\<close>;

fun numbers (left, right) =
  distinct (op =) (map Cert_Terms.mk_nat [0, 1] @ Cert_Syntax.numbers [left, right]);


(* observations of two closed expressions *)

fun observe ctxt spend (left, right) (runs as (left_run, right_run)) =
  let
    fun one_way (sides as (_, other)) runs =
      let val by = fn name => found ctxt name (differ sides) in
        (case runs of
          (Ends (\<^Const_>\<open>ENat for m\<close>, a), Ends (\<^Const_>\<open>ENat for n\<close>, b)) =>
            Cert_Exclude.derive ctxt spend \<^Const>\<open>not_val_le for \<^Const>\<open>VNat for m\<close> \<^Const>\<open>VNat for n\<close>\<close>
            |> Option.map (fn unequal => by "observe_nats" [a, b, unequal])
        | (Ends (\<^Const_>\<open>ENat for _\<close>, a), Ends (\<^Const_>\<open>ELam for _ _\<close>, b)) => SOME (by "observe_lam" [a, b])
        | (Ends (v, a), run) =>
            if not (Cert_Syntax.is_finished v) then NONE
            else Cert_Outcomes.denot_empty ctxt other run |> Option.map (fn b => by "observe_empty" [a, b])
        | _ => NONE)
      end;
  in
    (case one_way (left, right) runs of
      NONE =>
        one_way (right, left) (right_run, left_run)
        |> Option.map (found ctxt "observe_sym" (differ (left, right)) o single)
    | seen => seen)
  end;


(* contexts *)

val small_functions =
 [\<^term>\<open>ELam 0 (EVar 0)\<close>, \<^term>\<open>ELam 0 (ENat 0)\<close>, \<^term>\<open>ELam 0 (ENat 1)\<close>,
  \<^term>\<open>ELam 0 (ELam 1 (EVar 0))\<close>, \<^term>\<open>ELam 0 (ELam 1 (EVar 1))\<close>,
  \<^term>\<open>ELam 0 (EApp (EVar 0) (ENat 0))\<close>];

(*A number that neither has gets past tests for equality, and one more than each past thresholds.*)
fun arguments sides =
  let
    val own = numbers sides;
    val next = map (Cert_Terms.mk_nat o Integer.add 1) (map_filter Cert_Terms.dest_nat own);
  in map (fn n => \<^Const>\<open>ENat for n\<close>) (distinct (op =) (own @ next)) @ small_functions end;

fun applied argument = apply2 (fn e => \<^Const>\<open>EApp for e argument\<close>);

(*The shortest list of arguments that makes two closed expressions differ. Only while both give
  functions can a further argument help.*)
fun telling_arguments ctxt spend sides =
  let
    val choices = arguments sides;
    fun run_both spend' = apply2 (Cert_Reduce.run ctxt spend');
    fun explore _ [] [] = NONE
      | explore seen [] later = explore seen (rev later) []
      | explore seen ((given, pair) :: now) later =
          (case if null given then SOME (run_both spend pair) else Cert_Plan.briefly spend (fn s => run_both s pair) of
            NONE => explore seen now later
          | SOME (Ends (f as \<^Const_>\<open>ELam for _ _\<close>, _), Ends (g as \<^Const_>\<open>ELam for _ _\<close>, _)) =>
              if Termtab.defined seen (differ (f, g)) orelse Cert_Syntax.alpha_equivalent (f, g)
              then explore seen now later
              else
                explore (Termtab.update (differ (f, g), ()) seen) now
                  (fold (fn a => cons (a :: given, applied a (f, g))) choices later)
          | SOME runs => if is_some (observe ctxt spend pair runs) then SOME (rev given) else explore seen now later);
  in explore Termtab.empty [([], sides)] [] end;

fun by_context ctxt spend left right =
  let
    fun layer name sides inner = Option.map (found ctxt name (differ sides) o single) inner;
    fun apply_to [] sides =
          let val again = Cert_Plan.budget ()
          in observe ctxt again sides (apply2 (Cert_Reduce.run ctxt again) sides) end
      | apply_to (a :: rest) sides = layer "context_app_left" sides (apply_to rest (applied a sides));
    fun close [] sides =
          telling_arguments ctxt spend sides |> Option.mapPartial (fn given => apply_to given sides)
      | close (x :: rest) sides =
          layer "context_lam" sides (close rest (apply2 (fn e => \<^Const>\<open>ELam for x e\<close>) sides));
  in close (Cert_Syntax.free_variables \<^Const>\<open>EApp for left right\<close>) (left, right) end;

fun not_ctx_equiv ctxt left right = by_context ctxt (Cert_Plan.budget ()) left right;


(* elements, which see more than contexts: an unbound variable, and two results for one argument *)

fun table entries = \<^Const>\<open>VFun for \<open>Cert_Terms.mk_table entries\<close>\<close>;

fun small_values sides =
  let
    val own = map (fn n => \<^Const>\<open>VNat for n\<close>) (numbers sides);
    val bits = take 2 own;
    val inputs = own @ [table []];
  in inputs @ map (fn outputs => table (map_product pair inputs outputs)) (map single bits @ [bits]) end;

(*Every list of this length.*)
fun tuples 0 _ = Seq.single []
  | tuples n choices = Seq.of_list choices |> Seq.maps (fn x => Seq.map (cons x) (tuples (n - 1) choices));

val max_inputs = 3;

(*The elements that say what e gives when it is applied to these inputs in turn.*)
fun elements ctxt spend bindings e [] = Cert_Plan.results_within ctxt spend bindings e
  | elements ctxt spend bindings e (a :: inputs) =
      let val x = Cert_Syntax.fresh (e :: map (fn (y, _) => \<^Const>\<open>EVar for y\<close>) bindings) in
        elements ctxt spend ((x, a) :: bindings) \<^Const>\<open>EApp for e \<^Const>\<open>EVar for x\<close>\<close> inputs
        |> Seq.map (fn b => table [(a, b)])
      end;

fun by_element ctxt spend derive left right =
  let
    val values = small_values (left, right);
    val variables = Cert_Syntax.free_variables \<^Const>\<open>EApp for left right\<close>;
    val environments =
      tuples (length variables) (NONE :: map SOME values)
      |> Seq.map (fn bound => map_filter (fn (x, d) => Option.map (pair x) d) (variables ~~ bound));

    fun only_in (e, other) bindings inputs =
      let
        val env = Cert_Terms.mk_env bindings;
        fun tells spend' d =
          Cert_Exclude.derive ctxt spend' \<^Const>\<open>not_rel_sem for env other d\<close>
          |> Option.mapPartial (fn outside =>
              derive \<^Const>\<open>rel_sem for env e d\<close> |> Option.map (fn inside =>
                found ctxt "not_eq_element" \<^Const>\<open>not_denot_eq for e other\<close> [inside, outside]));
        fun search spend' = Seq.pull (Seq.map_filter (tells spend') (elements ctxt spend' bindings e inputs));
      in Option.map fst (Option.join (Cert_Plan.briefly spend search)) end;

    fun either_way bindings inputs =
      (case only_in (left, right) bindings inputs of
        NONE =>
          only_in (right, left) bindings inputs
          |> Option.map (found ctxt "not_eq_sym" \<^Const>\<open>not_denot_eq for left right\<close> o single)
      | told => told);
  in
    Seq.of_list (0 upto max_inputs)
    |> Seq.maps (fn n => environments |> Seq.maps (fn bindings =>
        Seq.map_filter (either_way bindings) (tuples n values)))
    |> Seq.pull |> Option.map fst
  end;

fun not_denot_eq ctxt derive left right =
  Cert_Plan.first_search
   [fn spend =>
      by_context ctxt spend left right
      |> Option.map (found ctxt "not_eq_context" \<^Const>\<open>not_denot_eq for left right\<close> o single),
    fn spend => by_element ctxt spend derive left right];

end;
