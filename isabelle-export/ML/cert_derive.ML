(* Deriving a closed judgment, in normal form, from the introduction rules alone. *)

signature CERT_DERIVE =
sig
  (*NONE if there is no derivation; raises Cert_Plan.GAVE_UP at a limit of the search.*)
  val derive: Proof.context -> term -> Cert_Rules.step option
  val value_of: term -> term
  val type_of_value: term -> term
  val reducts_of: Proof.context -> term -> term list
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

fun is_zero n = n = Cert_Terms.mk_nat 0;

(*One search. A judgment met twice in it is derived once.*)
type search = {ctxt: Proof.context, found: Cert_Rules.step Termtab.table Unsynchronized.ref};

fun new_search ctxt : search = {ctxt = ctxt, found = Unsynchronized.ref Termtab.empty};

fun step ({ctxt, ...}: search) name = Cert_Rules.step Cert_Rules.Search (Cert_Rules.named ctxt name);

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


(* reduction *)

fun is_value \<^Const_>\<open>ENat for _\<close> = true
  | is_value (e as \<^Const_>\<open>ELam for _ _\<close>) = closed [] e
  | is_value _ = false
and closed bound \<^Const_>\<open>EVar for x\<close> = member (op =) bound x
  | closed bound \<^Const_>\<open>ELam for x body\<close> = closed (x :: bound) body
  | closed bound \<^Const_>\<open>EPrim for _ e1 e2\<close> = forall (closed bound) [e1, e2]
  | closed _ \<^Const_>\<open>ENat for _\<close> = true
  | closed bound e = forall (closed bound) (snd (strip_comb e));

fun substitute x v e =
  (case e of
    \<^Const_>\<open>EVar for y\<close> => if x = y then v else e
  | \<^Const_>\<open>ENat for _\<close> => e
  | \<^Const_>\<open>ELam for y body\<close> => if x = y then e else \<^Const>\<open>ELam for y \<open>substitute x v body\<close>\<close>
  | \<^Const_>\<open>EPrim for f e1 e2\<close> => list_comb (\<^Const>\<open>EPrim for f\<close>, map (substitute x v) [e1, e2])
  | _ => list_comb (apsnd (map (substitute x v)) (strip_comb e)));

(*Everything that e reduces to, leftmost redex first.*)
fun reducts search e =
  let
    fun reduct name premises e' = (e', step search name \<^Const>\<open>reduce for e e'\<close> premises);
    fun inside name context part =
      reducts search part |> map (fn (part', premise) => reduct name [premise] (context part'));
    fun operands (left, right) head e1 e2 =
      inside left (fn e1' => head $ e1' $ e2) e1 @ inside right (fn e2' => head $ e1 $ e2') e2;
  in
    (case e of
      \<^Const_>\<open>EApp for e1 e2\<close> =>
        (case (e1, is_value e2) of
          (\<^Const_>\<open>ELam for x body\<close>, true) =>
            [reduct "beta" [] (Cert_Plan.bounded (substitute x e2 body))]
        | _ => operands ("app_left", "app_right") \<^Const>\<open>EApp\<close> e1 e2)
    | \<^Const_>\<open>EPrim for f \<^Const_>\<open>ENat for m\<close> \<^Const_>\<open>ENat for n\<close>\<close> =>
        [reduct "delta" [] \<^Const>\<open>ENat for \<open>compute search (f $ m $ n)\<close>\<close>]
    | \<^Const_>\<open>EPrim for f e1 e2\<close> => operands ("prim_left", "prim_right") \<^Const>\<open>EPrim for f\<close> e1 e2
    | \<^Const_>\<open>EIf for \<^Const_>\<open>ENat for n\<close> e2 e3\<close> =>
        [if is_zero n then reduct "if_zero" [] e3 else reduct "if_nz" [] e2]
    | \<^Const_>\<open>EIf for e1 e2 e3\<close> => inside "if_cond" (fn e1' => \<^Const>\<open>EIf for e1' e2 e3\<close>) e1
    | _ => [])
  end;

fun reducts_of ctxt = map fst o reducts (new_search ctxt);

(*The leftmost strategy reaches any value. Other targets may need every order of reduction.*)
fun multi_step search start target =
  let
    val spend = Cert_Plan.budget ();
    fun explore _ _ [] [] = raise UNDERIVABLE
      | explore choose seen [] later = explore choose seen (rev later) []
      | explore choose seen ((e, path) :: now) later =
          if e = target then path
          else if Termtab.defined seen e then explore choose seen now later
          else
            (spend ();
             choose (reducts search e)
             |> map (fn (e', reduction) => (e', (e, reduction) :: path))
             |> (fn next => explore choose (Termtab.update (e, ()) seen) now (rev next @ later)));
    fun prepend (e, reduction) rest =
      step search "ms_cons" \<^Const>\<open>multi_step for e target\<close> [reduction, rest];
  in
    fold prepend (explore (if is_value target then take 1 else I) Termtab.empty [(start, [])] [])
      (step search "ms_nil" \<^Const>\<open>multi_step for target target\<close> [])
  end;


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
  | \<^Const_>\<open>reduce for e e'\<close> => required (AList.lookup (op =) (reducts search e) e')
  | \<^Const_>\<open>multi_step for e e'\<close> => multi_step search e e'
  | \<^Const_>\<open>eval for env e w\<close> =>
      let val (result, derivation) = evaluate search env e in require (result = w); derivation end
  | \<^Const_>\<open>denot_eq for e e'\<close> => required (Cert_Equate.equate ctxt e e')
  | \<^Const_>\<open>ctx_equiv for e e'\<close> =>
      step search "denot_sound_wrt_ctx_equiv" goal [required (Cert_Equate.equate ctxt e e')]
  | _ => witness search goal)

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
  in step search name goal (maps part premises) end;

fun derive ctxt goal =
  (case Cert_Extension.of_judgment ctxt goal of
    SOME extension => #derive extension ctxt goal
  | NONE => SOME (judgment (new_search ctxt) goal) handle UNDERIVABLE => NONE);

end;
