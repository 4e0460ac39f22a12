(* Solving a side condition for its unknowns. *)

signature CERT_CONDITIONS =
sig
  (*Every way in which the condition holds, or NONE while too little is known.*)
  val solve: Proof.context -> Cert_Rules.instance -> term -> Cert_Rules.instance list option
end;

structure Cert_Conditions: CERT_CONDITIONS =
struct

open Cert_Rules;

fun solve ctxt instance condition =
  let
    fun find \<^Const_>\<open>Cons _ for \<^Const_>\<open>Pair _ _ for y w\<close> rest\<close> x v =
          if not (forall Cert_Terms.is_ground [x, y]) then NONE
          else if x = y then SOME (unifiers instance [(v, w)])
          else find rest x v
      | find env _ _ = if is_Var env then NONE else SOME [];
    fun when_known t ways = if Cert_Terms.is_ground t then SOME (ways ()) else NONE;
    fun computes t result =
      if not (Cert_Terms.is_ground t) then NONE
      else
        Cert_Normalize.partial ctxt result
        |> Option.map (fn pattern => unifiers instance [(pattern, Cert_Normalize.term ctxt t)]);
    fun holding t = if Cert_Kernel.holds ctxt t then [instance] else [];
    (*The table before an insertion lacked the entry, or had it already.*)
    fun insertions table =
      let val entries = Cert_Terms.dest_table table in
        entries |> maps (fn entry =>
          [Cert_Terms.mk_table (remove (op =) entry entries), table]
          |> map (fn rest => HOLogic.mk_prod (HOLogic.mk_prod entry, rest)))
      end;
  in
    (case apply instance condition of
      \<^Const_>\<open>HOL.eq _ for \<^Const_>\<open>lookup _ _ for env x\<close> \<^Const_>\<open>Some _ for v\<close>\<close> => find env x v
    | \<^Const_>\<open>HOL.eq _ for t \<open>result as \<^Const_>\<open>Some _ for _\<close>\<close>\<close> => computes t result
    | \<^Const_>\<open>HOL.eq _ for result \<open>t as \<^Const_>\<open>finsert _ for entry rest\<close>\<close>\<close> =>
        if Cert_Terms.is_ground t then computes t result
        else when_known result (fn () =>
          unifiers instance (map (pair (HOLogic.mk_prod (entry, rest))) (insertions result)))
    | t as \<^Const_>\<open>env_eq for env \<^Const_>\<open>Cons _ for binding rest\<close>\<close> =>
        (*The variable of "substitution" is one that the first environment binds.*)
        if Cert_Terms.is_ground t then SOME (holding t)
        else when_known (HOLogic.mk_prod (env, rest)) (fn () =>
          unifiers instance (map (pair binding) (distinct (op =) (HOLogic.dest_list env)))
          |> filter (fn way => Cert_Kernel.holds ctxt (apply way t)))
    | t as \<^Const_>\<open>HOL.eq \<^Type>\<open>set _\<close> for _ _\<close> => when_known t (fn () => holding t)
    | \<^Const_>\<open>HOL.eq _ for a b\<close> => if Cert_Terms.is_ground b then computes b a else computes a b
    | \<^Const_>\<open>Set.member _ for entry \<^Const_>\<open>fset _ for table\<close>\<close> =>
        when_known table (fn () =>
          unifiers instance (map (pair entry o HOLogic.mk_prod) (Cert_Terms.dest_table table)))
    | t => when_known t (fn () => holding t))
  end;

end;
