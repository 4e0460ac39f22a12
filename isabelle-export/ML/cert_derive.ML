(* Deriving a closed judgment, in normal form, without a proof to follow. *)

signature CERT_DERIVE =
sig
  (*NONE if there is no derivation; raises Cert_Plan.GAVE_UP at a limit of the search.*)
  val derive: Proof.context -> term -> Cert_Rules.step option
  val value_of: term -> term
  val type_of_value: term -> term
  val evaluation_of: Proof.context -> term -> term -> term option
end;

structure Cert_Derive: CERT_DERIVE =
struct

datatype plan = datatype Cert_Plan.plan;

exception UNDERIVABLE;

fun required (SOME x) = x
  | required NONE = raise UNDERIVABLE;

fun require condition = if condition then () else raise UNDERIVABLE;

fun lookup env x = required (AList.lookup (op =) (Cert_Terms.dest_env env) x);

val is_zero = Cert_Syntax.is_zero;

(*One search. A judgment met twice in it is derived once.*)
type search = {ctxt: Proof.context, found: Cert_Rules.step Termtab.table Unsynchronized.ref};

fun new_search ctxt : search = {ctxt = ctxt, found = Unsynchronized.ref Termtab.empty};

fun step ({ctxt, ...}: search) = Cert_Rules.found ctxt;

