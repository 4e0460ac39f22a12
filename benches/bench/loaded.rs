//! The search over the rules of a loaded system.

use std::fs;
use std::path::Path;

use certcheck::System;

use crate::measure::{certcheck, costs};

/// The goal of each size.
type Goal<'g> = &'g dyn Fn(usize) -> String;

const FIX: &str = r"(\f. (\x. f (\v. x x v)) (\x. f (\v. x x v)))";

pub fn search(folder: &Path) {
    let sum = |turns| format!(r"{FIX} (\r. \n. if n = 0 then 0 else n + r (n - 1)) {turns} => ?");
    let count =
        |turns| format!("<s := 0; while i do s := s + i; i := i - 1 end, (i |-> {turns})> => ?");
    let chain = |lets| format!("let a = 1 in {}a : ?", "let a = a + 1 in ".repeat(lets));
    let afp = System::default();
    let rows: [(&str, &str, &str, Goal); 3] = [
        ("copy", afp.text(), "a loop in λ, `eval`, in a copy of `afp`", &sum),
        ("imp", include_str!("../../certs/systems/imp.system"), "a `while` loop in `imp`", &count),
        (
            "stlc",
            include_str!("../../certs/systems/stlc.system"),
            "typing `let`s in `stlc`",
            &chain,
        ),
    ];
    println!("| goal | size | steps | prove, ms | prove ÷ check | peak MiB |");
    println!("| --- | --- | --- | --- | --- | --- |");
    for (name, text, what, goal) in rows {
        let (rules, file) = (folder.join(format!("{name}.system")), folder.join("goal.cert"));
        fs::write(&rules, text).expect("it is written");
        for size in [1000, 5000] {
            let mut prove = certcheck(&["prove", "--system", name, "--goal", &goal(size)]);
            prove.arg("--system-file").arg(&rules).arg("-o").arg(&file);
            let mut check = certcheck(&["--quiet", "--system-file"]);
            let [proving, checking] = costs(9, [&mut prove, check.arg(&rules).arg(&file)]);
            let steps = fs::read_to_string(&file).expect("text").matches("(step ").count();
            let (time, ratio) = (proving.seconds * 1e3, proving.over(&checking));
            println!(
                "| {what} | {size} | {steps} | {time:.0} | {ratio:.1} | {:.0} |",
                proving.mebibytes
            );
        }
    }
}
