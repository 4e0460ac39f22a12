(* Deriving that an element is not in a denotation, and so that a typing or a subtyping fails.

   The expression is evaluated by equations. A value is then compared with the element. Anything
   else waits for one operation: a call of a table, which is split into a case for each entry, or
   an operation that has no result. *)

signature CERT_EXCLUDE =
sig
  (*NONE if there is no derivation; raises Cert_Plan.GAVE_UP when the budget is spent.*)
  val derive: Proof.context -> Cert_Plan.budget -> term -> Cert_Rules.step option
end;

structure Cert_Exclude: CERT_EXCLUDE =
struct

val found = Cert_Rules.found;

fun lookup env = AList.lookup (op =) (Cert_Terms.dest_env env);

(*The rule, if its one premise was derived.*)
fun from ctxt name judgment = Option.map (found ctxt name judgment o single);

(*Derives the judgment about e from the one about what e is rewritten to.*)
fun after ctxt env name judgment equation derive =
  derive (Cert_Equations.result equation)
  |> not (Cert_Equations.is_trivial equation) ?
      Option.map (fn rest => found ctxt name judgment [Cert_Equations.restricted ctxt env equation, rest]);

fun not_val_le ctxt a b =
  let
    val below =
      (case (a, b) of
        (\<^Const_>\<open>VFun for s\<close>, \<^Const_>\<open>VFun for t\<close>) => subset (op =) (apply2 Cert_Terms.dest_table (s, t))
      | _ => a = b);
  in if below then NONE else SOME (found ctxt "not_le" \<^Const>\<open>not_val_le for a b\<close> []) end;


(* no element at all *)

fun closed_empty ctxt spend e = Cert_Outcomes.denot_empty ctxt e (Cert_Reduce.run ctxt spend e);

(*For an evaluated operation, whose operands are values unless it is closed.*)
fun no_result ctxt spend env operation =
  let
    val judgment = \<^Const>\<open>empty_in for env operation\<close>;
    fun by name = SOME (found ctxt name judgment []);
    fun is_function \<^Const_>\<open>ELam for _ _\<close> = true
      | is_function \<^Const_>\<open>EVar for x\<close> =
          (case lookup env x of SOME \<^Const_>\<open>VFun for _\<close> => true | _ => false)
      | is_function _ = false;
  in
    if Cert_Syntax.is_closed operation then from ctxt "empty_closed" judgment (closed_empty ctxt spend operation)
    else
      (case operation of
        \<^Const_>\<open>EVar for _\<close> => by "empty_var"
      | \<^Const_>\<open>EApp for \<^Const_>\<open>ENat for _\<close> _\<close> => by "empty_call"
      | \<^Const_>\<open>EPrim for _ a b\<close> =>
          if is_function a then by "empty_left" else if is_function b then by "empty_right" else NONE
      | \<^Const_>\<open>EIf for test _ _\<close> => if is_function test then by "empty_if" else NONE
      | _ => NONE)
  end;

