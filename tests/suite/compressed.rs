//! gzip, xz and zstd, and the other files that a real directory has.

use std::io::Write;

use certcheck::{Options, Verdict};

use crate::support::{Folder, in_repository, read, run_with_stdin};

const EXTENSIONS: [&str; 3] = ["gz", "xz", "zst"];

/// By the libraries themselves, and not by the binary under test.
fn packed(extension: &str, bytes: &[u8]) -> Vec<u8> {
    match extension {
        "gz" => {
            let mut encoder = flate2::write::GzEncoder::new(Vec::new(), Default::default());
            encoder.write_all(bytes).and_then(|()| encoder.finish()).unwrap()
        }
        "xz" => liblzma::encode_all(bytes, 0).unwrap(),
        _ => zstd::encode_all(bytes, 1).unwrap(),
    }
}

fn certificate() -> Vec<u8> {
    read(&in_repository("certs/typing.cert")).into_bytes()
}

#[test]
fn every_input_is_unpacked_whatever_its_name() {
    let statements = run_with_stdin(&["statements", "-"], certificate()).stdout;
    for extension in EXTENSIONS {
        let folder = Folder::new();
        let (head, tail) = (&certificate()[..100], &certificate()[100..]);
        folder.write("in/a.cert", packed(extension, &certificate()));
        folder.write(
            &format!("in/b.CERT.{extension}"),
            [head, tail].map(|it| packed(extension, it)).concat(),
        );
        folder.write("expected", packed(extension, statements.as_bytes()));
        folder.write("program", packed(extension, b"1 + 1"));
        let gated = folder.run(&["--format", "json", "--expect", "expected", "in"]);
        assert_eq!(gated.verdicts(), ["valid"; 3]);
        folder.run(&["prove", "program"]).succeeds();
        let shown = run_with_stdin(&["show", "-"], folder.bytes("in/a.cert")).succeeds();
        assert!(shown.stdout.contains("(λx. x + 1) 2"));
    }
}

#[test]
fn output_is_packed_as_its_name_says() {
    let folder = Folder::new();
    for extension in EXTENSIONS {
        for form in ["cert", "certb"] {
            let name = format!("a.{form}.{extension}");
            folder.run(&["prove", "-e", "1 + 1", "-o", &name]).succeeds();
            let bytes = folder.bytes(&name);
            assert_eq!(bytes[..2], packed(extension, b"")[..2]);
            // Without `--to`, `convert` writes the form that its input is not in.
            folder.run(&["convert", &name, "-o", "other"]).succeeds();
            assert_eq!(folder.bytes("other").starts_with(b"("), form == "certb");
        }
    }
    assert_eq!(folder.run(&["--format", "json", "."]).verdicts(), ["valid"; 6]);
}

#[test]
fn a_damaged_archive_is_never_valid() {
    let folder = Folder::new();
    folder.write("plain", certificate());
    let mut count = 0;
    for extension in EXTENSIONS {
        let name = format!("whole.{extension}");
        folder.run(&["fill", "plain", "-o", &name]).succeeds();
        let whole = folder.bytes(&name);
        let cut = (1..whole.len()).map(|length| whole[..length].to_vec());
        // From the middle on: a gzip header has fields that nothing checks.
        let flipped = (whole.len() / 2..whole.len()).map(|at| {
            let mut bytes = whole.clone();
            bytes[at] ^= 0xff;
            bytes
        });
        for damaged in cut.chain(flipped).chain([[&whole[..], b"x"].concat()]) {
            count += 1;
            folder.write(&format!("damaged/{count}.cert"), damaged);
        }
    }
    let run = folder.run(&["--format", "json", "damaged"]);
    assert_eq!(run.verdicts(), vec!["malformed"; count]);
    let named = run.json_lines().into_iter().filter(|line| line["errors"][0]["code"] == "E0107");
    assert_eq!(named.count(), count - (1 + 5 + 3), "all but those cut inside the magic number");
}

