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

end

end
