(* The command import_cert. *)

signature CERT_IMPORT =
sig
  datatype defs = Written_Out | Abbreviations | Constants
  (*Notes the theorems of a certificate file, under the prefix if there is one. The report has
    those facts, and what became of the file's other names.*)
  val import: string option -> defs -> Path.T -> theory -> Pretty.T list * theory
end;

structure Cert_Import: CERT_IMPORT =
struct

datatype defs = Written_Out | Abbreviations | Constants;
datatype name = datatype Cert_Facts.name;

(*A term that must be a constant, and has no def to be named after, gets the stem and a number.*)
fun name_terms qualify keeping stem c defs =
  let
    val is_used = Inttab.defined (Inttab.make (Cert_Sharing.uses c));
    val kept = Inttab.make (if keeping = Written_Out then [] else filter (is_used o fst) (map swap defs));
    val constants = Cert_Sharing.named c (if keeping = Constants then Inttab.keys kept else []);
    val numbered =
      filter_out (Inttab.defined kept) constants
      |> map_index (fn (k, i) => (i, stem ^ string_of_int (k + 1)));
    val is_constant = Intset.member (Intset.make constants);
    fun name (i, base) =
      (i, (if is_constant i then Constant else Abbreviation) (qualify (Binding.name base)));
  in map name (Inttab.dest (fold Inttab.update numbered kept)) end;

fun legend prefix named variables =
  let
    fun line (_, []) = NONE
      | line (title, items) = SOME (Pretty.block (Pretty.str title :: Pretty.commas (map Pretty.str items)));
    fun shown b = Long_Name.qualify (the_default "" prefix) (Binding.name_of b);
  in
    map_filter line
     [("Variables: ", map (fn (x, number) => x ^ " is " ^ string_of_int number) variables),
      ("Constants: ", map_filter (fn (_, Constant b) => SOME (shown b) | _ => NONE) named),
      ("Abbreviations: ", map_filter (fn (_, Abbreviation b) => SOME (shown b) | _ => NONE) named)]
  end;

fun import prefix keeping path thy =
  let
    val lthy = Named_Target.theory_init thy;
    val qualify = (case prefix of SOME name => Binding.qualify true name | NONE => I);
    val {certificate = c, theorem_names, operator_names, defs, variables} = Cert_Listing.of_file lthy path;
    val bindings = map (qualify o Binding.name) theorem_names;
    val () = bindings |> List.app (fn binding =>
      if Global_Theory.defined_fact thy (Sign.full_name thy binding)
      then error ("this theory already has a fact " ^ Binding.print binding ^ ". Add \"as NAME\" for a prefix")
      else ());
    val taken = theorem_names @ map fst defs;
    fun unused stem = if exists (String.isPrefix stem) taken then unused (stem ^ "'") else stem;
    val named = name_terms qualify keeping (unused (hd theorem_names ^ "_term")) c defs;
    val (thms, lthy') = Cert_Facts.facts named (c, operator_names) lthy
      handle Cert_Oracle.REFUSED => Cert_Listing.explain_refusal lthy path;
    fun fact binding thm = ((binding, []), [([thm], [])]);
    val thy' = Local_Theory.exit_global (snd (Local_Theory.notes (map2 fact bindings thms) lthy'));
    (*Outside the local theory, where the new names are printed short.*)
    val ctxt = Proof_Context.init_global thy';
    fun show name = Proof_Context.pretty_fact ctxt (name, Proof_Context.get_thms ctxt name);
  in (map (show o Sign.full_name thy') bindings @ legend prefix named variables, thy') end
  handle ERROR why => error ("Cannot import " ^ Path.print path ^ ": " ^ why);

(*Isabelle makes the file a dependency of the session because the command is declared thy_load.*)
fun command ((get_file, prefix), keeping) thy =
  let
    val {src_path, ...}: Token.file = get_file thy;
    val (report, thy') = import prefix keeping (Resources.master_directory thy + src_path) thy;
  in List.app Pretty.writeln report; thy' end;

val keeping =
  Args.$$$ "(" |-- Parse.!!!
    ((Args.$$$ "abbreviations" >> K Abbreviations || Args.$$$ "constants" >> K Constants) --| Args.$$$ ")");

val _ =
  Outer_Syntax.command \<^command_keyword>\<open>import_cert\<close>
    "check a certificate with the verified checker, and note its theorems"
    (Resources.parse_file -- Scan.option (Args.$$$ "as" |-- Parse.!!! Parse.name) --
      Scan.optional keeping Written_Out >> (Toplevel.theory o command));

end;
