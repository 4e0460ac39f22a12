section \<open>The verified checker's verdict on each listing that the script compare has made\<close>

theory Verdicts
  imports Certcheck_Import.Cert_Import
begin

ML \<open>
  let
    val work = Path.variable "CERTCHECK_COMPARISON";
    val listings = work + Path.basic "listings";
    fun constant i = Binding.name ("term" ^ string_of_int i);
    fun verdict name =
      let val listing = Cert_Listing.read (listings + Path.basic name) in
        (Cert_Facts.with_definitions constant listing (Named_Target.theory_init \<^theory>); "accepted")
          handle Cert_Oracle.REFUSED => "refused"
      end;
    fun line name = name ^ " " ^ verdict name ^ "\n";
  in File.write_list (work + Path.basic "by_isabelle") (Par_List.map line (File.read_dir listings)) end
\<close>

end
