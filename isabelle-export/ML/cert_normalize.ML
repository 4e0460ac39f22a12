(* Bringing statements and terms to the normal form of Cert_Terms, by proof. *)

signature CERT_NORMALIZE =
sig
  val unfold_conv: Proof.context -> conv
  val unfold: Proof.context -> term -> term
  val changed: conv -> conv  (*fails if nothing changes*)
  val conv: Proof.context -> conv
  val term: Proof.context -> term -> term
  (*NONE for a term such as "n + 1", which has no normal form before its unknown is known.*)
  val partial: Proof.context -> term -> term option
  val head_conv: Proof.context -> conv
  val head: Proof.context -> term -> term
  val statement_conv: Proof.context -> conv
  val statement: Proof.context -> term -> term
end;

structure Cert_Normalize: CERT_NORMALIZE =
struct

val max_rounds = 500;  (*on one subterm*)
val max_computations = 10000;  (*in all, since a chain of definitions can double at each link*)
val max_unary = 1000;

fun rhs_of conv ctxt = Thm.term_of o Thm.rhs_of o conv ctxt o Thm.cterm_of ctxt;


(* definitions *)

val library = \<^theory>;

(* Recursive functions have a definition too, but their equations are already simp rules. *)
fun definition ctxt c =
  if Sign.declared_const library c orelse can (Proof_Context.get_thms ctxt) (c ^ ".simps") then NONE
  else try (Proof_Context.get_thm ctxt) (c ^ "_def");

fun definitions ctxt t = map_filter (definition ctxt) (Term.add_const_names t []);

(* The operator of an EPrim is left as written, so that it keeps one spelling and its name. *)
fun rewrite rules ctxt =
  Simplifier.rewrite
    (ctxt |> fold Simplifier.add_simp rules |> Simplifier.add_cong @{thm cert_keep_operator});

fun rewrite_only rules = rewrite rules o put_simpset HOL_basic_ss;

fun simplify ctxt ct =
  rewrite (@{thms fact_numeral Let_def} @ definitions ctxt (Thm.term_of ct)) ctxt ct;

fun unfold_conv ctxt ct =
  let val eq = simplify ctxt ct
  in if Thm.is_reflexive eq then eq else Thm.transitive eq (unfold_conv ctxt (Thm.rhs_of eq)) end;

val unfold = rhs_of unfold_conv;


(* numbers *)

fun equal_numbers ctxt (t, u) =
  Goal.prove_internal ctxt [] (Thm.cterm_of ctxt (HOLogic.mk_Trueprop (HOLogic.mk_eq (t, u))))
    (fn _ => simp_tac (put_simpset (simpset_of \<^context>) ctxt) 1)
  |> mk_meta_eq;

(* Equations by cases on 0 and Suc do not apply to a numeral. *)
fun unary ctxt ct =
  let
    fun numerals (t as \<^Const_>\<open>numeral \<^Type>\<open>nat\<close> for _\<close>) = insert (op =) (Cert_Terms.dest_nat t)
      | numerals (t $ u) = numerals t #> numerals u
      | numerals _ = I;
    val small = filter (fn n => n <= max_unary) (map_filter I (numerals (Thm.term_of ct) []));
    fun rule n = equal_numbers ctxt (Cert_Terms.mk_nat n, HOLogic.mk_nat n);
  in rewrite_only (map rule small) ctxt ct end;

(* The simp rules for div and mod do not apply to Suc (Suc 0). *)
fun binary ctxt ct =
  (case (Thm.term_of ct, Cert_Terms.dest_nat (Thm.term_of ct)) of
    (t as \<^Const_>\<open>Suc for _\<close>, SOME n) => equal_numbers ctxt (t, Cert_Terms.mk_nat n)
  | (_ $ _, _) => Conv.comb_conv (binary ctxt) ct
  | _ => Conv.all_conv ct);

fun by_code_equations ctxt ct =
  if Thm.typ_of_cterm ct = HOLogic.natT
  then (binary ctxt then_conv (fn ct => Code_Simp.dynamic_conv ctxt ct handle ERROR _ => Conv.all_conv ct)) ct
  else Conv.all_conv ct;


(* terms *)

fun changed conv ct =
  let val eq = conv ct in if Thm.is_reflexive eq then Conv.no_conv ct else eq end;

fun arguments_conv conv ct =
  (case Thm.term_of ct of
    _ $ _ => Conv.combination_conv (arguments_conv conv) conv ct
  | _ => Conv.all_conv ct);

