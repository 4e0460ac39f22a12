(* Reading the skeleton of rules off a raw proof term.

   A raw proof term has no terms in it, and wraps the rules in logical plumbing. The plumbing is
   evaluated away where its proof is known. Where it is not, every rule application inside it is
   kept as a candidate, and Cert_Follow sees which one fits. *)

signature CERT_SKELETON =
sig
  datatype skeleton =
    Rule of Cert_Rules.rule * skeleton list lazy list  (*candidates for each premise*)
  | Lemma of {id: serial, judgment: term, proofs: skeleton list lazy}
  type proof
  val read: Proof.context -> term list -> thm -> proof list  (*a theorem, after its parts*)
  val skeletons: proof list -> skeleton list
  val conjuncts: proof list -> proof list * proof list
  val witness: proof list -> term option * proof list
end;

structure Cert_Skeleton: CERT_SKELETON =
struct

datatype skeleton =
  Rule of Cert_Rules.rule * skeleton list lazy list
| Lemma of {id: serial, judgment: term, proofs: skeleton list lazy};

(*A skeleton, or the introduction of a connective above some.*)
datatype proof =
  Skeleton of skeleton
| Conjunction of proof list * proof list
| Witness of term option * proof list;

fun skeletons proofs =
  proofs |> maps
    (fn Skeleton skeleton => [skeleton]
      | Conjunction (left, right) => skeletons (left @ right)
      | Witness (_, inner) => skeletons inner);

(*The other side comes last, in case the conjunction was turned round afterwards.*)
fun conjuncts (Conjunction (left, right) :: others) = (left @ others @ right, right @ others @ left)
  | conjuncts proofs = (proofs, proofs);

fun witness (Witness (shown, inner) :: others) = (shown, inner @ others)
  | witness proofs = (NONE, proofs);

(*A proof passed as an argument: what it gives for further arguments, and for none.*)
datatype argument = Argument of {applied: argument list -> proof list, alone: proof list lazy};

val unknown = Argument {applied = K [], alone = Lazy.value []};

fun alone (Argument {alone, ...}) = alone;

fun call argument [] = Lazy.force (alone argument)
  | call (Argument {applied, ...}) arguments = applied arguments;

val candidates_in = maps (Lazy.force o alone);

val max_nodes = 5000000;

