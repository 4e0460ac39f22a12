(* The rules of system afp as certcheck checks them, proved from the AFP's definitions.
   Written by: certcheck rules --system afp --format isabelle *)

theory Alignment
  imports
    "Decl_Sem_Fun_PL.InterTypeSystem"
    "Decl_Sem_Fun_PL.RelationalSemFSet"
    "Decl_Sem_Fun_PL.BigStepLam"
begin

section \<open>Notions\<close>

abbreviation op_eq :: "nat \<Rightarrow> nat \<Rightarrow> nat" where
  "op_eq \<equiv> \<lambda>m n. if m = n then 1 else 0"
abbreviation op_less :: "nat \<Rightarrow> nat \<Rightarrow> nat" where
  "op_less \<equiv> \<lambda>m n. if m < n then 1 else 0"
abbreviation op_le :: "nat \<Rightarrow> nat \<Rightarrow> nat" where
  "op_le \<equiv> \<lambda>m n. if m \<le> n then 1 else 0"

(* A constant, so that applying a rule needs no higher-order unification. *)
definition computes :: "(nat \<Rightarrow> nat \<Rightarrow> nat) \<Rightarrow> nat \<Rightarrow> nat \<Rightarrow> nat \<Rightarrow> bool" where
  "computes f n1 n2 n \<longleftrightarrow> f n1 n2 = n"

definition for_each :: "'a fset \<Rightarrow> ('a \<Rightarrow> bool) \<Rightarrow> bool" where
  "for_each t P \<longleftrightarrow> (\<forall>p \<in> fset t. P p)"

