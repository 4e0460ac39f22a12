(* The rules of the format, each read off an Isabelle theorem, and derivations built from them. *)

signature CERT_RULES =
sig
  datatype premise =
    Judgment of term
  | Each_Entry of term * term  (*a table, and the judgment as a function of an entry's two sides*)
  | Condition of term
  (*The premises are in the theorem's order. A computed part of a judgment, such as "subst x v e",
    is replaced by a variable, which one of the equations defines.*)
  type rule = {name: string, thm: thm, conclusion: term, premises: premise list, equations: term list}
  (*A rule's name and its fact. The second rule of a name is known to "named" by its fact.*)
  val declare: string * xstring -> theory -> theory
  (*The same, with the fact restated for a rule that folding the judgments would get wrong.*)
  val declare_as: thm -> string * xstring -> theory -> theory
  (*A theory, not imported here, that has the same theorem as this rule.*)
  val also_in: string -> string -> theory -> theory
  val named: Proof.context -> string -> rule
  val recognize: Proof.context -> {theory_name: string, prop: term} -> rule option
  val rename_apart: rule -> rule
  val for_entries: term * term -> term list

  type instance = term Vartab.table
  val apply: instance -> term -> term
  val unify: term * term -> instance -> instance option
  val unifiers: instance -> (term * term) list -> instance list  (*one for each pair that has one*)

  datatype source = Proof_Term | Search
  datatype step = Step of {id: serial, rule: rule, judgment: term, premises: step list, source: source}
  val step: source -> rule -> term -> step list -> step
  val found: Proof.context -> string -> term -> step list -> step  (*by a search, with the named rule*)
  val judgment_of: step -> term
  val steps_of: step list -> step list
  val instance_of: step -> instance
  val operator_uses: step -> (term * term list) list
end;

structure Cert_Rules: CERT_RULES =
struct

(* rules *)

datatype premise = Judgment of term | Each_Entry of term * term | Condition of term;

type rule = {name: string, thm: thm, conclusion: term, premises: premise list, equations: term list};

(*Tables are kept sorted, so where an inserted entry ends up must be computed.*)
fun is_pattern \<^Const_>\<open>finsert _ for _ _\<close> = false
  | is_pattern t = Cert_Terms.is_constructor t;

fun flatten t equations =
  if is_Var t orelse is_some (Cert_Terms.dest_nat t) then (t, equations)
  else if is_pattern t then
    let val (head, arguments) = strip_comb t
    in fold_map flatten arguments equations |>> curry list_comb head end
  else
    let val result = Var (("computed", length equations), fastype_of t)
    in (result, HOLogic.mk_eq (result, t) :: equations) end;

fun read_premise \<^Const_>\<open>All _ for \<open>Abs (v, T, \<^Const_>\<open>All _ for \<open>Abs (w, U,
        \<^Const_>\<open>implies for \<^Const_>\<open>Set.member _ for _ \<^Const_>\<open>fset _ for table\<close>\<close> body\<close>)\<close>\<close>)\<close>\<close> =
      pair (Each_Entry (table, Abs (v, T, Abs (w, U, body))))
  | read_premise t = if Cert_Terms.is_judgment t then flatten t #>> Judgment else pair (Condition t);

fun read_rule name thm : rule =
  let
    val ((conclusion, premises), equations) =
      [] |> flatten (HOLogic.dest_Trueprop (Thm.concl_of thm))
      ||>> fold_map (read_premise o HOLogic.dest_Trueprop) (Thm.prems_of thm);
  in
    {name = name, thm = Thm.trim_context thm, conclusion = conclusion, premises = premises,
     equations = equations}
  end;

(*Each rule, with the theorem as a proof term refers to it.*)
structure Rules = Theory_Data
(
  type T = ({theories: string list, prop: term} * rule) Symtab.table;
  val empty = Symtab.empty;
  fun merge tables : T = Symtab.merge (K true) tables;
);

fun declare_as restated (name, fact) thy =
  let
    val thm = Global_Theory.get_thm thy fact;
    val {theory_name, ...} = the (Thm.derivation_id thm);
    val header = {theories = [Long_Name.base_name theory_name], prop = Thm.prop_of thm};
    val key = if Symtab.defined (Rules.get thy) name then fact else name;
  in Rules.map (Symtab.update_new (key, (header, read_rule name restated))) thy end;

(*empty_in comes last, because denot_empty is an instance of it.*)
fun fold_judgments ctxt =
  fold (rewrite_rule ctxt o map mk_meta_eq)
   [@{thms equivalence_relational_denotational denot_eq_def [symmetric] denot_empty_def [symmetric]
      eltof_is_def [symmetric] eltof_env_is_def [symmetric] cert_negations cert_for_each},
    @{thms empty_in_def [symmetric]}];

fun declare (name, fact) thy =
  declare_as (fold_judgments (Proof_Context.init_global thy) (Global_Theory.get_thm thy fact)) (name, fact) thy;

fun also_in theory name =
  (Rules.map o Symtab.map_entry name o apfst)
    (fn {theories, prop} => {theories = theory :: theories, prop = prop});

val rules_of = Rules.get o Proof_Context.theory_of;

fun named ctxt name = snd (the (Symtab.lookup (rules_of ctxt) name));

(*By statement, since one rule has several names: wt_nat is also wt.intros(2).*)
fun recognize ctxt {theory_name, prop} =
  rules_of ctxt |> Symtab.get_first (fn (_, (header, rule)) =>
    if member (op =) (#theories header) (Long_Name.base_name theory_name) andalso
      Pattern.equiv (Proof_Context.theory_of ctxt) (#prop header, prop)
    then SOME rule else NONE);

fun rename_apart ({name, thm, conclusion, premises, equations}: rule) : rule =
  let
    val index = serial ();
    val rename = map_aterms (fn Var (x, T) => Var ((Term.string_of_vname x, index), T) | t => t);
    fun premise (Judgment t) = Judgment (rename t)
      | premise (Each_Entry parts) = Each_Entry (apply2 rename parts)
      | premise (Condition t) = Condition (rename t);
  in
    {name = name, thm = thm, conclusion = rename conclusion, premises = map premise premises,
     equations = map rename equations}
  end;

fun for_entries (table, judgment) =
  map (fn (a, b) => betapplys (judgment, [a, b])) (Cert_Terms.dest_table table);


(* first-order unification *)

type instance = term Vartab.table;

fun resolve instance (t as Var (x, _)) =
      (case Vartab.lookup instance x of SOME u => resolve instance u | NONE => t)
  | resolve _ t = t;

(*Parts without variables are kept, not copied, so that they stay shared.*)
fun apply instance =
  let
    fun same (Var (x, _)) =
          (case Vartab.lookup instance x of SOME t => Same.commit same t | NONE => raise Same.SAME)
      | same (t $ u) = (same t $ Same.commit same u handle Same.SAME => t $ same u)
      | same (Abs (x, T, t)) = Abs (x, T, same t)
      | same _ = raise Same.SAME;
  in Same.commit same end;

fun unify terms instance =
  let
    fun assign (var as (x, _)) t =
      if Var var = t then SOME instance
      else if exists_subterm (equal (Var var)) (apply instance t) then NONE
      else SOME (Vartab.update (x, t) instance);
  in
    (case apply2 (resolve instance) terms of
      (Var var, t) => assign var t
    | (t, Var var) => assign var t
    | (f $ t, g $ u) => Option.mapPartial (unify (t, u)) (unify (f, g) instance)
    | (t, u) => if t aconv u then SOME instance else NONE)
  end;

fun unifiers instance = map_filter (fn terms => unify terms instance);


(* derivations *)

datatype source = Proof_Term | Search;
datatype step = Step of {id: serial, rule: rule, judgment: term, premises: step list, source: source};

fun step source rule judgment premises =
  Step {id = serial (), rule = rule, judgment = judgment, premises = premises, source = source};

fun found ctxt = step Search o named ctxt;

fun judgment_of (Step {judgment, ...}) = judgment;

(*Every step once, after its premises.*)
fun steps_of roots =
  let
    fun visit (step as Step {id, premises, ...}) (seen, steps) =
      if Inttab.defined seen id then (seen, steps)
      else fold visit premises (Inttab.update (id, ()) seen, steps) ||> cons step;
  in rev (snd (fold visit roots (Inttab.empty, []))) end;

fun instance_of (Step {rule, judgment, premises, ...}) =
  let
    fun match terms instance =
      (case unify terms instance of
        SOME instance' => instance'
      | NONE => raise TERM ("not an instance of " ^ #name rule, [judgment]));
    (*No judgment of the rule need mention what a lookup gives.*)
    fun look_up (Condition \<^Const_>\<open>HOL.eq _ for \<^Const_>\<open>lookup _ _ for env x\<close> \<^Const_>\<open>Some _ for v\<close>\<close>) instance =
          (case AList.lookup (op =) (Cert_Terms.dest_env (apply instance env)) (apply instance x) of
            SOME bound => match (v, bound) instance
          | NONE => instance)
      | look_up _ instance = instance;
    val instance = match (#conclusion rule, judgment) Vartab.empty |> fold look_up (#premises rule);
    fun patterns (Judgment t) = [t]
      | patterns (Each_Entry (table, t)) = for_entries (apply instance table, t)
      | patterns (Condition _) = [];
  in fold match (maps patterns (#premises rule) ~~ map judgment_of premises) instance end;

(*Each function that the step applies, with the two operands and the result.*)
fun operator_uses (step as Step {rule, ...}) =
  (#equations rule @ map_filter (fn Condition t => SOME t | _ => NONE) (#premises rule))
  |> map_filter
    (fn \<^Const_>\<open>HOL.eq _ for result \<open>(f as Var _) $ a $ b\<close>\<close> =>
          let val value = apply (instance_of step) in SOME (value f, map value [a, b, result]) end
      | _ => NONE);

end;
