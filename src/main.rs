//! The `certcheck` command.

fn main() -> std::process::ExitCode {
    certcheck::run_command()
}
