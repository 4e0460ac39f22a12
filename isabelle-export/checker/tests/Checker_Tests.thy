section \<open>What the import states, and what it refuses\<close>

theory Checker_Tests
  imports Checker_Examples
begin

ML \<open>
fun refused reasons action =
  (case Exn.result action () of
    Exn.Exn (ERROR message) =>
      let val text =
        space_implode " " (String.tokens Char.isSpace (XML.content_of (YXML.parse_body message))) in
        if forall (fn reason => String.isSubstring reason text) reasons then ()
        else error ("Refused for another reason: " ^ text)
      end
  | Exn.Exn exn => Exn.reraise exn
  | Exn.Res _ => error ("Not refused: " ^ commas reasons));

fun import_with keeping name items thy =
  Isabelle_System.with_tmp_dir "import" (fn folder =>
    let val path = folder + Path.basic name in
      File.write path ("(certificate (version 1) (system afp) " ^ items ^ ")");
      Cert_Import.import NONE keeping path thy
    end);

val import_as = import_with Cert_Import.Written_Out;
val import = import_as "test";

fun not_imported reasons items =
  refused reasons (fn () => import items \<^theory>);

fun not_proved ctxt reasons goal =
  refused reasons (fn () =>
    Seq.the_result "" (Cert_Prove.method [] (ctxt, Goal.init (Thm.cterm_of ctxt goal))));
\<close>


subsection \<open>What is trusted\<close>

ML \<open>
fun oracles thm = distinct (op =) (map (fst o fst) (Thm_Deps.all_oracles [thm]));
\<^assert> (null (oracles @{thm accepted_holds}));
\<^assert> (oracles @{thm sum} = [\<^oracle_name>\<open>verified_checker\<close>]);
\<close>


subsection \<open>Statements\<close>

text \<open>A type of 2^200 nodes, a function of such a size with a declared operator, and odd names.\<close>

setup \<open>
  let
    fun doubling name sort form first =
      implode (map (fn i =>
        let val half = if i = 0 then first else "$" ^ name ^ string_of_int (i - 1)
        in "(def $" ^ name ^ string_of_int i ^ " " ^ sort ^ " (" ^
          form ^ " " ^ half ^ " " ^ half ^ "))" end)
        (0 upto 199));
    fun proved name judgment rule =
      "(step " ^ name ^ " " ^ judgment ^ " " ^ rule ^
        ") (theorem " ^ name ^ " " ^ judgment ^ " " ^ name ^ ")";
  in
    import ("(operator f (1 2 3))" ^ doubling "T" "ty" "->" "1" ^ doubling "e" "exp" "f" "x" ^
      proved "huge" "(subtype $T199 $T199)" "sub_refl" ^
      proved "closed" "(reduce (app (lam y y) (lam x $e199)) (lam x $e199))" "beta") #> snd #>
    import_as "-a (b) `c` & d;.cert"
      (proved "end-of.line" "(val_le (table (1 2) (3 4)) (table (3 4) (1 2)))" "vfun_le")
    #> snd
  end
\<close>

lemma "\<exists>A. subtype A A" using huge by (rule exI)
lemma "\<exists>e v. reduce (EApp (ELam 1 (EVar 1)) e) v" using closed [of "(+)"] by fastforce
lemma "val_le (VFun {|(VNat 1, VNat 2), (VNat 3, VNat 4)|})
  (VFun {|(VNat 1, VNat 2), (VNat 3, VNat 4)|})"
  by (fact end_of_line)

definition "is_less a b = (of_bool (a < (b :: nat)) :: nat)"
lemma "eval [] (EPrim is_less (ENat 1) (ENat (Suc 1))) (BNat 1)" by certcheck
lemma "rel_sem [] (ELam 0 (EVar 0)) (VFun {|(VNat 2, VNat 2), (VNat 1, VNat 1), (VNat 2, VNat 2)|})"
  by certcheck


