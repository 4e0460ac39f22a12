//! Fills the hole of a draft, holds the result against a statement, and renders it.
//!
//! `cargo run --example fill_and_gate`

use certcheck::{Certificate, Error, Gate, Options, Prover, TheoryName, Verdict};

const DRAFT: &str = "(certificate (version 1) (system afp)
  (def $call exp (app (lam x (* x x)) 7))
  (step square (wt (env) $call 49) sorry)
  (theorem seven_squared (wt (env) $call 49) square))";

const EXPECTED: &str = "(statements (version 1) (system afp)
  (theorem seven_squared (wt (env) (app (lam x (* x x)) 7) 49)))";

fn main() -> Result<(), Error> {
    let options = Options::default();
    let draft = Certificate::read(DRAFT, &options)?;
    assert_eq!(draft.report().verdict(), Verdict::Incomplete);
    let proof = Prover::default().fill(draft)?;

    let mut gate = Gate::default();
    gate.add("square.cert", proof.bytes(), &options);
    assert_eq!(gate.expect(EXPECTED.as_bytes(), &options).verdict(), Verdict::Valid);

    print!("{}", proof.view().title("square.cert").text(80, false));
    let theory = proof.to_isabelle(&TheoryName::new("Square")?)?;
    println!("Isabelle can replay it from a theory of {} lines.", theory.lines().count());
    Ok(())
}
