//! Every rule that `certcheck rules` lists has its cases in `tests/rules`.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::cases;
use crate::support::run;

fn listed_rules() -> Vec<Value> {
    let listing = run(&["rules", "--format", "json"]);
    assert_eq!(listing.code, 0, "{}", listing.stderr);
    listing.json_lines()
}

fn text<'a>(object: &'a Value, field: &str) -> &'a str {
    object[field].as_str().unwrap_or_else(|| panic!("no text `{field}` in {object}"))
}

/// Each way in which a side condition can fail.
fn errors_of(condition: &str) -> &'static [&'static str] {
    match condition {
        "lookup" | "lookup_shifted" => &["E0304", "E0305"],
        "computes" => &["E0306", "E0307"],
        "nonzero" => &["E0308"],
        "value" => &["E0309"],
        "substitutes" | "instantiates" => &["E0310"],
        "subset" => &["E0311"],
        "unites" => &["E0316"],
        "member" => &["E0312"],
        "empty" | "not_wrong" | "not_table" | "not_thunk" | "not_number" | "not_numbers" => {
            &["E0316"]
        }
        "agree_on" | "below" | "below_on" | "equivalent" | "inserts" | "replaced" | "retypes" => {
            &["E0316"]
        }
        "closed" | "unfinished" | "no_redex" | "not_free" | "uncaptured" | "not_below"
        | "unbound" | "function" | "singleton" => &["E0316"],
        _ => panic!("say here how the side condition `{condition}` fails"),
    }
}

/// The results that the cases of a rule must include.
fn required_results(rule: &Value) -> Vec<String> {
    let mut results = vec!["ok"];
    if rule["name"] != "sorry" {
        results.push("E0302");
    }
    if rule["repeated"] == true {
        results.extend(["E0313", "E0314"]);
    }
    for condition in rule["conditions"].as_array().expect("a list of conditions") {
        results.extend(errors_of(text(condition, "name")));
    }
    // These look up what no judgment states, so there is nothing for it to differ from.
    if ["in_var", "subset_var", "on_beta_var", "not_in_call"].contains(&text(rule, "name")) {
        results.retain(|&result| result != "E0305");
    }
    // An earlier condition has found the variable bound.
    if rule["name"] == "not_in_call" {
        results.retain(|&result| result != "E0304");
    }
    let premises = rule["premises"].as_array().expect("a list of premises").len();
    let of_premises = (1..=premises).map(|number| format!("E0303:{number}"));
    results.into_iter().map(str::to_owned).chain(of_premises).collect()
}

#[test]
fn each_rule_is_accepted_and_is_rejected_for_each_premise_and_side_condition() {
    let cases = cases::all();
    let mut missing = Vec::new();
    for rule in listed_rules() {
        let (system, name) = (text(&rule, "system"), text(&rule, "name"));
        let results: BTreeSet<_> = cases
            .iter()
            .filter(|case| case.system == system && case.rule == name)
            .flat_map(|case| [case.expected.as_str(), case.expected.split(':').next().unwrap()])
            .collect();
        let lacking = required_results(&rule).into_iter().filter(|r| !results.contains(r.as_str()));
        missing.extend(lacking.map(|result| format!("{name} in {system} has no case `{result}`")));
    }
    assert!(missing.is_empty(), "{}", missing.join("\n"));
}

#[test]
fn each_rule_with_a_case_is_listed() {
    let rules = listed_rules();
    for case in cases::all().iter().filter(|case| case.rule != "sorry") {
        let is_its_rule = |rule: &Value| rule["system"] == case.system && rule["name"] == case.rule;
        assert!(rules.iter().any(is_its_rule), "{} is not listed in {}", case.rule, case.system);
    }
}
