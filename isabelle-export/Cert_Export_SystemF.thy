section \<open>Exporting typings of System F\<close>

theory Cert_Export_SystemF
  imports Cert_Export Alignment_SystemF
begin

text \<open>Both calculi use these notations. Here they are System F's, as the short names are.\<close>

no_notation wt ("_ \<turnstile> _ : _" [51,51,51] 51)
no_notation TArrow (infix "\<rightarrow>" 55)

ML_file \<open>ML/cert_system_f.ML\<close>

setup \<open>
  fold (fn name => Cert_Rules.declare (name, "well_typed." ^ name))
    ["wtnat", "wtvar", "wtapp", "wtlam", "wtfix", "wtabs", "wtinst"]
  #> Cert_Extension.declare ("system-f", Cert_System_F.extension)
\<close>

end