(*For an evaluated expression that is no value.*)
fun blocked ctxt spend env e =
  let
    fun hoisted (e' as \<^Const_>\<open>EApp for _ operation\<close>) =
          from ctxt "empty_argument" \<^Const>\<open>empty_in for env e'\<close> (no_result ctxt spend env operation)
      | hoisted _ = NONE;
  in
    (case no_result ctxt spend env e of
      NONE => after ctxt env "empty_equal" \<^Const>\<open>empty_in for env e\<close> (Cert_Rewrite.hoist ctxt env e) hoisted
    | direct => direct)
  end;

fun empty_in ctxt spend env e =
  after ctxt env "empty_equal" \<^Const>\<open>empty_in for env e\<close> (Cert_Rewrite.evaluate ctxt spend env e)
    (fn e' => if Cert_Rewrite.is_value env e' then NONE else blocked ctxt spend env e');

fun denot_empty ctxt spend e =
  if Cert_Syntax.is_closed e then closed_empty ctxt spend e
  else from ctxt "empty_elim" \<^Const>\<open>denot_empty for e\<close> (empty_in ctxt spend Cert_Terms.no_bindings e);


(* one element *)

fun bound_number env x =
  (case lookup env x of SOME \<^Const_>\<open>VNat for n\<close> => SOME (x, n) | _ => NONE);

(*Equations know only that a variable is bound, so numbers are substituted first.*)
fun not_in ctxt spend env e d =
  (spend ();
   case (Cert_Rewrite.is_value env e, get_first (bound_number env) (Cert_Syntax.free_variables e)) of
    (true, _) => value ctxt spend env e d
  | (_, SOME binding) => substituted ctxt spend env binding e d
  | _ =>
      after ctxt env "not_in_equal" \<^Const>\<open>not_rel_sem for env e d\<close> (Cert_Rewrite.evaluate ctxt spend env e)
        (fn e' => (if Cert_Rewrite.is_value env e' then value else waiting) ctxt spend env e' d))

and substituted ctxt spend env (x, n) e d =
  let
    val binding = (x, \<^Const>\<open>VNat for n\<close>);
    fun in_front rest =
      not_in ctxt spend rest (Cert_Syntax.substitute x \<^Const>\<open>ENat for n\<close> e) d
      |> from ctxt "not_in_subst" \<^Const>\<open>not_rel_sem for \<open>Cert_Terms.bind binding rest\<close> e d\<close>;
  in
    if hd (Cert_Terms.dest_env env) = binding then in_front (snd (dest_comb env))
    else from ctxt "not_in_env" \<^Const>\<open>not_rel_sem for env e d\<close> (in_front env)
  end

and value ctxt spend env e d =
  let val judgment = \<^Const>\<open>not_rel_sem for env e d\<close> in
    (case (e, d) of
      (\<^Const_>\<open>ENat for n\<close>, _) => from ctxt "not_in_nat" judgment (not_val_le ctxt d \<^Const>\<open>VNat for n\<close>)
    | (\<^Const_>\<open>EVar for x\<close>, _) => from ctxt "not_in_var" judgment (not_val_le ctxt d (the (lookup env x)))
    | (\<^Const_>\<open>ELam for x body\<close>, \<^Const_>\<open>VFun for table\<close>) =>
        Cert_Terms.dest_table table
        |> map (fn (a, b) => fn spend' => not_in ctxt spend' (Cert_Terms.bind (x, a) env) body b)
        |> Cert_Plan.any_of spend |> from ctxt "not_in_lam" judgment
    | _ => SOME (found ctxt "not_in_lam_nat" judgment []))
  end

and waiting ctxt spend env e d =
  let
    val judgment = \<^Const>\<open>not_rel_sem for env e d\<close>;
    val hoisted = Cert_Rewrite.hoist ctxt env e;
  in
    (case Cert_Equations.result hoisted of
      \<^Const_>\<open>EApp for rest \<^Const_>\<open>EApp for \<^Const_>\<open>EVar for f\<close> argument\<close>\<close> =>
        after ctxt env "not_in_equal" judgment hoisted (fn e' =>
          every_entry ctxt spend env (the (lookup env f)) argument rest d
          |> Option.map (found ctxt "not_in_call" \<^Const>\<open>not_rel_sem for env e' d\<close>))
    | _ => from ctxt "not_in_empty" judgment (blocked ctxt spend env e))
  end

and every_entry ctxt spend env \<^Const_>\<open>VFun for table\<close> argument rest d =
      let
        fun add entry = Option.mapPartial (fn done =>
          Option.map (fn new => new :: done) (entry_fails ctxt spend env entry argument rest d));
      in Option.map rev (fold add (Cert_Terms.dest_table table) (SOME [])) end
  | every_entry _ _ _ _ _ _ _ = NONE

and entry_fails ctxt spend env (a, b) argument rest d =
  let
    val judgment = \<^Const>\<open>entry_fails for env a b argument rest d\<close>;
    fun input spend' = from ctxt "entry_input" judgment (not_in ctxt spend' env argument a);
    fun output spend' =
      (case rest of
        \<^Const_>\<open>ELam for y body\<close> =>
          from ctxt "entry_output" judgment (not_in ctxt spend' (Cert_Terms.bind (y, b) env) body d)
      | _ => NONE);
  in Cert_Plan.any_of spend [input, output] end;


(* types, through the elements that they stand for *)

fun element step = snd (dest_comb (Cert_Rules.judgment_of step));

fun eltof ctxt A =
  let
    fun by name premises d = found ctxt name \<^Const>\<open>eltof_is for A d\<close> premises;
    fun table entries = \<^Const>\<open>VFun for \<open>Cert_Terms.mk_table entries\<close>\<close>;
    val entries = Cert_Terms.dest_table o snd o dest_comb o element;
  in
    (case A of
      \<^Const_>\<open>TNat for n\<close> => by "eltof_nat" [] \<^Const>\<open>VNat for n\<close>
    | \<^Const_>\<open>TFun for \<^Const_>\<open>TArrow for B C\<close>\<close> =>
        let val (b, c) = apply2 (eltof ctxt) (B, C) in by "eltof_arrow" [b, c] (table [(element b, element c)]) end
    | \<^Const_>\<open>TFun for \<^Const_>\<open>TInt for F G\<close>\<close> =>
        let val parts = map (fn H => eltof ctxt \<^Const>\<open>TFun for H\<close>) [F, G]
        in by "eltof_and" parts (table (maps entries parts)) end
    | _ => by "eltof_top" [] (table []))
  end;

fun eltof_env ctxt types =
  let fun by name premises env = found ctxt name \<^Const>\<open>eltof_env_is for types env\<close> premises in
    (case types of
      \<^Const_>\<open>Cons _ for \<^Const_>\<open>Pair _ _ for x A\<close> rest\<close> =>
        let val (a, others) = (eltof ctxt A, eltof_env ctxt rest)
        in by "eltof_cons" [a, others] (Cert_Terms.bind (x, element a) (element others)) end
    | _ => by "eltof_nil" [] Cert_Terms.no_bindings)
  end;

fun not_subtype ctxt A B =
  let val (a, b) = apply2 (eltof ctxt) (A, B) in
    not_val_le ctxt (element b) (element a)
    |> Option.map (fn last => found ctxt "not_sub" \<^Const>\<open>not_subtype for A B\<close> [a, b, last])
  end;

fun not_wt ctxt spend types e A =
  let val (env, d) = (eltof_env ctxt types, eltof ctxt A) in
    not_in ctxt spend (element env) e (element d)
    |> Option.map (fn last => found ctxt "not_type" \<^Const>\<open>not_wt for types e A\<close> [env, d, last])
  end;


(* any of these judgments *)

fun derive ctxt spend goal =
  let val if_stated = Option.filter (equal goal o Cert_Rules.judgment_of) in
    (case goal of
      \<^Const_>\<open>not_val_le for a b\<close> => not_val_le ctxt a b
    | \<^Const_>\<open>denot_empty for e\<close> => denot_empty ctxt spend e
    | \<^Const_>\<open>empty_in for env e\<close> => empty_in ctxt spend env e
    | \<^Const_>\<open>not_rel_sem for env e d\<close> => not_in ctxt spend env e d
    | \<^Const_>\<open>entry_fails for env a b argument rest d\<close> => entry_fails ctxt spend env (a, b) argument rest d
    | \<^Const_>\<open>eltof_is for A _\<close> => if_stated (eltof ctxt A)
    | \<^Const_>\<open>eltof_env_is for types _\<close> => if_stated (eltof_env ctxt types)
    | \<^Const_>\<open>not_subtype for A B\<close> => not_subtype ctxt A B
    | \<^Const_>\<open>not_fsubtype for F G\<close> =>
        from ctxt "not_fsub" goal (not_subtype ctxt \<^Const>\<open>TFun for F\<close> \<^Const>\<open>TFun for G\<close>)
    | \<^Const_>\<open>not_wt for types e A\<close> => not_wt ctxt spend types e A
    | _ => raise TERM (\<^verbatim>\<open>Cert_Exclude.derive\<close>, [goal]))
  end;

end;
