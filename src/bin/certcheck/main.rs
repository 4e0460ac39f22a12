//! The `certcheck` command.

#[cfg(target_os = "linux")]
#[expect(unsafe_code, reason = "an allocator cannot do without")]
mod allocator;

#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: allocator::Allocator = allocator::Allocator;

fn main() -> std::process::ExitCode {
    certcheck::run_command()
}
