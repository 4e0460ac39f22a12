//! Sets a line in TeX, for pdflatex with its default fonts. No text can act as a command.

use std::fmt::Write;

use unicode_normalization::UnicodeNormalization;

use super::line::{Line, Role};
use crate::notation::Alphabet;
use crate::notation::words::plain_form;

/// The most characters that go by without a chance to break the line.
const MAX_WORD: usize = 24;
/// TeX reads its input a line at a time, into a buffer of fixed size.
const SOURCE_WIDTH: usize = 100;

#[rustfmt::skip]
const MATHEMATICS: &[(char, &str)] = &[
    ('→', r"\to"), ('∧', r"\wedge"), ('⊤', r"\top"), ('∅', r"\emptyset"), ('⊢', r"\vdash"),
    ('⊑', r"\sqsubseteq"), ('⊒', r"\sqsupseteq"), ('⊆', r"\subseteq"), ('∈', r"\in"),
    ('⟦', r"[\!["), ('⟧', r"]\!]"), ('⟨', r"\langle"), ('⟩', r"\rangle"), ('∀', r"\forall"),
    ('⟶', r"\longrightarrow"), ('⇓', r"\Downarrow"), ('≠', r"\neq"), ('≈', r"\approx"),
    ('≃', r"\simeq"), ('…', r"\ldots"), ('∪', r"\cup"), ('↦', r"\mapsto"), ('′', "'"),
    ('¬', r"\neg"), ('∉', r"\notin"), ('×', r"\times"), ('·', r"\cdot"), ('⊕', r"\oplus"),
    ('⊗', r"\otimes"), ('⊥', r"\bot"), ('∨', r"\vee"), ('∃', r"\exists"), ('≤', r"\leq"),
    ('≥', r"\geq"), ('≡', r"\equiv"), ('⇒', r"\Rightarrow"), ('←', r"\leftarrow"),
    ('↔', r"\leftrightarrow"), ('⊨', r"\models"), ('∩', r"\cap"), ('∘', r"\circ"),
    ('▷', r"\triangleright"), ('∷', "::"), ('—', r"{-}"), ('⋈', r"\bowtie"),
    ('∥', r"\parallel"), ('⊔', r"\sqcup"), ('⊓', r"\sqcap"),
    ('α', r"\alpha"), ('β', r"\beta"), ('γ', r"\gamma"), ('δ', r"\delta"), ('ε', r"\varepsilon"),
    ('ζ', r"\zeta"), ('η', r"\eta"), ('θ', r"\theta"), ('ι', r"\iota"), ('κ', r"\kappa"),
    ('λ', r"\lambda"), ('μ', r"\mu"), ('ν', r"\nu"), ('ξ', r"\xi"), ('π', r"\pi"), ('ρ', r"\rho"),
    ('σ', r"\sigma"), ('τ', r"\tau"), ('υ', r"\upsilon"), ('φ', r"\varphi"), ('χ', r"\chi"),
    ('ψ', r"\psi"), ('ω', r"\omega"), ('Γ', r"\Gamma"), ('Δ', r"\Delta"), ('Θ', r"\Theta"),
    ('Λ', r"\Lambda"), ('Ξ', r"\Xi"), ('Π', r"\Pi"), ('Σ', r"\Sigma"), ('Φ', r"\Phi"),
    ('Ψ', r"\Psi"), ('Ω', r"\Omega"),
];

