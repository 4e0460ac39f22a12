section \<open>Rules for side conditions\<close>

theory Checker_Conditions
  imports Checker_Terms
begin

text \<open>The checker computes only arithmetic and lookup. certcheck derives each other side condition by
  these rules, one step for each distinct subterm, so the checker keeps sharing with no table of
  results. A lemma with a type variable is a rule for each type at which it has a \<^typ>\<open>kind\<close>:
  \<open>same\<close> gives \<open>names_same\<close>, \<open>entries_same\<close> and \<open>changes_same\<close>.\<close>

locale conditions begin

subsection \<open>Substitution and free variables\<close>

lemmas value_number = side.value_number
lemma value_lam: "FV (ELam x e) = {} \<Longrightarrow> is_val (ELam x e)" by auto

lemma subst_absent: "x \<notin> FV e \<Longrightarrow> subst x v e = e" by (induction e) auto
lemmas subst_variable = side.subst_variable and subst_lam = side.subst_lam
  and subst_app = side.subst_app and subst_op = side.subst_OP and subst_if = side.subst_if

lemma closed: "FV e \<subseteq> fset {||} \<Longrightarrow> FV e = {}"
  and not_free: "FV e \<subseteq> fset S \<Longrightarrow> x |\<notin>| S \<Longrightarrow> x \<notin> FV e"
  and free_number: "FV (ENat n) \<subseteq> fset {||}"
  and free_variable: "FV (EVar x) \<subseteq> fset {|x|}"
  and free_wider: "FV e \<subseteq> fset S \<Longrightarrow> S |\<subseteq>| T \<Longrightarrow> FV e \<subseteq> fset T"
  and free_lam: "FV e \<subseteq> fset S \<Longrightarrow> fset S - {x} \<subseteq> fset T \<Longrightarrow> FV (ELam x e) \<subseteq> fset T"
  and free_app: "FV a \<subseteq> fset S \<Longrightarrow> FV b \<subseteq> fset S \<Longrightarrow> FV (EApp a b) \<subseteq> fset S"
  and free_op: "FV a \<subseteq> fset S \<Longrightarrow> FV b \<subseteq> fset S \<Longrightarrow> FV (EPrim f a b) \<subseteq> fset S"
  and free_if: "FV a \<subseteq> fset S \<Longrightarrow> FV b \<subseteq> fset S \<Longrightarrow> FV c \<subseteq> fset S \<Longrightarrow>
    FV (EIf a b c) \<subseteq> fset S"
  by auto

lemma fixes x y :: name
  shows absent_empty: "x |\<notin>| {||}"
    and absent_single: "x \<noteq> y \<Longrightarrow> x |\<notin>| {|y|}"
    and absent_union: "x |\<notin>| S \<Longrightarrow> x |\<notin>| T \<Longrightarrow> x |\<notin>| S |\<union>| T"
    and but_subset: "S |\<subseteq>| U \<Longrightarrow> fset S - {x} \<subseteq> fset U"
    and but_single: "fset {|x|} - {x} \<subseteq> fset U"
    and but_union: "fset S - {x} \<subseteq> fset U \<Longrightarrow> fset T - {x} \<subseteq> fset U \<Longrightarrow>
      fset (S |\<union>| T) - {x} \<subseteq> fset U"
  by auto

lemma occurs_variable: "x \<in> FV (EVar x)"
  and occurs_lam: "x \<in> FV e \<Longrightarrow> x \<noteq> y \<Longrightarrow> x \<in> FV (ELam y e)"
  and occurs_app_0: "x \<in> FV a \<Longrightarrow> x \<in> FV (EApp a b)"
  and occurs_app_1: "x \<in> FV b \<Longrightarrow> x \<in> FV (EApp a b)"
  and occurs_op_0: "x \<in> FV a \<Longrightarrow> x \<in> FV (EPrim f a b)"
  and occurs_op_1: "x \<in> FV b \<Longrightarrow> x \<in> FV (EPrim f a b)"
  and occurs_if_0: "x \<in> FV a \<Longrightarrow> x \<in> FV (EIf a b c)"
  and occurs_if_1: "x \<in> FV b \<Longrightarrow> x \<in> FV (EIf a b c)"
  and occurs_if_2: "x \<in> FV c \<Longrightarrow> x \<in> FV (EIf a b c)"
  by simp_all

