//! The settings of a workstation that is to be opened, and opening it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use device::{Device, PixelFormat};
use display_list::{DisplayList, Size};
#[cfg(unix)]
use server::Connector;
use server::{Client, ClientError, Hello, Server};

#[cfg(feature = "vector")]
use super::sink::VectorPages;
use super::sink::{Canvas, Ending, Metafile, PngPages, Sink, Window};
use super::state::Role;
use super::{Definitions, DisplayState, Facilities, WorkstationKind, WorkstationState};
use crate::input::SharedInput;
use crate::metafile::Reader;
use crate::transformation::Mapping;
use crate::{Error, WorkstationId};

/// A workstation to [open](crate::Gks::open_workstation): its type, its connection and its size in pixels.
///
/// A setting that does not apply to its type has no effect.
///
/// **If the display is not square**, choose [`whole_display`](Self::whole_display) or
/// [`unit_square`](Self::unit_square), or set the workstation's window or viewport. Otherwise only a
/// square of it is used, and closing it prints a warning.
#[derive(Clone, Debug)]
#[must_use]
pub struct Workstation<'a> {
    kind: WorkstationKind,
    size: (u32, u32),
    path: PathBuf,
    title: String,
    host: Host<'a>,
    pixels: PixelFormat,
    first_page: usize,
    #[cfg(feature = "vector")]
    vector_pages: Option<VectorPages>,
    /// `None` until the program chooses.
    whole_display: Option<bool>,
    ending: Ending,
}

/// Which server makes a window.
#[derive(Clone, Debug)]
enum Host<'a> {
    Default,
    InProcess(&'a Server),
    #[cfg(unix)]
    Connector(Connector),
}

impl<'a> Workstation<'a> {
    /// An image in memory, which [`Gks::image`](crate::Gks::image) gives.
    pub fn image(width: u32, height: u32) -> Self {
        Self {
            kind: WorkstationKind::Image,
            size: (width, height),
            path: PathBuf::new(),
            title: String::new(),
            host: Host::Default,
            pixels: PixelFormat::Rgb,
            first_page: 1,
            #[cfg(feature = "vector")]
            vector_pages: None,
            whole_display: None,
            ending: Ending::Closes,
        }
    }

    /// PNG pages. One is written when the workstation is cleared, regenerated or closed.
    ///
    /// With `%03d` in `path` they are numbered from 1. Without, each replaces the last.
    pub fn png(path: impl Into<PathBuf>, width: u32, height: u32) -> Self {
        Self { kind: WorkstationKind::Png, path: path.into(), ..Self::image(width, height) }
    }

    /// One PDF of all the pages, with 96 pixels to an inch. A page ends as a PNG's does.
    #[cfg(feature = "vector")]
    pub fn pdf(path: impl Into<PathBuf>, width: u32, height: u32) -> Self {
        Self::image(width, height).with_pages(VectorPages::pdf(path, Default::default()))
    }

    /// SVG pages, which are written and numbered as PNG pages are.
    #[cfg(feature = "vector")]
    pub fn svg(path: impl Into<PathBuf>, width: u32, height: u32) -> Self {
        Self::image(width, height).with_pages(VectorPages::svg(path, Default::default()))
    }

    /// Has the pages written as vectors. A PNG workstation writes its own too. An image, PDF or SVG
    /// workstation becomes one that writes just these.
    #[cfg(feature = "vector")]
    pub fn with_pages(self, pages: VectorPages) -> Self {
        use WorkstationKind::{Image, Pdf, Svg};
        let kind = match (self.kind, pages.format()) {
            (Image | Pdf | Svg, files::FileFormat::Pdf) => Pdf,
            (Image | Pdf | Svg, _) => Svg,
            (other, _) => other,
        };
        Self { kind, vector_pages: Some(pages), ..self }
    }

    /// A window of the server that [`Client::connect`] finds or starts. When it is
    /// resized, the whole picture is scaled to fit.
    pub fn window(title: impl Into<String>, width: u32, height: u32) -> Self {
        Self { kind: WorkstationKind::Window, title: title.into(), ..Self::image(width, height) }
    }

    /// A metafile: a display list with a frame for each page, which is written on closing. It is
    /// in RON, unless its name ends in `.sbl`.
    pub fn metafile_out(path: impl Into<PathBuf>, width: u32, height: u32) -> Self {
        Self { kind: WorkstationKind::MetafileOut, ..Self::png(path, width, height) }
    }

    /// A metafile, or any other display list, to [interpret](crate::Gks::interpret_metafile).
    pub fn metafile_in(path: impl Into<PathBuf>) -> Self {
        Self { kind: WorkstationKind::MetafileIn, ..Self::png(path, 1, 1) }
    }

    /// Workstation independent segment storage.
    pub fn wiss() -> Self {
        Self { kind: WorkstationKind::Wiss, ..Self::image(1, 1) }
    }

    /// Starts with a workstation window of the display's aspect ratio, in place of the unit square.
    /// NDC then run from 0 to 1 along the longer side.
    pub fn whole_display(self) -> Self {
        Self { whole_display: Some(true), ..self }
    }

