(* The derivations that a certificate has for one Isabelle theorem, or the reason that it has none. *)

signature CERT_THEOREMS =
sig
  (*One derivation for each judgment that the theorem states. The name is for messages.*)
  val derivations: Proof.context -> string -> thm -> Cert_Rules.step list
end;

structure Cert_Theorems: CERT_THEOREMS =
struct

datatype statement = datatype Cert_Statement.statement;


(* the AFP's theorems that say that something exists *)

fun is_value ctxt v = Cert_Terms.is_ground v andalso Cert_Kernel.holds ctxt \<^Const>\<open>is_val for
  \<open>Cert_Normalize.term ctxt v\<close>\<close>;

(*An instance of completeness or of reverse_subst_pres_denot, as the judgment that exhibits its
  witness. That of completeness is about the empty environment, so another gets a second judgment.*)
fun as_witness ctxt statement =
  (case statement of
    Exists (d, Both (Judgment (meaning as \<^Const_>\<open>rel_sem for env e d1\<close>),
        Judgment \<^Const_>\<open>rel_sem for \<^Const_>\<open>Nil _\<close> v d2\<close>)) =>
      if d = d1 andalso d = d2 andalso is_value ctxt v then
        let val complete = Judgment \<^Const>\<open>complete_sem for e v d\<close> in
          SOME (Exists (d,
            if is_Var env orelse Cert_Normalize.term ctxt env = Cert_Terms.no_bindings then complete
            else Both (complete, Judgment meaning)))
        end
      else NONE
  | Exists (env', Exists (b, Both (Judgment \<^Const_>\<open>rel_sem for \<^Const_>\<open>Nil _\<close> v b1\<close>,
        Both (Judgment \<^Const_>\<open>rel_sem for env1 e d\<close>,
          Condition \<^Const_>\<open>env_eq for env2 \<^Const_>\<open>Cons _ for \<^Const_>\<open>Pair _ _ for y b2\<close> env\<close>\<close>)))) =>
      if [env', env', b, b] = [env1, env2, b1, b2] andalso is_value ctxt v
      then SOME (Exists (b, Judgment \<^Const>\<open>rev_subst_sem for env y v e d b\<close>))
      else NONE
  | _ => NONE);


(* what cannot be exported *)

fun listed ctxt = commas o map (Syntax.string_of_term ctxt);

fun witnesses (Exists (witness, body)) = witness :: witnesses body
  | witnesses (Both (a, b)) = witnesses a @ witnesses b
  | witnesses _ = [];

fun schematic_variables statement =
  map Var (rev (fold Term.add_vars (Cert_Statement.parts statement) []))
  |> subtract (op =) (witnesses statement);

(*"first" are attributes that must come before those which make the instance.*)
fun refuse_general ctxt name first premises variables =
  let
    fun blank (Var ((x, 0), _)) = x ^ " = \"...\""
      | blank var = Term.string_of_vname (fst (dest_Var var)) ^ " = \"...\"";
    fun unless_null [] _ = []
      | unless_null _ text = [text];
    val has =
      unless_null premises ("premises: " ^ listed ctxt premises) @
      unless_null variables ("schematic variables: " ^ listed ctxt variables);
    val attributes =
      first @
      unless_null variables ("where " ^ space_implode " and " (map blank variables)) @
      unless_null premises (space_implode " " ("OF" :: map (fn i => "fact" ^ string_of_int i) (1 upto length premises)));
  in
    if null has then ()
    else
      error ("it has " ^ space_implode "; and " has ^
        "\nA certificate has no variables or premises. Export an instance: " ^
        name ^ " [" ^ commas attributes ^ "]")
  end;

