//! gzip, xz and zstd. The reader sees only what they unpack.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use flate2::bufread::GzDecoder;
use liblzma::stream::{CONCATENATED, Stream};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Compression {
    Gzip,
    Xz,
    Zstd,
}

/// As many bytes as it takes to tell them apart.
pub const MAGIC_LENGTH: u64 = 6;
/// Beyond level 1, xz takes many times as long and gains little on certificates.
const XZ_LEVEL: u32 = 1;
/// A decoder keeps a *window* of the last bytes that it made; xz calls it the dictionary. No level
/// of xz or zstd asks for more than 2 to the power of this.
pub const USUAL_WINDOW_BITS: u32 = 27;
pub const MAX_WINDOW_BITS: u32 = 32;
/// That of `zstd --long=31`, the largest there is.
const ZSTD_WINDOW_BITS: u32 = 31;
/// More than an xz decoder needs besides its window.
const XZ_OVERHEAD: u64 = 1 << 20;

impl Compression {
    pub fn of_contents(start: &[u8]) -> Option<Compression> {
        match start {
            [0x1f, 0x8b, ..] => Some(Compression::Gzip),
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Some(Compression::Xz),
            // The second is a skippable frame, which `pzstd` begins with.
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
                Some(Compression::Zstd)
            }
            _ => None,
        }
    }

    pub fn of_file(path: &Path) -> io::Result<Option<Compression>> {
        let mut start = Vec::new();
        File::open(path)?.take(MAGIC_LENGTH).read_to_end(&mut start)?;
        Ok(Compression::of_contents(&start))
    }

    /// `extension` is in lower case.
    pub fn of_extension(extension: &str) -> Option<Compression> {
        match extension {
            "gz" | "gzip" => Some(Compression::Gzip),
            "xz" => Some(Compression::Xz),
            "zst" | "zstd" => Some(Compression::Zstd),
            _ => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Compression::Gzip => "gzip",
            Compression::Xz => "xz",
            Compression::Zstd => "zstd",
        }
    }

    /// Reads all the streams in `packed`, and fails if one is damaged or anything else follows.
    /// A stream whose window has more than `window_bits` fails as [`wants_larger_window`] tells.
    pub fn unpack(self, packed: &[u8], window_bits: u32) -> io::Result<Box<dyn Read + '_>> {
        Ok(match self {
            Compression::Gzip => Box::new(GzipMembers(GzDecoder::new(packed))),
            Compression::Xz => {
                let stream =
                    Stream::new_stream_decoder((1 << window_bits) + XZ_OVERHEAD, CONCATENATED)?;
                Box::new(liblzma::bufread::XzDecoder::new_stream(packed, stream))
            }
            Compression::Zstd => {
                let mut decoder = zstd::Decoder::with_buffer(packed)?;
                decoder.window_log_max(window_bits.min(ZSTD_WINDOW_BITS))?;
                Box::new(decoder)
            }
        })
    }

    /// Each form gets a checksum, so that damage shows.
    pub fn pack(self, bytes: &[u8]) -> io::Result<Vec<u8>> {
        match self {
            Compression::Gzip => {
                let mut encoder = flate2::write::GzEncoder::new(Vec::new(), Default::default());
                encoder.write_all(bytes).and_then(|()| encoder.finish())
            }
            Compression::Xz => liblzma::encode_all(bytes, XZ_LEVEL),
            Compression::Zstd => {
                let mut encoder = zstd::Encoder::new(Vec::new(), zstd::DEFAULT_COMPRESSION_LEVEL)?;
                encoder.include_checksum(true)?;
                encoder.write_all(bytes).and_then(|()| encoder.finish())
            }
        }
    }
}

/// The decoders say so only in words.
pub fn wants_larger_window(error: &io::Error) -> bool {
    let words = error.to_string();
    words.contains("memory limit") || words.contains("requires too much memory")
}

/// The members of a gzip file. Zeros may follow the last, as where a file is padded to whole blocks.
struct GzipMembers<'a>(GzDecoder<&'a [u8]>);

impl Read for GzipMembers<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let (count, rest) = (self.0.read(buffer)?, *self.0.get_ref());
            if count > 0 || buffer.is_empty() || rest.iter().all(|&byte| byte == 0) {
                return Ok(count);
            }
            self.0 = GzDecoder::new(rest);
        }
    }
}
