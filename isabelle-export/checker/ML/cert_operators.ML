(* The declared results of operators, as premises of the theorems that have those operators. *)

structure Cert_Operators =
struct

(* conjunctions "a & b & ... & True"; unlike RS, instantiation does not copy the rest *)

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
    Drule.implies_elim_list (instance @{thm conjI} (map (Thm.dest_arg o Thm.cprop_of) [a, b]))
      [a, b])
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
          resolve_tac ctxt [Drule.infer_instantiate' ctxt
            [NONE, SOME (Thm.cterm_of ctxt (graph points))] @{thm exI}] 1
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
      let val (used, unused) =
        List.partition (fn (f, _, _) => mentions f (Thm.prop_of thm)) operators in
        fold (Lazy.force o #3) unused thm
        |> Drule.implies_intr_list (maps #2 used)
        |> Drule.generalize (Names.empty, Names.make_set (map (fst o dest_Free o #1) used))
      end
  end;

end;
