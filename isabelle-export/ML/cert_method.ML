(* The proof method derivation. *)

signature CERT_METHOD =
sig
  val refuse_open: Proof.context -> term -> unit
  val derivation: Method.method
end;

structure Cert_Method: CERT_METHOD =
struct

datatype statement = datatype Cert_Statement.statement;

(*Takes the goal apart as Cert_Statement.read did, and closes each judgment with its theorem.*)
fun statement_tac ctxt instance thms =
  let
    val to_head = CONVERSION (HOLogic.Trueprop_conv (Cert_Normalize.head_conv ctxt));
    fun exists_intro witness =
      Drule.infer_instantiate' ctxt [NONE, SOME (Thm.cterm_of ctxt (Cert_Rules.apply instance witness))]
        @{thm exI};
    fun tac statement = to_head THEN'
      (case statement of
        Judgment _ => CONVERSION (Cert_Normalize.statement_conv ctxt) THEN' resolve_tac ctxt thms
      | Condition _ => Cert_Kernel.condition_tac ctxt
      | Both (a, b) => resolve_tac ctxt @{thms conjI} THEN' tac a THEN' tac b
      | Exists (witness, body) => resolve_tac ctxt [exists_intro witness] THEN' tac body);
  in tac end;

fun refuse_open ctxt prop =
  if loose_bvar (prop, 0) then error "it has bound variables"
  else
    (case rev (Term.add_frees prop []) of
      [] => ()
    | frees => error ("it has free variables: " ^ commas (map (Syntax.string_of_term ctxt o Free) frees)));

(*A witness that no part mentions may be anything.*)
fun with_all_witnesses (Exists (witness as Var (_, T), body)) instance =
      with_all_witnesses body
        (the_default instance (Cert_Rules.unify (witness, \<^Const>\<open>undefined T\<close>) instance))
  | with_all_witnesses (Both (a, b)) instance = fold with_all_witnesses [a, b] instance
  | with_all_witnesses _ instance = instance;

fun derivation_tac ctxt facts = SUBGOAL (fn (goal, i) =>
  let
    val prop = Logic.strip_assums_concl goal;
    val () = (Cert_Statement.refuse_list_values prop; refuse_open ctxt prop);
    val statement = Cert_Statement.read ctxt (Object_Logic.drop_judgment ctxt prop);
    val given = map_filter (try (Conv.fconv_rule (Cert_Normalize.statement_conv ctxt))) facts;
    val known = filter Cert_Terms.is_ground (map (HOLogic.dest_Trueprop o Thm.prop_of) given);
    val (instance, steps) =
      Cert_Statement.establish ctxt known
        (map (rpair (Cert_Derive.derive ctxt)) (Cert_Statement.parts statement))
      |>> with_all_witnesses statement;
    val proof = statement_tac ctxt instance (map (Cert_Kernel.prove ctxt given) steps) statement 1;
  in
    (case SINGLE proof (Goal.init (Thm.cterm_of ctxt (Cert_Rules.apply instance prop))) of
      SOME proved => resolve_tac ctxt [Goal.finish ctxt proved] i
    | NONE => error "a part of it that is no judgment could not be proved")
  end);

val derivation =
  CONTEXT_METHOD (fn facts => fn state as (ctxt, _) =>
    CONTEXT_TACTIC (derivation_tac ctxt facts 1) state
      handle ERROR why => Seq.single (Seq.Error (fn () => "Cannot derive the goal: " ^ why)));

end;
