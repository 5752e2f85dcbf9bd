//! A backend for the [plotters](https://docs.rs/plotters) crate. Put [`Backend::new`] where
//! `BitMapBackend::new` was, and charts are anti-aliased, with text that needs no system font.
//!
//! ```
//! use plotters::prelude::*;
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("sine.png");
//! let root = scanband::plotters::Backend::new(&path, (640, 480)).into_drawing_area();
//! root.fill(&WHITE)?;
//! let mut chart = ChartBuilder::on(&root)
//!     .caption("sin x", ("sans-serif", 30))
//!     .margin(15)
//!     .set_left_and_bottom_label_area_size(40)
//!     .build_cartesian_2d(0.0..10.0, -1.2..1.2)?;
//! chart.configure_mesh().draw()?;
//! let points = (0..=200).map(|step| f64::from(step) / 20.0).map(|x| (x, x.sin()));
//! chart.draw_series(LineSeries::new(points, RED.stroke_width(3)))?;
//! root.present()?;
//! # assert!(path.exists());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod canvas;
mod pending;
mod target;
mod text;

use std::path::Path;

use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
};

use self::canvas::Canvas;
use self::target::Target;
use crate::server::{Client, Hello};
use crate::{Color, Device, Fonts, Size};

/// Records what plotters draws, and renders it when it is presented or dropped.
///
/// As with `BitMapBackend`, what is not filled is black; but in a PDF or SVG it is transparent. Only
/// `present` can report an error in writing.
pub struct Backend<'a> {
    size: (u32, u32),
    /// `None` if the size is not valid.
    canvas: Option<Canvas>,
    target: Target<'a>,
    device: Option<Device>,
    fonts: Fonts,
    is_presented: bool,
}

/// Why a chart could not be drawn or written.
pub struct Error(String);

type Drawn<T = ()> = Result<T, DrawingErrorKind<Error>>;

impl<'a> Backend<'a> {
    /// A file, whose name ends in `.png`, `.pdf` or `.svg`, or for a display list `.ron` or `.sbl`.
    ///
    /// Each `present` replaces a picture's file, unless its name has `%03d` to number them. In a display
    /// list, each adds a frame. After the eighth, the list is written only when its frames have doubled, and when
    /// the backend is dropped.
    pub fn new(path: impl AsRef<Path>, size: (u32, u32)) -> Self {
        Self::with_target(Target::file(path.as_ref()), size)
    }

    /// The caller's memory, with three bytes for each pixel, as `BitMapBackend::with_buffer` takes. The
    /// chart is drawn over what is there.
    pub fn with_buffer(buffer: &'a mut [u8], size: (u32, u32)) -> Self {
        Self::with_target(Target::Buffer(buffer), size)
    }

    /// A window of the server that [`Client::connect`] finds or starts. Each `present` shows a frame,
    /// and the window stays when the program ends.
    pub fn window(title: &str, (width, height): (u32, u32)) -> Result<Self, Error> {
        Ok(Self::with_client(Client::connect(Hello::new(Size::new(width, height)?).title(title))?))
    }

    /// The surface of any client, such as one of a server in this process.
    pub fn with_client(client: Client) -> Self {
        let size = (client.size().width(), client.size().height());
        Self::with_target(Target::Client(Box::new(client)), size)
    }

    /// Supplies fonts by their families' names. Any other family is drawn in Noto Sans.
    #[must_use]
    pub fn with_fonts(mut self, fonts: &Fonts) -> Self {
        self.fonts = fonts.clone();
        self
    }

    /// Draws with the workers of `device`, and starts none of its own.
    #[must_use]
    pub fn with_device(mut self, device: &Device) -> Self {
        self.device = Some(device.share());
        self
    }

    fn with_target(target: Target<'a>, size: (u32, u32)) -> Self {
        let canvas =
            Size::new(size.0, size.1).ok().map(|size| Canvas::new(size, target.background()));
        Self { size, canvas, target, device: None, fonts: Fonts::new(), is_presented: true }
    }

