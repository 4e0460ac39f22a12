(* System F: inferring a typing derivation, and giving its term variables names. *)

signature CERT_SYSTEM_F =
sig
  val extension: Cert_Extension.extension
end;

structure Cert_System_F: CERT_SYSTEM_F =
struct

val number = the o Cert_Terms.dest_nat;


(* typing: the expression determines each rule, and Isabelle computes the AFP's functions *)

exception ILL_TYPED;

fun infer ctxt =
  let
    val compute = Cert_Normalize.term ctxt;
    fun typed G e =
      let
        fun gives name premises A =
          (A, Cert_Rules.step Cert_Rules.Search (Cert_Rules.named ctxt name)
            \<^Const>\<open>well_typed for G e A\<close> premises);
        fun under A = typed (compute \<^Const>\<open>push_ty for A G\<close>);
      in
        (case e of
          \<^Const_>\<open>SystemF.ENat for _\<close> => gives "wtnat" [] \<^Const>\<open>SystemF.TNat\<close>
        | \<^Const_>\<open>SystemF.EVar for n\<close> =>
            (case compute \<^Const>\<open>SystemF.lookup for G n\<close> of
              \<^Const_>\<open>Some _ for A\<close> => gives "wtvar" [] A
            | _ => raise ILL_TYPED)
        | \<^Const_>\<open>SystemF.EApp for e1 e2\<close> =>
            (case apply2 (typed G) (e1, e2) of
              ((\<^Const_>\<open>SystemF.ty.Fun for A B\<close>, function), (A', argument)) =>
                if A = A' then gives "wtapp" [function, argument] B else raise ILL_TYPED
            | _ => raise ILL_TYPED)
        | \<^Const_>\<open>SystemF.ELam for A body\<close> =>
            let val (B, premise) = under A body
            in gives "wtlam" [premise] \<^Const>\<open>SystemF.ty.Fun for A B\<close> end
        | \<^Const_>\<open>EFix for \<open>A as \<^Const_>\<open>SystemF.ty.Fun for _ _\<close>\<close> body\<close> =>
            let val (B, premise) = under A body
            in if A = B then gives "wtfix" [premise] A else raise ILL_TYPED end
        | \<^Const_>\<open>EAbs for body\<close> =>
            let val (A, premise) = typed (compute \<^Const>\<open>push_tyvar for G\<close>) body
            in gives "wtabs" [premise] \<^Const>\<open>Forall for A\<close> end
        | \<^Const_>\<open>EInst for e' B\<close> =>
            (case typed G e' of
              (\<^Const_>\<open>Forall for A\<close>, premise) =>
                compute \<^Const>\<open>SystemF.subst for \<open>Cert_Terms.mk_nat 0\<close> B A\<close>
                |> Cert_Plan.bounded |> gives "wtinst" [premise]
            | _ => raise ILL_TYPED)
        | _ => raise ILL_TYPED)
      end;
  in typed end;

fun derive ctxt \<^Const_>\<open>well_typed for G e A\<close> =
      (let val (B, step) = infer ctxt G e in Option.map (K step) (Cert_Rules.unify (A, B) Vartab.empty) end
        handle ILL_TYPED => NONE)
  | derive _ t = raise TERM ("derive", [t]);


(* names: a variable is called by the number of term variables bound outside it *)

fun named_exp depth e =
  let val (same, inside, x) = (named_exp depth, named_exp (depth + 1), Cert_Terms.mk_nat depth) in
    (case e of
      \<^Const_>\<open>SystemF.EVar for n\<close> => \<^Const>\<open>NVar for \<open>Cert_Terms.mk_nat (depth - 1 - number n)\<close>\<close>
    | \<^Const_>\<open>SystemF.ENat for n\<close> => \<^Const>\<open>NNat for n\<close>
    | \<^Const_>\<open>SystemF.ELam for A body\<close> => \<^Const>\<open>NLam for x A \<open>inside body\<close>\<close>
    | \<^Const_>\<open>SystemF.EApp for e1 e2\<close> => \<^Const>\<open>NApp for \<open>same e1\<close> \<open>same e2\<close>\<close>
    | \<^Const_>\<open>EAbs for body\<close> => \<^Const>\<open>NAbs for \<open>same body\<close>\<close>
    | \<^Const_>\<open>EInst for e' A\<close> => \<^Const>\<open>NInst for \<open>same e'\<close> A\<close>
    | \<^Const_>\<open>EFix for A body\<close> => \<^Const>\<open>NFix for x A \<open>inside body\<close>\<close>
    | _ => raise TERM ("named_exp", [e]))
  end;

(*The AFP counts type variables, and a certificate writes out each.*)
val max_type_variables = 1000;

fun named_context bindings count =
  let
    val (since, rest) =
      (case bindings of
        [] => (count, \<^Const>\<open>NEmpty\<close>)
      | (A, earlier) :: outer =>
          (count - number earlier,
           \<^Const>\<open>NBind for \<open>Cert_Terms.mk_nat (length outer)\<close> A \<open>named_context outer (number earlier)\<close>\<close>));
  in
    if since < 0 then error "its context is not one that push_ty and push_tyvar can build"
    else if count > max_type_variables
    then error ("its context has more than " ^ string_of_int max_type_variables ^ " type variables")
    else funpow since (fn G => \<^Const>\<open>NTybind for G\<close>) rest
  end;

fun restate \<^Const_>\<open>well_typed for \<^Const_>\<open>Pair _ _ for list count\<close> e A\<close> =
      let val bindings = Cert_Terms.dest_env list in
        \<^Const>\<open>named_well_typed for \<open>named_context bindings (number count)\<close>
          \<open>named_exp (length bindings) e\<close> A\<close>
      end
  | restate t = raise TERM ("restate", [t]);

val extension = {derive = derive, restate = restate};

end;
