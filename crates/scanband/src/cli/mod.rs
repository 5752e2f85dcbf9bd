//! The command line: a file for each subcommand, and a few for what they share.

mod batch;
mod bench;
mod check;
mod completions;
mod convert;
mod demo;
mod draw;
mod flags;
mod fonts;
mod io;
mod output;
mod reader;
mod render;
#[cfg(unix)]
mod send;
#[cfg(unix)]
mod serve;
mod show;
#[cfg(unix)]
mod snapshot;
#[cfg(unix)]
mod surfaces;
mod trace;
mod view;
mod web;

use std::ffi::OsString;

use clap::{Parser, Subcommand};

/// Runs the `scanband` program with these `arguments`, and returns its exit code. It is for hosts that cannot ship
/// the program itself, as a Python package cannot. `program` is the file that runs it again, to start a server.
pub fn run_command_line(program: OsString, arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let cli = match Cli::try_parse_from(std::iter::once("scanband".into()).chain(arguments)) {
        Ok(cli) => cli,
        Err(error) => {
            _ = error.print();
            return error.exit_code() as u8;
        }
    };
    let (message, code) = match cli.run(program) {
        Ok(()) | Err(Failure::ClosedPipe) => return 0,
        Err(Failure::Error(message)) => (message, 1),
        Err(Failure::Usage(message)) => (message, 2),
    };
    io::remark(&message);
    code
}

/// Draws 2D display lists and SVG files with all cores and no GPU.
#[derive(Debug, Parser)]
#[command(name = "scanband", version)]
#[command(after_help = "Examples:
  scanband render map.ron -o map.png
  scanband render drawing.svg -o drawing.png --width 1920
  scanband view map.ron
  scanband show map.ron
  scanband demo

`scanband help render` and the like give the flags, and more examples.")]
struct Cli {
    #[command(subcommand)]
    action: Action,
}

#[derive(Debug, Subcommand)]
enum Action {
    Render(render::Render),
    View(view::View),
    Show(show::Show),
    Demo(demo::Demo),
    Trace(trace::Trace),
    Check(check::Check),
    Convert(convert::Convert),
    Bench(bench::Bench),
    #[cfg(unix)]
    Serve(serve::Serve),
    #[cfg(unix)]
    Send(send::Send),
    #[cfg(unix)]
    Surfaces(surfaces::Surfaces),
    #[cfg(unix)]
    Snapshot(snapshot::Snapshot),
    Completions(completions::Completions),
}

impl Cli {
    #[cfg_attr(not(unix), expect(unused_variables, reason = "only `send` starts a server"))]
    fn run(self, program: OsString) -> Result<(), Failure> {
        match self.action {
            Action::Render(render) => render.run(),
            Action::View(view) => view.run(),
            Action::Show(show) => show.run(),
            Action::Demo(demo) => demo.run(),
            Action::Trace(trace) => trace.run(),
            Action::Check(check) => check.run(),
            Action::Convert(convert) => convert.run(),
            Action::Bench(bench) => bench.run(),
            #[cfg(unix)]
            Action::Serve(serve) => serve.run(),
            #[cfg(unix)]
            Action::Send(send) => send.run(program),
            #[cfg(unix)]
            Action::Surfaces(surfaces) => surfaces.run(),
            #[cfg(unix)]
            Action::Snapshot(snapshot) => snapshot.run(),
            Action::Completions(completions) => completions.run(),
        }
    }
}

/// Why a subcommand stopped early.
#[derive(Debug)]
pub(crate) enum Failure {
    /// Bad input, or failed I/O.
    Error(String),
    /// Arguments that make no sense.
    Usage(String),
    /// Whoever reads the output has seen enough, which is no error.
    ClosedPipe,
}

impl Failure {
    /// The same failure, saying which of many files it is that of.
    fn in_file(self, path: &std::path::Path) -> Self {
        match self {
            Self::Error(message) | Self::Usage(message) => io::failure_of(path, message),
            Self::ClosedPipe => self,
        }
    }
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::Error(error.to_string())
    }
}

/// The failure of a window; if that is for want of a display, it says what to do `instead`.
#[cfg(feature = "window")]
fn without_window(error: &(dyn std::error::Error + 'static), instead: &str) -> Failure {
    match error.downcast_ref() {
        Some(scanband::window::WindowError::NoDisplay(_)) => {
            Failure::Error(format!("{error}; {instead}"))
        }
        _ => Failure::Error(error.to_string()),
    }
}
