use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use scanband::server::internal::{Frames, ListSurface};
use scanband::server::{Hello, Server};
use scanband::{DisplayList, Fonts};

use super::flags::{DeviceFlags, ResourceFlags, ViewFlags};
use super::web::{self, WebFlags};
use super::{Failure, io};
use crate::source;

const INSTEAD: &str = "`--web` shows it in a browser, `scanband show` in the terminal, and `scanband render LIST -o OUT.png` writes a file instead";

/// Explore a display list in a window or a browser, which follows the file as it changes
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  scanband view map.ron
  scanband view map.ron --antialias on
  scanband view map.ron --web")]
// Each browser chooses its own region.
#[command(mut_arg("web", |web| web.conflicts_with("region")))]
pub(super) struct View {
    /// The display list or SVG, or - for standard input
    list: PathBuf,

    #[command(flatten)]
    web: WebFlags,

    #[command(flatten)]
    resources: ResourceFlags,

    #[command(flatten)]
    view: ViewFlags,

    #[command(flatten)]
    device: DeviceFlags,
}

impl View {
    pub(super) fn run(self) -> Result<(), Failure> {
        if self.web.web { self.in_browser() } else { self.in_window() }
    }

    fn in_browser(&self) -> Result<(), Failure> {
        let reader = self.resources.reader()?;
        let mut source = reader.follow(&self.list);
        let list = reader.load(&self.list)?;
        let fonts = reader.fonts_for(&list, io::warn)?;
        let view = self.view.view(&list)?;
        let title = io::name_of(self.list.file_name().map_or(&self.list, AsRef::as_ref));
        let hello = Hello::new(view.size()?).title(title).quality(view.quality());
        let server = self.web.server(Server::builder().device(&self.device.device()?))?;
        let surface = ListSurface::new(&server, &hello).map_err(Failure::Error)?;
        let mut frames = self.frames_of(list, &fonts)?;
        surface.show(frames.clone());
        web::announce(&server)?;
        while !surface.is_closed() {
            std::thread::sleep(source::INTERVAL);
            let Some(loaded) = source.as_mut().and_then(source::Source::poll) else { continue };
            match loaded.map_err(Failure::from).and_then(|list| self.frames_of(list, &fonts)) {
                Ok(new) => frames = new,
                Err(Failure::Error(message) | Failure::Usage(message)) => {
                    frames.error = Some(message)
                }
                Err(closed) => return Err(closed),
            }
            surface.show(frames.clone());
        }
        Ok(())
    }

    fn frames_of(&self, list: DisplayList, fonts: &Fonts) -> Result<Frames, Failure> {
        let (first, view) = (self.view.frame_index(&list)?, self.view.view(&list)?);
        let (flags, fonts) = (self.view.clone(), fonts.clone());
        Ok(Frames {
            count: list.frame_count(),
            first,
            size: view.size()?,
            antialias: view.antialias(),
            error: None,
            picture: Arc::new(move |index| {
                flags.dressed(list.frame(index).unwrap_or_else(|| list.picture()), &fonts)
            }),
        })
    }

    #[cfg(feature = "window")]
    fn in_window(&self) -> Result<(), Failure> {
        use crate::viewer::{self, Subject};

        let is_piped = io::is_standard(&self.list);
        let reader = self.resources.reader()?;
        let source = reader.follow(&self.list);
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
    fn in_window(&self) -> Result<(), Failure> {
        Err(Failure::Error(format!("this build lacks the `window` feature; {INSTEAD}")))
    }
}
