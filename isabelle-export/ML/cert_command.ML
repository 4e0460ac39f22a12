(* The command export_cert. *)

signature CERT_COMMAND =
sig
  val certificate: Proof.context -> (string * thm) list -> string
  val export: Proof.context -> string -> (Facts.ref * Token.src list) list -> unit
end;

structure Cert_Command: CERT_COMMAND =
struct

(* certificates *)

fun provenance root =
  (case distinct (op =) (map (fn Cert_Rules.Step {source, ...} => source) (Cert_Rules.steps_of [root])) of
    [Cert_Rules.Proof_Term] => "follows its proof term"
  | [Cert_Rules.Search] => "derived again"
  | _ => "follows its proof term, with parts derived again");

fun numbered name [only] = [(name, only)]
  | numbered name several = map_index (fn (i, x) => (name ^ "." ^ string_of_int (i + 1), x)) several;

fun certificate ctxt facts =
  let
    fun derivations (name, thm) =
      Cert_Theorems.derivations ctxt name (Thm.transfer' ctxt thm) |> numbered (Cert_Write.atom name)
        handle ERROR why => error ("Cannot export " ^ name ^ ": " ^ why);
    val theorems = maps derivations facts;
    val () =
      (case duplicates (op =) (map fst theorems) of
        [] => ()
      | names => error ("Cannot export " ^ commas names ^ " twice in one certificate"));
    val system =
      (case distinct (op =) (map_filter (Cert_Terms.system_of o Cert_Rules.judgment_of o snd) theorems) of
        [system] => system
      | [] => error "A certificate needs a theorem"
      | systems => error ("A certificate has one system, not " ^ commas systems));
    val origin =
      space_implode "; "
       (Isabelle_System.identification () ^ ", theory " ^
          Context.theory_long_name (Proof_Context.theory_of ctxt) ::
        map (fn (name, root) => name ^ ": " ^ provenance root) theorems);
  in Cert_Write.certificate ctxt {system = system, origin = origin} theorems end;


(* files *)

val write_files = Attrib.setup_config_bool \<^binding>\<open>cert_files\<close> (K true);

fun file_name name =
  if name <> "" andalso CharVector.all (Char.isAlphaNum orf Char.contains "_-") name
  then Path.basic (name ^ ".cert")
  else error ("Bad certificate name " ^ quote name ^ ": use ASCII letters, digits, _ and -");

val folder = Path.basic "certs";

(*Where a certificate is written at once, besides becoming an export of the session.*)
fun directory ctxt =
  if getenv "CERTCHECK_EXPORT_DIR" <> "" then SOME (Path.variable "CERTCHECK_EXPORT_DIR")
  else if Config.get ctxt write_files
  then SOME (Resources.master_directory (Proof_Context.theory_of ctxt) + folder)
  else NONE;

fun write_atomically path text =
  let
    val temporary = Path.ext (serial_string () ^ ".tmp") path;
    fun write () =
      (Isabelle_System.make_directory (Path.dir path);
       File.write temporary text;
       OS.FileSys.rename {old = File.platform_path temporary, new = File.platform_path path});
  in
    (case Exn.result write () of
      Exn.Res () => ()
    | Exn.Exn exn =>
        (try File.rm temporary;
         error ("Cannot write " ^ Path.print path ^ ": " ^ Runtime.exn_message exn)))
  end;


(* the command *)

(*The members of a fact with several theorems are name.1, name.2 and so on.*)
fun named_theorems ctxt (fact as (reference, _)) =
  (case reference of
    Facts.Named ((name, _), selection) =>
      let
        val thms = Attrib.eval_thms ctxt [fact];
        val all = Proof_Context.get_thms ctxt name;
        fun selected (Facts.Single i) = [i]
          | selected (Facts.FromTo (i, j)) = i upto j
          | selected (Facts.From i) = i upto length all;
        val chosen =
          (case selection of
            NONE => 1 upto length all
          | SOME intervals => maps selected intervals);
      in
        if length all = 1 then map (pair name) thms
        else map (fn i => name ^ "." ^ string_of_int i) chosen ~~ thms
      end
  | Facts.Fact _ => error "Cannot export a literal fact: a certificate's theorems need names");

fun export ctxt name facts =
  let
    val (thy, file) = (Proof_Context.theory_of ctxt, file_name name);
    val text = certificate ctxt (maps (named_theorems ctxt) facts);
    fun write path = (write_atomically path text; writeln ("Wrote " ^ Path.print path));
  in
    Export.export thy (Path.binding0 (folder + file)) [XML.Text text];
    writeln (Export.message thy folder);
    Option.app (fn path => write (Path.expand (path + file))) (directory ctxt);
    if Proofterm.proof_enabled (Proofterm.get_proofs_level ()) then ()
    else
      warning ("Proof terms are not being recorded, so every theorem is derived again. " ^
        "Set record_proofs = 2 in ROOT; in the IDE, begin the theory with ML \<open>Proofterm.proofs := 2\<close>")
  end;

val _ =
  Outer_Syntax.command \<^command_keyword>\<open>export_cert\<close> "write theorems as a certificate for certcheck"
    (Parse.name -- Parse.thms1 >> (fn (name, facts) =>
      Toplevel.keep (fn state => export (Toplevel.context_of state) name facts)));

end;
