section \<open>Using the verified checker\<close>

theory Checker_Examples
  imports Certcheck_Import.Cert_Import
begin

subsection \<open>Certificates\<close>

import_cert "certs/increment.cert"

lemma "wt [] (ELam 0 (EPrim (+) (EVar 0) (ENat 1))) (TFun (TArrow (TNat 2) (TNat 3)))"
  by (fact two_to_three)

text \<open>A declared operator is any function that gives the declared results.\<close>

import_cert "certs/gcd.cert" as euclid

lemma "eval [] (EPrim gcd (ENat 12) (ENat 18)) (BNat 6)"
  by (rule euclid.common_divisor) (simp add: gcd_non_0_nat)

lemma "eval [] (ENat 12) (BNat 12)" by (fact euclid.twelve)

text \<open>A file's \<open>def\<close>s can keep their names. This file is from \<open>certcheck optimize -e '\y. (\x. x + 1) y'\<close>.\<close>

import_cert "certs/optimized.cert" as inlining (constants)

lemma "ctx_equiv inlining.program inlining.optimized" by (fact inlining.optimized)

import_cert "certs/increment.cert" as short (abbreviations)

lemma "wt [] short.inc (TFun (TArrow (TNat 2) (TNat 3)))" by (fact two_to_three)


subsection \<open>Goals\<close>

definition "half = ELam 0 (EApp (EVar 1) (ELam 2 (EApp (EApp (EVar 0) (EVar 0)) (EVar 2))))"
definition "Z = ELam 1 (EApp half half)"

text \<open>\<open>n \<circ> (n - 1) \<circ> \<dots> \<circ> 1 \<circ> unit\<close>, where the variables 3 and 4 are \<open>n\<close> and the function itself.\<close>

definition fold_down :: "(nat \<Rightarrow> nat \<Rightarrow> nat) \<Rightarrow> nat \<Rightarrow> nat \<Rightarrow> exp" where
  "fold_down f unit n = EApp (EApp Z (ELam 4 (ELam 3
    (EIf (EVar 3) (EPrim f (EVar 3) (EApp (EVar 4) (EPrim (-) (EVar 3) (ENat 1))))
      (ENat unit))))) (ENat n)"

lemma "wt [] (fold_down (*) 1 25) (TNat (fact 25))" by certcheck

schematic_goal sum: "VNat ?n \<in> E (fold_down (+) 0 10000) []" by certcheck

lemma "rel_sem [] (fold_down (+) 0 10000) (VNat 50005000)"
  using sum by (rule denot_implies_rel)

lemma "\<exists>v. multi_step (fold_down (*) 1 5) v" by certcheck

lemma "complete_wt (fold_down (*) 1 3) (ENat 6) (TNat 6)" by certcheck

lemma "diverge (EApp (ELam 0 (EApp (EVar 0) (EVar 0))) (ELam 0 (EApp (EVar 0) (EVar 0))))"
  by certcheck

lemma "E (EApp (ELam 7 (EVar 7)) (ENat 1)) = E (ENat 1)" by certcheck

end
