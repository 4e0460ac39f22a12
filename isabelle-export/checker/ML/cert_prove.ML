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

fun theorem ctxt judgment =
  Isabelle_System.with_tmp_file "goal" "certb" (fn path =>
    let
      val goal = Cert_Write.goal ctxt judgment;
      val () =
        if size goal <= longest_goal then ()
        else error ("it takes more than " ^ string_of_int longest_goal ^ " bytes to write; use import_cert");
      val () = Cert_Process.run ctxt ["prove", "--goal=" ^ goal, "-o", Cert_Process.file path];
    in
      hd (Cert_Facts.written_out (fst (Cert_Listing.of_file ctxt path)) ctxt)
        handle Cert_Oracle.REFUSED => Cert_Listing.explain_refusal ctxt path
    end);

fun judgment_tac ctxt = SUBGOAL (fn (goal, i) =>
  let
    val prop = Logic.strip_assums_concl goal;
    val () = (Cert_Statement.refuse_list_values prop; Cert_Method.refuse_open ctxt prop);
    val normalize = Cert_Normalize.statement_conv ctxt;
    val written = normalize (Thm.cterm_of ctxt prop);
    val equations = operator_equations ctxt (Thm.term_of (Thm.rhs_of written));
    val normal =
      Thm.transitive written ((Raw_Simplifier.rewrite ctxt false equations then_conv normalize) (Thm.rhs_of written));
    val answer = theorem ctxt (HOLogic.dest_Trueprop (Thm.term_of (Thm.rhs_of normal)));
  in
    (case Seq.pull (resolve_tac ctxt [Conv.fconv_rule normalize answer] 1 (normal RS Drule.equal_elim_rule2)) of
      SOME (proved, _) => resolve_tac ctxt [proved] i
    | NONE => error ("the answer does not fit it: " ^ Thm.string_of_thm ctxt answer))
  end);

fun with_unknown_witnesses ctxt = Seq.hd o REPEAT_DETERM (match_tac ctxt @{thms exI} 1);

val method =
  CONTEXT_METHOD (fn _ => fn state as (ctxt, _) =>
    CONTEXT_TACTIC (judgment_tac ctxt 1 o with_unknown_witnesses ctxt) state
      handle ERROR why => Seq.single (Seq.Error (fn () => "Cannot prove the goal: " ^ why)));

end;
