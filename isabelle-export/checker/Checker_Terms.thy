section \<open>What the terms and judgments of a certificate mean\<close>

theory Checker_Terms
  imports Certcheck.Alignment
begin

subsection \<open>Terms\<close>

text \<open>A term is a tree without a sort. A shape with fewer than three parts is padded.\<close>

datatype (plugins only: code) shape =
  Exp_number | Exp_variable | Exp_lam | Exp_app | Exp_op | Exp_if | Built_in | Declared
| Ty_number | Ty_function | Ty_top | Ty_arrow | Ty_and
| Val_number | Val_table | Entry_pair | Set_empty | Set_single | Set_union
| Bval_number | Bval_closure
| Tyenv_env | Tyenv_bind | Env_env | Env_bind | Benv_env | Benv_bind
| Pair_pair | Names_free | Names_listed | Names_other | Names_unless_free
| Env_bound | Env_kept | Env_raised | Tyenv_bound | Tyenv_kept | Tyenv_retyped

datatype tree = Atom nat | Tree shape tree tree tree

text \<open>Each function below reads a tree as a value of one of the AFP's types. An ill-sorted tree is
  some unspecified value, which is harmless, because the rules hold of all values.\<close>

primrec nat_of :: "tree \<Rightarrow> nat" where
  "nat_of (Atom n) = n"
| "nat_of (Tree _ _ _ _) = 0"

type_synonym operator = "nat \<Rightarrow> nat \<Rightarrow> nat"

definition built_in :: "nat \<Rightarrow> operator" where
  "built_in k = [(+), (-), (*), (div), (mod), min, max, op_eq, op_less, op_le] ! k"

text \<open>\<open>ops k\<close> is the function that the certificate's \<open>k\<close>th declared operator stands for.\<close>

fun operator_of :: "(nat \<Rightarrow> operator) \<Rightarrow> tree \<Rightarrow> operator" where
  "operator_of ops (Tree Built_in k _ _) = built_in (nat_of k)"
| "operator_of ops (Tree Declared k _ _) = ops (nat_of k)"

fun exp_of :: "(nat \<Rightarrow> operator) \<Rightarrow> tree \<Rightarrow> exp" where
  "exp_of ops (Tree Exp_number n _ _) = ENat (nat_of n)"
| "exp_of ops (Tree Exp_variable x _ _) = EVar (nat_of x)"
| "exp_of ops (Tree Exp_lam x e _) = ELam (nat_of x) (exp_of ops e)"
| "exp_of ops (Tree Exp_app a b _) = EApp (exp_of ops a) (exp_of ops b)"
| "exp_of ops (Tree Exp_op f a b) = EPrim (operator_of ops f) (exp_of ops a) (exp_of ops b)"
| "exp_of ops (Tree Exp_if a b c) = EIf (exp_of ops a) (exp_of ops b) (exp_of ops c)"

fun ty_of :: "tree \<Rightarrow> ty" and funty_of :: "tree \<Rightarrow> funty" where
  "ty_of (Tree Ty_number n _ _) = TNat (nat_of n)"
| "ty_of (Tree Ty_function F _ _) = TFun (funty_of F)"
| "funty_of (Tree Ty_top _ _ _) = TTop"
| "funty_of (Tree Ty_arrow A B _) = TArrow (ty_of A) (ty_of B)"
| "funty_of (Tree Ty_and F G _) = TInt (funty_of F) (funty_of G)"

fun val_of :: "tree \<Rightarrow> val" and entry_of :: "tree \<Rightarrow> val \<times> val" and table_of :: "tree \<Rightarrow> func" where
  "val_of (Tree Val_number n _ _) = VNat (nat_of n)"
| "val_of (Tree Val_table t _ _) = VFun (table_of t)"
| "entry_of (Tree Entry_pair a b _) = (val_of a, val_of b)"
| "table_of (Tree Set_empty _ _ _) = {||}"
| "table_of (Tree Set_single p _ _) = {|entry_of p|}"
| "table_of (Tree Set_union s t _) = table_of s |\<union>| table_of t"

