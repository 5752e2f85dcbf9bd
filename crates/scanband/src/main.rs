//! The `scanband` program.

use std::process::ExitCode;

fn main() -> ExitCode {
    let program = std::env::current_exe().map_or("scanband".into(), Into::into);
    scanband::run_command_line(program, std::env::args_os().skip(1)).into()
}
