//! Mathematical symbols, and their stand-ins for terminals without them.

use std::fmt::Write;

use super::escape::has_hidden_character;
use super::lookalikes::twins;
use super::subscripts::{plain_index, raised};
use crate::format::{printable, printable_name};

/// The characters that output may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Alphabet {
    /// The symbols of the paper.
    Unicode,
    /// Stand-ins for those, and escapes for other characters.
    Ascii,
}

#[rustfmt::skip]
const STAND_INS: &[(char, &str)] = &[
    ('λ', "\\"), ('Λ', "/\\"), ('∀', "forall "), ('→', "->"), ('∧', "/\\"), ('⊤', "top"),
    ('∅', "{}"), ('⊢', "|-"), ('⊑', "[="), ('⊒', "=]"), ('⊆', "subset of"), ('∈', "in"),
    ('⟦', "[["), ('⟧', "]]"), ('⟨', "<"), ('⟩', ">"), ('⟶', "-->"), ('⇓', "=>"), ('≠', "/="),
    ('≈', "~"), ('≃', "~="), ('…', "..."), ('─', "-"), ('∪', "union"), ('↦', "|->"),
    ('¬', "not "), ('∉', "notin"),
    // For the notations of system files.
    ('×', "*"), ('·', "."), ('—', "-"), ('⋈', "><"), ('∥', "||"), ('⊔', "lub"), ('⊓', "glb"),
    ('⊕', "(+)"), ('⊗', "(*)"), ('⊥', "bot"), ('∨', "\\/"), ('∃', "exists "), ('≤', "<="),
    ('≥', ">="), ('≡', "=="), ('⇒', "=>"), ('←', "<-"), ('↔', "<->"), ('↝', "~>"), ('⊨', "|="),
    ('⊸', "-o"), ('∩', "inter"), ('∘', "o"), ('▷', "|>"), ('∷', "::"), ('′', "'"), ('α', "alpha"),
    ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "epsilon"), ('κ', "kappa"), ('ζ', "zeta"),
    ('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('ξ', "xi"), ('υ', "upsilon"), ('φ', "phi"),
    ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"), ('Θ', "Theta"), ('Ξ', "Xi"), ('Φ', "Phi"),
    ('Ψ', "Psi"), ('Ω', "Omega"), ('ν', "nu "), ('μ', "mu "), ('π', "pi"), ('ρ', "rho"),
    ('σ', "sigma"), ('τ', "tau"), ('Γ', "Gamma"), ('Δ', "Delta"), ('Π', "Pi"), ('Σ', "Sigma"),
    ('⋆', "*"), ('★', "*"), ('∼', "~"), ('⇝', "~>"), ('□', "[]"), ('•', "nil"), ('∖', "minus"),
    ('−', "-"), ('″', "''"), ('⊣', "-|"), ('⇐', "<=="), ('ς', "varsigma"), ('ℓ', "ell"), ('⋄', "<.>"),
];

impl Alphabet {
    /// The one that goes with [`Options::ascii`](crate::Options::ascii).
    pub fn new(ascii: bool) -> Alphabet {
        if ascii { Alphabet::Ascii } else { Alphabet::Unicode }
    }

    /// The notation of a system.
    pub(crate) fn symbols(self, notation: &str) -> String {
        let mut shown = String::with_capacity(notation.len());
        let mut chars = notation.chars().peekable();
        while let Some(c) = chars.next() {
            let replaced = self == Alphabet::Ascii && !c.is_ascii();
            if let Some(first) = raised(c).filter(|_| replaced) {
                let later =
                    std::iter::from_fn(|| chars.next_if(|&c| raised(c).is_some()).and_then(raised));
                shown.push_str(&plain_index(&String::from_iter([first].into_iter().chain(later))));
                continue;
            }
            match STAND_INS.iter().find(|stand_in| replaced && stand_in.0 == c) {
                // A prime or an index belongs to the letter before it.
                Some((_, stand_in))
                    if chars
                        .peek()
                        .is_some_and(|&it| "′″".contains(it) || raised(it).is_some()) =>
                {
                    shown.push_str(stand_in.trim_end())
                }
                Some((_, stand_in)) => shown.push_str(stand_in),
                None if replaced => shown.extend(c.escape_unicode()),
                None => shown.push(c),
            }
        }
        shown
    }

    /// Text that may hold a user's words: nothing in it is taken for a symbol.
    pub fn text(self, text: &str) -> String {
        if self == Alphabet::Unicode {
            return text.to_owned();
        }
        let mut shown = String::with_capacity(text.len());
        for c in text.chars() {
            if c.is_ascii() {
                shown.push(c);
            } else {
                let _ = write!(shown, "{}", c.escape_unicode());
            }
        }
        shown
    }

    /// A user's name, made safe for a terminal and cut to `limit` characters. Different names stay
    /// different: one that is cut ends in a fingerprint.
    pub fn name(self, name: &str, limit: usize) -> String {
        let shown = printable_name(name, limit);
        if has_hidden_character(&shown) { Alphabet::Ascii } else { self }.text(&shown)
    }

    /// Each as [`Alphabet::name`] shows it, but escaped if it looks like another of them.
    pub fn names(self, names: &[&str], limit: usize) -> Vec<String> {
        let mut shown = Vec::from_iter(names.iter().map(|name| self.name(name, limit)));
        for (at, _) in twins(|| names.iter().copied().enumerate()) {
            shown[at] = Alphabet::Ascii.name(names[at], limit);
        }
        shown
    }

    /// Like [`Alphabet::name`], for text in which names may already have been escaped.
    pub(crate) fn prose(self, text: &str, limit: usize) -> String {
        self.text(&printable(text, limit))
    }
}
