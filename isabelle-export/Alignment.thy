(* The rules of system afp as certcheck checks them, proved from the AFP's definitions.
   Written by: certcheck rules --system afp --format isabelle *)

theory Alignment
  imports
    "Decl_Sem_Fun_PL.InterTypeSystem"
    "Decl_Sem_Fun_PL.RelationalSemFSet"
    "Decl_Sem_Fun_PL.BigStepLam"
    "Decl_Sem_Fun_PL.EquivRelationalDenotFSet"
    "Decl_Sem_Fun_PL.DenotEqualitiesFSet"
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

(* Implication is written --> because the AFP gives its usual arrow to reduction too. *)

(* The assumption of env_strengthen, for environments of values or of types. *)
definition agree_on :: "exp \<Rightarrow> (name \<times> 'a) list \<Rightarrow> (name \<times> 'a) list \<Rightarrow> bool" where
  "agree_on e R R' \<longleftrightarrow> (\<forall>x. x \<in> FV e --> lookup R' x = lookup R x)"

(* As env_eq, for environments of types. *)
definition tyenv_eq :: "tyenv \<Rightarrow> tyenv \<Rightarrow> bool" where
  "tyenv_eq G G' \<longleftrightarrow> (\<forall>x. lookup G x = lookup G' x)"

definition retypes :: "tyenv \<Rightarrow> tyenv \<Rightarrow> (ty \<times> ty) fset \<Rightarrow> bool" where
  "retypes G G' t \<longleftrightarrow> (\<forall>x B. lookup G x = Some B -->
    (\<exists>B'. lookup G' x = Some B' \<and> (B' = B \<or> (B', B) |\<in>| t)))"

(* Equal in every environment that binds the variables of R, to whatever values. *)
definition denot_eq_on :: "ValuesFSet.env \<Rightarrow> exp \<Rightarrow> exp \<Rightarrow> bool" where
  "denot_eq_on R e e' \<longleftrightarrow>
    (\<forall>S. (\<forall>x. lookup R x \<noteq> None --> lookup S x \<noteq> None) --> E e S = E e' S)"

(* In the expression, x is free under no binder of a free variable of v. *)
primrec uncaptured :: "exp \<Rightarrow> name \<Rightarrow> exp \<Rightarrow> bool" where
  "uncaptured (EVar y) x v \<longleftrightarrow> True"
| "uncaptured (ENat n) x v \<longleftrightarrow> True"
| "uncaptured (ELam y e) x v \<longleftrightarrow> x \<notin> FV (ELam y e) \<or> y \<notin> FV v \<and> uncaptured e x v"
| "uncaptured (EApp a b) x v \<longleftrightarrow> uncaptured a x v \<and> uncaptured b x v"
| "uncaptured (EPrim f a b) x v \<longleftrightarrow> uncaptured a x v \<and> uncaptured b x v"
| "uncaptured (EIf a b c) x v \<longleftrightarrow> uncaptured a x v \<and> uncaptured b x v \<and> uncaptured c x v"

(* What a rule of reduce contracts at the root. *)
definition is_redex :: "exp \<Rightarrow> bool" where
  "is_redex e \<longleftrightarrow> (\<exists>x b v. e = EApp (ELam x b) v \<and> is_val v) \<or>
    (\<exists>f m n. e = EPrim f (ENat m) (ENat n)) \<or> (\<exists>n a b. e = EIf (ENat n) a b)"

definition is_function :: "ValuesFSet.env \<Rightarrow> exp \<Rightarrow> bool" where
  "is_function R e \<longleftrightarrow> (\<exists>x b. e = ELam x b) \<or> (\<exists>x t. e = EVar x \<and> lookup R x = Some (VFun t))"

definition entry_fails :: "ValuesFSet.env \<Rightarrow> val \<Rightarrow> val \<Rightarrow> exp \<Rightarrow> exp \<Rightarrow> val \<Rightarrow> bool" where
  "entry_fails R a b e f d \<longleftrightarrow> a \<notin> E e R \<or> VFun {|(b, d)|} \<notin> E f R"

(* The paper's eltof, into the tables that are finite sets. *)
primrec eltof :: "ty \<Rightarrow> val"
  and eltof_fun :: "funty \<Rightarrow> func" where
  "eltof (TNat n) = VNat n"
| "eltof (TFun F) = VFun (eltof_fun F)"
| "eltof_fun (TArrow A B) = {|(eltof A, eltof B)|}"
| "eltof_fun (TInt F G) = eltof_fun F |\<union>| eltof_fun G"
| "eltof_fun TTop = {||}"

definition eltof_env :: "tyenv \<Rightarrow> ValuesFSet.env" where
  "eltof_env G = map (\<lambda>(x, A). (x, eltof A)) G"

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

context side begin

lemmas denotation = equivalence_relational_denotational[symmetric]

lemma inserted: "p |\<in>| t' \<Longrightarrow> t |\<subseteq>| t' \<Longrightarrow> t' |\<subseteq>| finsert p t \<Longrightarrow> finsert p t = t'"
  by (rule order_antisym) simp_all
lemma subset_later: "s |\<subseteq>| t \<Longrightarrow> s |\<subseteq>| finsert p t" by auto

(* Two environments are compared binding by binding, down to the tail that they share. *)
definition differ_at :: "(name \<Rightarrow> bool) \<Rightarrow> (name \<times> 'a) list \<Rightarrow> (name \<times> 'a) list \<Rightarrow> bool" where
  "differ_at Q R R' \<longleftrightarrow> (\<forall>x. Q x \<or> lookup R x = lookup R' x)"
lemma differ_same: "differ_at Q R R" by (simp add: differ_at_def)
lemma differ_old: "Q x \<Longrightarrow> differ_at Q R R' \<Longrightarrow> differ_at Q ((x, v) # R) R'"
  and differ_new: "Q x \<Longrightarrow> differ_at Q R R' \<Longrightarrow> differ_at Q R ((x, v) # R')"
  by (auto simp: differ_at_def)
lemma differ_in_old: "R = S \<Longrightarrow> differ_at Q S R' \<Longrightarrow> differ_at Q R R'"
  and differ_in_new: "R' = S \<Longrightarrow> differ_at Q R S \<Longrightarrow> differ_at Q R R'"
  by simp_all

(* If x is in X, it keeps its binding or changes it as P allows. *)
definition may_change :: "('a option \<Rightarrow> 'a option \<Rightarrow> bool) \<Rightarrow> name set \<Rightarrow>
    (name \<times> 'a) list \<Rightarrow> (name \<times> 'a) list \<Rightarrow> name \<Rightarrow> bool" where
  "may_change P X R R' x \<longleftrightarrow> (x \<in> X --> lookup R x = lookup R' x \<or> P (lookup R x) (lookup R' x))"
definition grows_by :: "('a \<Rightarrow> 'a \<Rightarrow> bool) \<Rightarrow> 'a option \<Rightarrow> 'a option \<Rightarrow> bool" where
  "grows_by P old new \<longleftrightarrow> (\<forall>a. old = Some a --> (\<exists>b. new = Some b \<and> P a b))"

lemma binding_kept: "lookup R x = lookup R' x \<Longrightarrow> may_change P X R R' x"
  and binding_unused: "x \<notin> set (free_list e) \<Longrightarrow> may_change P (FV e) R R' x"
  and binding_added: "lookup R x = None \<Longrightarrow> may_change (grows_by Q) X R R' x"
  by (simp_all add: may_change_def grows_by_def FV_free_list)
lemma binding_raised: "s |\<subseteq>| t \<Longrightarrow> lookup R x = Some (VFun s) \<Longrightarrow> lookup R' x = Some (VFun t) \<Longrightarrow>
  may_change (grows_by val_le) X R R' x"
  by (simp add: may_change_def grows_by_def less_eq_fset.rep_eq val_le.vfun_le)
lemma binding_retyped: "lookup G x = Some B \<Longrightarrow> lookup G' x = Some B' \<Longrightarrow> (B', B) |\<in>| t \<Longrightarrow>
  may_change (grows_by (\<lambda>B B'. (B', B) |\<in>| t)) X G G' x"
  by (simp add: may_change_def grows_by_def)

lemma every_binding: "differ_at (may_change P X R R') R R' \<Longrightarrow> x \<in> X \<Longrightarrow>
  lookup R x = lookup R' x \<or> P (lookup R x) (lookup R' x)"
  unfolding differ_at_def may_change_def by blast
lemma compare_below_on: "differ_at (may_change (grows_by val_le) X R R') R R' \<Longrightarrow> xenv_le X R R'"
  unfolding xenv_le_def by (metis every_binding grows_by_def val_le_reflexive)
lemma compare_below: "differ_at (may_change (grows_by val_le) UNIV R R') R R' \<Longrightarrow> env_le R R'"
  by (drule compare_below_on) (simp add: env_le_def)
lemma compare_agree_on: "differ_at (may_change (\<lambda>_ _. False) (FV e) R R') R R' \<Longrightarrow> agree_on e R R'"
  unfolding agree_on_def differ_at_def may_change_def by metis
lemma compare_equivalent:
  "differ_at (may_change (\<lambda>_ _. False) UNIV R R') R R' \<Longrightarrow> env_eq R R'"
  "differ_at (may_change (\<lambda>_ _. False) UNIV G G') G G' \<Longrightarrow> tyenv_eq G G'"
  by (simp_all add: env_eq_def tyenv_eq_def differ_at_def may_change_def)
lemma compare_retypes:
  "differ_at (may_change (grows_by (\<lambda>B B'. (B', B) |\<in>| t)) UNIV G G') G G' \<Longrightarrow> retypes G G' t"
  unfolding retypes_def differ_at_def may_change_def grows_by_def by (metis UNIV_I)

end

(* The post's lemmas on typing, which the AFP does not have. *)
context side begin

lemma wt_change:
  "wt G e A \<Longrightarrow> (\<And>x B. x \<in> FV e \<Longrightarrow> lookup G x = Some B \<Longrightarrow> \<exists>B'. lookup G' x = Some B' \<and> subtype B' B)
    \<Longrightarrow> wt G' e A"
proof (induction arbitrary: G' rule: wt.induct)
  case (wt_var G x T)
  then obtain B' where "lookup G' x = Some B'" "subtype B' T" by fastforce
  then show ?case by (rule wt.wt_sub[OF wt.wt_var])
next
  case (wt_lam x A G e B)
  show ?case
    by (rule wt.wt_lam, rule wt_lam.IH) (use wt_lam.prems in \<open>auto simp: sub_refl split: if_splits\<close>)
next
  case (wt_app G e1 A B e2)
  show ?case by (rule wt.wt_app[OF wt_app.IH]) (simp_all add: wt_app.prems)
next
  case (wt_inter G x e A B)
  show ?case by (rule wt.wt_inter[OF wt_inter.IH]) (simp_all add: wt_inter.prems)
next
  case (wt_sub G e A B)
  show ?case by (rule wt.wt_sub[OF wt_sub.IH wt_sub.hyps(2)]) (simp add: wt_sub.prems)
next
  case (wt_prim G e1 n1 e2 n2 f)
  show ?case by (rule wt.wt_prim[OF wt_prim.IH]) (simp_all add: wt_prim.prems)
next
  case (wt_ifz G e1 e3 B e2)
  show ?case by (rule wt.wt_ifz[OF wt_ifz.IH]) (simp_all add: wt_ifz.prems)
next
  case (wt_ifnz G e1 n e2 B e3)
  show ?case
    by (rule wt.wt_ifnz[OF wt_ifnz.IH(1) wt_ifnz.hyps(2) wt_ifnz.IH(2)]) (simp_all add: wt_ifnz.prems)
qed (rule wt.wt_nat wt.wt_top)+

lemma wt_agree: "wt G e A \<Longrightarrow> (\<And>x. x \<in> FV e \<Longrightarrow> lookup G' x = lookup G x) \<Longrightarrow> wt G' e A"
  by (erule wt_change) (simp add: sub_refl)

lemma wt_retype:
  assumes "wt G e A" "for_each t (\<lambda>(B', B). subtype B' B)" "retypes G G' t" shows "wt G' e A"
proof (rule wt_change[OF assms(1)])
  have "(B', B) |\<in>| t \<Longrightarrow> subtype B' B" for B' B using assms(2) by (auto simp: for_each_def)
  then show "lookup G x = Some B \<Longrightarrow> \<exists>B'. lookup G' x = Some B' \<and> subtype B' B" for x B
    using assms(3) unfolding retypes_def by (metis sub_refl)
qed

lemma wt_lower_first: "wt ((y, B) # G) e A \<Longrightarrow> subtype B' B \<Longrightarrow> wt ((y, B') # G) e A"
  by (erule wt_change) (auto simp: sub_refl split: if_splits)

lemma number_type: "wt G (ENat n) A \<Longrightarrow> A = TNat n"
  by (induction G "ENat n" A rule: wt.induct) (auto elim: subtype.cases)
lemma lam_type: "wt G (ELam x e) A \<Longrightarrow> \<exists>F. A = TFun F"
  by (induction G "ELam x e" A rule: wt.induct) (auto elim: subtype.cases)

lemma value_has_type: "isval v \<Longrightarrow> \<exists>B. wt [] v B"
  by (metis isval.cases wt.wt_nat wt.wt_top)

lemma value_types_meet:
  assumes "isval v" and types: "wt [] v B1" "wt [] v B2"
  shows "\<exists>B. wt [] v B \<and> subtype B B1 \<and> subtype B B2"
  using assms(1)
proof cases
  case valnat
  then show ?thesis using types by (metis number_type sub_refl)
next
  case vallam
  with types obtain F1 F2 where "B1 = TFun F1" "B2 = TFun F2" by (metis lam_type)
  then show ?thesis using types vallam by (metis wt.wt_inter sub_funty sub_inter_l1 sub_inter_l2)
qed

lemma reverse_substitution:
  assumes v: "is_val v" and typed: "wt G (subst y v e) A"
  shows "\<exists>B. wt [] v B \<and> wt ((y, B) # G) e A"
proof -
  define ok where "ok G e A \<longleftrightarrow> (\<exists>B. wt [] v B \<and> wt ((y, B) # G) e A)" for G e A
  from v have "isval v" and closed: "FV v = {}" by simp_all

  have both: "ok G e A"
    if "ok G a A1" "ok G b A2" "\<And>H. wt H a A1 \<Longrightarrow> wt H b A2 \<Longrightarrow> wt H e A" for G e A a A1 b A2
  proof -
    from that(1, 2) obtain B1 B2
      where "wt [] v B1" "wt [] v B2" and parts: "wt ((y, B1) # G) a A1" "wt ((y, B2) # G) b A2"
      unfolding ok_def by metis
    then obtain B where "wt [] v B" "subtype B B1" "subtype B B2"
      using value_types_meet[OF \<open>isval v\<close>] by metis
    then show ?thesis unfolding ok_def using parts that(3) wt_lower_first by meson
  qed

  have unless_leaf: "ok G e A"
    if "wt G s A" "s = subst y v e" "e \<noteq> EVar y \<and> y \<in> FV e \<Longrightarrow> ok G e A" for G s e A
  proof -
    have "ok G e A" if "e = EVar y"
    proof -
      from \<open>wt G s A\<close> have "wt [] s A" by (rule wt_agree) (simp add: \<open>s = _\<close> that closed)
      moreover have "wt ((y, A) # G) (EVar y) A" by (rule wt.wt_var) simp
      ultimately show ?thesis unfolding ok_def \<open>s = _\<close> that subst_variable by metis
    qed
    moreover have "ok G e A" if "y \<notin> FV e"
    proof -
      from \<open>wt G s A\<close> have "wt G e A" by (simp add: \<open>s = _\<close> subst_id_fv that)
      then have "wt ((y, B) # G) e A" for B by (rule wt_agree) (use that in auto)
      then show ?thesis unfolding ok_def using value_has_type[OF \<open>isval v\<close>] by metis
    qed
    ultimately show ?thesis using that(3) by metis
  qed

  have "ok G e A" if "wt G s A" "s = subst y v e" for s
    using that
  proof (induction arbitrary: e rule: wt.induct)
    case (wt_var G x T)
    show ?case by (rule unless_leaf[OF wt.wt_var[OF wt_var(1)] wt_var(2)])
      (use wt_var(2) in \<open>cases e; auto split: if_splits\<close>)
  next
    case (wt_nat G n)
    show ?case by (rule unless_leaf[OF wt.wt_nat wt_nat])
      (use wt_nat in \<open>cases e; auto split: if_splits\<close>)
  next
    case (wt_lam x A G s B)
    show ?case
    proof (rule unless_leaf[OF wt.wt_lam[OF wt_lam.hyps] wt_lam.prems])
      assume "e \<noteq> EVar y \<and> y \<in> FV e"
      with wt_lam.prems obtain a where e: "e = ELam x a" and "x \<noteq> y" "s = subst y v a"
        by (cases e) (auto split: if_splits)
      then obtain C where "wt [] v C" and body: "wt ((y, C) # (x, A) # G) a B"
        using wt_lam.IH unfolding ok_def by metis
      moreover from body have "wt ((x, A) # (y, C) # G) a B" by (rule wt_agree) (simp add: \<open>x \<noteq> y\<close>)
      ultimately show ?case unfolding ok_def e by (metis wt.wt_lam)
    qed
  next
    case (wt_app G s1 A B s2)
    show ?case
    proof (rule unless_leaf[OF wt.wt_app[OF wt_app.hyps] wt_app.prems])
      assume "e \<noteq> EVar y \<and> y \<in> FV e"
      with wt_app.prems obtain a b where e: "e = EApp a b" and s: "s1 = subst y v a" "s2 = subst y v b"
        by (cases e) (auto split: if_splits)
      show ?case unfolding e by (rule both[OF wt_app.IH(1)[OF s(1)] wt_app.IH(2)[OF s(2)]]) (rule wt.wt_app)
    qed
  next
    case (wt_top G x s)
    show ?case
    proof (rule unless_leaf[OF wt.wt_top wt_top])
      assume "e \<noteq> EVar y \<and> y \<in> FV e"
      with wt_top obtain a where "e = ELam x a" by (cases e) (auto split: if_splits)
      then show ?case unfolding ok_def by (metis value_has_type[OF \<open>isval v\<close>] wt.wt_top)
    qed
  next
    case (wt_inter G x s A B)
    show ?case
    proof (rule unless_leaf[OF wt.wt_inter[OF wt_inter.hyps] wt_inter.prems])
      assume "e \<noteq> EVar y \<and> y \<in> FV e"
      with wt_inter.prems obtain a where e: "e = ELam x a" by (cases e) (auto split: if_splits)
      show ?case by (rule both[OF wt_inter.IH[OF wt_inter.prems]]) (unfold e, rule wt.wt_inter)
    qed
  next
    case (wt_sub G s A B)
    then show ?case unfolding ok_def by (metis wt.wt_sub)
  next
    case (wt_prim G s1 n1 s2 n2 f)
    show ?case
    proof (rule unless_leaf[OF wt.wt_prim[OF wt_prim.hyps] wt_prim.prems])
      assume "e \<noteq> EVar y \<and> y \<in> FV e"
      with wt_prim.prems obtain a b where e: "e = EPrim f a b" and s: "s1 = subst y v a" "s2 = subst y v b"
        by (cases e) (auto split: if_splits)
      show ?case unfolding e by (rule both[OF wt_prim.IH(1)[OF s(1)] wt_prim.IH(2)[OF s(2)]]) (rule wt.wt_prim)
    qed
  next
    case (wt_ifz G s1 s3 B s2)
    show ?case
    proof (rule unless_leaf[OF wt.wt_ifz[OF wt_ifz.hyps] wt_ifz.prems])
      assume "e \<noteq> EVar y \<and> y \<in> FV e"
      with wt_ifz.prems obtain a b c where e: "e = EIf a b c" and s: "s1 = subst y v a" "s3 = subst y v c"
        by (cases e) (auto split: if_splits)
      show ?case unfolding e by (rule both[OF wt_ifz.IH(1)[OF s(1)] wt_ifz.IH(2)[OF s(2)]]) (rule wt.wt_ifz)
    qed
  next
    case (wt_ifnz G s1 n s2 B s3)
    show ?case
    proof (rule unless_leaf[OF wt.wt_ifnz[OF wt_ifnz.hyps] wt_ifnz.prems])
      assume "e \<noteq> EVar y \<and> y \<in> FV e"
      with wt_ifnz.prems obtain a b c where e: "e = EIf a b c" and s: "s1 = subst y v a" "s2 = subst y v b"
        by (cases e) (auto split: if_splits)
      show ?case unfolding e
        by (rule both[OF wt_ifnz.IH(1)[OF s(1)] wt_ifnz.IH(2)[OF s(2)]]) (rule wt.wt_ifnz[OF _ wt_ifnz.hyps(2)])
    qed
  qed
  from this[OF typed refl] show ?thesis unfolding ok_def .
qed

lemma app_parts: "wt G (EApp a b) A \<Longrightarrow> (\<And>B. wt G a B \<Longrightarrow> wt G a' B) \<Longrightarrow> (\<And>B. wt G b B \<Longrightarrow> wt G b' B)
  \<Longrightarrow> wt G (EApp a' b') A"
  by (induction G "EApp a b" A rule: wt.induct) (meson wt.wt_app, meson wt.wt_sub)
lemma prim_parts: "wt G (EPrim f a b) A \<Longrightarrow> (\<And>B. wt G a B \<Longrightarrow> wt G a' B) \<Longrightarrow> (\<And>B. wt G b B \<Longrightarrow> wt G b' B)
  \<Longrightarrow> wt G (EPrim f a' b') A"
  by (induction G "EPrim f a b" A rule: wt.induct) (meson wt.wt_sub, meson wt.wt_prim)
lemma if_parts: "wt G (EIf a b c) A \<Longrightarrow> (\<And>B. wt G a B \<Longrightarrow> wt G a' B) \<Longrightarrow> wt G (EIf a' b c) A"
  by (induction G "EIf a b c" A rule: wt.induct) (meson wt.wt_sub, meson wt.wt_ifz, meson wt.wt_ifnz)

lemma reverse_step: "reduce e e' \<Longrightarrow> wt G e' A \<Longrightarrow> wt G e A"
proof (induction arbitrary: A rule: reduce.induct)
  case (beta v x e)
  then obtain B where argument: "wt [] v B" and body: "wt ((x, B) # G) e A"
    by (metis reverse_substitution)
  from argument have "wt G v B" by (rule wt_agree) (use beta(1) in simp)
  with body show ?case by (rule wt.wt_app[OF wt.wt_lam])
next
  case app_left show ?case by (rule app_parts[OF app_left.prems app_left.IH])
next
  case app_right show ?case by (rule app_parts[OF app_right.prems _ app_right.IH])
next
  case delta then show ?case by (metis number_type wt.wt_prim wt.wt_nat)
next
  case prim_left show ?case by (rule prim_parts[OF prim_left.prems prim_left.IH])
next
  case prim_right show ?case by (rule prim_parts[OF prim_right.prems _ prim_right.IH])
next
  case if_zero then show ?case by (rule wt.wt_ifz[OF wt.wt_nat])
next
  case if_nz then show ?case by (rule wt.wt_ifnz[OF wt.wt_nat])
next
  case if_cond show ?case by (rule if_parts[OF if_cond.prems if_cond.IH])
qed

lemma reverse_multi_step: "multi_step e e' \<Longrightarrow> wt G e' A \<Longrightarrow> wt G e A"
  by (induction rule: multi_step.induct) (assumption, metis reverse_step)

end

(* Substitution of open terms, which the AFP has only for closed values. *)
context side begin

lemma subst_same: "subst x (EVar x) e = e" by (induction e) simp_all

lemma uncaptured_absent: "x \<notin> FV e \<Longrightarrow> uncaptured e x v" by (induction e) auto
lemma uncaptured_closed: "FV v = {} \<Longrightarrow> uncaptured e x v" by (induction e) simp_all
lemma uncaptured_leaf: "uncaptured (EVar y) x v" "uncaptured (ENat n) x v"
  and uncaptured_lam: "y \<notin> FV v \<Longrightarrow> uncaptured a x v \<Longrightarrow> uncaptured (ELam y a) x v"
  and uncaptured_app: "uncaptured a x v \<Longrightarrow> uncaptured b x v \<Longrightarrow> uncaptured (EApp a b) x v"
  and uncaptured_OP: "uncaptured a x v \<Longrightarrow> uncaptured b x v \<Longrightarrow> uncaptured (EPrim f a b) x v"
  and uncaptured_if: "uncaptured a x v \<Longrightarrow> uncaptured b x v \<Longrightarrow> uncaptured c x v \<Longrightarrow>
    uncaptured (EIf a b c) x v"
  by simp_all

lemma E_agree: assumes "\<And>x. x \<in> FV e \<Longrightarrow> lookup R x = lookup S x" shows "E e R = E e S"
  by (intro set_eqI iffI; erule ChangeEnv.env_strengthen; simp add: assms)
lemma E_unused: "x \<notin> FV e \<Longrightarrow> E e ((x, a) # R) = E e R" by (rule E_agree) auto
lemma E_closed: "FV e = {} \<Longrightarrow> E e R = E e []" by (rule E_agree) simp
lemma E_raise: "d \<in> E e ((x, a) # R) \<Longrightarrow> val_le a b \<Longrightarrow> d \<in> E e ((x, b) # R)"
  by (erule ChangeEnv.change_env) simp

lemma E_call: "d \<in> E (EApp (ELam x b) e) R \<longleftrightarrow> (\<exists>a \<in> E e R. d \<in> E b ((x, a) # R))"
proof
  assume "d \<in> E (EApp (ELam x b) e) R"
  then obtain t a p q where "VFun t \<in> E (ELam x b) R" "(p, q) \<in> fset t"
    and a: "a \<in> E e R" "val_le p a" and "val_le d q" by (rule e_app_elim)
  then have "q \<in> E b ((x, p) # R)" by simp
  then show "\<exists>a \<in> E e R. d \<in> E b ((x, a) # R)"
    using a ChangeEnv.e_sub[OF E_raise \<open>val_le d q\<close>] by meson
next
  assume "\<exists>a \<in> E e R. d \<in> E b ((x, a) # R)"
  then obtain a where "a \<in> E e R" "d \<in> E b ((x, a) # R)" ..
  then show "d \<in> E (EApp (ELam x b) e) R" by (intro e_app_intro[of "{|(a, d)|}" _ _ a _ a d]) simp_all
qed

(* What may be substituted: the finitely many uses of a variable must fit into one element. *)
definition is_directed :: "val set \<Rightarrow> bool" where
  "is_directed D \<longleftrightarrow> D \<noteq> {} \<and> (\<forall>a \<in> D. \<forall>b \<in> D. \<exists>c \<in> D. val_le a c \<and> val_le b c)"

lemma directed_some: "is_directed D \<Longrightarrow> \<exists>a. a \<in> D" unfolding is_directed_def by blast
lemma directed_value: assumes "isval v" shows "is_directed (E v R)"
  unfolding is_directed_def
  using e_val[OF assms] combine_values[OF assms] le_union1 le_union2 by (metis empty_iff)
lemma directed_variable: assumes "lookup R y = Some a" shows "is_directed (E (EVar y) R)"
proof -
  have "a \<in> E (EVar y) R" "\<forall>b \<in> E (EVar y) R. val_le b a" using assms by simp_all
  then show ?thesis unfolding is_directed_def by (metis empty_iff)
qed

lemma one_binding:
  assumes D: "is_directed D" and "finite I" "\<forall>i \<in> I. \<exists>a \<in> D. d i \<in> E (e i) ((x, a) # R i)"
  shows "\<exists>a \<in> D. \<forall>i \<in> I. d i \<in> E (e i) ((x, a) # R i)"
  using assms(2, 3)
proof induction
  case empty show ?case using D by (auto simp: is_directed_def)
next
  case (insert j I)
  then obtain a b where "a \<in> D" "b \<in> D"
    and a: "d j \<in> E (e j) ((x, a) # R j)" and b: "\<forall>i \<in> I. d i \<in> E (e i) ((x, b) # R i)" by auto
  then obtain c where "c \<in> D" "val_le a c" "val_le b c" using D unfolding is_directed_def by meson
  then show ?case using E_raise[OF a] E_raise[OF b[rule_format]] by auto
qed

lemma shared_binding:
  assumes "is_directed D"
  shows "(\<exists>a \<in> D. p \<in> E e ((x, a) # R)) \<and> (\<exists>a \<in> D. q \<in> E e' ((x, a) # R)) \<longleftrightarrow>
    (\<exists>a \<in> D. p \<in> E e ((x, a) # R) \<and> q \<in> E e' ((x, a) # R))"
  using one_binding[OF assms, of "{(p, e), (q, e')}" fst snd x "\<lambda>_. R"] by auto

lemma outwards:
  "(\<exists>a \<in> D. P a) \<and> Q \<longleftrightarrow> (\<exists>a \<in> D. P a \<and> Q)" "Q \<and> (\<exists>a \<in> D. P a) \<longleftrightarrow> (\<exists>a \<in> D. Q \<and> P a)"
  "(\<exists>y. \<exists>a \<in> D. S a y) \<longleftrightarrow> (\<exists>a \<in> D. \<exists>y. S a y)"
  by blast+

lemma E_if: "d \<in> E (EIf a b c) R \<longleftrightarrow> (\<exists>n. VNat n \<in> E a R \<and> d \<in> E (if n = 0 then c else b) R)"
  unfolding E.simps mem_Collect_eq by (rule ex_cong1) simp

lemma E_subst:
  assumes D: "is_directed D"
  shows "uncaptured e x v \<Longrightarrow> E v R = D \<Longrightarrow> d \<in> E (subst x v e) R \<longleftrightarrow> (\<exists>a \<in> D. d \<in> E e ((x, a) # R))"
proof (induction e arbitrary: R d)
  case (EVar y)
  show ?case
  proof (cases "x = y")
    case True
    have "(\<exists>a \<in> E v R. val_le d a) \<longleftrightarrow> d \<in> E v R"
      by (metis ChangeEnv.e_sub ValuesFSetProps.val_le_refl)
    then show ?thesis by (simp add: True EVar.prems(2))
  qed (use directed_some[OF D] in auto)
next
  case ENat show ?case using directed_some[OF D] by auto
next
  case (ELam y e)
  show ?case
  proof (cases "x \<in> FV (ELam y e)")
    case False
    show ?thesis unfolding subst_id_fv[OF False] E_unused[OF False]
      using directed_some[OF D] by blast
  next
    case True
    with ELam.prems have "x \<noteq> y" and body: "uncaptured e x v" "\<And>p. E v ((y, p) # R) = D"
      by (simp_all add: E_unused)
    have swap: "E e ((y, p) # (x, a) # R) = E e ((x, a) # (y, p) # R)" for p a
      by (rule E_agree) (simp add: \<open>x \<noteq> y\<close>)
    have "(\<forall>(p, q) \<in> fset t. \<exists>a \<in> D. q \<in> E e ((x, a) # (y, p) # R)) \<longleftrightarrow>
      (\<exists>a \<in> D. \<forall>(p, q) \<in> fset t. q \<in> E e ((x, a) # (y, p) # R))" for t
      unfolding case_prod_beta by (rule iffI, erule one_binding[OF D finite_fset]) blast
    then show ?thesis by (cases d) (simp_all add: \<open>x \<noteq> y\<close> ELam.IH[OF body] swap Ball_def)
  qed
next
  case (EApp a b)
  from EApp.prems(1) have "uncaptured a x v" "uncaptured b x v" by simp_all
  note parts = EApp.IH(1)[OF this(1) EApp.prems(2)] EApp.IH(2)[OF this(2) EApp.prems(2)]
  show ?case unfolding subst.simps E.simps mem_Collect_eq parts
    unfolding conj_assoc[symmetric] shared_binding[OF D] by (simp only: outwards)
next
  case (EPrim f a b)
  from EPrim.prems(1) have "uncaptured a x v" "uncaptured b x v" by simp_all
  note parts = EPrim.IH(1)[OF this(1) EPrim.prems(2)] EPrim.IH(2)[OF this(2) EPrim.prems(2)]
  show ?case unfolding subst.simps E.simps mem_Collect_eq parts
    unfolding conj_assoc[symmetric] shared_binding[OF D] by (simp only: outwards)
next
  case (EIf a b c)
  have test: "p \<in> E (subst x v a) R \<longleftrightarrow> (\<exists>u \<in> D. p \<in> E a ((x, u) # R))"
    and branch: "d \<in> E (if n = 0 then subst x v c else subst x v b) R \<longleftrightarrow>
      (\<exists>u \<in> D. d \<in> E (if n = 0 then c else b) ((x, u) # R))" for p and n :: nat
    using EIf.prems(1) by (simp_all add: EIf.IH[OF _ EIf.prems(2)])
  show ?case unfolding subst.simps E_if test branch shared_binding[OF D] by (simp only: outwards)
qed

lemma E_beta: "uncaptured e x v \<Longrightarrow> is_directed (E v R) \<Longrightarrow> E (EApp (ELam x e) v) R = E (subst x v e) R"
  by (rule set_eqI) (simp only: E_call E_subst[OF _ _ refl])

lemma E_subst_greatest:
  assumes "uncaptured e x v" "E v R = {d. val_le d a}" shows "E (subst x v e) R = E e ((x, a) # R)"
proof -
  have D: "is_directed {d. val_le d a}"
    unfolding is_directed_def using ValuesFSetProps.val_le_refl[of a] by blast
  show ?thesis unfolding set_eq_iff E_subst[OF D assms]
    using E_raise ValuesFSetProps.val_le_refl[of a] by blast
qed

lemma E_alpha:
  assumes "y \<notin> FV (ELam x e)" "uncaptured e x (EVar y)"
  shows "E (ELam x e) = E (ELam y (subst x (EVar y) e))"
proof -
  have "E (subst x (EVar y) e) ((y, a) # R) = E e ((x, a) # (y, a) # R)" for a R
    by (rule E_subst_greatest[OF assms(2)]) simp
  also have "E e ((x, a) # (y, a) # R) = E e ((x, a) # R)" for a R
    by (rule E_agree) (use assms(1) in auto)
  finally show ?thesis by (intro ext) simp
qed

lemma E_let: "E e = E (EApp (ELam x (EVar x)) e)"
  by (intro ext set_eqI, unfold E_call) (auto intro: ChangeEnv.e_sub ValuesFSetProps.val_le_refl)

lemma E_let_out:
  assumes "\<And>d R. d \<in> E outer R \<longleftrightarrow> (\<exists>a \<in> E e R. d \<in> E inner ((x, a) # R))"
  shows "E outer = E (EApp (ELam x inner) e)"
  by (intro ext set_eqI) (simp only: E_call assms)

lemma E_lets:
  "x \<notin> FV b \<Longrightarrow> E (EApp (EApp (ELam x a) e) b) = E (EApp (ELam x (EApp a b)) e)"
  "x \<notin> FV a \<Longrightarrow> E (EApp a (EApp (ELam x b) e)) = E (EApp (ELam x (EApp a b)) e)"
  "x \<notin> FV b \<Longrightarrow> E (EPrim f (EApp (ELam x a) e) b) = E (EApp (ELam x (EPrim f a b)) e)"
  "x \<notin> FV a \<Longrightarrow> E (EPrim f a (EApp (ELam x b) e)) = E (EApp (ELam x (EPrim f a b)) e)"
  "x \<notin> FV b \<Longrightarrow> x \<notin> FV c \<Longrightarrow> E (EIf (EApp (ELam x a) e) b c) = E (EApp (ELam x (EIf a b c)) e)"
  by (rule E_let_out, simp only: Eapp[of a] Eapp[of _ b] Eprim Eif mem_Collect_eq E_call E_unused
    not_False_eq_True outwards)+

lemma eq_on_here: "denot_eq_on R e e' \<Longrightarrow> E e R = E e' R" unfolding denot_eq_on_def by blast

lemma eq_on_beta:
  assumes "lookup R y = Some d" "uncaptured e x (EVar y)"
  shows "denot_eq_on R (EApp (ELam x e) (EVar y)) (subst x (EVar y) e)"
  unfolding denot_eq_on_def
proof (intro allI impI)
  fix S :: ValuesFSet.env assume "\<forall>x. lookup R x \<noteq> None --> lookup S x \<noteq> None"
  with assms(1) obtain a where "lookup S y = Some a" by blast
  then show "E (EApp (ELam x e) (EVar y)) S = E (subst x (EVar y) e) S"
    by (rule E_beta[OF assms(2) directed_variable])
qed

lemma eq_on_widen:
  assumes equal: "denot_eq_on R a b" and below: "xenv_le (FV (EApp a b)) R R'"
  shows "denot_eq_on R' a b"
  unfolding denot_eq_on_def
proof (intro allI impI)
  fix S :: ValuesFSet.env assume binds: "\<forall>x. lookup R' x \<noteq> None --> lookup S x \<noteq> None"
  have both: "lookup (S @ R) x = (if lookup S x = None then lookup R x else lookup S x)" for x
    by (induction S) auto
  have "lookup (S @ R) x = lookup S x" if "x \<in> FV (EApp a b)" for x
    using below binds that unfolding both xenv_le_def by (metis not_None_eq)
  then have "E a (S @ R) = E a S" "E b (S @ R) = E b S" by (auto intro!: E_agree)
  moreover have "E a (S @ R) = E b (S @ R)"
    by (rule equal[unfolded denot_eq_on_def, rule_format]) (simp add: both)
  ultimately show "E a S = E b S" by simp
qed

lemma eq_on_lam:
  assumes "denot_eq_on ((x, d) # R) e e'" shows "denot_eq_on R (ELam x e) (ELam x e')"
  unfolding denot_eq_on_def
proof (intro allI impI)
  fix S :: ValuesFSet.env assume "\<forall>x. lookup R x \<noteq> None --> lookup S x \<noteq> None"
  then have "E e ((x, a) # S) = E e' ((x, a) # S)" for a
    by (intro assms[unfolded denot_eq_on_def, rule_format]) (simp split: if_splits)
  then show "E (ELam x e) S = E (ELam x e') S" by simp
qed

end

(* Reduction may go left or right first, but all paths to a stuck term have one length and one end. *)
context side begin

lemma unfinished:
  "\<not> isval (EVar x)" "\<not> isval (EApp a b)" "\<not> isval (EPrim f a b)" "\<not> isval (EIf a b c)"
  by auto
lemma no_redex_unfinished: "\<not> isval b \<Longrightarrow> \<not> is_redex (EApp a b)"
  and no_redex_open: "FV b \<noteq> {} \<Longrightarrow> \<not> is_redex (EApp a b)"
  by (simp_all add: is_redex_def)

lemma stuck_parts:
  "stuck a \<Longrightarrow> stuck b \<Longrightarrow> \<not> is_redex (EApp a b) \<Longrightarrow> stuck (EApp a b)"
  "stuck a \<Longrightarrow> stuck b \<Longrightarrow> \<not> is_redex (EPrim f a b) \<Longrightarrow> stuck (EPrim f a b)"
  "stuck a \<Longrightarrow> \<not> is_redex (EIf a b c) \<Longrightarrow> stuck (EIf a b c)"
  unfolding stuck_def is_redex_def by (auto elim: reduce.cases)

lemma value_rests: "is_val v \<Longrightarrow> \<not> reduce v e" using val_stuck by simp

lemma diamond: "reduce e a \<Longrightarrow> reduce e b \<Longrightarrow> a = b \<or> (\<exists>c. reduce a c \<and> reduce b c)"
proof (induction arbitrary: b rule: reduce.induct)
  case beta from beta.prems show ?case by cases (use value_rests[OF beta.hyps] in blast)+
next
  case app_left from app_left.prems show ?case by cases (use app_left.hyps app_left.IH in blast)+
next
  case app_right from app_right.prems show ?case
    by cases (use app_right.hyps app_right.IH value_rests in blast)+
next
  case delta then show ?case by cases blast+
next
  case prim_left from prim_left.prems show ?case by cases (use prim_left.hyps prim_left.IH in blast)+
next
  case prim_right from prim_right.prems show ?case
    by cases (use prim_right.hyps prim_right.IH in blast)+
next
  case if_zero then show ?case by cases blast+
next
  case if_nz from if_nz.prems show ?case by cases (use if_nz.hyps in blast)+
next
  case if_cond from if_cond.prems show ?case by cases (use if_cond.hyps if_cond.IH in blast)+
qed

primrec ends_after :: "nat \<Rightarrow> exp \<Rightarrow> exp \<Rightarrow> bool" where
  "ends_after 0 e s \<longleftrightarrow> e = s \<and> stuck s"
| "ends_after (Suc n) e s \<longleftrightarrow> (\<exists>e'. reduce e e' \<and> ends_after n e' s)"

lemma run_ends: "multi_step e s \<Longrightarrow> stuck s \<Longrightarrow> \<exists>n. ends_after n e s"
proof (induction rule: multi_step.induct)
  case (ms_nil e)
  then have "ends_after 0 e e" by simp
  then show ?case ..
next
  case (ms_cons e a s)
  then obtain n where "ends_after n a s" by blast
  with ms_cons.hyps(1) have "ends_after (Suc n) e s" by auto
  then show ?case ..
qed

lemma step_nears_end: "ends_after n e s \<Longrightarrow> reduce e b \<Longrightarrow> \<exists>m. n = Suc m \<and> ends_after m b s"
proof (induction n arbitrary: e b)
  case 0 then show ?case by simp
next
  case (Suc n)
  then obtain a where "reduce e a" and a: "ends_after n a s" by auto
  from diamond[OF this(1) Suc.prems(2)] have "ends_after n b s"
  proof (elim disjE exE conjE)
    fix c assume "reduce a c" "reduce b c"
    with Suc.IH[OF a this(1)] show ?thesis by auto
  qed (use a in simp)
  then show ?case by simp
qed

lemma run_nears_end: "multi_step e b \<Longrightarrow> ends_after n e s \<Longrightarrow> \<exists>m \<le> n. ends_after m b s"
proof (induction arbitrary: n rule: multi_step.induct)
  case (ms_cons e a b)
  then obtain m where "n = Suc m" "ends_after m a s" using step_nears_end[OF ms_cons.prems] by blast
  with ms_cons.IH[OF this(2)] show ?case by (metis le_SucI)
qed blast

lemma one_end:
  assumes "multi_step e a" "stuck a" "multi_step e b" "stuck b" shows "b = a"
proof -
  obtain n where "ends_after n b a" using run_ends[OF assms(1, 2)] run_nears_end[OF assms(3)] by blast
  with \<open>stuck b\<close> show ?thesis by (cases n) simp_all
qed

lemma diverge_iff: "diverge e \<longleftrightarrow> \<not> (\<exists>s. multi_step e s \<and> stuck s)"
  unfolding diverge_def stuck_def by blast

lemma cycle_diverges:
  assumes "multi_step e a" "reduce a b" "multi_step b a" shows "diverge e"
proof -
  have "\<not> ends_after n a s" for n s
  proof (induction n rule: less_induct)
    case (less n)
    show ?case
    proof
      assume "ends_after n a s"
      from step_nears_end[OF this assms(2)] obtain m where "n = Suc m" "ends_after m b s" by blast
      with run_nears_end[OF assms(3) this(2)] less show False by auto
    qed
  qed
  then show ?thesis unfolding diverge_iff using run_ends run_nears_end[OF assms(1)] by metis
qed

lemma value_not_wrong: "multi_step e v \<Longrightarrow> isval v \<Longrightarrow> \<not> goes_wrong e"
  unfolding goes_wrong_def using one_end val_stuck by metis

end

(* What is not in a table, or not in a denotation. *)
context side begin

lemma not_below_number: "m \<noteq> n \<Longrightarrow> \<not> val_le (VNat m) (VNat n)"
  and not_below_kind: "\<not> val_le (VNat n) (VFun t)" "\<not> val_le (VFun t) (VNat n)"
  by auto
lemma not_below_table: "p |\<in>| s \<Longrightarrow> p |\<notin>| t \<Longrightarrow> \<not> val_le (VFun s) (VFun t)"
  by (metis val_le.cases val.inject(2) val.distinct(1) less_eq_fset.rep_eq member_part)

lemma absent_union: "t = a |\<union>| b \<Longrightarrow> p |\<notin>| a \<Longrightarrow> p |\<notin>| b \<Longrightarrow> p |\<notin>| t" by simp
lemma absent_each: "for_each t (\<lambda>q. p \<noteq> q) \<Longrightarrow> p |\<notin>| t"
  by (induction t) (simp_all add: for_each_def)
lemma input_not_below: "\<not> val_le a a' \<Longrightarrow> (a, b :: val) \<noteq> (a', b')"
  and input_not_above: "\<not> val_le a' a \<Longrightarrow> (a, b) \<noteq> (a', b')"
  and output_not_below: "\<not> val_le b b' \<Longrightarrow> (a, b) \<noteq> (a', b')"
  and output_not_above: "\<not> val_le b' b \<Longrightarrow> (a, b) \<noteq> (a', b')"
  by auto

lemma function_lam: "is_function R (ELam x e)"
  and function_variable: "lookup R x = Some (VFun t) \<Longrightarrow> is_function R (EVar x)"
  by (simp_all add: is_function_def)
lemma function_no_number: "is_function R e \<Longrightarrow> VNat n \<notin> E e R" by (auto simp: is_function_def)

lemma entry_missing: "b \<notin> E e ((x, a) # R) \<Longrightarrow> (a, b) |\<in>| t \<Longrightarrow> VFun t \<notin> E (ELam x e) R"
  by (induction t) auto

lemma E_subst_number: "E (subst x (ENat n) e) R = E e ((x, VNat n) # R)"
  by (rule E_subst_greatest[OF uncaptured_closed]) auto

lemma call_fails:
  assumes fails: "for_each t (\<lambda>(a, b). entry_fails R a b e (ELam y e') d)"
    and x: "lookup R x = Some (VFun t)"
  shows "d \<notin> E (EApp (ELam y e') (EApp (EVar x) e)) R"
proof
  assume "d \<in> E (EApp (ELam y e') (EApp (EVar x) e)) R"
  then obtain r where call: "r \<in> E (EApp (EVar x) e) R" and body: "d \<in> E e' ((y, r) # R)"
    unfolding E_call ..
  from call obtain s u a b where "VFun s \<in> E (EVar x) R" "(a, b) \<in> fset s"
    and input: "u \<in> E e R" "val_le a u" and "val_le r b" by (rule e_app_elim)
  from this(1, 2) x have "(a, b) \<in> fset t" by auto
  with fails have "entry_fails R a b e (ELam y e') d" by (auto simp: for_each_def)
  with ChangeEnv.e_sub[OF input] E_raise[OF body \<open>val_le r b\<close>] show False
    by (simp add: entry_fails_def)
qed

end

(* Subtyping and typing are sound for the tables that are finite sets. *)
context side begin

lemma united: "a |\<subseteq>| t \<Longrightarrow> b |\<subseteq>| t \<Longrightarrow> t |\<subseteq>| a |\<union>| b \<Longrightarrow> a |\<union>| b = t"
  by (rule order_antisym) simp_all
lemma subset_left: "s |\<subseteq>| a \<Longrightarrow> s |\<subseteq>| a |\<union>| b" and subset_right: "s |\<subseteq>| b \<Longrightarrow> s |\<subseteq>| a |\<union>| b"
  by (simp_all add: le_supI1 le_supI2)
lemma member_left: "p |\<in>| a \<Longrightarrow> p |\<in>| a |\<union>| b" and member_right: "p |\<in>| b \<Longrightarrow> p |\<in>| a |\<union>| b"
  by simp_all

lemma eltof_subtype: "subtype A B \<Longrightarrow> val_le (eltof B) (eltof A)"
  and eltof_fsubtype: "fsubtype F G \<Longrightarrow> fset (eltof_fun G) \<subseteq> fset (eltof_fun F)"
proof (induction rule: subtype_fsubtype.inducts)
  case (sub_fun A A' B B')
  then have "eltof A = eltof A'" "eltof B = eltof B'" by (simp_all add: val_le_antisymm)
  then show ?case by simp
qed auto

lemma eltof_lookup: "lookup (eltof_env G) x = map_option eltof (lookup G x)"
  unfolding eltof_env_def by (induction G) auto

lemma eltof_wt: "wt G e A \<Longrightarrow> eltof A \<in> E e (eltof_env G)"
proof (induction rule: wt.induct)
  case wt_var then show ?case by (simp add: eltof_lookup)
next
  case wt_lam then show ?case by (simp add: eltof_env_def)
next
  case (wt_app G e1 A B e2)
  show ?case by (rule e_app_intro[OF wt_app.IH[unfolded eltof.simps], of "eltof A" "eltof B"]) simp_all
next
  case wt_sub show ?case by (rule ChangeEnv.e_sub[OF wt_sub.IH eltof_subtype[OF wt_sub.hyps(2)]])
qed auto

end

(* Contextual equivalence is kept by contexts, and closed terms that have it end alike. *)
context side begin

lemma contexts_compose: "\<exists>D. \<forall>e. plug D e = plug C (plug C' e)"
proof (induction C)
  case CHole show ?case by auto
next
  case CLam then show ?case by (metis plug.simps(2))
next
  case CAppL then show ?case by (metis plug.simps(3))
next
  case CAppR then show ?case by (metis plug.simps(4))
next
  case CPrimL then show ?case by (metis plug.simps(5))
next
  case CPrimR then show ?case by (metis plug.simps(6))
next
  case CIf1 then show ?case by (metis plug.simps(7))
next
  case CIf2 then show ?case by (metis plug.simps(8))
next
  case CIf3 then show ?case by (metis plug.simps(9))
qed

lemma equiv_in_context:
  assumes "ctx_equiv a b" shows "ctx_equiv (plug C a) (plug C b)"
  unfolding ctx_equiv_def
proof (intro allI)
  fix outer ob
  obtain D where D: "\<And>e. plug outer (plug C e) = plug D e" using contexts_compose by metis
  show "FV (plug outer (plug C a)) = {} \<and> FV (plug outer (plug C b)) = {} -->
    run (plug outer (plug C a)) ob = run (plug outer (plug C b)) ob"
    using assms unfolding D ctx_equiv_def by blast
qed

lemmas equiv_in_layer =
  equiv_in_context[where C = "CLam x CHole", unfolded plug.simps]
  equiv_in_context[where C = "CAppL CHole p", unfolded plug.simps]
  equiv_in_context[where C = "CAppR p CHole", unfolded plug.simps]
  equiv_in_context[where C = "CPrimL f CHole p", unfolded plug.simps]
  equiv_in_context[where C = "CPrimR f p CHole", unfolded plug.simps]
  equiv_in_context[where C = "CIf1 CHole p q", unfolded plug.simps]
  equiv_in_context[where C = "CIf2 p CHole q", unfolded plug.simps]
  equiv_in_context[where C = "CIf3 p q CHole", unfolded plug.simps]
  for x f p q

lemma equiv_ends_alike:
  assumes "ctx_equiv a b" "FV a = {}" "FV b = {}" "multi_step a v" "observe v ob"
  obtains w where "E b = E w" "observe w ob"
proof -
  have "run a ob" using assms(4, 5) unfolding run_def by blast
  with assms(1)[unfolded ctx_equiv_def, rule_format, of CHole] assms(2, 3) have "run b ob" by simp
  moreover have "ob \<noteq> OBad" using assms(5) by (cases v) auto
  ultimately obtain w where "multi_step b w" "observe w ob" unfolding run_def by blast
  then show thesis by (rule that[OF DenotCompleteFSet.multi_reduce_pres_denot])
qed

lemma number_observed:
  assumes "multi_step a (ENat n)" "multi_step b v" "VNat n \<notin> E v []" "FV a = {}" "FV b = {}"
  shows "\<not> ctx_equiv a b"
proof
  assume "ctx_equiv a b"
  then obtain w where "E b = E w" "observe w (ONat n)"
    by (rule equiv_ends_alike[OF _ assms(4, 5, 1), of "ONat n"]) simp_all
  then have "VNat n \<in> E b []" by (cases w) simp_all
  with assms(3) show False by (simp add: DenotCompleteFSet.multi_reduce_pres_denot[OF assms(2)])
qed

lemma value_observed:
  assumes "multi_step a v" "E b [] = {}" "FV a = {}" "FV b = {}" "is_val v"
  shows "\<not> ctx_equiv a b"
proof
  assume equiv: "ctx_equiv a b"
  from \<open>is_val v\<close> have "isval v" by simp
  then obtain ob where "observe v ob" by cases (metis observe.simps(1), metis observe.simps(2))
  then obtain w where "E b = E w" "observe w ob" by (rule equiv_ends_alike[OF equiv assms(3, 4, 1)])
  moreover from this(2) have "isval w" by (cases w) auto
  ultimately show False using e_val[of w "[]"] assms(2) by simp
qed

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

lemma val_le_refl: "val_le d d"
  by (rule ValuesFSetProps.val_le_refl)

lemma val_le_trans:
  assumes "val_le a b"
    and "val_le b c"
  shows "val_le a c"
  using assms by (rule ValuesFSetProps.val_le_trans)

lemma e_sub:
  assumes "rel_sem R e d"
    and "val_le d' d"
  shows "rel_sem R e d'"
  using assms unfolding side.denotation by (rule ChangeEnv.e_sub)

lemma change_env_le:
  assumes "rel_sem R e d"
    and "val_le d' d"
    and "xenv_le (FV e) R R'"
  shows "rel_sem R' e d'"
  using assms unfolding side.denotation by (rule ChangeEnv.change_env_le)

lemma raise_env:
  assumes "rel_sem R e d"
    and "env_le R R'"
  shows "rel_sem R' e d"
  using assms unfolding side.denotation by (rule ChangeEnv.raise_env)

lemma env_swap:
  assumes "rel_sem R e d"
    and "env_eq R R'"
  shows "rel_sem R' e d"
  using assms unfolding side.denotation by (rule ChangeEnv.env_swap[rotated])

lemma env_strengthen:
  assumes "rel_sem R e d"
    and "agree_on e R R'"
  shows "rel_sem R' e d"
  using assms unfolding side.denotation agree_on_def by (rule ChangeEnv.env_strengthen)

lemma e_lam_intro2:
  assumes "rel_sem R (ELam x e) (VFun t)"
    and "rel_sem ((x, a) # R) e b"
    and "finsert (a, b) t = t'"
  shows "rel_sem R (ELam x e) (VFun t')"
  using assms unfolding side.denotation by hypsubst (rule ChangeEnv.e_lam_intro2)

lemma substitution:
  assumes "rel_sem R' e b"
    and "rel_sem [] v a"
    and "is_val v"
    and "env_eq R' ((x, a) # R)"
    and "subst x v e = e'"
  shows "rel_sem R e' b"
  using assms unfolding side.denotation by hypsubst (rule DenotSoundFSet.substitution; assumption)

lemma subject_reduction:
  assumes "rel_sem R e d"
    and "reduce e e'"
  shows "rel_sem R e' d"
  using assms unfolding side.denotation by (rule DenotSoundFSet.subject_reduction)

lemma preservation:
  assumes "rel_sem R e d"
    and "multi_step e e'"
  shows "rel_sem R e' d"
  using assms unfolding side.denotation by (rule DenotSoundFSet.preservation)

lemma reverse_step_pres_denot:
  assumes "reduce e e'"
    and "rel_sem R e' d"
  shows "rel_sem R e d"
  using assms unfolding side.denotation by (rule DenotCompleteFSet.reverse_step_pres_denot)

lemma reverse_multi_step_pres_denot:
  assumes "multi_step e e'"
    and "rel_sem R e' d"
  shows "rel_sem R e d"
  using assms unfolding side.denotation by (rule DenotCompleteFSet.reverse_multi_step_pres_denot)

lemma multi_step_trans:
  assumes "multi_step e1 e2"
    and "multi_step e2 e3"
  shows "multi_step e1 e3"
  using assms by (rule BigStepLam.multi_step_trans)

lemma sub_inter_left1:
  assumes "fsubtype F H"
  shows "fsubtype (TInt F G) H"
  using assms by (rule subtype_fsubtype.sub_trans[OF subtype_fsubtype.sub_inter_l1])

lemma sub_inter_left2:
  assumes "fsubtype G H"
  shows "fsubtype (TInt F G) H"
  using assms by (rule subtype_fsubtype.sub_trans[OF subtype_fsubtype.sub_inter_l2])

lemma wt_strengthen:
  assumes "wt G e A"
    and "agree_on e G G'"
  shows "wt G' e A"
  using assms unfolding agree_on_def tyenv_eq_def by (elim side.wt_agree) simp

lemma wt_lower:
  assumes "wt G e A"
    and "for_each t (\<lambda>(B', B). subtype B' B)"
    and "retypes G G' t"
  shows "wt G' e A"
  using assms by (rule side.wt_retype)

lemma wt_env_equiv:
  assumes "wt G e A"
    and "tyenv_eq G G'"
  shows "wt G' e A"
  using assms unfolding agree_on_def tyenv_eq_def by (elim side.wt_agree) simp

lemma wt_reverse_step:
  assumes "reduce e e'"
    and "wt [] e' A"
  shows "wt [] e A"
  using assms by (rule side.reverse_step)

lemma wt_reverse_multi_step:
  assumes "multi_step e e'"
    and "wt [] e' A"
  shows "wt [] e A"
  using assms by (rule side.reverse_multi_step)

lemma denot_refl: "E e = E e"
  by (rule HOL.refl)

lemma denot_sym:
  assumes "E e1 = E e2"
  shows "E e2 = E e1"
  using assms by (rule HOL.sym)

lemma denot_trans:
  assumes "E e1 = E e2"
    and "E e2 = E e3"
  shows "E e1 = E e3"
  using assms by (rule HOL.trans)

lemma e_lam_cong:
  assumes "E e = E e'"
  shows "E (ELam x e) = E (ELam x e')"
  using assms by (rule DenotCongruenceFSet.e_lam_cong)

lemma e_app_cong:
  assumes "E e1 = E e1'"
    and "E e2 = E e2'"
  shows "E (EApp e1 e2) = E (EApp e1' e2')"
  using assms by (rule DenotCongruenceFSet.e_app_cong)

lemma e_prim_cong:
  assumes "E e1 = E e1'"
    and "E e2 = E e2'"
  shows "E (EPrim op e1 e2) = E (EPrim op e1' e2')"
  using assms by (rule DenotCongruenceFSet.e_prim_cong)

lemma e_if_cong:
  assumes "E e1 = E e1'"
    and "E e2 = E e2'"
    and "E e3 = E e3'"
  shows "E (EIf e1 e2 e3) = E (EIf e1' e2' e3')"
  using assms by (rule DenotCongruenceFSet.e_if_cong)

lemma denot_eq_eval_prim:
  assumes "E e1 = E (ENat n1)"
    and "E e2 = E (ENat n2)"
    and "computes op n1 n2 n"
  shows "E (EPrim op e1 e2) = E (ENat n)"
  using assms unfolding computes_def by hypsubst (rule DenotEqualitiesFSet.eval_prim)

lemma eval_ifz:
  assumes "E e1 = E (ENat 0)"
  shows "E (EIf e1 e2 e3) = E e3"
  using assms by (rule DenotEqualitiesFSet.eval_ifz)

lemma eval_ifnz:
  assumes "E e1 = E (ENat n)"
    and "n \<noteq> (0::nat)"
  shows "E (EIf e1 e2 e3) = E e2"
  using assms by (rule DenotEqualitiesFSet.eval_ifnz)

lemma eval_app_lam:
  assumes "is_val v"
    and "subst x v e = e'"
  shows "E (EApp (ELam x e) v) = E e'"
  using assms by hypsubst (rule DenotEqualitiesFSet.eval_app_lam)

lemma denot_sound_wrt_ctx_equiv:
  assumes "E e1 = E e2"
  shows "ctx_equiv e1 e2"
  using assms by (rule DenotCongruenceFSet.denot_sound_wrt_ctx_equiv)

lemma reduce_pres_denot:
  assumes "reduce e e'"
  shows "E e = E e'"
  using assms by (rule DenotCompleteFSet.reduce_pres_denot)

lemma multi_reduce_pres_denot:
  assumes "multi_step e e'"
  shows "E e = E e'"
  using assms by (rule DenotCompleteFSet.multi_reduce_pres_denot)

lemma denot_alpha:
  assumes "y \<notin> FV (ELam x e)"
    and "uncaptured e x (EVar y)"
    and "subst x (EVar y) e = e'"
  shows "E (ELam x e) = E (ELam y e')"
  using assms by hypsubst (rule side.E_alpha)

lemma denot_beta_lam:
  assumes "uncaptured e x (ELam y e1)"
    and "subst x (ELam y e1) e = e'"
  shows "E (EApp (ELam x e) (ELam y e1)) = E e'"
  using assms by hypsubst (rule ext, erule side.E_beta, rule side.directed_value, rule vallam)

lemma denot_both_empty:
  assumes "E e1 [] = {}"
    and "E e2 [] = {}"
    and "FV e1 = {}"
    and "FV e2 = {}"
  shows "E e1 = E e2"
  using assms by (intro ext) (metis side.E_closed)

lemma let_intro: "E e = E (EApp (ELam x (EVar x)) e)"
  by (rule side.E_let)

lemma let_app_left:
  assumes "x \<notin> FV e2"
  shows "E (EApp (EApp (ELam x e1) e) e2) = E (EApp (ELam x (EApp e1 e2)) e)"
  using assms by (rule side.E_lets)

lemma let_app_right:
  assumes "x \<notin> FV e1"
  shows "E (EApp e1 (EApp (ELam x e2) e)) = E (EApp (ELam x (EApp e1 e2)) e)"
  using assms by (rule side.E_lets)

lemma let_prim_left:
  assumes "x \<notin> FV e2"
  shows "E (EPrim op (EApp (ELam x e1) e) e2) = E (EApp (ELam x (EPrim op e1 e2)) e)"
  using assms by (rule side.E_lets)

lemma let_prim_right:
  assumes "x \<notin> FV e1"
  shows "E (EPrim op e1 (EApp (ELam x e2) e)) = E (EApp (ELam x (EPrim op e1 e2)) e)"
  using assms by (rule side.E_lets)

lemma let_if:
  assumes "x \<notin> FV e2"
    and "x \<notin> FV e3"
  shows "E (EIf (EApp (ELam x e1) e) e2 e3) = E (EApp (ELam x (EIf e1 e2 e3)) e)"
  using assms by (rule side.E_lets)

lemma on_beta_var:
  assumes "lookup R y = Some d"
    and "uncaptured e x (EVar y)"
    and "subst x (EVar y) e = e'"
  shows "denot_eq_on R (EApp (ELam x e) (EVar y)) e'"
  using assms by hypsubst (rule side.eq_on_beta)

lemma on_intro:
  assumes "E e1 = E e2"
  shows "denot_eq_on R e1 e2"
  using assms by (simp add: denot_eq_on_def)

lemma on_elim:
  assumes "denot_eq_on [] e1 e2"
  shows "E e1 = E e2"
  using assms by (intro ext) (simp add: denot_eq_on_def)

lemma on_widen:
  assumes "denot_eq_on R e1 e2"
    and "xenv_le (FV (EApp e1 e2)) R R'"
  shows "denot_eq_on R' e1 e2"
  using assms by (rule side.eq_on_widen)

lemma on_sym:
  assumes "denot_eq_on R e1 e2"
  shows "denot_eq_on R e2 e1"
  using assms by (simp add: denot_eq_on_def)

lemma on_trans:
  assumes "denot_eq_on R e1 e2"
    and "denot_eq_on R e2 e3"
  shows "denot_eq_on R e1 e3"
  using assms by (simp add: denot_eq_on_def)

lemma on_lam:
  assumes "denot_eq_on ((x, d) # R) e e'"
  shows "denot_eq_on R (ELam x e) (ELam x e')"
  using assms by (rule side.eq_on_lam)

lemma on_app:
  assumes "denot_eq_on R e1 e1'"
    and "denot_eq_on R e2 e2'"
  shows "denot_eq_on R (EApp e1 e2) (EApp e1' e2')"
  using assms by (simp add: denot_eq_on_def)

lemma on_prim:
  assumes "denot_eq_on R e1 e1'"
    and "denot_eq_on R e2 e2'"
  shows "denot_eq_on R (EPrim op e1 e2) (EPrim op e1' e2')"
  using assms by (simp add: denot_eq_on_def)

lemma on_if:
  assumes "denot_eq_on R e1 e1'"
    and "denot_eq_on R e2 e2'"
    and "denot_eq_on R e3 e3'"
  shows "denot_eq_on R (EIf e1 e2 e3) (EIf e1' e2' e3')"
  using assms by (simp add: denot_eq_on_def)

lemma stuck_nat: "stuck (ENat n)"
  unfolding stuck_def by blast

lemma stuck_var: "stuck (EVar x)"
  unfolding stuck_def by blast

lemma stuck_lam: "stuck (ELam x e)"
  unfolding stuck_def by blast

lemma stuck_app:
  assumes "stuck e1"
    and "stuck e2"
    and "\<not> is_redex (EApp e1 e2)"
  shows "stuck (EApp e1 e2)"
  using assms by (rule side.stuck_parts)

lemma stuck_prim:
  assumes "stuck e1"
    and "stuck e2"
    and "\<not> is_redex (EPrim op e1 e2)"
  shows "stuck (EPrim op e1 e2)"
  using assms by (rule side.stuck_parts)

lemma stuck_if:
  assumes "stuck e1"
    and "\<not> is_redex (EIf e1 e2 e3)"
  shows "stuck (EIf e1 e2 e3)"
  using assms by (rule side.stuck_parts)

lemma goes_wrong_stuck:
  assumes "multi_step e e'"
    and "stuck e'"
    and "\<not> isval e'"
  shows "goes_wrong e"
  using assms unfolding goes_wrong_def by blast

lemma diverge_cycle:
  assumes "multi_step e e1"
    and "reduce e1 e2"
    and "multi_step e2 e1"
  shows "diverge e"
  using assms by (rule side.cycle_diverges)

lemma diverge_denot_empty:
  assumes "diverge e"
    and "FV e = {}"
  shows "E e [] = {}"
  using assms by (rule DenotCongruenceFSet.diverge_denot_empty)

lemma goes_wrong_denot_empty:
  assumes "goes_wrong e"
    and "FV e = {}"
  shows "E e [] = {}"
  using assms by (rule DenotCongruenceFSet.goes_wrong_denot_empty)

lemma not_diverge_stuck:
  assumes "multi_step e e'"
    and "stuck e'"
  shows "\<not> diverge e"
  using assms unfolding side.diverge_iff by blast

lemma not_wrong_nat:
  assumes "multi_step e (ENat n)"
  shows "\<not> goes_wrong e"
  using assms by (rule side.value_not_wrong) (rule isval.intros)

lemma not_wrong_lam:
  assumes "multi_step e (ELam x e')"
  shows "\<not> goes_wrong e"
  using assms by (rule side.value_not_wrong) (rule isval.intros)

lemma not_wrong_diverge:
  assumes "diverge e"
  shows "\<not> goes_wrong e"
  using assms unfolding side.diverge_iff goes_wrong_def by blast

lemma not_empty_element:
  assumes "rel_sem [] e d"
  shows "\<not> (E e [] = {})"
  using assms by (metis rel_implies_denot empty_iff)

lemma not_le:
  assumes "\<not> val_le d d'"
  shows "\<not> val_le d d'"
  using assms by this

lemma empty_var:
  assumes "lookup R x = None"
  shows "E (EVar x) R = {}"
  using assms by simp

lemma empty_call: "E (EApp (ENat n) e) R = {}"
  by simp

lemma empty_left:
  assumes "is_function R e1"
  shows "E (EPrim op e1 e2) R = {}"
  using assms by (simp add: side.function_no_number)

lemma empty_right:
  assumes "is_function R e2"
  shows "E (EPrim op e1 e2) R = {}"
  using assms by (simp add: side.function_no_number)

lemma empty_if:
  assumes "is_function R e1"
  shows "E (EIf e1 e2 e3) R = {}"
  using assms by (simp add: side.function_no_number)

lemma empty_argument:
  assumes "E e2 R = {}"
  shows "E (EApp e1 e2) R = {}"
  using assms by simp

lemma empty_closed:
  assumes "E e [] = {}"
    and "FV e = {}"
  shows "E e R = {}"
  using assms by (metis side.E_closed)

lemma empty_equal:
  assumes "denot_eq_on R e e'"
    and "E e' R = {}"
  shows "E e R = {}"
  using assms by (metis side.eq_on_here)

lemma empty_elim:
  assumes "E e [] = {}"
  shows "E e [] = {}"
  using assms by this

lemma not_in_nat:
  assumes "\<not> val_le d (VNat n)"
  shows "\<not> rel_sem R (ENat n) d"
  using assms unfolding side.denotation by auto

lemma not_in_var:
  assumes "\<not> val_le d d'"
    and "lookup R x = Some d'"
  shows "\<not> rel_sem R (EVar x) d"
  using assms unfolding side.denotation by auto

lemma not_in_lam_nat: "\<not> rel_sem R (ELam x e) (VNat n)"
  unfolding side.denotation by auto

lemma not_in_lam:
  assumes "\<not> rel_sem ((x, a) # R) e b"
    and "(a, b) |\<in>| t"
  shows "\<not> rel_sem R (ELam x e) (VFun t)"
  using assms unfolding side.denotation by (rule side.entry_missing)

lemma not_in_empty:
  assumes "E e R = {}"
  shows "\<not> rel_sem R e d"
  using assms unfolding side.denotation by auto

lemma not_in_equal:
  assumes "denot_eq_on R e e'"
    and "\<not> rel_sem R e' d"
  shows "\<not> rel_sem R e d"
  using assms unfolding side.denotation by (metis side.eq_on_here)

lemma not_in_env:
  assumes "\<not> rel_sem R e d"
    and "agree_on e R R'"
  shows "\<not> rel_sem R' e d"
  using assms unfolding side.denotation agree_on_def by (metis side.E_agree)

lemma not_in_subst:
  assumes "\<not> rel_sem R e' d"
    and "subst x (ENat n) e = e'"
  shows "\<not> rel_sem ((x, VNat n) # R) e d"
  using assms unfolding side.denotation by (metis side.E_subst_number)

lemma entry_input:
  assumes "\<not> rel_sem R e a"
  shows "entry_fails R a b e e' d"
  using assms unfolding side.denotation entry_fails_def by simp

lemma entry_output:
  assumes "\<not> rel_sem ((y, b) # R) e' d"
  shows "entry_fails R a b e (ELam y e') d"
  using assms unfolding side.denotation entry_fails_def by simp

lemma not_in_call:
  assumes "for_each t (\<lambda>(a, b). entry_fails R a b e (ELam y e') d)"
    and "is_function R (EVar x)"
    and "lookup R x = Some (VFun t)"
  shows "\<not> rel_sem R (EApp (ELam y e') (EApp (EVar x) e)) d"
  using assms unfolding side.denotation by (elim side.call_fails)

lemma eltof_nat: "eltof (TNat n) = VNat n"
  by simp

lemma eltof_top:
  assumes "t = {||}"
  shows "eltof (TFun TTop) = VFun t"
  using assms by simp

lemma eltof_arrow:
  assumes "eltof A = a"
    and "eltof B = b"
    and "{|(a, b)|} = t"
  shows "eltof (TFun (TArrow A B)) = VFun t"
  using assms by simp

lemma eltof_and:
  assumes "eltof (TFun F) = VFun t1"
    and "eltof (TFun G) = VFun t2"
    and "t1 |\<union>| t2 = t"
  shows "eltof (TFun (TInt F G)) = VFun t"
  using assms by simp

lemma eltof_nil: "eltof_env [] = []"
  by (simp add: eltof_env_def)

lemma eltof_cons:
  assumes "eltof A = a"
    and "eltof_env G = R"
  shows "eltof_env ((x, A) # G) = (x, a) # R"
  using assms by (simp add: eltof_env_def)

lemma not_sub:
  assumes "eltof A = a"
    and "eltof B = b"
    and "\<not> val_le b a"
  shows "\<not> subtype A B"
  using assms by (metis side.eltof_subtype)

lemma not_fsub:
  assumes "\<not> subtype (TFun F) (TFun G)"
  shows "\<not> fsubtype F G"
  using assms by (metis subtype_fsubtype.sub_funty)

lemma not_type:
  assumes "eltof_env G = R"
    and "eltof A = d"
    and "\<not> rel_sem R e d"
  shows "\<not> wt G e A"
  using assms by (metis side.eltof_wt denot_implies_rel)

lemma observe_nats:
  assumes "multi_step e1 (ENat n1)"
    and "multi_step e2 (ENat n2)"
    and "\<not> val_le (VNat n1) (VNat n2)"
    and "FV e1 = {}"
    and "FV e2 = {}"
  shows "\<not> ctx_equiv e1 e2"
  using assms by (intro side.number_observed[OF assms(1, 2)]) auto

lemma observe_lam:
  assumes "multi_step e1 (ENat n)"
    and "multi_step e2 (ELam x e)"
    and "FV e1 = {}"
    and "FV e2 = {}"
  shows "\<not> ctx_equiv e1 e2"
  using assms by (intro side.number_observed[OF assms(1, 2)]) auto

lemma observe_empty:
  assumes "multi_step e1 v"
    and "E e2 [] = {}"
    and "FV e1 = {}"
    and "FV e2 = {}"
    and "is_val v"
  shows "\<not> ctx_equiv e1 e2"
  using assms by (rule side.value_observed)

lemma observe_sym:
  assumes "\<not> ctx_equiv e1 e2"
  shows "\<not> ctx_equiv e2 e1"
  using assms unfolding ctx_equiv_def by blast

lemma context_lam:
  assumes "\<not> ctx_equiv (ELam x e) (ELam x e')"
  shows "\<not> ctx_equiv e e'"
  using assms by (rule contrapos_nn) (rule side.equiv_in_layer)

lemma context_app_left:
  assumes "\<not> ctx_equiv (EApp e e2) (EApp e' e2)"
  shows "\<not> ctx_equiv e e'"
  using assms by (rule contrapos_nn) (rule side.equiv_in_layer)

lemma context_app_right:
  assumes "\<not> ctx_equiv (EApp e1 e) (EApp e1 e')"
  shows "\<not> ctx_equiv e e'"
  using assms by (rule contrapos_nn) (rule side.equiv_in_layer)

lemma context_prim_left:
  assumes "\<not> ctx_equiv (EPrim op e e2) (EPrim op e' e2)"
  shows "\<not> ctx_equiv e e'"
  using assms by (rule contrapos_nn) (rule side.equiv_in_layer)

lemma context_prim_right:
  assumes "\<not> ctx_equiv (EPrim op e1 e) (EPrim op e1 e')"
  shows "\<not> ctx_equiv e e'"
  using assms by (rule contrapos_nn) (rule side.equiv_in_layer)

lemma context_if:
  assumes "\<not> ctx_equiv (EIf e e2 e3) (EIf e' e2 e3)"
  shows "\<not> ctx_equiv e e'"
  using assms by (rule contrapos_nn) (rule side.equiv_in_layer)

lemma context_then:
  assumes "\<not> ctx_equiv (EIf e1 e e3) (EIf e1 e' e3)"
  shows "\<not> ctx_equiv e e'"
  using assms by (rule contrapos_nn) (rule side.equiv_in_layer)

lemma context_else:
  assumes "\<not> ctx_equiv (EIf e1 e2 e) (EIf e1 e2 e')"
  shows "\<not> ctx_equiv e e'"
  using assms by (rule contrapos_nn) (rule side.equiv_in_layer)

lemma not_eq_context:
  assumes "\<not> ctx_equiv e1 e2"
  shows "\<not> (E e1 = E e2)"
  using assms by (rule contrapos_nn) (rule DenotCongruenceFSet.denot_sound_wrt_ctx_equiv)

lemma not_eq_element:
  assumes "rel_sem R e1 d"
    and "\<not> rel_sem R e2 d"
  shows "\<not> (E e1 = E e2)"
  using assms by (metis equivalence_relational_denotational)

lemma not_eq_sym:
  assumes "\<not> (E e1 = E e2)"
  shows "\<not> (E e2 = E e1)"
  using assms by (rule HOL.not_sym)

end

end