schematic_goal "rel_sem [] (ELam 0 (EVar 0)) (VFun {|(VNat 5, ?a), (VNat 1, ?b), (VNat 1, VNat 1)|})"
  by certcheck
lemma "\<And>x. P x \<Longrightarrow> \<exists>n. multi_step (EPrim (+) (ENat 1) (ENat 1)) (ENat n)" by certcheck

text \<open>An operator keeps its name, and one with many results costs a theorem without it little.\<close>

lemma "gcd 12 18 = (6 :: nat) \<Longrightarrow> eval [] (EPrim gcd (ENat 12) (ENat 18)) (BNat 6)"
  by (fact euclid.common_divisor [where gcd = gcd])

setup \<open>
  import ("(operator g " ^ implode (map (fn i =>
    "(" ^ string_of_int (i div 9) ^ " " ^ string_of_int (i mod 9) ^ " 7)") (0 upto 299)) ^
    ") (step s (val_le 1 1) vnat_le) (theorem without_g (val_le 1 1) s)") #> snd
\<close>
lemma "val_le (VNat 1) (VNat 1)" by (fact without_g)

text \<open>What becomes of the names of \<open>def\<close>s and variables.\<close>

ML \<open>
val named_terms =
  "(operator f (1 2 3)) (def $unused exp (lam u u)) (def $sum exp (f x7 y)) (def $ELam exp (lam y $sum)) " ^
  "(def $T ty (-> 1 2)) (def $none tyenv (env)) (def $strange exp (lam \092<alpha> 1)) " ^
  "(step a (denot_eq (app $ELam $strange) (app $ELam $strange)) denot_refl) (step b (subtype (and $T $T) (and $T $T)) sub_refl) " ^
  "(step c (wt $none 1 1) wt_nat) (theorem a (denot_eq (app $ELam $strange) (app $ELam $strange)) a) " ^
  "(theorem b (subtype (and $T $T) (and $T $T)) b) (theorem c (wt $none 1 1) c)";

fun shows keeping wanted =
  let
    val (report, _) = import_with keeping "test" named_terms \<^theory>;
    val text = cat_lines (map (XML.content_of o YXML.parse_body o Pretty.unformatted_string_of) report);
  in if forall (fn part => String.isSubstring part text) wanted then () else error text end;

val variables = "Variables: x7 is 7, y is 1, \"\\\\\\u{3c}alpha>\" is 2";
shows Cert_Import.Written_Out [variables, "EPrim ?f (EVar 7) (EVar 1)"];
shows Cert_Import.Constants [variables, "E (EApp (ELam' ?f) strange)", "Constants: strange, sum, ELam', T"];
shows Cert_Import.Abbreviations [variables, "E (EApp (ELam' ?f) strange)", "Abbreviations: strange, sum, ELam', T"];
\<close>

text \<open>A union is flattened, so its parts are in no fact, and naming them makes nothing smaller.\<close>

ML \<open>
let
  fun table k = "$t" ^ string_of_int k;
  fun wider k = "(union " ^ table k ^ " (table (0 0)))";
  fun def k = "(def " ^ table (k + 1) ^ " val (table (" ^ wider k ^ " " ^ wider k ^ ")))";
  val items =
    "(def $t0 val (table (1 1)))" ^ implode (map def (0 upto 39)) ^
    "(step s (val_le $t40 $t40) val_le_refl) (theorem t (val_le $t40 $t40) s)";
  val (report, _) = import_with Cert_Import.Constants "test" items \<^theory>;
in \<^assert> (not (exists (String.isSubstring "Abbreviations" o Pretty.unformatted_string_of) report)) end
\<close>

text \<open>Names mean what they do with the exporter alone.\<close>

lemma "computes = (1 :: nat) \<Longrightarrow> check = rules \<Longrightarrow> Nat = Node \<Longrightarrow> computes > 0" by simp
ML \<open>\<^assert> (Thm.eq_thm_prop (@{thm eval_prim}, @{thm eval.eval_prim}))\<close>


