(* The proof method certcheck: the method derivation, with each judgment put to certcheck first. *)

signature CERT_PROVE =
sig
  val method: Method.method
end;

structure Cert_Prove: CERT_PROVE =
struct

datatype reply = datatype Cert_Question.reply;

(*The values of the question's unknowns. An answer may have a table's entries in another order.*)
fun matches (\<^Const_>\<open>VFun for asked\<close>, \<^Const_>\<open>VFun for found\<close>) =
      if is_Var asked then matches (asked, found)
      else
        let
          val entries = Seq.of_list (Cert_Terms.dest_table found);
          fun in_answer (a, b) instance =
            Seq.maps (fn (a', b') => Seq.THEN (matches (a, a'), matches (b, b')) instance) entries;
        in Seq.EVERY (map in_answer (Cert_Terms.dest_table asked)) end
  | matches (f $ x, g $ y) = Seq.THEN (matches (f, g), matches (x, y))
  | matches terms = Seq.of_list o the_list o Cert_Rules.unify terms;

fun new_prover ctxt given : Cert_Method.prover =
  let
    (*So that a judgment whose unknowns were answered is not asked again.*)
    val proved = Unsynchronized.ref Termtab.empty;
    val last = Unsynchronized.ref NONE;
    val has_unknowns = Unsynchronized.ref false;
    val was_answered = Unsynchronized.ref false;

    (*The reply, and the equation from the judgment to what was asked.*)
    fun ask judgment =
      let
        val spelling = Cert_Question.spelling_conv ctxt (Thm.cterm_of ctxt (HOLogic.mk_Trueprop judgment));
        val asked = Thm.term_of (Thm.rhs_of spelling);
        val reply =
          (case Termtab.lookup (! proved) asked of
            SOME thm => Proved thm
          | NONE => Cert_Question.ask ctxt (HOLogic.dest_Trueprop asked));
      in last := SOME reply; (reply, spelling) end;

    fun answers judgment =
      (has_unknowns := true;
       case ask judgment of
        (Proved thm, spelling) =>
          (Unsynchronized.change proved (Termtab.update (Thm.prop_of thm, thm));
           was_answered := true;
           matches (Thm.term_of (Thm.rhs_of spelling), Thm.prop_of thm) Vartab.empty
           |> Seq.take 1 |> Seq.list_of |> map (fn instance => Cert_Rules.apply instance judgment) |> SOME)
      (*A "?" asks where a run ends, but any term on the way is a witness.*)
      | (False _, _) => if head_of judgment = \<^Const>\<open>multi_step\<close> then NONE else SOME []
      | (Undecided _, _) => NONE);

    fun prove judgment =
      (case ask judgment of
        (Proved thm, spelling) => SOME (Lazy.value (Thm.equal_elim (Thm.symmetric spelling) thm))
      | (False _, _) => NONE
      | (Undecided _, _) => Cert_Method.derive ctxt given judgment |> tap (fn SOME _ => last := NONE | NONE => ()));

    fun explained why =
      (case ! last of
        SOME (False reason) => if ! has_unknowns then why ^ "\nOf the last attempt, " ^ reason else reason
      | SOME (Undecided reason) => reason ^ "\nThe search of the method derivation fails too: " ^ why
      | _ => why);

    (*certcheck gives one answer to a question, and the other parts may need another.*)
    fun run attempt =
      (attempt answers handle ERROR why => if ! was_answered then attempt (K NONE) else error why)
        handle ERROR why => error (explained why);
  in {prove = prove, run = run} end;

val method = Cert_Method.method "Cannot prove the goal: " new_prover;

end;
