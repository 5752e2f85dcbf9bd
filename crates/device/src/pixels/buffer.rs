//! Drawing into the caller's bytes.

use std::ops::Range;
use std::sync::Arc;

use display_list::{Picture, Piece, View};
use raster_core::{Bounds, Color};

use crate::device::concurrency_for;
use crate::job::Job;
use crate::pool::{Concurrency, Work};
use crate::scene::Scene;
use crate::{Device, DeviceError, PixelLayout};

/// The caller's memory, as rows of pixels to draw into. Bytes beside and below the view are left alone.
///
/// ```
/// # mod scanband { pub use {device::*, display_list::*}; }
/// use scanband::{Color, Device, PixelBuffer, PixelLayout, Recorder, View};
///
/// let mut recorder = Recorder::new(2, 2)?;
/// recorder.color(Color::rgba(255, 0, 0, 128)).rect((0, 0), (1, 1))?;
/// let picture = recorder.finish().picture();
///
/// let mut photo = [0, 0, 255, 255].repeat(4);
/// let buffer = PixelBuffer::new(&mut photo, PixelLayout::Rgba);
/// Device::new().render_over(&picture, &View::new(picture.size()), buffer)?;
/// assert_eq!(photo[..8], [128, 0, 127, 255, 0, 0, 255, 255]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct PixelBuffer<'a> {
    bytes: &'a mut [u8],
    layout: PixelLayout,
    stride: Option<usize>,
}

impl<'a> PixelBuffer<'a> {
    /// Rows that are as wide as the view, one straight after another.
    pub fn new(bytes: &'a mut [u8], layout: PixelLayout) -> Self {
        Self { bytes, layout, stride: None }
    }

    /// Has the rows begin so many bytes apart.
    #[must_use]
    pub fn with_stride(self, bytes: usize) -> Self {
        Self { stride: Some(bytes), ..self }
    }
}

impl std::fmt::Debug for PixelBuffer<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { layout, stride, .. } = self;
        f.debug_struct("PixelBuffer")
            .field("layout", layout)
            .field("stride", stride)
            .finish_non_exhaustive()
    }
}

impl Device {
    /// Draws `picture`, with its background, into the caller's bytes.
    pub fn render_bytes(
        &mut self,
        picture: &Picture,
        view: &View,
        buffer: PixelBuffer<'_>,
    ) -> Result<(), DeviceError> {
        self.draw_on(buffer, picture, view, Some(picture.background()))
    }

    /// Draws `picture` over what is in the caller's bytes, which takes the place of its background.
    pub fn render_over(
        &mut self,
        picture: &Picture,
        view: &View,
        buffer: PixelBuffer<'_>,
    ) -> Result<(), DeviceError> {
        self.draw_on(buffer, picture, view, None)
    }

    fn draw_on(
        &mut self,
        buffer: PixelBuffer<'_>,
        picture: &Picture,
        view: &View,
        background: Option<Color>,
    ) -> Result<(), DeviceError> {
        let (PixelBuffer { bytes, layout, stride }, size) = (buffer, view.size()?);
        let row_len = size.width() as usize * layout.bytes_per_pixel();
        let (stride, len) = (stride.unwrap_or(row_len), bytes.len());
        if stride < row_len
            || len < stride.saturating_mul(size.height() as usize - 1).saturating_add(row_len)
        {
            return Err(DeviceError::TooFewBytes {
                len,
                stride,
                size,
                bytes_per_pixel: layout.bytes_per_pixel(),
            });
        }
        self.pool.statistics.restart();
        let scene = &self.prepare_pieces(picture, view, background, || Piece::all_in(picture))?;
        let bands = 0..scene.layout.count();
        let mut work = DrawOnBytes { scene, bands, spare: Vec::new(), bytes, layout, stride };
        self.run(concurrency_for(scene, Concurrency::Streaming), &mut work)
    }
}

/// Moves a few bands down the buffer. The workers convert the pixels, so the caller only copies bytes.
struct DrawOnBytes<'a> {
    scene: &'a Arc<Scene>,
    bands: Range<usize>,
    spare: Vec<Vec<u8>>,
    bytes: &'a mut [u8],
    layout: PixelLayout,
    stride: usize,
}

impl DrawOnBytes<'_> {
    /// The caller's bytes for each row of `bounds`.
    fn rows(&mut self, bounds: Bounds) -> impl Iterator<Item = &mut [u8]> {
        let first = (bounds.rows().start - self.scene.layout.region().rows().start) as usize;
        let len = self.layout.row_len(bounds);
        self.bytes[first * self.stride..]
            .chunks_mut(self.stride)
            .take(bounds.height() as usize)
            .map(move |row| &mut row[..len])
    }
}

impl Work<Job> for DrawOnBytes<'_> {
    fn next(&mut self) -> Option<Job> {
        let (bounds, layout) = (self.scene.layout.band(self.bands.next()?), self.layout);
        let mut bytes = self.spare.pop().unwrap_or_default();
        if self.scene.background.is_none() {
            bytes.clear();
            self.rows(bounds).for_each(|row| bytes.extend_from_slice(row));
        }
        bytes.resize(layout.row_len(bounds) * bounds.height() as usize, 0);
        Some(Job::DrawOnBytes { scene: Arc::clone(self.scene), bounds, layout, bytes })
    }

    fn finish(&mut self, job: Job) -> Result<(), DeviceError> {
        if let Job::DrawOnBytes { bounds, layout, bytes, .. } = job {
            let drawn = bytes.chunks(layout.row_len(bounds));
            self.rows(bounds).zip(drawn).for_each(|(row, drawn)| row.copy_from_slice(drawn));
            self.spare.push(bytes);
        }
        Ok(())
    }
}