(*HOL's laws of equality occur in all proofs, but are rules only in one about equal denotations.*)
fun equality_laws \<^Const_>\<open>ctx_equiv for e e'\<close> = equality_laws \<^Const>\<open>denot_eq for e e'\<close>
  | equality_laws \<^Const_>\<open>denot_eq for _ _\<close> =
      [("denot_refl", @{thm refl}), ("denot_sym", @{thm sym}), ("denot_trans", @{thm trans})]
  | equality_laws \<^Const_>\<open>not_denot_eq for _ _\<close> = [("not_eq_sym", @{thm not_sym})]
  | equality_laws _ = [];

(*The AFP's theorems that assert a witness, and the rule that exhibits it. Their first premises agree.*)
val existence_theorems =
  [(@{thm completeness}, "complete_sem"), (@{thm reverse_subst_pres_denot}, "rev_subst_sem")];

(*The term of exI is one of the few that a raw proof keeps, since nothing else determines it.*)
fun shown_witness (_ % SOME t) =
      if loose_bvar (t, 0) orelse exists_subterm is_Free t then NONE
      else SOME (map_aterms (fn Var (_, T) => Cert_Terms.unknown T | u => u) t)
  | shown_witness _ = NONE;

fun read ctxt parts thm =
  let
    val visited = Unsynchronized.ref 0;
    val lemmas = Unsynchronized.ref Inttab.empty;

    val mentions_judgment =
      exists_subterm (fn \<^Const_>\<open>E\<close> => true | t => is_Const t andalso Cert_Terms.is_judgment t);

    fun states prop fact = Pattern.equiv (Proof_Context.theory_of ctxt) (Thm.prop_of fact, prop);

    (*Both spellings of a meaning are one judgment of the format.*)
    fun is_bridge prop = exists (states prop) @{thms denot_implies_rel rel_implies_denot};

    (*Without its premises, as metis passes it, a rule says nothing of the derivation.*)
    fun applied (rule: Cert_Rules.rule) arguments =
      if length arguments = length (#premises rule)
      then [Skeleton (Rule (rule, map (Lazy.map skeletons o alone) arguments))] else [];

    fun as_existence prop arguments =
      filter (fn (fact, _) => states prop fact andalso length arguments = Thm.nprems_of fact)
        existence_theorems
      |> maps (fn (_, name) =>
          let val rule = Cert_Rules.named ctxt name
          in applied rule (hd arguments :: map (K unknown) (tl (#premises rule))) end);

    val exists_intro = Thm.unconstrainT @{thm exI};
    fun is_exists_intro (head % _) = is_exists_intro head
      | is_exists_intro (PThm ({prop, ...}, _)) = states prop exists_intro
      | is_exists_intro _ = false;

    (*In a proof term, a law's first premise is that its type is a type of HOL.*)
    val laws = map (apsnd Thm.unconstrainT) (distinct (eq_fst (op =)) (maps equality_laws parts));
    fun as_law prop arguments =
      filter (states prop o snd) laws
      |> maps (fn (name, _) => applied (Cert_Rules.named ctxt name) (drop 1 arguments));

    fun closed_judgment prop =
      if exists_subterm (is_Var orf is_Free) prop orelse not (can HOLogic.dest_Trueprop prop) then NONE
      else try (Cert_Normalize.statement ctxt) prop;

    fun eval env proof arguments =
      if Unsynchronized.inc visited > max_nodes then []
      else
        (case proof of
          head % _ =>
            if is_exists_intro head then [Witness (shown_witness proof, candidates_in arguments)]
            else eval env head arguments
        | head %% last =>
            eval env head
              (Argument {applied = eval env last, alone = Lazy.lazy (fn () => eval env last [])} ::
                arguments)
        | Abst (_, _, body) => eval env body arguments
        | AbsP (_, _, body) =>
            (case arguments of
              [] => eval (unknown :: env) body []
            | first :: rest => eval (first :: env) body rest)
        | PBound i => call (nth env i) arguments
        | PAxm (\<^verbatim>\<open>Pure.equal_elim\<close>, _, _) =>
            (*Rewriting keeps the proof, unless it was the equation that used a fact.*)
            (case arguments of
              equation :: rewritten :: rest =>
                (case call rewritten rest of [] => candidates_in (equation :: rest) | found => found)
            | _ => candidates_in arguments)
        | PThm ({serial, theory_name, prop, ...}, body) =>
            theorem serial {theory_name = theory_name, prop = prop}
              (fn () => Proofterm.thm_body_proof_open body) arguments
        | _ => candidates_in arguments)

    and theorem id (header as {theory_name, prop}) body arguments =
      (case Cert_Rules.recognize ctxt header of
        SOME rule => applied rule arguments
      | NONE =>
          (case lemma id prop body of
            SOME known => [Skeleton known]
          | NONE =>
              if theory_name = Context.PureN then eval [] (body ()) arguments
              else if length arguments = 2 andalso states prop @{thm conjI}
              then [Conjunction (apply2 (Lazy.force o alone o nth arguments) (0, 1))]
              else if is_bridge prop orelse not (mentions_judgment prop)
              then as_law prop arguments @ candidates_in arguments
              else
                (*A lemma about judgments with no recorded proof is a step that cannot be followed.*)
                (case (as_existence prop arguments, body ()) of
                  ([], MinProof) => []
                | ([], proof) => eval [] proof arguments
                | (found, _) => found)))

    and lemma id prop body =
      (case Inttab.lookup (! lemmas) id of
        SOME known => known
      | NONE =>
          closed_judgment prop
          |> Option.map (fn judgment =>
              Lemma {id = id, judgment = judgment,
                proofs = Lazy.lazy (fn () => skeletons (eval [] (body ()) []))})
          |> tap (fn known => Unsynchronized.change lemmas (Inttab.update (id, known))));
  in eval [] (Thm.proof_of thm) [] end;

end;