lemmas uncaptured_absent = side.uncaptured_absent and uncaptured_closed = side.uncaptured_closed
  and uncaptured_variable = side.uncaptured_leaf(1) and uncaptured_lam = side.uncaptured_lam
  and uncaptured_app = side.uncaptured_app and uncaptured_op = side.uncaptured_OP
  and uncaptured_if = side.uncaptured_if


subsection \<open>What is no value, no redex or no number\<close>

lemma unfinished_variable: "\<not> isval (EVar x)"
  and unfinished_app: "\<not> isval (EApp a b)"
  and unfinished_op: "\<not> isval (EPrim f a b)"
  and unfinished_if: "\<not> isval (EIf a b c)"
  by auto

lemma inert_app_unfinished_0: "\<not> isval a \<Longrightarrow> \<not> is_redex (EApp a b)"
  and inert_app_unfinished_1: "\<not> isval b \<Longrightarrow> \<not> is_redex (EApp a b)"
  and inert_app_number: "\<not> is_redex (EApp (ENat n) b)"
  and inert_app_open: "x \<in> FV b \<Longrightarrow> \<not> is_redex (EApp a b)"
  and inert_op_unfinished_0: "\<not> isval a \<Longrightarrow> \<not> is_redex (EPrim f a b)"
  and inert_op_unfinished_1: "\<not> isval b \<Longrightarrow> \<not> is_redex (EPrim f a b)"
  and inert_op_lam_0: "\<not> is_redex (EPrim f (ELam x e) b)"
  and inert_op_lam_1: "\<not> is_redex (EPrim f a (ELam x e))"
  and inert_if_unfinished_0: "\<not> isval a \<Longrightarrow> \<not> is_redex (EIf a b c)"
  and inert_if_lam_0: "\<not> is_redex (EIf (ELam x e) b c)"
  by (auto simp: is_redex_def)

lemma function_lam: "is_function R (ELam x e)"
  and function_variable: "lookup R x = Some (VFun t) \<Longrightarrow> is_function R (EVar x)"
  by (simp_all add: is_function_def)


subsection \<open>Sets\<close>

lemma same: "S |\<subseteq>| S"
  and empty: "{||} |\<subseteq>| S"
  and left: "S |\<subseteq>| T \<Longrightarrow> S |\<subseteq>| T |\<union>| U"
  and right: "S |\<subseteq>| U \<Longrightarrow> S |\<subseteq>| T |\<union>| U"
  and union: "S |\<subseteq>| U \<Longrightarrow> T |\<subseteq>| U \<Longrightarrow> S |\<union>| T |\<subseteq>| U"
  and member: "{|p|} |\<subseteq>| S \<Longrightarrow> p |\<in>| S"
  by auto

lemma fixes S T U :: func
  shows no_entries: "{||} = ({||} :: func)"
    and unites: "S |\<subseteq>| U \<Longrightarrow> T |\<subseteq>| U \<Longrightarrow> U |\<subseteq>| S |\<union>| T \<Longrightarrow> S |\<union>| T = U"
    and inserts: "{|p|} |\<union>| T = U \<Longrightarrow> finsert p T = U"
  by auto

lemma apart_numbers: "m \<noteq> n \<Longrightarrow> \<not> val_le (VNat m) (VNat n)"
  and apart_number_table: "\<not> val_le (VNat n) (VFun t)"
  and apart_table_number: "\<not> val_le (VFun t) (VNat n)"
  by blast+
lemmas apart_tables = side.not_below_table

lemma fixes S T :: func and a b c d :: val
  shows missing_empty: "p |\<notin>| ({||} :: func)"
    and missing_union: "p |\<notin>| S \<Longrightarrow> p |\<notin>| T \<Longrightarrow> p |\<notin>| S |\<union>| T"
    and missing_input: "\<not> val_le a c \<Longrightarrow> (a, b) |\<notin>| {|(c, d)|}"
    and missing_input_turned: "\<not> val_le c a \<Longrightarrow> (a, b) |\<notin>| {|(c, d)|}"
    and missing_output: "\<not> val_le b d \<Longrightarrow> (a, b) |\<notin>| {|(c, d)|}"
    and missing_output_turned: "\<not> val_le d b \<Longrightarrow> (a, b) |\<notin>| {|(c, d)|}"
  by (auto simp: side.val_le_reflexive)