subsection \<open>Refusals\<close>

ML \<open>
val one = "(step one (wt (env) 1 1) wt_nat)";
val wrong = "the verified checker refuses it, and certcheck says";
not_imported [wrong, "wt_prim"]
  (one ^ "(step s (wt (env) (+ 1 1) 3) wt_prim one one) (theorem t (wt (env) 1 1) one)");
not_imported [wrong, "invalid"] (one ^ "(theorem t (wt (env) 1 2) one)");
not_imported [wrong, "incomplete"] "(step s (wt (env) 1 1) sorry) (theorem t (wt (env) 1 1) s)";
not_imported ["malformed"] "(step";
refused ["already has a fact", "as NAME"]
  (fn () => import (one ^ "(theorem without_g (wt (env) 1 1) one)") \<^theory>);
not_imported [wrong, "stuck_app"] "(step s (stuck (app 1 1)) stuck_app) (theorem t (stuck (app 1 1)) s)";

not_proved \<^context> ["Cannot prove the goal: certcheck says", "the goal is false", "is 24, not 25"]
  \<^prop>\<open>wt [] (fold_down (*) 1 4) (TNat 25)\<close>;
not_proved \<^context> ["no witness was found"] \<^prop>\<open>\<exists>e. wt [] e (TNat 1)\<close>;
not_proved \<^context> ["the goal is undecided", "The search of the method derivation fails too"]
  \<^prop>\<open>E (ELam 0 (EPrim (+) (EVar 0) (ENat 1))) = E (ELam 0 (EPrim (+) (ENat 1) (EVar 0)))\<close>;
not_proved \<^context> ["no witness was found", "the goal is false"]
  \<^prop>\<open>\<exists>A. wt [] (EApp (ENat 1) (ENat 2)) A\<close>;
not_proved \<^context> ["it has free variables: n"] \<^prop>\<open>wt [] (ENat n) (TNat n)\<close>;
not_proved \<^context> ["the goal is false", "is 6, not 7"]
  \<^prop>\<open>wt [] (EPrim gcd (ENat 12) (ENat 18)) (TNat 7)\<close>;
not_proved \<^context> ["it is not a judgment that certificates have"] \<^prop>\<open>(1 :: nat) < 2\<close>;
not_proved (Config.put Cert_Process.binary "true" \<^context>) ["wrote no listing"] \<^prop>\<open>diverge (ENat 1)\<close>;
not_proved (Config.put Cert_Process.binary "no such; binary" \<^context>)
  ["cannot run \"no such; binary\". Install certcheck"] \<^prop>\<open>wt [] (ENat 1) (TNat 1)\<close>;
\<close>

text \<open>Listings that certcheck would never write.\<close>

ML \<open>
fun accepts lines =
  Isabelle_System.with_tmp_file "listing" "txt" (fn path =>
    (File.write path (cat_lines ("atom 0" :: "atom 1" :: lines));
     Cert_Facts.written_out (#certificate (Cert_Listing.read path), []) \<^context>; true)
      handle Cert_Oracle.REFUSED => false);

\<^assert> (accepts ["step computed : differ 0 1", "theorem t 0 : differ 0 1"]);
List.app (fn lines => \<^assert> (not (accepts lines)))
 [["atom 1", "step computed : differ 1 2"],
  ["step multi_step_trans 0 0 : multi_step 0 0"],
  ["step assumed 0 : differ 0 0"],
  ["step sub_refl : subtype 0"],
  ["step sub_refl : fsubtype 0 0"],
  ["theorem t 0 : differ 0 1"],
  ["node declared 0 0 0", "step computed : computes 2 0 0 0"],
  ["node tyenv_bind 0 1 2", "step computed : lookup_tyenv 2 0 1"],
  ["node env_env 0 0 0", "node env_bind 1 0 2", "step computed : unbound_env 3 1"],
  ["node tyenv_env 0 0 0", "step computed : unbound_env 2 1"]];
\<close>

end
