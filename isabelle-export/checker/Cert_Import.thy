section \<open>Importing the theorems of a certificate\<close>

theory Cert_Import
  imports Checker Certcheck.Cert_Export "HOL-Library.Code_Target_Nat"
  keywords "import_cert" :: thy_load
begin

subsection \<open>Running the checker\<close>

text \<open>The constructors as lists, by which a name in a listing finds its value in the
  generated code.\<close>

local_setup \<open>
  fold (fn (name, T) => fn lthy =>
    let val all = HOLogic.mk_list T (#ctrs (the (Ctr_Sugar.ctr_sugar_of lthy (fst (dest_Type T)))))
    in snd (Local_Theory.define ((name, NoSyn),
      ((Thm.def_binding name, @{attributes [code]}), all)) lthy) end)
  [(\<^binding>\<open>all_shapes\<close>, \<^typ>\<open>shape\<close>), (\<^binding>\<open>all_kinds\<close>, \<^typ>\<open>kind\<close>)]
\<close>

ML_file \<open>ML/cert_oracle.ML\<close>
ML_file \<open>ML/cert_process.ML\<close>
ML_file \<open>ML/cert_listing.ML\<close>


subsection \<open>Stating its theorems in the AFP's words\<close>

lemma built_in_at:
  "built_in 0 = (+)" "built_in 1 = (-)" "built_in 2 = (*)" "built_in 3 = (div)" "built_in 4 = (mod)"
  "built_in 5 = min" "built_in 6 = max" "built_in 7 = Alignment.op_eq"
  "built_in 8 = Alignment.op_less" "built_in 9 = Alignment.op_le"
  by (simp_all add: built_in_def)

text \<open>The exporter has the witness judgments as inductive predicates, and users see those.\<close>

lemma witness_judgments:
  "Alignment.rev_subst_wt = rev_subst_wt" "Alignment.rev_subst_sem = rev_subst_sem"
  "Alignment.complete_wt = complete_wt" "Alignment.complete_sem = complete_sem"
  by (auto simp: fun_eq_iff rev_subst_wt_def rev_subst_sem_def complete_wt_def complete_sem_def
    rev_subst_wt.simps rev_subst_sem.simps complete_wt.simps complete_sem.simps
      simp del: is_val_def)

lemmas reading_equations =
  meaning_equations built_in_at witness_judgments computes_def list.pred_inject
  funion_finsert_left funion_fempty_left if_True if_False rel_simps
    eqTrueI [OF refl [where 'a = nat]]

ML_file \<open>ML/cert_sharing.ML\<close>
ML_file \<open>ML/cert_operators.ML\<close>
ML_file \<open>ML/cert_facts.ML\<close>


subsection \<open>The command and the method\<close>

ML_file \<open>ML/cert_import.ML\<close>
ML_file \<open>ML/cert_question.ML\<close>
ML_file \<open>ML/cert_prove.ML\<close>

method_setup certcheck = \<open>Scan.succeed (K Cert_Prove.method)\<close>
  "have certcheck prove judgments, and the verified checker accept its certificates"

text \<open>Users keep the checker's names for their own, and those that \<open>Cert_Export\<close> leaves them.\<close>

hide_fact (open) DenotEqualitiesFSet.eval_prim
hide_const (open) Code_Target_Nat.Nat

setup \<open>fn thy =>
  let
    fun is_hidden space name =
      (case hd (Long_Name.explode name) of
        "Alignment" => Name_Space.intern (space \<^theory>\<open>Cert_Export\<close>) (Long_Name.base_name name) <> name
      | theory =>
        member (op =) ["Checker_Terms", "Checker_Conditions", "Checker_Rules", "Checker", "Cert_Import"] theory);
    fun hide space hide_name =
      fold (hide_name false) (filter (is_hidden space) (Name_Space.get_names (space thy)));
  in thy |> hide Sign.const_space Sign.hide_const |> hide Sign.type_space Sign.hide_type end
\<close>

end
