//! The integration tests, linked as one binary so that they build quickly.
#![cfg(feature = "cli")]

mod agreement;
mod bad_input;
mod binary;
mod brute_force;
mod cases;
mod command_line;
mod conformance;
mod corner_cases;
mod diagnostics;
mod drafts;
mod elaborate;
mod fill;
mod gate;
mod inspection;
mod isabelle_traces;
mod lemma_instances;
mod lemmas;
mod mutations;
mod optimizer;
mod prefixes;
mod prover;
mod random_programs;
mod reference;
mod replay;
mod rule_coverage;
mod rules;
mod search;
mod set_models;
mod show;
mod show_html;
mod support;
mod system_f_prover;
mod system_f_types;
mod translate;
mod typed_programs;