(* A witness judgment says all that its rule asks for. *)
definition rev_subst_wt :: "tyenv \<Rightarrow> name \<Rightarrow> exp \<Rightarrow> exp \<Rightarrow> ty \<Rightarrow> ty \<Rightarrow> bool" where
  "rev_subst_wt G y v e A B \<longleftrightarrow>
    is_val v \<and> wt G (subst y v e) A \<and> wt [] v B \<and> wt ((y, B) # G) e A"
definition rev_subst_sem :: "ValuesFSet.env \<Rightarrow> name \<Rightarrow> exp \<Rightarrow> exp \<Rightarrow> val \<Rightarrow> val \<Rightarrow> bool" where
  "rev_subst_sem R y v e d b \<longleftrightarrow>
    is_val v \<and> rel_sem R (subst y v e) d \<and> rel_sem [] v b \<and> rel_sem ((y, b) # R) e d"
definition complete_wt :: "exp \<Rightarrow> exp \<Rightarrow> ty \<Rightarrow> bool" where
  "complete_wt e v A \<longleftrightarrow> is_val v \<and> multi_step e v \<and> wt [] v A \<and> wt [] e A"
definition complete_sem :: "exp \<Rightarrow> exp \<Rightarrow> val \<Rightarrow> bool" where
  "complete_sem e v d \<longleftrightarrow> is_val v \<and> multi_step e v \<and> rel_sem [] v d \<and> rel_sem [] e d"

section \<open>Lemmas for side conditions\<close>

(* FV as a list without repeats, which stays small however much a term shares. *)
primrec free_list :: "exp \<Rightarrow> name list" where
  "free_list (EVar x) = [x]"
| "free_list (ENat n) = []"
| "free_list (ELam x e) = removeAll x (free_list e)"
| "free_list (EApp a b) = remdups (free_list a @ free_list b)"
| "free_list (EPrim f a b) = remdups (free_list a @ free_list b)"
| "free_list (EIf a b c) = remdups (free_list a @ free_list b @ free_list c)"

locale side begin

lemma val_le_reflexive: "val_le d d" by (cases d) auto

lemma lookup_in: "G = G' \<Longrightarrow> lookup G x = lookup G' x" by simp

lemma free_in: "e = e' \<Longrightarrow> free_list e = free_list e'" by simp
lemma FV_free_list: "FV e = set (free_list e)" by (induction e) auto
lemma value_number: "is_val (ENat n)" by auto
lemma value_lam: "free_list (ELam x e) = [] \<Longrightarrow> is_val (ELam x e)"
  unfolding is_val_def FV_free_list by (simp only: list.set vallam)

lemma subst_absent: "x \<notin> set (free_list e) \<Longrightarrow> subst x v e = e" by (induction e) auto
lemma subst_variable: "subst x v (EVar x) = v" by simp
lemma subst_lam: "subst x v a = a' \<Longrightarrow> x \<noteq> y \<Longrightarrow> subst x v (ELam y a) = ELam y a'" by simp
lemma subst_app: "subst x v a = a' \<Longrightarrow> subst x v b = b' \<Longrightarrow>
  subst x v (EApp a b) = EApp a' b'" by simp
lemma subst_OP: "subst x v a = a' \<Longrightarrow> subst x v b = b' \<Longrightarrow>
  subst x v (EPrim f a b) = EPrim f a' b'" by simp
lemma subst_if: "subst x v a = a' \<Longrightarrow> subst x v b = b' \<Longrightarrow> subst x v c = c' \<Longrightarrow>
  subst x v (EIf a b c) = EIf a' b' c'" by simp

lemma member_in: "t = t' \<Longrightarrow> p |\<in>| t' \<Longrightarrow> p |\<in>| t" by simp
lemma member_first: "p |\<in>| finsert p t" by simp
lemma member_later: "p |\<in>| t \<Longrightarrow> p |\<in>| finsert q t" by simp
lemma member_part: "p |\<in>| s \<Longrightarrow> s |\<subseteq>| t \<Longrightarrow> p |\<in>| t" by auto

lemma subset_same: "t |\<subseteq>| t" by simp
lemma subset_via: "r |\<subseteq>| s \<Longrightarrow> s |\<subseteq>| t \<Longrightarrow> r |\<subseteq>| t" by auto
lemma subset_part: assumes "t = a |\<union>| b" shows "a |\<subseteq>| t" "b |\<subseteq>| t" using assms by auto
lemma subset_each: "for_each s (\<lambda>p. p |\<in>| t) \<Longrightarrow> s |\<subseteq>| t" by (auto simp: for_each_def)
lemma subset_union: "s = a |\<union>| b \<Longrightarrow> a |\<subseteq>| t \<Longrightarrow> b |\<subseteq>| t \<Longrightarrow> s |\<subseteq>| t" by simp

lemma each_in: "t = t' \<Longrightarrow> for_each t' P \<Longrightarrow> for_each t P" by simp
lemma each_empty: "for_each {||} P" by (simp add: for_each_def)
lemma each_insert: "P p \<Longrightarrow> for_each t P \<Longrightarrow> for_each (finsert p t) P"
  by (simp add: for_each_def)
lemma each_pair: "P a b \<Longrightarrow> for_each t (case_prod P) \<Longrightarrow>
  for_each (finsert (a, b) t) (case_prod P)" by (simp add: for_each_def)
lemma each_union: "t = a |\<union>| b \<Longrightarrow> for_each a P \<Longrightarrow> for_each b P \<Longrightarrow> for_each t P"
  by (auto simp: for_each_def)

end

section \<open>The rules of the kernel\<close>

locale kernel begin

lemma wt_nat: "wt G (ENat n) (TNat n)"
  by (rule wt.wt_nat)

lemma wt_var:
  assumes "lookup G x = Some A"
  shows "wt G (EVar x) A"
  using assms by (rule wt.wt_var)

lemma wt_lam:
  assumes "wt ((x, A) # G) e B"
  shows "wt G (ELam x e) (TFun (TArrow A B))"
  using assms by (rule wt.wt_lam)

lemma wt_app:
  assumes "wt G e1 (TFun (TArrow A B))"
    and "wt G e2 A"
  shows "wt G (EApp e1 e2) B"
  using assms by (rule wt.wt_app)

lemma wt_top: "wt G (ELam x e) (TFun TTop)"
  by (rule wt.wt_top)

lemma wt_sub:
  assumes "wt G e A"
    and "subtype A B"
  shows "wt G e B"
  using assms by (rule wt.wt_sub)

lemma wt_prim:
  assumes "wt G e1 (TNat n1)"
    and "wt G e2 (TNat n2)"
    and "computes op n1 n2 n"
  shows "wt G (EPrim op e1 e2) (TNat n)"
  using assms unfolding computes_def by hypsubst (rule wt.wt_prim)

lemma wt_ifz:
  assumes "wt G e1 (TNat 0)"
    and "wt G e3 B"
  shows "wt G (EIf e1 e2 e3) B"
  using assms by (rule wt.wt_ifz)

lemma wt_ifnz:
  assumes "wt G e1 (TNat n)"
    and "wt G e2 B"
    and "n \<noteq> (0::nat)"
  shows "wt G (EIf e1 e2 e3) B"
  using assms by - (rule wt.wt_ifnz; assumption)

lemma wt_inter:
  assumes "wt G (ELam x e) (TFun A)"
    and "wt G (ELam x e) (TFun B)"
  shows "wt G (ELam x e) (TFun (TInt A B))"
  using assms by (rule wt.wt_inter)

lemma sub_refl: "subtype A A"
  by (rule subtype_fsubtype.sub_refl)

lemma sub_funty:
  assumes "fsubtype F G"
  shows "subtype (TFun F) (TFun G)"
  using assms by (rule subtype_fsubtype.sub_funty)

lemma sub_fun:
  assumes "subtype A A'"
    and "subtype A' A"
    and "subtype B B'"
    and "subtype B' B"
  shows "fsubtype (TArrow A B) (TArrow A' B')"
  using assms by (rule subtype_fsubtype.sub_fun)

lemma sub_inter_l1: "fsubtype (TInt F G) F"
  by (rule subtype_fsubtype.sub_inter_l1)

lemma sub_inter_l2: "fsubtype (TInt F G) G"
  by (rule subtype_fsubtype.sub_inter_l2)

lemma sub_inter_r:
  assumes "fsubtype H F"
    and "fsubtype H G"
  shows "fsubtype H (TInt F G)"
  using assms by (rule subtype_fsubtype.sub_inter_r)

lemma sub_fun_top: "fsubtype (TArrow A B) TTop"
  by (rule subtype_fsubtype.sub_fun_top)

lemma sub_top_top: "fsubtype TTop TTop"
  by (rule subtype_fsubtype.sub_top_top)

lemma fsub_refl: "fsubtype F F"
  by (rule subtype_fsubtype.fsub_refl)

lemma sub_trans:
  assumes "fsubtype F G"
    and "fsubtype G H"
  shows "fsubtype F H"
  using assms by (rule subtype_fsubtype.sub_trans)

lemma vnat_le: "val_le (VNat n) (VNat n)"
  by (rule val_le.vnat_le)

lemma vfun_le:
  assumes "t1 |\<subseteq>| t2"
  shows "val_le (VFun t1) (VFun t2)"
  using assms unfolding less_eq_fset.rep_eq by (rule val_le.vfun_le)

lemma rnat: "rel_sem R (ENat n) (VNat n)"
  by (rule rel_sem.rnat)

lemma rprim:
  assumes "rel_sem R e1 (VNat n1)"
    and "rel_sem R e2 (VNat n2)"
    and "computes op n1 n2 n"
  shows "rel_sem R (EPrim op e1 e2) (VNat n)"
  using assms unfolding computes_def by hypsubst (rule rel_sem.rprim)

lemma rvar:
  assumes "val_le d d'"
    and "lookup R x = Some d'"
  shows "rel_sem R (EVar x) d"
  using assms by - (rule rel_sem.rvar; (assumption | rule refl))

lemma rlam:
  assumes "for_each t (\<lambda>(a, b). rel_sem ((x, a) # R) e b)"
  shows "rel_sem R (ELam x e) (VFun t)"
  using assms unfolding for_each_def by - (rule rel_sem.rlam, fastforce)

lemma rapp:
  assumes "rel_sem R e1 (VFun t)"
    and "rel_sem R e2 d2"
    and "val_le a d2"
    and "val_le d b"
    and "(a, b) |\<in>| t"
  shows "rel_sem R (EApp e1 e2) d"
  using assms by - (rule rel_sem.rapp; (assumption | rule refl))

lemma rifnz:
  assumes "rel_sem R e1 (VNat n)"
    and "rel_sem R e2 d"
    and "n \<noteq> (0::nat)"
  shows "rel_sem R (EIf e1 e2 e3) d"
  using assms by - (rule rel_sem.rifnz; (assumption | rule refl))

lemma rifz:
  assumes "rel_sem R e1 (VNat 0)"
    and "rel_sem R e3 d"
  shows "rel_sem R (EIf e1 e2 e3) d"
  using assms by - (rule rel_sem.rifz; (assumption | rule refl))

lemma beta:
  assumes "is_val v"
    and "subst x v e = e'"
  shows "reduce (EApp (ELam x e) v) e'"
  using assms by hypsubst (rule reduce.beta)

lemma app_left:
  assumes "reduce e1 e1'"
  shows "reduce (EApp e1 e2) (EApp e1' e2)"
  using assms by (rule reduce.app_left)

lemma app_right:
  assumes "reduce e2 e2'"
  shows "reduce (EApp e1 e2) (EApp e1 e2')"
  using assms by (rule reduce.app_right)

lemma delta:
  assumes "computes op n1 n2 n"
  shows "reduce (EPrim op (ENat n1) (ENat n2)) (ENat n)"
  using assms unfolding computes_def by hypsubst (rule reduce.delta)

lemma prim_left:
  assumes "reduce e1 e1'"
  shows "reduce (EPrim op e1 e2) (EPrim op e1' e2)"
  using assms by (rule reduce.prim_left)

lemma prim_right:
  assumes "reduce e2 e2'"
  shows "reduce (EPrim op e1 e2) (EPrim op e1 e2')"
  using assms by (rule reduce.prim_right)

lemma if_zero: "reduce (EIf (ENat 0) e2 e3) e3"
  by (rule reduce.if_zero)

lemma if_nz:
  assumes "n \<noteq> (0::nat)"
  shows "reduce (EIf (ENat n) e2 e3) e2"
  using assms by (rule reduce.if_nz)

lemma if_cond:
  assumes "reduce e1 e1'"
  shows "reduce (EIf e1 e2 e3) (EIf e1' e2 e3)"
  using assms by (rule reduce.if_cond)

lemma ms_nil: "multi_step e e"
  by (rule multi_step.ms_nil)

lemma ms_cons:
  assumes "reduce e1 e2"
    and "multi_step e2 e3"
  shows "multi_step e1 e3"
  using assms by (rule multi_step.ms_cons)

lemma eval_nat: "eval R (ENat n) (BNat n)"
  by (rule eval.eval_nat)

lemma eval_var:
  assumes "lookup R x = Some w"
  shows "eval R (EVar x) w"
  using assms by (rule eval.eval_var)

lemma eval_lam: "eval R (ELam x e) (BClos x e R)"
  by (rule eval.eval_lam)

lemma eval_app:
  assumes "eval R e1 (BClos x e R')"
    and "eval R e2 a"
    and "eval ((x, a) # R') e w"
  shows "eval R (EApp e1 e2) w"
  using assms by (rule eval.eval_app)

lemma eval_prim:
  assumes "eval R e1 (BNat n1)"
    and "eval R e2 (BNat n2)"
    and "computes op n1 n2 n"
  shows "eval R (EPrim op e1 e2) (BNat n)"
  using assms unfolding computes_def by (rule eval.eval_prim[OF _ _ sym])

lemma eval_if0:
  assumes "eval R e1 (BNat 0)"
    and "eval R e3 w"
  shows "eval R (EIf e1 e2 e3) w"
  using assms by (rule eval.eval_if0)

lemma eval_if1:
  assumes "eval R e1 (BNat n)"
    and "eval R e2 w"
    and "n \<noteq> (0::nat)"
  shows "eval R (EIf e1 e2 e3) w"
  using assms by - (rule eval.eval_if1; assumption)

lemma rev_subst_wt:
  assumes "wt G e' A"
    and "wt [] v B"
    and "wt ((y, B) # G) e A"
    and "is_val v"
    and "subst y v e = e'"
  shows "rev_subst_wt G y v e A B"
  using assms unfolding rev_subst_wt_def by (simp only:)

lemma complete_wt:
  assumes "multi_step e v"
    and "wt [] v A"
    and "wt [] e A"
    and "is_val v"
  shows "complete_wt e v A"
  using assms unfolding complete_wt_def by (simp only:)

lemma wt_beta:
  assumes "rev_subst_wt [] y v e A B"
  shows "wt [] (EApp (ELam y e) v) A"
  using assms unfolding rev_subst_wt_def
  by (elim conjE) (rule wt.wt_app[OF wt.wt_lam])

lemma rev_subst_sem:
  assumes "rel_sem R e' d"
    and "rel_sem [] v b"
    and "rel_sem ((y, b) # R) e d"
    and "is_val v"
    and "subst y v e = e'"
  shows "rev_subst_sem R y v e d b"
  using assms unfolding rev_subst_sem_def by (simp only:)

lemma complete_sem:
  assumes "multi_step e v"
    and "rel_sem [] v d"
    and "rel_sem [] e d"
    and "is_val v"
  shows "complete_sem e v d"
  using assms unfolding complete_sem_def by (simp only:)

lemma rbeta:
  assumes "rev_subst_sem [] y v e d b"
  shows "rel_sem [] (EApp (ELam y e) v) d"
  using assms unfolding rev_subst_sem_def
  by - (rule rel_sem.rapp[of _ _ "{|(b, d)|}" _ b b d, OF rel_sem.rlam];
    simp add: side.val_le_reflexive)

end

end
