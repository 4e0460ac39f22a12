(* Putting equations between denotations together. An equation holds everywhere (denot_eq) or
   where an environment's variables are bound (denot_eq_on), and is of the first kind if it can be. *)

signature CERT_EQUATIONS =
sig
  type equation = Cert_Rules.step
  val result: equation -> term
  val is_trivial: equation -> bool
  val everywhere: Proof.context -> string -> term -> term -> Cert_Rules.step list -> equation
  val reflexive: Proof.context -> term -> equation
  (*The term of these four is the environment.*)
  val restricted: Proof.context -> term -> equation -> equation
  val symmetric: Proof.context -> term -> equation -> equation
  val transitive: Proof.context -> term -> equation -> equation -> equation
  (*From an equation for each part of the expression, in the environment that "scope" gives.*)
  val congruence: Proof.context -> term -> term -> equation list -> equation
  val scope: term -> term -> term
end;

structure Cert_Equations: CERT_EQUATIONS =
struct

type equation = Cert_Rules.step;

fun sides equation =
  (case Cert_Rules.judgment_of equation of
    \<^Const_>\<open>denot_eq for e e'\<close> => (e, e')
  | \<^Const_>\<open>denot_eq_on for _ e e'\<close> => (e, e')
  | t => raise TERM ("sides", [t]));

val start = fst o sides;
val result = snd o sides;
val is_trivial = op = o sides;

fun holds_everywhere equation = head_of (Cert_Rules.judgment_of equation) = \<^Const>\<open>denot_eq\<close>;

fun everywhere ctxt name e e' = Cert_Rules.found ctxt name \<^Const>\<open>denot_eq for e e'\<close>;

fun reflexive ctxt e = everywhere ctxt "denot_refl" e e [];

fun restricted ctxt env equation =
  if not (holds_everywhere equation) then equation
  else Cert_Rules.found ctxt "on_intro" \<^Const>\<open>denot_eq_on for env \<open>start equation\<close> \<open>result equation\<close>\<close> [equation];

(*By the first rule if the premises allow it, or else by its twin for an environment.*)
fun conclude ctxt (env, inner) (name, twin) e e' premises =
  if forall holds_everywhere premises then everywhere ctxt name e e' premises
  else
    let
      val equation =
        Cert_Rules.found ctxt twin \<^Const>\<open>denot_eq_on for env e e'\<close> (map (restricted ctxt inner) premises);
    in if null (Cert_Terms.dest_env env) then everywhere ctxt "on_elim" e e' [equation] else equation end;

fun symmetric ctxt env a =
  if is_trivial a then a else conclude ctxt (env, env) ("denot_sym", "on_sym") (result a) (start a) [a];

fun transitive ctxt env a b =
  if is_trivial a then b
  else if is_trivial b then a
  else conclude ctxt (env, env) ("denot_trans", "on_trans") (start a) (result b) [a, b];

(*It does not matter to what the variable is bound.*)
fun scope env \<^Const_>\<open>ELam for x _\<close> = Cert_Terms.bind (x, \<^term>\<open>VNat 0\<close>) env
  | scope env _ = env;

fun congruence ctxt env e parts =
  if forall is_trivial parts then reflexive ctxt e
  else
    let
      val rules =
        (case e of
          \<^Const_>\<open>ELam for _ _\<close> => ("e_lam_cong", "on_lam")
        | \<^Const_>\<open>EApp for _ _\<close> => ("e_app_cong", "on_app")
        | \<^Const_>\<open>EPrim for _ _ _\<close> => ("e_prim_cong", "on_prim")
        | _ => ("e_if_cong", "on_if"));
      val e' = list_comb (fst (Cert_Syntax.parts e), map result parts);
    in conclude ctxt (env, scope env e) rules e e' parts end;

end;
