//! Reads the fields at the top of a file.

use super::error::{Read, ReadError};
use super::lexer::Token;
use super::reader::{Reader, is_integer};
use super::{Fault, quoted};
use crate::builtin::SYSTEMS;
use crate::kernel::System;
use crate::term::Domain;

pub const FIELDS: [&str; 4] = ["version", "system", "numbers", "origin"];

// The binary form numbers these in this order.
/// The two kinds of file.
#[derive(Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Contents {
    Certificate,
    Statements,
}

/// The user's systems. A file can only name one: it cannot have anything loaded.
pub type Loaded<'l> = &'l [&'static System];

/// The built-in ones come first, so that no other can stand in for one.
pub fn systems(loaded: Loaded<'_>) -> impl Iterator<Item = &'static System> {
    SYSTEMS.iter().chain(loaded).copied()
}

impl Contents {
    /// Whether a file of this kind, in this system, may pin the digest of the rules.
    pub fn has_digest(self, system: &System) -> bool {
        self == Contents::Statements && system.file.is_some()
    }

    pub fn keyword(self) -> &'static str {
        if self == Contents::Certificate { "certificate" } else { "statements" }
    }
}

impl Reader<'_> {
    pub fn unknown(&self, what: &str, known: &[&'static str]) -> Box<ReadError> {
        let name = self.lexer.atom();
        let error = self.fault(Fault::UnknownKeyword { what: what.to_owned(), name: quoted(name) });
        error
            .help(format!("it must be one of: {}", known.join(" ")))
            .suggest(name, known.iter().copied())
    }

    fn open(&mut self, keyword: &'static str) -> Read<()> {
        let expected = format!("`({keyword} ...)`");
        self.expect(Token::Open, &expected)?;
        let found = self.expect(Token::Atom, &expected)?;
        if found == keyword.as_bytes() {
            return Ok(());
        }
        let error = self.unexpected(Token::Atom, format!("`{keyword}`"));
        let help = match (keyword, found) {
            ("certificate", b"statements") => "a statements file goes after `--expect`",
            ("statements", _) => "`certcheck statements` writes such a file",
            _ => {
                "a file's first fields are `(version 1) (system NAME)`, inside `(certificate ...)`"
            }
        };
        Err(error.help(help).suggest(found, [keyword]))
    }

    /// Reads `(keyword`, if that is what follows.
    pub fn opens(&mut self, keyword: &str) -> bool {
        let mut ahead = self.lexer.clone();
        let found = ahead.next() == Token::Open
            && ahead.next() == Token::Atom
            && ahead.atom() == keyword.as_bytes();
        if found {
            self.lexer = ahead;
        }
        found
    }

    pub fn close(&mut self) -> Read<()> {
        self.expect(Token::Close, "`)`").map(drop)
    }

    pub fn header(&mut self, contents: Contents, loaded: Loaded) -> Read<()> {
        self.open(contents.keyword())?;
        self.open("version")?;
        let version = self.expect(Token::Atom, "a version number")?;
        let significant = &version[version.iter().take_while(|&&digit| digit == b'0').count()..];
        if significant != b"1" {
            let is_later = is_integer(significant) && version.iter().all(u8::is_ascii_digit);
            let later = self.fault(Fault::LaterVersion { version: quoted(version) });
            return Err(if is_later { later } else { self.unexpected(Token::Atom, "version `1`") });
        }
        self.close()?;
        self.open("system")?;
        let name = self.expect(Token::Atom, "the name of a system")?;
        let system = systems(loaded).find(|system| system.name.as_bytes() == name);
        let unknown = || self.unknown("system", &Vec::from_iter(systems(loaded).map(|it| it.name)));
        let system = system.ok_or_else(unknown)?;
        self.document.certificate.system = system;
        self.document.certificate.terms.serve(system);
        self.close()?;
        if contents.has_digest(self.document.certificate.system) && self.opens("rules") {
            let digest = self.name("the digest of the rules")?;
            self.document.digest = Some(String::from_utf8_lossy(digest).into_owned());
            self.close()?;
        }
        if self.opens("numbers") {
            self.document.certificate.terms.domain =
                match self.expect(Token::Atom, "`nat` or `int`")? {
                    b"nat" if system.has_integers() => {
                        let error = self.unexpected(Token::Atom, "`int`");
                        return Err(error.help("this system declares a sort of `integers`"));
                    }
                    b"nat" => Domain::Nat,
                    b"int" => Domain::Int,
                    _ => return Err(self.unknown("number domain", &["nat", "int"])),
                };
            self.close()?;
        }
        if contents == Contents::Certificate && self.opens("origin") {
            match self.lexer.next() {
                Token::String => self.document.origin = Some(self.lexer.string()),
                Token::OpenString => {
                    return Err(self
                        .fault(Fault::CutShort { expected: "the end of this string".to_owned() }));
                }
                token => return Err(self.unexpected(token, "a string")),
            }
            self.close()?;
        }
        Ok(())
    }
}