    /// Starts with the standard's workstation window, the unit square, which fills only the lower left
    /// square of the display. That is the default too, but saying so leaves out the warning.
    pub fn unit_square(self) -> Self {
        Self { whole_display: Some(false), ..self }
    }

    /// The pixel format of PNG pages.
    pub fn pixels(self, pixels: PixelFormat) -> Self {
        Self { pixels, ..self }
    }

    /// The number of the first page's file, in place of 1.
    pub fn first_page(self, number: usize) -> Self {
        Self { first_page: number, ..self }
    }

    /// Opens the window on a server in this process.
    pub fn on(self, server: &'a Server) -> Self {
        Self { host: Host::InProcess(server), ..self }
    }

    /// Opens the window on the server that `connector` finds or starts.
    #[cfg(unix)]
    pub fn through(self, connector: Connector) -> Self {
        Self { host: Host::Connector(connector), ..self }
    }

    /// Leaves the window on the screen when the workstation is closed.
    pub fn stay_open(self) -> Self {
        Self { ending: Ending::Stays, ..self }
    }

    /// For the bindings: leaves the window only if it has a picture, and takes over the one that this
    /// workstation left before.
    #[doc(hidden)]
    pub fn keep_picture(self) -> Self {
        Self { ending: Ending::KeepsPicture, ..self }
    }

    /// Its type.
    pub fn kind(&self) -> WorkstationKind {
        self.kind
    }

    /// What it can draw, if it shows or records pictures.
    pub fn facilities(&self) -> Result<Facilities, Error> {
        ensure!(self.kind != WorkstationKind::MetafileIn, 33, "a metafile to read has no display");
        ensure!(self.kind != WorkstationKind::Wiss, 36, "the WISS has no display");
        let size = Size::new(self.size.0, self.size.1).map_err(|error| error!(26, "{error}"))?;
        Ok(Facilities { kind: self.kind, size })
    }

    pub(crate) fn open(
        self,
        id: WorkstationId,
        device: &Device,
        definitions: &Definitions,
        shared_input: &Arc<SharedInput>,
    ) -> Result<WorkstationState, Error> {
        let role = match self.kind {
            WorkstationKind::Wiss => Role::Wiss,
            WorkstationKind::MetafileIn => {
                let list = DisplayList::load(&self.path).map_err(|error| error!(26, "{error}"))?;
                Role::Reader(Reader::new(&list))
            }
            _ => {
                Role::Display(Box::new(self.open_display(id, device, definitions, shared_input)?))
            }
        };
        Ok(WorkstationState { id, active: false, role })
    }

    fn open_display(
        self,
        id: WorkstationId,
        device: &Device,
        definitions: &Definitions,
        shared_input: &Arc<SharedInput>,
    ) -> Result<DisplayState, Error> {
        let facilities = self.facilities()?;
        let size = facilities.size();
        let mapping = Mapping::full_display(size, self.whole_display == Some(true));
        let is_oblong = size.width() != size.height() && self.kind != WorkstationKind::MetafileOut;
        let is_partly_unused = is_oblong && self.whole_display.is_none();
        let sink = match self.kind {
            WorkstationKind::Window => {
                let connect = |hello: Hello| self.host.connect(hello.title(&self.title));
                let window = Window::open(id, mapping, shared_input, self.ending, connect);
                Sink::Window(window.map_err(|error| error!(26, "cannot open a window: {error}"))?)
            }
            WorkstationKind::MetafileOut => {
                check_writable(&self.path)?;
                Sink::Metafile(Metafile::new(self.path, size))
            }
            _ => Sink::Canvas(self.open_canvas(size, device)?),
        };
        let mut display = DisplayState::new(id, facilities, mapping, sink, definitions)?;
        display.is_partly_unused = is_partly_unused;
        Ok(display)
    }

    fn open_canvas(self, size: Size, device: &Device) -> Result<Canvas, Error> {
        let pages = (self.kind == WorkstationKind::Png)
            .then(|| PngPages::new(self.path, self.pixels, self.first_page));
        pages.iter().try_for_each(|it| check_writable(&it.next_path()))?;
        let canvas = Canvas::new(size, device, pages);
        #[cfg(feature = "vector")]
        if let Some(pages) = self.vector_pages {
            pages.skip_to(self.first_page);
            check_writable(&pages.next_path())?;
            return Ok(canvas.with_vector_pages(pages));
        }
        Ok(canvas)
    }
}

impl Host<'_> {
    fn connect(&self, hello: Hello) -> Result<Client, ClientError> {
        match self {
            Self::InProcess(server) => server.client(hello),
            #[cfg(unix)]
            Self::Connector(connector) => connector.connect(hello),
            Self::Default => Client::connect(hello),
        }
    }
}

/// Checks that a file can be created, so that a bad path fails on opening and not after a long
/// computation.
fn check_writable(path: &Path) -> Result<(), Error> {
    files::check_writable(path).map_err(|error| error!(26, "cannot write {path:?}: {error}"))
}
