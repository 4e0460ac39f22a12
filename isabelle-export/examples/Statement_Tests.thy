section \<open>Which theorems a statement becomes, and which witnesses they get\<close>

theory Statement_Tests
  imports Export_Tests Existence_Examples
begin

ML \<open>
(*The certificate's theorems, in order, are those of these statements.*)
fun states ctxt thm props =
  let
    val found = map Cert_Rules.judgment_of (Cert_Theorems.derivations ctxt "t" thm);
    val show = commas o map (Syntax.string_of_term ctxt);
    val wanted = map (Cert_Normalize.statement ctxt) props;
  in if eq_list (op aconv) (wanted, found) then () else error ("Expected " ^ show wanted ^ "\nbut got " ^ show found) end;
\<close>

abbreviation doubled :: func where "doubled \<equiv> {|(VNat 3, VNat 6), (VNat 6, VNat 12)|}"
abbreviation program :: exp where "program \<equiv> EApp (ELam 1 twice) doubler"


subsection \<open>The AFP's theorems\<close>

lemma restated: "\<exists>d. d \<in> E program [] \<and> d \<in> E (ENat 12) []"
  using twice_complete by blast

lemma never_reduces: "\<exists>d. d \<in> E identity [] \<and> d \<in> E doubler []"
  by derivation

lemma right_first: "EPrim (+) (on (+) 1 1) (on (+) 5 5) \<longrightarrow>* ENat (1 + 1 + (5 + 5))"
  by (rule ms_cons, rule prim_right, rule delta, rule ms_cons, rule prim_left, rule delta,
      rule ms_cons, rule delta, rule ms_nil)
lemma any_number: "is_val (ENat n)" by (simp add: valnat)
lemmas right_first_complete = completeness [OF right_first any_number]

lemma open_body: "VNat 9 \<in> E (subst 1 doubler (EPrim (+) (EVar 2) (EApp (EVar 1) (ENat 1)))) [(2, VNat 7)]"
  by derivation

ML \<open>
states \<^context> @{thm twice_complete} [\<^prop>\<open>complete_sem program (ENat 12) (VNat 12)\<close>];
states \<^context> @{thm restated} [\<^prop>\<open>complete_sem program (ENat 12) (VNat 12)\<close>];
states \<^context> @{thm twice_complete [where \<rho> = "[(5, VNat 0)]"]}
  [\<^prop>\<open>complete_sem program (ENat 12) (VNat 12)\<close>, \<^prop>\<open>rel_sem [(5, VNat 0)] program (VNat 12)\<close>];
states \<^context> @{thm doubler_complete} [\<^prop>\<open>complete_sem (EIf (ENat 1) doubler (ENat 0)) doubler (VFun {||})\<close>];
states \<^context> @{thm never_reduces} [\<^prop>\<open>rel_sem [] identity (VFun {||})\<close>, \<^prop>\<open>rel_sem [] doubler (VFun {||})\<close>];
states \<^context> @{thm twice_reversed} [\<^prop>\<open>rev_subst_sem [] 1 doubler twice (VNat 12) (VFun doubled)\<close>];
states \<^context> @{thm reverse_subst_pres_denot [OF open_body doubler_is_value refl]}
  [\<^prop>\<open>rev_subst_sem [(2, VNat 7)] 1 doubler (EPrim (+) (EVar 2) (EApp (EVar 1) (ENat 1))) (VNat 9)
      (VFun {|(VNat 1, VNat 2)|})\<close>];
states \<^context> @{thm doubler_combined} [\<^prop>\<open>rel_sem [] doubler (VFun doubled)\<close>];

(*The user's run is kept, although the search would reduce the left operand first.*)
exports_to_depth 2 \<^context> @{thm right_first_complete}
  "complete_sem(ms_cons(prim_right ms_cons) rnat* rprim*(rprim* rprim*))";
\<close>


subsection \<open>Conjunctions and let\<close>

lemma each_its_own_proof: "wt [] (ENat 1) (TNat 1) \<and> wt [] (ENat 2) (TNat 2) \<and> wt [] (ENat 3) (TNat 3)"
  by (rule conjI, rule wt_nat, rule conjI, rule wt_sub, rule wt_nat, rule sub_refl, rule wt_nat)

lemma with_a_condition: "is_val (ENat 1) \<and> wt [] (ENat 1) (TNat 1)" by derivation

lemma under_lets: "let (m, n) = (1, 2); e = on (+) m n in wt [] e (let k = m + n in TNat k)" by derivation

ML \<open>
exports \<^context> @{thm each_its_own_proof} "wt_nat, wt_sub(wt_nat sub_refl), wt_nat";
writes \<^context> ("t", @{thm each_its_own_proof}) ["(theorem t.1 (wt (env) 1 1)", "(theorem t.3 (wt (env) 3 3)"];
writes \<^context> ("t", @{thm with_a_condition}) ["(theorem t (wt (env) 1 1)"];
states \<^context> @{thm under_lets} [\<^prop>\<open>wt [] (on (+) 1 2) (TNat 3)\<close>];
\<close>


subsection \<open>Witnesses\<close>

lemma shown: "\<exists>A. [] \<turnstile> identity : A"
  by (rule exI [of _ "TFun (arrow 4 4)"], rule wt_lam, rule wt_var) simp

lemma two_shown: "\<exists>A B. wt [] identity A \<and> wt [] identity B"
  by (rule exI [of _ "TFun (arrow 1 1)"], rule exI [of _ "TFun (arrow 2 2)"]) derivation

lemma from_a_lemma: "\<exists>A. [] \<turnstile> increment : A"
  using increment_by_isar ..

lemma of_an_input: "\<exists>e. [] \<turnstile> e : TNat 7"
  by (rule exI [of _ "ENat 7"], rule wt_nat)

lemma not_shown: "\<exists>A. [] \<turnstile> EApp (ELam 0 (ENat 4)) (ENat 5) : A"
  by (metis wt_app wt_lam wt_nat)

lemma constrained: "\<exists>v. program \<longrightarrow>* v \<and> is_val v" by derivation

lemma second_result: "\<exists>n. rel_sem [(0, VFun {|entry 1 5, entry 1 7|})] (EApp (EVar 0) (ENat 1)) (VNat n) \<and> n > 6"
  by derivation

lemma unmentioned: "\<exists>n :: nat. wt [] (ENat 1) (TNat 1)" by derivation

ML \<open>
states \<^context> @{thm shown} [\<^prop>\<open>wt [] identity (TFun (arrow 4 4))\<close>];
exports \<^context> @{thm shown} "wt_lam(wt_var)";
states \<^context> @{thm two_shown}
  [\<^prop>\<open>wt [] identity (TFun (arrow 1 1))\<close>, \<^prop>\<open>wt [] identity (TFun (arrow 2 2))\<close>];
states \<^context> @{thm from_a_lemma} [\<^prop>\<open>wt [] increment (TFun (arrow 2 3))\<close>];
states \<^context> @{thm of_an_input} [\<^prop>\<open>wt [] (ENat 7) (TNat 7)\<close>];
states \<^context> @{thm not_shown} [\<^prop>\<open>wt [] (EApp (ELam 0 (ENat 4)) (ENat 5)) (TNat 4)\<close>];
states \<^context> @{thm constrained} [\<^prop>\<open>program \<longrightarrow>* ENat 12\<close>];
states \<^context> @{thm second_result}
  [\<^prop>\<open>rel_sem [(0, VFun {|entry 1 5, entry 1 7|})] (EApp (EVar 0) (ENat 1)) (VNat 7)\<close>];
states \<^context> @{thm unmentioned} [\<^prop>\<open>wt [] (ENat 1) (TNat 1)\<close>];
\<close>


subsection \<open>Schematic goals\<close>

schematic_goal found:
  "wt [] program ?A"
  "wt [] doubler ?F"
  "wt [] doubler (TFun ((TNat 1 \<rightarrow> ?B) \<sqinter> (TNat 2 \<rightarrow> TNat ?n)))"
  "VFun {|(VNat 3, ?a), (VNat 6, ?b)|} \<in> E doubler []"
  "eval [] program ?w"
  "reduce (on (+) 1 2) ?e"
  "complete_wt program ?v ?C"
  "rev_subst_wt [] 1 doubler (EApp (EVar 1) (ENat 3)) ?D ?G"
  "E (ELam 0 (on (+) 1 2)) = E ?folded"
  by derivation+

ML \<open>
ListPair.appEq (fn (thm, prop) => states \<^context> thm [prop]) (@{thms found},
 [\<^prop>\<open>wt [] program (TNat 12)\<close>,
  \<^prop>\<open>wt [] doubler (TFun TTop)\<close>,
  \<^prop>\<open>wt [] doubler (TFun (arrow 1 2 \<sqinter> arrow 2 4))\<close>,
  \<^prop>\<open>rel_sem [] doubler (VFun doubled)\<close>,
  \<^prop>\<open>eval [] program (BNat 12)\<close>,
  \<^prop>\<open>reduce (on (+) 1 2) (ENat 3)\<close>,
  \<^prop>\<open>complete_wt program (ENat 12) (TNat 12)\<close>,
  \<^prop>\<open>rev_subst_wt [] 1 doubler (EApp (EVar 1) (ENat 3)) (TNat 6) (TFun (arrow 3 6))\<close>,
  \<^prop>\<open>E (ELam 0 (on (+) 1 2)) = E (ELam 0 (ENat 3))\<close>])
\<close>

end
