(* Finding the tables that a derivation of "d is a meaning of e" needs.

   The expression is run forwards. The run is then walked backwards from d, and each function
   gets the table of the calls made to it from that point on. A function passed to itself thus
   gets a table of strictly later calls, so self-application has finite tables. *)

signature CERT_PLAN =
sig
  exception GAVE_UP of string
  datatype plan =
    Leaf
  | Lambda of ((term * term) * plan) list  (*the body's plan for each entry*)
  | Apply of (term * term) * plan * plan   (*the entry used*)
  | Primitive of (term * plan) * (term * plan)
  | Branch of (term * plan) * plan
  type budget = unit -> unit  (*pays for one step*)
  val budget: unit -> budget
  (*NONE if the search needs more than a small part of the budget.*)
  val briefly: budget -> (budget -> 'a) -> 'a option
  (*A result of one of the searches, which share the budget. An endless one hides no quick one.*)
  val any_of: budget -> (budget -> 'a option) list -> 'a option
  (*The first result of searches with a budget each. Gives up only if none has a result.*)
  val first_search: (budget -> 'a option) list -> 'a option
  val bounded: term -> term
  (*What the expression can give: a number, a table of the environment, or else the empty table.*)
  val results: Proof.context -> (term * term) list -> term -> term Seq.seq
  val results_within: Proof.context -> budget -> (term * term) list -> term -> term Seq.seq
  val find: Proof.context -> (term * term) list -> term -> term -> plan option
end;

structure Cert_Plan: CERT_PLAN =
struct

datatype plan =
  Leaf
| Lambda of ((term * term) * plan) list
| Apply of (term * term) * plan * plan
| Primitive of (term * plan) * (term * plan)
| Branch of (term * plan) * plan;


(* limits *)

exception GAVE_UP of string;

val max_steps = 20000;
val brief_steps = 1000;
val max_size = 200000;

type budget = unit -> unit;

fun budget () =
  let val spent = Unsynchronized.ref 0 in
    fn () =>
      if Unsynchronized.inc spent <= max_steps then ()
      else raise GAVE_UP ("the search took more than " ^ string_of_int max_steps ^ " steps")
  end;

(*The last payment fails if it was the whole budget that ran out.*)
fun briefly spend search =
  let
    val spent = Unsynchronized.ref 0;
    fun spend' () = (spend (); if Unsynchronized.inc spent > brief_steps then raise GAVE_UP "" else ());
  in SOME (search spend') handle GAVE_UP _ => (spend (); NONE) end;

fun any_of spend searches =
  let
    fun next [] [last] = last spend
      | next postponed [] = get_first (fn search => search spend) (rev postponed)
      | next postponed (search :: rest) =
          (case briefly spend search of
            NONE => next (search :: postponed) rest
          | SOME NONE => next postponed rest
          | SOME result => result);
  in next [] searches end;

fun first_search [] = NONE
  | first_search [last] = last (budget ())
  | first_search (search :: rest) =
      (case Exn.result search (budget ()) of
        Exn.Res NONE => first_search rest
      | Exn.Exn (GAVE_UP why) => (case first_search rest of NONE => raise GAVE_UP why | result => result)
      | result => Exn.release result);

fun bounded t =
  if size_of_term t <= max_size then t
  else raise GAVE_UP ("a term grew beyond " ^ string_of_int max_size ^ " symbols");


(* values, and what is demanded of them *)

datatype value =
  Number of term
| Table of (term * term) list
| Closure of term * term * (term * value) list;

(*A call of a closure also has the body's plan, and calls of the closure's free variables.*)
datatype call = Call of {entry: term * term, body: plan, uses: (term * call) list};

fun given \<^Const_>\<open>VNat for n\<close> = Number n
  | given \<^Const_>\<open>VFun for table\<close> = Table (Cert_Terms.dest_table table)
  | given t = raise TERM ("given", [t]);

fun meaning (Number n) _ = \<^Const>\<open>VNat for n\<close>
  | meaning _ calls =
      bounded \<^Const>\<open>VFun for \<open>Cert_Terms.mk_table (map (fn Call {entry, ...} => entry) calls)\<close>\<close>;

fun table_call entry = Call {entry = entry, body = Leaf, uses = []};

fun split_uses x uses = List.partition (equal x o fst) uses |>> map snd;


(* the search; a table may list several results for one argument, so a run has many outcomes *)

fun interpreter ctxt spend =
  let
    fun each outcomes continue = Seq.maps continue outcomes;

    fun run env e =
      (spend ();
       case e of
        \<^Const_>\<open>ENat for n\<close> => Seq.single (Number n, K (Leaf, []))
      | \<^Const_>\<open>EVar for x\<close> =>
          Seq.of_list (the_list (AList.lookup (op =) env x))
          |> Seq.map (rpair (fn calls => (Leaf, map (pair x) calls)))
      | \<^Const_>\<open>ELam for x body\<close> =>
          Seq.single (Closure (x, body, env), fn calls =>
            let val calls' = distinct (fn (Call a, Call b) => #entry a = #entry b) calls in
              (Lambda (map (fn Call {entry, body, ...} => (entry, body)) calls'),
               maps (fn Call {uses, ...} => uses) calls')
            end)
      | \<^Const_>\<open>EPrim for f e1 e2\<close> =>
          each (number env e1) (fn (left, uses1) =>
          each (number env e2) (fn (right, uses2) =>
            Seq.single (Number (Cert_Normalize.term ctxt (f $ fst left $ fst right)),
              K (Primitive (left, right), uses1 @ uses2))))
      | \<^Const_>\<open>EIf for e1 e2 e3\<close> =>
          each (number env e1) (fn (test, uses) =>
          each (run env (if fst test = Cert_Terms.mk_nat 0 then e3 else e2)) (fn (value, back) =>
            Seq.single (value, back #>> curry Branch test ##> append uses)))
      | \<^Const_>\<open>EApp for e1 e2\<close> =>
          each (run env e1) (fn (function, back1) =>
          each (run env e2) (fn (argument, back2) =>
          each (call function argument) (fn (value, back) =>
            Seq.single (value, fn calls =>
              let
                val (this as Call {entry, ...}, argument_calls) = back calls;
                val (plan1, uses1) = back1 [this];
                val (plan2, uses2) = back2 argument_calls;
              in (Apply (entry, plan1, plan2), uses1 @ uses2) end))))
      | _ => raise TERM ("run", [e]))

    and number env e =
      run env e |> Seq.map_filter
        (fn (Number n, back) => SOME (back [] |>> pair n) | _ => NONE)

    and call (Number _) _ = Seq.empty
      | call (Table entries) argument =
          Seq.of_list entries |> Seq.map_filter (fn entry as (a, b) =>
            has argument a |> Option.map (fn calls => (given b, K (table_call entry, calls))))
      | call (Closure (x, body, env)) argument =
          run ((x, argument) :: env) body |> Seq.map (fn (value, back) => (value, fn calls =>
            let
              val (plan, (argument_calls, uses)) = back calls ||> split_uses x;
              val entry = (meaning argument argument_calls, meaning value calls);
            in (Call {entry = entry, body = plan, uses = uses}, argument_calls) end))

    (*The calls that show the value to have the meaning d.*)
    and has value d =
      (case (value, given d) of
        (Number m, Number n) => if m = n then SOME [] else NONE
      | (Table entries, Table wanted) =>
          if subset (op =) (wanted, entries) then SOME (map table_call wanted) else NONE
      | (Closure (x, body, env), Table wanted) =>
          SOME [] |> fold (fn entry as (a, b) => Option.mapPartial (fn calls =>
            check ((x, given a) :: env) body b |> Option.map (fn (plan, uses) =>
              Call {entry = entry, body = plan, uses = snd (split_uses x uses)} :: calls))) wanted
      | _ => NONE)

    and check env e d =
      run env e
      |> Seq.map_filter (fn (value, back) => Option.map back (has value d))
      |> Seq.pull |> Option.map fst;
  in {run = run, check = check} end;

fun results_within ctxt spend bindings e =
  #run (interpreter ctxt spend) (map (apsnd given) bindings) e |> Seq.map
    (fn (table as Table entries, _) => meaning table (map table_call entries)
      | (value, _) => meaning value []);

fun results ctxt bindings e = results_within ctxt (budget ()) bindings e;

fun find ctxt bindings e goal =
  Option.map fst (#check (interpreter ctxt (budget ())) (map (apsnd given) bindings) e goal);

end;
