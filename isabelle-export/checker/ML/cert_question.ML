(* Putting one judgment to certcheck, and the verified checker's word on its certificate. *)

signature CERT_QUESTION =
sig
  datatype reply =
    Proved of thm  (*in normal form, with an answer for each unknown*)
  | False of string
  | Undecided of string
  (*The judgment is in normal form, with the checker's spelling of each built-in operator.*)
  val ask: Proof.context -> term -> reply
  val spelling_conv: Proof.context -> conv
end;

structure Cert_Question: CERT_QUESTION =
struct

datatype reply = Proved of thm | False of string | Undecided of string;

val longest_goal = 100000;  (*bytes; a system limits the length of a command's argument*)
val max_rounds = 500;  (*of supplying results of operators*)


(* operators *)

fun spelling_conv ctxt ct =
  let
    fun tac {context = ctxt, ...} =
      HEADGOAL (resolve_tac ctxt @{thms arg_cong [where f = EPrim, OF ext, OF ext]}
        THEN' CONVERSION (Cert_Normalize.unfold_conv ctxt)
        THEN' simp_tac ctxt);
    fun equation (_, (_, true)) = NONE
      | equation (f, (name, false)) =
          let
            val ours = Envir.beta_eta_contract (the (AList.lookup (op =) Cert_Write.built_in name));
            val goal = HOLogic.mk_eq (\<^Const>\<open>EPrim for f\<close>, \<^Const>\<open>EPrim for ours\<close>);
          in if f aconv ours then NONE else SOME (Goal.prove ctxt [] [] (HOLogic.mk_Trueprop goal) tac) end;
  in
    (case map_filter equation (Cert_Write.name_operators ctxt [Thm.term_of ct]) of
      [] => Conv.all_conv ct
    | equations =>
        (Simplifier.rewrite (Cert_Rule_Table.only equations ctxt) then_conv
          Cert_Normalize.statement_conv ctxt) ct)
  end;

(*The result at a point that certcheck lacks, which it prints as "NAME LEFT RIGHT".*)
fun supply ctxt operators line =
  (case space_explode " " line of
    [name, left, right] =>
      let
        val f = the (AList.lookup (op =) operators name);
        val result = Cert_Normalize.term ctxt
          (betapplys (f, map (Cert_Terms.mk_nat o Cert_Listing.number) [left, right]));
      in (name, [left, right, string_of_int (the (Cert_Terms.dest_nat result))]) end
  | _ => Cert_Listing.bad ("the point " ^ quote line));

fun declaration points (name, _) =
  let fun row (own, numbers) = if own = name then SOME (enclose " (" ")" (space_implode " " numbers)) else NONE
  in "(operator " ^ name ^ implode (map_filter row points) ^ ") " end;

(*The imported theorem is about any functions with the supplied results.*)
fun for_own_operators ctxt question thm =
  let
    fun pairs (\<^Const_>\<open>EPrim for f\<close>, \<^Const_>\<open>EPrim for \<open>Var (x, _)\<close>\<close>) = AList.default (op =) (x, f)
      | pairs (f $ t, g $ u) = pairs (f, g) #> pairs (t, u)
      | pairs _ = I;
    val normalize = Cert_Normalize.statement_conv ctxt;
    val answer = Thm.rhs_of (normalize (Drule.strip_imp_concl (Thm.cprop_of thm)));
    val functions = pairs (HOLogic.mk_Trueprop question, Thm.term_of answer) [];
  in
    Drule.infer_instantiate ctxt (map (apsnd (Thm.cterm_of ctxt)) functions) thm
    |> SINGLE (ALLGOALS (Cert_Kernel.condition_tac ctxt))
    |> (fn SOME proved => Conv.fconv_rule normalize proved
      | NONE => error "a result of an operator could not be proved")
  end;


(* the goal *)

(*certcheck would take a "?" in an expression for a variable, and answer another question.*)
fun question_of judgment =
  let
    val (head, arguments) = strip_comb judgment;
    val result =
      if member (op =) [\<^Const>\<open>reduce\<close>, \<^Const>\<open>multi_step\<close>, \<^Const>\<open>complete_wt\<close>, \<^Const>\<open>complete_sem\<close>] head
      then 1 else if head = \<^Const>\<open>eval\<close> then 2 else ~1;
    fun is_input \<^Const_>\<open>BClos for x\<close> = is_Var x
      | is_input t = not (Cert_Terms.is_ground t) andalso fastype_of t = \<^typ>\<open>exp\<close>;
    fun has_input t =
      is_input t orelse (case t of f $ x => has_input f orelse has_input x | _ => false);
    fun argument (i, t) =
      if Cert_Terms.is_ground t then t
      else if i = result then Cert_Terms.unknown (fastype_of t)
      else if has_input t orelse is_Var t andalso fastype_of t = HOLogic.natT
      then error "a part of an expression is unknown, and certcheck finds only results"
      else t;
  in
    if Cert_Terms.system_of judgment = SOME "afp" then list_comb (head, map_index argument arguments)
    else error "the verified checker takes system afp only"
  end;

fun goal_of ctxt question =
  Cert_Write.goal ctxt question
    handle TERM _ => error "an entry of a table is unknown, and certcheck finds only outputs";


(* asking *)

exception FAULT of string;

(*No other search should hide that certcheck is missing, or that the two checkers disagree.*)
fun as_fault f x = f x handle ERROR why => raise FAULT why;

fun converse ctxt question path =
  let
    val goal = goal_of ctxt question;
    val all = Cert_Write.name_operators ctxt [question];
    val operators = all |> map_filter (fn (f, (name, true)) => SOME (name, f) | _ => NONE);
    val caveat =
      if null operators orelse length all < 2 then ""
      else "\nIt takes operators that are written differently for different ones.";

    fun import () =
      let val {certificate, operator_names, ...} = Cert_Listing.of_file ctxt path in
        for_own_operators ctxt question (hd (Cert_Facts.written_out (certificate, operator_names) ctxt))
          handle Cert_Oracle.REFUSED => as_fault (Cert_Listing.explain_refusal ctxt) path
      end;

    fun round count points =
      let
        val text = implode (map (declaration points) operators) ^ goal;
        val () =
          if size text <= longest_goal then ()
          else error ("it takes more than " ^ string_of_int longest_goal ^ " bytes to write; use import_cert");
        val result = as_fault (Cert_Process.attempt ctxt)
          ["prove", "--goal=" ^ text, "--missing-points", "-o", Cert_Process.file path];
      in
        (case (Process_Result.rc result, Process_Result.out_lines result) of
          (0, _) => Proved (import ())
        | (1, []) => False (Cert_Process.complaint result ^ caveat)
        | (_, []) => Undecided (Cert_Process.complaint result)
        | (_, missing) =>
            if count < max_rounds then round (count + 1) (map (supply ctxt operators) missing @ points)
            else Undecided ("certcheck asked for results of operators " ^ string_of_int max_rounds ^ " times"))
      end;
  in round 0 [] end;

fun ask ctxt judgment =
  (Isabelle_System.with_tmp_file "goal" "certb" (converse ctxt (question_of judgment))
    handle ERROR why => Undecided why)
  handle FAULT why => error why;

end;
