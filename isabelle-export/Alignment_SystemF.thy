(* The rules of system system-f as certcheck checks them, proved from the AFP's definitions.
   Written by: certcheck rules --system system-f --format isabelle *)

theory Alignment_SystemF
  imports
    "Decl_Sem_Fun_PL.SystemF"
begin

section \<open>Notions\<close>

(* A certificate names its term variables, where the AFP has de Bruijn indices. Types are the AFP's. *)
datatype named_exp =
  NVar name | NNat nat | NLam name ty named_exp | NApp named_exp named_exp
| NAbs named_exp | NInst named_exp ty | NFix name ty named_exp

datatype named_context = NEmpty | NBind name ty named_context | NTybind named_context

(* The term variables in scope, innermost first. *)
primrec names_in :: "named_context \<Rightarrow> name list" where
  "names_in NEmpty = []"
| "names_in (NBind x A G) = x # names_in G"
| "names_in (NTybind G) = names_in G"

(* An unbound name gets an index past the end, which has no type. *)
primrec index_in :: "name list \<Rightarrow> name \<Rightarrow> nat" where
  "index_in [] x = 0"
| "index_in (y # xs) x = (if x = y then 0 else Suc (index_in xs x))"

primrec afp_exp :: "name list \<Rightarrow> named_exp \<Rightarrow> exp" where
  "afp_exp xs (NVar x) = EVar (index_in xs x)"
| "afp_exp xs (NNat n) = ENat n"
| "afp_exp xs (NLam x A e) = ELam A (afp_exp (x # xs) e)"
| "afp_exp xs (NApp e1 e2) = EApp (afp_exp xs e1) (afp_exp xs e2)"
| "afp_exp xs (NAbs e) = EAbs (afp_exp xs e)"
| "afp_exp xs (NInst e A) = EInst (afp_exp xs e) A"
| "afp_exp xs (NFix x A e) = EFix A (afp_exp (x # xs) e)"

primrec afp_context :: "named_context \<Rightarrow> tyctx" where
  "afp_context NEmpty = ([], 0)"
| "afp_context (NBind x A G) = push_ty A (afp_context G)"
| "afp_context (NTybind G) = push_tyvar (afp_context G)"

(* The judgment of a certificate is the AFP's, of the translation. *)
definition named_well_typed :: "named_context \<Rightarrow> named_exp \<Rightarrow> ty \<Rightarrow> bool" where
  "named_well_typed G e A \<longleftrightarrow> well_typed (afp_context G) (afp_exp (names_in G) e) A"

(* The type of x as it was bound, and how many type variables have been bound since. *)
primrec binding_in :: "named_context \<Rightarrow> name \<Rightarrow> (ty \<times> nat) option" where
  "binding_in NEmpty x = None"
| "binding_in (NBind y A G) x = (if x = y then Some (A, 0) else binding_in G x)"
| "binding_in (NTybind G) x = map_option (apsnd Suc) (binding_in G x)"

definition lookup_shifted :: "named_context \<Rightarrow> name \<Rightarrow> ty option" where
  "lookup_shifted G x = map_option (\<lambda>(A, k). shift k 0 A) (binding_in G x)"

section \<open>Lemmas for side conditions\<close>

(* How many binders around a type would close it. Under that many, nothing in it changes. *)
primrec reach_of :: "ty \<Rightarrow> nat" where
  "reach_of (TVar i) = Suc i"
| "reach_of TNat = 0"
| "reach_of (ty.Fun A B) = max (reach_of A) (reach_of B)"
| "reach_of (Forall A) = reach_of A - 1"

locale side begin

lemma binding_translated: "binding_in G x = Some (A, k) \<Longrightarrow>
  index_in (names_in G) x < length (fst (afp_context G)) \<and> k \<le> snd (afp_context G) \<and>
  fst (afp_context G) ! index_in (names_in G) x = (A, snd (afp_context G) - k)"
  by (induction G arbitrary: k) (auto simp: push_ty_def push_tyvar_def split: if_splits)

lemma lookup_translated:
  "lookup_shifted G x = Some A \<Longrightarrow> lookup (afp_context G) (index_in (names_in G) x) = Some A"
  by (auto simp: lookup_shifted_def lookup_def dest!: binding_translated)

lemma binding_within: "G = G' \<Longrightarrow> binding_in G x = binding_in G' x" by simp
lemma reach_within: "A = A' \<Longrightarrow> reach_of A = reach_of A'" by simp

lemma lookup_by: "binding_in G x = Some (A, k) \<Longrightarrow> shift k 0 A = B \<Longrightarrow> lookup_shifted G x = Some B"
  by (simp add: lookup_shifted_def)

lemma shift_nothing: "shift 0 c A = A" by (induction A arbitrary: c) auto
lemma shift_closed: "reach_of A \<le> c \<Longrightarrow> shift k c A = A" by (induction A arbitrary: c) auto
lemma shift_arrow: "shift k c A = A' \<Longrightarrow> shift k c B = B' \<Longrightarrow>
  shift k c (ty.Fun A B) = ty.Fun A' B'" by simp
lemma shift_forall: "shift k c' A = A' \<Longrightarrow> c' = Suc c \<Longrightarrow> shift k c (Forall A) = Forall A'" by simp

(* Under k binders the argument is shifted by k, so no type between the two is ever written. *)
lemma subst_outside: "subst 0 (shift 0 0 B) A = C \<Longrightarrow> subst 0 B A = C" by (simp add: shift_nothing)
lemma subst_closed: "reach_of A \<le> k \<Longrightarrow> subst k B A = A" by (induction A arbitrary: k B) auto
lemma subst_same: "reach_of A \<le> Suc k \<Longrightarrow> subst k (shift k 0 (TVar 0)) A = A"
  by (induction A arbitrary: k) auto
lemma subst_here: "shift k 0 B = C \<Longrightarrow> subst k (shift k 0 B) (TVar k) = C" by simp
lemma subst_arrow: "subst k C A = A' \<Longrightarrow> subst k C B = B' \<Longrightarrow>
  subst k C (ty.Fun A B) = ty.Fun A' B'" by simp
lemma subst_forall: "subst k' (shift k' 0 B) A = A' \<Longrightarrow> k' = Suc k \<Longrightarrow>
  subst k (shift k 0 B) (Forall A) = Forall A'" by (simp add: compose_shift[symmetric])

end

section \<open>The rules of the kernel\<close>

locale kernel begin

lemma wtnat: "named_well_typed G (NNat n) TNat"
  unfolding named_well_typed_def afp_exp.simps afp_context.simps names_in.simps
  by (rule well_typed.wtnat)

lemma wtvar:
  assumes "lookup_shifted G x = Some A"
  shows "named_well_typed G (NVar x) A"
  using assms unfolding named_well_typed_def afp_exp.simps
  by (rule well_typed.wtvar[OF side.lookup_translated])

lemma wtapp:
  assumes "named_well_typed G e1 (ty.Fun A B)"
    and "named_well_typed G e2 A"
  shows "named_well_typed G (NApp e1 e2) B"
  using assms unfolding named_well_typed_def afp_exp.simps afp_context.simps names_in.simps
  by (rule well_typed.wtapp)

lemma wtlam:
  assumes "named_well_typed (NBind x A G) e B"
  shows "named_well_typed G (NLam x A e) (ty.Fun A B)"
  using assms unfolding named_well_typed_def afp_exp.simps afp_context.simps names_in.simps
  by (rule well_typed.wtlam)

lemma wtfix:
  assumes "named_well_typed (NBind x (ty.Fun A B) G) e (ty.Fun A B)"
  shows "named_well_typed G (NFix x (ty.Fun A B) e) (ty.Fun A B)"
  using assms unfolding named_well_typed_def afp_exp.simps afp_context.simps names_in.simps
  by (rule well_typed.wtfix)

lemma wtabs:
  assumes "named_well_typed (NTybind G) e A"
  shows "named_well_typed G (NAbs e) (Forall A)"
  using assms unfolding named_well_typed_def afp_exp.simps afp_context.simps names_in.simps
  by (rule well_typed.wtabs)

lemma wtinst:
  assumes "named_well_typed G e (Forall A)"
    and "subst 0 B A = C"
  shows "named_well_typed G (NInst e B) C"
  using assms unfolding named_well_typed_def afp_exp.simps by hypsubst (rule well_typed.wtinst)

end

section \<open>Rules that no replay uses\<close>

(* Thunks are Abs (Some d). No certificate can write Abs None. *)
type_synonym named_env = "(name \<times> val) list"

definition named_denotes :: "named_env \<Rightarrow> named_exp \<Rightarrow> val \<Rightarrow> bool" where
  "named_denotes R e d \<longleftrightarrow> d \<in> E (afp_exp (map fst R) e) (map snd R)"

definition named_iterate :: "named_env \<Rightarrow> name \<Rightarrow> named_exp \<Rightarrow> val \<Rightarrow> bool" where
  "named_iterate R x e d \<longleftrightarrow> iterate (E (afp_exp (x # map fst R) e)) (map snd R) d"

definition in_type :: "val \<Rightarrow> ty \<Rightarrow> bool" where
  "in_type d A \<longleftrightarrow> d \<in> T A [] \<and> d \<noteq> Wrong"

definition for_each :: "'a fset \<Rightarrow> ('a \<Rightarrow> bool) \<Rightarrow> bool" where
  "for_each t P \<longleftrightarrow> (\<forall>p \<in> fset t. P p)"

lemma (in side) value_translated: "map_of R x = Some d \<Longrightarrow> map snd R ! index_in (map fst R) x = d"
  by (induction R) (auto split: if_splits)

lemma (in side) bound: "v \<in> V \<Longrightarrow> v \<noteq> Wrong \<Longrightarrow> d \<in> f v \<Longrightarrow> d \<in> errset_bind V f" by auto

context kernel begin

lemma le_nat: "val_le (VNat n) (VNat n)"
  by simp

lemma le_table:
  assumes "t1 |\<subseteq>| t2"
  shows "val_le (val.Fun t1) (val.Fun t2)"
  using assms by (simp add: less_eq_fset.rep_eq)

lemma le_thunk:
  assumes "val_le d d'"
  shows "val_le (Abs (Some d)) (Abs (Some d'))"
  using assms by simp

lemma le_wrong: "val_le Wrong Wrong"
  by simp

lemma Enat: "named_denotes R (NNat n) (VNat n)"
  by (auto simp: named_denotes_def)

lemma Evar:
  assumes "val_le d d'"
    and "map_of R x = Some d'"
  shows "named_denotes R (NVar x) d"
  using assms by (simp add: named_denotes_def side.value_translated)

lemma Elam:
  assumes "for_each t (\<lambda>(a, b). named_denotes ((x, a) # R) e b)"
  shows "named_denotes R (NLam x A e) (val.Fun t)"
  using assms by (fastforce simp: named_denotes_def for_each_def)

lemma Eapp:
  assumes "named_denotes R e1 (val.Fun t)"
    and "named_denotes R e2 d2"
    and "val_le a d2"
    and "val_le d b"
    and "d2 \<noteq> Wrong"
    and "(a, b) |\<in>| t"
  shows "named_denotes R (NApp e1 e2) d"
  using assms unfolding named_denotes_def afp_exp.simps E.simps
  by - (rule side.bound[of "val.Fun t"], assumption, simp, rule side.bound[of d2],
    assumption+, force)

lemma Eapp_wrong_fun:
  assumes "named_denotes R e1 Wrong"
  shows "named_denotes R (NApp e1 e2) Wrong"
  using assms by (auto simp: named_denotes_def)

lemma Eapp_wrong_arg:
  assumes "named_denotes R e1 d1"
    and "named_denotes R e2 Wrong"
    and "d1 \<noteq> Wrong"
  shows "named_denotes R (NApp e1 e2) Wrong"
  using assms by (auto simp: named_denotes_def)

lemma Eapp_not_table:
  assumes "named_denotes R e1 d1"
    and "named_denotes R e2 d2"
    and "d1 \<noteq> Wrong"
    and "d2 \<noteq> Wrong"
    and "\<forall>t. d1 \<noteq> val.Fun t"
  shows "named_denotes R (NApp e1 e2) Wrong"
  using assms unfolding named_denotes_def afp_exp.simps E.simps
  by - (rule side.bound[of d1], assumption+, rule side.bound[of d2], auto split: val.split)

lemma Efix:
  assumes "named_iterate R x e d"
  shows "named_denotes R (NFix x A e) d"
  using assms by (simp add: named_denotes_def named_iterate_def)

lemma iterate_none:
  assumes "t = {||}"
  shows "named_iterate R x e (val.Fun t)"
  using assms by (simp add: named_iterate_def iterate.iterate_none)

lemma iterate_again:
  assumes "named_iterate R x e d"
    and "named_denotes ((x, d) # R) e d'"
  shows "named_iterate R x e d'"
  using assms unfolding named_denotes_def named_iterate_def by - (erule iterate.iterate_again, simp)

lemma Eabs:
  assumes "named_denotes R e d"
  shows "named_denotes R (NAbs e) (Abs (Some d))"
  using assms by (auto simp: named_denotes_def)

lemma Einst:
  assumes "named_denotes R e (Abs (Some d'))"
    and "val_le d d'"
  shows "named_denotes R (NInst e A) d"
  using assms unfolding named_denotes_def afp_exp.simps E.simps by - (erule side.bound, simp_all)

lemma Einst_wrong:
  assumes "named_denotes R e d"
    and "\<forall>v. d \<noteq> Abs v"
  shows "named_denotes R (NInst e A) Wrong"
  using assms by (cases d) (force simp: named_denotes_def)+

lemma welltyped_dont_go_wrong:
  assumes "named_well_typed NEmpty e A"
    and "named_denotes [] e d"
  shows "in_type d A"
  using assms SystemF.welltyped_dont_go_wrong[OF _ wfnil] wrong_not_in_T
  unfolding named_well_typed_def named_denotes_def in_type_def
  by (simp only: afp_context.simps names_in.simps list.map) blast

end

(* No lemma, because the AFP has no arithmetic in System F:
     wtprim
     Eprim
     Eprim_wrong_left
     Eprim_wrong_right
     Eprim_not_numbers *)

(* No lemma, because the AFP has no conditional in System F:
     wtif
     Eifnz
     Eifz
     Eif_wrong *)

end
