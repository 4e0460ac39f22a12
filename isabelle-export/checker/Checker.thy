section \<open>The checker, and why it is right\<close>

theory Checker
  imports Checker_Rules "HOL-Library.IArray"
begin

subsection \<open>Shared terms\<close>

text \<open>A term is its position in a store. Nothing asks that equal terms have one position.\<close>

type_synonym position = nat
datatype node = Leaf nat | Node shape position position position
type_synonym store = "node iarray"

definition node_at :: "store \<Rightarrow> position \<Rightarrow> node" where
  "node_at s i = (if i < IArray.length s then
    (case s !! i of
      Node shape a b c \<Rightarrow> if a < i \<and> b < i \<and> c < i then Node shape a b c else Leaf 0
    | leaf \<Rightarrow> leaf) else Leaf 0)"

lemma parts_are_earlier [termination_simp]:
  assumes "node_at s i = Node shape a b c" shows "a < i" "b < i" "c < i"
  using assms by (auto simp: node_at_def split: if_splits node.splits)

fun tree_at :: "store \<Rightarrow> position \<Rightarrow> tree" where
  "tree_at s i = (case node_at s i of
    Leaf n \<Rightarrow> Atom n | Node shape a b c \<Rightarrow> Tree shape (tree_at s a) (tree_at s b) (tree_at s c))"
declare tree_at.simps [simp del]

lemma tree_at_Leaf: "node_at s i = Leaf n \<Longrightarrow> tree_at s i = Atom n"
  and tree_at_Node: "node_at s i = Node shape a b c \<Longrightarrow>
    tree_at s i = Tree shape (tree_at s a) (tree_at s b) (tree_at s c)"
  by (subst tree_at.simps, simp)+

abbreviation holds_in :: "(nat \<Rightarrow> operator) \<Rightarrow> store \<Rightarrow> position judgment \<Rightarrow> bool" where
  "holds_in ops s j \<equiv> holds ops (map_judgment (tree_at s) j)"


subsection \<open>Instances of a rule\<close>

primrec fits :: "store \<Rightarrow> (nat \<Rightarrow> position) \<Rightarrow> pattern \<Rightarrow> position \<Rightarrow> bool" where
  "fits s \<sigma> (Meta m) i \<longleftrightarrow> \<sigma> m = i"
| "fits s \<sigma> (Literal n) i \<longleftrightarrow> node_at s i = Leaf n"
| "fits s \<sigma> (Form shape p q r) i \<longleftrightarrow> (case node_at s i of
    Leaf _ \<Rightarrow> False
  | Node found a b c \<Rightarrow> found = shape \<and> fits s \<sigma> p a \<and> fits s \<sigma> q b \<and> fits s \<sigma> r c)"

lemma fits: "fits s \<sigma> p i \<Longrightarrow> instantiate (tree_at s \<circ> \<sigma>) p = tree_at s i"
  by (induction p arbitrary: i) (auto simp: tree_at_Leaf tree_at_Node split: node.splits)

fun fits_judgment :: "store \<Rightarrow> (nat \<Rightarrow> position) \<Rightarrow> pattern judgment \<Rightarrow> position judgment \<Rightarrow> bool" where
  "fits_judgment s \<sigma> (Judgment kind patterns) (Judgment found arguments) \<longleftrightarrow>
    found = kind \<and> list_all2 (fits s \<sigma>) patterns arguments"

lemma fits_judgment:
  assumes "fits_judgment s \<sigma> p j"
  shows "map_judgment (instantiate (tree_at s \<circ> \<sigma>)) p = map_judgment (tree_at s) j"
proof -
  have "list_all2 (fits s \<sigma>) ps xs \<Longrightarrow>
    map (instantiate (tree_at s \<circ> \<sigma>)) ps = map (tree_at s) xs" for ps xs
    by (induction rule: list_all2_induct) (simp_all add: fits del: o_apply)
  with assms show ?thesis by (cases p; cases j) simp
qed

text \<open>A guess at what the metavariables stand for. \<^const>\<open>fits\<close> checks it, so it needs no proof.\<close>

primrec guess_term :: "store \<Rightarrow> pattern \<Rightarrow> position \<Rightarrow> (nat \<Rightarrow> position) \<Rightarrow> nat \<Rightarrow> position" where
  "guess_term s (Meta m) i \<sigma> = \<sigma>(m := i)"
| "guess_term s (Literal n) i \<sigma> = \<sigma>"
| "guess_term s (Form _ p q r) i \<sigma> = (case node_at s i of
    Leaf _ \<Rightarrow> \<sigma> | Node _ a b c \<Rightarrow> guess_term s p a (guess_term s q b (guess_term s r c \<sigma>)))"

fun guess_judgment ::
  "store \<Rightarrow> pattern judgment \<times> position judgment \<Rightarrow> (nat \<Rightarrow> position) \<Rightarrow> nat \<Rightarrow> position" where
  "guess_judgment s (Judgment _ patterns, Judgment _ arguments) \<sigma> =
    fold (\<lambda>(p, i). guess_term s p i) (zip patterns arguments) \<sigma>"

