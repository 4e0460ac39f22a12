(* The proof method certcheck. *)

signature CERT_PROVE =
sig
  val method: Method.method
end;

structure Cert_Prove: CERT_PROVE =
struct

val longest_goal = 100000;  (*bytes; a system limits the length of a command's argument*)

(*Equations from the goal's spelling of each operator to the checker's.*)
fun operator_equations ctxt judgment =
  Cert_Write.name_operators ctxt [judgment] |> map_filter (fn (f, (name, is_declared)) =>
    if is_declared then
      error ("its operator " ^ Syntax.string_of_term ctxt f ^
        " is not built into certcheck; the method derivation takes any function")
    else
      let
        val ours = Envir.beta_eta_contract (the (AList.lookup (op =) Cert_Write.built_in name));
        fun tac {context = ctxt, ...} =
          HEADGOAL (resolve_tac ctxt @{thms arg_cong [where f = EPrim, OF ext, OF ext]}
            THEN' CONVERSION (Cert_Normalize.unfold_conv ctxt)
            THEN' simp_tac ctxt);
        val equation = HOLogic.mk_eq (\<^Const>\<open>EPrim for f\<close>, \<^Const>\<open>EPrim for ours\<close>);
      in
        if f aconv ours then NONE
        else SOME (mk_meta_eq (Goal.prove ctxt [] [] (HOLogic.mk_Trueprop equation) tac))
      end);

(*certcheck would take such a "?" for a variable, and answer another question.*)
fun refuse_unknown_inputs judgment =
  let
    val (head, arguments) = strip_comb judgment;
    val reduces = member (op =) [\<^Const>\<open>reduce\<close>, \<^Const>\<open>multi_step\<close>, \<^Const>\<open>complete_wt\<close>, \<^Const>\<open>complete_sem\<close>];
    fun is_whole_result (i, t) =
      i = 1 andalso reduces head andalso is_Var (case t of \<^Const_>\<open>ENat for n\<close> => n | _ => t);
    fun is_input \<^Const_>\<open>BClos for x\<close> = is_Var x
      | is_input t = not (Cert_Terms.is_ground t) andalso fastype_of t = \<^typ>\<open>exp\<close>;
    fun has_input t =
      is_input t orelse (case t of f $ x => has_input f orelse has_input x | _ => false);
    fun is_wrong (i, t) =
      not (is_whole_result (i, t)) andalso
        (has_input t orelse is_Var t andalso fastype_of t = HOLogic.natT);
  in
    if exists is_wrong (map_index I arguments)
    then error "a part of an expression is unknown, and certcheck finds only results" else ()
  end;

fun theorem ctxt judgment =
  Isabelle_System.with_tmp_file "goal" "certb" (fn path =>
    let
      val goal = Cert_Write.goal ctxt judgment
        handle TERM _ => error "an entry of a table is unknown, and certcheck finds only outputs";
      val () =
        if size goal <= longest_goal then ()
        else error ("it takes more than " ^ string_of_int longest_goal ^
          " bytes to write; use import_cert");
      val () = Cert_Process.run ctxt ["prove", "--goal=" ^ goal, "-o", Cert_Process.file path];
      val listing = Cert_Listing.of_file ctxt path
        handle ERROR why =>
          (case space_explode "`" why of
            [_, _, _, rule, _, _, _, _, _] =>
              error ("certcheck proves it by the rule " ^ rule ^
                ", which the verified checker lacks; try the method derivation")
          | _ => error why);
    in
      hd (Cert_Facts.written_out listing ctxt)
        handle Cert_Oracle.REFUSED => Cert_Listing.explain_refusal ctxt path
    end);

(*The values of the question's unknowns. An answer may have a table's entries in another order.*)
fun answers (\<^Const_>\<open>VFun for asked\<close>, \<^Const_>\<open>VFun for found\<close>) =
      if is_Var asked then Seq.single o Envir.update (dest_Var asked, found)
      else
        let
          val entries = Seq.of_list (Cert_Terms.dest_table found);
          fun in_answer (a, b) env =
            Seq.maps (fn (a', b') => Seq.THEN (answers (a, a'), answers (b, b')) env) entries;
        in Seq.EVERY (map in_answer (Cert_Terms.dest_table asked)) end
  | answers (Var v, found) = Seq.single o Envir.update (v, found)
  | answers (f $ x, g $ y) = Seq.THEN (answers (f, g), answers (x, y))
  | answers (t, u) = if t aconv u then Seq.single else K Seq.empty;

fun prove ctxt prop =
  let
    val normalize = Cert_Normalize.statement_conv ctxt;
    val equations = operator_equations ctxt (Cert_Normalize.statement ctxt prop);
    val normal = (normalize then_conv Raw_Simplifier.rewrite ctxt false equations
      then_conv normalize) o Thm.cterm_of ctxt;
    val question = Thm.term_of (Thm.rhs_of (normal prop));
    val () = refuse_unknown_inputs (HOLogic.dest_Trueprop question);
    val answer = Conv.fconv_rule normalize (theorem ctxt (HOLogic.dest_Trueprop question));
    fun conclude env =
      try (Thm.equal_elim (Thm.symmetric (normal (Envir.norm_term env prop)))) answer;
  in
    (case Seq.pull (Seq.map_filter conclude (answers (question, Thm.prop_of answer) Envir.init)) of
      SOME (proved, _) => proved
    | NONE => error ("the answer does not fit it: " ^ Thm.string_of_thm ctxt answer))
  end;

(*The conclusion is proved apart from the subgoal, so that a witness depends on no parameter.*)
fun certcheck_tac ctxt = SUBGOAL (fn (goal, i) =>
  let
    val prop = Logic.strip_assums_concl goal;
    val () = (Cert_Statement.refuse_list_values prop; Cert_Method.refuse_open ctxt prop);
    val state =
      Seq.hd (REPEAT_DETERM (match_tac ctxt @{thms exI} 1) (Goal.init (Thm.cterm_of ctxt prop)));
  in resolve_tac ctxt [Goal.finish ctxt (prove ctxt (Thm.major_prem_of state) RS state)] i end);

val method =
  CONTEXT_METHOD (fn _ => fn state as (ctxt, _) =>
    CONTEXT_TACTIC (certcheck_tac ctxt 1) state
      handle ERROR why => Seq.single (Seq.Error (fn () => "Cannot prove the goal: " ^ why)));

end;
