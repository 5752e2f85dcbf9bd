//! The command line: a file for each subcommand, and a few for what they share.

mod bench;
mod check;
mod convert;
mod flags;
mod io;
mod render;
mod view;

use clap::{Parser, Subcommand};

/// Draws 2D display lists with all cores and no GPU.
#[derive(Debug, Parser)]
#[command(name = "scanband", version)]
pub(crate) struct Cli {
    #[command(subcommand)]
    action: Action,
}

#[derive(Debug, Subcommand)]
enum Action {
    Render(render::Render),
    View(view::View),
    Check(check::Check),
    Convert(convert::Convert),
    Bench(bench::Bench),
}

impl Cli {
    pub(crate) fn run(self) -> Result<(), Failure> {
        match self.action {
            Action::Render(render) => render.run(),
            Action::View(view) => view.run(),
            Action::Check(check) => check.run(),
            Action::Convert(convert) => convert.run(),
            Action::Bench(bench) => bench.run(),
        }
    }
}

/// Why a subcommand stopped early.
#[derive(Debug)]
pub(crate) enum Failure {
    /// Bad input, or failed I/O.
    Error(String),
    /// Whoever reads the output has seen enough, which is no error.
    ClosedPipe,
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::Error(error.to_string())
    }
}