primrec is_instance :: "store \<Rightarrow> rule \<Rightarrow> position judgment list \<Rightarrow> position judgment \<Rightarrow> bool" where
  "is_instance s (Rule ps p) js j \<longleftrightarrow>
    list_all2 (fits_judgment s (fold (guess_judgment s) (zip (p # ps) (j # js)) (\<lambda>_. 0)))
      (p # ps) (j # js)"

lemma is_instance:
  assumes "is_instance s rule js j" "sound rule" "list_all (holds_in ops s) js"
  shows "holds_in ops s j"
proof (cases rule)
  case (Rule ps p)
  with assms(1) obtain \<sigma>
    where "list_all2 (fits_judgment s \<sigma>) ps js" and conclusion: "fits_judgment s \<sigma> p j" by auto
  from this(1) assms(3)
  have "list_all (\<lambda>p. holds ops (map_judgment (instantiate (tree_at s \<circ> \<sigma>)) p)) ps"
    by (induction rule: list_all2_induct) (simp_all add: fits_judgment del: o_apply)
  with assms(2) show ?thesis unfolding Rule fits_judgment [OF conclusion, symmetric] by simp
qed


subsection \<open>Conditions that are computed\<close>

definition nat_at :: "store \<Rightarrow> position \<Rightarrow> nat" where
  "nat_at s i = (case node_at s i of Leaf n \<Rightarrow> n | _ \<Rightarrow> 0)"

lemma nat_at [simp]: "nat_of (tree_at s i) = nat_at s i"
  by (simp add: nat_at_def tree_at_Leaf tree_at_Node split: node.split)

fun binds :: "store \<Rightarrow> shape \<Rightarrow> position \<Rightarrow> name \<Rightarrow> position \<Rightarrow> bool" where
  "binds s binding G x v \<longleftrightarrow> (case node_at s G of
    Leaf _ \<Rightarrow> False
  | Node shape y w rest \<Rightarrow> shape = binding \<and>
    (if x = nat_at s y then w = v else binds s binding rest x v))"
declare binds.simps [simp del]

lemma binds:
  assumes "binds s binding G x v"
    "\<And>y w rest. env (Tree binding y w rest) = (nat_of y, view w) # env rest"
  shows "lookup (env (tree_at s G)) x = Some (view (tree_at s v))"
  using assms(1)
proof (induction G rule: less_induct)
  case (less G)
  then show ?case
    by (subst (asm) (2) binds.simps)
      (auto simp: tree_at_Node assms(2) parts_are_earlier split: node.splits)
qed

fun lacks :: "store \<Rightarrow> shape \<Rightarrow> shape \<Rightarrow> position \<Rightarrow> name \<Rightarrow> bool" where
  "lacks s nothing binding G x \<longleftrightarrow> (case node_at s G of
    Leaf _ \<Rightarrow> False
  | Node shape y _ rest \<Rightarrow>
      if shape = binding \<and> x \<noteq> nat_at s y then lacks s nothing binding rest x else shape = nothing)"
declare lacks.simps [simp del]

lemma lacks:
  assumes "lacks s nothing binding G x"
    "\<And>y w rest. env (Tree binding y w rest) = (nat_of y, view w) # env rest"
    "\<And>y w rest. env (Tree nothing y w rest) = []"
  shows "lookup (env (tree_at s G)) x = None"
  using assms(1)
proof (induction G rule: less_induct)
  case (less G)
  then show ?case
    by (subst (asm) (2) lacks.simps)
      (auto simp: tree_at_Node assms(2, 3) parts_are_earlier split: node.splits if_splits)
qed

definition is_built_in :: "store \<Rightarrow> position \<Rightarrow> (operator \<Rightarrow> bool) \<Rightarrow> bool" where
  "is_built_in s f P \<longleftrightarrow> (case node_at s f of
    Leaf _ \<Rightarrow> False
    | Node shape k _ _ \<Rightarrow> shape = Built_in \<and> nat_at s k < 10 \<and> P (built_in (nat_at s k)))"

primrec is_computed :: "store \<Rightarrow> position judgment \<Rightarrow> bool" where
  "is_computed s (Judgment kind arguments) \<longleftrightarrow> (case arguments of
    [a, x] \<Rightarrow>
      kind = Differ \<and> nat_at s a \<noteq> nat_at s x \<or>
      kind = Unbound_tyenv \<and> lacks s Tyenv_env Tyenv_bind a (nat_at s x) \<or>
      kind = Unbound_env \<and> lacks s Env_env Env_bind a (nat_at s x)
  | [G, x, v] \<Rightarrow>
      kind = Lookup_tyenv \<and> binds s Tyenv_bind G (nat_at s x) v \<or>
      kind = Lookup_env \<and> binds s Env_bind G (nat_at s x) v \<or>
      kind = Lookup_benv \<and> binds s Benv_bind G (nat_at s x) v
  | [f, m, n, result] \<Rightarrow>
      kind = Computes \<and> is_built_in s f (\<lambda>f. f (nat_at s m) (nat_at s n) = nat_at s result)
  | _ \<Rightarrow> False)"

lemma is_computed: "is_computed s j \<Longrightarrow> holds_in ops s j"
  by (cases j) (auto simp: is_built_in_def computes_def tree_at_Node
    elim!: binds lacks split: list.splits node.splits)


subsection \<open>Certificates\<close>

text \<open>A step cites a rule, an assumption and earlier steps by their positions. The assumptions are
  the results that the certificate declares for its operators. A theorem comes with its step.\<close>

datatype reason = By_rule nat "nat list" | Assumed nat | Computed
datatype step = Step (stated: "position judgment") (reason: reason)
datatype certificate = Certificate
  (store: store) (assumed: "position judgment iarray") (steps: "step iarray")
  (claimed: "(position judgment \<times> nat) list")

definition rule_array :: "rule iarray" where "rule_array = IArray rules"

definition step_is_right :: "certificate \<Rightarrow> nat \<Rightarrow> bool" where
  "step_is_right c i \<longleftrightarrow> (let j = stated (steps c !! i) in case reason (steps c !! i) of
    By_rule r cited \<Rightarrow> r < IArray.length rule_array \<and> list_all (\<lambda>k. k < i) cited \<and>
      is_instance (store c) (rule_array !! r) (map (\<lambda>k. stated (steps c !! k)) cited) j
  | Assumed k \<Rightarrow> k < IArray.length (assumed c) \<and> assumed c !! k = j
  | Computed \<Rightarrow> is_computed (store c) j)"