(*A theorem with premises, or one that HOL's own quantifier or implication makes general.*)
fun refuse_rule ctxt name thm =
  let
    val rule = Object_Logic.rulify ctxt thm;
    val first = if Thm.prop_of rule aconv Thm.prop_of (zero_var_indexes thm) then [] else ["rule_format"];
  in
    if null first andalso Thm.no_prems thm then ()
    else refuse_general ctxt name first (Thm.prems_of rule) (map Var (rev (Term.add_vars (Thm.prop_of rule) [])))
  end;

fun refuse_local _ _ [] = ()
  | refuse_local ctxt what ts =
      error ("it has " ^ what ^ ": " ^ listed ctxt ts ^
        "\nExport an instance after the end of this context, with [where ...] and [OF ...]");

fun refuse_oracles thm =
  (case distinct (op =) (map (fst o fst) (Thm_Deps.all_oracles [thm])) of
    [] => ()
  | names =>
      if member (op =) names \<^oracle_name>\<open>skip_proof\<close> then error "its proof rests on sorry"
      else error ("its proof rests on the oracle " ^ commas names));


(* derivations *)

(*A term from a proof has lost its types.*)
fun typed ctxt witness t =
  Syntax.check_term (Proof_Context.set_mode Proof_Context.mode_schematic ctxt)
    (Type.constraint (fastype_of witness) (map_types (K dummyT) t));

(*Each part with the proofs that belong to it, and with the witnesses that they show filled in.*)
fun with_proofs ctxt use_shown statement proofs =
  (case statement of
    Both (a, b) =>
      let val (left, right) = Cert_Skeleton.conjuncts proofs
      in with_proofs ctxt use_shown a left @ with_proofs ctxt use_shown b right end
  | Exists (witness, body) =>
      let
        val (shown, inner) = Cert_Skeleton.witness proofs;
        val fits = if use_shown then map_filter (try (typed ctxt witness)) (the_list shown) else [];
      in map (apfst (subst_atomic (map (pair witness) fits))) (with_proofs ctxt use_shown body inner) end
  | _ => map (rpair (Cert_Skeleton.skeletons proofs)) (Cert_Statement.parts statement));

fun follow_statement ctxt thm statement =
  let
    val parts = Cert_Statement.parts statement;
    val () = Cert_Statement.require_judgment ctxt Cert_Terms.is_judgment parts;
    val proofs = Cert_Skeleton.read ctxt parts thm;
    val lemmas =
      Cert_Skeleton.skeletons proofs
      |> map_filter (fn Cert_Skeleton.Lemma {judgment, ...} => SOME judgment | _ => NONE);
    fun attempt use_shown () =
      with_proofs ctxt use_shown statement proofs
      |> map (apsnd (Cert_Follow.follow ctxt))
      |> Cert_Statement.establish ctxt (K NONE) lemmas |> snd;
  in
    if null (witnesses statement) then attempt false ()
    else (case try (attempt true) () of SOME steps => steps | NONE => attempt false ())
  end;

fun derivations ctxt name thm =
  let
    val prop = Thm.prop_of thm;
    val () = Cert_Statement.refuse_list_values prop;
    val () = refuse_local ctxt "hypotheses" (Thm.hyps_of thm);
    val () = refuse_local ctxt "free variables" (map Free (rev (Term.add_frees prop [])));
    val () = refuse_rule ctxt name thm;

    val stated = Cert_Statement.read ctxt (Object_Logic.drop_judgment ctxt prop);
    fun follow statement =
      (refuse_general ctxt name [] [] (schematic_variables statement);
       refuse_oracles thm;
       follow_statement ctxt thm statement);
    fun warn_of_conditions () =
      (case filter (Cert_Terms.is_ground andf not o Cert_Terms.is_judgment) (Cert_Statement.parts stated) of
        [] => ()
      | left_out => warning ("The certificate leaves out this part of " ^ name ^ ": " ^ listed ctxt left_out));
    (*Two functions can share a meaning although neither reduces to the other.*)
    val steps =
      (case Option.mapPartial (try follow) (as_witness ctxt stated) of
        SOME steps => steps
      | NONE => follow stated before warn_of_conditions ());
  in
    steps |> tap (List.app (fn step =>
      (Cert_Kernel.prove ctxt [] step; Cert_Extension.confirm ctxt (Cert_Rules.judgment_of step))))
  end;

end;
