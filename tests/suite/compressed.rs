//! gzip, xz and zstd, and the other files that a real directory has.

use certcheck::{Options, Verdict};

use crate::support::{Folder, in_repository, read, run_with_stdin};

const EXTENSIONS: [&str; 3] = ["gz", "xz", "zst"];

/// By the libraries themselves, and not by the binary under test.
fn packed(extension: &str, bytes: &[u8]) -> Vec<u8> {
    use std::io::Write;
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
