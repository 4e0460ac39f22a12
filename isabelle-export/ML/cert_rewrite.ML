(* Evaluating an expression by equations between denotations. Unlike reduction, this works on open
   expressions: a variable that the environment binds counts as a value, and so does any lambda. *)

signature CERT_REWRITE =
sig
  val is_value: term -> term -> bool
  (*Gives a lambda another variable, which it must not mention.*)
  val rename: Proof.context -> term -> term -> Cert_Equations.equation
  (*Folds constants, decides known conditions and inlines closed values, under binders too.*)
  val fold_constants: Proof.context -> Cert_Plan.budget -> term -> Cert_Equations.equation
  (*From left to right, up to a value or to the first operation that cannot be done.*)
  val evaluate: Proof.context -> Cert_Plan.budget -> term -> term -> Cert_Equations.equation
  (*From an evaluated expression that is no value to "(\<lambda>x. rest) operation", for that operation.*)
  val hoist: Proof.context -> term -> term -> Cert_Equations.equation
end;

structure Cert_Rewrite: CERT_REWRITE =
struct

open Cert_Equations;

val no_bindings = Cert_Terms.no_bindings;

val parts_of = snd o Cert_Syntax.parts;

fun is_value env \<^Const_>\<open>EVar for x\<close> = AList.defined (op =) (Cert_Terms.dest_env env) x
  | is_value _ e = Cert_Syntax.is_finished e;

fun continue ctxt env next first = transitive ctxt env first (next (result first));

(*Rewrites the part at one index.*)
fun at ctxt env i rewrite e =
  congruence ctxt env e (map_index (fn (j, part) => (if i = j then rewrite else reflexive ctxt) part) (parts_of e));


(* renaming *)

fun rename ctxt y (e as \<^Const_>\<open>ELam for x body\<close>) =
      if x = y then reflexive ctxt e
      else everywhere ctxt "denot_alpha" e \<^Const>\<open>ELam for y \<open>Cert_Syntax.substitute x \<^Const>\<open>EVar for y\<close> body\<close>\<close> []
  | rename _ _ e = raise TERM ("rename", [e]);

(*Renames the lambdas that would capture a variable of v, were it put for x.*)
fun make_room ctxt x v =
  let
    val exposed = Cert_Syntax.free_variables v;
    fun inside e = congruence ctxt no_bindings e (map visit (parts_of e))
    and visit e =
      if not (Cert_Syntax.is_free x e) then reflexive ctxt e
      else
        (case e of
          \<^Const_>\<open>ELam for y _\<close> =>
            if member (op =) exposed y
            then rename ctxt (Cert_Syntax.fresh [e, v]) e |> continue ctxt no_bindings inside
            else inside e
        | _ => inside e);
  in visit end;


(* redexes *)

fun beta ctxt env (e as \<^Const_>\<open>EApp for \<^Const_>\<open>ELam for x body\<close> v\<close>) =
      let val e' = Cert_Plan.bounded (Cert_Syntax.substitute x v body) in
        if Cert_Syntax.is_value v then everywhere ctxt "eval_app_lam" e e' []
        else if Cert_Syntax.is_finished v then everywhere ctxt "denot_beta_lam" e e' []
        else Cert_Rules.found ctxt "on_beta_var" \<^Const>\<open>denot_eq_on for env e e'\<close> []
      end
  | beta _ _ e = raise TERM ("beta", [e]);

