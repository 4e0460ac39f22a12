//! Different names that a person cannot tell apart.

use foldhash::HashMap;

use super::words::plain_form;

/// The same for texts that look alike, by Unicode's table of confusable characters.
pub fn skeleton(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for c in text.chars() {
        match plain_form(c) {
            Some(form) => plain.push_str(&form),
            None => plain.push(c),
        }
    }
    unicode_security::skeleton(&plain).collect()
}

/// Readers of mathematics tell these apart, although the table confuses `l` and `I`, or `α` and `a`.
pub fn is_familiar(c: char) -> bool {
    c.is_ascii() || matches!(c, 'α'..='ω') && c != 'ο'
}

fn differ_only_in_familiar_characters(a: &str, b: &str) -> bool {
    let unfamiliar = |c: char| (!is_familiar(c)).then_some(c);
    a.chars().map(unfamiliar).eq(b.chars().map(unfamiliar))
}

/// Each name with an unfamiliar character that looks like another of `names`, and that other.
pub fn twins<'n, Key: Copy, Names: Iterator<Item = (Key, &'n str)>>(
    names: impl Fn() -> Names,
) -> Vec<(Key, Key)> {
    let suspects = names().filter(|(_, name)| !name.chars().all(is_familiar));
    let suspects: Vec<_> = suspects.map(|(key, name)| (key, name, skeleton(name))).collect();
    if suspects.is_empty() {
        return Vec::new();
    }
    // Two that are twins of each other are enough: any other is then the twin of one of them.
    let mut alike: HashMap<&str, Vec<(Key, &str)>> =
        suspects.iter().map(|(.., skeleton)| (skeleton.as_str(), Vec::new())).collect();
    for (key, name) in names() {
        if let Some(known) = alike.get_mut(skeleton(name).as_str())
            && known.len() < 2
            && known.iter().all(|other| !differ_only_in_familiar_characters(name, other.1))
        {
            known.push((key, name));
        }
    }
    let with_twin = |&(key, name, ref skeleton): &(Key, &str, String)| {
        let mut others = alike[skeleton.as_str()].iter();
        Some((key, others.find(|other| !differ_only_in_familiar_characters(name, other.1))?.0))
    };
    suspects.iter().filter_map(with_twin).collect()
}