/// The commands that [`set`] writes.
pub const COMMANDS: &str = r"\newcommand{\ascii}[1]{{\normalfont\ttfamily\char#1}}
\newcommand{\codepoint}[1]{{\normalfont\ttfamily[U+#1]}}
\newcommand{\variable}[1]{\textit{#1}}
\newcommand{\abbreviation}[1]{\textsf{#1}}
\newcommand{\stepname}[1]{\textcolor{black!65}{#1}}
\newcommand{\rulename}[1]{\textsf{#1}}
\newcommand{\failure}[1]{\textcolor{red!80!black}{\textbf{#1}}}
\newcommand{\hole}[1]{\textcolor{orange!80!black}{\textbf{#1}}}
";

fn command(role: Role) -> Option<&'static str> {
    match role {
        Role::Symbols | Role::Prose | Role::Heading => None,
        Role::Variable => Some("variable"),
        Role::Abbreviation => Some("abbreviation"),
        Role::Step => Some("stepname"),
        Role::Rule => Some("rulename"),
        Role::Failure => Some("failure"),
        Role::Hole => Some("hole"),
    }
}

fn mathematics(c: char) -> Option<&'static str> {
    MATHEMATICS.iter().find(|symbol| symbol.0 == c).map(|symbol| symbol.1)
}

/// The letters of Latin-1 that the default fonts have.
fn is_accented(c: char) -> bool {
    matches!(c, 'À'..='ÿ') && !"Ð×Þð÷þ".contains(c)
}

/// For a raised or lowered letter or digit, the command that sets it and its ordinary form.
fn script(c: char) -> Option<(&'static str, char)> {
    let ordinary = c.nfkc().next().filter(|&ordinary| ordinary != c && plain_form(c).is_none())?;
    let is_lowered = matches!(c, '₀'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ');
    let command = if is_lowered { "textsubscript" } else { "textsuperscript" };
    (ordinary.is_ascii() || mathematics(ordinary).is_some()).then_some((command, ordinary))
}

fn character(out: &mut String, c: char, role: Role, alphabet: Alphabet) {
    let _ = match c {
        _ if let Some((command, ordinary)) = script(c) => {
            let _ = write!(out, "\\{command}{{");
            character(out, ordinary, role, alphabet);
            write!(out, "}}")
        }
        '*' if role == Role::Symbols && out.ends_with(r"\longrightarrow$") => write!(out, "$^*$"),
        '+' | '-' | '*' | '<' | '>' if role == Role::Symbols => write!(out, "${c}$"),
        '{' | '}' if role == Role::Symbols => write!(out, "\\{c}"),
        '_' | '%' | '#' | '&' => write!(out, "\\{c}"),
        _ if c.is_ascii_alphanumeric() || " .,:;()[]=/".contains(c) => write!(out, "{c}"),
        _ if c.is_ascii_graphic() => write!(out, "\\ascii{{{}}}", u32::from(c)),
        _ if is_accented(c) && alphabet == Alphabet::Unicode => write!(out, "{c}"),
        _ => match mathematics(c) {
            Some(symbol) => write!(out, "${symbol}$"),
            None => write!(out, "\\codepoint{{{:04X}}}", u32::from(c)),
        },
    };
}

/// About how many digits would take the room of `c`.
fn character_width(c: char) -> usize {
    match c {
        _ if c.is_ascii() || is_accented(c) || script(c).is_some() => 1,
        '⟶' => 3,
        _ if mathematics(c).is_some() => 2,
        _ => 8,
    }
}

pub fn width(line: &Line) -> usize {
    line.0.iter().flat_map(|piece| piece.1.chars()).map(character_width).sum()
}

/// `line` for text mode.
pub fn set(line: &Line, alphabet: Alphabet) -> String {
    let (mut out, mut word, mut line_start) = (String::new(), 0, 0);
    for (role, text) in line.0.iter().filter(|piece| !piece.1.is_empty()) {
        let command = command(*role);
        out.extend(command.into_iter().flat_map(|command| ["\\", command, "{"]));
        for c in text.chars() {
            word = if c == ' ' { 0 } else { word + character_width(c) };
            if word > MAX_WORD {
                out.push_str("\\allowbreak{}");
                word = 0;
            }
            if c == ' ' && out.len() - line_start > SOURCE_WIDTH {
                out.push('\n');
                line_start = out.len();
            } else {
                character(&mut out, c, *role, alphabet);
            }
        }
        out.extend(command.map(|_| '}'));
    }
    out
}
