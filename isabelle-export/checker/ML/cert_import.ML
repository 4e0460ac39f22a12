(* The command import_cert. *)

signature CERT_IMPORT =
sig
  (*Notes the theorems of a certificate file, each name qualified by the function.*)
  val import: (binding -> binding) -> Path.T -> local_theory ->
    (string * thm list) list * local_theory
end;

structure Cert_Import: CERT_IMPORT =
struct

fun theorems qualify path lthy =
  let
    val listing as {theorem_names = names, ...} = Cert_Listing.of_file lthy path;
    fun unused stem = if exists (String.isPrefix stem) names then unused (stem ^ "'") else stem;
    val stem = unused (hd names ^ "_term");
    fun constant i = qualify (Binding.name (stem ^ string_of_int (i + 1)));
  in
    Cert_Facts.with_definitions constant listing lthy |>> curry (op ~~) names
      handle Cert_Oracle.REFUSED => Cert_Listing.explain_refusal lthy path
  end;

fun import qualify path lthy =
  let
    val (named, lthy') = theorems qualify path lthy
      handle ERROR why => error ("Cannot import " ^ Path.print path ^ ": " ^ why);
    fun fact (name, thm) = ((qualify (Binding.name name), []), [([thm], [])]);
  in Local_Theory.notes (map fact named) lthy' end;

fun command (provide_file, prefix) thy =
  let
    val ({src_path, ...}: Token.file, thy') = provide_file thy;
    val qualify = (case prefix of SOME name => Binding.qualify true name | NONE => I);
    fun show (facts, lthy) =
      (List.app (Pretty.writeln o Proof_Context.pretty_fact lthy) facts; lthy);
  in Named_Target.theory_map
    (import qualify (Resources.master_directory thy + src_path) #> show) thy' end;

val _ =
  Outer_Syntax.command \<^command_keyword>\<open>import_cert\<close>
    "check a certificate with the verified checker, and note its theorems"
    (Resources.provide_parse_file -- Scan.option (Args.$$$ "as" |-- Parse.!!! Parse.name)
      >> (Toplevel.theory o command));

end;
