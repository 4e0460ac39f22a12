//! Reports on files whose bytes the caller could not get.

use super::{Hints, Problem, Report, Source, codes};
use crate::format::Fault;
use crate::options::Options;

/// Why a file's bytes could not be had.
#[derive(Debug)]
#[non_exhaustive]
pub enum Unread {
    /// Opening or reading it failed.
    Io(std::io::Error),
    /// It is compressed in the format of this name, and unpacking it failed.
    Damaged(&'static str, std::io::Error),
    /// It is longer than [`Limits::byte_limit`](crate::Limits::byte_limit).
    TooLarge,
    /// It would not fit in memory.
    OutOfMemory,
    /// It is compressed with so large a window that the two together pass the limit on bytes.
    WindowTooLarge,
}

impl From<std::io::Error> for Unread {
    fn from(error: std::io::Error) -> Unread {
        Unread::Io(error)
    }
}

impl Report {
    /// The report on the file called `name`, so that it can stand among those that were checked.
    pub fn unread(name: &str, cause: &Unread, options: &Options) -> Report {
        let (code, message) = match cause {
            Unread::Io(cause) => (&codes::UNREADABLE, format!("cannot read `{name}`: {cause}")),
            Unread::Damaged(format, cause) => (
                &codes::DAMAGED_ARCHIVE,
                format!("the {format} data of `{name}` is damaged: {cause}"),
            ),
            Unread::OutOfMemory => {
                (&codes::OUT_OF_MEMORY, format!("there is not enough memory for `{name}`"))
            }
            Unread::WindowTooLarge => (
                &codes::TOO_LARGE,
                format!(
                    "`{name}` and the window that unpacks it are larger than the limit of {} bytes; \
                     unpack it first, or compress it with a window of at most 128 MiB",
                    options.limits.byte_limit()
                ),
            ),
            Unread::TooLarge => {
                let fault = Fault::TooLarge { limit: options.limits.byte_limit() }.at(0..0);
                let source = Source::new(&[], options.alphabet(), |_| Hints::NONE);
                return Report::refusal(source.read_error(*fault));
            }
        };
        Report::refusal(Problem::new(code, options.alphabet().prose(&message, usize::MAX)))
    }
}
