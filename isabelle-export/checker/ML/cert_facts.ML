(* From the oracle's word that the checker accepted, to theorems in the AFP's constants. Isabelle's
   kernel checks all of this. Both functions raise Cert_Oracle.REFUSED for a wrong certificate. *)

structure Cert_Facts =
struct

(* sizes: a term may be exponentially larger than the store that shares its parts *)

val largest_unshared = 100000;  (*nodes, in all the theorems of a certificate*)
val largest_repeated = 100;

fun roots c = maps snd (Cert_Oracle.assumptions c @ Cert_Oracle.theorems c);
fun parts c = snd o Cert_Oracle.tree_at c;

(*How often each term of the statements is a part of one, in the order of the store.*)
fun uses c =
  let
    fun count i counts =
      Inttab.map_default (i, 0) (Integer.add 1) counts
      |> not (Inttab.defined counts i) ? fold count (parts c i);
  in Inttab.dest (Inttab.build (fold count (roots c))) end;

(*The terms to name, and the size of the statements when these count as one node.*)
fun name_terms deserves_name c =
  let
    fun size_of sizes = Integer.sum o map (the o Inttab.lookup sizes);
    fun measure (i, count) (named, sizes) =
      let val size = Int.min (1 + size_of sizes (parts c i), largest_unshared + 1) in
        if deserves_name (count, size) then (i :: named, Inttab.update (i, 1) sizes)
        else (named, Inttab.update (i, size) sizes)
      end;
    val (named, sizes) = fold measure (uses c) ([], Inttab.empty);
  in (rev named, size_of sizes (roots c)) end;

fun is_small c = snd (name_terms (K false) c) <= largest_unshared;


(* declared operators *)

val operatorT = \<^typ>\<open>operator\<close>;

(*A variable for each that the statement has, and the function from their numbers to these.*)
fun operators ctxt statement =
  let
    fun collect \<^Const_>\<open>Tree for \<^Const_>\<open>Declared\<close> \<^Const_>\<open>Atom for k\<close>\<close> = insert (op aconv) k
      | collect (t $ u) = collect t #> collect u
      | collect _ = I;
    val numbers = rev (collect statement []);
    val names = fst (Variable.variant_fixes (map (K "f") numbers) ctxt);
    val variables = map (fn name => Free (name, operatorT)) names;
    fun choose (k, f) others =
      \<^Const>\<open>If operatorT for \<^Const>\<open>HOL.eq \<^Type>\<open>nat\<close> for \<open>Bound 0\<close> k\<close> f others\<close>;
    val body = fold_rev choose (numbers ~~ variables) \<^Const>\<open>undefined operatorT\<close>;
  in (variables, Abs ("k", HOLogic.natT, body)) end;

fun mentions f = exists_subterm (equal f);
fun dest_point point = HOLogic.dest_eq (HOLogic.dest_Trueprop (Thm.term_of point));

(*A theorem without the operator needs no results of it: some function gives them.*)
fun forget ctxt f points thm =
  let
    val (a, b) = (Bound 1, Bound 0);
    fun equals x n = \<^Const>\<open>HOL.eq \<^Type>\<open>nat\<close> for x n\<close>;
    fun row (_ $ m $ n, result) others =
      \<^Const>\<open>If \<^Type>\<open>nat\<close> for \<^Const>\<open>conj for \<open>equals a m\<close> \<open>equals b n\<close>\<close> result others\<close>;
    val graph = Abs ("a", HOLogic.natT, Abs ("b", HOLogic.natT, fold (row o dest_point) points a));
    val instance =
      Drule.implies_intr_list points thm
      |> Thm.forall_intr (Thm.cterm_of ctxt f) |> Thm.forall_elim (Thm.cterm_of ctxt graph)
      |> Conv.fconv_rule (Thm.beta_conversion true);
    val by_simp = simp_tac (put_simpset (simpset_of \<^context>) ctxt) 1;
    fun prove point = Goal.prove_internal ctxt [] point (K by_simp);
  in Drule.implies_elim_list instance (map prove (take (length points) (Thm.cprems_of instance))) end;

fun with_operators ctxt variables points thm =
  let
    val (used, unused) = List.partition (fn f => mentions f (Thm.prop_of thm)) variables;
    fun points_of f = filter (mentions f o Thm.term_of) points;
  in
    fold (fn f => forget ctxt f (points_of f)) unused thm
    |> Drule.implies_intr_list (maps points_of used)
    |> Drule.generalize (Names.empty, Names.make_set (map (fst o dest_Free) used))
  end;


