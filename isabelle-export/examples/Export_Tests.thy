section \<open>Which derivation is exported, and how it is spelt\<close>

theory Export_Tests
  imports Typing_Examples Denotation_Examples Lemma_Examples Equality_Examples
begin

ML \<open>
fun expect wanted actual = if wanted = actual then () else error ("Expected " ^ wanted ^ "\nbut got " ^ actual);

(*A star marks a step that was derived again.*)
fun outline depth (Cert_Rules.Step {rule, premises, source, ...}) =
  #name rule ^ (if source = Cert_Rules.Search then "*" else "") ^
  (if null premises orelse depth = 0 then ""
   else enclose "(" ")" (space_implode " " (map (outline (depth - 1)) premises)));

(*Which proof auto or blast finds differs between releases, so a test stops above what they prove.*)
fun exports_to_depth depth ctxt thm wanted =
  expect wanted (commas (map (outline depth) (Cert_Theorems.derivations ctxt "t" thm)));

val exports = exports_to_depth ~1;

fun writes ctxt (name, thm) parts =
  let val text = Cert_Command.certificate ctxt [(name, thm)]
  in List.app (fn part => if String.isSubstring part text then () else expect part text) parts end;
\<close>

subsection \<open>The user's derivation\<close>

ML \<open>
exports \<^context> @{thm three_directly} "wt_nat";
exports \<^context> @{thm three_by_detour} "wt_sub(wt_nat sub_refl)";
exports \<^context> @{thm top_by_detour} "sub_trans(sub_fun_top sub_top_top)";
exports \<^context> @{thm let_identity} "wt_app(wt_lam(wt_app(wt_var wt_nat)) wt_lam(wt_var))";
exports_to_depth 1 \<^context> @{thm identity_call} "rapp(rlam rnat vnat_le vnat_le)";
exports \<^context> @{thm constant_by_metis} "wt_app*(wt_lam*(wt_nat*) wt_nat*)";
\<close>

lemma detour_in_isar: "[] \<turnstile> EApp identity (ENat 3) : TNat 3"
proof (rule wt_app)
  have "[] \<turnstile> identity : TFun (arrow 3 3 \<sqinter> \<top>)" by (intro wt_inter wt_top identity_any)
  then show "[] \<turnstile> identity : TFun (arrow 3 3)" by (rule wt_sub) (rule sub_funty, rule sub_inter_l1)
  show "[] \<turnstile> ENat 3 : TNat 3" using three_by_detour by simp
qed

lemma detours_together: "[] \<turnstile> ENat 1 : TNat 1" "[] \<turnstile> ENat 2 : TNat 2"
  by (rule wt_nat, rule wt_sub, rule wt_nat, rule sub_refl)

lemma detour_by_blast: "[] \<turnstile> EIf (ENat 0) (ENat 1) (ENat 3) : TNat 3"
  \<comment> \<open>Without these rules there is only one proof to find.\<close>
  using three_by_detour by (blast del: wt_sub wt_ifnz wt_nat intro: wt_nat [of _ 0])

lemma detour_under_simp: "[] \<turnstile> ENat (Suc 2) : TNat (1 + 2)"
  using three_by_detour by (simp add: numeral_3_eq_3)

lemma detour_as_fact: "[] \<turnstile> EPrim (+) (ENat 3) (ENat 1) : TNat 4"
  using three_by_detour by derivation

lemma part_by_metis: "[] \<turnstile> EApp (ELam 0 (ENat 4)) (ENat 5) : TNat 4"
  by (rule wt_sub [OF _ sub_refl]) (metis wt_app wt_lam wt_nat)

lemma open_middle: "arrow 1 2 <:: \<top>"
  by (rule sub_trans, rule sub_inter_r, rule fsub_refl, rule sub_fun_top, rule sub_inter_l2)

lemma tables_not_recorded: "[] \<turnstile> EApp identity (ENat 2) \<Rightarrow> VNat 2"
  by (rule rapp [where t = "{|entry 2 2|}"]) auto

ML \<open>
exports \<^context> @{thm detour_in_isar}
  "wt_app(wt_sub(wt_inter(wt_lam(wt_var) wt_top) sub_funty(sub_inter_l1)) wt_sub(wt_nat sub_refl))";
