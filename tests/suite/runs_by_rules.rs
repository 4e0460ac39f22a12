//! `run` follows a reduction of the user's own system.

use certcheck::RunRequest;

use crate::on_paper::text_of;
use crate::support::{Folder, Run, prover_in};

const RACE: &str = r#"sort cmd with numbers; form cmd: skip; form cmd: loop; form cmd: quote "\&";
form cmd: par cmd cmd "{1} ∥ {2}" left 3;
judgment step cmd number cmd number "⟨{1}, {2}⟩ ⟶ ⟨{3}, {4}⟩";
judgment val cmd;
judgment down number number;
done:  ⊢ val skip;
write: ⊢ step n n' skip n;
spin:  ⊢ step loop n loop n;
join:  ⊢ step (par skip skip) n skip n;
left:  step a n a' n' ⊢ step (par a b) n (par a' b) n';
right: step b n b' n' ⊢ step (par a b) n (par a b') n';
down:  ⊢ down n n' if nonzero n, computes - n 1 n';
"#;

fn run(system: &str, term: &str, flags: &[&str]) -> (Folder, Run) {
    let (folder, file) = (Folder::new(), format!("{system}.system"));
    folder.write(&file, if system == "race" { RACE.to_owned() } else { text_of(system) });
    let run = folder.run(&[&["run", &file, "-e", term], flags].concat());
    (folder, run)
}

#[test]
fn each_outcome_has_its_words_and_its_exit_code() {
    let cases: [(&str, &str, &[&str]); 18] = [
        ("race", "⟨1 ∥ 2, 0⟩", &["--trace"]),
        ("race", "⟨1 ∥ \\&, 0⟩", &["--dot"]),
        ("race", "⟨1 ∥ \\&, 0⟩", &[]),
        ("race", "⟨1 ∥ loop, 0⟩", &[]),
        ("race", "⟨skip, 0⟩", &["-o", "a.cert"]),
        ("race", "3", &["--judgment", "down"]),
        ("race", "3", &["--judgment", "down", "--max-terms", "2"]),
        ("race", "3", &["--judgment", "val"]),
        ("race", "⟨?, 0⟩", &[]),
        ("race", "⟨1 ∥, 0⟩", &[]),
        ("records", "(λr:{b:Nat}. r.b) {a=1, b={c=2}.c}", &["--trace"]),
        ("records", "{a=1}.b", &[]),
        ("fsub", "(λx:Top. x x) (λy:Top. y y)", &[]),
        ("fj", "class P extends Object {Object a;} ⊢ ((P)new P(new Object())).a", &["--trace"]),
        ("stores", "ref 1 | {}", &[]),
        ("binders", "(λx. x) ((λy. y) z)", &["--trace", "--ascii"]),
        ("gradual", "(λx:⋆. x) true⟨Bool ⇒p ⋆⟩⟨⋆ ⇒q Int⟩", &[]),
        ("hm", "1", &[]),
    ];
    let outcomes = cases.map(|(system, term, flags)| {
        let Run { stdout, stderr, code } = run(system, term, flags).1;
        format!("{system}: {term} {}\n{stdout}{stderr}exit {code}\n\n", flags.join(" "))
    });
    insta::assert_snapshot!(outcomes.concat());
}

#[test]
fn the_certificate_has_a_theorem_for_each_step() {
    let (folder, run) = run("race", "⟨1 ∥ 2, 0⟩", &["-o", "a.cert"]);
    assert_eq!(run.succeeds().stdout, "⟨skip, 2⟩\n⟨skip, 1⟩\n");
    let text = folder.run(&["race.system", "a.cert"]).succeeds().stdout;
    assert!(
        text.contains("step6: ⟨skip ∥ skip, 1⟩ ⟶ ⟨skip, 1⟩") && !text.contains("step7"),
        "{text}"
    );
}

#[test]
fn a_term_may_be_in_a_file_as_it_is_saved() {
    let prover = prover_in("race", RACE);
    let text = "\u{feff}⟨1, 0⟩\r\n";
    for bytes in [text.into(), Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes))] {
        assert_eq!(prover.reduce(bytes, &RunRequest::default()).unwrap().summary, "⟨skip, 1⟩\n");
    }
}

#[test]
fn a_built_in_system_refuses_the_flags_that_it_would_ignore() {
    crate::support::run(&["run", "-e", "1", "--trace"]).fails(2, "a system of your own");
}
