//! `-o`: names, links, permissions and interrupts.

use crate::support::{Folder, in_repository, read};

fn with_certificate() -> Folder {
    let folder = Folder::new();
    folder.write("a.cert", read(&in_repository("certs/typing.cert")));
    folder
}

#[test]
fn a_name_gets_the_format_that_it_promises() {
    let folder = with_certificate();
    for (command, name, start) in [
        ("show", "OUT.HTML", "<!"),
        ("show", "out.htm", "<!"),
        ("show", "out.TeX", "%"),
        ("graph", "g.gv", "digraph"),
        ("stats", "s.json", "{"),
    ] {
        folder.run(&[command, "a.cert", "-o", name]).succeeds();
        let text = folder.text(name);
        assert!(
            text.starts_with(start) || start == "%" && text.contains("\\documentclass"),
            "{name}"
        );
    }
}

#[test]
fn a_name_that_promises_something_else_is_refused_with_the_way_to_get_it() {
    let folder = with_certificate();
    for (args, name, advice) in [
        (&["show", "a.cert"][..], "out.pdf", "pdflatex"),
        (&["show", "a.cert", "--format", "text"], "out.html", "--format html"),
        (&["show", "a.cert"], "out.dot.gz", "`certcheck graph`"),
        (&["graph", "a.cert"], "g.svg", "dot -Tsvg"),
        (&["graph", "a.cert"], "g.PNG", "dot -Tpng"),
        (&["stats", "a.cert", "--format", "human"], "s.json", "--format json"),
        (&["convert", "a.cert", "--to", "text"], "b.certb", "--to binary"),
        (&["convert", "a.cert", "--to", "binary"], "b.txt", "`.certb`"),
        (&["statements", "a.cert"], "b.cert", "promises a certificate"),
        (&["prove", "-e", "1"], "b.statements", "`certcheck statements`"),
        (&["prove", "-e", "1"], "b.cert.bz2", "only as `.gz`"),
        (&["optimize", "-e", "1"], "b.lam", "does not write that format"),
        (&["fill", "a.cert"], "B.thy", "export --to isabelle"),
        (&["export", "--to", "isabelle", "a.cert"], "b.tex", "--format latex"),
        (&["man"], "certcheck.html", "promises HTML"),
    ] {
        folder.run(&[args, &["-o", name]].concat()).fails(2, advice);
    }
    assert_eq!(folder.names(), ["a.cert"]);
}

#[test]
fn no_view_has_a_character_that_xml_forbids() {
    let folder = Folder::new();
    let name = "a\u{fffe}\u{ffff}";
    let judgment = format!("(wt (env) (lam {name} 1) top)");
    let items = format!("(step {name} {judgment} wt_top) (theorem {name} {judgment} {name})");
    folder.write("a.cert", format!("(certificate (version 1) (system afp) {items})"));
    for args in [&["graph"][..], &["show", "--format", "html"], &["show"], &["check"]] {
        let shown = folder.run(&[args, &["a.cert"]].concat()).succeeds().stdout;
        assert!(shown.contains("u{fffe}") && !shown.contains(['\u{fffe}', '\u{ffff}']), "{args:?}");
    }
}

#[cfg(unix)]
mod unix {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    #[test]
    fn links_are_followed_even_to_nothing() {
        let folder = Folder::new();
        folder.write("sub/keep", "");
        symlink("sub/second", folder.path("first.cert")).unwrap();
        symlink("../target.cert", folder.path("sub/second")).unwrap();
        for program in ["1", "2"] {
            folder.run(&["prove", "-e", program, "-o", "first.cert"]).succeeds();
            assert!(
                folder.path("first.cert").is_symlink() && folder.path("sub/second").is_symlink()
            );
            assert!(folder.text("target.cert").contains(&format!("(env) {program} ")));
        }
        symlink("loop.cert", folder.path("loop.cert")).unwrap();
        folder.run(&["prove", "-e", "1", "-o", "loop.cert"]).fails(2, "in a circle");
    }

    #[test]
    fn permissions_stay_and_a_read_only_file_is_refused() {
        let folder = with_certificate();
        let mode = |name| fs::metadata(folder.path(name)).unwrap().permissions().mode() & 0o777;
        let prove = |name| folder.run_after("umask 027", &["prove", "-e", "1", "-o", name]);
        for kept in [0o600, 0o664] {
            fs::set_permissions(folder.path("a.cert"), Permissions::from_mode(kept)).unwrap();
            prove("a.cert").succeeds();
            assert_eq!(mode("a.cert"), kept);
        }
        prove("new.cert").succeeds();
        assert_eq!(mode("new.cert"), 0o640);
        folder.write("a.cert", "mine");
        fs::set_permissions(folder.path("a.cert"), Permissions::from_mode(0o444)).unwrap();
        prove("a.cert").fails(2, "read-only");
        assert_eq!(folder.text("a.cert"), "mine");
    }

    #[test]
    fn standard_input_counts_as_the_file_that_it_comes_from() {
        let folder = with_certificate();
        folder
            .run_after("exec <a.cert", &["slice", "-", "--step", "fun", "-o", "a.cert"])
            .fails(2, "names the input");
    }

    const LOOP: &str = "let rec f n = if n = 0 then 0 else f (n - 1) in f 3000";

    #[test]
    fn a_write_that_fails_leaves_the_old_file_and_no_other() {
        let folder = Folder::new();
        folder.write("a.cert", "old");
        folder
            .run_after("ulimit -f 8", &["prove", "-e", LOOP, "-o", "a.cert"])
            .fails(2, "too large");
        assert_eq!((folder.names(), folder.text("a.cert")), (vec!["a.cert".into()], "old".into()));
    }

    /// Sends the signal as soon as the process has a private file open in the folder.
    #[test]
    #[cfg(target_os = "linux")]
    fn an_interrupt_while_writing_leaves_nothing_and_nothing_was_readable() {
        use std::os::unix::process::ExitStatusExt;

        use nix::sys::signal::{Signal, kill};

        for signal in [Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP] {
            let is_interrupted = |_| {
                let folder = Folder::new();
                folder.write("a.cert", "old");
                fs::set_permissions(folder.path("a.cert"), Permissions::from_mode(0o600)).unwrap();
                let mut command = crate::support::command(&["prove", "-e", LOOP, "-o", "a.cert"]);
                let mut child = command.current_dir(folder.path("")).spawn().unwrap();
                let (id, place) = (child.id(), fs::canonicalize(folder.path("")).unwrap());
                let temporary = || {
                    let open = fs::read_dir(format!("/proc/{id}/fd")).ok()?.flatten();
                    let is_new =
                        |to: std::path::PathBuf| to.starts_with(&place) && !to.ends_with("a.cert");
                    let mut new = open.filter(|fd| fs::read_link(fd.path()).is_ok_and(is_new));
                    fs::metadata(new.next()?.path()).ok()
                };
                while child.try_wait().unwrap().is_none() {
                    if let Some(file) = temporary() {
                        assert_eq!(file.permissions().mode() & 0o077, 0);
                        kill(nix::unistd::Pid::from_raw(id.cast_signed()), signal).unwrap();
                        break;
                    }
                }
                let status = child.wait().unwrap();
                assert_eq!(folder.names(), ["a.cert"]);
                if folder.text("a.cert") != "old" {
                    folder.run(&["a.cert"]).succeeds();
                }
                status.signal() == Some(signal as i32)
            };
            // A signal that the caller ignores, as a shell's background job does, interrupts nothing.
            assert!(
                (0..20).any(is_interrupted) || signal != Signal::SIGTERM,
                "never caught writing"
            );
        }
    }
}