fun names_of :: "tree \<Rightarrow> name fset" where
  "names_of (Tree Set_empty _ _ _) = {||}"
| "names_of (Tree Set_single x _ _) = {|nat_of x|}"
| "names_of (Tree Set_union s t _) = names_of s |\<union>| names_of t"

fun tyenv_of :: "tree \<Rightarrow> tyenv" where
  "tyenv_of (Tree Tyenv_env _ _ _) = []"
| "tyenv_of (Tree Tyenv_bind x A G) = (nat_of x, ty_of A) # tyenv_of G"

fun env_of :: "tree \<Rightarrow> ValuesFSet.env" where
  "env_of (Tree Env_env _ _ _) = []"
| "env_of (Tree Env_bind x d R) = (nat_of x, val_of d) # env_of R"

fun bval_of :: "(nat \<Rightarrow> operator) \<Rightarrow> tree \<Rightarrow> bval"
  and benv_of :: "(nat \<Rightarrow> operator) \<Rightarrow> tree \<Rightarrow> benv" where
  "bval_of ops (Tree Bval_number n _ _) = BNat (nat_of n)"
| "bval_of ops (Tree Bval_closure x e R) = BClos (nat_of x) (exp_of ops e) (benv_of ops R)"
| "benv_of ops (Tree Benv_env _ _ _) = []"
| "benv_of ops (Tree Benv_bind x w R) = (nat_of x, bval_of ops w) # benv_of ops R"

fun change_of :: "tree \<Rightarrow> ty \<times> ty" where
  "change_of (Tree Pair_pair new old _) = (ty_of new, ty_of old)"

fun changes_of :: "tree \<Rightarrow> (ty \<times> ty) fset" where
  "changes_of (Tree Set_empty _ _ _) = {||}"
| "changes_of (Tree Set_single p _ _) = {|change_of p|}"
| "changes_of (Tree Set_union s t _) = changes_of s |\<union>| changes_of t"

text \<open>Two environments are compared by way of these sets of names.\<close>

definition bound :: "(name \<times> 'a) list \<Rightarrow> name set" where
  "bound R = {x. lookup R x \<noteq> None}"

definition kept :: "(name \<times> 'a) list \<Rightarrow> (name \<times> 'a) list \<Rightarrow> name set" where
  "kept R R' = {x. lookup R x = lookup R' x}"

definition raised :: "ValuesFSet.env \<Rightarrow> ValuesFSet.env \<Rightarrow> name set" where
  "raised R R' = {x. \<forall>a. lookup R x = Some a --> (\<exists>b. lookup R' x = Some b \<and> val_le a b)}"

