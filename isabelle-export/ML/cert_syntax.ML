(* Variables and substitution, on expressions in normal form. The searches use these to predict
   what Isabelle will prove of a side condition. *)

signature CERT_SYNTAX =
sig
  val parts: term -> term * term list  (*an expression's head, and its subexpressions*)
  val free_variables: term -> term list
  val is_free: term -> term -> bool
  val is_closed: term -> bool
  val is_value: term -> bool
  val is_finished: term -> bool  (*a number or a lambda, closed or not*)
  val is_zero: term -> bool
  val numbers: term list -> term list
  val mentions: term -> term -> bool  (*a variable, free or bound*)
  val fresh: term list -> term
  val substitute: term -> term -> term -> term
  val alpha_equivalent: term * term -> bool
end;

structure Cert_Syntax: CERT_SYNTAX =
struct

fun parts e =
  (case e of
    \<^Const_>\<open>ELam for x body\<close> => (\<^Const>\<open>ELam for x\<close>, [body])
  | \<^Const_>\<open>EApp for a b\<close> => (\<^Const>\<open>EApp\<close>, [a, b])
  | \<^Const_>\<open>EPrim for f a b\<close> => (\<^Const>\<open>EPrim for f\<close>, [a, b])
  | \<^Const_>\<open>EIf for a b c\<close> => (\<^Const>\<open>EIf\<close>, [a, b, c])
  | _ => (e, []));

fun free_variables e =
  let
    fun add bound \<^Const_>\<open>EVar for x\<close> = if member (op =) bound x then I else insert (op =) x
      | add bound \<^Const_>\<open>ELam for x body\<close> = add (x :: bound) body
      | add bound e = fold (add bound) (snd (parts e));
  in rev (add [] e []) end;

fun is_free x \<^Const_>\<open>EVar for y\<close> = x = y
  | is_free x \<^Const_>\<open>ELam for y body\<close> = x <> y andalso is_free x body
  | is_free x e = exists (is_free x) (snd (parts e));

val is_closed = null o free_variables;

fun is_finished \<^Const_>\<open>ENat for _\<close> = true
  | is_finished \<^Const_>\<open>ELam for _ _\<close> = true
  | is_finished _ = false;

val is_value = is_finished andf is_closed;

fun is_zero n = n = Cert_Terms.mk_nat 0;

fun collect select es =
  let fun add e = fold (insert (op =)) (select e) #> fold add (snd (parts e))
  in rev (fold add es []) end;

val numbers = collect (fn \<^Const_>\<open>ENat for n\<close> => [n] | _ => []);

val names = collect (fn \<^Const_>\<open>EVar for x\<close> => [x] | \<^Const_>\<open>ELam for x _\<close> => [x] | _ => []);

fun mentions x e = member (op =) (names [e]) x;

fun fresh es = Cert_Terms.mk_nat (fold Integer.max (map_filter Cert_Terms.dest_nat (names es)) ~1 + 1);

(*As the AFP's subst, which does not avoid capture.*)
fun substitute x v e =
  (case e of
    \<^Const_>\<open>EVar for y\<close> => if x = y then v else e
  | \<^Const_>\<open>ELam for y body\<close> => if x = y then e else \<^Const>\<open>ELam for y \<open>substitute x v body\<close>\<close>
  | _ => list_comb (apsnd (map (substitute x v)) (parts e)));

val alpha_equivalent =
  let
    fun same binders (\<^Const_>\<open>EVar for x\<close>, \<^Const_>\<open>EVar for y\<close>) =
          (case find_first (fn (x', y') => x = x' orelse y = y') binders of
            SOME innermost => innermost = (x, y)
          | NONE => x = y)
      | same binders (\<^Const_>\<open>ELam for x a\<close>, \<^Const_>\<open>ELam for y b\<close>) = same ((x, y) :: binders) (a, b)
      | same binders both =
          let val ((f, left), (g, right)) = apply2 parts both
          in f = g andalso eq_list (same binders) (left, right) end;
  in same [] end;

end;
