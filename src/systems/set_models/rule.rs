//! The names of its rules.

use crate::kernel::systems::set_models;

crate::rule::names! {
    set_models::COMMON: in_nat in_var in_prim in_ifnz in_ifz;
    set_models::PLOTKIN_FUNCTIONS: in_lam in_app;
    set_models::SUBSETS: subset_each subset_var subset_ifnz subset_ifz;
    set_models::PLOTKIN_SUBSETS: subset_app;
}
