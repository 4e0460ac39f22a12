section \<open>What the exporter and the method refuse, and the reasons they give\<close>

theory Refusal_Tests
  imports "../Cert_Export" Decl_Sem_Fun_PL.DeclSemAsDenot
begin

ML \<open>
fun refused reason action =
  (case Exn.result action () of
    Exn.Exn (ERROR message) =>
      let val text = space_implode " " (String.tokens Char.isSpace (XML.content_of (YXML.parse_body message)))
      in if String.isSubstring reason text then () else error ("Refused for another reason: " ^ text) end
  | Exn.Exn exn => Exn.reraise exn
  | Exn.Res _ => error ("Not refused: " ^ reason));

fun not_exported ctxt reason thm = refused reason (fn () => Cert_Command.certificate ctxt [("t", thm)]);

fun not_derived ctxt reason goal =
  refused reason (fn () =>
    Goal.init (Thm.cterm_of ctxt goal)
    |> (fn state => Cert_Method.derivation [] (ctxt, state))
    |> Seq.the_result "");
\<close>

lemma closed: "wt [] (ENat 1) (TNat 1)" by (rule wt_nat)


subsection \<open>Statements\<close>

lemma general: "wt [] (ENat n) (TNat n)" by (rule wt_nat)
ML \<open>
not_exported \<^context> "Cannot export t: it has schematic variables: ?n" @{thm general};
not_exported \<^context> "Export an instance: t [where n = \"...\"]" @{thm general};
not_exported \<^context> "Export an instance: t [where e = \"...\" and v = " @{thm completeness};
not_exported \<^context> ", OF fact1 fact2]" @{thm completeness};
\<close>

lemma partly_general: "\<exists>A. wt [] (ENat n) A" by (rule exI, rule wt_nat)
ML \<open>not_exported \<^context> "it has schematic variables: ?n A certificate" @{thm partly_general}\<close>

lemma for_all: "\<forall>n. wt [] (ENat n) (TNat n)" by (rule allI, rule wt_nat)
ML \<open>not_exported \<^context> "Export an instance: t [rule_format, where n = " @{thm for_all}\<close>

context
  fixes k :: nat
begin
lemma with_free: "wt [] (ENat k) (TNat k)" by (rule wt_nat)
ML_val \<open>not_exported \<^context> "it has free variables: k" @{thm with_free}\<close>
end

lemma conditional: "False \<Longrightarrow> wt [] (ENat 1) (TNat 2)" by simp
ML \<open>not_exported \<^context> "it has premises: False" @{thm conditional}\<close>

context
  assumes absurd: False
begin
lemma assumed: "wt [] (ENat 1) (TNat 2)" using absurd by simp
ML_val \<open>not_exported \<^context> "it has hypotheses: False" @{thm assumed}\<close>
end

ML \<open>not_exported \<^context> "it is not a judgment that certificates have: True" @{thm TrueI}\<close>

lemma list_order: "Values.val_le (Values.VNat 1) (Values.VNat 1)" by auto
lemma list_meaning: "Values.VNat 1 \<in> DeclSemAsDenot.E (ENat 1) []" by simp
ML \<open>List.app (not_exported \<^context> "list-based values of Values.thy") @{thms list_order list_meaning}\<close>

lemma beyond_the_rules:
  "DeclSemAsDenotFSet.E (EPrim (+) (EVar 0) (ENat 1)) = DeclSemAsDenotFSet.E (EPrim (+) (ENat 1) (EVar 0))"
  by (rule ext) simp
ML \<open>
not_exported \<^context> "evaluating the two sides does not make them the same Prove it from the rules on equations"
  @{thm beyond_the_rules}
\<close>

consts unspecified :: nat
lemma opaque: "wt [] (ENat unspecified) (TNat unspecified)" by (rule wt_nat)
ML \<open>not_exported \<^context> "cannot compute unspecified" @{thm opaque}\<close>

consts unspecified_operator :: "nat \<Rightarrow> nat \<Rightarrow> nat"
lemma opaque_result: "wt [] (EIf (ENat 0) (ENat 0) (EPrim unspecified_operator (ENat 1) (ENat 0))) (TNat (unspecified_operator 1 0))"
  by (intro wt_ifz wt_prim wt_nat)