subsection \<open>Repeated premises\<close>

abbreviation (input) each_entry :: "ValuesFSet.env \<Rightarrow> name \<Rightarrow> exp \<Rightarrow> func \<Rightarrow> bool" where
  "each_entry R x e t \<equiv> for_each t (\<lambda>(a, b). rel_sem ((x, a) # R) e b)"
abbreviation (input) each_fails :: "ValuesFSet.env \<Rightarrow> exp \<Rightarrow> exp \<Rightarrow> val \<Rightarrow> func \<Rightarrow> bool" where
  "each_fails R e f d t \<equiv> for_each t (\<lambda>(a, b). entry_fails R a b e f d)"
abbreviation (input) each_subtype :: "(ty \<times> ty) fset \<Rightarrow> bool" where
  "each_subtype t \<equiv> for_each t (\<lambda>(A, B). subtype A B)"

lemma each_entry_empty: "each_entry R x e {||}"
  and each_entry_single: "rel_sem ((x, a) # R) e b \<Longrightarrow> each_entry R x e {|(a, b)|}"
  and each_entry_union: "each_entry R x e s \<Longrightarrow> each_entry R x e t \<Longrightarrow> each_entry R x e (s |\<union>| t)"
  and each_fails_empty: "each_fails R e f d {||}"
  and each_fails_single: "entry_fails R a b e f d \<Longrightarrow> each_fails R e f d {|(a, b)|}"
  and each_fails_union:
    "each_fails R e f d s \<Longrightarrow> each_fails R e f d t \<Longrightarrow> each_fails R e f d (s |\<union>| t)"
  and each_subtype_empty: "each_subtype {||}"
  and each_subtype_single: "subtype A B \<Longrightarrow> each_subtype {|(A, B)|}"
  and each_subtype_union: "each_subtype p \<Longrightarrow> each_subtype q \<Longrightarrow> each_subtype (p |\<union>| q)"
  by (auto simp: for_each_def)


subsection \<open>Comparing environments\<close>

text \<open>A comparison need look only at the names that are bound above the environments' common tail.
  Some may look at the names that the old one binds instead, or at those that are free in the
  expression. certcheck takes the shorter list.\<close>

lemma changed_none: "- kept R R \<subseteq> X"
  and changed_old: "x \<in> X \<Longrightarrow> - kept R R' \<subseteq> X \<Longrightarrow> - kept ((x, v) # R) R' \<subseteq> X"
  and changed_new: "x \<in> X \<Longrightarrow> - kept R R' \<subseteq> X \<Longrightarrow> - kept R ((x, v) # R') \<subseteq> X"
  and bound_none: "bound ([] :: (name \<times> 'a) list) \<subseteq> X"
  and bound_more: "x \<in> X \<Longrightarrow> bound R \<subseteq> X \<Longrightarrow> bound ((x, v) # R) \<subseteq> X"
  for R R' :: "(name \<times> 'a) list"
  by (auto simp: kept_def bound_def split: if_splits)

lemma fixes X :: "name set"
  shows listed_empty: "fset {||} \<subseteq> X"
    and listed_single: "x \<in> X \<Longrightarrow> fset {|x|} \<subseteq> X"
    and listed_union: "fset S \<subseteq> X \<Longrightarrow> fset T \<subseteq> X \<Longrightarrow> fset (S |\<union>| T) \<subseteq> X"
    and unless_absent: "x \<notin> FV e \<Longrightarrow> x \<in> - FV e \<union> X"
    and unless_among: "x \<in> X \<Longrightarrow> x \<in> - FV e \<union> X"
  by auto

lemma kept_bound: "lookup R x = Some v \<Longrightarrow> lookup R' x = Some v \<Longrightarrow> x \<in> kept R R'"
  and kept_unbound: "lookup R x = None \<Longrightarrow> lookup R' x = None \<Longrightarrow> x \<in> kept R R'"
  by (simp_all add: kept_def)

lemma raised_kept: "x \<in> kept R R' \<Longrightarrow> x \<in> raised R R'"
  and raised_unbound: "lookup R x = None \<Longrightarrow> x \<in> raised R R'"
  and raised_changed:
    "lookup R x = Some (VFun s) \<Longrightarrow> lookup R' x = Some (VFun t) \<Longrightarrow> s |\<subseteq>| t \<Longrightarrow> x \<in> raised R R'"
  by (simp_all add: kept_def raised_def side.val_le_reflexive less_eq_fset.rep_eq val_le.vfun_le)

