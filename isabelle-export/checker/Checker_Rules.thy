section \<open>The rules, as data\<close>

theory Checker_Rules
  imports Checker_Terms
begin

datatype pattern = Meta nat | Literal nat | Form shape pattern pattern pattern

primrec instantiate :: "(nat \<Rightarrow> tree) \<Rightarrow> pattern \<Rightarrow> tree" where
  "instantiate \<sigma> (Meta m) = \<sigma> m"
| "instantiate \<sigma> (Literal n) = Atom n"
| "instantiate \<sigma> (Form shape p q r) =
    Tree shape (instantiate \<sigma> p) (instantiate \<sigma> q) (instantiate \<sigma> r)"

datatype rule = Rule "pattern judgment list" "pattern judgment"

primrec sound :: "rule \<Rightarrow> bool" where
  "sound (Rule premises conclusion) \<longleftrightarrow> (\<forall>ops \<sigma>.
    list_all (\<lambda>p. holds ops (map_judgment (instantiate \<sigma>) p)) premises -->
    holds ops (map_judgment (instantiate \<sigma>) conclusion))"


subsection \<open>Rules for side conditions\<close>

text \<open>Substitution, free variables and inclusion are not computed. certcheck derives them by these
  rules, one step for each distinct subterm, so the checker keeps sharing with no table of results.\<close>

locale conditions begin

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

lemma fixes S T U :: "name fset"
  shows names_same: "S |\<subseteq>| S"
    and names_empty: "{||} |\<subseteq>| S"
    and names_left: "S |\<subseteq>| T \<Longrightarrow> S |\<subseteq>| T |\<union>| U"
    and names_right: "S |\<subseteq>| U \<Longrightarrow> S |\<subseteq>| T |\<union>| U"
    and names_union: "S |\<subseteq>| U \<Longrightarrow> T |\<subseteq>| U \<Longrightarrow> S |\<union>| T |\<subseteq>| U"
  by auto

lemma fixes S T U :: func
  shows entries_same: "S |\<subseteq>| S"
    and entries_empty: "{||} |\<subseteq>| S"
    and entries_left: "S |\<subseteq>| T \<Longrightarrow> S |\<subseteq>| T |\<union>| U"
    and entries_right: "S |\<subseteq>| U \<Longrightarrow> S |\<subseteq>| T |\<union>| U"
    and entries_union: "S |\<subseteq>| U \<Longrightarrow> T |\<subseteq>| U \<Longrightarrow> S |\<union>| T |\<subseteq>| U"
    and member: "{|p|} |\<subseteq>| S \<Longrightarrow> p |\<in>| S"
  by auto

abbreviation (input) each :: "ValuesFSet.env \<Rightarrow> name \<Rightarrow> exp \<Rightarrow> func \<Rightarrow> bool" where
  "each R x e t \<equiv> for_each t (\<lambda>(a, b). rel_sem ((x, a) # R) e b)"

lemma each_empty: "each R x e {||}"
  and each_single: "rel_sem ((x, a) # R) e b \<Longrightarrow> each R x e {|(a, b)|}"
  and each_union: "each R x e s \<Longrightarrow> each R x e t \<Longrightarrow> each R x e (s |\<union>| t)"
  by (auto simp: for_each_def)

end


subsection \<open>The table of rules\<close>

text \<open>\<open>rules\<close> has those lemmas, and each lemma of the generated theory \<open>Alignment\<close> that has only
  judgments of \<^typ>\<open>kind\<close>. Each is turned into patterns, and proves its own row of \<open>rules_sound\<close>.\<close>

ML_file \<open>ML/cert_rule_table.ML\<close>

local_setup \<open>Cert_Rule_Table.define\<close>

end