fun conclude (search: search) judgment rule_and_premises =
  (case Termtab.lookup (! (#found search)) judgment of
    SOME known => known
  | NONE =>
      let val (name, premises) = rule_and_premises () in
        step search name judgment premises
        |> tap (fn new => Unsynchronized.change (#found search) (Termtab.update (judgment, new)))
      end);

fun compute (search: search) = Cert_Normalize.term (#ctxt search);


(* types as values: A <: B exactly if the value of B is below that of A *)

fun value_of \<^Const_>\<open>TNat for n\<close> = \<^Const>\<open>VNat for n\<close>
  | value_of \<^Const_>\<open>TFun for F\<close> = \<^Const>\<open>VFun for \<open>Cert_Terms.mk_table (entries_of F)\<close>\<close>
  | value_of t = raise TERM ("value_of", [t])
and entries_of \<^Const_>\<open>TArrow for A B\<close> = [(value_of A, value_of B)]
  | entries_of \<^Const_>\<open>TInt for F G\<close> = entries_of F @ entries_of G
  | entries_of _ = [];

fun type_of_value \<^Const_>\<open>VNat for n\<close> = \<^Const>\<open>TNat for n\<close>
  | type_of_value \<^Const_>\<open>VFun for table\<close> =
      (case map (apply2 type_of_value) (Cert_Terms.dest_table table) of
        [] => \<^Const>\<open>TFun for \<^Const>\<open>TTop\<close>\<close>
      | entries =>
          map (fn (A, B) => \<^Const>\<open>TArrow for A B\<close>) entries
          |> foldr1 (fn (F, G) => \<^Const>\<open>TInt for F G\<close>)
          |> (fn F => \<^Const>\<open>TFun for F\<close>))
  | type_of_value t = raise TERM ("type_of_value", [t]);


(* subtyping and the order on values *)

fun subtype search A B = conclude search \<^Const>\<open>subtype for A B\<close> (fn () =>
  (case (A = B, A, B) of
    (true, _, _) => ("sub_refl", [])
  | (_, \<^Const_>\<open>TFun for F\<close>, \<^Const_>\<open>TFun for G\<close>) => ("sub_funty", [fsubtype search F G])
  | _ => raise UNDERIVABLE))

and fsubtype search F G = conclude search \<^Const>\<open>fsubtype for F G\<close> (fn () =>
  (case (F = G, F, G) of
    (true, _, _) => ("fsub_refl", [])
  | (_, _, \<^Const_>\<open>TInt for G1 G2\<close>) => ("sub_inter_r", map (fsubtype search F) [G1, G2])
  | (_, \<^Const_>\<open>TArrow for _ _\<close>, \<^Const_>\<open>TTop\<close>) => ("sub_fun_top", [])
  | (_, \<^Const_>\<open>TArrow for A B\<close>, \<^Const_>\<open>TArrow for A' B'\<close>) =>
      ("sub_fun", map (uncurry (subtype search)) [(A, A'), (A', A), (B, B'), (B', B)])
  | (_, \<^Const_>\<open>TInt for F1 F2\<close>, _) =>
      if G = F1 then ("sub_inter_l1", [])
      else if G = F2 then ("sub_inter_l2", [])
      else
        let
          val (name, part) =
            if subset (op =) (entries_of G, entries_of F1)
            then ("sub_inter_l1", F1) else ("sub_inter_l2", F2);
        in
          ("sub_trans", [step search name \<^Const>\<open>fsubtype for F part\<close> [], fsubtype search part G])
        end
  | _ => raise UNDERIVABLE));

fun val_le search a b = conclude search \<^Const>\<open>val_le for a b\<close> (fn () =>
  (case (a, b) of
    (\<^Const_>\<open>VFun for s\<close>, \<^Const_>\<open>VFun for t\<close>) =>
      (require (subset (op =) (apply2 Cert_Terms.dest_table (s, t))); ("vfun_le", []))
  | _ => (require (a = b); ("vnat_le", []))));


(* denotations and typing, along a plan *)

fun rel_sem search env e d plan = conclude search \<^Const>\<open>rel_sem for env e d\<close> (fn () =>
  let
    val sem = rel_sem search env;
    fun number e' (n, plan') = sem e' \<^Const>\<open>VNat for n\<close> plan';
  in
    (case (e, d, plan) of
      (\<^Const_>\<open>EVar for x\<close>, _, _) => ("rvar", [val_le search d (lookup env x)])
    | (\<^Const_>\<open>ELam for x body\<close>, \<^Const_>\<open>VFun for table\<close>, Lambda plans) =>
        ("rlam", Cert_Terms.dest_table table |> map (fn (a, b) =>
          rel_sem search (Cert_Terms.bind (x, a) env) body b (the (AList.lookup (op =) plans (a, b)))))
    | (\<^Const_>\<open>EApp for e1 e2\<close>, _, Apply ((a, b), plan1, plan2)) =>
        ("rapp",
         [sem e1 \<^Const>\<open>VFun for \<open>Cert_Terms.mk_table [(a, b)]\<close>\<close> plan1, sem e2 a plan2,
          val_le search a a, val_le search d b])
    | (\<^Const_>\<open>EPrim for _ e1 e2\<close>, _, Primitive (left, right)) =>
        ("rprim", [number e1 left, number e2 right])
    | (\<^Const_>\<open>EIf for e1 e2 e3\<close>, _, Branch (test, taken)) =>
        if is_zero (fst test) then ("rifz", [number e1 test, sem e3 d taken])
        else ("rifnz", [number e1 test, sem e2 d taken])
    | _ => ("rnat", []))
  end);

fun wt search env e A plan = conclude search \<^Const>\<open>wt for env e A\<close> (fn () =>
  let
    val typed = wt search env;
    fun number e' (n, plan') = typed e' \<^Const>\<open>TNat for n\<close> plan';
    fun weakened B = ("wt_sub", [typed e B plan, subtype search B A]);
  in
    (case (e, A, plan) of
      (\<^Const_>\<open>EVar for x\<close>, _, _) =>
        if lookup env x = A then ("wt_var", []) else weakened (lookup env x)
    | (\<^Const_>\<open>ELam for x body\<close>, \<^Const_>\<open>TFun for F\<close>, Lambda plans) =>
        (case F of
          \<^Const_>\<open>TArrow for B C\<close> =>
            ("wt_lam",
             [wt search (Cert_Terms.bind (x, B) env) body C
                (the (AList.lookup (op =) plans (value_of B, value_of C)))])
        | \<^Const_>\<open>TInt for F1 F2\<close> =>
            ("wt_inter", map (fn G => typed e \<^Const>\<open>TFun for G\<close> plan) [F1, F2])
        | _ => ("wt_top", []))
    | (\<^Const_>\<open>EApp for e1 e2\<close>, _, Apply ((a, b), plan1, plan2)) =>
        if value_of A = b then
          let val B = type_of_value a in
            ("wt_app", [typed e1 \<^Const>\<open>TFun for \<^Const>\<open>TArrow for B A\<close>\<close> plan1, typed e2 B plan2])
          end
        else weakened (type_of_value b)
    | (\<^Const_>\<open>EPrim for _ e1 e2\<close>, _, Primitive (left, right)) =>
        ("wt_prim", [number e1 left, number e2 right])
    | (\<^Const_>\<open>EIf for e1 e2 e3\<close>, _, Branch (test, taken)) =>
        if is_zero (fst test) then ("wt_ifz", [number e1 test, typed e3 A taken])
        else ("wt_ifnz", [number e1 test, typed e2 A taken])
    | _ => ("wt_nat", []))
  end);


(* big-step evaluation *)

fun evaluate search =
  let
    val spend = Cert_Plan.budget ();
    fun number env e =
      (case eval env e of (\<^Const_>\<open>BNat for n\<close>, premise) => (n, premise) | _ => raise UNDERIVABLE)
    and eval env e =
      let
        val () = spend ();
        fun gives name premises w =
          (w, conclude search \<^Const>\<open>eval for env e w\<close> (K (name, premises)));
        fun continues name premises (w, last) = gives name (premises @ [last]) w;
      in
        (case e of
          \<^Const_>\<open>ENat for n\<close> => gives "eval_nat" [] \<^Const>\<open>BNat for n\<close>
        | \<^Const_>\<open>EVar for x\<close> => gives "eval_var" [] (lookup env x)
        | \<^Const_>\<open>ELam for x body\<close> =>
            gives "eval_lam" [] (Cert_Plan.bounded \<^Const>\<open>BClos for x body env\<close>)
        | \<^Const_>\<open>EApp for e1 e2\<close> =>
            (case (eval env e1, eval env e2) of
              ((\<^Const_>\<open>BClos for x body env'\<close>, function), (a, argument)) =>
                continues "eval_app" [function, argument] (eval (Cert_Terms.bind (x, a) env') body)
            | _ => raise UNDERIVABLE)
        | \<^Const_>\<open>EPrim for f e1 e2\<close> =>
            let val ((m, left), (n, right)) = apply2 (number env) (e1, e2)
            in gives "eval_prim" [left, right] \<^Const>\<open>BNat for \<open>compute search (f $ m $ n)\<close>\<close> end
        | \<^Const_>\<open>EIf for e1 e2 e3\<close> =>
            let val (n, test) = number env e1 in
              if is_zero n then continues "eval_if0" [test] (eval env e3)
              else continues "eval_if1" [test] (eval env e2)
            end
        | _ => raise TERM ("evaluate", [e]))
      end;
  in eval end;

fun evaluation_of ctxt env e = SOME (fst (evaluate (new_search ctxt) env e)) handle UNDERIVABLE => NONE;


(* any judgment *)

fun run ctxt = Cert_Reduce.run ctxt (Cert_Plan.budget ());

(*The run comes first, because it notices a cycle.*)
fun some_meaning ctxt e =
  (require (not (Cert_Syntax.is_closed e) orelse is_none (Cert_Outcomes.diverge (run ctxt e)));
   fst (required (Seq.pull (Cert_Plan.results ctxt [] e))));

fun judgment (search as {ctxt, ...}: search) goal =
  (case goal of
    \<^Const_>\<open>subtype for A B\<close> => subtype search A B
  | \<^Const_>\<open>fsubtype for F G\<close> => fsubtype search F G
  | \<^Const_>\<open>val_le for a b\<close> => val_le search a b
  | \<^Const_>\<open>rel_sem for env e d\<close> =>
      rel_sem search env e d (required (Cert_Plan.find ctxt (Cert_Terms.dest_env env) e d))
  | \<^Const_>\<open>wt for env e A\<close> =>
      Cert_Plan.find ctxt (map (apsnd value_of) (Cert_Terms.dest_env env)) e (value_of A)
      |> required |> wt search env e A
  | \<^Const_>\<open>reduce for e e'\<close> =>
      required (AList.lookup (op =) (Seq.list_of (Cert_Reduce.reducts ctxt e)) e')
  | \<^Const_>\<open>multi_step for e e'\<close> => required (Cert_Reduce.multi_step ctxt e e')
  | \<^Const_>\<open>eval for env e w\<close> =>
      let val (result, derivation) = evaluate search env e in require (result = w); derivation end
  | \<^Const_>\<open>denot_eq for e e'\<close> => required (Cert_Equate.equate ctxt Cert_Terms.no_bindings e e')
  | \<^Const_>\<open>denot_eq_on for env e e'\<close> =>
      Cert_Equations.restricted ctxt env (required (Cert_Equate.equate ctxt env e e'))
  | \<^Const_>\<open>ctx_equiv for e e'\<close> =>
      step search "denot_sound_wrt_ctx_equiv" goal [judgment search \<^Const>\<open>denot_eq for e e'\<close>]
  | \<^Const_>\<open>stuck for e\<close> => required (Cert_Outcomes.stuck ctxt e)
  | \<^Const_>\<open>diverge for e\<close> => required (Cert_Outcomes.diverge (run ctxt e))
  | \<^Const_>\<open>not_diverge for e\<close> => required (Cert_Outcomes.not_diverge ctxt e (run ctxt e))
  | \<^Const_>\<open>goes_wrong for e\<close> => required (Cert_Outcomes.goes_wrong ctxt e (run ctxt e))
  | \<^Const_>\<open>not_goes_wrong for e\<close> => required (Cert_Outcomes.not_goes_wrong ctxt e (run ctxt e))
  | \<^Const_>\<open>not_denot_empty for e\<close> =>
      step search "not_empty_element" goal
        [judgment search \<^Const>\<open>rel_sem for Cert_Terms.no_bindings e \<open>some_meaning ctxt e\<close>\<close>]
  | \<^Const_>\<open>not_ctx_equiv for e e'\<close> => required (Cert_Distinguish.not_ctx_equiv ctxt e e')
  | \<^Const_>\<open>not_denot_eq for e e'\<close> => required (Cert_Distinguish.not_denot_eq ctxt (derive ctxt) e e')
  | \<^Const_>\<open>rev_subst_wt for _ _ _ _ _ _\<close> => witness search goal
  | \<^Const_>\<open>rev_subst_sem for _ _ _ _ _ _\<close> => witness search goal
  | \<^Const_>\<open>complete_wt for _ _ _\<close> => witness search goal
  | \<^Const_>\<open>complete_sem for _ _ _\<close> => witness search goal
  | _ => required (Cert_Exclude.derive ctxt (Cert_Plan.budget ()) goal))

(*A witness has one rule, named after it, whose conclusion determines the premises.*)
and witness (search as {ctxt, ...}) goal =
  let
    val name = required (Option.mapPartial #keyword (Cert_Terms.form_of goal));
    val {conclusion, premises, equations, ...} = Cert_Rules.named ctxt name;
    fun solve (pattern, t) instance =
      required (Cert_Rules.unify (pattern, compute search (Cert_Rules.apply instance t)) instance);
    val instance = fold solve ((conclusion, goal) :: map HOLogic.dest_eq equations) Vartab.empty;
    fun part (Cert_Rules.Judgment t) = [judgment search (Cert_Rules.apply instance t)]
      | part (Cert_Rules.Condition t) =
          (require (Cert_Kernel.holds ctxt (Cert_Rules.apply instance t)); [])
      | part (Cert_Rules.Each_Entry parts) =
          map (judgment search) (Cert_Rules.for_entries (apply2 (Cert_Rules.apply instance) parts));
  in step search name goal (maps part premises) end

and derive ctxt goal =
  (case Cert_Extension.of_judgment ctxt goal of
    SOME extension => #derive extension ctxt goal
  | NONE => SOME (judgment (new_search ctxt) goal) handle UNDERIVABLE => NONE);

end;
