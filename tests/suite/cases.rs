//! Reading `tests/rules/*.cases`, whose format `tests/rules/README.md` describes.

use std::fmt;

use crate::files::{files_in, read, stem};
use crate::reference::tree::{self, Tree};

/// The ID of the step under test.
pub const STEP: &str = "it";

const PRELUDE: &str = "  (operator gcd (12 18 6))
  (def $G tyenv (env (g 5)))
  (def $R env (env (g 5)))";

/// For the systems that have closures.
const CLOSURE_PRELUDE: &str = "\n  (def $B benv (env (g 5)))";

const SET_MODEL_PRELUDE: &str = "  (operator gcd (12 18 6))
  (def $R env (env (g (set 5))))";

/// One use of a rule in one system.
#[derive(Clone)]
pub struct Case {
    pub file: String,
    pub system: String,
    pub numbers: String,
    /// `ok`, an error code, or an error code and a premise number as in `E0303:2`.
    pub expected: String,
    pub rule: String,
    /// The conclusion, then the premises.
    pub judgments: Vec<Tree>,
}

impl Case {
    pub fn is_accepting(&self) -> bool {
        self.expected == "ok"
    }

    /// A certificate in which the premises are `sorry` steps, so that only [`STEP`] can fail.
    pub fn certificate(&self) -> String {
        let Self { system, numbers, rule, .. } = self;
        let prelude = match system.as_str() {
            "plotkin" | "engeler" => SET_MODEL_PRELUDE,
            _ => PRELUDE,
        };
        let conclusion = &self.judgments[0];
        let (mut ids, mut steps) = (String::new(), String::new());
        for (number, premise) in self.judgments.iter().enumerate().skip(1) {
            ids += &format!(" p{number}");
            steps += &format!("  (step p{number} {premise} sorry)\n");
        }
        let closures = if ["afp", "intersect", "coppo"].contains(&system.as_str()) {
            CLOSURE_PRELUDE
        } else {
            ""
        };
        format!(
            "(certificate (version 1) (system {system}) (numbers {numbers})\n{prelude}{closures}\n\
             {steps}  (step {STEP} {conclusion} {rule}{ids})\n  (theorem claim {conclusion} {STEP}))"
        )
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {}", self.expected, self.rule)?;
        self.judgments.iter().try_for_each(|judgment| write!(f, " {judgment}"))
    }
}

/// Every case, once for each system that it is stated for.
pub fn all() -> Vec<Case> {
    let files = files_in("tests/rules", "cases");
    files.iter().flat_map(|path| parse(stem(path), &read(path))).collect()
}

fn parse(file: &str, text: &str) -> Vec<Case> {
    let mut cases = Vec::new();
    let (mut systems, mut numbers, mut rule) = (Vec::new(), "nat".to_owned(), String::new());
    for line in text.lines() {
        let Some(Tree::List(items)) = tree::parse(&format!("({line}\n)")) else {
            panic!("{file}.cases: unbalanced line: {line}")
        };
        let Some((keyword, rest)) = items.split_first() else { continue };
        match (keyword.to_string().as_str(), rest) {
            ("systems", names) => systems = names.iter().map(Tree::to_string).collect(),
            ("numbers", [domain]) => numbers = domain.to_string(),
            ("rule", [name]) => rule = name.to_string(),
            (expected, [_, ..]) if !systems.is_empty() => {
                cases.extend(systems.iter().map(|system| Case {
                    file: file.to_owned(),
                    system: system.clone(),
                    numbers: numbers.clone(),
                    expected: expected.to_owned(),
                    rule: rule.clone(),
                    judgments: rest.to_vec(),
                }));
            }
            _ => panic!("{file}.cases: neither a setting nor a case with a system: {line}"),
        }
    }
    cases
}
