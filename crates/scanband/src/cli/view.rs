use std::path::PathBuf;

use clap::Args;

use super::Failure;
use super::flags::{DeviceFlags, ResourceFlags, ViewFlags};

const INSTEAD: &str = "`scanband render LIST -o OUT.png` writes a file instead";

/// Explore a display list in a window, which follows the file as it changes
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  scanband view map.ron
  scanband view map.ron --antialias on")]
pub(super) struct View {
    /// The display list or SVG, or - for standard input
    list: PathBuf,

    #[command(flatten)]
    resources: ResourceFlags,

    #[command(flatten)]
    view: ViewFlags,

    #[command(flatten)]
    device: DeviceFlags,
}

impl View {
    #[cfg(feature = "window")]
    pub(super) fn run(self) -> Result<(), Failure> {
        use super::io;
        use crate::viewer::{self, Source, Subject};

        let is_piped = io::is_standard(&self.list);
        let reader = self.resources.reader()?;
        let source =
            if is_piped { None } else { Source::follow(&self.list, reader.options().clone()) };
        let list = reader.load(&self.list)?;
        let stem = self.list.file_stem().filter(|_| !is_piped).unwrap_or("picture".as_ref());
        let subject = Subject {
            name: io::name_of(&self.list),
            stem: stem.to_string_lossy().into_owned(),
            view: self.view.view(&list)?,
            frame: self.view.frame_index(&list)?,
            fonts: reader.fonts_for(&list, io::warn)?,
            background: self.view.background(),
            list,
            source,
        };
        viewer::run(subject, self.device.device()?)
            .map_err(|error| super::without_window(&*error, INSTEAD))
    }

    #[cfg(not(feature = "window"))]
    pub(super) fn run(self) -> Result<(), Failure> {
        Err(Failure::Error(format!("this build lacks the `window` feature; {INSTEAD}")))
    }
}
