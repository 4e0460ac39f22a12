(* What a system other than afp adds to the exporter, in a theory that imports its syntax. *)

signature CERT_EXTENSION =
sig
  type extension =
   {(*The judgment's last argument may have unknowns.*)
    derive: Proof.context -> term -> Cert_Rules.step option,
    (*A judgment as the certificate states it. Its definition must compute back to the original.*)
    restate: term -> term}
  val declare: string * extension -> theory -> theory
  val of_judgment: Proof.context -> term -> extension option
  val restate: Proof.context -> term -> term
  val confirm: Proof.context -> term -> unit
end;

structure Cert_Extension: CERT_EXTENSION =
struct

type extension = {derive: Proof.context -> term -> Cert_Rules.step option, restate: term -> term};

structure Extensions = Theory_Data
(
  type T = extension Symtab.table;
  val empty = Symtab.empty;
  fun merge tables : T = Symtab.merge (K true) tables;
);

val declare = Extensions.map o Symtab.update_new;

fun of_judgment ctxt judgment =
  (case Cert_Terms.system_of judgment of
    NONE => NONE
  | SOME "afp" => NONE
  | SOME system =>
      (case Symtab.lookup (Extensions.get (Proof_Context.theory_of ctxt)) system of
        NONE => error ("the exporter's theory for " ^ system ^ " is not imported")
      | found => found));

fun restate ctxt judgment =
  (case of_judgment ctxt judgment of
    SOME extension => #restate extension judgment
  | NONE => judgment);

(*Has Isabelle's kernel show that the certificate states the user's theorem.*)
fun confirm ctxt judgment =
  let val stated = restate ctxt judgment in
    if stated aconv judgment orelse
      Cert_Normalize.statement ctxt (HOLogic.mk_Trueprop stated) aconv judgment then ()
    else error ("it is not what the certificate would state: " ^ Syntax.string_of_term ctxt stated)
  end;

end;
