(* The command export_cert and the proof method derivation. *)

signature CERT_COMMAND =
sig
  val derivation_method: Method.method
  val derivation_of: Proof.context -> thm -> Cert_Rules.step
  val certificate: Proof.context -> (string * thm) list -> string
  val export: Proof.context -> string -> (Facts.ref * Token.src list) list -> unit
end;

structure Cert_Command: CERT_COMMAND =
struct

(* what cannot be exported *)

fun refuse_terms _ _ [] = ()
  | refuse_terms ctxt what ts =
      error ("it has " ^ what ^ ": " ^ commas (map (Syntax.string_of_term ctxt) ts));

val uses_list_values = exists_type (exists_subtype (fn Type ("Values.val", _) => true | _ => false));

fun closed_judgment ctxt prop =
  (if uses_list_values prop
   then error "it is about the list-based values of Values.thy; certificates have those of ValuesFSet.thy"
   else ();
   refuse_terms ctxt "premises" (Logic.strip_imp_prems prop);
   refuse_terms ctxt "free variables" (map Free (rev (Term.add_frees prop [])));
   refuse_terms ctxt "schematic variables" (map Var (rev (Term.add_vars prop [])));
   Cert_Normalize.statement ctxt prop);

fun refuse_oracles thm =
  (case distinct (op =) (map (fst o fst) (Thm_Deps.all_oracles [thm])) of
    [] => ()
  | names =>
      if member (op =) names \<^oracle_name>\<open>skip_proof\<close> then error "its proof rests on sorry"
      else error ("its proof rests on the oracle " ^ commas names));

fun why_none \<^Const_>\<open>ctx_equiv for e e'\<close> = why_none \<^Const>\<open>denot_eq for e e'\<close>
  | why_none \<^Const_>\<open>denot_eq for _ _\<close> =
      "no derivation was found: folding and inlining do not make the two sides the same"
  | why_none _ = "it has no derivation from the introduction rules";

fun found search judgment =
  (case search judgment handle Cert_Plan.GAVE_UP why => error ("no derivation was found: " ^ why) of
    SOME step => step
  | NONE => error (why_none judgment));


(* the method *)

fun derivation_tac ctxt facts = CSUBGOAL (fn (goal, i) =>
  let
    val prop = Logic.strip_assums_concl (Thm.term_of goal);
    val () = if loose_bvar (prop, 0) then error "it has bound variables" else ();
    val step = found (Cert_Derive.derive ctxt) (closed_judgment ctxt prop);
    val normalize = Cert_Normalize.statement_conv ctxt;
    val thm = Cert_Kernel.prove ctxt (map_filter (try (Conv.fconv_rule normalize)) facts) step;
  in resolve_tac ctxt [Thm.equal_elim (Thm.symmetric (normalize (Thm.cterm_of ctxt prop))) thm] i end);

val derivation_method =
  CONTEXT_METHOD (fn facts => fn state as (ctxt, _) =>
    CONTEXT_TACTIC (derivation_tac ctxt facts 1) state
      handle ERROR why => Seq.single (Seq.Error (fn () => "Cannot derive the goal: " ^ why)));


(* certificates *)

fun derivation_of ctxt thm =
  let
    val () = refuse_terms ctxt "hypotheses" (Thm.hyps_of thm);
    val judgment = closed_judgment ctxt (Thm.prop_of thm);
    val () = refuse_oracles thm;
  in
    found (Cert_Follow.follow ctxt (Cert_Skeleton.read ctxt judgment thm)) judgment
    |> tap (Cert_Kernel.prove ctxt [])
    |> tap (fn _ => Cert_Extension.confirm ctxt judgment)
  end;

fun provenance root =
  (case distinct (op =) (map (fn Cert_Rules.Step {source, ...} => source) (Cert_Rules.steps_of [root])) of
    [Cert_Rules.Proof_Term] => "follows its proof term"
  | [Cert_Rules.Search] => "derived again"
  | _ => "follows its proof term, with parts derived again");

fun certificate ctxt facts =
  let
    fun theorem (name, thm) =
      (Cert_Write.atom name, derivation_of ctxt (Thm.transfer' ctxt thm))
        handle ERROR why => error ("Cannot export " ^ name ^ ": " ^ why);
    val () =
      (case duplicates (op =) (map fst facts) of
        [] => ()
      | names => error ("Cannot export " ^ commas names ^ " twice in one certificate"));
    val theorems = map theorem facts;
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

fun file_for ctxt name =
  let
    val directory =
      (case getenv "CERTCHECK_EXPORT_DIR" of
        "" => Resources.master_directory (Proof_Context.theory_of ctxt) + Path.basic "certs"
      | _ => Path.variable "CERTCHECK_EXPORT_DIR");
  in
    if name <> "" andalso CharVector.all (Char.isAlphaNum orf Char.contains "_-") name
    then File.absolute_path (directory + Path.basic (name ^ ".cert"))
    else error ("Bad certificate name " ^ quote name ^ ": use ASCII letters, digits, _ and -")
  end;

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
  let val path = file_for ctxt name in
    write_atomically path (certificate ctxt (maps (named_theorems ctxt) facts));
    if Proofterm.proof_enabled (Proofterm.get_proofs_level ()) then ()
    else warning "Proof terms are not being recorded: set the option record_proofs = 2 to follow proofs";
    writeln ("Wrote " ^ Path.print path)
  end;

val _ =
  Outer_Syntax.command \<^command_keyword>\<open>export_cert\<close> "write theorems as a certificate for certcheck"
    (Parse.name -- Parse.thms1 >> (fn (name, facts) =>
      Toplevel.keep (fn state => export (Toplevel.context_of state) name facts)));

end;
