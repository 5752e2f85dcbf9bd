use std::path::PathBuf;

use clap::Args;

use super::Failure;
use super::flags::{DeviceFlags, ViewFlags};

const INSTEAD: &str = "`scanband render LIST -o OUT.png` writes a file instead";

/// Show a display list in a window; Escape closes it
#[derive(Debug, Args)]
pub(super) struct View {
    /// The display list, or - for standard input
    list: PathBuf,

    #[command(flatten)]
    view: ViewFlags,

    #[command(flatten)]
    device: DeviceFlags,
}

impl View {
    #[cfg(feature = "window")]
    pub(super) fn run(self) -> Result<(), Failure> {
        use scanband::window::{self, WindowError};

        let list = super::io::load(&self.list)?;
        let (picture, view) =
            (self.view.picture(&list, &self.view.fonts(&list)?)?, self.view.view(&list)?);
        let title = format!("{} - Scanband", super::io::name_of(&self.list));
        window::show(&mut self.device.device()?, &picture, &view, &title).map_err(|error| {
            match error {
                WindowError::NoDisplay(_) => Failure::Error(format!("{error}; {INSTEAD}")),
                other => other.into(),
            }
        })
    }

    #[cfg(not(feature = "window"))]
    pub(super) fn run(self) -> Result<(), Failure> {
        Err(Failure::Error(format!("this build lacks the `window` feature; {INSTEAD}")))
    }
}
