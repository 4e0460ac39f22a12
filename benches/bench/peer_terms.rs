//! Terms for the comparison with PLT Redex. They are in ASCII, which every locale passes intact.
//! A term to type is an S-expression for both, so that neither has to work out a notation.

/// One term in both notations.
pub struct Term {
    pub own: String,
    pub redex: String,
}

/// Sums the numbers up to `turns`, by a tail call through a fixed-point combinator.
pub fn counting_loop(turns: usize) -> Term {
    let own = {
        let half = r"(\x. f (\v. x x v))";
        let body = r"(\r. \n. \s. if0 n then s else r (n - 1) (s + n))";
        format!(r"(\f. {half} {half}) {body} {turns} 0")
    };
    let half = "(lam (x) (f (lam (v) ((x x) v))))";
    let body = "(lam (r) (lam (n) (lam (s) (if0 n s ((r (- n 1)) (+ s n))))))";
    Term { own, redex: format!("((((lam (f) ({half} {half})) {body}) {turns}) 0)") }
}

/// The same sum by a call that is no tail call, so that the context grows to `turns` levels.
pub fn recursive_sum(turns: usize) -> Term {
    let Term { own, redex } = counting_loop(turns);
    Term {
        own: own.replace("r (n - 1) (s + n)", "n + r (n - 1) s"),
        redex: redex.replace("((r (- n 1)) (+ s n))", "(+ n ((r (- n 1)) s))"),
    }
}

pub fn let_chain(lets: usize) -> Term {
    let text = format!("(let a 1 {}a{})", "(let a (+ a 1) ".repeat(lets), ")".repeat(lets));
    Term { own: text.clone(), redex: text }
}

/// A balanced tree. Its leaves are different numbers, so no two subtrees can share a derivation.
pub fn application_tree(leaves: usize) -> Term {
    subtree(0, leaves)
}

fn subtree(first: usize, leaves: usize) -> Term {
    if leaves == 1 {
        return Term { own: first.to_string(), redex: first.to_string() };
    }
    let half = leaves / 2;
    let (body, argument) = (subtree(first, half), subtree(first + half, leaves - half));
    Term {
        own: format!("(app (lam x int (+ x {})) {})", body.own, argument.own),
        redex: format!("((lam (x int) (+ x {})) {})", body.redex, argument.redex),
    }
}