lemma retyped_kept: "x \<in> kept G G' \<Longrightarrow> x \<in> retyped G G' t"
  and retyped_unbound: "lookup G x = None \<Longrightarrow> x \<in> retyped G G' t"
  and retyped_changed:
    "lookup G x = Some B \<Longrightarrow> lookup G' x = Some B' \<Longrightarrow> (B', B) |\<in>| t \<Longrightarrow> x \<in> retyped G G' t"
  by (simp_all add: kept_def retyped_def)

lemma env_equivalent: "- kept R R' \<subseteq> kept R R' \<Longrightarrow> env_eq R R'"
  and tyenv_equivalent: "- kept G G' \<subseteq> kept G G' \<Longrightarrow> tyenv_eq G G'"
  by (auto simp: kept_def env_eq_def tyenv_eq_def)

lemma agree_by_changes: "- kept R R' \<subseteq> - FV e \<union> kept R R' \<Longrightarrow> agree_on e R R'"
  and agree_by_names: "FV e \<subseteq> fset S \<Longrightarrow> fset S \<subseteq> kept R R' \<Longrightarrow> agree_on e R R'"
proof -
  have "FV e \<subseteq> kept R R' \<Longrightarrow> agree_on e R R'" by (auto simp: agree_on_def kept_def)
  then show "- kept R R' \<subseteq> - FV e \<union> kept R R' \<Longrightarrow> agree_on e R R'"
    and "FV e \<subseteq> fset S \<Longrightarrow> fset S \<subseteq> kept R R' \<Longrightarrow> agree_on e R R'"
    by blast+
qed

lemma below_by_changes: "- kept R R' \<subseteq> raised R R' \<Longrightarrow> env_le R R'"
  and below_by_names: "bound R \<subseteq> raised R R' \<Longrightarrow> env_le R R'"
  and below_on_by_changes: "- kept R R' \<subseteq> - FV e \<union> raised R R' \<Longrightarrow> xenv_le (FV e) R R'"
  and below_on_by_names: "FV e \<subseteq> fset S \<Longrightarrow> fset S \<subseteq> raised R R' \<Longrightarrow> xenv_le (FV e) R R'"
proof -
  have on: "X \<subseteq> raised R R' \<Longrightarrow> xenv_le X R R'" for X unfolding raised_def xenv_le_def by blast
  have all: "UNIV \<subseteq> raised R R' \<Longrightarrow> env_le R R'" unfolding raised_def env_le_def by blast
  have "kept R R' \<subseteq> raised R R'" "- bound R \<subseteq> raised R R'"
    by (auto simp: raised_kept) (auto simp: bound_def raised_def)
  then show "- kept R R' \<subseteq> raised R R' \<Longrightarrow> env_le R R'"
    and "bound R \<subseteq> raised R R' \<Longrightarrow> env_le R R'"
    and "- kept R R' \<subseteq> - FV e \<union> raised R R' \<Longrightarrow> xenv_le (FV e) R R'"
    and "FV e \<subseteq> fset S \<Longrightarrow> fset S \<subseteq> raised R R' \<Longrightarrow> xenv_le (FV e) R R'"
    by - (intro on all, blast)+
qed

lemma retypes_by_changes: "- kept G G' \<subseteq> retyped G G' t \<Longrightarrow> retypes G G' t"
  and retypes_by_names: "bound G \<subseteq> retyped G G' t \<Longrightarrow> retypes G G' t"
proof -
  have all: "UNIV \<subseteq> retyped G G' t \<Longrightarrow> retypes G G' t" unfolding retyped_def retypes_def by blast
  have "kept G G' \<subseteq> retyped G G' t" "- bound G \<subseteq> retyped G G' t"
    by (auto simp: retyped_kept) (auto simp: bound_def retyped_def)
  then show "- kept G G' \<subseteq> retyped G G' t \<Longrightarrow> retypes G G' t"
    and "bound G \<subseteq> retyped G G' t \<Longrightarrow> retypes G G' t"
    by - (intro all, blast)+
qed

end

end
