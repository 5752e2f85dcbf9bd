//! The `scanband` program.

mod cli;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;

use cli::{Cli, Failure};

fn main() -> ExitCode {
    match Cli::parse().run() {
        Ok(()) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(Failure::Error(message)) => {
            // With standard error gone too, the exit code is all that is left to say it.
            let _ = writeln!(std::io::stderr(), "scanband: {message}");
            ExitCode::FAILURE
        }
    }
}
