//! PDF and SVG output. The device draws the parts that are rasterized.

use std::io::{self, Write};
use std::path::Path;

use display_list::{Picture, Piece, View};
use raster_core::{Bounds, Color};
use vector::{PdfDocument, Rasterizer, VectorOptions, VectorWarning};

use crate::save::save_file;
use crate::{Device, DeviceError};

/// A PDF of any number of pages, which is kept in memory until it is written.
///
/// ```
/// # mod scanband { pub use {device::*, display_list::*}; }
/// use scanband::{Device, Pdf, Recorder, VectorOptions, View};
///
/// let mut recorder = Recorder::new(320, 200)?;
/// recorder.text((20, 40), "One")?.frame().clear()?.text((20, 40), "Two")?;
/// let list = recorder.finish();
///
/// let (mut device, mut pdf) = (Device::new(), Pdf::new(VectorOptions::new().dpi(72.0)));
/// for picture in list.frames() {
///     device.add_page(&mut pdf, &picture, &View::new(list.size()))?;
/// }
/// let mut bytes = Vec::new();
/// pdf.write(&mut bytes)?;
/// assert!(pdf.page_count() == 2 && bytes.starts_with(b"%PDF"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Pdf(PdfDocument);

impl Pdf {
    /// A PDF with no pages yet. [`Device::add_page`] adds them.
    pub fn new(options: VectorOptions) -> Self {
        Self(PdfDocument::new(options))
    }

    /// The number of pages.
    pub fn page_count(&self) -> usize {
        self.0.page_count()
    }

    /// Roughly the bytes that the pages take, in memory and in the file.
    pub fn memory(&self) -> usize {
        self.0.size()
    }

    /// Writes a whole file of the pages so far, of which there must be one. More can be added afterwards.
    pub fn write(&self, mut out: impl Write) -> io::Result<()> {
        out.write_all(&self.0.to_bytes()?)
    }

    /// Saves that file. If that fails, an existing one stays as it was.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), DeviceError> {
        save_file(path.as_ref(), |out| Ok(self.write(out)?))
    }
}

/// Each of these returns a warning for whatever it had to rasterize without being asked to.
impl Device {
    /// Saves the whole of `picture` as a PDF. If that fails, an existing file stays as it was.
    pub fn save_pdf(
        &mut self,
        picture: &Picture,
        path: impl AsRef<Path>,
    ) -> Result<Vec<VectorWarning>, DeviceError> {
        save_file(path.as_ref(), |out| {
            self.write_pdf(picture, &View::new(picture.size()), &VectorOptions::new(), out)
        })
    }

    /// Saves the whole of `picture` as an SVG. If that fails, an existing file stays as it was.
    pub fn save_svg(
        &mut self,
        picture: &Picture,
        path: impl AsRef<Path>,
    ) -> Result<Vec<VectorWarning>, DeviceError> {
        save_file(path.as_ref(), |out| {
            self.write_svg(picture, &View::new(picture.size()), &VectorOptions::new(), out)
        })
    }

    /// Writes a view of `picture` as a PDF of one page.
    pub fn write_pdf(
        &mut self,
        picture: &Picture,
        view: &View,
        options: &VectorOptions,
        mut out: impl Write,
    ) -> Result<Vec<VectorWarning>, DeviceError> {
        let mut pdf = Pdf::new(options.clone());
        let warnings = self.add_page(&mut pdf, picture, view)?;
        out.write_all(&pdf.0.into_bytes()?)?;
        Ok(warnings)
    }

    /// Adds a view of `picture` to `pdf`, as its last page.
    pub fn add_page(
        &mut self,
        pdf: &mut Pdf,
        picture: &Picture,
        view: &View,
    ) -> Result<Vec<VectorWarning>, DeviceError> {
        view.size()?;
        pdf.0.add_page(&mut PartRasterizer(self), picture, view)
    }

    /// Writes a view of `picture` as an SVG.
    pub fn write_svg(
        &mut self,
        picture: &Picture,
        view: &View,
        options: &VectorOptions,
        mut out: impl Write,
    ) -> Result<Vec<VectorWarning>, DeviceError> {
        self.write_svg_to(picture, view, options, &mut out)
    }

    /// Not generic, so that the painter is compiled once, and not in each caller's crate.
    #[inline(never)]
    fn write_svg_to(
        &mut self,
        picture: &Picture,
        view: &View,
        options: &VectorOptions,
        out: &mut dyn Write,
    ) -> Result<Vec<VectorWarning>, DeviceError> {
        view.size()?;
        vector::write_svg(&mut PartRasterizer(self), picture, view, options, out)
    }
}

struct PartRasterizer<'a>(&'a mut Device);

impl Rasterizer for PartRasterizer<'_> {
    type Error = DeviceError;

    fn threads(&self) -> usize {
        self.0.threads()
    }

    fn check_cancelled(&self) -> Result<(), DeviceError> {
        if self.0.budget.cancel_token().is_cancelled() {
            Err(DeviceError::Cancelled)
        } else {
            Ok(())
        }
    }

    fn extent(
        &mut self,
        picture: &Picture,
        view: &View,
        pieces: &[Piece],
    ) -> Result<Bounds, DeviceError> {
        self.0.pool.statistics.restart();
        let scene = self.0.prepare_pieces(picture, view, None, || pieces.iter().cloned())?;
        Ok(scene.ink())
    }

    fn draw(
        &mut self,
        picture: &Picture,
        view: &View,
        pieces: &[Piece],
        background: Color,
        take: &mut dyn FnMut(&[u32]),
    ) -> Result<(), DeviceError> {
        let scene =
            self.0.prepare_pieces(picture, view, Some(background), || pieces.iter().cloned())?;
        self.0
            .stream_scene(&scene, 0..scene.layout.count(), |band| band.rows().for_each(&mut *take))
    }
}
