//! The colours of an aliased image: each pixel has that of the cell under its centre.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::Image;
use crate::geometry::{Bounds, Pixel};
use crate::model::Color;
use crate::pixel::{Blocks, WIDE, load};

/// Samples one image after another, and keeps its memory between them.
#[derive(Debug, Default)]
pub(in crate::paint) struct NearestSampler {
    /// For an upright image, the column of cells under each column of pixels from `left` on.
    columns: Vec<u32>,
    left: i32,
    /// The colours of those cells in one row, with a vector to spare, and the number of that row.
    row: Vec<u32>,
    cached_row: Option<u32>,
}

impl NearestSampler {
    /// Prepares for the pixels of `image` in `area`.
    pub(in crate::paint) fn prepare(&mut self, image: &Image, area: Bounds) {
        (self.left, self.cached_row) = (area.left, None);
        self.columns.clear();
        if matches!(image.to_cells.coefficients(), [_, 0.0, 0.0, ..]) {
            self.columns.extend(area.columns().map(|x| image.cell_at(x, 0)[0]));
            self.row.resize(self.columns.len() + WIDE, 0);
        }
    }

    /// Sets the colours of `blocks`. A cell's alpha scales the coverage, as that of a single colour does.
    #[inline(always)]
    pub(in crate::paint) fn paint<S: Simd>(&mut self, simd: S, image: &Image, blocks: &mut Blocks) {
        for index in 0..blocks.len() {
            let colors = self.colors(simd, image, blocks.origin(index));
            blocks.set_colors(index, colors | 0xff00_0000);
            if colors.simd_lt(0xff00_0000).any_true() {
                blocks.scale_coverage(index, colors >> 24);
            }
        }
    }

    /// The colours of a block, not premultiplied.
    #[inline(always)]
    fn colors<S: Simd>(&mut self, simd: S, image: &Image, Pixel { x, y }: Pixel) -> u32x16<S> {
        let shown =
            |color: Color| if image.highlighted { color.highlighted() } else { color }.to_bits();
        if self.columns.is_empty() {
            let mut colors = [0; WIDE];
            (x..).zip(&mut colors).for_each(|(x, color)| *color = shown(image.nearest(x, y)));
            return colors.simd_into(simd);
        }
        let row = image.cell_at(x, y)[1];
        if self.cached_row.replace(row) != Some(row) {
            for (color, &column) in self.row.iter_mut().zip(&self.columns) {
                *color = shown(image.cells.color_at(column, row, &image.palette));
            }
        }
        load(simd, &self.row, (x - self.left) as usize)
    }
}