exports \<^context> @{thm detours_together(1)} "wt_nat";
exports \<^context> @{thm detours_together(2)} "wt_sub(wt_nat sub_refl)";
exports \<^context> @{thm detour_by_blast} "wt_ifz(wt_nat wt_sub(wt_nat sub_refl))";
exports \<^context> @{thm detour_under_simp} "wt_sub(wt_nat sub_refl)";
exports \<^context> @{thm detour_as_fact} "wt_prim(wt_sub(wt_nat sub_refl) wt_nat)";
exports \<^context> @{thm part_by_metis} "wt_sub(wt_app*(wt_lam*(wt_nat*) wt_nat*) sub_refl)";
exports \<^context> @{thm open_middle} "sub_trans(sub_inter_r(fsub_refl sub_fun_top) sub_inter_l2)";
exports_to_depth 0 \<^context> @{thm tables_not_recorded} "rapp";
\<close>

text \<open>A step by an AFP lemma that is no rule of the format must not pass as followed.\<close>

lemma by_library_lemma: "VNat 1 \<in> E (ENat 1) []"
  by (rule change_env [OF rel_implies_denot [OF rnat [of "[]"]]]) simp

ML \<open>exports \<^context> @{thm by_library_lemma} "rnat*"\<close>

text \<open>One that is a rule is followed like an introduction rule.\<close>

ML \<open>
exports \<^context> @{thm fewer_entries} "e_sub(rlam(rvar(vnat_le) rvar(vnat_le)) vfun_le)";
exports \<^context> @{thm substituted} "substitution(rprim(rvar(vnat_le) rvar(vnat_le)) rnat)";
exports \<^context> @{thm unfolded_sum} "denot_sym(eval_prim(denot_refl denot_refl))";
exports \<^context> @{thm call_folded} "denot_trans(eval_app_lam eval_prim(denot_refl denot_refl))";
exports \<^context> @{thm folded_by_simp} "e_lam_cong*(eval_prim*(denot_refl* denot_refl*))";
\<close>


subsection \<open>The method\<close>

lemma result_weakened: "[(0, TFun (TNat 0 \<rightarrow> TFun (arrow 1 2 \<sqinter> arrow 3 4)))] \<turnstile> EApp (EVar 0) (ENat 0) : TFun (arrow 3 4)"
  by derivation

lemma domain_reordered:
  "[(0, TFun (TFun (arrow 2 2 \<sqinter> (\<top> \<sqinter> arrow 1 1)) \<rightarrow> TNat 0))] \<turnstile> EApp (EVar 0) identity : TNat 0"
  by derivation

lemma not_leftmost: "EPrim (+) (on (+) 1 2) (on (+) 3 4) \<longrightarrow>* EPrim (+) (on (+) 1 2) (ENat 7)"
  by derivation

definition claim :: bool where "claim = wt [] (ENat 1) (TNat 1)"
lemma claim_holds: claim by derivation

ML \<open>
val derived = @{thms result_weakened domain_reordered not_leftmost claim_holds self_application};
\<^assert> (null (Thm_Deps.all_oracles derived));
List.app (ignore o Cert_Theorems.derivations \<^context> "t") derived;
\<close>


subsection \<open>Text\<close>

lemma unapplied: "[] \<turnstile> ELam 0 (EPrim lcm (EVar 0) (EVar 0)) : TFun \<top>"
  by (rule wt_top)

ML \<open>
writes \<^context> ("t", @{thm part_by_metis}) ["; t: follows its proof term, with parts derived again\")"];
writes \<^context> ("t", @{thm unapplied}) ["(operator op.lcm)"];
writes \<^context> ("t", @{thm declared(2)}) ["(operator op.ackermann (2 3 9))"];
writes \<^context> ("t", @{thm built_in(8)}) ["(wt (env) (= 3 3) 1)"];
writes \<^context> ("$a (b);\"%\n", @{thm three_directly}) ["(theorem %24a%20%28b%29%3B%22%25%0A (wt"];
writes \<^context> ("\<alpha>", @{thm three_directly}) ["(theorem \<alpha> (wt", "; \\" ^ "\<alpha>: follows"];
expect "\"a\\\"b\\\\c%0A\"" (Cert_Write.quoted "a\"b\\c\n");
\<close>

end
