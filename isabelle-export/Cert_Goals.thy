section \<open>Goals that are judgments in other words\<close>

theory Cert_Goals
  imports Cert_Judgments
begin

text \<open>The methods rewrite a goal by these equivalences. The locale keeps their names from users.\<close>

locale goals begin

subsection \<open>Big-step evaluation looks only at free variables\<close>

inductive alike :: "bval \<Rightarrow> bval \<Rightarrow> bool" where
  same: "alike w w"
| closures: "\<forall>y \<in> FV (ELam x e). \<forall>a. lookup R y = Some a --> (\<exists>b. lookup S y = Some b \<and> alike a b)
    \<Longrightarrow> alike (BClos x e R) (BClos x e S)"

definition alike_on :: "exp \<Rightarrow> benv \<Rightarrow> benv \<Rightarrow> bool" where
  "alike_on e R S \<longleftrightarrow> (\<forall>y \<in> FV e. \<forall>a. lookup R y = Some a --> (\<exists>b. lookup S y = Some b \<and> alike a b))"

lemma alike_number [simp]: "alike (BNat n) w \<longleftrightarrow> w = BNat n"
  by (auto elim: alike.cases intro: same)

lemma alike_closure: "alike (BClos x e R) w \<Longrightarrow> \<exists>S. w = BClos x e S \<and> alike_on (ELam x e) R S"
  by (cases rule: alike.cases) (auto simp: alike_on_def same)

lemma eval_alike: "eval R e w \<Longrightarrow> alike_on e R S \<Longrightarrow> \<exists>w'. eval S e w' \<and> alike w w'"
proof (induction arbitrary: S rule: eval.induct)
  case (eval_lam R x e)
  then have "alike (BClos x e R) (BClos x e S)" unfolding alike_on_def by (rule closures)
  then show ?case by blast
