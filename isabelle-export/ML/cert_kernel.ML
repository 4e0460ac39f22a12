(* Passing a derivation through Isabelle's kernel, one theorem for each step. *)

signature CERT_KERNEL =
sig
  val condition_tac: Proof.context -> int -> tactic
  val holds: Proof.context -> term -> bool
  (*Where one of the given facts, in normal form, states a step's judgment, it is used instead.*)
  val prove: Proof.context -> thm list -> Cert_Rules.step -> thm
end;

structure Cert_Kernel: CERT_KERNEL =
struct

open Cert_Rules;

(* side conditions *)

fun condition_tac ctxt =
  let
    val standard =
      put_simpset (simpset_of \<^context>) ctxt
      |> fold Simplifier.add_simp
          @{thms insert_Diff_if env_le_def env_eq_def agree_on_def is_redex_def is_function_def};
    val on_values = put_simpset (simpset_of \<^context>) ctxt |> fold Simplifier.add_simp @{thms cert_not_below};
    val structural = DETERM o match_tac ctxt @{thms cert_lookup cert_member cert_subset};
    val computed =
      CONVERSION (HOLogic.Trueprop_conv (Conv.binop_conv (Cert_Normalize.conv ctxt)))
      THEN' resolve_tac ctxt @{thms refl};
    val basic = SUBGOAL (fn (goal, i) =>
      (case HOLogic.dest_Trueprop goal of
        \<^Const_>\<open>HOL.eq \<^Type>\<open>set _\<close> for _ _\<close> => SELECT_GOAL (auto_tac standard) i
      | \<^Const_>\<open>HOL.eq _ for _ _\<close> => computed i
      | \<^Const_>\<open>not_below for _ _\<close> => simp_tac on_values i
      | _ => SELECT_GOAL (auto_tac standard) i));
  in SOLVED' ((TRY o REPEAT_ALL_NEW structural) THEN_ALL_NEW basic) end;

fun holds ctxt t =
  is_some (SINGLE (condition_tac ctxt 1) (Goal.init (Thm.cterm_of ctxt (HOLogic.mk_Trueprop t))));


(* steps *)

(*No judgment of "substitution" names its variable, but the first one's environment binds it.*)
fun complete_instances (step as Step {rule, premises, ...}) =
  let
    val instance = instance_of step;
    val unnamed = filter_out (Vartab.defined instance o fst) (Term.add_vars (Thm.prop_of (#thm rule)) []);
  in
    (case (unnamed, map judgment_of premises) of
      ([(x, _)], \<^Const_>\<open>rel_sem for env _ _\<close> :: _) =>
        map (fn (name, _) => Vartab.update (x, name) instance) (Cert_Terms.dest_env env)
    | _ => [instance])
  end;

fun prove_instance ctxt (Step {rule, judgment, ...}) facts instance =
  let
    val thm = Thm.transfer' ctxt (#thm rule);
    val values =
      Term.add_vars (Thm.prop_of thm) []
      |> map (fn var => (fst var, Thm.cterm_of ctxt (apply instance (Var var))));
    val normalize = Cert_Normalize.statement_conv ctxt;
    fun by fact = resolve_tac ctxt [fact];

    fun tactics [] _ = []
      | tactics (Condition _ :: rest) facts = condition_tac ctxt :: tactics rest facts
      | tactics (Judgment _ :: rest) facts =
          CONVERSION normalize :: by (hd facts) :: tactics rest (tl facts)
      | tactics (Each_Entry (table, _) :: rest) facts =
          let val (own, others) = chop (length (Cert_Terms.dest_table (apply instance table))) facts in
            maps (fn fact => [by @{thm each_entry}, by fact]) own @
            by @{thm no_entries} :: tactics rest others
          end;
  in
    Drule.infer_instantiate ctxt values thm
    |> SINGLE (EVERY1 (tactics (#premises rule) facts))
    |> Option.map (Conv.fconv_rule normalize)
    |> Option.mapPartial (Option.filter (fn proved =>
        Thm.prop_of proved aconv HOLogic.mk_Trueprop judgment))
  end;

fun prove_step ctxt (step as Step {rule, judgment, ...}) facts =
  (case get_first (prove_instance ctxt step facts) (complete_instances step) of
    (*Closing records the judgment in the proof term, and keeps a shared step shared.*)
    SOME proved => Thm.close_derivation \<^here> proved
  | NONE => error ("rule " ^ #name rule ^ " does not give " ^ Syntax.string_of_term ctxt judgment));

fun prove ctxt facts root =
  let
    val given = fold (fn fact => Termtab.update (Thm.prop_of fact, fact)) facts Termtab.empty;
    fun visit (step as Step {id, judgment, premises, ...}) proved =
      (case (Inttab.lookup proved id, Termtab.lookup given (HOLogic.mk_Trueprop judgment)) of
        (SOME thm, _) => (thm, proved)
      | (_, SOME fact) => (fact, proved)
      | _ =>
          let val (thm, proved') = fold_map visit premises proved |>> prove_step ctxt step
          in (thm, Inttab.update (id, thm) proved') end);
  in fst (visit root Inttab.empty) end;

end;