ML \<open>not_exported \<^context> "cannot compute unspecified_operator" @{thm opaque_result}\<close>

text \<open>Each definition of this chain mentions the one before it twice.\<close>

local_setup \<open>
  pair \<^term>\<open>TNat 0\<close>
  #> fold (fn i => fn (A, lthy) =>
      let val name = Binding.name ("doubled" ^ string_of_int i) in
        Local_Theory.define
          ((name, NoSyn), ((Thm.def_binding name, []), \<^Const>\<open>TFun for \<^Const>\<open>TArrow for A A\<close>\<close>)) lthy
        |>> fst
      end) (1 upto 60)
  #> snd
\<close>
lemma huge: "subtype doubled60 doubled60" by (rule sub_refl)
ML \<open>not_exported \<^context> "more than 10000 unfoldings" @{thm huge}\<close>


subsection \<open>Proofs\<close>

text \<open>The statements are true, so only their proofs can be the reason.\<close>

declare [[quick_and_dirty]]
lemma skipped: "wt [] (ENat 2) (TNat 2)" sorry
declare [[quick_and_dirty = false]]

lemma uses_skipped: "wt [] (EIf (ENat 0) (ENat 1) (ENat 2)) (TNat 2)"
  by (rule wt_ifz [OF wt_nat skipped])

lemma skipped_under_simp: "wt [] (ENat (1 + 1)) (TNat 2)"
  using skipped by (simp add: numeral_2_eq_2)

ML \<open>
List.app (not_exported \<^context> "its proof rests on sorry")
  @{thms skipped uses_skipped skipped_under_simp}
\<close>

lemma by_evaluation: "wt [] (EIf (ENat 3) (ENat 1) (ENat 2)) (TNat 1)"
  by (rule wt_ifnz [OF wt_nat _ wt_nat]) eval
ML \<open>not_exported \<^context> "rests on the oracle Code_Generator.holds_by_evaluation" @{thm by_evaluation}\<close>


subsection \<open>Names\<close>

ML \<open>
refused "Cannot export t twice" (fn () =>
  Cert_Command.certificate \<^context> [("t", @{thm closed}), ("t", @{thm closed})]);

["", "../escape", "a b", "a.cert"] |> List.app (fn name =>
  refused "Bad certificate name" (fn () =>
    Cert_Command.export \<^context> name [(Facts.named "closed", [])]));

refused "literal fact" (fn () => Cert_Command.export \<^context> "literal" [(Facts.Fact "True", [])]);
\<close>


subsection \<open>The method\<close>

abbreviation self :: exp where "self \<equiv> ELam 0 (EApp (EVar 0) (EVar 0))"

ML \<open>
List.app (not_derived \<^context> "it has no derivation")
 [\<^prop>\<open>wt [] (EPrim (+) (ENat 1) (ENat 1)) (TNat 3)\<close>,
  \<^prop>\<open>wt [] (EVar 0) (TNat 0)\<close>,
  \<^prop>\<open>wt [] (ENat 0) (TFun TTop)\<close>,
  \<^prop>\<open>fsubtype TTop (TArrow (TNat 0) (TNat 0))\<close>,
  \<^prop>\<open>fsubtype (TArrow (TFun TTop) (TNat 0)) (TArrow (TFun (TArrow (TNat 0) (TNat 0))) (TNat 0))\<close>,
  \<^prop>\<open>ValuesFSet.val_le (ValuesFSet.VNat 0) (ValuesFSet.VNat 1)\<close>,
  \<^prop>\<open>reduce (EApp self (ELam 0 (EVar 1))) (EApp (ELam 0 (EVar 1)) (ELam 0 (EVar 1)))\<close>,
  \<^prop>\<open>multi_step (EApp self self) (ENat 0)\<close>,
  \<^prop>\<open>eval [] (ENat 0) (BNat 1)\<close>,
  \<^prop>\<open>complete_wt (EApp (ELam 0 (EVar 0)) (ENat 1)) (EApp (ELam 0 (EVar 0)) (ENat 1)) (TNat 1)\<close>];

