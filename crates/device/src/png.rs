//! PNG output. The workers draw it a band at a time, and compress it a strip at a time.
//!
//! Each strip is deflated by itself and ends on a byte, so the strips join into one stream. Their
//! height depends on the image alone: the file is the same on any threads and bands.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use display_list::{Picture, Size, View, check_resolution};
use files::png::{ZLIB_HEADER, zlib_trailer};
use png::chunk::IDAT;
use raster_core::Band;

use crate::job::{Job, Source};
use crate::layout::Layout;
use crate::packer::Packer;
use crate::pool::{Concurrency, Work};
use crate::save::save_file;
use crate::scene::Scene;
use crate::strip::{Compression, Strip};
use crate::{Device, DeviceError, Framebuffer, PixelFormat};

const METRES_PER_INCH: f64 = 0.0254;
/// The pixels from which an image takes long enough to be worth waking the workers for.
const WORTH_SHARING: u64 = 1 << 17;

/// How to write a PNG.
#[derive(Default)]
#[must_use]
pub struct PngOptions<'a> {
    pixels: PixelFormat,
    compression: Compression,
    dpi: Option<f64>,
    progress: Option<Box<dyn FnMut(u32) + 'a>>,
    framebuffer: Option<&'a mut Framebuffer>,
}

impl<'a> PngOptions<'a> {
    /// RGB, or RGBA if the background is not opaque.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the pixel format. An indexed image may have to be drawn twice, to find its colours.
    pub fn pixels(self, pixels: PixelFormat) -> Self {
        Self { pixels, ..self }
    }

    /// Chooses between a small file and a quick one.
    pub fn compression(self, compression: Compression) -> Self {
        Self { compression, ..self }
    }

    /// Records how many pixels make an inch. By default the file does not say.
    pub fn dpi(self, dpi: f64) -> Self {
        Self { dpi: Some(dpi), ..self }
    }

    /// Has `report` called with the number of rows in each strip, once that strip is written.
    pub fn progress(self, report: impl FnMut(u32) + 'a) -> Self {
        Self { progress: Some(Box::new(report)), ..self }
    }

    /// Has the picture [repainted](Device::repaint) in `framebuffer`, and compressed from there.
    /// For a series of frames, only what has changed is then drawn; but the whole image is in
    /// memory. The file is the same.
    pub fn framebuffer(self, framebuffer: &'a mut Framebuffer) -> Self {
        Self { framebuffer: Some(framebuffer), ..self }
    }
}

impl std::fmt::Debug for PngOptions<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("PngOptions").field("pixels", &self.pixels).finish_non_exhaustive()
    }
}

impl Device {
    /// Saves the whole of `picture` as a PNG. If that fails, an existing file stays as it was.
    pub fn save_png(
        &mut self,
        picture: &Picture,
        path: impl AsRef<Path>,
    ) -> Result<(), DeviceError> {
        let view = View::new(picture.size());
        save_file(path.as_ref(), |out| self.write_png(picture, &view, PngOptions::new(), out))
    }