definition retyped :: "tyenv \<Rightarrow> tyenv \<Rightarrow> (ty \<times> ty) fset \<Rightarrow> name set" where
  "retyped G G' t =
    {x. \<forall>B. lookup G x = Some B --> (\<exists>B'. lookup G' x = Some B' \<and> (B' = B \<or> (B', B) |\<in>| t))}"

fun name_set_of :: "(nat \<Rightarrow> operator) \<Rightarrow> tree \<Rightarrow> name set" where
  "name_set_of ops (Tree Names_free e _ _) = FV (exp_of ops e)"
| "name_set_of ops (Tree Names_listed S _ _) = fset (names_of S)"
| "name_set_of ops (Tree Names_other X _ _) = - name_set_of ops X"
| "name_set_of ops (Tree Names_unless_free e X _) = - FV (exp_of ops e) \<union> name_set_of ops X"
| "name_set_of ops (Tree Env_bound R _ _) = bound (env_of R)"
| "name_set_of ops (Tree Env_kept R R' _) = kept (env_of R) (env_of R')"
| "name_set_of ops (Tree Env_raised R R' _) = raised (env_of R) (env_of R')"
| "name_set_of ops (Tree Tyenv_bound G _ _) = bound (tyenv_of G)"
| "name_set_of ops (Tree Tyenv_kept G G' _) = kept (tyenv_of G) (tyenv_of G')"
| "name_set_of ops (Tree Tyenv_retyped G G' t) = retyped (tyenv_of G) (tyenv_of G') (changes_of t)"

lemmas term_equations =
  operator_of.simps exp_of.simps ty_of.simps funty_of.simps val_of.simps entry_of.simps
  table_of.simps names_of.simps tyenv_of.simps env_of.simps bval_of.simps benv_of.simps
  change_of.simps changes_of.simps name_set_of.simps


subsection \<open>Judgments\<close>

text \<open>Side conditions are judgments too. They are listed from \<open>Lookup_tyenv\<close> on.\<close>

datatype (plugins only: code) kind =
  Wt | Subtype | Fsubtype | Val_le | Rel_sem | Reduce | Multi_step | Eval
| Rev_subst_wt | Rev_subst_sem | Complete_wt | Complete_sem
| Denot_eq | Ctx_equiv | Denot_eq_on | Stuck | Diverge | Goes_wrong | Denot_empty | Empty_in
| Not_diverge | Not_goes_wrong | Not_denot_empty | Not_val_le | Not_rel_sem | Entry_fails
| Not_subtype | Not_fsubtype | Not_wt | Eltof | Eltof_env | Not_denot_eq | Not_ctx_equiv
| Lookup_tyenv | Lookup_env | Lookup_benv | Unbound_tyenv | Unbound_env | Computes | Differ
| Value | Unfinished | No_redex | Function | Substitutes | Uncaptured
| Closed | Not_free | Free_in | Absent | Subset_names | Subset_but | Among | Within
| Below | Below_on | Equivalent_env | Equivalent_tyenv | Agree_env | Agree_tyenv | Retypes
| Member_entries | Member_changes | Not_member | Subset_entries | Subset_changes
| No_entries | Inserts | Unites | Each_entry | Each_fails | Each_subtype

primrec meaning :: "(nat \<Rightarrow> operator) \<Rightarrow> kind \<Rightarrow> tree list \<Rightarrow> bool" where
  "meaning ops Wt a = wt (tyenv_of (a!0)) (exp_of ops (a!1)) (ty_of (a!2))"
| "meaning ops Subtype a = subtype (ty_of (a!0)) (ty_of (a!1))"
| "meaning ops Fsubtype a = fsubtype (funty_of (a!0)) (funty_of (a!1))"
| "meaning ops Val_le a = val_le (val_of (a!0)) (val_of (a!1))"
| "meaning ops Rel_sem a = rel_sem (env_of (a!0)) (exp_of ops (a!1)) (val_of (a!2))"
| "meaning ops Reduce a = reduce (exp_of ops (a!0)) (exp_of ops (a!1))"
| "meaning ops Multi_step a = multi_step (exp_of ops (a!0)) (exp_of ops (a!1))"
| "meaning ops Eval a = eval (benv_of ops (a!0)) (exp_of ops (a!1)) (bval_of ops (a!2))"

| "meaning ops Rev_subst_wt a = rev_subst_wt (tyenv_of (a!0)) (nat_of (a!1))
    (exp_of ops (a!2)) (exp_of ops (a!3)) (ty_of (a!4)) (ty_of (a!5))"
| "meaning ops Rev_subst_sem a = rev_subst_sem (env_of (a!0)) (nat_of (a!1))
    (exp_of ops (a!2)) (exp_of ops (a!3)) (val_of (a!4)) (val_of (a!5))"
| "meaning ops Complete_wt a = complete_wt (exp_of ops (a!0)) (exp_of ops (a!1)) (ty_of (a!2))"
| "meaning ops Complete_sem a = complete_sem (exp_of ops (a!0)) (exp_of ops (a!1)) (val_of (a!2))"

| "meaning ops Denot_eq a = (E (exp_of ops (a!0)) = E (exp_of ops (a!1)))"
| "meaning ops Ctx_equiv a = ctx_equiv (exp_of ops (a!0)) (exp_of ops (a!1))"
| "meaning ops Denot_eq_on a = denot_eq_on (env_of (a!0)) (exp_of ops (a!1)) (exp_of ops (a!2))"
| "meaning ops Stuck a = stuck (exp_of ops (a!0))"
| "meaning ops Diverge a = diverge (exp_of ops (a!0))"
| "meaning ops Goes_wrong a = goes_wrong (exp_of ops (a!0))"
| "meaning ops Denot_empty a = (E (exp_of ops (a!0)) [] = {})"
| "meaning ops Empty_in a = (E (exp_of ops (a!1)) (env_of (a!0)) = {})"

| "meaning ops Not_diverge a = (\<not> diverge (exp_of ops (a!0)))"
| "meaning ops Not_goes_wrong a = (\<not> goes_wrong (exp_of ops (a!0)))"
| "meaning ops Not_denot_empty a = (E (exp_of ops (a!0)) [] \<noteq> {})"
| "meaning ops Not_val_le a = (\<not> val_le (val_of (a!0)) (val_of (a!1)))"
| "meaning ops Not_rel_sem a = (\<not> rel_sem (env_of (a!0)) (exp_of ops (a!1)) (val_of (a!2)))"
| "meaning ops Entry_fails a = entry_fails (env_of (a!0)) (val_of (a!1)) (val_of (a!2))
    (exp_of ops (a!3)) (exp_of ops (a!4)) (val_of (a!5))"
| "meaning ops Not_subtype a = (\<not> subtype (ty_of (a!0)) (ty_of (a!1)))"
| "meaning ops Not_fsubtype a = (\<not> fsubtype (funty_of (a!0)) (funty_of (a!1)))"
| "meaning ops Not_wt a = (\<not> wt (tyenv_of (a!0)) (exp_of ops (a!1)) (ty_of (a!2)))"
| "meaning ops Eltof a = (eltof (ty_of (a!0)) = val_of (a!1))"
| "meaning ops Eltof_env a = (eltof_env (tyenv_of (a!0)) = env_of (a!1))"
| "meaning ops Not_denot_eq a = (E (exp_of ops (a!0)) \<noteq> E (exp_of ops (a!1)))"
| "meaning ops Not_ctx_equiv a = (\<not> ctx_equiv (exp_of ops (a!0)) (exp_of ops (a!1)))"

| "meaning ops Lookup_tyenv a = (lookup (tyenv_of (a!0)) (nat_of (a!1)) = Some (ty_of (a!2)))"
| "meaning ops Lookup_env a = (lookup (env_of (a!0)) (nat_of (a!1)) = Some (val_of (a!2)))"
| "meaning ops Lookup_benv a =
  (lookup (benv_of ops (a!0)) (nat_of (a!1)) = Some (bval_of ops (a!2)))"
| "meaning ops Unbound_tyenv a = (lookup (tyenv_of (a!0)) (nat_of (a!1)) = None)"
| "meaning ops Unbound_env a = (lookup (env_of (a!0)) (nat_of (a!1)) = None)"
| "meaning ops Computes a =
    computes (operator_of ops (a!0)) (nat_of (a!1)) (nat_of (a!2)) (nat_of (a!3))"
| "meaning ops Differ a = (nat_of (a!0) \<noteq> nat_of (a!1))"

| "meaning ops Value a = is_val (exp_of ops (a!0))"
| "meaning ops Unfinished a = (\<not> isval (exp_of ops (a!0)))"
| "meaning ops No_redex a = (\<not> is_redex (exp_of ops (a!0)))"
| "meaning ops Function a = is_function (env_of (a!0)) (exp_of ops (a!1))"
| "meaning ops Substitutes a =
    (subst (nat_of (a!1)) (exp_of ops (a!2)) (exp_of ops (a!0)) = exp_of ops (a!3))"
| "meaning ops Uncaptured a = uncaptured (exp_of ops (a!0)) (nat_of (a!1)) (exp_of ops (a!2))"

| "meaning ops Closed a = (FV (exp_of ops (a!0)) = {})"
| "meaning ops Not_free a = (nat_of (a!0) \<notin> FV (exp_of ops (a!1)))"
| "meaning ops Free_in a = (FV (exp_of ops (a!0)) \<subseteq> fset (names_of (a!1)))"
| "meaning ops Absent a = (nat_of (a!0) |\<notin>| names_of (a!1))"
| "meaning ops Subset_names a = (names_of (a!0) |\<subseteq>| names_of (a!1))"
| "meaning ops Subset_but a = (fset (names_of (a!0)) - {nat_of (a!1)} \<subseteq> fset (names_of (a!2)))"
| "meaning ops Among a = (nat_of (a!0) \<in> name_set_of ops (a!1))"
| "meaning ops Within a = (name_set_of ops (a!0) \<subseteq> name_set_of ops (a!1))"

| "meaning ops Below a = env_le (env_of (a!0)) (env_of (a!1))"
| "meaning ops Below_on a = xenv_le (FV (exp_of ops (a!0))) (env_of (a!1)) (env_of (a!2))"
| "meaning ops Equivalent_env a = env_eq (env_of (a!0)) (env_of (a!1))"
| "meaning ops Equivalent_tyenv a = tyenv_eq (tyenv_of (a!0)) (tyenv_of (a!1))"
| "meaning ops Agree_env a = agree_on (exp_of ops (a!0)) (env_of (a!1)) (env_of (a!2))"
| "meaning ops Agree_tyenv a = agree_on (exp_of ops (a!0)) (tyenv_of (a!1)) (tyenv_of (a!2))"
| "meaning ops Retypes a = retypes (tyenv_of (a!0)) (tyenv_of (a!1)) (changes_of (a!2))"

| "meaning ops Member_entries a = (entry_of (a!0) |\<in>| table_of (a!1))"
| "meaning ops Member_changes a = (change_of (a!0) |\<in>| changes_of (a!1))"
| "meaning ops Not_member a = (entry_of (a!0) |\<notin>| table_of (a!1))"
| "meaning ops Subset_entries a = (table_of (a!0) |\<subseteq>| table_of (a!1))"
| "meaning ops Subset_changes a = (changes_of (a!0) |\<subseteq>| changes_of (a!1))"
| "meaning ops No_entries a = (table_of (a!0) = {||})"
| "meaning ops Inserts a = (finsert (entry_of (a!0)) (table_of (a!1)) = table_of (a!2))"
| "meaning ops Unites a = (table_of (a!0) |\<union>| table_of (a!1) = table_of (a!2))"
| "meaning ops Each_entry a = for_each (table_of (a!3))
    (\<lambda>(v, w). rel_sem ((nat_of (a!1), v) # env_of (a!0)) (exp_of ops (a!2)) w)"
| "meaning ops Each_fails a = for_each (table_of (a!4))
    (\<lambda>(v, w). entry_fails (env_of (a!0)) v w (exp_of ops (a!1)) (exp_of ops (a!2)) (val_of (a!3)))"
| "meaning ops Each_subtype a = for_each (changes_of (a!0)) (\<lambda>(new, old). subtype new old)"

datatype 'a "judgment" = Judgment kind "'a list"

primrec holds :: "(nat \<Rightarrow> operator) \<Rightarrow> tree judgment \<Rightarrow> bool" where
  "holds ops (Judgment kind arguments) = meaning ops kind arguments"

lemma argument_at:
  "(a # rest) ! 0 = a"
  "(a # b # rest) ! 1 = b"
  "(a # b # c # rest) ! 2 = c"
  "(a # b # c # d # rest) ! 3 = d"
  "(a # b # c # d # e # rest) ! 4 = e"
  "(a # b # c # d # e # f # rest) ! 5 = f"
  by simp_all

lemmas meaning_equations = holds.simps meaning.simps argument_at term_equations nat_of.simps

end
