//! The flags that load systems and choose one.

use std::ffi::OsStr;
use std::path::PathBuf;

use certcheck::text::{closest, quoted};
use certcheck::{Options, Report, System};
use clap::builder::{PossibleValue, TypedValueParser};

use crate::files::input::Input;
use crate::terminal::console::{Console, Exit, Outcome};

#[derive(clap::Args)]
#[command(next_help_heading = "Your own rules")]
pub struct SystemFiles {
    /// Load the system NAME from the file NAME.system; may be repeated
    #[arg(long, global = true, value_name = "FILE")]
    pub system_file: Vec<PathBuf>,
}

impl SystemFiles {
    /// Gives them to the console. `refuse` prints the report on a file that cannot be loaded.
    pub fn load(
        &self,
        console: &mut Console,
        refuse: impl Fn(&mut Console, &Input, Report),
    ) -> Outcome {
        let options = console.options();
        for input in self.system_file.iter().map(|path| Input::new(path)) {
            let system = match load(&input, &options) {
                Ok(system) => system,
                Err(report) => {
                    let exit = Exit(report.verdict().exit_code());
                    refuse(console, &input, *report);
                    return Err(exit);
                }
            };
            match console.systems.iter().find(|known| known.name() == system.name()) {
                Some(known) if known.text() == system.text() => {}
                Some(known) => {
                    let [one, other] = [known, &system].map(|it| quoted(it.file().unwrap_or("")));
                    let name = system.name();
                    return Err(console.fail(&format!("{one} and {other} both define `{name}`")));
                }
                None => console.systems.push(system),
            }
        }
        Ok(())
    }
}

fn load(input: &Input, options: &Options) -> Result<System, Box<Report>> {
    let contents = input.read_system(options)?;
    System::load(&input.path.to_string_lossy(), contents, options)
        .map_err(|error| error.report().expect("loading gives a report").clone().into())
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
        None => Ok(System::all().chain(console.systems.iter().copied()).collect()),
    }
}