fun contract ctxt env is_argument e =
  (case e of
    \<^Const_>\<open>EPrim for f \<open>a as \<^Const_>\<open>ENat for m\<close>\<close> \<open>b as \<^Const_>\<open>ENat for n\<close>\<close>\<close> =>
      SOME (everywhere ctxt \<^verbatim>\<open>DenotEqualitiesFSet.eval_prim\<close> e
        \<^Const>\<open>ENat for \<open>Cert_Normalize.term ctxt (f $ m $ n)\<close>\<close> (map (reflexive ctxt) [a, b]))
  | \<^Const_>\<open>EIf for \<open>test as \<^Const_>\<open>ENat for n\<close>\<close> a b\<close> =>
      SOME (if Cert_Syntax.is_zero n then everywhere ctxt "eval_ifz" e b [reflexive ctxt test]
        else everywhere ctxt "eval_ifnz" e a [reflexive ctxt test])
  | \<^Const_>\<open>EApp for \<^Const_>\<open>ELam for x _\<close> v\<close> =>
      if not (is_argument v) then NONE
      else if Cert_Syntax.is_closed v then SOME (beta ctxt env e)
      else SOME (at ctxt env 0 (at ctxt env 0 (make_room ctxt x v)) e |> continue ctxt env (beta ctxt env))
  | _ => NONE);

fun fold_constants ctxt spend e =
  let
    val () = spend ();
    val parts = congruence ctxt no_bindings e (map (fold_constants ctxt spend) (parts_of e));
  in
    (case contract ctxt no_bindings Cert_Syntax.is_value (result parts) of
      SOME first => transitive ctxt no_bindings parts first |> continue ctxt no_bindings (fold_constants ctxt spend)
    | NONE => parts)
  end;


(* evaluation *)

fun operands \<^Const_>\<open>EIf for test _ _\<close> = [test]
  | operands \<^Const_>\<open>ELam for _ _\<close> = []
  | operands e = parts_of e;

(*A closed expression is run, which notices a cycle and leaves such an expression as it is.*)
fun evaluate ctxt spend env e =
  if null (operands e) then reflexive ctxt e
  else if Cert_Syntax.is_closed e then
    (case Cert_Reduce.run ctxt spend e of
      Cert_Reduce.Ends (last, path) =>
        if last = e then reflexive ctxt e else everywhere ctxt "multi_reduce_pres_denot" e last [path]
    | Cert_Reduce.Repeats _ => reflexive ctxt e)
  else
    let
      fun in_turn [] = []
        | in_turn (a :: rest) =
            let val first = evaluate ctxt spend env a
            in first :: (if is_value env (result first) then in_turn rest else []) end;
      val done = (spend (); in_turn (operands e));
      val parts = congruence ctxt env e (done @ map (reflexive ctxt) (drop (length done) (parts_of e)));
    in
      (case contract ctxt env (is_value env) (result parts) of
        SOME first => transitive ctxt env parts first |> continue ctxt env (evaluate ctxt spend env)
      | NONE => parts)
    end;


(* hoisting *)

fun hoist ctxt env whole =
  let
    val x = Cert_Syntax.fresh [whole];
    fun binding rest operation = \<^Const>\<open>EApp for \<^Const>\<open>ELam for x rest\<close> operation\<close>;

    (*A closed part is a cycle or is stuck, so nothing in it needs to be looked at.*)
    fun pending e =
      if Cert_Syntax.is_closed e then ~1 else find_index (not o is_value env) (operands e);

    fun outwards i e =
      let
        val (head, parts) = Cert_Syntax.parts e;
        val name =
          (case e of
            \<^Const_>\<open>EApp for _ _\<close> => nth ["let_app_left", "let_app_right"] i
          | \<^Const_>\<open>EPrim for _ _ _\<close> => nth ["let_prim_left", "let_prim_right"] i
          | _ => "let_if");
      in
        (case nth parts i of
          \<^Const_>\<open>EApp for \<^Const_>\<open>ELam for _ rest\<close> operation\<close> =>
            everywhere ctxt name e (binding (list_comb (head, nth_map i (K rest) parts)) operation) []
        | part => raise TERM ("hoist", [part]))
      end;

    fun lift e =
      (case pending e of
        ~1 => everywhere ctxt "let_intro" e (binding \<^Const>\<open>EVar for x\<close> e) []
      | i => at ctxt env i lift e |> continue ctxt env (outwards i));
  in
    (case whole of
      \<^Const_>\<open>EApp for \<^Const_>\<open>ELam for _ _\<close> operation\<close> =>
        if pending whole = 1 andalso pending operation = ~1 then reflexive ctxt whole else lift whole
    | _ => lift whole)
  end;

end;