    #[inline]
    fn draw(&mut self, act: impl FnOnce(&mut Canvas, &Fonts) -> Result<(), Error>) -> Drawn {
        self.is_presented = false;
        let drawn = match &mut self.canvas {
            Some(canvas) => act(canvas, &self.fonts),
            None => Size::new(self.size.0, self.size.1).map(drop).map_err(Error::from),
        };
        drawn.map_err(DrawingErrorKind::DrawingError)
    }
}

fn color_of(BackendColor { alpha, rgb: (red, green, blue) }: BackendColor) -> Color {
    Color::rgba(red, green, blue, (alpha * 255.0 + 0.5) as u8)
}

impl DrawingBackend for Backend<'_> {
    type ErrorType = Error;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        self.draw(|_, _| Ok(()))?;
        self.is_presented = true;
        let Self { canvas: Some(canvas), target, device, fonts, .. } = self else { return Ok(()) };
        target.present(canvas, device, fonts).map_err(DrawingErrorKind::DrawingError)
    }

    fn draw_pixel(&mut self, point: BackendCoord, color: BackendColor) -> Drawn {
        self.draw(|canvas, _| canvas.pixel(point, color_of(color)))
    }

    fn draw_line<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
    ) -> Drawn {
        self.draw_path([from, to], style)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        self.draw(|canvas, _| canvas.path(path, color_of(style.color()), style.stroke_width()))
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        corner: BackendCoord,
        opposite: BackendCoord,
        style: &S,
        is_filled: bool,
    ) -> Drawn {
        let (color, keeps_frames) = (color_of(style.color()), self.target.keeps_frames());
        self.draw(|canvas, _| match is_filled {
            true => canvas.fill_rect([corner, opposite], color, keeps_frames),
            false => canvas.outline_rect([corner, opposite], color, style.stroke_width()),
        })
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        center: BackendCoord,
        radius: u32,
        style: &S,
        is_filled: bool,
    ) -> Drawn {
        let outline = (!is_filled).then(|| style.stroke_width());
        self.draw(|canvas, _| canvas.circle(center, radius, color_of(style.color()), outline))
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &S,
    ) -> Drawn {
        self.draw(|canvas, _| canvas.polygon(corners, color_of(style.color())))
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        self.draw(|canvas, fonts| text::draw(canvas.recorder()?, text, style, at, fonts))
    }

    fn estimate_text_size<S: BackendTextStyle>(&self, text: &str, style: &S) -> Drawn<(u32, u32)> {
        text::measure(text, style, &self.fonts).map_err(DrawingErrorKind::DrawingError)
    }

    fn blit_bitmap(&mut self, at: BackendCoord, size: (u32, u32), rgb: &[u8]) -> Drawn {
        self.draw(|canvas, _| canvas.bitmap(at, size, rgb))
    }
}

impl Drop for Backend<'_> {
    fn drop(&mut self) {
        let presented = if self.is_presented { Ok(()) } else { self.present() };
        let written = presented.and_then(|()| match &mut self.canvas {
            Some(canvas) => self.target.finish(canvas).map_err(DrawingErrorKind::DrawingError),
            None => Ok(()),
        });
        if let Err(error) = written {
            use std::io::Write;
            let _ = writeln!(std::io::stderr(), "scanband: a chart was lost: {error}");
        }
    }
}

impl std::fmt::Debug for Backend<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Backend").field("size", &self.size).finish_non_exhaustive()
    }
}

macro_rules! causes {
    ($($cause:ty),*) => {$(
        impl From<$cause> for Error {
            fn from(cause: $cause) -> Self {
                Self(cause.to_string())
            }
        }
    )*};
}

causes!(
    crate::CellsError,
    crate::CommandError,
    crate::DeviceError,
    crate::SizeError,
    crate::server::ClientError,
    std::io::Error
);

impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

/// As `Display`, since this is what `main` prints.
impl std::fmt::Debug for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
