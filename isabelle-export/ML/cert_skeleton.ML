(* Reading the skeleton of rules off a raw proof term.

   A raw proof term has no terms in it, and wraps the rules in logical plumbing. The plumbing is
   evaluated away where its proof is known. Where it is not, every rule application inside it is
   kept as a candidate, and Cert_Follow sees which one fits. *)

signature CERT_SKELETON =
sig
  datatype skeleton =
    Rule of Cert_Rules.rule * skeleton list lazy list  (*candidates for each premise*)
  | Lemma of {id: serial, judgment: term, proofs: skeleton list lazy}
  val read: Proof.context -> thm -> skeleton list
end;

structure Cert_Skeleton: CERT_SKELETON =
struct

datatype skeleton =
  Rule of Cert_Rules.rule * skeleton list lazy list
| Lemma of {id: serial, judgment: term, proofs: skeleton list lazy};

(*A proof passed as an argument: what it gives for further arguments, and for none.*)
datatype argument = Argument of {applied: argument list -> skeleton list, alone: skeleton list lazy};

val unknown = Argument {applied = K [], alone = Lazy.value []};

fun alone (Argument {alone, ...}) = alone;

fun call argument [] = Lazy.force (alone argument)
  | call (Argument {applied, ...}) arguments = applied arguments;

val candidates_in = maps (Lazy.force o alone);

val max_nodes = 5000000;

fun read ctxt thm =
  let
    val visited = Unsynchronized.ref 0;
    val lemmas = Unsynchronized.ref Inttab.empty;

    val mentions_judgment =
      exists_subterm (fn \<^Const_>\<open>E\<close> => true | t => is_Const t andalso Cert_Terms.is_judgment t);

    (*Both spellings of a meaning are one judgment of the format.*)
    fun is_bridge prop =
      @{thms denot_implies_rel rel_implies_denot}
      |> exists (fn bridge => Pattern.equiv (Proof_Context.theory_of ctxt) (Thm.prop_of bridge, prop));

    fun closed_judgment prop =
      if exists_subterm (is_Var orf is_Free) prop orelse not (can HOLogic.dest_Trueprop prop) then NONE
      else try (Cert_Normalize.statement ctxt) prop;

    fun eval env proof arguments =
      if Unsynchronized.inc visited > max_nodes then []
      else
        (case proof of
          head % _ => eval env head arguments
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
        | PAxm ("Pure.equal_elim", _, _) =>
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
        SOME rule =>
          (*Without its premises, as metis passes it, a rule says nothing of the derivation.*)
          if length arguments = length (#premises rule) then [Rule (rule, map alone arguments)] else []
      | NONE =>
          (case lemma id prop body of
            SOME known => [known]
          | NONE =>
              if theory_name = Context.PureN then eval [] (body ()) arguments
              else if is_bridge prop orelse not (mentions_judgment prop) then candidates_in arguments
              else
                (*A lemma about judgments with no recorded proof is a step that cannot be followed.*)
                (case body () of MinProof => [] | proof => eval [] proof arguments)))

    and lemma id prop body =
      (case Inttab.lookup (! lemmas) id of
        SOME known => known
      | NONE =>
          closed_judgment prop
          |> Option.map (fn judgment =>
              Lemma {id = id, judgment = judgment, proofs = Lazy.lazy (fn () => eval [] (body ()) [])})
          |> tap (fn known => Unsynchronized.change lemmas (Inttab.update (id, known))));
  in eval [] (Thm.proof_of thm) [] end;

end;
