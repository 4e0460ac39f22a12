(* The text of a certificate. *)

signature CERT_WRITE =
sig
  val atom: string -> string
  val quoted: string -> string
  val built_in: (string * term) list
  val name_operators: Proof.context -> term list -> (term * (string * bool)) list  (*true if declared*)
  val goal: Proof.context -> term -> string
  val certificate: Proof.context -> {system: string, origin: string} ->
    (string * Cert_Rules.step) list -> string
end;

structure Cert_Write: CERT_WRITE =
struct

datatype argument = datatype Cert_Terms.argument;
datatype step = datatype Cert_Rules.step;

(* text *)

fun percent_encode keep = String.translate (fn c =>
  if keep c then String.str c
  else "%" ^ StringCvt.padLeft #"0" 2 (Int.fmt StringCvt.HEX (Char.ord c)));

(*Distinct names stay distinct, and an Isabelle symbol keeps its usual spelling.*)
val atom = percent_encode (Char.isAlphaNum orf Char.contains "_.'-<>^\\");

val quoted =
  percent_encode Char.isPrint
  #> String.translate (fn c => (if Char.contains "\"\\" c then "\\" else "") ^ String.str c)
  #> quote;

datatype sexp = Atom of string | List of sexp list;

fun show (Atom text) = text
  | show (List items) = enclose "(" ")" (space_implode " " (map show items));

val unknown = Atom "?";
fun number t = if is_Var t then unknown else Atom (string_of_int (the (Cert_Terms.dest_nat t)));
fun variable t = if is_Var t then unknown else Atom ("x" ^ show (number t));


(* operators *)

val built_in =
  let fun test name (holds: term) =
    [(name, \<^term>\<open>\<lambda>p (a :: nat) (b :: nat). if p a b then 1 else 0 :: nat\<close> $ holds),
     (name, \<^term>\<open>\<lambda>p (a :: nat) (b :: nat). of_bool (p a b) :: nat\<close> $ holds)]
  in
    [("+", \<^term>\<open>(+) :: nat \<Rightarrow> _\<close>), ("-", \<^term>\<open>(-) :: nat \<Rightarrow> _\<close>),
     ("*", \<^term>\<open>times :: nat \<Rightarrow> _\<close>), ("div", \<^term>\<open>(div) :: nat \<Rightarrow> _\<close>),
     ("mod", \<^term>\<open>(mod) :: nat \<Rightarrow> _\<close>), ("min", \<^term>\<open>min :: nat \<Rightarrow> _\<close>),
     ("max", \<^term>\<open>max :: nat \<Rightarrow> _\<close>)] @
    test "=" \<^term>\<open>(=) :: nat \<Rightarrow> _\<close> @ test "<" \<^term>\<open>(<) :: nat \<Rightarrow> _\<close> @
    test "<=" \<^term>\<open>(\<le>) :: nat \<Rightarrow> _\<close>
  end;

(*A function is built in if it simplifies to the same term, on arbitrary operands.*)
fun built_in_name ctxt =
  let
    val operands = map (fn x => Free (Name.internal x, HOLogic.natT)) ["a", "b"];
    fun body f = Cert_Normalize.unfold ctxt (Envir.beta_norm (list_comb (f, operands)));
  in AList.lookup (op aconv) (map (fn (name, f) => (body f, name)) built_in) o body end;

(*The prefix keeps a declared name clear of every form that the format has.*)
fun name_operators ctxt judgments =
  let
    fun collect \<^Const_>\<open>EPrim for f\<close> = insert (op aconv) f
      | collect (t $ u) = collect t #> collect u
      | collect _ = I;
    val recognize = built_in_name ctxt;
    fun name f taken =
      (case recognize f of
        SOME known => ((f, (known, false)), taken)
      | NONE =>
          let
            val base = "op." ^ (case f of Const (c, _) => atom (Long_Name.base_name c) | _ => "fn");
            val namesakes = length (filter (equal base) taken);
            val suffix = if namesakes = 0 then "" else "." ^ string_of_int (namesakes + 1);
          in ((f, (base ^ suffix, true)), base :: taken) end);
  in fst (fold_map name (rev (fold collect judgments [])) []) end;

fun operator_items operators steps =
  let
    val uses = maps Cert_Rules.operator_uses steps;
    fun rows f = map_filter (fn (g, row) => if f aconv g then SOME (List (map number row)) else NONE);
    fun item (f, (name, _)) = List (Atom "operator" :: Atom name :: distinct (op =) (rows f uses));
  in map item (filter (snd o snd) operators) end;


(* terms, with a def for each that is long and occurs twice *)

val longest_repeated = 16;

fun count_uses t counts =
  (case Termtab.lookup counts t of
    SOME n => Termtab.update (t, n + 1) counts
  | NONE =>
      Termtab.update (t, 1) counts
      |> Cert_Terms.is_constructor t ? fold count_uses (snd (strip_comb t)));

fun render operators counts =
  let
    fun part t (state as (written, _)) =
      (case Termtab.lookup written t of
        SOME sexp => (sexp, state)
      | NONE => share t (spell t state))

    and share t (sexp, (written, defs)) =
      (case Cert_Terms.sort_of (fastype_of t) of
        SOME sort =>
          if the (Termtab.lookup counts t) > 1 andalso size (show sexp) > longest_repeated then
            let val name = Atom ("$" ^ sort ^ string_of_int (length defs + 1)) in
              (name, (Termtab.update (t, name) written, List [Atom "def", name, Atom sort, sexp] :: defs))
            end
          else (sexp, (Termtab.update (t, sexp) written, defs))
      | NONE => (sexp, (written, defs)))

    and spell (Var _) = pair unknown
      | spell \<^Const_>\<open>VFun for \<open>Var _\<close>\<close> = pair unknown
      | spell \<^Const_>\<open>Nil _\<close> = pair (List [Atom "env"])
      | spell \<^Const_>\<open>Cons _ for \<^Const_>\<open>Pair _ _ for x v\<close> rest\<close> =
          part v ##>> part rest #>>
            (fn (v', List (Atom "env" :: others)) => List (Atom "env" :: List [variable x, v'] :: others)
              | (v', rest') => List [Atom "bind", variable x, v', rest'])
      | spell t =
          let val {keyword, arguments} = the (Cert_Terms.form_of t) in
            fold_map argument (arguments ~~ snd (strip_comb t)) #>> (fn items =>
              (case (keyword, arguments, flat items) of
                (SOME word, [], _) => Atom word
              | (NONE, _, [only]) => only
              | (_, _, items') => List (map Atom (the_list keyword) @ items')))
          end

    and argument (Name, t) = pair [variable t]
      | argument (Number, t) = pair [number t]
      | argument (Operator, f) = pair [Atom (fst (the (AList.lookup (op aconv) operators f)))]
      | argument (Part, t) = part t #>> single
      | argument (Entries, t) =
          fold_map (fn (a, b) => fold_map part [a, b] #>> List) (Cert_Terms.dest_table t);
  in spell end;


(*As certcheck prove --goal takes it.*)
fun goal ctxt judgment =
  let
    val counts = fold count_uses (snd (strip_comb judgment)) Termtab.empty;
    val (text, (_, defs)) = render (name_operators ctxt [judgment]) counts judgment (Termtab.empty, []);
  in space_implode " " (map show (rev (text :: defs))) end;


(* steps: equal ones are written once, and each after its premises *)

structure Lines = Table
(
  type key = (string * int list) * term;
  val ord = prod_ord (prod_ord fast_string_ord (list_ord int_ord)) Term_Ord.fast_term_ord;
);

fun number_steps steps =
  let
    fun add (Step {id, rule, judgment, premises, ...}) (numbers, known, count, lines) =
      let
        val line =
          ((#name rule, map (fn Step {id, ...} => the (Inttab.lookup numbers id)) premises), judgment);
      in
        (case Lines.lookup known line of
          SOME n => (Inttab.update (id, n) numbers, known, count, lines)
        | NONE =>
            let val n = count + 1
            in (Inttab.update (id, n) numbers, Lines.update (line, n) known, n, (n, line) :: lines) end)
      end;
    val (numbers, _, _, lines) = fold add steps (Inttab.empty, Lines.empty, 0, []);
  in (fn Step {id, ...} => the (Inttab.lookup numbers id), rev lines) end;

fun step_id n = Atom ("s" ^ string_of_int n);


(* the file *)

fun certificate ctxt {system, origin} theorems =
  let
    val steps = Cert_Rules.steps_of (map snd theorems);
    val restate = Cert_Extension.restate ctxt;
    val (number_of, lines) = number_steps steps ||> map (apsnd (apsnd restate));
    val judgments = map (restate o Cert_Rules.judgment_of o snd) theorems @ map (snd o snd) lines;
    val operators = name_operators ctxt judgments;
    val judgment =
      render operators (fold count_uses (maps (snd o strip_comb) judgments) Termtab.empty);

    fun theorem_item (name, root) =
      judgment (restate (Cert_Rules.judgment_of root)) #>> (fn text =>
        List [Atom "theorem", Atom name, text, step_id (number_of root)]);
    fun step_item (n, ((rule, premises), t)) =
      judgment t #>> (fn text =>
        List (Atom "step" :: step_id n :: text :: Atom rule :: map step_id premises));

    val ((theorem_items, step_items), (_, defs)) =
      (Termtab.empty, []) |> fold_map theorem_item theorems ||>> fold_map step_item lines;
    val items =
      List [Atom "origin", Atom (quoted origin)] ::
      operator_items operators steps @ rev defs @ theorem_items @ step_items;
  in
    "(certificate (version 1) (system " ^ system ^ ")" ^
    implode (map (prefix "\n  " o show) items) ^ ")\n"
  end;

end;
