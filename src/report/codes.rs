//! Every error code. A code keeps its meaning for good, and a retired one is not reused.

use serde::{Serialize, Serializer};

use super::Verdict::{self, Incomplete, Invalid, Malformed, Unchecked, Valid};

/// A kind of error or warning. It keeps its meaning in every later release.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Code {
    /// Such as `E0303`, or `W0001` for a warning.
    pub id: &'static str,
    /// The verdict on a file with this error.
    pub verdict: Verdict,
    /// A few words.
    pub title: &'static str,
    /// A few sentences.
    pub explanation: &'static str,
    /// Items that have this error in a certificate of system `afp`; empty if there are none.
    pub example: &'static str,
}

impl Serialize for Code {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.id)
    }
}

macro_rules! codes {
    ($($name:ident $id:ident $verdict:ident $title:literal $explanation:literal $example:literal;)*) => {
        $(pub static $name: Code = Code {
            id: stringify!($id),
            verdict: $verdict,
            title: $title,
            explanation: $explanation,
            example: $example,
        };)*
        static ALL: &[&Code] = &[$(&$name),*];
    };
}

codes! {
    ENCODING E0101 Malformed "bytes that are not text"
        "A file is UTF-8, or UTF-16 with a byte-order mark. Only comments may hold other bytes."
        "";
    FORBIDDEN_CHARACTER E0102 Malformed "control or bidirectional character"
        "Such characters could make a file look different from what is checked, so only comments \
         may hold them."
        "";
    CUT_SHORT E0103 Malformed "the file ends too early"
        "A file is exactly one S-expression, so that a partly written one can never pass."
        "(step a (wt (env) 1 1) wt_nat";
    TRAILING_TEXT E0104 Malformed "text after the last bracket"
        "Only space and comments may follow the certificate. Often an item has one `)` too many."
        "(step a (wt (env) 1 1) wt_nat))";
    MISPLACED_STRING E0105 Malformed "string outside origin"
        "Strings occur only in the `origin` field. Names are written without quotes."
        "(step \"a\" (wt (env) 1 1) wt_nat)";
    BROKEN_BINARY E0106 Malformed "broken binary file"
        "The file begins as a binary certificate does, but is cut short, is damaged, or says what \
         no text could. The message gives the byte, counted from 0, and the cause."
        "";
    DAMAGED_ARCHIVE E0107 Malformed "damaged compressed file"
        "The file begins as gzip, xz or zstd data does, but is cut short, fails its checksum, or has \
         other bytes after it. What could be unpacked is not checked."
        "";
    UNEXPECTED E0201 Malformed "something else belongs here"
        "A form has too many or too few parts, or a part of the wrong kind."
        "(step a (wt (env) (lam x) top) wt_top)";
    UNKNOWN_KEYWORD E0202 Malformed "unknown keyword"
        "The head of this list is no item, form, judgment or declared operator, or this is no \
         sort, system or number domain. Letter case matters."
        "(step a (wt (env) (Lam x x) top) wt_top)";
    UNKNOWN_RULE E0203 Malformed "unknown rule"
        "No system has a rule of this name. `certcheck rules` lists them."
        "(step a (wt (env) 1 1) wt_nta)";
    OTHER_SYSTEM E0204 Malformed "rule or judgment of another system"
        "A certificate may use only what its own system has."
        "(step a (subtype 1 1) sub_nat)";
    UNDEFINED E0205 Malformed "undefined name"
        "A `def` must come before its first use. A step may be anywhere in the file, but must exist."
        "(step one (wt (env) 1 1) wt_nat)\n(step a (wt (env) (+ 1 1) 2) wt_prim one One)";
    REPEATED E0206 Malformed "repeated name"
        "Defs, operators, steps and theorems each have a name space, in which a name is used once."
        "(step a (wt (env) 1 1) wt_nat)\n(step a (wt (env) 2 2) wt_nat)";
    WRONG_SORT E0207 Malformed "wrong sort"
        "A `def` or a form of one sort stands where another belongs. A number in a `def` has the \
         sort that the `def` states."
        "(def $n ty 1)\n(step a (wt (env) $n 1) wt_nat)";
    NEGATIVE E0208 Malformed "negative number under nat"
        "Numbers are natural unless the header says `(numbers int)`. A type variable of system \
         `system-f` is an index, and is never negative."
        "(step a (reduce (- 2 5) -3) delta)";
    BAD_NUMBER E0209 Malformed "neither an integer nor a variable"
        "There are only integers, and a variable may not begin like a number."
        "(step a (wt (env) 1.5 1) wt_nat)";
    NUMBER_FORBIDDEN E0210 Malformed "a number where none may be"
        "`union` joins tables. In system `afp`, both sides of `and`, `fsubtype` and `not_fsubtype` are function \
         types."
        "(step a (subtype (and 1 top) top) sub_refl)";
    OPERATOR_CONFLICT E0211 Malformed "two results for one pair"
        "A declared operator stands for a function, so each pair of arguments has one result."
        "(operator gcd (4 6 2) (4 6 3))";
    RESERVED_NAME E0212 Malformed "operator with a built-in name"
        "An operator may not take the name of a built-in operator or of a form of terms."
        "(operator min (1 2 2))";
    CYCLE E0213 Malformed "cycle of steps"
        "A derivation is finite: no step may depend on itself, directly or through others."
        "(step r (subtype 1 1) sub_refl)\n(step a (wt (env) 0 1) wt_sub b r)\n\
         (step b (wt (env) 0 1) wt_sub a r)";
    NO_THEOREM E0214 Malformed "no theorem"
        "A file must claim something, or `valid` would mean nothing."
        "";
    PREMISE_COUNT E0301 Invalid "wrong number of premises"
        "A step lists exactly the premises of its rule. Side conditions are computed, not listed."
        "(step one (wt (env) 1 1) wt_nat)\n(step a (wt (env) (+ 1 1) 2) wt_prim one)";
    CONCLUSION E0302 Invalid "the conclusion does not fit the rule"
        "The step's own judgment does not have the shape that its rule concludes."
        "(step a (wt (env) 1 top) wt_top)";
    PREMISE E0303 Invalid "a premise does not fit the rule"
        "Given the conclusion and the earlier premises, the rule needs another judgment here. \
         Premises come in the rule's order, and terms are compared structurally."
        "(step one (wt (env) 1 1) wt_nat)\n(step two (wt (env) 2 2) wt_nat)\n\
         (step a (wt (env) (+ 1 2) 3) wt_prim two one)";
    UNBOUND E0304 Invalid "unbound variable"
        "The environment has no binding of this variable."
        "(step a (wt (env (X 1)) x 1) wt_var)";
    LOOKUP E0305 Invalid "the variable is bound to something else"
        "Lookup gives the first binding of the name, exactly. Anything weaker takes another step."
        "(step a (wt (env (x 1) (x 2)) x 2) wt_var)";
    ARITHMETIC E0306 Invalid "wrong result of an operator"
        "Arithmetic is exact. Under `nat`, subtraction stops at 0; `div` rounds down."
        "(step a (reduce (- 2 5) 3) delta)";
    OUTSIDE_GRAPH E0307 Invalid "operator applied outside its graph"
        "A declared operator is known only at the pairs that its declaration lists."
        "(operator gcd (12 18 6))\n(step a (reduce (gcd 4 6) 2) delta)";
    ZERO E0308 Invalid "the condition is 0"
        "The first branch of an `if` is taken only when its condition is a number other than 0."
        "(step a (reduce (if 0 1 2) 1) if_nz)";
    NOT_A_VALUE E0309 Invalid "not a value"
        "A value is a number or a `lam` with no free variable. Substitution does not rename, so an \
         open one could be captured."
        "(step a (reduce (app (lam x x) (lam z y)) (lam z y)) beta)";
    SUBSTITUTION E0310 Invalid "wrong substitution"
        "Substitution replaces every free occurrence, and stops at a `lam` that binds the variable."
        "(step a (reduce (app (lam x (app x (lam x x))) 1) (app 1 (lam x 1))) beta)";
    NOT_A_SUBSET E0311 Invalid "not a subset"
        "One table is below another when each of its entries is, exactly, an entry of the other. Sets of elements are compared likewise."
        "(step a (val_le (table (1 2) (3 4)) (table (1 2))) vfun_le)";
    NOT_A_MEMBER E0312 Invalid "not an entry of the table"
        "An application uses one entry of the function's table, named by its last two premises, and `not_in_lam` refutes one entry. In a set model, `in_var` and `in_app` take one element of a set."
        "(step f (rel_sem (env) f (table (1 2))) sorry)\n(step x (rel_sem (env) 1 1) rnat)\n\
         (step in (val_le 1 1) vnat_le)\n(step out (val_le 3 3) vnat_le)\n\
         (step a (rel_sem (env) (app f 1) 3) rapp f x in out)";
    UNPROVED_ENTRY E0313 Invalid "an entry has no premise"
        "`rlam` needs one premise for each entry of the table, in any order, and `subset_each` one for each element of the set. `not_in_call` needs one for each entry of the table that the called variable is bound to."
        "(step p (rel_sem (env (x 1)) 7 7) rnat)\n\
         (step a (rel_sem (env) (lam x 7) (table (1 7) (2 7))) rlam p)";
    SURPLUS_PREMISE E0314 Invalid "a premise has no entry of its own"
        "`rlam` takes no premise for a pair outside the table, and no two for one entry. `subset_each` and `not_in_call` are as strict."
        "(step p (rel_sem (env (x 1)) 7 7) rnat)\n\
         (step a (rel_sem (env) (lam x 7) (table (1 7))) rlam p p)";
    THEOREM_DIFFERS E0315 Invalid "a theorem differs from its step"
        "A theorem's judgment must equal that of the step it names, once `def`s are expanded."
        "(step a (wt (env (x 1)) x 1) wt_var)\n(theorem t (wt (env) x 1) a)";
    SIDE_CONDITION E0316 Invalid "another side condition fails"
        "A side condition that has no code of its own does not hold. The message states it."
        "(step p (rel_sem (env (x 1)) 7 7) rnat)\n(step a (rel_sem (env (x 2)) 7 7) raise_env p)";
    LEMMA E0317 Invalid "a lemma under --no-lemmas"
        "With `--no-lemmas`, a certificate may use only the primitive rules of its system."
        "";
    WILDCARD E0318 Invalid "a wildcard outside a negation"
        "`$?1` stands for any term only inside `not`, `only` and `table`. In a negated premise, it \
         may stand only where the rule has a `?`."
        "";
    NOT_CLOSED E0319 Invalid "a table is not closed under the rules"
        "For each question of a table, every rule must lead from listed answers to listed answers. \
         A premise whose question has no entry is taken to hold for anything."
        "";
    NO_ENTRY E0320 Invalid "the table lacks this entry"
        "`by_table` needs a table that has the very question, with the same list of answers."
        "";
    SORRY E0401 Incomplete "a hole"
        "`sorry` concludes anything, so that a proof can be written top-down. It never passes."
        "(step a (wt (env) (+ 1 1) 2) sorry)";
    UNREADABLE E0501 Unchecked "unreadable"
        "The file could not be read, or a directory holds no certificate."
        "";
    LATER_VERSION E0502 Unchecked "later format version"
        "The file is in a version of the format that this certcheck does not know."
        "";
    TOO_LARGE E0503 Unchecked "file too large"
        "The file is past the size limit, which `--max-bytes` raises."
        "";
    TOO_DEEP E0504 Unchecked "nested too deeply"
        "More brackets are open at once than the limit, which `--max-depth` raises."
        "";
    TOO_MANY_DIGITS E0505 Unchecked "number too long"
        "A number has more digits than the limit, which `--max-digits` raises."
        "";
    OUT_OF_WORK E0506 Unchecked "work budget spent"
        "Substitutions, unions and large arithmetic took more work than a file of this size is \
         allowed. `--max-work` raises the budget."
        "";
    OUT_OF_MEMORY E0507 Unchecked "not enough memory"
        "Checking the file takes more memory than the machine, the container or `ulimit` allows. The \
         other files are still checked."
        "";
    PROGRAM_SYNTAX E0601 Malformed "syntax error in a program"
        "The text given to `prove` is not a program."
        "";
    PROGRAM_UNBOUND E0602 Malformed "unbound variable in a program"
        "A program must be closed. A `let` is not recursive unless it says `let rec`."
        "";
    STUCK E0603 Invalid "the program is stuck"
        "It calls a number, or uses a function as a number. Such a program has no meaning."
        "";
    REFUTED E0604 Invalid "the goal is false"
        "No derivation of the goal exists. The message gives the cause, and a note the way down to it."
        "";
    OUT_OF_FUEL E0605 Unchecked "out of fuel"
        "The prover stopped before it knew the answer, and `--fuel` lets it go on for longer; or the \
         answer depends on a result that a declared operator lacks; or the program repeats itself, \
         and has no value."
        "";
    TOO_MANY_STEPS E0606 Unchecked "the derivation is too large"
        "Building it passed the limit on steps, or on work for them, which `--max-steps` raises."
        "";
    GOAL_SYNTAX E0607 Malformed "syntax error in a goal"
        "The text given to `--goal` is neither an S-expression nor a judgment as on paper."
        "";
    NOT_A_QUESTION E0608 Unchecked "a `?` that is no result"
        "The prover finds results and small inputs. It does not invent programs or environments."
        "";
    HOLDS E0609 Invalid "the goal to refute is true"
        "`--refute` proves the negation of a goal, and the prover has found a derivation of the goal."
        "";
    NO_NEGATION E0610 Unchecked "the goal has no negation"
        "Of the built-in systems only `afp` has negations, and not of reductions, evaluations or \
         witnesses. In a loaded system, the goal is false by search only: no table shows it."
        "";
    NOT_ELABORABLE E0611 Invalid "a step cannot be elaborated"
        "No primitive rule concludes an equality, such as `denot_eq`, an outcome, such as `diverge`, \
         or a negation. Only lemmas derive these, and the judgments that lead to them."
        "";
    NOT_TRANSLATABLE E0612 Invalid "a theorem cannot be translated"
        "It has no counterpart in the semantics that `--to` names. The message says why."
        "";
    COUNTEREXAMPLE E0613 Invalid "a conjecture is false"
        "`test` has found a case that meets its premises, and in which no alternative of its \
         conclusion holds."
        "";
    UNTESTED E0614 Unchecked "a conjecture is untested"
        "No case that `test` has tried meets its premises, or in none that does was its conclusion \
         decided. More `--seconds` or `--fuel` may help, or premises that say more of the terms."
        "";
    TYPE_UNBOUND E0620 Malformed "unbound type variable in a program"
        "A type is `int`, or is built from variables that a `/\\` or a `forall` around it binds."
        "";
    TYPE_MISMATCH E0621 Invalid "an expression has the wrong type"
        "Types must be equal but for the names of bound variables. `--judgment sem` needs no type."
        "";
    NOT_A_FUNCTION E0622 Invalid "what is called is not a function"
        "Only an expression of a type `A -> B` takes an argument. One of a `forall` takes a type."
        "";
    NOT_POLYMORPHIC E0623 Invalid "what is instantiated is not polymorphic"
        "In `e [T]`, the type of `e` must be a `forall`. A `let` does not generalise; `/\\` does."
        "";
    FIX_OF_NO_FUNCTION E0624 Invalid "recursion at a type that is no function's"
        "`fix` and `let rec` need a type `A -> B`. For a polymorphic function, put the `/\\` outside."
        "";
    NOT_PROVED E0701 Invalid "an expected theorem is not proved"
        "No valid certificate among the paths has a theorem of this name."
        "";
    OTHER_THEOREM E0702 Invalid "a theorem is not the expected one"
        "A valid certificate has a theorem of this name, but with another judgment."
        "";
    OTHER_SETTING E0703 Invalid "a theorem is in another system or number domain"
        "The same words can be true in one system, or over one kind of number, and false in another."
        "";
    OTHER_OPERATOR E0704 Invalid "an operator is not the expected one"
        "A theorem mentions or rests on a declared operator, whose graph must be exactly the one \
         that the statements file gives."
        "";
    OTHER_RULES E0705 Invalid "the rules are not the expected ones"
        "A statements file in a loaded system pins a digest of its syntax and rules. With other \
         rules, or with no digest, a proof would say nothing."
        "";
    SYSTEM_SYNTAX E0801 Malformed "a system file does not parse"
        "It is a list of statements, each ending in `;`: sorts, forms, judgments and rules."
        "";
    SYSTEM_UNKNOWN E0802 Malformed "an unknown name in a system file"
        "Sorts, forms and judgments must be declared, and side conditions come from the library. A \
         word of several letters is never a metavariable, so that a misspelt keyword is noticed."
        "";
    SYSTEM_DECLARATION E0803 Malformed "a declaration that a system cannot have"
        "It repeats a name, or would let two different terms be written or printed alike."
        "";
    SYSTEM_SORT E0804 Malformed "a rule is ill sorted"
        "Each form and side condition needs its arguments, each of the right sort, and a \
         metavariable has one sort throughout its rule."
        "";
    SYSTEM_UNBOUND E0805 Malformed "a side condition needs what nothing gives"
        "Conditions are tested in order, after the judgments have been matched. Each may use only \
         what those or an earlier condition have bound."
        "";
    SYSTEM_LIMIT E0806 Unchecked "a system file is past a limit"
        "The message names the limit. No flag raises it."
        "";
    SYSTEM_NAME E0807 Unchecked "a system file has a name that no system may have"
        "A system is named after its file. It cannot have the name of a built-in system, so that \
         a verdict in one of those always means the same."
        "";
    INVISIBLE_NAME W0001 Valid "a name with an invisible character"
        "Two such names can look the same and be different. The character is printed as an escape."
        "";
    NAME_LIKE_NUMBER W0002 Valid "a name that looks like a number"
        "Only ASCII digits and the ASCII minus make a number. Anything else is a name, such as a \
         number with the minus sign U+2212. It is printed between double quotes."
        "";
    NAME_LIKE_SYNTAX W0003 Valid "a name that could be read as syntax"
        "On paper, a variable called `+` or `then` would change what a theorem seems to say. It is \
         printed between double quotes."
        "(step a (wt (env (+ 1)) + 1) wt_var)";
    NAME_LIKE_ANOTHER W0004 Valid "two names that look alike"
        "They differ only in letters of another script, or in how an accent is encoded. The less \
         usual one is printed with escapes."
        "";
    OTHER_THEOREM_TOO W0701 Valid "another theorem has the name of an expected one"
        "One certificate proves the statement, so the gate passes. Another has a theorem of that \
         name which says something else, and a reader could take it for the one that was checked."
        "";
    SLIP_OF_LETTER W0801 Valid "a metavariable that seems to be mistyped"
        "One that occurs once matches anything, so a wrong digit or a lost prime makes a rule say \
         more than was meant. If the rule is right, put the comment `# meant` after it."
        "";
    SLIP_OF_CONSTANT W0802 Valid "a constant that looks like a metavariable"
        "Where a sort has a constant `A`, the `A` of a rule is that constant and matches nothing \
         else. If that is right, put the comment `# meant` after the rule or the constant."
        "";
    SLIP_OF_RANGE W0803 Valid "a metavariable that matches more than its letter suggests"
        "Only `x` and `y` stand for variables, and only `n` for numbers. `X`, `m` and `v` match any \
         term of their sort. If that is right, put the comment `# meant` after the rule."
        "";
    SLIP_OF_NOTATION W0804 Valid "a notation that a goal cannot have"
        "In a goal, `?` asks for a term, digits are a number and brackets only group. If goals \
         will use the form's keyword, put the comment `# meant` after the form."
        "";
    SLIP_OF_BINDER W0805 Valid "a form that looks like a binder, and binds nothing"
        "Substitution and free variables go by `binds`, and not by the notation. If the form is \
         to bind nothing, put the comment `# meant` after it."
        "";
    SLIP_OF_PREMISE W0806 Valid "a premise that is of no use"
        "It repeats another premise or the conclusion, or no rule concludes its judgment. If the \
         rule is right, put the comment `# meant` after it."
        "";
    SLIP_OF_FUNCTION W0807 Valid "a function that has no clause"
        "It is undefined for all arguments, or as a predicate it is false. If another file is to \
         add the clauses, put the comment `# meant` after its declaration."
        "";
    SLIP_OF_MODE W0808 Valid "a rule that does not fit the declared mode"
        "From the inputs of its conclusion, it cannot work out the inputs of a premise, or a result. \
         The search then has to guess. If that is right, put the comment `# meant` after the rule."
        "";
    SLIP_OF_CONJECTURE W0809 Valid "a rule that is called `conjecture`"
        "It is a rule like any other, so the system takes it for true. A conjecture has a name \
         before its colon."
        "";
}

impl Code {
    /// Every code, in order.
    pub fn all() -> impl Iterator<Item = &'static Code> + Clone {
        ALL.iter().copied()
    }

    /// Whether checking a file can give it. The others come from the gate and the prover, and
    /// their verdict stands only for an exit code.
    pub fn is_from_checking(&self) -> bool {
        self.id < "E06" || ("W00".."W06").contains(&self.id)
    }

    /// Whether a file that has it can still be valid.
    pub fn is_warning(&self) -> bool {
        self.verdict == Valid
    }
}
