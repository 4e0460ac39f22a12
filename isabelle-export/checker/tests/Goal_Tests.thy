section \<open>The goals that both methods take\<close>

theory Goal_Tests
  imports Checker_Tests
begin

ML \<open>
fun by method ctxt goal =
  Goal.finish ctxt (snd (Seq.the_result "" (method [] (ctxt, Goal.init (Thm.cterm_of ctxt goal)))));

fun proves method wanted ctxt goal =
  if oracles (by method ctxt goal) = wanted then () else error "it rests on other oracles";

fun each ctxt test goals =
  let fun failure goal = (test goal; NONE) handle ERROR why => SOME (Syntax.string_of_term ctxt goal ^ "\n" ^ why)
  in (case map_filter I (Par_List.map failure goals) of [] => () | failures => error (cat_lines failures)) end;

val checker = [\<^oracle_name>\<open>verified_checker\<close>];

(*certcheck proves it through the verified checker, and derivation without an oracle.*)
fun both ctxt =
  each ctxt (fn goal => (proves Cert_Prove.method checker ctxt goal; proves Cert_Method.derivation [] ctxt goal));

fun neither ctxt reason =
  each ctxt (fn goal => [Cert_Prove.method, Cert_Method.derivation] |> List.app (fn method =>
    refused [reason] (fn () => by method ctxt goal)));
\<close>

abbreviation I :: "name \<Rightarrow> exp" where "I x \<equiv> ELam x (EVar x)"
definition "self = ELam 0 (EApp (EVar 0) (EVar 0))"
definition "loop = EApp self self"
definition "one_two = EApp (ENat 1) (ENat 2)"
definition "three = EPrim (+) (ENat 1) (ENat 2)"
definition "square n = EApp (ELam 0 (EPrim (*) (EVar 0) (EVar 0))) (ENat n)"
definition "factorial = fold_down (*) 1"


subsection \<open>Open terms, outcomes and negations\<close>

ML \<open>both \<^context>
 [\<^prop>\<open>E (ELam 0 (EVar 0)) = E (ELam 1 (EVar 1))\<close>,
  \<^prop>\<open>ctx_equiv (ELam 1 (EApp (ELam 0 (EPrim (+) (EVar 0) (ENat 1))) (EVar 1))) (ELam 2 (EPrim (+) (EVar 2) (ENat 1)))\<close>,
  \<^prop>\<open>goes_wrong (EApp (ENat 1) (ENat 2))\<close>, \<^prop>\<open>stuck (EApp (I 0) (ELam 0 (EVar 1)))\<close>,
  \<^prop>\<open>\<not> diverge three\<close>, \<^prop>\<open>\<not> goes_wrong loop\<close>, \<^prop>\<open>E one_two [] = {}\<close>, \<^prop>\<open>E three [] \<noteq> {}\<close>,
  \<^prop>\<open>\<not> wt [] three (TNat 4)\<close>, \<^prop>\<open>\<not> wt [] (I 0) (TFun (TArrow (TNat 1) (TNat 2)))\<close>,
  \<^prop>\<open>\<not> subtype (TFun TTop) (TFun (TArrow (TNat 1) (TNat 2)))\<close>,
  \<^prop>\<open>\<not> val_le (VFun {|(VNat 1, VNat 2)|}) (VFun {|(VNat 1, VNat 3), (VNat 2, VNat 2)|})\<close>,
  \<^prop>\<open>VNat 4 \<notin> E three []\<close>,
  \<^prop>\<open>VNat 3 \<notin> E (EApp (EVar 0) (ENat 1)) [(0, VFun {|(VNat 1, VNat 2), (VNat 2, VNat 3)|})]\<close>,
  \<^prop>\<open>\<not> ctx_equiv (ELam 0 (ELam 1 (EVar 0))) (ELam 0 (ELam 1 (EVar 1)))\<close>,
  \<^prop>\<open>E (EApp (ELam 0 (ENat 1)) (EVar 1)) \<noteq> E (ENat 1)\<close>]
\<close>


subsection \<open>Conjunctions, disjunctions and witnesses\<close>

