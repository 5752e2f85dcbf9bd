//! The pixels of a frame.

use display_list::{Picture, View};
use raster_core::{Band, Color};

use crate::extents::Extents;
use crate::layout::Layout;

/// A rendered image, kept as separate bands so that workers can take them apart.
///
/// A pixel is a `u32` that holds `0xAARRGGBB`, with the colour premultiplied by alpha. Rendering
/// sizes the framebuffer, and reuses its memory.
#[derive(Clone, Debug, Default)]
pub struct Framebuffer {
    pub(crate) layout: Layout,
    pub(crate) bands: Vec<Band>,
    /// What the pixels show, and where each of its batches has ink.
    pub(crate) shown: Option<(Picture, View)>,
    pub(crate) extents: Extents,
    /// Whether the bands keep what rounding has taken from faint paint. That triples their memory, so they
    /// begin to only when a repaint first adds such paint.
    pub(crate) keeps_residuals: bool,
}

impl Framebuffer {
    /// A framebuffer with no pixels yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of columns.
    pub fn width(&self) -> u32 {
        self.layout.region().width()
    }

    /// The number of rows.
    pub fn height(&self) -> u32 {
        self.layout.region().height()
    }

    /// The rows of pixels, from the top.
    pub fn rows(&self) -> impl Iterator<Item = &[u32]> {
        self.bands.iter().flat_map(Band::rows)
    }

    /// The pixels of row `y`, if there is one.
    pub fn row(&self, y: u32) -> Option<&[u32]> {
        (y < self.height()).then(|| self.row_in_view(self.layout.region().rows().start + y as i32))
    }

    /// The pixels of a row as the view numbers them, which begins at its region's top.
    pub(crate) fn row_in_view(&self, y: i32) -> &[u32] {
        self.bands[self.layout.bands_of(y..y + 1).start].row(y)
    }

    /// The colour of pixel (x, y), if there is one.
    pub fn color(&self, x: u32, y: u32) -> Option<Color> {
        self.row(y)?.get(x as usize).copied().map(Color::from_pixel)
    }

    /// Gives the framebuffer this layout, and arbitrary pixels.
    pub(crate) fn lay_out(&mut self, layout: Layout) {
        self.layout = layout;
        self.bands.resize_with(layout.count(), Band::default);
        for (index, band) in self.bands.iter_mut().enumerate() {
            band.move_to(layout.band(index));
        }
    }
}

/// Framebuffers are equal if their pixels are, however they are cut into bands.
impl PartialEq for Framebuffer {
    fn eq(&self, other: &Self) -> bool {
        self.rows().eq(other.rows())
    }
}

/// The pixel that shows through what is transparent at (x, y), in a window or a terminal.
#[cfg(any(feature = "terminal", feature = "window"))]
pub(crate) fn chequerboard(x: usize, y: usize) -> u32 {
    if (x ^ y) & 8 == 0 { 0xffff_ffff } else { 0xffdd_dddd }
}
