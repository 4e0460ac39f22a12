(* The HOL terms that a certificate can express, and their normal form: constructors only,
   numbers as numerals, tables sorted and without repeats. Equal values are then equal terms. *)

signature CERT_TERMS =
sig
  datatype argument = Name | Number | Operator | Entries | Part
  type form = {keyword: string option, arguments: argument list}
  val form_of: term -> form option
  val system_of: term -> string option
  val is_judgment: term -> bool
  val sort_of: typ -> string option
  val is_constructor: term -> bool
  val is_normal: term -> bool
  val is_ground: term -> bool
  val unknown: typ -> term
  val samples: typ -> term list
  val mk_nat: int -> term
  val dest_nat: term -> int option
  val mk_table: (term * term) list -> term
  val dest_table: term -> (term * term) list
  val no_bindings: term
  val mk_env: (term * term) list -> term
  val bind: term * term -> term -> term
  val dest_env: term -> (term * term) list
end;

structure Cert_Terms: CERT_TERMS =
struct

(* the format's judgments, constructors and sorts *)

datatype argument = Name | Number | Operator | Entries | Part;
type form = {keyword: string option, arguments: argument list};

(*System F is not imported here, because its names clash. So they are given in full, as strings.*)
val judgments =
 [(\<^const_name>\<open>wt\<close>, "afp", "wt", [Part, Part, Part]),
  (\<^const_name>\<open>subtype\<close>, "afp", "subtype", [Part, Part]),
  (\<^const_name>\<open>fsubtype\<close>, "afp", "fsubtype", [Part, Part]),
  (\<^const_name>\<open>val_le\<close>, "afp", "val_le", [Part, Part]),
  (\<^const_name>\<open>rel_sem\<close>, "afp", "rel_sem", [Part, Part, Part]),
  (\<^const_name>\<open>reduce\<close>, "afp", "reduce", [Part, Part]),
  (\<^const_name>\<open>multi_step\<close>, "afp", "multi_step", [Part, Part]),
  (\<^const_name>\<open>eval\<close>, "afp", "eval", [Part, Part, Part]),
  (\<^const_name>\<open>rev_subst_wt\<close>, "afp", "rev_subst_wt", [Part, Name, Part, Part, Part, Part]),
  (\<^const_name>\<open>rev_subst_sem\<close>, "afp", "rev_subst_sem", [Part, Name, Part, Part, Part, Part]),
  (\<^const_name>\<open>complete_wt\<close>, "afp", "complete_wt", [Part, Part, Part]),
  (\<^const_name>\<open>complete_sem\<close>, "afp", "complete_sem", [Part, Part, Part]),
  (\<^const_name>\<open>denot_eq\<close>, "afp", "denot_eq", [Part, Part]),
  (\<^const_name>\<open>ctx_equiv\<close>, "afp", "ctx_equiv", [Part, Part]),
  (\<^const_name>\<open>stuck\<close>, "afp", "stuck", [Part]),
  (\<^const_name>\<open>diverge\<close>, "afp", "diverge", [Part]),
  (\<^const_name>\<open>goes_wrong\<close>, "afp", "goes_wrong", [Part]),
  (\<^const_name>\<open>denot_empty\<close>, "afp", "denot_empty", [Part]),
  (\<^const_name>\<open>not_diverge\<close>, "afp", "not_diverge", [Part]),
  (\<^const_name>\<open>not_goes_wrong\<close>, "afp", "not_goes_wrong", [Part]),
  (\<^const_name>\<open>not_denot_empty\<close>, "afp", "not_denot_empty", [Part]),
  (\<^const_name>\<open>denot_eq_on\<close>, "afp", "denot_eq_on", [Part, Part, Part]),
  (\<^const_name>\<open>not_val_le\<close>, "afp", "not_val_le", [Part, Part]),
  (\<^const_name>\<open>not_rel_sem\<close>, "afp", "not_rel_sem", [Part, Part, Part]),
  (\<^const_name>\<open>empty_in\<close>, "afp", "empty_in", [Part, Part]),
  (\<^const_name>\<open>entry_fails\<close>, "afp", "entry_fails", [Part, Part, Part, Part, Part, Part]),
  (\<^const_name>\<open>not_subtype\<close>, "afp", "not_subtype", [Part, Part]),
  (\<^const_name>\<open>not_fsubtype\<close>, "afp", "not_fsubtype", [Part, Part]),
  (\<^const_name>\<open>not_wt\<close>, "afp", "not_wt", [Part, Part, Part]),
  (\<^const_name>\<open>eltof_is\<close>, "afp", "eltof", [Part, Part]),
  (\<^const_name>\<open>eltof_env_is\<close>, "afp", "eltof_env", [Part, Part]),
  (\<^const_name>\<open>not_denot_eq\<close>, "afp", "not_denot_eq", [Part, Part]),
  (\<^const_name>\<open>not_ctx_equiv\<close>, "afp", "not_ctx_equiv", [Part, Part]),
  (\<^verbatim>\<open>SystemF.well_typed\<close>, "system-f", "well_typed", [Part, Part, Part])];

val constructors =
 [(\<^const_name>\<open>EVar\<close>, NONE, [Name]),
  (\<^const_name>\<open>ENat\<close>, NONE, [Number]),
  (\<^const_name>\<open>ELam\<close>, SOME "lam", [Name, Part]),
  (\<^const_name>\<open>EApp\<close>, SOME "app", [Part, Part]),
  (\<^const_name>\<open>EPrim\<close>, NONE, [Operator, Part, Part]),
  (\<^const_name>\<open>EIf\<close>, SOME "if", [Part, Part, Part]),
  (\<^const_name>\<open>TNat\<close>, NONE, [Number]),
  (\<^const_name>\<open>TFun\<close>, NONE, [Part]),
  (\<^const_name>\<open>TArrow\<close>, SOME "->", [Part, Part]),
  (\<^const_name>\<open>TInt\<close>, SOME "and", [Part, Part]),
  (\<^const_name>\<open>TTop\<close>, SOME "top", []),
  (\<^const_name>\<open>VNat\<close>, NONE, [Number]),
  (\<^const_name>\<open>VFun\<close>, SOME "table", [Entries]),
  (\<^const_name>\<open>BNat\<close>, NONE, [Number]),
  (\<^const_name>\<open>BClos\<close>, SOME "closure", [Name, Part, Part]),
  (\<^verbatim>\<open>SystemF.ty.TVar\<close>, NONE, [Number]),
  (\<^verbatim>\<open>SystemF.ty.TNat\<close>, SOME "int", []),
  (\<^verbatim>\<open>SystemF.ty.Fun\<close>, SOME "->", [Part, Part]),
  (\<^verbatim>\<open>SystemF.ty.Forall\<close>, SOME "forall", [Part]),
  (\<^verbatim>\<open>Alignment_SystemF.named_exp.NVar\<close>, NONE, [Name]),
  (\<^verbatim>\<open>Alignment_SystemF.named_exp.NNat\<close>, NONE, [Number]),
  (\<^verbatim>\<open>Alignment_SystemF.named_exp.NLam\<close>, SOME "lam", [Name, Part, Part]),
  (\<^verbatim>\<open>Alignment_SystemF.named_exp.NApp\<close>, SOME "app", [Part, Part]),
  (\<^verbatim>\<open>Alignment_SystemF.named_exp.NAbs\<close>, SOME "abs", [Part]),
  (\<^verbatim>\<open>Alignment_SystemF.named_exp.NInst\<close>, SOME "inst", [Part, Part]),
  (\<^verbatim>\<open>Alignment_SystemF.named_exp.NFix\<close>, SOME "fix", [Name, Part, Part]),
  (\<^verbatim>\<open>Alignment_SystemF.named_context.NEmpty\<close>, SOME "(env)", []),
  (\<^verbatim>\<open>Alignment_SystemF.named_context.NBind\<close>, SOME "bind", [Name, Part, Part]),
  (\<^verbatim>\<open>Alignment_SystemF.named_context.NTybind\<close>, SOME "tybind", [Part]),
  (\<^verbatim>\<open>Alignment_SystemF.named_well_typed\<close>, SOME "well_typed", [Part, Part, Part])];

(*These have no form: a judgment is restated with names before it is written.*)
val nameless = map (prefix "SystemF.exp.") ["EVar", "ENat", "ELam", "EApp", "EAbs", "EInst", "EFix"];

(* Each type with its sort, and with values to try where a proof leaves the choice open. *)
val types =
 [(\<^typ>\<open>nat\<close>, (NONE, [\<^term>\<open>0 :: nat\<close>, \<^term>\<open>1 :: nat\<close>])),
  (\<^typ>\<open>exp\<close>, (SOME "exp", [\<^term>\<open>ENat 0\<close>])),
  (\<^typ>\<open>ty\<close>, (SOME "ty", [\<^term>\<open>TNat 0\<close>])),
  (\<^typ>\<open>funty\<close>, (SOME "ty", [\<^term>\<open>TTop\<close>])),
  (\<^typ>\<open>val\<close>, (SOME "val", [\<^term>\<open>VNat 0\<close>])),
  (\<^typ>\<open>func\<close>, (NONE, [\<^term>\<open>{||} :: func\<close>])),
  (\<^typ>\<open>bval\<close>, (SOME "bval", [\<^term>\<open>BNat 0\<close>])),
  (\<^typ>\<open>tyenv\<close>, (SOME "tyenv", [\<^term>\<open>[] :: tyenv\<close>])),
  (\<^typ>\<open>ValuesFSet.env\<close>, (SOME "env", [\<^term>\<open>[] :: ValuesFSet.env\<close>])),
  (\<^typ>\<open>benv\<close>, (SOME "benv", [\<^term>\<open>[] :: benv\<close>])),
  (Type (\<^verbatim>\<open>SystemF.ty\<close>, []), (SOME "ty", [Const (\<^verbatim>\<open>SystemF.ty.TNat\<close>, Type (\<^verbatim>\<open>SystemF.ty\<close>, []))])),
  (Type (\<^verbatim>\<open>Alignment_SystemF.named_exp\<close>, []), (SOME "exp", [])),
  (Type (\<^verbatim>\<open>Alignment_SystemF.named_context\<close>, []), (SOME "tyenv", []))];

fun by_head entries =
  let val table = Symtab.make entries
  in fn t => (case head_of t of Const (c, _) => Symtab.lookup table c | _ => NONE) end;

val form_of =
  (constructors @ map (fn (c, _, name, arguments) => (c, SOME name, arguments)) judgments)
  |> map (fn (c, keyword, arguments) => (c, {keyword = keyword, arguments = arguments}))
  |> by_head;

val system_of = by_head (map (fn (c, system, _, _) => (c, system)) judgments);
val is_judgment = is_some o system_of;

val sort_of = Option.mapPartial fst o AList.lookup (op =) types;
val samples = these o Option.map snd o AList.lookup (op =) types;


(* numbers, tables and environments *)

val mk_nat = HOLogic.mk_number HOLogic.natT;

fun dest_nat \<^Const_>\<open>Suc for t\<close> = Option.map (Integer.add 1) (dest_nat t)
  | dest_nat t = (case try HOLogic.dest_number t of SOME (\<^Type>\<open>nat\<close>, n) => SOME n | _ => NONE);

fun mk_table entries =
  fold_rev (fn entry => fn rest => \<^Const>\<open>finsert \<^typ>\<open>val \<times> val\<close> for entry rest\<close>)
    (sort_distinct Term_Ord.term_ord (map HOLogic.mk_prod entries)) \<^term>\<open>{||} :: func\<close>;

fun dest_table \<^Const_>\<open>finsert _ for entry rest\<close> = HOLogic.dest_prod entry :: dest_table rest
  | dest_table \<^Const_>\<open>bot _\<close> = []
  | dest_table t = raise TERM ("dest_table", [t]);

fun bind binding env =
  let val pair = HOLogic.mk_prod binding
  in \<^Const>\<open>Cons \<open>fastype_of pair\<close> for pair env\<close> end;

val no_bindings = \<^term>\<open>[] :: ValuesFSet.env\<close>;

fun mk_env bindings = fold_rev bind bindings no_bindings;

val dest_env = map HOLogic.dest_prod o HOLogic.dest_list;


(* normal form *)

fun is_constructor t =
  (case head_of t of
    \<^Const_>\<open>Nil _\<close> => true
  | \<^Const_>\<open>Cons _\<close> => true
  | \<^Const_>\<open>Pair _ _\<close> => true
  | \<^Const_>\<open>finsert _\<close> => true
  | \<^Const_>\<open>bot \<^Type>\<open>fset _\<close>\<close> => true
  | \<^Const_>\<open>None _\<close> => true
  | \<^Const_>\<open>Some _\<close> => true
  | \<^Const_>\<open>ONat\<close> => true
  | \<^Const_>\<open>OFun\<close> => true
  | \<^Const_>\<open>OBad\<close> => true
  | Const (c, _) => is_some (form_of t) orelse member (op =) nameless c
  | _ => false);

fun in_order \<^Const_>\<open>finsert _ for a \<^Const_>\<open>finsert _ for b _\<close>\<close> =
      is_less (Term_Ord.term_ord (a, b))
  | in_order _ = true;

(*An unknown is left as it is.*)
fun is_normal t =
  if is_Var t then true
  else if is_constructor t then in_order t andalso forall is_normal (snd (strip_comb t))
  else
    (case dest_nat t of
      SOME n => t aconv mk_nat n
    | NONE => can dest_funT (fastype_of t) andalso t aconv Envir.beta_eta_contract t);


(* unknowns *)

val is_ground = not o exists_subterm is_Var;

fun unknown T = Var (("unknown" ^ serial_string () ^ "x", 0), T);

end;
