//! Subtyping, which is where the three intersection type systems differ most.

use super::judgment;
use crate::Theory;
use crate::term::Form;
use crate::term::syntax::TY;

pub static SUBTYPE: Form = judgment("subtype", &[&TY, &TY], "0{0} <: {1}");
pub static FSUBTYPE: Form = judgment("fsubtype", &[&TY, &TY], "0{0} <:: {1}");

pub static INVARIANT: Theory = Theory {
    title: "Subtyping with invariant arrows",
    source: "AFP theory InterTypeSystem, under the same names.",
    judgments: &[&SUBTYPE, &FSUBTYPE],
    rules: "
    sub_refl:                                  ⊢ subtype A A;
    sub_funty:     fsubtype F G                ⊢ subtype F G;
    sub_fun:       subtype A A', subtype A' A,
                   subtype B B', subtype B' B  ⊢ fsubtype (-> A B) (-> A' B');
    sub_inter_l1:                              ⊢ fsubtype (and F G) F;
    sub_inter_l2:                              ⊢ fsubtype (and F G) G;
    sub_inter_r:   fsubtype H F, fsubtype H G  ⊢ fsubtype H (and F G);
    sub_fun_top:                               ⊢ fsubtype (-> A B) top;
    sub_top_top:                               ⊢ fsubtype top top;
    fsub_refl:                                 ⊢ fsubtype F F;
    sub_trans:     fsubtype F G, fsubtype G H  ⊢ fsubtype F H;",
    ..Theory::RULES
};

pub static DISTRIBUTIVE: Theory = Theory {
    title: "Subtyping with variance and distributivity",
    source: "Figure 3 of the paper and, but for sub_trans, the post; not in the AFP.",
    judgments: &[&SUBTYPE],
    rules: "
    sub_fun_top:                               ⊢ subtype (-> A B) top;
    sub_fun:       subtype A' A, subtype B B'  ⊢ subtype (-> A B) (-> A' B');
    sub_inter_l1:                              ⊢ subtype (and A B) A;
    sub_inter_l2:                              ⊢ subtype (and A B) B;
    sub_dist:                                  ⊢ subtype (and (-> C A) (-> C B)) (-> C (and A B));
    sub_trans:     subtype A B, subtype B C    ⊢ subtype A C;",
    ..Theory::RULES
};

pub static INTERSECT: Theory = Theory {
    title: "Subtyping in intersect",
    source: "The post; not in the AFP.",
    rules: "
    sub_nat:                                ⊢ subtype n n;
    sub_top_top:                            ⊢ subtype top top;
    sub_inter_r:  subtype C A, subtype C B  ⊢ subtype C (and A B);",
    ..Theory::RULES
};

pub static COPPO: Theory = Theory {
    title: "Subtyping in coppo",
    source: "Figure 3 of the paper; not in the AFP.",
    rules: "
    sub_refl:                                    ⊢ subtype A A;
    sub_idem:                                    ⊢ subtype A (and A A);
    sub_inter_mono:  subtype A A', subtype B B'  ⊢ subtype (and A B) (and A' B');",
    ..Theory::RULES
};
