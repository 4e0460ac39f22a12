section \<open>The rules, as data\<close>

theory Checker_Rules
  imports Checker_Conditions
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

text \<open>As formulas, the premise and the conclusion of \<open>empty_elim\<close> are the same, so its kinds are given.\<close>

locale patterns begin

lemma empty_elim: "sound (Rule
  [Judgment Empty_in [Form Env_env (Literal 0) (Literal 0) (Literal 0), Meta 0]]
  (Judgment Denot_empty [Meta 0]))"
  by simp

end

text \<open>\<open>rules\<close> has that rule, the lemmas of \<open>conditions\<close>, and every other rule of the generated theory
  \<open>Alignment\<close>. Each is turned into patterns, and proves its own row of \<open>rules_sound\<close>. A rule with a
  judgment or a side condition that is no \<^typ>\<open>kind\<close> stops the build.\<close>

ML_file \<open>ML/cert_rule_table.ML\<close>

local_setup \<open>Cert_Rule_Table.define\<close>

end
