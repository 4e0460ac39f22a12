section \<open>Typings in System F\<close>

theory SystemF_Examples
  imports "../Cert_Export_SystemF"
begin

declare [[cert_files = false]]

abbreviation closed :: tyctx where "closed \<equiv> ([], 0)"

lemmas context_defs = SystemF.lookup_def push_ty_def push_tyvar_def

text \<open>The AFP's \<open>wtinst\<close> concludes a substitution, which \<open>rule\<close> cannot match with its result.\<close>

lemma instantiate: "\<Gamma> \<turnstile> e : Forall A \<Longrightarrow> subst 0 B A = C \<Longrightarrow> \<Gamma> \<turnstile> EInst e B : C"
  by (erule HOL.subst) (rule wtinst)


subsection \<open>The identity, applied to itself\<close>

definition identity :: exp where "identity = EAbs (ELam (TVar 0) (EVar 0))"
definition identity_type :: ty where "identity_type = Forall (TVar 0 \<rightarrow> TVar 0)"

lemma identity_typed: "closed \<turnstile> identity : identity_type"
  unfolding identity_def identity_type_def
  by (rule wtabs, rule wtlam, rule wtvar) (simp add: context_defs)

lemma self_applied: "closed \<turnstile> EApp (EInst identity identity_type) identity : identity_type"
proof (rule wtapp)
  show "closed \<turnstile> EInst identity identity_type : identity_type \<rightarrow> identity_type"
    by (rule instantiate [OF identity_typed [unfolded identity_type_def]]) simp
  show "closed \<turnstile> identity : identity_type" by (fact identity_typed)
qed

export_cert "identity" identity_typed self_applied


subsection \<open>Church numerals\<close>

definition church :: ty where "church = Forall ((TVar 0 \<rightarrow> TVar 0) \<rightarrow> (TVar 0 \<rightarrow> TVar 0))"

fun applied :: "nat \<Rightarrow> exp" where
  "applied 0 = EVar 0"
| "applied (Suc n) = EApp (EVar 1) (applied n)"

definition numeral_of :: "nat \<Rightarrow> exp" where
  "numeral_of n = EAbs (ELam (TVar 0 \<rightarrow> TVar 0) (ELam (TVar 0) (applied n)))"

definition successor :: exp where
  "successor = ELam church (EAbs (ELam (TVar 0 \<rightarrow> TVar 0) (ELam (TVar 0)
     (EApp (EVar 1) (EApp (EApp (EInst (EVar 2) (TVar 0)) (EVar 1)) (EVar 0))))))"

lemma one_typed: "closed \<turnstile> numeral_of 1 : church"
  by (auto simp: numeral_of_def church_def context_defs intro!: wtapp [where \<sigma> = "TVar 0"])

lemma successor_of_two: "closed \<turnstile> EApp successor (numeral_of 2) : church"
  by derivation

export_cert "numerals" one_typed successor_of_two


subsection \<open>Church pairs, whose lookups and substitutions shift\<close>

definition pair :: exp where
  "pair = EAbs (EAbs (ELam (TVar 1) (ELam (TVar 0) (EAbs (ELam (TVar 2 \<rightarrow> (TVar 1 \<rightarrow> TVar 0))
     (EApp (EApp (EVar 0) (EVar 2)) (EVar 1)))))))"

definition product :: "ty \<Rightarrow> ty \<Rightarrow> ty" where
  "product A B = Forall ((shift 1 0 A \<rightarrow> (shift 1 0 B \<rightarrow> TVar 0)) \<rightarrow> TVar 0)"

lemma pair_typed:
  "closed \<turnstile> pair : Forall (Forall (TVar 1 \<rightarrow> (TVar 0 \<rightarrow> product (TVar 1) (TVar 0))))"
  by derivation

lemma first_of_pair:
  "closed \<turnstile> EApp (EInst (EApp (EApp (EInst (EInst pair TNat) identity_type) (ENat 3)) identity) TNat)
     (ELam TNat (ELam identity_type (EVar 1))) : TNat"
  by derivation

export_cert "pairs" pair_typed first_of_pair


subsection \<open>Recursion\<close>

lemma loop_typed: "closed \<turnstile> EApp (EFix (TNat \<rightarrow> TNat) (ELam TNat (EApp (EVar 1) (EVar 0)))) (ENat 7) : TNat"
  by (rule wtapp, rule wtfix, rule wtlam, rule wtapp, (rule wtvar, simp add: context_defs)+, rule wtnat)

export_cert "recursion" loop_typed


subsection \<open>A context, and a proof without a skeleton\<close>

lemma shifted: "push_tyvar (push_ty (TVar 0) (push_tyvar closed)) \<turnstile> EVar 0 : TVar 1"
  by (rule wtvar) (simp add: context_defs)

lemma constant_typed: "closed \<turnstile> EAbs (ELam (TVar 0) (ENat 5)) : Forall (TVar 0 \<rightarrow> TNat)"
  by (metis wtabs wtlam wtnat)

export_cert "shifted_lookup" shifted
export_cert "by_metis" constant_typed

end
