(* Reads what certcheck export --to listing writes. A mistake here can only get a certificate
   refused, or other true theorems imported. *)

structure Cert_Listing =
struct

fun bad what =
  error ("The listing has " ^ what ^ ". Are certcheck and these theories of one release?");

fun by_name rows =
  let val table = Symtab.make rows
  in fn name =>
    (case Symtab.lookup table name of SOME x => x | NONE => bad ("the word " ^ quote name)) end;

fun constructors table =
  by_name (map (apfst (String.map Char.toLower o Long_Name.base_name o fst o dest_Const)) table);

val shape = constructors Cert_Oracle.shapes;
val kind = constructors Cert_Oracle.kinds;

(*A hole cites a rule that the table does not have.*)
val rule = by_name (map_index swap (Cert_Rule_Table.names @ ["sorry"]));

(*Long numbers are read in halves, since reading digit by digit takes quadratic time.*)
fun number word =
  let val half = size word div 2 in
    if half > 200 then
      number (String.substring (word, 0, size word - half)) * Integer.pow half 10 +
      number (String.extract (word, size word - half, NONE))
    else if CharVector.all Char.isDigit word
    then CharVector.foldl (fn (c, n) => 10 * n + Char.ord c - Char.ord #"0") 0 word
    else bad (quote word ^ " for a number")
  end;

fun with_judgment words =
  (case chop_prefix (not_equal ":") words of
    (numbers, _ :: name :: arguments) =>
      (map number numbers, Cert_Oracle.judgment (kind name) (map number arguments))
  | _ => bad "a line without its judgment");

fun reason "computed" [] = Cert_Oracle.computed
  | reason "assumed" [k] = Cert_Oracle.assumed k
  | reason name cited = Cert_Oracle.by_rule (rule name) cited;

fun add line (nodes, assumptions, steps, theorems) =
  (case String.tokens Char.isSpace line of
    "step" :: name :: rest =>
      let val (cited, judgment) = with_judgment rest
      in (nodes, assumptions, Cert_Oracle.step (judgment, reason name cited) :: steps, theorems) end
  | ["node", name, a, b, c] =>
      (Cert_Oracle.node (shape name) (number a, number b, number c) :: nodes,
        assumptions, steps, theorems)
  | ["atom", n] => (Cert_Oracle.leaf (number n) :: nodes, assumptions, steps, theorems)
  | "assume" :: rest => (nodes, snd (with_judgment rest) :: assumptions, steps, theorems)
  | "theorem" :: name :: step :: rest =>
      (nodes, assumptions, steps, (name, (snd (with_judgment rest), number step)) :: theorems)
  | ["operator", _] => (nodes, assumptions, steps, theorems)
  | ["def", _, _] => (nodes, assumptions, steps, theorems)
  | ["variable", _, _] => (nodes, assumptions, steps, theorems)
  | ["listing", "2"] => (nodes, assumptions, steps, theorems)
  | _ => bad ("the line " ^ quote line));

(*A def comes with the position of its term, and a variable with its number.*)
fun read path =
  let
    val lines = Bytes.trim_split_lines (Bytes.read path);
    val (nodes, assumptions, steps, theorems) = fold add lines ([], [], [], []);
    val (names, claimed) = split_list (rev theorems);
    fun labels keyword =
      map (tl o String.tokens Char.isSpace) (filter (String.isPrefix (keyword ^ " ")) lines);
    fun numbered keyword = map (fn words => (hd words, number (List.last words))) (labels keyword);
  in
    {certificate = Cert_Oracle.certificate (rev nodes, rev assumptions, rev steps, claimed),
     theorem_names = names,
     operator_names = map hd (labels "operator"),
     defs = numbered "def",
     variables = numbered "variable"}
  end;

(*With --unchecked, it is the verified checker that judges.*)
fun of_file ctxt path =
  Isabelle_System.with_tmp_file "listing" "txt" (fn listing =>
    (Cert_Process.run ctxt
      ["export", "--to=listing", "--unchecked", Cert_Process.file path,
        "-o", Cert_Process.file listing];
     if File.exists listing then read listing
     else error "the program that was run as certcheck wrote no listing"));

(*The verified checker gives no reasons, so certcheck is asked for them.*)
fun explain_refusal ctxt path =
  (Cert_Process.run ctxt ["check", Cert_Process.file path]
    handle ERROR why => error ("the verified checker refuses it, and " ^ why);
   error "the verified checker refuses it, but certcheck accepts it. Please report this fault");

end;