(* definitions for the named terms *)

fun reading ctxt =
  fold Simplifier.add_simp @{thms reading_equations} (clear_simpset (put_simpset HOL_basic_ss ctxt));

(*The function of Checker_Terms that reads trees of this shape.*)
fun reader ops shape =
  @{thms term_equations} |> get_first (fn equation =>
    (case fst (HOLogic.dest_eq (HOLogic.dest_Trueprop (Thm.prop_of equation))) of
      read $ \<^Const_>\<open>Tree for own _ _ _\<close> =>
        if own = shape then SOME (map_aterms (fn Var _ => ops | t => t) read) else NONE
    | _ => NONE))
  |> the;

(*Defines a constant for what a named tree stands for, and adds that to the equations.*)
fun define_term (variables, ops) (binding, premise) (equations, lthy) =
  let
    val (_, \<^Const_>\<open>Tree for shape _ _ _\<close>) = Logic.dest_equals (Thm.term_of premise);
    val unfolded = Drule.arg_cong_rule (Thm.cterm_of lthy (reader ops shape)) (Thm.assume premise);
    val meant = Thm.transitive unfolded (Simplifier.rewrite equations (Thm.rhs_of unfolded));
    val body = Thm.term_of (Thm.rhs_of meant);
    val parameters = filter (fn f => mentions f body) variables;
    val ((_, (_, definition)), lthy') = lthy
      |> Local_Theory.define ((binding, NoSyn), ((Thm.def_binding binding, []), fold_rev lambda parameters body));
    fun apply f eq =
      Conv.fconv_rule (Conv.arg_conv (Thm.beta_conversion false)) (Drule.fun_cong_rule eq (Thm.cterm_of lthy' f));
    val folded = Thm.transitive meant (Thm.symmetric (fold apply parameters definition));
  in (Simplifier.add_simp folded (put_simpset (simpset_of equations) lthy'), lthy') end;

(*Nothing mentions the variable any more, so it can be the tree that it was assumed to be.*)
fun discharge premise thm =
  let val (variable, tree) = Thm.dest_equals premise in
    Thm.implies_intr premise thm |> Thm.forall_intr variable |> Thm.forall_elim tree
    |> Thm.elim_implies (Thm.reflexive tree)
  end;


(* theorems *)

(*The parts of "a & b & ... & True".*)
fun conjuncts thm =
  if can (HOLogic.dest_bin \<^const_name>\<open>conj\<close> HOLogic.boolT o HOLogic.dest_Trueprop) (Thm.prop_of thm)
  then (thm RS @{thm conjunct1}) :: conjuncts (thm RS @{thm conjunct2}) else [];

fun facts name_of named c lthy =
  let
    val oracle = Cert_Oracle.accepted (lthy, c, named);
    val premises = Thm.cprems_of oracle;
    val (variables, ops) = operators lthy (Thm.prop_of oracle);
    val (equations, lthy') =
      fold (define_term (variables, ops)) (map_index (apfst name_of) premises) (reading lthy, lthy);
    val implication =
      (Drule.implies_elim_list oracle (map Thm.assume premises) RS @{thm accepted_holds})
      |> Drule.infer_instantiate' lthy' [SOME (Thm.cterm_of lthy' ops)]
      |> Conv.fconv_rule (Conv.binop_conv (Simplifier.rewrite equations))
      |> fold_rev discharge premises;
    val points = map Thm.cprop_of (conjuncts (Thm.assume (Thm.cprem_of implication 1)));
    val given = fold_rev (fn point => fn rest => @{thm conjI} OF [Thm.assume point, rest]) points @{thm TrueI};
    val theorems = Thm.implies_elim implication given;
  in (map (with_operators lthy' variables points) (conjuncts theorems), lthy') end;

(*If the theorems are large, each long term that occurs twice becomes a constant.*)
fun with_definitions name_of c =
  let fun deserves_name (count, size) = count > 1 andalso size > largest_repeated
  in facts name_of (if is_small c then [] else fst (name_terms deserves_name c)) c end;

fun written_out c ctxt =
  if is_small c then fst (facts (K Binding.empty) [] c ctxt)
  else error ("written out, the theorem has more than " ^ string_of_int largest_unshared ^ " nodes");

end;