next
  case (eval_app R e1 x e R' e2 a w)
  then have "alike_on e1 R S" "alike_on e2 R S" by (simp_all add: alike_on_def)
  with eval_app.IH(1, 2) alike_closure obtain S' b
    where parts: "eval S e1 (BClos x e S')" "eval S e2 b" and "alike_on (ELam x e) R' S'" "alike a b"
    by metis
  then have "alike_on e ((x, a) # R') ((x, b) # S')" by (simp add: alike_on_def)
  with eval_app.IH(3) parts show ?case by (meson eval.eval_app)
next
  case (eval_prim R e1 n1 e2 n2 n f)
  then have "eval S e1 (BNat n1)" "eval S e2 (BNat n2)" by (simp_all add: alike_on_def)
  with eval_prim.hyps(3) show ?case by (simp add: eval.eval_prim)
next
  case (eval_if0 R e1 e3 w e2)
  then have "eval S e1 (BNat 0)" "\<exists>w'. eval S e3 w' \<and> alike w w'" by (simp_all add: alike_on_def)
  then show ?case by (meson eval.eval_if0)
next
  case (eval_if1 R e1 n e2 w e3)
  then have "eval S e1 (BNat n)" "\<exists>w'. eval S e2 w' \<and> alike w w'" by (simp_all add: alike_on_def)
  with eval_if1.hyps(2) show ?case by (meson eval.eval_if1)
qed (auto simp: alike_on_def)

lemma eval_agree: "eval R e (BNat n) \<Longrightarrow> agree_on e R S \<Longrightarrow> eval S e (BNat n)"
  using eval_alike [of R e "BNat n" S] by (simp add: agree_on_def alike_on_def same)

lemma eval_unique: "eval R e v \<Longrightarrow> eval R e w \<Longrightarrow> v = w"
proof (induction arbitrary: w rule: eval.induct)
  case eval_app from eval_app.prems show ?case by (rule eval_app_inv) (metis eval_app.IH bval.inject(2))
next
  case eval_prim
  from eval_prim.prems show ?case by (rule eval_prim_inv) (metis eval_prim.IH eval_prim.hyps(3) bval.inject(1))
next
  case eval_if0
  from eval_if0.prems show ?case by (rule eval_if_inv) (metis eval_if0.IH bval.inject(1) less_irrefl)+
next
  case eval_if1
  from eval_if1.prems show ?case by (rule eval_if_inv) (metis eval_if1.IH eval_if1.hyps(2) bval.inject(1))+
qed auto


subsection \<open>Environments\<close>

lemma agree_on_list: "agree_on e R S \<longleftrightarrow> list_all (\<lambda>x. lookup S x = lookup R x) (free_list e)"
  by (auto simp: agree_on_def list_all_iff side.FV_free_list)

lemma E_agree: "agree_on e R S \<Longrightarrow> E e R = E e S" by (rule side.E_agree) (simp add: agree_on_def)

lemma in_environment:
  "agree_on e G H \<Longrightarrow> wt G e A \<longleftrightarrow> wt H e A"
  "agree_on e G H \<Longrightarrow> not_wt G e A \<longleftrightarrow> not_wt H e A"
  "agree_on e R S \<Longrightarrow> rel_sem R e d \<longleftrightarrow> rel_sem S e d"
  "agree_on e R S \<Longrightarrow> not_rel_sem R e d \<longleftrightarrow> not_rel_sem S e d"
  "agree_on e R [] \<Longrightarrow> empty_in R e \<longleftrightarrow> denot_empty e"
  "agree_on e R S \<Longrightarrow> empty_in R e \<longleftrightarrow> empty_in S e"
  "agree_on e V W \<Longrightarrow> eval V e (BNat n) \<longleftrightarrow> eval W e (BNat n)"
proof -
  have turned: "agree_on e A B \<Longrightarrow> agree_on e B A" for A B :: benv by (simp add: agree_on_def)
  show "agree_on e V W \<Longrightarrow> eval V e (BNat n) \<longleftrightarrow> eval W e (BNat n)"
    by (rule iffI; erule eval_agree) (simp_all add: turned)
  show "agree_on e G H \<Longrightarrow> wt G e A \<longleftrightarrow> wt H e A"
    by (rule iffI; erule side.wt_agree) (simp_all add: agree_on_def)
  then show "agree_on e G H \<Longrightarrow> not_wt G e A \<longleftrightarrow> not_wt H e A" by (simp add: not_wt_def)
qed (drule E_agree, simp add: not_rel_sem_def empty_in_def denot_empty_def side.denotation)+

lemma closed_equal:
  assumes "free_list a = []" "free_list b = []" shows "E a R = E b S \<longleftrightarrow> denot_eq a b"
proof -
  have closed: "free_list e = [] \<Longrightarrow> E e = (\<lambda>_. E e [])" for e
    by (intro ext side.E_closed) (simp add: side.FV_free_list)
  from closed [OF assms(1)] closed [OF assms(2)] obtain A B where "E a = (\<lambda>_. A)" "E b = (\<lambda>_. B)"
    by (rule that)
  then show ?thesis by (simp add: denot_eq_def fun_eq_iff)
qed


subsection \<open>Results\<close>

primrec is_number :: "val \<Rightarrow> bool" where
  "is_number (VNat n) \<longleftrightarrow> True"
| "is_number (VFun t) \<longleftrightarrow> False"

lemma only_number:
  assumes "agree_on e R S" and numbers: "list_all (\<lambda>(x, d). is_number d) S"
  shows "E e R = {VNat n} \<longleftrightarrow> rel_sem S e (VNat n)"
proof -
  from numbers obtain V where V: "good_env V S"
  proof (induction S arbitrary: thesis)
    case (Cons entry S)
    from Cons.prems(2) obtain x m where "entry = (x, VNat m)" by (cases entry; cases "snd entry") auto
    moreover from Cons.prems(2) obtain V where "good_env V S" by (auto intro: Cons.IH)
    ultimately show ?case by (intro Cons.prems(1) [of "(x, BNat m) # V"]) auto
  qed blast
  have "d = VNat n" if "VNat n \<in> E e S" "d \<in> E e S" for d
  proof -
    from denot_terminates [OF that(1) V] denot_terminates [OF that(2) V] have "BNat n \<in> good d"
      by (metis eval_unique Gnat singletonD)
    then show ?thesis by (cases d) simp_all
  qed
  moreover from assms(1) have "E e R = E e S" by (rule E_agree)
  ultimately show ?thesis unfolding side.denotation by blast
qed

lemma observed:
  "observe v (ONat n) \<longleftrightarrow> v = ENat n" "observe v OFun \<longleftrightarrow> (\<exists>x b. v = ELam x b)" "\<not> observe v OBad"
  by (cases v; simp)+

lemma runs:
  "run e (ONat n) \<longleftrightarrow> multi_step e (ENat n)"
  "run e OFun \<longleftrightarrow> (\<exists>x b. multi_step e (ELam x b))"
  "run e OBad \<longleftrightarrow> diverge e \<or> goes_wrong e"
  by (auto simp: run_def observed simp del: goes_wrong_def)

lemma runs_somehow: "run e ob \<longleftrightarrow> (\<exists>n. multi_step e (ENat n) \<and> ob = ONat n) \<or>
  (\<exists>x b. multi_step e (ELam x b) \<and> ob = OFun) \<or> (diverge e \<or> goes_wrong e) \<and> ob = OBad"
  by (cases ob) (simp_all add: runs del: goes_wrong_def)

lemma misses_number:
  assumes "free_list e = []" shows "\<not> run e (ONat n) \<longleftrightarrow> not_rel_sem [] e (VNat n)"
proof -
  have "run e (ONat n) \<longleftrightarrow> E e [] = {VNat n}"
  proof
    assume "run e (ONat n)"
    then have "E e = E (ENat n)" unfolding runs by (rule kernel.multi_reduce_pres_denot)
    then show "E e [] = {VNat n}" by simp
  qed (rule sound_wrt_op_sem; simp add: side.FV_free_list assms)
  also have "\<dots> \<longleftrightarrow> rel_sem [] e (VNat n)" by (rule only_number) (simp_all add: agree_on_def)
  finally show ?thesis by (simp only: not_rel_sem_def)
qed


subsection \<open>Finitely many cases\<close>

lemma ranges:
  "(\<forall>n < b. P n) \<longleftrightarrow> list_all P [0 ..< b]"
  "(\<forall>n \<le> b. P n) \<longleftrightarrow> list_all P [0 ..< b + 1]"
  "Ball {..< b} P \<longleftrightarrow> list_all P [0 ..< b]"
  "Ball {.. b} P \<longleftrightarrow> list_all P [0 ..< b + 1]"
  "Ball {a ..< b} P \<longleftrightarrow> list_all P [a ..< b]"
  "Ball {a .. b} P \<longleftrightarrow> list_all P [a ..< b + 1]"
  "Ball (set xs) Q \<longleftrightarrow> list_all Q xs"
  "Bex {..< b} P \<longleftrightarrow> list_ex P [0 ..< b]"
  "Bex {.. b} P \<longleftrightarrow> list_ex P [0 ..< b + 1]"
  "Bex {a ..< b} P \<longleftrightarrow> list_ex P [a ..< b]"
  "Bex {a .. b} P \<longleftrightarrow> list_ex P [a ..< b + 1]"
  "Bex (set xs) Q \<longleftrightarrow> list_ex Q xs"
  by (auto simp: list_all_iff list_ex_iff simp del: upt_Suc)

lemma cases:
  "list_all P [x] \<longleftrightarrow> P x" "list_all P (x # xs) \<longleftrightarrow> P x \<and> list_all P xs" "list_all P [] \<longleftrightarrow> True"
  "Ball {x} P \<longleftrightarrow> P x" "Ball (insert x A) P \<longleftrightarrow> P x \<and> Ball A P"
  "list_ex P [x] \<longleftrightarrow> P x" "list_ex P (x # xs) \<longleftrightarrow> P x \<or> list_ex P xs"
  "Bex {x} P \<longleftrightarrow> P x" "Bex (insert x A) P \<longleftrightarrow> P x \<or> Bex A P"
  by simp_all

lemma vacuous: "(\<forall>x. P) \<longleftrightarrow> P" by simp

end

end
