(* The verified checker's rules: lemmas turned into patterns, by reading the equations of
   Checker_Terms from right to left. *)

signature CERT_RULE_TABLE =
sig
  val names: string list  (*in the order of the table*)
  val only: thm list -> Proof.context -> Proof.context  (*simplifies by these rules alone*)
  (*Defines the constant rules, and proves rules_sound.*)
  val define: local_theory -> local_theory
end;

structure Cert_Rule_Table: CERT_RULE_TABLE =
struct

(* what each shape and each kind stands for *)

(*Part i of the symbol is the variable "part.i" of the template.*)
type form = {symbol: term, template: term};

fun part i T = Var (("part", i), T);

fun template position t =
  (case (t, Option.mapPartial position (try (snd o dest_comb) t)) of
    (_, SOME i) => part i (fastype_of t)
  | (f $ x, NONE) => template position f $ template position x
  | (Abs (x, T, body), NONE) => Abs (x, T, template position body)
  | _ => t);

val sides = HOLogic.dest_eq o HOLogic.dest_Trueprop o Thm.prop_of;

val shapes: form list =
  map sides @{thms term_equations} |> map (fn (_ $ \<^Const_>\<open>Tree for shape a b c\<close>, meant) =>
    {symbol = shape, template = template (AList.lookup (op =) [(a, 0), (b, 1), (c, 2)]) meant});

val kinds: form list =
  let
    fun position \<^Const_>\<open>nth _ for _ i\<close> = SOME (snd (HOLogic.dest_number i))
      | position _ = NONE;
  in
    map sides @{thms meaning.simps} |> map (fn (_ $ kind $ _, meant) =>
      {symbol = kind, template = template position meant})
  end;


(* lemmas as patterns *)

exception NO_FORM;

(*The symbol whose template this is an instance of, and its parts.*)
fun dest_form (forms: form list) t =
  let
    fun instance {symbol, template} =
      Pattern.match \<^theory> (template, t) (Vartab.empty, Vartab.empty)
      |> (fn (_, parts) =>
        SOME (symbol, map (snd o snd) (sort_by (string_of_int o snd o fst) (Vartab.dest parts))))
      handle Pattern.MATCH => NONE;
  in (case get_first instance forms of SOME found => found | NONE => raise NO_FORM) end;

val number = HOLogic.mk_number HOLogic.natT;
val padding = \<^Const>\<open>Literal for \<open>number 0\<close>\<close>;

fun pattern metas (Var v) = \<^Const>\<open>Meta for \<open>number (find_index (equal v) metas)\<close>\<close>
  | pattern _ \<^Const_>\<open>zero_class.zero \<^Type>\<open>nat\<close>\<close> = padding
  | pattern metas t =
      let val (shape, parts) = dest_form shapes t ||> map (pattern metas)
      in list_comb (\<^Const>\<open>Form\<close> $ shape, parts @ replicate (3 - length parts) padding) end;

fun judgment metas prop =
  let val (kind, parts) = dest_form kinds (HOLogic.dest_Trueprop prop) ||> map (pattern metas)
  in \<^Const>\<open>Judgment \<^typ>\<open>pattern\<close> for kind \<open>HOLogic.mk_list \<^typ>\<open>pattern\<close> parts\<close>\<close> end;

fun rule lemma =
  let
    val reify = judgment (Term.add_vars (Thm.prop_of lemma) []);
    val premises = HOLogic.mk_list \<^typ>\<open>pattern judgment\<close> (map reify (Thm.prems_of lemma));
  in \<^Const>\<open>Rule for premises \<open>reify (Thm.concl_of lemma)\<close>\<close> end;


(* the table *)

fun lemmas_of locale =
  Facts.dest_static false [] (Global_Theory.facts_of \<^theory>)
  |> map_filter
    (fn (name, [lemma]) => Option.map (rpair lemma) (try (unprefix (locale ^ ".")) name) | _ => NONE)
  |> sort_by fst;

(*What the type variable of a lemma may be, and what the rule's name then begins with.*)
val families =
 [("names", \<^typ>\<open>name\<close>), ("entries", \<^typ>\<open>val \<times> val\<close>), ("changes", \<^typ>\<open>ty \<times> ty\<close>),
  ("env", \<^typ>\<open>val\<close>), ("tyenv", \<^typ>\<open>ty\<close>)];

fun instances (name, lemma) =
  if null (Term.add_tvars (Thm.prop_of lemma) []) then [(name, lemma)]
  else
    families |> map (fn (family, T) =>
      (family ^ "_" ^ name, Thm.instantiate' [SOME (Thm.ctyp_of \<^context> T)] [] lemma));

fun rows_of (name, lemma) =
  let fun row (name, lemma) = SOME (name, lemma, rule lemma) handle NO_FORM => NONE in
    (case map_filter row (instances (name, lemma)) of
      [] => error ("The rule " ^ name ^ " has a part for which Checker_Terms has no kind or shape")
    | rows => rows)
  end;

fun stated_row (name, lemma) = (name, lemma, snd (dest_comb (HOLogic.dest_Trueprop (Thm.prop_of lemma))));

val stated = lemmas_of \<^locale>\<open>patterns\<close>;

val rows =
  map stated_row stated @
  maps rows_of (lemmas_of \<^locale>\<open>conditions\<close> @
    filter_out (AList.defined (op =) stated o fst) (lemmas_of \<^locale>\<open>kernel\<close>));

val names = map #1 rows;

fun only rules ctxt =
  fold Simplifier.add_simp rules (Simplifier.clear_simpset (put_simpset HOL_basic_ss ctxt));

val unfolding =
  @{thms sound.simps list.pred_inject judgment.map list.map instantiate.simps meaning_equations};

fun soundness ctxt (name, lemma, rule) =
  if AList.defined (op =) stated name then lemma
  else
    Goal.prove ctxt [] [] (HOLogic.mk_Trueprop \<^Const>\<open>sound for rule\<close>) (fn {context = ctxt, ...} =>
      HEADGOAL (CONVERSION (Simplifier.rewrite (only unfolding ctxt))
        THEN' REPEAT_ALL_NEW (match_tac ctxt @{thms allI impI} ORELSE' ematch_tac ctxt @{thms conjE})
        THEN' (resolve_tac ctxt [lemma] THEN_ALL_NEW assume_tac ctxt)));

fun define lthy =
  let
    val table = HOLogic.mk_list \<^typ>\<open>rule\<close> (map #3 rows);
    val ((rules, (_, definition)), lthy') =
      Local_Theory.define ((\<^binding>\<open>rules\<close>, NoSyn), ((\<^binding>\<open>rules_def\<close>, @{attributes [code]}), table)) lthy;
    val rules_sound =
      Goal.prove lthy' [] [] (HOLogic.mk_Trueprop \<^Const>\<open>list_all \<^typ>\<open>rule\<close> for \<^Const>\<open>sound\<close> rules\<close>)
        (fn {context = ctxt, ...} =>
          rewrite_goals_tac ctxt [definition] THEN
          EVERY' (map (fn row => resolve_tac ctxt [soundness lthy row RS @{lemma
            "sound r \<Longrightarrow> list_all sound rs \<Longrightarrow> list_all sound (r # rs)" by simp}]) rows) 1 THEN
          resolve_tac ctxt @{thms list.pred_inject(1)} 1);
  in snd (Local_Theory.note ((\<^binding>\<open>rules_sound\<close>, []), [rules_sound]) lthy') end;

end;
