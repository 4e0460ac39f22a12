(* A statement as judgments under conjunctions and existential quantifiers, and the search for
   their derivations. *)

signature CERT_STATEMENT =
sig
  datatype statement =
    Judgment of term
  | Condition of term  (*any other formula: it constrains the witnesses, but is not exported*)
  | Both of statement * statement
  | Exists of term * statement  (*the witness, which is an unknown*)
  val read: Proof.context -> term -> statement
  val parts: statement -> term list
  val refuse_list_values: term -> unit
  val require_judgment: Proof.context -> (term -> bool) -> term list -> unit
  (*Finds the unknowns in the parts, trying the given judgments first, and a derivation for each
    judgment by the function that comes with it. Conditions have none in the result.*)
  val establish: Proof.context -> Cert_Unknowns.answers -> term list -> (term * (term -> 'a option)) list ->
    Cert_Rules.instance * 'a list
end;

structure Cert_Statement: CERT_STATEMENT =
struct

datatype statement =
  Judgment of term
| Condition of term
| Both of statement * statement
| Exists of term * statement;

fun read ctxt formula =
  (case Cert_Normalize.head ctxt formula of
    \<^Const_>\<open>conj for a b\<close> => Both (read ctxt a, read ctxt b)
  | \<^Const_>\<open>Ex T for body\<close> =>
      let val witness = Cert_Terms.unknown T in Exists (witness, read ctxt (betapply (body, witness))) end
  | t => if Cert_Terms.is_judgment t then Judgment t else Condition t);

fun parts (Judgment t) = [t]
  | parts (Condition t) = [t]
  | parts (Both (a, b)) = parts a @ parts b
  | parts (Exists (_, body)) = parts body;

fun refuse_list_values t =
  if exists_type (exists_subtype (fn Type (\<^verbatim>\<open>Values.val\<close>, _) => true | _ => false)) t
  then error "it is about the list-based values of Values.thy; certificates have those of ValuesFSet.thy"
  else ();

fun require_judgment ctxt is_judgment parts =
  if exists is_judgment parts then ()
  else error ("it is not a judgment that certificates have: " ^ commas (map (Cert_Advice.shown ctxt) parts));


(* derivations *)

exception UNDERIVED of term;

fun establish ctxt answers known goals =
  let
    val judgments = filter (Cert_Terms.is_judgment o fst) goals;
    fun fail t why =
      error (if length judgments > 1 then why ^ "\nThis is about " ^ Cert_Advice.shown ctxt t else why);
    fun derivations instance =
      judgments |> map (fn (t, search) =>
        let val judgment = Cert_Normalize.term ctxt (Cert_Rules.apply instance t) in
          (case search judgment of SOME step => step | NONE => raise UNDERIVED judgment)
            handle Cert_Plan.GAVE_UP why => fail judgment (Cert_Advice.gave_up why judgment)
        end);
    val open_goals = filter_out Cert_Terms.is_ground (map fst goals);
    fun search () =
      if null open_goals
      then (Vartab.empty, derivations Vartab.empty) handle UNDERIVED t => fail t (Cert_Advice.not_found t)
      else
        (case
          Cert_Unknowns.solve ctxt answers known open_goals
          |> Seq.map_filter (fn instance => SOME (instance, derivations instance) handle UNDERIVED _ => NONE)
          |> Seq.pull
        of
          SOME (found, _) => found
        | NONE => error "no witness was found for its unknowns; state the judgment with one written out");
  in search () handle Cert_Plan.GAVE_UP why => error ("no derivation was found: " ^ why) end;

end;
