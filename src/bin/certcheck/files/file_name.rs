//! What a file's name promises about its contents.

use std::path::Path;

use certcheck::{Contents, Encoding};

use super::compression::Compression;

/// What a command writes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Certificate,
    Statements,
    /// A certificate or statements, in the binary form.
    Binary,
    Text,
    Html,
    Latex,
    Dot,
    Json,
    Theory,
    ManualPage,
}

/// The extensions that promise one of those, and how to get it.
const PROMISES: [(&[&str], Content, &str); 8] = [
    (&["cert"], Content::Certificate, "`certcheck prove` and `certcheck slice` write one"),
    (&["statements"], Content::Statements, "`certcheck statements` writes one"),
    (&["certb"], Content::Binary, "`certcheck convert --to binary` writes it"),
    (&["html", "htm"], Content::Html, "`certcheck show --format html` writes it"),
    (&["tex", "latex"], Content::Latex, "`certcheck show --format latex` writes it"),
    (&["dot", "gv"], Content::Dot, "`certcheck graph` writes it"),
    (&["json", "jsonl"], Content::Json, "`certcheck stats --format json` writes it"),
    (&["thy"], Content::Theory, "`certcheck export --to isabelle` writes one"),
];

const PICTURES: [&str; 12] =
    ["pdf", "svg", "png", "jpg", "jpeg", "gif", "ps", "eps", "webp", "bmp", "tif", "tiff"];
const OTHER_COMPRESSION: [&str; 17] = [
    "bz2", "lz4", "lz", "lzma", "lzo", "br", "z", "zip", "7z", "rar", "tar", "tgz", "txz", "tzst",
    "tbz", "tbz2", "tlz",
];
const OTHER_FORMATS: [&str; 24] = [
    "lam", "system", "md", "rst", "org", "xml", "xhtml", "csv", "tsv", "yaml", "yml", "toml",
    "dvi", "rtf", "doc", "docx", "odt", "xlsx", "epub", "lean", "v", "agda", "ml", "rs",
];

impl Content {
    pub fn of(contents: Contents, encoding: Encoding) -> Content {
        match (encoding, contents) {
            (Encoding::Binary, _) => Content::Binary,
            (_, Contents::Statements) => Content::Statements,
            _ => Content::Certificate,
        }
    }

    fn noun(self) -> &'static str {
        match self {
            Content::Certificate => "a certificate",
            Content::Statements => "a statements file",
            Content::Binary => "the binary form",
            Content::Text => "plain text",
            Content::Html => "HTML",
            Content::Latex => "LaTeX",
            Content::Dot => "a graph in DOT",
            Content::Json => "JSON",
            Content::Theory => "an Isabelle theory",
            Content::ManualPage => "a manual page in roff",
        }
    }
}

/// The ends of a name such as `a.cert.gz`. Letter case does not matter in them.
pub struct Suffixes {
    /// Empty if there is none.
    extension: String,
    pub compression: Option<Compression>,
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// The name without its folder and its [`Suffixes`].
pub fn stem(path: &Path) -> String {
    let unpacked =
        if Suffixes::of(path).compression.is_some() { &path.with_extension("") } else { path };
    unpacked.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

impl Suffixes {
    pub fn of(path: &Path) -> Suffixes {
        match Compression::of_extension(&extension(path)) {
            None => Suffixes { extension: extension(path), compression: None },
            compression => Suffixes { extension: extension(&path.with_extension("")), compression },
        }
    }

    fn promise(&self) -> Option<(Content, &'static str)> {
        let row = PROMISES.iter().find(|row| row.0.contains(&self.extension.as_str()))?;
        Some((row.1, row.2))
    }

    pub fn promised(&self) -> Option<Content> {
        self.promise().map(|(content, _)| content)
    }

    /// Why a file of this name must not get `content`, if it must not.
    pub fn objection(&self, content: Content) -> Option<String> {
        let extension = self.extension.as_str();
        let advice = match (self.promise(), content) {
            (Some((promised, _)), _) if promised == content => return None,
            (Some((promised, how)), _) => format!("the name promises {}; {how}", promised.noun()),
            (_, Content::Binary) if extension == "txt" => "its extension is `.certb`".to_owned(),
            (_, Content::Text | Content::Latex) if extension == "pdf" => {
                "for PDF, write `-o NAME.tex` with `certcheck show` and run `pdflatex`".to_owned()
            }
            _ if PICTURES.contains(&extension) => {
                format!("for a picture, run `certcheck graph FILE | dot -T{extension} -o OUT`")
            }
            _ if OTHER_COMPRESSION.contains(&extension) => {
                "certcheck compresses only as `.gz`, `.xz` and `.zst`".to_owned()
            }
            _ if OTHER_FORMATS.contains(&extension) => {
                "certcheck does not write that format, so choose another extension".to_owned()
            }
            _ => return None,
        };
        Some(format!("the output is {}, not a `.{extension}` file: {advice}", content.noun()))
    }
}

/// One with other compression counts too, so that it is reported and not passed over.
pub fn is_certificate(path: &Path) -> bool {
    let is_ours = |path: &Path| {
        matches!(Suffixes::of(path).promised(), Some(Content::Certificate | Content::Binary))
    };
    is_ours(path)
        || OTHER_COMPRESSION.contains(&extension(path).as_str())
            && is_ours(&path.with_extension(""))
}

/// A certificate or a statements file whose name promises text.
pub fn is_text_proof(path: &Path) -> bool {
    matches!(Suffixes::of(path).promised(), Some(Content::Certificate | Content::Statements))
}

/// Whether an editor or macOS keeps this file or folder beside the real ones.
pub fn is_side_file(name: &str) -> bool {
    ["._", ".#", "~$"].iter().any(|prefix| name.starts_with(prefix))
        || ["__MACOSX", ".AppleDouble", ".ipynb_checkpoints"].contains(&name)
}
