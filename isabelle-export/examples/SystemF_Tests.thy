section \<open>What is exported of System F, and what is refused\<close>

theory SystemF_Tests
  imports Export_Tests Refusal_Tests SystemF_Examples
begin

abbreviation typed where "typed \<equiv> SystemF.well_typed"

ML \<open>
exports \<^context> @{thm self_applied} "wtapp(wtinst(wtabs(wtlam(wtvar))) wtabs(wtlam(wtvar)))";
exports \<^context> @{thm loop_typed} "wtapp(wtfix(wtlam(wtapp(wtvar wtvar))) wtnat)";
exports \<^context> @{thm constant_typed} "wtabs*(wtlam*(wtnat*))";
writes \<^context> ("t", @{thm shifted}) ["(system system-f)", "(tybind (bind x0 0 (tybind (env))))", " x0 1)"];
writes \<^context> ("t", @{thm loop_typed}) ["(fix x0 (-> int int) ", "(lam x1 int (app x0 x1))"];
\<close>

schematic_goal inferred: "typed ([], 0) (EAbs (SystemF.ELam (TVar 0) (SystemF.EVar 0))) ?A" by derivation
ML \<open>writes \<^context> ("t", @{thm inferred}) ["(forall (-> 0 0))"]\<close>

lemma any_context: "typed \<Gamma> (SystemF.ENat 1) SystemF.TNat" by (rule wtnat)
lemmas unbuildable = any_context [of "([(SystemF.TNat, 1)], 0)"]
lemmas too_deep = any_context [of "([], 1001)"]
lemma meaning: "SystemF.VNat 1 \<in> SystemF.E (SystemF.ENat 1) []" by simp

ML \<open>
not_exported \<^context> "schematic variables" @{thm any_context};
not_exported \<^context> "not one that push_ty and push_tyvar can build" @{thm unbuildable};
not_exported \<^context> "more than 1000 type variables" @{thm too_deep};
not_exported \<^context> "not a judgment that certificates have" @{thm meaning};
refused "one system, not system-f, afp" (fn () =>
  Cert_Command.certificate \<^context> [("a", @{thm shifted}), ("b", @{thm three_directly})]);

(*A missed shift, a captured type variable, an unbound variable, and fix at a type that is no arrow.*)
List.app (not_derived \<^context> "it has no derivation")
 [\<^prop>\<open>typed ([(TVar 0, 1)], 2) (SystemF.EVar 0) (TVar 0)\<close>,
  \<^prop>\<open>typed ([(Forall (Forall (TVar 1)), 1)], 1) (EInst (SystemF.EVar 0) (TVar 0)) (Forall (TVar 0))\<close>,
  \<^prop>\<open>typed ([], 0) (SystemF.EVar 0) SystemF.TNat\<close>,
  \<^prop>\<open>typed ([], 0) (EFix SystemF.TNat (SystemF.EVar 0)) SystemF.TNat\<close>];
\<close>

end