ML \<open>both \<^context>
 [\<^prop>\<open>diverge loop \<and> \<not> goes_wrong loop\<close>,
  \<^prop>\<open>let e = square 3 in wt [] e (TNat 9) \<and> multi_step e (ENat 9) \<and> is_val (ENat 9)\<close>,
  \<^prop>\<open>diverge three \<or> \<not> goes_wrong three\<close>, \<^prop>\<open>\<not> (diverge three \<or> goes_wrong three)\<close>,
  \<^prop>\<open>\<exists>A. wt [] one_two A \<or> wt [] three A\<close>,
  \<^prop>\<open>\<exists>n. eval [] (square 3) (BNat n) \<and> wt [] (square n) (TNat 81)\<close>,
  \<^prop>\<open>\<exists>v. multi_step (EApp (I 0) (I 1)) v \<and> is_val v\<close>,
  \<^prop>\<open>\<exists>A. wt [] (ENat 1) A \<and> \<not> wt [] (ENat 2) A\<close>, \<^prop>\<open>\<exists>d. d \<notin> E (ENat 1) []\<close>,
  \<^prop>\<open>\<exists>n. VNat n \<in> E (EApp (EVar 0) (ENat 1)) [(0, VFun {|(VNat 1, VNat 5), (VNat 1, VNat 7)|})] \<and> n > 6\<close>,
  \<^prop>\<open>\<exists>n. VNat n \<in> E (EApp (EVar 0) (ENat 1)) [(0, VFun {|(VNat 1, VNat 5), (VNat 1, VNat 7)|})] \<and> n < 6\<close>,
  \<^prop>\<open>\<exists>e. E (ELam 0 three) = E e\<close>, \<^prop>\<open>wt [] (I 18446744073709551616) (TFun TTop)\<close>,
  \<^prop>\<open>eltof (TFun TTop) = VFun {||}\<close>, \<^prop>\<open>\<exists>e. multi_step loop e\<close>];

neither \<^context> "neither side of a disjunction" [\<^prop>\<open>diverge three \<or> goes_wrong three\<close>];
neither \<^context> "no judgment could not be proved. It has these: False" [\<^prop>\<open>wt [] three (TNat 3) \<and> False\<close>];
\<close>

lemma assumes "diverge (EApp grower grower)" "grower = ELam 0 (EApp (I 1) (EApp (EVar 0) (EVar 0)))"
  shows "diverge (EApp grower grower) \<and> wt [] three (TNat 3)"
  using assms(1) unfolding assms(2) by certcheck


subsection \<open>Operators\<close>

definition "distance a b = a - b + (b - a :: nat)"

ML \<open>both \<^context>
 [\<^prop>\<open>eval [] (EPrim gcd (ENat 12) (ENat 18)) (BNat 6)\<close>,
  \<^prop>\<open>wt [] (EPrim gcd (EPrim lcm (ENat 4) (ENat 6)) (EPrim distance (ENat 2) (ENat 20))) (TNat 6)\<close>,
  \<^prop>\<open>\<exists>v. multi_step (EApp (ELam 0 (ELam 1 (EPrim gcd (EVar 0) (EVar 1)))) (EPrim (^) (ENat 2) (ENat 5))) v\<close>,
  \<^prop>\<open>run (fold_down lcm 1 6) (ONat 60)\<close>,
  \<^prop>\<open>VNat 7 \<notin> E (EPrim (\<lambda>a b. a * b + 1) (ENat 2) (ENat 2)) []\<close>,
  \<^prop>\<open>goes_wrong (EApp (EPrim gcd (ENat 1) (ENat 1)) (ENat 1))\<close>,
  \<^prop>\<open>E (ELam 0 (EPrim gcd (ENat 4) (ENat 6))) = E (ELam 1 (ENat 2))\<close>,
  \<^prop>\<open>\<not> ctx_equiv (ELam 0 (EPrim gcd (EVar 0) (ENat 6))) (ELam 0 (ENat 6))\<close>,
  \<^prop>\<open>\<exists>e. reduce (EPrim is_less (EPrim is_less (ENat 1) (ENat 2)) (ENat 2)) e\<close>]
\<close>


subsection \<open>Runs and whole meanings\<close>

ML \<open>both \<^context>
 [\<^prop>\<open>run (factorial 5) (ONat 120)\<close>, \<^prop>\<open>run (EApp (I 0) (I 1)) OFun\<close>, \<^prop>\<open>run loop OBad\<close>,
  \<^prop>\<open>run one_two OBad\<close>, \<^prop>\<open>\<exists>n. run three (ONat n)\<close>, \<^prop>\<open>\<exists>ob. run (I 0) ob\<close>, \<^prop>\<open>\<exists>ob. run one_two ob\<close>,
  \<^prop>\<open>\<not> run three (ONat 4)\<close>, \<^prop>\<open>\<not> run three OBad\<close>,
  \<^prop>\<open>E three [] = {VNat 3}\<close>, \<^prop>\<open>{VNat (1 + 2)} = E three []\<close>, \<^prop>\<open>E three [] \<noteq> {VNat 4}\<close>,
  \<^prop>\<open>E (EVar 0) [(1, VFun {||}), (0, VNat 3)] = {VNat 3}\<close>, \<^prop>\<open>\<exists>n. E (square 4) [] = {VNat n}\<close>,
  \<^prop>\<open>E three [] = E (ENat 3) []\<close>];

