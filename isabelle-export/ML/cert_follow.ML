(* Turning a skeleton into a derivation. The skeleton gives the rules; unification and the side
   conditions give the judgments between them. A part without a skeleton is derived again. *)

signature CERT_FOLLOW =
sig
  (*NONE if there is no derivation; raises Cert_Plan.GAVE_UP at a limit of the search.*)
  val follow: Proof.context -> Cert_Skeleton.skeleton list -> term -> Cert_Rules.step option
end;

structure Cert_Follow: CERT_FOLLOW =
struct

open Cert_Rules;
datatype skeleton = datatype Cert_Skeleton.skeleton;

(*A slot stands for the steps that fill one premise of a rule.*)
type slot = serial;

datatype filling = Applied of rule * term * slot list | Several of slot list | Finished of step;

datatype task =
  Prove of slot * term * skeleton list
| Prove_Entries of slot * (term * term) * skeleton list
| Check of term;

fun awaited (Prove (_, goal, _)) = goal
  | awaited (Prove_Entries (_, (table, _), _)) = table
  | awaited (Check condition) = condition;

(*One way to do a task.*)
type progress = {instance: instance, tasks: task list, filled: (slot * filling) list};

fun unified instance : progress = {instance = instance, tasks = [], filled = []};


(* one rule *)

fun apply_rule instance slot goal (rule, candidates) : progress option =
  let
    val {conclusion, premises, equations, ...} = rename_apart rule;
    fun task (Judgment t, proofs) = Prove (serial (), t, Lazy.force proofs)
      | task (Each_Entry parts, proofs) = Prove_Entries (serial (), parts, Lazy.force proofs)
      | task (Condition t, _) = Check t;
    fun slot_of (Prove (slot, _, _)) = SOME slot
      | slot_of (Prove_Entries (slot, _, _)) = SOME slot
      | slot_of (Check _) = NONE;
  in
    unify (conclusion, goal) instance |> Option.map (fn instance' =>
      let val tasks = map task (premises ~~ candidates) in
        {instance = instance', tasks = tasks @ map Check equations,
         filled = [(slot, Applied (rule, goal, map_filter slot_of tasks))]}
      end)
  end;

(*A variable that nothing constrains, such as the type of an unused argument, may be anything.*)
fun assemble instance filled =
  let
    val close = map_aterms (fn Var (_, T) => hd (Cert_Terms.samples T) | t => t) o apply instance;
    val fillings = Inttab.make filled;
    fun steps slot =
      (case the (Inttab.lookup fillings slot) of
        Applied (rule, goal, slots) => [step Proof_Term rule (close goal) (maps steps slots)]
      | Several slots => maps steps slots
      | Finished done => [done]);
  in the_single o steps end;


(* whole derivations *)

exception TOO_MANY_CHOICES;

val max_dead_ends = 200;

fun follow ctxt =
  let
    val lemmas = Unsynchronized.ref Inttab.empty;
    val searched = Unsynchronized.ref Termtab.empty;

    fun derive goal =
      (case Termtab.lookup (! searched) goal of
        SOME known => known
      | NONE =>
          Cert_Derive.derive ctxt goal
          |> tap (fn known => Unsynchronized.change searched (Termtab.update (goal, known))));

    (*A goal without variables shares nothing with the others, so its first solution is final.*)
    fun closed skeletons goal =
      (case get_first (fn skeleton => fit skeleton goal) skeletons of
        NONE => derive goal
      | found => found)

    and fit (Lemma {id, judgment, proofs}) goal =
          if not (judgment aconv goal) then NONE
          else
            (case Inttab.lookup (! lemmas) id of
              SOME known => known
            | NONE =>
                closed (Lazy.force proofs) goal
                |> tap (fn known => Unsynchronized.change lemmas (Inttab.update (id, known))))
      | fit (Rule application) goal =
          let val root = serial () in
            apply_rule Vartab.empty root goal application |> Option.mapPartial (fn start =>
              get_first (fn attempt => attempt ())
               [fn () => solve false root start,
                fn () => Option.mapPartial (solve false root) (borrow (fst application) goal start),
                fn () => solve true root start])
          end

    (*Unification cannot invent a table. If the search ends in the same rule, take its premises.*)
    and borrow (rule: rule) goal {instance, tasks, filled} =
      (case derive goal handle Cert_Plan.GAVE_UP _ => NONE of
        SOME (Step {rule = rule', premises, ...}) =>
          let val open_goals = map_filter (fn Prove (_, t, _) => SOME t | _ => NONE) tasks in
            if #name rule <> #name rule' orelse length open_goals <> length premises then NONE
            else
              SOME instance
              |> fold (Option.mapPartial o unify) (open_goals ~~ map judgment_of premises)
              |> Option.map (fn instance' => {instance = instance', tasks = tasks, filled = filled})
          end
      | NONE => NONE)

    (*NONE while the task must wait for the others.*)
    and ways instance (Check condition) =
          Option.map (map unified) (Cert_Conditions.solve ctxt instance condition)
      | ways instance (Prove_Entries (slot, parts, skeletons)) =
          let val (table, judgment) = apply2 (apply instance) parts in
            if not (Cert_Terms.is_ground table) then NONE
            else
              let val goals = map (fn goal => (serial (), goal)) (for_entries (table, judgment)) in
                SOME [{instance = instance, filled = [(slot, Several (map fst goals))],
                  tasks = map (fn (slot', goal) => Prove (slot', goal, skeletons)) goals}]
              end
          end
      | ways instance (Prove (slot, pattern, skeletons)) =
          let
            val goal = apply instance pattern;
            fun finished done = {instance = instance, tasks = [], filled = [(slot, Finished done)]};
            fun way (Rule application) = apply_rule instance slot goal application
              | way (lemma as Lemma {judgment, ...}) =
                  unify (goal, judgment) instance |> Option.map (fn instance' =>
                    {instance = instance', tasks = [Prove (slot, judgment, [lemma])], filled = []});
          in
            if Cert_Terms.is_ground goal then SOME (map finished (the_list (closed skeletons goal)))
            else (case map_filter way skeletons of [] => NONE | found => SOME found)
          end

    and solve may_guess root start =
      let
        val dead_ends = Unsynchronized.ref 0;
        fun dead_end () =
          if Unsynchronized.inc dead_ends > max_dead_ends then raise TOO_MANY_CHOICES else NONE;

        fun guesses instance task =
          (case Term.add_vars (apply instance (awaited task)) [] of
            (var as (_, T)) :: _ =>
              map unified (unifiers instance (map (pair (Var var)) (Cert_Terms.samples T)))
          | [] => []);

        fun next instance filled [] [] = SOME (assemble instance filled root)
          | next instance filled (waiting as last :: _) [] =
              branch filled (rev waiting) (if may_guess then guesses instance last else [])
          | next instance filled waiting (task :: rest) =
              (case ways instance task of
                NONE => next instance filled (task :: waiting) rest
              | SOME found => branch filled (rev waiting @ rest) found)
        and branch _ _ [] = dead_end ()
          | branch filled others found =
              found |> get_first (fn way: progress =>
                next (#instance way) (#filled way @ filled) [] (#tasks way @ others));
      in branch [] [] [start] handle TOO_MANY_CHOICES => NONE end;
  in closed end;

end;