fun conv ctxt whole =
  let
    val computations = Unsynchronized.ref 0;
    fun stuck ct =
      error ("cannot compute " ^ Syntax.string_of_term ctxt (Thm.term_of ct) ^
        " from definitions, simp rules and code equations");
    fun sort_table ct =
      (case Thm.term_of ct of
        \<^Const_>\<open>finsert _ for _ _\<close> => rewrite_only @{thms finsert_commute finsert_absorb2} ctxt ct
      | _ => Conv.all_conv ct);
    val compute =
      Conv.first_conv (map (fn stage => changed (stage ctxt)) [simplify, unary, by_code_equations]);
    fun normalize earlier ct =
      let val t = Thm.term_of ct in
        if Cert_Terms.is_normal t then Conv.all_conv ct
        else if Cert_Terms.is_constructor t
        then (arguments_conv (normalize earlier) then_conv sort_table) ct
        else if can dest_funT (fastype_of t) then Drule.beta_eta_conversion ct
        else
          (case Cert_Terms.dest_nat t of
            SOME n => equal_numbers ctxt (t, Cert_Terms.mk_nat n)
          | NONE =>
              if length earlier = max_rounds orelse member (op aconv) earlier t then stuck ct
              else if Unsynchronized.inc computations > max_computations
              then error ("it takes more than " ^ string_of_int max_computations ^ " unfoldings to write out")
              else ((compute else_conv stuck) then_conv normalize (t :: earlier)) ct)
      end;
  in normalize [] whole end;

val term = rhs_of conv;

fun partial ctxt t = if Cert_Terms.is_ground t then SOME (term ctxt t) else try (term ctxt) t;


(* statements *)

(*The rule that takes a let, a definition or the AFP's spelling off the top of a statement.*)
fun head_rule ctxt t =
  (case t of
    \<^Const_>\<open>Set.member _ for _ \<^Const_>\<open>E for _ _\<close>\<close> =>
      SOME @{thm equivalence_relational_denotational}
  | \<^Const_>\<open>HOL.eq _ for \<^Const_>\<open>E for _\<close> \<^Const_>\<open>E for _\<close>\<close> => SOME @{thm denot_eq_def [symmetric]}
  | \<^Const_>\<open>HOL.eq _ for \<^Const_>\<open>E for _ \<^Const_>\<open>Nil _\<close>\<close> \<^Const_>\<open>bot _\<close>\<close> =>
      SOME @{thm denot_empty_def [symmetric]}
  | \<^Const_>\<open>HOL.eq _ for \<^Const_>\<open>E for _ _\<close> \<^Const_>\<open>bot _\<close>\<close> => SOME @{thm empty_in_def [symmetric]}
  | \<^Const_>\<open>HOL.eq _ for \<^Const_>\<open>bot _\<close> \<^Const_>\<open>E for _ _\<close>\<close> => SOME @{thm eq_commute}
  | \<^Const_>\<open>HOL.eq _ for \<^Const_>\<open>eltof for _\<close> _\<close> => SOME @{thm eltof_is_def [symmetric]}
  | \<^Const_>\<open>HOL.eq _ for \<^Const_>\<open>eltof_env for _\<close> _\<close> => SOME @{thm eltof_env_is_def [symmetric]}
  | \<^Const_>\<open>Not for \<^Const_>\<open>Not for _\<close>\<close> => SOME @{thm not_not}
  | \<^Const_>\<open>Let _ _ for _ _\<close> => SOME @{thm Let_def}
  | \<^Const_>\<open>case_prod _ _ _ for _ _\<close> => SOME @{thm case_prod_beta}
  | _ => Option.mapPartial (definition ctxt o fst) (try dest_Const (head_of t)));

(*Which judgment "E e env = {}" is depends on what the environment computes to.*)
fun environment_conv ctxt ct =
  (case Thm.term_of ct of
    \<^Const_>\<open>HOL.eq _ for \<^Const_>\<open>E for _ env\<close> \<^Const_>\<open>bot _\<close>\<close> =>
      if exists_subterm (is_Var orf is_Free) env then Conv.all_conv ct
      else Conv.arg1_conv (Conv.arg_conv (conv ctxt)) ct
  | _ => Conv.all_conv ct);

val negations = map mk_meta_eq @{thms cert_negations};

fun head_conv ctxt =
  Thm.beta_conversion true then_conv environment_conv ctxt then_conv (fn ct =>
    (case (head_rule ctxt (Thm.term_of ct), Thm.term_of ct) of
      (SOME rule, _) =>
        Conv.try_conv (Conv.rewr_conv (Local_Defs.meta_rewrite_rule ctxt rule) then_conv head_conv ctxt) ct
    | (_, \<^Const_>\<open>Not for _\<close>) =>
        Conv.try_conv (Conv.arg_conv (head_conv ctxt) then_conv Conv.rewrs_conv negations) ct
    | _ => Conv.all_conv ct));

val head = rhs_of head_conv;

fun judgment_conv ctxt =
  head_conv ctxt then_conv (fn ct =>
    if Cert_Terms.is_judgment (Thm.term_of ct) then conv ctxt ct else Conv.no_conv ct);

fun statement_conv ctxt ct =
  HOLogic.Trueprop_conv (judgment_conv ctxt) ct
    handle CTERM _ =>
      error ("it is not a judgment that certificates have: " ^
        Syntax.string_of_term ctxt (Thm.term_of ct));

fun statement ctxt = HOLogic.dest_Trueprop o rhs_of statement_conv ctxt;

end;
