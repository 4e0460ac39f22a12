//! The names of its rules.

use crate::kernel::systems::system_f::{SOUNDNESS, denotation, typing};

crate::rule::names! {
    denotation::ORDER: le_nat le_table le_thunk le_wrong;
    denotation::DENOTATION: Enat Evar Elam Eapp Eapp_wrong_fun Eapp_wrong_arg
        Eapp_not_table Efix iterate_none iterate_again Eabs Einst Einst_wrong;
    denotation::ARITHMETIC: Eprim Eprim_wrong_left Eprim_wrong_right
        Eprim_not_numbers Eifnz Eifz Eif_wrong;
    SOUNDNESS: welltyped_dont_go_wrong;
    typing::TYPING: wtnat wtvar wtapp wtlam wtfix wtabs wtinst;
    typing::ARITHMETIC: wtprim wtif;
}
