//! The functions on lists, sets and maps that compiled rules call, in the language of the core.
//!
//! `$L` is the sort of a list, `$M` that of its members, and `$K` and `$V` those of their two parts.
//! `$2` is a second sort, and `$CUT` that of two lists. `@f` is the function `f` at the same sorts.
//! `?a` is a metavariable, and `#n` one for a number.

pub const FUNCTIONS: &[(&str, &str)] = &[
    ("append", "function @append $L $L: $L;
clause @append list ?b = ?b;
clause @append (cons ?m ?a) ?b = (cons ?m ?c) where call @append ?a ?b ?c;"),
    ("reverse", "function @reverse $L $L: $L;
clause @reverse list ?b = ?b;
clause @reverse (cons ?m ?a) ?b = ?c where call @reverse ?a (cons ?m ?b) ?c;"),
    // Each way to cut a list in two. The first part is reversed, so that they share their cells.
    ("cuts", "function @cuts $L $L: $CUTS;
clause @cuts list ?a = (cons (group ?a list) list);
clause @cuts (cons ?m ?b) ?a = (cons (group ?a (cons ?m ?b)) ?c) where call @cuts ?b (cons ?m ?a) ?c;"),
    // The cut whose first part is as long as another list.
    ("cut_like", "function @cut_like $2 $L: $CUT;
clause @cut_like list ?b = (group list ?b);
clause @cut_like (cons ?x ?g) (cons ?m ?c) = (group (cons ?m ?a) ?b) where call @cut_like ?g ?c (group ?a ?b);"),
    ("flatten", "function @flatten $2: $L;
clause @flatten list = list;
clause @flatten (cons ?a ?r) = ?c where call @flatten ?r ?b, call @append ?a ?b ?c;"),
    ("length", "function @length $L: number;
clause @length list = 0;
clause @length (cons ?m ?a) = #k where call @length ?a #n, computes + #n 1 #k;"),
    ("has", "function @has $L $M: is.truth;
clause @has list ?m = no;
clause @has (cons ?m ?a) ?m = yes;
clause @has (cons ?x ?a) ?m = ?t where call @has ?a ?m ?t;"),
    ("distinct", "function @distinct $L: is.truth;
clause @distinct list = yes;
clause @distinct (cons ?m ?a) = yes where call @has ?a ?m no, call @distinct ?a yes;"),
    // The members of a list for which `has` gives this answer in another.
    ("filter", "function @filter $L $L is.truth: $L;
clause @filter list ?b ?t = list;
clause @filter (cons ?m ?a) ?b ?t = (cons ?m ?c) if call @has ?b ?m ?t where call @filter ?a ?b ?t ?c;
clause @filter (cons ?m ?a) ?b ?t = ?c where call @filter ?a ?b ?t ?c;"),
    ("unique", "function @unique $L: $L;
clause @unique list = list;
clause @unique (cons ?m ?a) = (cons ?m ?c) where call @filter ?a (cons ?m list) no ?b, call @unique ?b ?c;"),
    ("get", "function @get $L $K: $V;
clause @get (cons (?k ?v) ?a) ?k = ?v;
clause @get (cons ?x ?a) ?k = ?v where call @get ?a ?k ?v;"),
    ("get_or", "function @get_or $L $K $V: $V;
clause @get_or list ?k ?d = ?d;
clause @get_or (cons (?k ?v) ?a) ?k ?d = ?v;
clause @get_or (cons ?x ?a) ?k ?d = ?v where call @get_or ?a ?k ?d ?v;"),
    ("put", "function @put $L $K $V: $L;
clause @put list ?k ?v = (cons (?k ?v) list);
clause @put (cons (?k ?w) ?a) ?k ?v = (cons (?k ?v) ?a);
clause @put (cons ?x ?a) ?k ?v = (cons ?x ?b) where call @put ?a ?k ?v ?b;"),
    // `$2` is a list of keys with values.
    ("put_all", "function @put_all $L $2: $L;
clause @put_all ?a list = ?a;
clause @put_all ?a (cons (group ?k ?v) ?r) = ?c where call @put ?a ?k ?v ?b, call @put_all ?b ?r ?c;"),
    ("drop", "function @drop $L $K: $L;
clause @drop list ?k = list;
clause @drop (cons (?k ?v) ?a) ?k = ?b where call @drop ?a ?k ?b;
clause @drop (cons ?x ?a) ?k = (cons ?x ?b) where call @drop ?a ?k ?b;"),
    // The first entry for each key.
    ("firsts", "function @firsts $L: $L;
clause @firsts list = list;
clause @firsts (cons (?k ?v) ?a) = (cons (?k ?v) ?c) where call @drop ?a ?k ?b, call @firsts ?b ?c;"),
    ("drop_value", "function @drop_value $L $V: $L;
clause @drop_value list ?d = list;
clause @drop_value (cons (?k ?d) ?a) ?d = ?b where call @drop_value ?a ?d ?b;
clause @drop_value (cons ?x ?a) ?d = (cons ?x ?b) where call @drop_value ?a ?d ?b;"),
];

/// Here the list has pairs of a name and a term, and `$2` is the sort to substitute in. Each name
/// steps aside first, so that no later replacement reaches into an earlier one.
pub const SUBSTITUTE_ALL: &str = "function @substitute_all $2 $L: $2;
clause @substitute_all ?e list = ?e;
clause @substitute_all ?e (cons (group x'_x ?v) ?a) = ?h where ($WITH $K) fresh (group ?e (cons (group x'_x ?v) ?a)) x'_z, \
($2 $K $K $2) substitutes ?e x'_x x'_z ?f, call @substitute_all ?f ?a ?g, ($2 $K $V $2) substitutes ?g x'_z ?v ?h;";