#[test]
fn the_limit_counts_unpacked_bytes() {
    let size = certificate().len();
    for extension in EXTENSIONS {
        let with_limit = |limit: usize| {
            run_with_stdin(
                &["--max-bytes", &limit.to_string(), "-"],
                packed(extension, &certificate()),
            )
        };
        with_limit(size).succeeds();
        with_limit(size - 1).fails(2, "E0503");
        let padded = [certificate(), vec![b' '; 5 << 20]].concat();
        run_with_stdin(&["-"], packed(extension, &padded)).succeeds();
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_bomb_is_refused_without_the_memory_for_it() {
    let folder = Folder::new();
    folder.write("bomb.cert", packed("zst", &vec![b' '; 1 << 22]).repeat(300));
    folder.run_after("ulimit -v 100000", &["bomb.cert"]).fails(2, "E0503");
}

/// A zstd frame that asks for a window of 2 to the power of `bits`, as `zstd --long` makes of a pipe.
fn with_window(bits: u32, bytes: &[u8]) -> Vec<u8> {
    let mut encoder = zstd::Encoder::new(Vec::new(), 1).unwrap();
    encoder.write_all(bytes).unwrap();
    let mut frame = encoder.finish().unwrap();
    assert_eq!(frame[4] & 0x20, 0, "the frame has a window descriptor");
    frame[5] = u8::try_from(bits - 10).unwrap() << 3;
    frame
}

/// The same for xz, whose first block header has the size of the dictionary and then a checksum.
fn with_dictionary(bits: u32, bytes: &[u8]) -> Vec<u8> {
    let (mut stream, mut checksum) = (packed("xz", bytes), flate2::Crc::new());
    assert_eq!(stream[12..16], [2, 0, 0x21, 1], "the block has LZMA2 alone");
    stream[16] = u8::try_from(2 * (bits - 12)).unwrap();
    checksum.update(&stream[12..20]);
    stream[20..24].copy_from_slice(&checksum.sum().to_le_bytes());
    stream
}

#[test]
fn a_large_window_counts_against_the_limit() {
    const MIB: usize = 1 << 20;
    let (mut padded, words) = (certificate(), "and the window that unpacks it are larger than");
    padded.resize(5 * MIB, b' ');
    for pack in [with_window, with_dictionary] {
        let check = |limit: usize, bytes: &[u8]| {
            run_with_stdin(&["--max-bytes", &limit.to_string(), "-"], bytes)
        };
        check(5 * MIB, &pack(27, &padded)).succeeds();
        check(133 * MIB, &pack(28, &padded)).succeeds();
        check(133 * MIB - 1, &pack(28, &padded)).fails(2, words);
        // What is small never fills its window.
        check(5 * MIB, &pack(31, &certificate())).succeeds();
        let later = [pack(20, &certificate()), pack(31, &vec![b' '; 5 * MIB])].concat();
        let refused = run_with_stdin(&["-"], later);
        refused.fails(2, "E0503");
        refused.fails(2, words);
    }
}

#[test]
fn zeros_may_follow_gzip() {
    let (head, tail) = (&certificate()[..100], &certificate()[100..]);
    let (head, tail) = (packed("gz", head), packed("gz", tail));
    for zeros in [vec![0], vec![0; 10_240]] {
        run_with_stdin(&["-"], [&head[..], &tail, &zeros].concat()).succeeds();
        for damaged in [[&head[..], &tail, &zeros, b"x"], [&head, &zeros, &tail, b""]] {
            run_with_stdin(&["-"], damaged.concat()).fails(1, "E0107");
        }
    }
}

#[test]
fn a_file_that_is_rewritten_keeps_its_compression() {
    let crooked = [b"  ", &certificate()[..]].concat();
    for name in ["a.cert", "a.cert.xz"] {
        for extension in EXTENSIONS.map(Some).into_iter().chain([None]) {
            let old = extension.map_or(crooked.clone(), |it| packed(it, &crooked));
            for command in [
                &["fmt"][..],
                &["fill", name, "-o"],
                &["elaborate", name, "-o"],
                &["convert", "--to", "text", name, "-o"],
            ] {
                let folder = Folder::new();
                folder.write(name, &old);
                folder.run(&[command, &[name]].concat()).succeeds();
                let new = folder.bytes(name);
                match extension {
                    Some(_) => assert_eq!(new[..2], old[..2], "{command:?} on {extension:?}"),
                    None => assert!(folder.text(name).contains("(certificate"), "{command:?}"),
                }
                assert!(new != old || command != ["fmt"]);
                folder.run(&[name]).succeeds();
            }
        }
    }
}

#[test]
fn other_compression_is_named() {
    let folder = Folder::new();
    let tar = [&[0; 257][..], b"ustar\0"].concat();
    for (name, bytes, packer) in [
        ("a.cert.bz2", b"BZh91AY&SY".to_vec(), "bzip2"),
        ("a.cert.lz4", b"\x04\x22\x4d\x18\x64".to_vec(), "lz4"),
        ("a.cert.zip", b"PK\x03\x04\x14".to_vec(), "zip"),
        ("a.cert.gz", packed("gz", &tar), "tar"),
        ("a.cert.xz", packed("xz", &packed("gz", &certificate())), "gzip"),
    ] {
        folder.write(&format!("{packer}/{name}"), bytes);
        folder.run(&[packer]).fails(1, &format!("this is a {packer} archive"));
    }
    let report = certcheck::check(&packed("xz", &certificate()), &Options::default());
    assert!(report.verdict() == Verdict::Malformed && report.errors()[0].message().contains("xz"));
}

#[test]
fn side_files_are_skipped_unless_they_are_named() {
    let folder = Folder::new();
    folder.write("a.cert", certificate());
    for name in
        ["._a.cert", "#a.cert#", "a.cert~", ".a.cert.swp", "__MACOSX/a.cert", ".AppleDouble/a.cert"]
    {
        folder.write(name, b"\0\x05\x16\x07");
    }
    #[cfg(unix)]
    std::os::unix::fs::symlink("someone@somewhere.1", folder.path(".#a.cert")).unwrap();
    assert_eq!(folder.run(&["--format", "json", "."]).succeeds().verdicts(), ["valid"]);
    folder.run(&["._a.cert"]).fails(1, "E0102");
}
