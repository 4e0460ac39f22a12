(* Runs the code that is generated from the checker, and asserts that it accepted.
   This is the only file of the import that must be right. *)

structure Cert_Oracle =
struct

(* the generated constructors, for building any certificate at all *)

val nat = @{code nat_of_integer};
val int = @{code integer_of_nat};

fun with_terms definition values =
  HOLogic.dest_list (Thm.term_of (Thm.rhs_of definition)) ~~ values;

val shapes = with_terms @{thm all_shapes_def} @{code all_shapes};
val kinds = with_terms @{thm all_kinds_def} @{code all_kinds};

fun leaf n = @{code Leaf} (nat n);
fun node shape (a, b, c) = @{code Node} (shape, nat a, nat b, nat c);
fun judgment kind arguments = @{code Judgment} (kind, map nat arguments);
fun by_rule rule cited = @{code By_rule} (nat rule, map nat cited);
fun assumed k = @{code Assumed} (nat k);
val computed = @{code Computed};
val step = @{code Step};

fun certificate (nodes, assumptions, steps, theorems) =
  @{code Certificate}
    (Vector.fromList nodes, Vector.fromList assumptions, Vector.fromList steps,
      map (apsnd nat) theorems);


(* what a certificate states *)

fun term_of table value = fst (the (find_first (equal value o snd) table));

(*A constructor of trees, and the positions of the trees that it is applied to.*)
fun tree_at c i =
  (case @{code node_at} (@{code store} c) (nat i) of
    @{code Leaf} n => (\<^Const>\<open>Atom for \<open>HOLogic.mk_number HOLogic.natT (int n)\<close>\<close>, [])
  | @{code Node} (shape, a, b, c) => (\<^Const>\<open>Tree\<close> $ term_of shapes shape, map int [a, b, c]));

fun dest_judgment (@{code Judgment} (kind, arguments)) = (term_of kinds kind, map int arguments);

fun assumptions c = map dest_judgment (Vector.foldr (op ::) [] (@{code assumed} c));
fun theorems c = map (dest_judgment o fst) (@{code claimed} c);

(*The tree at each of the named positions is a variable, with a premise that says what it is.*)
fun statement c named =
  let
    val is_named = Intset.member (Intset.make named);
    fun variable i = Free (Name.internal ("tree" ^ string_of_int i), \<^typ>\<open>tree\<close>);
    fun unfolded i = list_comb (tree_at c i ||> map tree)
    and tree i = if is_named i then variable i else unfolded i;
    fun judgment (kind, arguments) =
      \<^Const>\<open>Judgment \<^typ>\<open>tree\<close> for kind \<open>HOLogic.mk_list \<^typ>\<open>tree\<close> (map tree arguments)\<close>\<close>;
    val judgments = HOLogic.mk_list \<^typ>\<open>tree judgment\<close> o map judgment;
  in
    Logic.list_implies (map (fn i => Logic.mk_equals (variable i, unfolded i)) named,
      HOLogic.mk_Trueprop \<^Const>\<open>accepted for \<open>judgments (assumptions c)\<close> \<open>judgments (theorems c)\<close>\<close>)
  end;


(* the oracle *)

exception REFUSED;

val (_, accepted) =
  Theory.setup_result (Thm.add_oracle (\<^binding>\<open>verified_checker\<close>, fn (ctxt, c, named) =>
    if @{code check} c then Thm.cterm_of ctxt (statement c named) else raise REFUSED));

end;