    /// Writes a view of `picture` as a PNG. Only a few bands are in memory at a time.
    ///
    /// ```
    /// # mod scanband { pub use {device::*, display_list::*}; }
    /// use scanband::{Bounds, Device, PixelFormat, PngOptions, Recorder, View};
    ///
    /// let mut recorder = Recorder::new(320, 200)?;
    /// recorder.disc((160, 100), 80.0)?;
    /// let picture = recorder.finish().picture();
    ///
    /// let tile = View::new(picture.size()).scaled(10.0)?.cropped(Bounds::new(512..1024, 0..512))?;
    /// let (options, mut png) = (PngOptions::new().pixels(PixelFormat::Gray), Vec::new());
    /// Device::new().write_png(&picture, &tile, options, &mut png)?;
    /// assert!(png.starts_with(b"\x89PNG"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_png(
        &mut self,
        picture: &Picture,
        view: &View,
        options: PngOptions<'_>,
        mut out: impl Write,
    ) -> Result<(), DeviceError> {
        self.write_png_to(picture, view, options, &mut out)
    }

    /// Not generic, so that it is compiled once, and not in each caller's crate.
    fn write_png_to(
        &mut self,
        picture: &Picture,
        view: &View,
        mut options: PngOptions<'_>,
        out: &mut dyn Write,
    ) -> Result<(), DeviceError> {
        view.size()?;
        options.dpi.map_or(Ok(()), check_resolution)?;
        let mut framebuffer = options.framebuffer.take();
        let (picture, packer) =
            self.choose_packer(picture, view, options.pixels, framebuffer.as_deref_mut())?;
        let Some(framebuffer) = framebuffer else {
            self.pool.statistics.restart();
            let scene = self.prepare(&picture, view)?;
            return self.encode(Pixels::Drawing(Drawing::of(scene)), view, packer, options, out);
        };
        self.repaint(&picture, view, framebuffer)?;
        let lent = Arc::new(std::mem::take(framebuffer));
        let pixels = Pixels::Drawn(Source::Framebuffer(Arc::clone(&lent)));
        let written = self.encode(pixels, view, packer, options, out);
        *framebuffer = Arc::unwrap_or_clone(lent);
        written
    }

    pub(crate) fn encode(
        &mut self,
        pixels: Pixels,
        view: &View,
        packer: Packer,
        options: PngOptions<'_>,
        out: &mut dyn Write,
    ) -> Result<(), DeviceError> {
        let size = view.size()?;
        let mut encoder = png::Encoder::new(out, size.width(), size.height());
        describe(&packer, &mut encoder);
        encoder.set_pixel_dims(options.dpi.map(|dpi| {
            let per_metre = (dpi / METRES_PER_INCH).round() as u32;
            png::PixelDimensions { xppu: per_metre, yppu: per_metre, unit: png::Unit::Meter }
        }));
        let mut writer = encoder.write_header().map_err(into_io)?;
        let mut write = |data: &[u8]| writer.write_chunk(IDAT, data).map_err(into_io);
        self.compress(pixels, view, packer, options, &mut write)?;
        Ok(writer.finish().map_err(into_io)?)
    }

    /// Gives `write` the zlib stream of the filtered rows, in pieces.
    pub(crate) fn compress(
        &mut self,
        pixels: Pixels,
        view: &View,
        packer: Packer,
        options: PngOptions<'_>,
        write: &mut dyn FnMut(&[u8]) -> io::Result<()>,
    ) -> Result<(), DeviceError> {
        write(&ZLIB_HEADER)?;
        let layout = Layout::of_strips(view.region());
        let strips = 0..layout.count();
        let concurrency = if view.region().area() >= WORTH_SHARING {
            Concurrency::Streaming
        } else {
            Concurrency::Serial
        };
        let mut work = EncodeWork { pixels, layout, strips, packer, write, checksum: 1, options };
        self.run(concurrency, &mut work)?;
        Ok((work.write)(&zlib_trailer(work.checksum))?)
    }
}

/// Writes an image of `size` as a PNG, without changing a byte. In memory, each of the `pixels` is red, green,
/// blue and alpha, not premultiplied.
///
/// # Panics
///
/// If there are not as many pixels as `size` says.
pub fn write_rgba_png(
    device: &mut Device,
    size: Size,
    pixels: Arc<[u32]>,
    options: PngOptions<'_>,
    out: &mut dyn Write,
) -> Result<(), DeviceError> {
    assert_eq!(pixels.len() as u64, size.bounds().area());
    options.dpi.map_or(Ok(()), check_resolution)?;
    device.pool.statistics.restart();
    let pixels = Pixels::Drawn(Source::Rows { pixels, width: size.width() as usize });
    device.encode(pixels, &View::new(size), Packer::Unchanged, options, out)
}

/// The pixels of a PNG.
pub(crate) enum Pixels {
    Drawing(Drawing),
    Drawn(Source),
}

/// A scene whose bands are drawn a little ahead of the strips that need them.
pub(crate) struct Drawing {
    scene: Arc<Scene>,
    undrawn: Range<usize>,
    /// The bands that strips still need, from the top.
    drawn: VecDeque<Arc<Band>>,
    spare: Vec<Band>,
}

