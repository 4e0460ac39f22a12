(* Deriving reductions: to a given expression, or for as long as they go. *)

signature CERT_REDUCE =
sig
  (*Everything that an expression reduces to, leftmost redex first.*)
  val reducts: Proof.context -> term -> (term * Cert_Rules.step) Seq.seq
  val multi_step: Proof.context -> term -> term -> Cert_Rules.step option
  datatype run =
    Ends of term * Cert_Rules.step  (*a stuck expression, and the reduction to it*)
  | Repeats of Cert_Rules.step      (*that the expression diverges*)
  (*Follows the leftmost reduction, and pays for each rule that it applies.*)
  val run: Proof.context -> Cert_Plan.budget -> term -> run
end;

structure Cert_Reduce: CERT_REDUCE =
struct

fun paid_reducts ctxt spend e =
  let
    fun reduct name premises e' =
      (spend (); (e', Cert_Rules.found ctxt name \<^Const>\<open>reduce for e e'\<close> premises));
    fun inside name context part = Seq.make (fn () =>
      paid_reducts ctxt spend part
      |> Seq.map (fn (part', premise) => reduct name [premise] (context part')) |> Seq.pull);
    fun operands (left, right) head e1 e2 =
      Seq.append (inside left (fn e1' => head $ e1' $ e2) e1) (inside right (fn e2' => head $ e1 $ e2') e2);
    fun redex name = Seq.single o reduct name [];
  in
    (case e of
      \<^Const_>\<open>EApp for e1 e2\<close> =>
        (case (e1, Cert_Syntax.is_value e2) of
          (\<^Const_>\<open>ELam for x body\<close>, true) =>
            redex "beta" (Cert_Plan.bounded (Cert_Syntax.substitute x e2 body))
        | _ => operands ("app_left", "app_right") \<^Const>\<open>EApp\<close> e1 e2)
    | \<^Const_>\<open>EPrim for f \<^Const_>\<open>ENat for m\<close> \<^Const_>\<open>ENat for n\<close>\<close> =>
        redex "delta" \<^Const>\<open>ENat for \<open>Cert_Normalize.term ctxt (f $ m $ n)\<close>\<close>
    | \<^Const_>\<open>EPrim for f e1 e2\<close> => operands ("prim_left", "prim_right") \<^Const>\<open>EPrim for f\<close> e1 e2
    | \<^Const_>\<open>EIf for \<^Const_>\<open>ENat for n\<close> e2 e3\<close> =>
        if Cert_Syntax.is_zero n then redex "if_zero" e3 else redex "if_nz" e2
    | \<^Const_>\<open>EIf for e1 e2 e3\<close> => inside "if_cond" (fn e1' => \<^Const>\<open>EIf for e1' e2 e3\<close>) e1
    | _ => Seq.empty)
  end;

fun reducts ctxt = paid_reducts ctxt (K ());

(*A path has each expression with the step that leaves it, the last one first.*)
fun along ctxt path target =
  let
    fun prepend (e, reduction) rest =
      Cert_Rules.found ctxt "ms_cons" \<^Const>\<open>multi_step for e target\<close> [reduction, rest];
  in fold prepend path (Cert_Rules.found ctxt "ms_nil" \<^Const>\<open>multi_step for target target\<close> []) end;

(*The leftmost strategy reaches any value. Other targets may need every order of reduction.*)
fun multi_step ctxt start target =
  let
    val spend = Cert_Plan.budget ();
    val choose = Seq.list_of o (Cert_Syntax.is_value target ? Seq.take 1);
    fun explore _ [] [] = NONE
      | explore seen [] later = explore seen (rev later) []
      | explore seen ((e, path) :: now) later =
          if e = target then SOME (along ctxt path target)
          else if Termtab.defined seen e then explore seen now later
          else
            (spend ();
             choose (reducts ctxt e)
             |> map (fn (e', reduction) => (e', (e, reduction) :: path))
             |> (fn next => explore (Termtab.update (e, ()) seen) now (rev next @ later)));
  in explore Termtab.empty [(start, [])] [] end;

datatype run = Ends of term * Cert_Rules.step | Repeats of Cert_Rules.step;

fun run ctxt spend start =
  let
    fun cycle e path =
      let val (around, back) = chop_prefix (not o equal e o fst) path in
        Cert_Rules.found ctxt "diverge_cycle" \<^Const>\<open>diverge for start\<close>
          [along ctxt (tl back) e, snd (hd back), along ctxt around e]
      end;
    fun next seen path e =
      if Termtab.defined seen e then Repeats (cycle e path)
      else
        (case Seq.pull (paid_reducts ctxt spend e) of
          NONE => Ends (e, along ctxt path e)
        | SOME ((e', reduction), _) => next (Termtab.update (e, ()) seen) ((e, reduction) :: path) e');
  in next Termtab.empty [] start end;

end;
