//! The filtered colours of an image, a row at a time.

use fearless_simd::Simd;

use super::Image;
use super::affine_filter::AffineFilter;
use super::box_filter::{BoxFilter, Upright};
use crate::geometry::{Bounds, Pixel};
use crate::pixel::{Blocks, WIDE, highlighted, outlined};

/// Filters one image after another, and keeps its memory between them.
#[derive(Debug, Default)]
pub(crate) struct ImageSampler {
    upright: Option<Upright>,
    box_filter: BoxFilter,
    affine: AffineFilter,
    /// The colours in one row from column `left` on, and vectors to spare.
    row: Vec<u32>,
    left: i32,
    /// For an upright image, the number of that row.
    cached_row: Option<i32>,
    tinted: Vec<u32>,
}

impl ImageSampler {
    /// Prepares for the pixels of `image` in `area`.
    pub(crate) fn prepare(&mut self, image: &Image, area: Bounds) {
        (self.upright, self.left, self.cached_row) = (Upright::of(image), area.left, None);
        self.row.resize(area.width() as usize + 3 * WIDE, 0);
        match &self.upright {
            Some(upright) => self.box_filter.prepare(upright, area),
            None => self.affine.prepare(image),
        }
    }

    /// Sets the colours of `blocks`.
    #[inline(always)]
    pub(in crate::paint) fn paint<S: Simd>(&mut self, simd: S, image: &Image, blocks: &mut Blocks) {
        for (Pixel { x, y }, colors) in blocks.spans() {
            colors.copy_from_slice(self.span(simd, image, (x, y), colors.len()));
        }
    }

    /// The premultiplied colours of `len` pixels from (x, y), and enough more to fill a vector.
    #[inline(always)]
    pub(crate) fn span<S: Simd>(
        &mut self,
        simd: S,
        image: &Image,
        (x, y): (i32, i32),
        len: usize,
    ) -> &[u32] {
        let start = (x - self.left) as usize;
        match &self.upright {
            Some(_) if self.cached_row.replace(y) == Some(y) => {}
            Some(upright) => {
                outlined!(simd, self.box_filter.row(simd, image, upright, y, &mut self.row))
            }
            None => self.affine.span(simd, image, (x, y), len, &mut self.row[start..]),
        }
        let colors = &self.row[start..][..len.next_multiple_of(WIDE)];
        if !image.highlighted {
            return colors;
        }
        self.tinted.clear();
        self.tinted.extend(colors.as_chunks().0.iter().flat_map(|&it| highlighted(it)));
        &self.tinted
    }
}
