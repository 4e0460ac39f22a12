//! Output for programs: one JSON object or one S-expression on each line.

use std::fmt::Write;

use certcheck::text::{Alphabet, is_unprintable, printable};
use serde::Serialize;
use serde_json::Value;

/// `fields`, after a `file` field.
pub fn with_file(file: &str, fields: &impl Serialize) -> Value {
    #[derive(Serialize)]
    struct WithFile<'a, T> {
        file: &'a str,
        #[serde(flatten)]
        fields: &'a T,
    }
    serde_json::to_value(WithFile { file, fields }).expect("plain data")
}

pub fn json(value: &Value, alphabet: Alphabet) -> String {
    let mut line = String::new();
    for c in value.to_string().chars() {
        if is_unprintable(c) || alphabet == Alphabet::Ascii && !c.is_ascii() {
            for unit in c.encode_utf16(&mut [0; 2]) {
                let _ = write!(line, "\\u{unit:04x}");
            }
        } else {
            line.push(c);
        }
    }
    line + "\n"
}

/// `(head (field value ...) ...)`. Null fields are left out.
pub fn sexp(head: &str, value: &Value, alphabet: Alphabet) -> String {
    let mut line = String::new();
    write_field(&mut line, head, value, alphabet);
    line + "\n"
}

fn write_field(out: &mut String, name: &str, value: &Value, alphabet: Alphabet) {
    let _ = write!(out, "({name}");
    write_members(out, name, value, alphabet);
    out.push(')');
}

fn write_members(out: &mut String, name: &str, value: &Value, alphabet: Alphabet) {
    match value {
        Value::Object(fields) => {
            for (name, value) in fields.iter().filter(|field| !field.1.is_null()) {
                out.push(' ');
                write_field(out, name, value, alphabet);
            }
        }
        Value::Array(members) => {
            for member in members {
                if member.is_object() {
                    out.push(' ');
                    write_field(out, name.trim_end_matches('s'), member, alphabet);
                } else {
                    write_members(out, name, member, alphabet);
                }
            }
        }
        Value::String(symbol) if matches!(name, "verdict" | "code" | "system" | "numbers") => {
            _ = write!(out, " {symbol}")
        }
        Value::String(text) => {
            // These hold a name as the file has it. In other fields it is already escaped.
            let text = match name {
                "name" | "step" => alphabet.name(text, usize::MAX),
                _ => alphabet.text(&printable(&text.replace('\n', " "), usize::MAX)),
            };
            let _ = write!(out, " \"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
        }
        other => _ = write!(out, " {other}"),
    }
}
