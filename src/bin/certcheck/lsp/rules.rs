//! Finds the system file that a certificate goes by. Nothing is remembered, so nothing goes stale.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use certcheck::{Error, Options, System};

use super::address::real_path;
use super::document::{Document, Language};
use crate::files::input::Input;

/// A system file as it is now.
#[derive(PartialEq, Hash)]
pub struct Rules {
    pub file: String,
    /// Or why they cannot be read.
    pub contents: Result<Vec<u8>, String>,
}

/// Those of `--system-file`: the name of each system, and its file.
pub struct Given(Vec<(String, PathBuf)>);

impl Given {
    /// A file that has a mistake is among the `files`, and not among the `systems`.
    pub fn new(systems: &[System], files: &[PathBuf]) -> Given {
        let entry = |system: &System| Some((system.name().to_owned(), system.file()?.into()));
        let by_stem = |file: &PathBuf| Some((file.file_stem()?.to_str()?.to_owned(), file.clone()));
        Given(systems.iter().filter_map(entry).chain(files.iter().filter_map(by_stem)).collect())
    }
}

/// What a file extends is looked for beside it, as it is saved, and then among the `--system-file`s.
pub fn load_with_bases(file: &str, contents: &[u8], options: &Options) -> Result<System, Error> {
    const MAX_BASES: usize = 17;
    let beside = |name: String| Path::new(file).with_file_name(format!("{name}.system"));
    let base_of = |contents: &[u8]| {
        let name = System::base_of(contents)
            .filter(|it| System::named(it).is_none() && !it.contains(['/', '\\']))?;
        let Rules { file, contents } =
            Some(beside(name)).filter(|it| it.is_file()).map(|it| Rules::on_disk(&it))?;
        Some((file, contents.ok()?))
    };
    let bases = std::iter::successors(base_of(contents), |base| base_of(&base.1)).take(MAX_BASES);
    let mut options = options.clone();
    for (file, contents) in Vec::from_iter(bases).into_iter().rev() {
        let base = System::load(&file, contents, &options);
        options.systems.splice(..0, base);
    }
    System::load(file, contents, &options)
}

impl Rules {
    /// From its folder or the nearest above, or else from `--system-file`. `None` if its system is
    /// built in or has no file. The nearest file counts even if it is broken.
    pub fn of(proof: &Document, open: &[Arc<Document>], given: &Given) -> Option<Rules> {
        let span = (proof.language == Language::Proof).then(|| proof.draft.system_name())??;
        let name = &proof.draft.text()[span];
        let file = format!("{name}.system");
        if System::named(name).is_some() || Path::new(&file).file_name() != Some(file.as_ref()) {
            return None;
        }
        let address = &proof.address;
        let in_folder = |folder: &Path| {
            let path = folder.join(&file);
            let is_it =
                |it: &&Arc<Document>| it.address.view == address.view && it.address.path == path;
            let in_same_view = open.iter().find(is_it).map(|it| Rules::open(&path, it));
            in_same_view.or_else(|| address.is_local().then(|| Rules::local(&path, open))?)
        };
        address.path.ancestors().skip(1).find_map(in_folder).or_else(|| {
            let (_, path) = given.0.iter().find(|it| it.0 == name)?;
            Some(Rules::local(path, open).unwrap_or_else(|| Rules::on_disk(path)))
        })
    }

    fn local(path: &Path, open: &[Arc<Document>]) -> Option<Rules> {
        let real = real_path(path);
        match open.iter().find(|it| it.real_path.as_ref() == Some(&real)) {
            Some(document) => Some(Rules::open(path, document)),
            None => {
                (path.symlink_metadata().is_ok() && !path.is_dir()).then(|| Rules::on_disk(path))
            }
        }
    }

    fn open(path: &Path, document: &Document) -> Rules {
        let contents = Ok(document.draft.text().into());
        Rules { file: path.to_string_lossy().into_owned(), contents }
    }

    fn on_disk(path: &Path) -> Rules {
        // Opening a pipe could wait for ever.
        let contents = if path.metadata().is_ok_and(|it| !it.is_file()) {
            Err("it is not a regular file".to_owned())
        } else {
            let read = Input::new(path).read_system(&Options::default());
            read.map_err(|report| report.errors().iter().map(|it| it.message()).collect())
        };
        Rules { file: path.to_string_lossy().into_owned(), contents }
    }

    /// The system, which stays in memory, or a sentence on why there is none.
    pub fn load(&self, options: &Options) -> Result<System, String> {
        let file = certcheck::text::Alphabet::new(options.ascii).name(&self.file, usize::MAX);
        let contents = (self.contents.as_ref())
            .map_err(|why| format!("the rules in `{file}` cannot be read: {why}"))?;
        load_with_bases(&self.file, contents, options).map_err(|error| {
            let line = error.report().and_then(|it| it.errors().first()).map_or(1, |it| it.line());
            format!("the rules in `{file}` have a mistake in line {line}: {error}")
        })
    }
}
