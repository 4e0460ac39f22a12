//! Replaces a file in one move. A failure or an interrupt leaves the old one whole, and nothing else.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// As in Linux.
const MAX_LINKS: usize = 40;

pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    let is_descriptor = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"]
        .iter()
        .any(|name| path.starts_with(name));
    if is_descriptor || existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        // A device, a pipe or a file that a shell holds open must not be renamed over.
        return File::options().append(true).open(path)?.write_all(bytes);
    }
    check_writable(path)?;
    write_like(&follow_links(path)?, bytes, existing.as_ref())
}

/// Renaming asks only the folder's permission, so the file's own is asked here.
pub fn check_writable(path: &Path) -> io::Result<()> {
    match fs::metadata(path) {
        Ok(file) if file.is_file() && file.permissions().readonly() => {
            Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"))
        }
        Ok(file) if file.is_file() => File::options().append(true).open(path).map(drop),
        _ => Ok(()),
    }
}

/// Copies a file to the first free name among `PATH.~1~`, `PATH.~2~` and so on.
pub fn back_up(path: &Path) -> io::Result<PathBuf> {
    let numbered = |number: u64| path.with_added_extension(format!("~{number}~"));
    let copy = (1..).map(numbered).find(|copy| copy.symlink_metadata().is_err());
    let copy = copy.expect("numbers do not run out");
    write_like(&copy, &fs::read(path)?, Some(&fs::metadata(path)?)).map(|()| copy)
}

/// Where the links lead, whether or not a file is there yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path = folder_of(&path).join(target);
    }
    Err(io::Error::other("its symbolic links go round in a circle"))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The new file gets the permissions and the owner of `model`, before it gets any contents.
fn write_like(path: &Path, bytes: &[u8], model: Option<&Metadata>) -> io::Result<()> {
    let fill = |mut file: &File| {
        if let Some(model) = model {
            system::take_owner(file, model);
            file.set_permissions(model.permissions())?;
        }
        file.write_all(bytes).and_then(|()| file.sync_all())
    };
    let (folder, mut options) = (folder_of(path), system::options(model.is_some()));
    let mut temporary = tempfile::Builder::new();
    temporary.prefix(".certcheck");
    #[cfg(target_os = "linux")]
    if let Some(file) = nameless::open(options.clone(), folder) {
        fill(&file)?;
        let _held = system::hold_signals();
        if let Ok(named) = temporary.make_in(folder, |name| nameless::link(&file, name)) {
            return named.persist(path).map_err(|error| error.error);
        }
    }
    let _held = system::hold_signals();
    let named = temporary.make_in(folder, |name| options.create_new(true).open(name))?;
    fill(named.as_file())?;
    named.persist(path).map(drop).map_err(|error| error.error)
}

/// A file without a name vanishes with the process, even if that is killed.
#[cfg(target_os = "linux")]
mod nameless {
    use std::fs::{File, OpenOptions};
    use std::os::fd::AsRawFd;
    use std::os::unix::fs::OpenOptionsExt;
    use std::path::Path;

    use nix::fcntl::{AT_FDCWD, AtFlags, OFlag};

    /// Not every file system has such files.
    pub fn open(mut options: OpenOptions, folder: &Path) -> Option<File> {
        options.custom_flags(OFlag::O_TMPFILE.bits()).open(folder).ok()
    }

    pub fn link(file: &File, name: &Path) -> std::io::Result<()> {
        let source = format!("/proc/self/fd/{}", file.as_raw_fd());
        Ok(nix::unistd::linkat(AT_FDCWD, &*source, AT_FDCWD, name, AtFlags::AT_SYMLINK_FOLLOW)?)
    }
}

#[cfg(unix)]
mod system {
    use std::fs::{File, Metadata, OpenOptions};
    use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};

    use nix::sys::signal::{SigSet, SigmaskHow, Signal};

    /// A file that replaces none is created as any other, so that the umask decides who reads it.
    pub fn options(is_private: bool) -> OpenOptions {
        // Past `ulimit -f`, a write then fails with an error, and does not kill the process.
        let _ = SigSet::from(Signal::SIGXFSZ).thread_block();
        File::options().write(true).mode(if is_private { 0o600 } else { 0o666 }).clone()
    }

    /// As far as this user may.
    pub fn take_owner(file: &File, model: &Metadata) {
        let group = Some(model.gid());
        let _ = fchown(file, Some(model.uid()), group).or_else(|_| fchown(file, None, group));
    }

    pub struct HeldSignals(Option<SigSet>);

    /// Signals wait until the result is dropped. No other thread runs while a file is written.
    pub fn hold_signals() -> HeldSignals {
        HeldSignals(SigSet::all().thread_swap_mask(SigmaskHow::SIG_BLOCK).ok())
    }

    impl Drop for HeldSignals {
        fn drop(&mut self) {
            let _ = self.0.map(|before| before.thread_set_mask());
        }
    }
}

#[cfg(not(unix))]
mod system {
    use std::fs::{File, Metadata, OpenOptions};

    pub fn options(_is_private: bool) -> OpenOptions {
        File::options().write(true).clone()
    }

    pub fn take_owner(_: &File, _: &Metadata) {}

    pub struct HeldSignals;

    pub fn hold_signals() -> HeldSignals {
        HeldSignals
    }
}
