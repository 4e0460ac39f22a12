//! Where an untyped program is stuck, found without a record of its run.
//!
//! Equal subexpressions are one term. So the program is run in a copy whose parts carry their sites.

use super::Machine;
use super::values::Value;
use crate::builtin::afp::NO_BVALS;
use crate::builtin::afp::sort::EXP;
use crate::search::{Proofs, Proved, Stuck};
use crate::systems::Program;
use crate::systems::untyped::prover::construct::{Construct, untyped};
use crate::term::{Form, Kind, OutOfWork, Term, Terms, bottom_up};

/// A site, the expression there, and that expression with its parts marked in the same way.
static MARKED: Form = Form::new("marked", &[&EXP, &EXP, &EXP], &EXP);

fn marked(terms: &Terms, e: Term) -> Construct {
    untyped(terms, terms.args(e, &MARKED).map_or(e, |[_, _, inner]| inner))
}

fn mark(terms: &mut Terms, program: &Program) -> Result<Term, OutOfWork> {
    let mut copies = vec![None; program.sites.len()];
    bottom_up((program.exp, program.root), |(e, site), needed| {
        let Some(node) = terms.node(e).filter(|_| copies[site].is_none()) else { return Ok(()) };
        let (mut args, waiting) = (node.args, needed.len());
        for (arg, site) in args.iter_mut().zip(program.sites[site].args) {
            if terms.node(*arg).is_some() {
                match copies[site] {
                    Some(copy) => *arg = copy,
                    None => needed.push((*arg, site)),
                }
            }
        }
        if needed.len() == waiting {
            let (number, inner) = (terms.number(site.into()), terms.make(node.form, &args));
            copies[site] = Some(terms.make(&MARKED, &[number, e, inner]));
        }
        Ok::<(), OutOfWork>(())
    })?;
    Ok(copies[program.root].unwrap_or(program.exp))
}

/// How the program is stuck and at which of its sites, if it is. The path is left empty.
pub fn stuck_site(
    proofs: &mut Proofs,
    program: &Program,
    fuel: u64,
) -> Proved<Option<(Stuck, usize)>> {
    let (copy, env) = (mark(&mut proofs.terms, program)?, proofs.terms.make(&NO_BVALS, &[]));
    let mut machine = Machine::new(proofs, marked, fuel);
    machine.run_in(env, copy)?;
    let (Some((at, operands)), terms) = (machine.first_fault, &mut machine.proofs.terms) else {
        return Ok(None);
    };
    let shown = operands.iter().filter_map(|operand| match operand {
        Value::Number(n) => Some(terms.number(n.0.clone())),
        Value::Closure(e, _) => terms.args(*e, &MARKED).map(|[_, function, _]| function),
        _ => None,
    });
    let operands = shown.collect();
    Ok(terms.args(at, &MARKED).and_then(|[site, exp, _]| {
        let Kind::Small(site) = site.kind() else { return None };
        Some((Stuck { exp, path: Vec::new(), operands }, usize::try_from(site).ok()?))
    }))
}