(*A table may give one call several results.*)
neither \<^context> "it is not a judgment"
 [\<^prop>\<open>E (EApp (EVar 0) (ENat 1)) [(0, VFun {|(VNat 1, VNat 5), (VNat 1, VNat 7)|})] = {VNat 5}\<close>];
\<close>


subsection \<open>Any environment\<close>

ML \<open>both \<^context>
 [\<^prop>\<open>VNat 3 \<in> E three \<rho>\<close>, \<^prop>\<open>\<forall>\<rho>. VNat 3 \<in> E three \<rho>\<close>, \<^prop>\<open>\<And>\<rho>. P \<rho> \<Longrightarrow> \<exists>d. rel_sem \<rho> three d\<close>,
  \<^prop>\<open>wt \<Gamma> three (TNat 3) \<and> \<not> wt \<Gamma> three (TNat 4)\<close>, \<^prop>\<open>VNat 4 \<notin> E three \<rho>\<close>,
  \<^prop>\<open>E loop \<rho> = {}\<close>, \<^prop>\<open>E three \<rho> \<noteq> {}\<close>, \<^prop>\<open>E (factorial 3) \<rho> = {VNat 6}\<close>, \<^prop>\<open>E three \<rho> = E (ENat 3) \<rho>\<close>,
  \<^prop>\<open>eval \<rho> (square 2) (BNat 4)\<close>, \<^prop>\<open>VNat 1 \<in> E (EVar 0) ((0, VNat 1) # \<rho>)\<close>];

neither \<^context> "it has free variables: \<rho>"
 [\<^prop>\<open>VNat 1 \<notin> E (EVar 0) \<rho>\<close>, \<^prop>\<open>E (EVar 0) ((1, VNat 1) # \<rho>) = {}\<close>,
  \<^prop>\<open>eval \<rho> (I 0) (BClos 0 (EVar 0) [])\<close>];
\<close>

schematic_goal found: "VNat ?n \<in> E three \<rho>" "run three ?ob" by certcheck+
lemma "VNat 3 \<in> E three \<rho>" "run three (ONat 3)" by (fact found)+


subsection \<open>Finitely many cases\<close>

ML \<open>both \<^context>
 [\<^prop>\<open>\<forall>n<4. run (factorial n) (ONat (fact n))\<close>, \<^prop>\<open>\<forall>n\<le>2. \<forall>m<n + 1. wt [] (EPrim (+) (ENat n) (ENat m)) (TNat (m + n))\<close>,
  \<^prop>\<open>\<forall>n\<in>{2..4}. \<exists>k. eval [] (square n) (BNat k) \<and> k > n\<close>, \<^prop>\<open>\<forall>e\<in>{loop, one_two}. E e \<rho> = {}\<close>,
  \<^prop>\<open>\<forall>e\<in>set [three, I 0]. \<not> diverge e\<close>, \<^prop>\<open>\<exists>A. \<forall>n<3. wt [] (EApp (ELam 0 three) (ENat n)) A\<close>,
  \<^prop>\<open>\<forall>n<3. n \<noteq> 1 --> \<not> wt [] (square n) (TNat 1)\<close>,
  \<^prop>\<open>\<exists>n\<in>{..<4}. wt [] (square n) (TNat 9)\<close>, \<^prop>\<open>\<exists>e\<in>{three, loop}. diverge e\<close>];

refused ["This is about", "ENat 1 "] (fn () =>
  by Cert_Method.derivation \<^context> \<^prop>\<open>\<forall>n<3. VNat 1 \<notin> E (ENat n) []\<close>);
neither \<^context> "more than 100 cases" [\<^prop>\<open>\<forall>n<1000000000. wt [] (ENat n) (TNat n)\<close>];
not_proved \<^context> ["is 4, not 2"] \<^prop>\<open>\<forall>n<4. wt [] (square n) (TNat n)\<close>;
\<close>


subsection \<open>What certcheck leaves to the search of derivation\<close>

ML \<open>each \<^context> (proves Cert_Prove.method [] \<^context>)
 [\<^prop>\<open>E (EVar 0) [(1, VNat 0)] = {}\<close>,
  \<^prop>\<open>\<forall>n<0. diverge (ENat n)\<close>, \<^prop>\<open>\<forall>n\<in>{3..2}. diverge (ENat n)\<close>]
\<close>

end
