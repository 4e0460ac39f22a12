//! Indices, as in `tⱼ₊₁`, and how they are written in ASCII.

const PLAIN: &str = "0123456789+-aehijklmnoprstuvx";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉₊₋ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";

/// The plain character for a subscript.
pub fn raised(c: char) -> Option<char> {
    LOWERED.chars().zip(PLAIN.chars()).find(|it| it.0 == c).map(|it| it.1)
}

/// `1`, `_n` or `_{j+1}`.
pub fn plain_index(index: &str) -> String {
    match index.chars().count() {
        _ if index.bytes().all(|byte| byte.is_ascii_digit()) => index.to_owned(),
        1 => format!("_{index}"),
        _ => format!("_{{{index}}}"),
    }
}

/// In subscripts, if Unicode has them all.
pub fn lowered_index(index: &str) -> String {
    let lowered = |c: char| PLAIN.chars().zip(LOWERED.chars()).find(|it| it.0 == c).map(|it| it.1);
    index.chars().map(lowered).collect::<Option<_>>().unwrap_or_else(|| plain_index(index))
}
