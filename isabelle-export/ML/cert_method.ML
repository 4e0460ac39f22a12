(* Proof methods for goals that are made of judgments, and the method derivation. *)

signature CERT_METHOD =
sig
  (*"prove" is given a judgment in normal form, without unknowns. "run" makes one or more attempts
    at a statement, each with a way to answer its judgments that have unknowns.*)
  type prover = {prove: term -> thm lazy option, run: (Cert_Unknowns.answers -> thm) -> thm}
  (*The facts are those that the user chained, in normal form.*)
  val method: string -> (Proof.context -> thm list -> prover) -> Method.method
  val derive: Proof.context -> thm list -> term -> thm lazy option
  val derivation: Method.method
end;

structure Cert_Method: CERT_METHOD =
struct

datatype statement = datatype Cert_Statement.statement;

type prover = {prove: term -> thm lazy option, run: (Cert_Unknowns.answers -> thm) -> thm};

(* statements *)

fun is_choice (t as \<^Const_>\<open>disj for _ _\<close>) = Cert_Goal.has_judgment t
  | is_choice _ = false;

(*Takes the goal apart as Cert_Statement.read did, and closes each judgment with its theorem.*)
fun statement_tac ctxt choose instance thms =
  let
    val to_head = CONVERSION (HOLogic.Trueprop_conv (Cert_Normalize.head_conv ctxt));
    fun exists_intro witness =
      Drule.infer_instantiate' ctxt [NONE, SOME (Thm.cterm_of ctxt (Cert_Rules.apply instance witness))]
        @{thm exI};
    fun tac statement = to_head THEN'
      (case statement of
        Judgment _ => CONVERSION (Cert_Normalize.statement_conv ctxt) THEN' resolve_tac ctxt thms
      | Condition t =>
          if is_choice t then SUBGOAL (fn (goal, i) => resolve_tac ctxt [choose goal] i)
          else Cert_Kernel.condition_tac ctxt
      | Both (a, b) => resolve_tac ctxt @{thms conjI} THEN' tac a THEN' tac b
      | Exists (witness, body) => resolve_tac ctxt [exists_intro witness] THEN' tac body);
  in tac end;

(*A witness that no part mentions may be anything.*)
fun with_all_witnesses (Exists (witness as Var (_, T), body)) instance =
      with_all_witnesses body
        (the_default instance (Cert_Rules.unify (witness, \<^Const>\<open>undefined T\<close>) instance))
  | with_all_witnesses (Both (a, b)) instance = fold with_all_witnesses [a, b] instance
  | with_all_witnesses _ instance = instance;

(*An instance of the proposition, which Cert_Goal.conv has rewritten.*)
fun prove_plain ctxt new_prover given prop =
  let
    val {prove, run}: prover = new_prover ctxt given;
    val known = filter (Cert_Terms.is_ground o Thm.prop_of) given;
    fun judgment_of fact = HOLogic.dest_Trueprop (Thm.prop_of fact);
    fun prove_judgment t =
      (case find_first (fn fact => judgment_of fact aconv t) known of
        SOME fact => SOME (Lazy.value fact)
      | NONE => prove t);

    val recur = prove_plain ctxt new_prover given o HOLogic.mk_Trueprop;
    fun choose \<^Const_>\<open>Trueprop for \<^Const_>\<open>disj for a b\<close>\<close> =
          (recur a RS @{thm disjI1} handle ERROR first =>
            recur b RS @{thm disjI2} handle ERROR second =>
              error (cat_lines
               ["neither side of a disjunction was proved. On the left, " ^ first, "On the right, " ^ second]))
      | choose t = raise TERM ("choose", [t]);

    val statement = Cert_Statement.read ctxt (HOLogic.dest_Trueprop prop);
    val parts = filter_out is_choice (Cert_Statement.parts statement);
    fun attempt answers =
      let
        val (instance, thms) =
          Cert_Statement.establish ctxt answers (map judgment_of known) (map (rpair prove_judgment) parts)
          |>> with_all_witnesses statement;
        val proof = statement_tac ctxt choose instance (map Lazy.force thms) statement 1;
      in
        (case SINGLE proof (Goal.init (Thm.cterm_of ctxt (Cert_Rules.apply instance prop))) of
          SOME proved => Goal.finish ctxt proved
        | NONE =>
            error ("a part of it that is no judgment could not be proved. It has these: " ^
              commas (map (Cert_Advice.shown ctxt o Cert_Rules.apply instance)
                (filter_out Cert_Terms.is_judgment parts))))
      end;
  in run attempt end;


(* goals *)

fun refuse_open ctxt prop =
  (case rev (Term.add_frees prop []) of
    [] => ()
  | frees =>
      error ("it has free variables: " ^ commas (map (Syntax.string_of_term ctxt o Free) frees) ^
        ". Put in what they stand for, as with \"unfolding\""));

(*The conclusion is proved apart from the subgoal, so that a witness depends on no parameter.*)
fun method_tac new_prover ctxt facts = SUBGOAL (fn (goal, i) =>
  let
    val ((_, focused), inner) = Variable.focus NONE goal ctxt;
    val prop = Logic.strip_imp_concl focused |> tap Cert_Statement.refuse_list_values;
    val restated = Conv.try_conv (HOLogic.Trueprop_conv (Cert_Goal.conv inner)) (Thm.cterm_of inner prop);
    val plain = Thm.term_of (Thm.rhs_of restated) |> tap (refuse_open inner);
    val formula = Object_Logic.drop_judgment inner plain;
    val () =
      if formula = \<^Const>\<open>True\<close> then ()  (*a range without cases*)
      else Cert_Statement.require_judgment inner (Cert_Terms.is_judgment orf is_choice)
        (Cert_Statement.parts (Cert_Statement.read inner formula));
    val given = map_filter (try (Conv.fconv_rule (Cert_Normalize.statement_conv inner))) facts;
    val proved = prove_plain inner new_prover given plain RS (restated RS Drule.equal_elim_rule2);
  in resolve_tac ctxt (Variable.export inner ctxt [proved]) i end);

fun method failure new_prover =
  CONTEXT_METHOD (fn facts => fn state as (ctxt, _) =>
    CONTEXT_TACTIC (method_tac new_prover ctxt facts 1) state
      handle ERROR why => Seq.single (Seq.Error (fn () => failure ^ why)));


(* the method derivation *)

fun derive ctxt given judgment =
  Cert_Derive.derive ctxt judgment
  |> Option.map (fn step => Lazy.lazy (fn () => Cert_Kernel.prove ctxt given step));

val derivation =
  method "Cannot derive the goal: "
    (fn ctxt => fn given => {prove = derive ctxt given, run = fn attempt => attempt (K NONE)});

end;