List.app (not_derived \<^context> "the search took more than 20000 steps")
 [\<^prop>\<open>wt [] (EApp self self) (TNat 0)\<close>, \<^prop>\<open>eval [] (EApp self self) (BNat 0)\<close>];

List.app (not_derived \<^context> "no witness was found")
 [\<^prop>\<open>\<exists>A. wt [] (EApp (ENat 1) (ENat 2)) A\<close>,
  \<^prop>\<open>\<exists>A. wt [] (ENat 1) A \<and> wt [] (ENat 2) A\<close>,
  \<^prop>\<open>\<exists>n. wt [] (ENat 1) (TNat n) \<and> n > 1\<close>];

not_derived \<^context> "no judgment could not be proved" \<^prop>\<open>wt [] (ENat 1) (TNat 1) \<and> False\<close>;

not_derived \<^context> "it has free variables: n" \<^prop>\<open>wt [] (ENat n) (TNat n)\<close>;
\<close>


subsection \<open>Outcomes and negations\<close>

abbreviation means where "means \<equiv> DeclSemAsDenotFSet.E"
abbreviation one_two :: exp where "one_two \<equiv> EApp (ENat 1) (ENat 2)"
abbreviation grower :: exp where "grower \<equiv> ELam 0 (EPrim (+) (EApp (EVar 0) (EVar 0)) (ENat 1))"

ML \<open>
List.app (not_derived \<^context> "it has no derivation")
 [\<^prop>\<open>diverge one_two\<close>, \<^prop>\<open>\<not> diverge (EApp self self)\<close>,
  \<^prop>\<open>goes_wrong (EApp one_two (EApp self self))\<close>, \<^prop>\<open>goes_wrong (ELam 0 (EVar 1))\<close>,
  \<^prop>\<open>\<not> goes_wrong one_two\<close>, \<^prop>\<open>means self [] = {}\<close>, \<^prop>\<open>means one_two [] \<noteq> {}\<close>,
  \<^prop>\<open>means (EApp self self) [] \<noteq> {}\<close>,
  \<^prop>\<open>\<not> wt [] (EPrim (+) (ENat 1) (ENat 2)) (TNat 3)\<close>,
  \<^prop>\<open>\<not> wt [(0, TFun (TArrow (TNat 0) (TNat 1)))] (EApp (EVar 0) (ENat 0)) (TNat 1)\<close>,
  \<^prop>\<open>\<not> fsubtype (TArrow (TNat 0) (TNat 0)) TTop\<close>];

not_derived \<^context> "20000 steps A certificate shows divergence only by a cycle" \<^prop>\<open>diverge (EApp grower grower)\<close>;

not_derived \<^context> "no small context tells the two apart Give the context"
  \<^prop>\<open>\<not> ctx_equiv (ELam 0 (EVar 0)) (ELam 1 (EVar 1))\<close>;

not_derived \<^context> "no small context or element tells the two apart Apply kernel.not_eq_element"
  \<^prop>\<open>means (ENat 2) \<noteq> means (EPrim (+) (ENat 1) (ENat 1))\<close>;

(*Beta for a variable that may be unbound, eta, and a substitution that captures.*)
List.app (not_derived \<^context> "evaluating the two sides does not make them the same")
 [\<^prop>\<open>means (EApp (ELam 0 (ENat 1)) (EVar 1)) = means (ENat 1)\<close>,
  \<^prop>\<open>means (ELam 0 (ELam 1 (EApp (EVar 0) (EVar 1)))) = means (ELam 0 (EVar 0))\<close>,
  \<^prop>\<open>means (ELam 1 (EApp (ELam 0 (ELam 1 (EVar 0))) (EVar 1))) = means (ELam 1 (ELam 1 (EVar 1)))\<close>];

not_derived \<^context> "it is not a judgment that certificates have" \<^prop>\<open>\<not> reduce (ENat 1) (ENat 1)\<close>;
\<close>

end
