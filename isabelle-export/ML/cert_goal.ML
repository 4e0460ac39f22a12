(* Rewriting a goal, by the equivalences of Cert_Goals, into judgments and conditions under
   conjunction, disjunction and existential quantifiers. What fits none is left as it is. *)

signature CERT_GOAL =
sig
  val has_judgment: term -> bool
  val conv: Proof.context -> conv
end;

structure Cert_Goal: CERT_GOAL =
struct

val max_cases = 100;  (*the time to prove a conjunction grows about as the cube of its length*)

val has_judgment = exists_Const (Cert_Terms.is_judgment o Const);

val rewrite = Conv.rewrs_conv o map mk_meta_eq;

(*Fails as a conversion does if a part cannot be computed, as when it has a variable.*)
fun computing conv ct = conv ct handle ERROR _ => Conv.no_conv ct;


(* equivalences with conditions *)

fun simplifier ctxt =
  put_simpset (simpset_of \<^context>) ctxt
  |> fold Simplifier.add_simp @{thms goals.agree_on_list goals.is_number.simps};

(*Rewrites by the first rule whose premises hold. The given environment, if any, is for the
  variable that the rule's left side lacks.*)
fun provided ctxt environment rules ct =
  let
    fun equation rule =
      let
        val apart = Thm.incr_indexes (Thm.maxidx_of_cterm ct + 1) (mk_meta_eq rule);
        val left = Thm.dest_equals_lhs (Drule.strip_imp_concl (Thm.cprop_of apart));
        val lacking =
          subtract (op =) (Term.add_vars (Thm.term_of left) []) (Term.add_vars (Thm.prop_of apart) []);
      in
        Thm.instantiate (Thm.first_order_match (left, ct)) apart
        |> Drule.infer_instantiate ctxt (map_product pair (map fst lacking) (map (Thm.cterm_of ctxt) environment))
        |> SINGLE (ALLGOALS (SOLVED' (simp_tac (simplifier ctxt))))
      end handle Pattern.MATCH => NONE;
  in (case get_first equation rules of SOME eq => eq | NONE => Conv.no_conv ct) end;


(* environments that end in a variable *)

fun bindings_conv ctxt ct =
  (case Thm.term_of ct of
    Free _ => Conv.all_conv ct
  | \<^Const_>\<open>Cons _ for _ _\<close> =>
      Conv.combination_conv (Conv.arg_conv (Cert_Normalize.conv ctxt)) (bindings_conv ctxt) ct
  | _ => Cert_Normalize.conv ctxt ct);

fun ends_in_variable \<^Const_>\<open>Cons _ for _ rest\<close> = ends_in_variable rest
  | ends_in_variable t = is_Free t;

(*The written bindings of the variables that are free in e.*)
fun needed e env =
  let
    val free = Cert_Syntax.free_variables e;
    fun cut ((cons as \<^Const_>\<open>Cons _ for \<^Const_>\<open>Pair _ _ for x _\<close>\<close>) $ rest) =
          if member (op =) free x then cons $ cut rest else cut rest
      | cut last = Const (\<^const_name>\<open>Nil\<close>, fastype_of last);
  in cut env end;

fun argument i ct = nth (snd (strip_comb (Thm.term_of ct))) i;

fun arguments_conv convs =
  fold (fn conv => fn head => Conv.combination_conv head conv) convs Conv.all_conv;

val has_environment =
  member (op =) [\<^Const>\<open>wt\<close>, \<^Const>\<open>not_wt\<close>, \<^Const>\<open>rel_sem\<close>, \<^Const>\<open>not_rel_sem\<close>, \<^Const>\<open>empty_in\<close>, \<^Const>\<open>eval\<close>]
  o head_of;

fun in_any_environment ctxt ct =
  (case snd (strip_comb (Thm.term_of ct)) of
    env :: _ :: rest =>
      if not (has_environment (Thm.term_of ct) andalso ends_in_variable env) then Conv.no_conv ct
      else
        (computing (arguments_conv (bindings_conv ctxt :: Cert_Normalize.conv ctxt :: map (K Conv.all_conv) rest))
          then_conv (fn normal =>
            provided ctxt [needed (argument 1 normal) (argument 0 normal)] @{thms goals.in_environment} normal)) ct
  | _ => Conv.no_conv ct);

fun only_number ctxt =
  Conv.arg1_conv (computing (arguments_conv [Cert_Normalize.conv ctxt, bindings_conv ctxt]))
  then_conv Conv.arg_conv (Conv.arg1_conv (Conv.try_conv (computing (Cert_Normalize.conv ctxt))))
  then_conv (fn ct =>
    let val meaning = Thm.dest_arg1 ct
    in provided ctxt [needed (argument 0 meaning) (argument 1 meaning)] @{thms goals.only_number} ct end);


(* finitely many cases *)

fun range_conv ctxt ct =
  (case Thm.term_of ct of
    \<^Const_>\<open>upt for _ _\<close> =>
      let
        val bounds = computing (Conv.binop_conv (Cert_Normalize.conv ctxt)) ct;
        val (from, to) = apply2 (Cert_Terms.dest_nat o Thm.term_of) (Thm.dest_binop (Thm.rhs_of bounds));
      in
        (case (from, to) of
          (SOME a, SOME b) =>
            if b - a > max_cases then error ("it has more than " ^ string_of_int max_cases ^ " cases")
            else Thm.transitive bounds (Cert_Normalize.conv ctxt (Thm.rhs_of bounds))
        | _ => Conv.no_conv ct)
      end
  | _ => computing (Cert_Normalize.conv ctxt) ct);


(* one step at the top of a formula *)

fun restate ctxt ct =
  let val expression = computing (Conv.arg1_conv (Cert_Normalize.conv ctxt)) in
    (case Thm.term_of ct of
      \<^Const_>\<open>run for _ _\<close> => rewrite @{thms goals.runs goals.runs_somehow}
    | \<^Const_>\<open>Not for \<^Const_>\<open>run for _ \<^Const_>\<open>ONat for _\<close>\<close>\<close> =>
        Conv.arg_conv expression then_conv provided ctxt [] @{thms goals.misses_number}
    | \<^Const_>\<open>HOL.eq _ for \<^Const_>\<open>E for _ _\<close> \<^Const_>\<open>insert _ for _ \<^Const_>\<open>bot _\<close>\<close>\<close> => only_number ctxt
    | \<^Const_>\<open>HOL.eq _ for \<^Const_>\<open>insert _ for _ _\<close> \<^Const_>\<open>E for _ _\<close>\<close> => rewrite @{thms eq_commute}
    | \<^Const_>\<open>HOL.eq _ for \<^Const_>\<open>E for _ _\<close> \<^Const_>\<open>E for _ _\<close>\<close> =>
        Conv.binop_conv expression then_conv provided ctxt [] @{thms goals.closed_equal}
    | t =>
        if Cert_Terms.is_judgment t then in_any_environment ctxt
        else
          (rewrite @{thms goals.ranges} then_conv Conv.arg_conv (range_conv ctxt)) else_conv
          rewrite @{thms goals.cases de_Morgan_conj de_Morgan_disj imp_conv_disj}) ct
  end;


(* the whole formula *)

fun parts_conv ctxt ct =
  let fun under_binder then_rule =
    Conv.arg_conv (Conv.abs_conv (conv o snd) ctxt) then_conv Conv.try_conv then_rule
  in
    (case Thm.term_of ct of
      \<^Const_>\<open>conj for _ _\<close> => Conv.binop_conv (conv ctxt)
    | \<^Const_>\<open>disj for _ _\<close> => Conv.binop_conv (conv ctxt)
    | \<^Const_>\<open>All _ for \<open>Abs _\<close>\<close> => under_binder (rewrite @{thms goals.vacuous})
    | \<^Const_>\<open>Ex _ for \<open>Abs _\<close>\<close> => under_binder distribute
    | \<^Const_>\<open>Not for _\<close> =>
        Conv.try_conv (Cert_Normalize.changed (Conv.arg_conv (conv ctxt)) then_conv conv ctxt)
    | _ => Conv.all_conv) ct
  end

(*Each side of a disjunction finds its own witness.*)
and distribute ct =
  (rewrite @{thms ex_disj_distrib} then_conv Conv.binop_conv (Conv.try_conv distribute)) ct

and conv ctxt ct =
  let
    val restated =
      (Cert_Normalize.head_conv ctxt then_conv
        ((restate ctxt then_conv conv ctxt) else_conv parts_conv ctxt)) ct;
    val result = Thm.term_of (Thm.rhs_of restated);
  in if has_judgment result orelse result = \<^Const>\<open>True\<close> then restated else Conv.all_conv ct end;

end;
