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


(* conjunctions "a & b & ... & True", in time that is linear in their length *)

fun instance rule parts = Thm.instantiate' [] (map SOME parts) rule;

fun conjuncts thm =
  (case Thm.prop_of thm of
    _ $ \<^Const_>\<open>conj for _ _\<close> =>
      let
        val (a, b) = Thm.dest_binop (Thm.dest_arg (Thm.cprop_of thm));
        fun part rule = Thm.implies_elim (instance rule [a, b]) thm;
      in part @{thm conjunct1} :: conjuncts (part @{thm conjunct2}) end
  | _ => []);

fun conjunction thms =
  fold_rev (fn a => fn b =>
    Drule.implies_elim_list (instance @{thm conjI} (map (Thm.dest_arg o Thm.cprop_of) [a, b])) [a, b])
    thms @{thm TrueI};


(* declared operators *)

val operatorT = \<^typ>\<open>operator\<close>;

(*The function from their numbers to their variables.*)
fun by_number variables =
  let
    fun choose (k, f) others =
      \<^Const>\<open>If operatorT for \<open>HOLogic.eq_const HOLogic.natT $ Bound 0 $ Cert_Terms.mk_nat k\<close> f others\<close>;
  in Abs ("k", HOLogic.natT, fold_rev choose (map_index I variables) \<^Const>\<open>undefined operatorT\<close>) end;

fun mentions f = exists_subterm (equal f);

(*A function that gives these results, by binary search.*)
fun graph points =
  let
    fun row point =
      let val (_ $ m $ n, result) = HOLogic.dest_eq (HOLogic.dest_Trueprop (Thm.term_of point))
      in ((m, n), result) end;
    val order = prod_ord int_ord int_ord o apply2 (apply2 (the o Cert_Terms.dest_nat) o fst);
    val is_before = \<^term>\<open>\<lambda>(a :: nat) (b :: nat) m n. a < m \<or> a = m \<and> b < n\<close> $ Bound 1 $ Bound 0;
    fun search [(_, result)] = result
      | search rows =
          let val (low, high as ((m, n), _) :: _) = chop (length rows div 2) rows
          in \<^Const>\<open>If \<^Type>\<open>nat\<close> for \<open>is_before $ m $ n\<close> \<open>search low\<close> \<open>search high\<close>\<close> end;
  in Abs ("a", HOLogic.natT, Abs ("b", HOLogic.natT, search (sort order (map row points)))) end;

(*Frees a theorem that does not mention the operator from its results: some function gives them.*)
fun forget ctxt f points =
  let
    val (variable, all) = (Thm.cterm_of ctxt f, Thm.cprop_of (conjunction (map Thm.assume points)));
    val exists =
      Goal.prove_internal ctxt []
        (Thm.cterm_of ctxt (HOLogic.mk_Trueprop
          (HOLogic.exists_const operatorT $ lambda f (HOLogic.dest_Trueprop (Thm.term_of all)))))
        (fn _ =>
          resolve_tac ctxt [Drule.infer_instantiate' ctxt [NONE, SOME (Thm.cterm_of ctxt (graph points))] @{thm exI}] 1
          THEN simp_tac (put_simpset (simpset_of \<^context>) ctxt) 1);
    val each = conjuncts (Thm.assume all);
  in
    fn thm =>
      (Drule.implies_elim_list (Drule.implies_intr_list points thm) each
       |> Thm.implies_intr all |> Thm.forall_intr variable) COMP (exists RS @{thm exE})
  end;

(*Each theorem with the results of its own operators as premises, for all such operators.*)
fun with_operators ctxt variables points =
  let
    fun prepare f =
      let val own = filter (mentions f o Thm.term_of) points
      in (f, own, Lazy.lazy (fn () => if null own then I else forget ctxt f own)) end;
    val operators = map prepare variables;
  in
    fn thm =>
      let val (used, unused) = List.partition (fn (f, _, _) => mentions f (Thm.prop_of thm)) operators in
        fold (Lazy.force o #3) unused thm
        |> Drule.implies_intr_list (maps #2 used)
        |> Drule.generalize (Names.empty, Names.make_set (map (fst o dest_Free o #1) used))
      end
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

fun facts name_of named (c, operator_names) lthy =
  let
    val oracle = Cert_Oracle.accepted (lthy, c, named);
    val premises = Thm.cprems_of oracle;
    val variables = map (Free o rpair operatorT) (fst (Variable.variant_fixes operator_names lthy));
    val ops = by_number variables;
    val (equations, lthy') =
      fold (define_term (variables, ops)) (map_index (apfst name_of) premises) (reading lthy, lthy);
    val implication =
      (Drule.implies_elim_list oracle (map Thm.assume premises) RS @{thm accepted_holds})
      |> Drule.infer_instantiate' lthy' [SOME (Thm.cterm_of lthy' ops)]
      |> Conv.fconv_rule (Conv.binop_conv (Simplifier.rewrite equations))
      |> fold_rev discharge premises;
    val points = map Thm.cprop_of (conjuncts (Thm.assume (Thm.cprem_of implication 1)));
    val theorems = Thm.implies_elim implication (conjunction (map Thm.assume points));
  in (map (with_operators lthy' variables points) (conjuncts theorems), lthy') end;

(*If the theorems are large, each long term that occurs twice becomes a constant.*)
fun with_definitions name_of {certificate = c, operator_names, theorem_names = _} =
  let fun deserves_name (count, size) = count > 1 andalso size > largest_repeated
  in facts name_of (if is_small c then [] else fst (name_terms deserves_name c)) (c, operator_names) end;

fun written_out {certificate = c, operator_names, theorem_names = _} ctxt =
  if is_small c then fst (facts (K Binding.empty) [] (c, operator_names) ctxt)
  else error ("written out, the theorem has more than " ^ string_of_int largest_unshared ^ " nodes");

end;
