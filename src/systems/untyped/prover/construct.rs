//! What an expression does when it runs, whichever system spells it.

use crate::builtin::afp::{APP, IF, LAM, PRIM};
use crate::term::{Term, Terms};

#[derive(Clone, Copy)]
pub enum Construct {
    Number,
    Variable,
    Function {
        x: Term,
        body: Term,
    },
    Call {
        function: Term,
        argument: Term,
    },
    Operation {
        operator: Term,
        left: Term,
        right: Term,
    },
    Branch {
        condition: Term,
        nonzero: Term,
        zero: Term,
    },
    /// `body`, in which `x` stands for the whole.
    Recursion {
        x: Term,
        body: Term,
    },
    /// Runs its body and wraps the result, as a type abstraction does.
    Wrap(Term),
    Unwrap(Term),
}

/// How a system's expressions run.
pub type Calculus = fn(&Terms, Term) -> Construct;

/// The [`Calculus`] of the systems without type annotations.
pub fn untyped(terms: &Terms, e: Term) -> Construct {
    let Some(node) = terms.node(e) else {
        return if e.is_number() { Construct::Number } else { Construct::Variable };
    };
    match node.args {
        [function, argument, _] if node.form == &APP => Construct::Call { function, argument },
        [x, body, _] if node.form == &LAM => Construct::Function { x, body },
        [operator, left, right] if node.form == &PRIM => {
            Construct::Operation { operator, left, right }
        }
        [condition, nonzero, zero] if node.form == &IF => {
            Construct::Branch { condition, nonzero, zero }
        }
        _ => unreachable!("{:?} is no untyped expression", node.form),
    }
}
