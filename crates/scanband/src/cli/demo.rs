use clap::{Args, ValueEnum};

use super::Failure;

/// Watch scan conversion happen, in a window
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  scanband demo
  scanband demo algorithms")]
pub(super) struct Demo {
    #[arg(default_value = "parallel")]
    name: Name,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Name {
    /// The workers drawing their bands, with a timeline
    Parallel,
    /// The classic algorithms, a fat pixel at a time
    Algorithms,
}

impl Demo {
    #[cfg(feature = "window")]
    pub(super) fn run(self) -> Result<(), Failure> {
        match self.name {
            Name::Parallel => crate::demo::parallel::run(),
            Name::Algorithms => crate::demo::algorithms::run(),
        }
        .map_err(|error| {
            super::without_window(&*error, "`scanband trace` prints the algorithms' steps instead")
        })
    }

    #[cfg(not(feature = "window"))]
    pub(super) fn run(self) -> Result<(), Failure> {
        Err(Failure::Error("this build lacks the `window` feature".to_owned()))
    }
}
