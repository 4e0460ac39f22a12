//! The flags that load systems and choose one.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use certcheck::text::{closest, quoted};
use certcheck::{Options, Report, System};
use clap::builder::{PossibleValue, TypedValueParser};

use crate::files::input::Input;
use crate::terminal::console::{Console, Exit, Outcome};

#[derive(clap::Args)]
#[command(next_help_heading = "Your own rules")]
pub struct SystemFiles {
    /// Load the system NAME from the file NAME.system; may be repeated. Such a file needs no flag
    /// among the other files, and then is also the default of `--system`
    #[arg(long, global = true, value_name = "FILE")]
    pub system_file: Vec<PathBuf>,
    /// Those that stand among the other files
    #[arg(long, global = true, hide = true)]
    own_system: Vec<PathBuf>,
}

/// Whether it is named as a system file is, and is no certificate all the same.
fn is_system_file(argument: &OsStr) -> bool {
    let path = Path::new(argument);
    let is_certificate = || {
        let contents = path.is_file().then(|| Input::new(path).read_system(&Options::default()));
        contents.is_some_and(|it| {
            it.is_ok_and(|bytes| certcheck::check(&bytes, &Options::default()).system().is_some())
        })
    };
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case("system"))
        && !path.is_dir()
        && !is_certificate()
}

/// Puts a flag before each system file that stands among a command's other files.
pub fn flagged(cli: &clap::Command, args: Vec<OsString>) -> Vec<OsString> {
    let command = args.get(1).and_then(|name| cli.find_subcommand(name)).unwrap_or(cli);
    let takes_value = |flag: &str| {
        let is_it = |arg: &&clap::Arg| {
            arg.get_long().is_some_and(|long| flag.strip_prefix("--") == Some(long))
                || arg
                    .get_short()
                    .is_some_and(|short| !flag.starts_with("--") && flag.ends_with(short))
        };
        let mut all = command.get_arguments().chain(cli.get_arguments());
        flag.starts_with('-') && all.find(is_it).is_some_and(|arg| arg.get_action().takes_values())
    };
    let end = if command.get_name() == "fmt" {
        0
    } else {
        args.iter().position(|it| it == "--").unwrap_or(args.len())
    };
    let is_file = |at: usize| {
        let is_flag = |at: usize| args[at].to_str().filter(|it| it.starts_with('-'));
        (1..end).contains(&at)
            && is_flag(at).is_none()
            && !is_flag(at - 1).is_some_and(takes_value)
            && is_system_file(&args[at])
    };
    let flags = (0..args.len()).map(|at| is_file(at).then(|| OsString::from("--own-system")));
    flags.zip(&args).flat_map(|(flag, arg)| flag.into_iter().chain([arg.clone()])).collect()
}

impl SystemFiles {
    pub fn all(&self) -> Vec<PathBuf> {
        [&self.system_file[..], &self.own_system].concat()
    }

    /// Gives them to the console. `refuse` prints the report on a file that cannot be loaded.
    pub fn load(
        &self,
        console: &mut Console,
        refuse: impl Fn(&mut Console, &Input, Report),
    ) -> Outcome {
        let refuse = |console: &mut Console, input: &Input, report: Report| {
            let exit = Exit(report.verdict().exit_code());
            refuse(console, input, report);
            exit
        };
        let mut pending = Vec::new();
        for input in self.all().iter().map(|path| Input::new(path)) {
            let contents =
                input.read_system(&console.options()).map_err(|it| refuse(console, &input, *it))?;
            pending.push((System::base_of(&contents), input, contents));
        }
        while !pending.is_empty() {
            // A file waits for the one that it extends.
            let is_loaded = |base: &String| {
                System::all().chain(console.systems.clone()).any(|it| it.name() == base)
            };
            let next = pending.iter().position(|it| it.0.as_ref().is_none_or(is_loaded));
            let (_, input, contents) = pending.remove(next.unwrap_or(0));
            let system = System::load(&input.path.to_string_lossy(), contents, &console.options())
                .map_err(|error| {
                    refuse(console, &input, error.report().expect("loading gives a report").clone())
                })?;
            match console.systems.iter().find(|known| known.name() == system.name()) {
                Some(known) if known.text() == system.text() => {}
                Some(known) => {
                    let [one, other] = [known, &system].map(|it| quoted(it.file().unwrap_or("")));
                    let name = system.name();
                    return Err(console.fail(&format!("{one} and {other} both define `{name}`")));
                }
                None => console.systems.push(system),
            }
            if self.own_system.contains(&input.path) {
                let base = System::base_of(system.text());
                console
                    .own_systems
                    .retain(|it| it.name() != system.name() && Some(it.name()) != base.as_deref());
                console.own_systems.push(system);
            }
        }
        Ok(())
    }
}

/// The one that `--system` names, or else the one among the files that no other extends.
pub fn named_or_own(name: Option<&SystemName>, console: &mut Console) -> Outcome<Option<System>> {
    if let Some(name) = name {
        return name.find(console).map(Some);
    }
    match console.own_systems[..] {
        [one, other, ..] => {
            let (one, other) = (one.name(), other.name());
            Err(console.fail(&format!(
                "both `{one}` and `{other}` are loaded; choose with `--system {one}`"
            )))
        }
        _ => Ok(console.own_systems.first().copied()),
    }
}

/// What `--system` says. Which systems there are is known only once the files are loaded.
#[derive(Clone)]
pub struct SystemName(String);

#[derive(Clone)]
pub struct SystemParser;

impl TypedValueParser for SystemParser {
    type Value = SystemName;

    fn parse_ref(
        &self,
        _: &clap::Command,
        _: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<SystemName, clap::Error> {
        Ok(SystemName(value.to_string_lossy().into_owned()))
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(System::all().map(|system| PossibleValue::new(system.name().to_owned()))))
    }
}

impl SystemName {
    pub fn find(&self, console: &mut Console) -> Outcome<System> {
        let all = Vec::from_iter(System::all().chain(console.systems.iter().copied()));
        let names = Vec::from_iter(all.iter().map(System::name));
        all.iter().copied().find(|system| system.name() == self.0).ok_or_else(|| {
            let hint = closest(&self.0, names.iter().copied()).map_or(
                "`--system-file FILE` loads one of your own, which is named after its file"
                    .to_owned(),
                |meant| format!("did you mean `{meant}`?"),
            );
            let (name, names) = (quoted(&self.0), names.join(", "));
            console.fail(&format!(
                "invalid value {name} for `--system` [possible values: {names}]; {hint}"
            ))
        })
    }
}

/// The one that `--system` names, or else all.
pub fn chosen(name: Option<&SystemName>, console: &mut Console) -> Outcome<Vec<System>> {
    match name {
        Some(name) => Ok(vec![name.find(console)?]),
        None if !console.own_systems.is_empty() => Ok(console.own_systems.clone()),
        None => Ok(System::all().chain(console.systems.iter().copied()).collect()),
    }
}
