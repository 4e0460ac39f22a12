section \<open>The verified checker's verdict on each listing that the script compare has made\<close>

theory Checker_Verdicts
  imports Certcheck_Import.Cert_Import
begin

ML \<open>
(*A listing of one rule's case assumes the premises, and so has no facts to state.*)
fun verdict thy path =
  let
    val {certificate = c, operator_names, ...} = Cert_Listing.read path;
    val lthy = Named_Target.theory_init thy;
    fun constant i = (i, Cert_Facts.Constant (Binding.name ("term" ^ string_of_int i)));
    val named = Cert_Sharing.named c [];
  in
    (if String.isPrefix "case-" (Path.file_name path) then ignore (Cert_Oracle.accepted (lthy, c, named))
     else ignore (Cert_Facts.facts (map constant named) (c, operator_names) lthy);
     "accepted") handle Cert_Oracle.REFUSED => "refused"
  end;

fun write_verdicts thy work =
  let
    val listings = work + Path.basic "listings";
    fun line name = name ^ " " ^ verdict thy (listings + Path.basic name) ^ "\n";
  in File.write_list (work + Path.basic "by_isabelle") (Par_List.map line (File.read_dir listings)) end;
\<close>

end
