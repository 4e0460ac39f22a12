//! The first page of help, with the commands in groups.

use std::fmt::Write;

use clap::builder::styling::Styles;

/// Each heading, and the first command under it.
const GROUPS: [(&str, &str); 6] = [
    ("Checking", "check"),
    ("Reading a proof", "show"),
    ("Making a proof", "prove"),
    ("Editing", "fmt"),
    ("Other formats", "convert"),
    ("Reference", "explain"),
];

/// clap lists all subcommands under one heading, so the list is laid out here.
pub fn with_groups(command: clap::Command) -> clap::Command {
    let styles = Styles::default();
    let (header, literal) = (styles.get_header(), styles.get_literal());
    let mut template =
        "{about-with-newline}\n{usage-heading} {usage}\n\n{positionals}\n".to_owned();
    for subcommand in command.get_subcommands() {
        let name = subcommand.get_name();
        if let Some((heading, _)) = GROUPS.iter().find(|group| group.1 == name) {
            let _ = write!(template, "\n{header}{heading}:{header:#}\n");
        }
        let _ = writeln!(
            template,
            "  {literal}{name:11}{literal:#}  {}",
            subcommand.get_about().unwrap_or_default()
        );
    }
    command.help_template(
        template + &format!("\n{header}Options for checking:{header:#}\n{{options}}{{after-help}}"),
    )
}
