(* Finding values for the unknowns of judgments, by running their programs. What is found is only
   a candidate until it has been derived. *)

signature CERT_UNKNOWNS =
sig
  (*Another source of a judgment's instances. NONE leaves the judgment to the runs here.*)
  type answers = term -> term list option
  (*Instances that leave no unknown in the goals, which are judgments and conditions. The given
    judgments are tried before any program is run. Raises Cert_Plan.GAVE_UP at a limit.*)
  val solve: Proof.context -> answers -> term list -> term list -> Cert_Rules.instance Seq.seq
end;

structure Cert_Unknowns: CERT_UNKNOWNS =
struct

open Cert_Rules;

type answers = term -> term list option;

val is_ground = Cert_Terms.is_ground;

fun matching instance pattern = Seq.map_filter (fn t => unify (pattern, t) instance);


(* what is run *)

(*A variable that neither the environment nor the expression mentions.*)
fun unused_name ts =
  let
    fun largest t =
      (case (Cert_Terms.dest_nat t, t) of
        (SOME n, _) => Integer.max n
      | (_, f $ u) => largest f #> largest u
      | _ => I);
  in Cert_Terms.mk_nat (fold largest ts 0 + 1) end;

(*A function maps a to b if applying it to a variable of meaning a gives b.*)
fun applied judgment env e (a, b) =
  let val x = unused_name [env, e]
  in judgment $ Cert_Terms.bind (x, a) env $ \<^Const>\<open>EApp for e \<^Const>\<open>EVar for x\<close>\<close> $ b end;

fun reducts ctxt = Seq.map fst o Cert_Reduce.reducts ctxt;

(*The end of the leftmost reduction, or the expression itself if none is reached.*)
fun last_reduct ctxt start =
  let
    val spend = Cert_Plan.budget ();
    fun last e = (case Seq.pull (reducts ctxt e) of NONE => e | SOME (next, _) => (spend (); last next));
  in last start handle Cert_Plan.GAVE_UP _ => start end;

(*What the body needs of its variable is the argument's meaning in a derivation of the redex.*)
fun demanded ctxt bindings y v e d =
  (case Cert_Plan.find ctxt bindings \<^Const>\<open>EApp for \<^Const>\<open>ELam for y e\<close> v\<close> d of
    SOME (Cert_Plan.Apply ((argument, _), _, _)) => Seq.single argument
  | _ => Seq.empty);

val as_values = map (apsnd Cert_Derive.value_of) o Cert_Terms.dest_env;


(* one judgment *)

datatype progress =
  Candidates of term * term Seq.seq  (*a part of the goal, and what it may be*)
| Instead of term list
| Waits;

fun given inputs result candidates =
  if forall is_ground inputs then Candidates (result, candidates ()) else Waits;

fun either_side a b =
  if is_ground a then Candidates (b, Seq.single a) else given [b] a (fn () => Seq.single b);

fun advance ctxt goal =
  (case goal of
    \<^Const_>\<open>wt for env e \<^Const_>\<open>TFun for \<^Const_>\<open>TArrow for A B\<close>\<close>\<close> =>
      if forall is_ground [env, e] then Instead [applied \<^Const>\<open>wt\<close> env e (A, B)] else Waits
  | \<^Const_>\<open>wt for env e \<^Const_>\<open>TFun for \<^Const_>\<open>TInt for F G\<close>\<close>\<close> =>
      Instead (map (fn H => \<^Const>\<open>wt for env e \<^Const>\<open>TFun for H\<close>\<close>) [F, G])
  | \<^Const_>\<open>wt for env e A\<close> =>
      given [env, e] A (fn () =>
        (case e of
          \<^Const_>\<open>EVar for x\<close> => Seq.of_list (the_list (AList.lookup (op =) (Cert_Terms.dest_env env) x))
        | _ => Seq.map Cert_Derive.type_of_value (Cert_Plan.results ctxt (as_values env) e)))
  | \<^Const_>\<open>rel_sem for env e \<^Const_>\<open>VFun for \<^Const_>\<open>finsert _ for \<^Const_>\<open>Pair _ _ for a b\<close> rest\<close>\<close>\<close> =>
      if forall is_ground [env, e] then
        Instead [applied \<^Const>\<open>rel_sem\<close> env e (a, b), \<^Const>\<open>rel_sem for env e \<^Const>\<open>VFun for rest\<close>\<close>]
      else Waits
  | \<^Const_>\<open>rel_sem for env e d\<close> =>
      given [env, e] d (fn () => Cert_Plan.results ctxt (Cert_Terms.dest_env env) e)
  | \<^Const_>\<open>eval for env e w\<close> =>
      given [env, e] w (fn () => Seq.of_list (the_list (Cert_Derive.evaluation_of ctxt env e)))
  | \<^Const_>\<open>reduce for e e'\<close> => given [e] e' (fn () => reducts ctxt e)
  | \<^Const_>\<open>multi_step for e e'\<close> => given [e] e' (fn () => Seq.of_list [last_reduct ctxt e, e])
  | \<^Const_>\<open>subtype for A B\<close> => either_side A B
  | \<^Const_>\<open>fsubtype for F G\<close> => either_side F G
  | \<^Const_>\<open>val_le for a b\<close> => either_side a b
  | \<^Const_>\<open>ctx_equiv for e e'\<close> => Instead [\<^Const>\<open>denot_eq for e e'\<close>]
  | \<^Const_>\<open>denot_eq for e e'\<close> =>
      let val (known, other) = if is_ground e then (e, e') else (e', e)
      in given [known] other (fn () => Seq.of_list [Cert_Equate.simplified ctxt known, known]) end
  | \<^Const_>\<open>complete_wt for e v A\<close> =>
      Instead [\<^Const>\<open>multi_step for e v\<close>, \<^Const>\<open>wt for \<^term>\<open>[] :: tyenv\<close> v A\<close>]
  | \<^Const_>\<open>complete_sem for e v d\<close> =>
      Instead [\<^Const>\<open>multi_step for e v\<close>, \<^Const>\<open>rel_sem for Cert_Terms.no_bindings v d\<close>]
  | \<^Const_>\<open>rev_subst_wt for env y v e A B\<close> =>
      if not (is_ground A) then Instead [\<^Const>\<open>wt for env \<^Const>\<open>subst for y v e\<close> A\<close>, goal]
      else given [env, y, v, e] B (fn () =>
        Seq.map Cert_Derive.type_of_value (demanded ctxt (as_values env) y v e (Cert_Derive.value_of A)))
  | \<^Const_>\<open>rev_subst_sem for env y v e d b\<close> =>
      if not (is_ground d) then Instead [\<^Const>\<open>rel_sem for env \<^Const>\<open>subst for y v e\<close> d\<close>, goal]
      else given [env, y, v, e] b (fn () => demanded ctxt (Cert_Terms.dest_env env) y v e d)
  | \<^Const_>\<open>eltof_is for A d\<close> => given [A] d (fn () => Seq.single (Cert_Derive.value_of A))
  | \<^Const_>\<open>eltof_env_is for types env\<close> =>
      given [types] env (fn () => Seq.single (Cert_Terms.mk_env (as_values types)))
  | _ =>
      (*No run gives the unknown of a negation, so it waits for another part or for a sample.*)
      if is_none (Cert_Extension.of_judgment ctxt goal) then Waits
      else
        given (fst (split_last (snd (strip_comb goal)))) goal (fn () =>
          Seq.of_list (map judgment_of (the_list (Cert_Derive.derive ctxt goal)))));


(* several goals *)

fun solve ctxt answers known goals =
  let
    val spend = Cert_Plan.budget ();

    (*NONE while the goal must wait for the others.*)
    fun ways instance goal =
      if not (Cert_Terms.is_judgment goal)
      then Option.map Seq.of_list (Cert_Conditions.solve ctxt instance goal)
      else if is_ground goal then SOME (Seq.single instance)
      else
        Cert_Normalize.partial ctxt goal |> Option.mapPartial (fn judgment =>
          let
            val stated = unifiers instance (map (pair judgment) known);
            val progress =
              (case answers judgment of
                SOME instances => Candidates (judgment, Seq.of_list instances)
              | NONE => advance ctxt judgment);
            val found =
              (case progress of
                Candidates (part, ts) => SOME (matching instance part ts)
              | Instead parts => SOME (in_turn instance parts)
              | Waits => NONE);
          in
            if null stated then found
            else SOME (Seq.append (Seq.of_list stated) (the_default Seq.empty found))
          end)

    (*The parts of one goal. A part cannot wait, so one that needs more is given samples.*)
    and in_turn instance parts = fold (fn part => Seq.maps (fn i => next i [] [part])) parts (Seq.single instance)

    and next instance waiting goals = Seq.make (fn () => (spend (); Seq.pull
      (case (goals, waiting) of
        ([], []) => Seq.single instance
      | ([], _) =>
          (case fold Term.add_vars (map (apply instance) waiting) [] of
            [] => Seq.empty
          | vars =>
              let val var as (_, T) = List.last vars in
                Seq.of_list (unifiers instance (map (pair (Var var)) (Cert_Terms.samples T)))
                |> Seq.maps (fn instance' => next instance' [] (rev waiting))
              end)
      | (goal :: rest, _) =>
          (case ways instance (apply instance goal) of
            NONE => next instance (goal :: waiting) rest
          | SOME found => found |> Seq.maps (fn instance' => next instance' [] (rev waiting @ rest))))));
    (*Conditions go first, because they compute what a judgment could only guess.*)
    val (judgments, conditions) = List.partition Cert_Terms.is_judgment goals;
  in
    next Vartab.empty [] (conditions @ judgments)
    |> Seq.filter (fn instance => forall (is_ground o apply instance) goals)
  end;

end;