text \<open>A loop that needs no stack, whichever code a release of Isabelle makes of \<open>\<forall>i < n\<close>.\<close>

primrec all_below :: "(nat \<Rightarrow> bool) \<Rightarrow> nat \<Rightarrow> bool" where
  "all_below P 0 \<longleftrightarrow> True"
| "all_below P (Suc n) \<longleftrightarrow> P n \<and> all_below P n"

lemma all_below: "all_below P n \<longleftrightarrow> (\<forall>i < n. P i)"
  by (induction n) (auto simp: less_Suc_eq)

definition check :: "certificate \<Rightarrow> bool" where
  "check c \<longleftrightarrow> all_below (step_is_right c) (IArray.length (steps c)) \<and>
    list_all (\<lambda>(j, i). i < IArray.length (steps c) \<and> stated (steps c !! i) = j) (claimed c)"

definition assumptions :: "certificate \<Rightarrow> tree judgment list" where
  "assumptions c = map (map_judgment (tree_at (store c))) (IArray.list_of (assumed c))"

definition theorems :: "certificate \<Rightarrow> tree judgment list" where
  "theorems c = map (map_judgment (tree_at (store c)) \<circ> fst) (claimed c)"

lemma every_step_holds:
  assumes "check c" and given: "\<forall>j \<in> set (assumptions c). holds ops j"
  shows "i < IArray.length (steps c) \<Longrightarrow> holds_in ops (store c) (stated (steps c !! i))"
proof (induction i rule: less_induct)
  case (less i)
  with \<open>check c\<close> have right: "step_is_right c i" by (simp add: check_def all_below)
  show ?case
  proof (cases "reason (steps c !! i)")
    case (By_rule r cited)
    with right have "r < length rules" and earlier: "\<forall>k \<in> set cited. k < i"
      and fit: "is_instance (store c) (rules ! r) (map (\<lambda>k. stated (steps c !! k)) cited)
        (stated (steps c !! i))"
      by (simp_all add: step_is_right_def rule_array_def list_all_iff)
    from \<open>r < length rules\<close> have "sound (rules ! r)"
      using rules_sound by (simp add: list_all_length)
    with fit show ?thesis by (rule is_instance) (use earlier less in \<open>auto simp: list_all_iff\<close>)
  next
    case Assumed
    with right given show ?thesis by (auto simp: step_is_right_def assumptions_def dest!: nth_mem)
  next
    case Computed
    with right show ?thesis by (simp add: step_is_right_def is_computed)
  qed
qed

text \<open>If the checker accepts a certificate, its theorems hold, whichever functions its declared
  operators stand for, as long as they give the declared results.\<close>

theorem check_sound:
  assumes "check c"
    and "\<forall>j \<in> set (assumptions c). holds ops j"
  shows "\<forall>j \<in> set (theorems c). holds ops j"
  using every_step_holds [OF assms] assms(1)
    by (fastforce simp: theorems_def check_def list_all_iff)

text \<open>What a run of the checker reports. It leaves the steps out.\<close>

definition accepted :: "tree judgment list \<Rightarrow> tree judgment list \<Rightarrow> bool" where
  "accepted given proved \<longleftrightarrow> (\<exists>c. check c \<and> assumptions c = given \<and> theorems c = proved)"

corollary accepted_holds:
  "accepted given proved \<Longrightarrow> list_all (holds ops) given \<Longrightarrow> list_all (holds ops) proved"
  using check_sound by (auto simp: accepted_def list_all_iff)

end