impl Drawing {
    fn of(scene: Arc<Scene>) -> Self {
        Self { undrawn: 0..scene.layout.count(), scene, drawn: VecDeque::new(), spare: Vec::new() }
    }

    /// The bands that have `rows`, if they are all drawn. Those above them are not needed again.
    fn take(&mut self, rows: Range<i32>) -> Option<Vec<Arc<Band>>> {
        self.drawn.back().filter(|it| it.bounds().rows().end >= rows.end)?;
        let above = self.drawn.partition_point(|it| it.bounds().rows().end <= rows.start);
        self.spare.extend(self.drawn.drain(..above).filter_map(Arc::into_inner));
        Some(
            self.drawn
                .iter()
                .take_while(|it| it.bounds().rows().start < rows.end)
                .cloned()
                .collect(),
        )
    }

    fn next_job(&mut self) -> Option<Job> {
        let bounds = self.scene.layout.band(self.undrawn.next()?);
        let mut band = self.spare.pop().unwrap_or_default();
        band.move_to(bounds);
        Some(Job::Draw { scene: Arc::clone(&self.scene), band, keeps_residuals: false })
    }
}

struct EncodeWork<'a, 'out> {
    pixels: Pixels,
    layout: Layout,
    strips: Range<usize>,
    packer: Packer,
    write: &'out mut dyn FnMut(&[u8]) -> io::Result<()>,
    checksum: u32,
    options: PngOptions<'a>,
}

impl Work<Job> for EncodeWork<'_, '_> {
    fn next(&mut self) -> Option<Job> {
        let bounds = self.layout.band(self.strips.clone().next()?);
        let strip =
            Strip::new(bounds, self.layout.region(), self.packer.clone(), self.options.compression);
        let source = match &mut self.pixels {
            Pixels::Drawn(source) => source.clone(),
            Pixels::Drawing(drawing) => match drawing.take(strip.needed().rows()) {
                Some(bands) => Source::Bands(bands),
                None => return drawing.next_job(),
            },
        };
        self.strips.next();
        Some(Job::Encode { source, strip })
    }

    fn finish(&mut self, job: Job) -> Result<(), DeviceError> {
        let strip = match (job, &mut self.pixels) {
            (Job::Draw { band, .. }, Pixels::Drawing(drawing)) => {
                drawing.drawn.push_back(Arc::new(band));
                None
            }
            (Job::Encode { source: Source::Bands(bands), strip }, Pixels::Drawing(drawing)) => {
                drawing.spare.extend(bands.into_iter().filter_map(Arc::into_inner));
                Some(strip)
            }
            (Job::Encode { strip, .. }, _) => Some(strip),
            _ => None,
        };
        if let Some(strip) = strip {
            (self.write)(&strip.compressed.bytes)?;
            self.checksum = strip.compressed.checksum_after(self.checksum);
            if let Some(report) = &mut self.options.progress {
                report(strip.bounds().height());
            }
        }
        Ok(())
    }
}

fn describe(packer: &Packer, encoder: &mut png::Encoder<'_, impl Write>) {
    encoder.set_color(match packer {
        Packer::Rgb => png::ColorType::Rgb,
        Packer::Rgba | Packer::Unchanged => png::ColorType::Rgba,
        Packer::Gray | Packer::Mono => png::ColorType::Grayscale,
        Packer::GrayAlpha => png::ColorType::GrayscaleAlpha,
        Packer::OwnIndex(_) | Packer::Nearest(_) => png::ColorType::Indexed,
    });
    encoder.set_depth(if packer.bits() == 1 { png::BitDepth::One } else { png::BitDepth::Eight });
    let palette = packer.palette();
    if !palette.is_empty() {
        encoder.set_palette(
            palette
                .iter()
                .flat_map(|color| color.to_rgba().into_iter().take(3))
                .collect::<Vec<u8>>(),
        );
    }
    if let Some(last) = palette.iter().rposition(|color| !color.is_opaque()) {
        encoder.set_trns(palette[..=last].iter().map(|color| color.alpha()).collect::<Vec<u8>>());
    }
}

pub(crate) fn into_io(error: png::EncodingError) -> io::Error {
    match error {
        png::EncodingError::IoError(error) => error,
        other => io::Error::other(other),
    }
}
