//! The `scanband` program.

mod catalog;
mod cli;
#[cfg(feature = "window")]
mod demo;
#[cfg(feature = "window")]
mod ui;
#[cfg(feature = "window")]
mod viewer;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;

use cli::{Cli, Failure};

fn main() -> ExitCode {
    let (message, code) = match Cli::parse().run() {
        Ok(()) | Err(Failure::ClosedPipe) => return ExitCode::SUCCESS,
        Err(Failure::Error(message)) => (message, 1),
        Err(Failure::Usage(message)) => (message, 2),
    };
    // With standard error gone too, the exit code is all that is left to say it.
    let _ = writeln!(std::io::stderr(), "scanband: {message}");
    ExitCode::from(code)
}
