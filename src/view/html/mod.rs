//! A derivation as one self-contained web page: a bounded excerpt as JSON, and a script to draw it.

mod excerpt;
mod term_table;

use std::fmt::Write;

use super::Scene;
use crate::notation::Alphabet;
use excerpt::Excerpt;

/// Nothing may be fetched, and no string may become markup.
const POLICY: &str = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; \
    base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'";
const STYLE: &str = include_str!("page.css");
const BODY: &str = include_str!("body.html");
const SCRIPT: &str = concat!(
    include_str!("data.js"),
    include_str!("terms.js"),
    include_str!("layout.js"),
    include_str!("figures.js"),
    include_str!("page.js"),
);

/// JSON that cannot end the element it stands in. Only its strings hold what is escaped here.
fn embedded(json: &str, alphabet: Alphabet) -> String {
    let mut safe = String::with_capacity(json.len());
    for c in json.chars() {
        if c == '<' || (alphabet == Alphabet::Ascii && !c.is_ascii()) {
            for unit in c.encode_utf16(&mut [0; 2]) {
                let _ = write!(safe, "\\u{unit:04x}");
            }
        } else {
            safe.push(c);
        }
    }
    safe
}

pub fn html(scene: &Scene) -> String {
    let json = serde_json::to_string(&Excerpt::new(scene)).expect("an excerpt has no map keys");
    let data = embedded(&json, scene.alphabet);
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Derivation</title>
<style>
{STYLE}</style>
</head>
<body>
{BODY}<script id="data" type="application/json">{data}</script>
<script type="module">
{SCRIPT}</script>
</body>
</html>
"#
    )
}
