//! Any bytes are refused as a system file with a message that is safe to print, or else give a
//! system in which goals, conjectures, certificates and figures raise no panic. After a line `%%`
//! come goals.
#![no_main]

mod consistency;

use certcheck::text::Alphabet;
use certcheck::{Encoding, Prover, System, TestRequest, Verdict, check, convert};
use consistency::assert_consistent;
use libfuzzer_sys::fuzz_target;

fuzz_target!(|bytes: &[u8]| {
    let end = bytes.windows(4).position(|it| it == b"\n%%\n").unwrap_or(bytes.len());
    let mut prover = Prover::default();
    (prover.options.ascii, prover.fuel, prover.max_steps) = (bytes.len() % 2 == 1, 3000, 1000);
    let ascii = prover.options.ascii;
    prover.system = match System::load("fuzz.system", &bytes[..end], &prover.options) {
        Ok(system) => system,
        Err(error) => return assert_consistent(error.report().unwrap(), bytes.len(), ascii),
    };
    prover.options.systems.push(prover.system);
    for rule in prover.system.rules() {
        let figure = rule.figure(Alphabet::new(ascii)).to_string();
        assert!(!ascii || figure.is_ascii(), "{figure}");
    }
    let mut request = TestRequest::default();
    (request.time, request.cases, request.threads, request.fuel) = (None, Some(25), 1, 1000);
    if let Err(error) = prover.test(&request) {
        assert!(error.summary().is_some_and(|it| it.contains("has no conjecture")), "{error}");
    }
    for goal in String::from_utf8_lossy(&bytes[end..]).lines().skip(2) {
        match prover.decide(goal) {
            Ok(certificate) => {
                assert_consistent(certificate.report(), certificate.bytes().len(), ascii);
                let binary = convert(certificate.bytes(), Encoding::Binary, &prover.options);
                assert_eq!(check(&binary.unwrap(), &prover.options).verdict(), Verdict::Valid);
                certificate.view().latex();
            }
            Err(error) => assert!(!error.summary().is_some_and(|it| it.contains("bug")), "{goal}"),
        }
        // A wrong step by each rule, which must be explained.
        let rules = prover.system.rules().take(40).enumerate();
        let steps = rules.map(|(at, rule)| format!("(step s{at} {goal} {})", rule.name()));
        let steps = String::from_iter(steps);
        let text = format!("(certificate (version 1) (system fuzz) {steps} (theorem t {goal} s0))");
        assert_consistent(&check(text.as_bytes(), &prover.options), text.len(), ascii);
    }
});
