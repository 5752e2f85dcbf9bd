//! The sink that puts ink on a band.

use fearless_simd::prelude::*;
use fearless_simd::{i32x8, u32x8};

use super::{Grid, Ink, Opaque, Over};
use crate::Bounds;
use crate::scan::{LANES, Sink, SmoothSink, lane_numbers};

/// Paints with one ink, inside one clip.
pub(crate) struct Painter<'a, S, I> {
    pub(crate) simd: S,
    pub(crate) pixels: &'a mut [u32],
    pub(crate) grid: Grid,
    pub(crate) clip: Bounds,
    pub(crate) ink: I,
}

impl<S: Simd, I> Painter<'_, S, I> {
    /// The end of a span is a whole vector too, whose spare lanes are written back unchanged.
    /// So a short span takes no loop, and no branch that depends on its length.
    #[inline(always)]
    fn paint_span(&mut self, y: i32, left: i32, right: i32, ink: impl Ink) {
        debug_assert!(left < right);
        let (simd, len) = (self.simd, (right - left) as usize);
        let whole = (len - 1) / LANES * LANES;
        let span = &mut self.pixels[self.grid.address(left, y)..][..whole + LANES];
        let (body, end) = span.split_at_mut(whole);
        for lanes in body.as_chunks_mut::<LANES>().0 {
            ink.lanes(u32x8::from_slice(simd, lanes)).store_slice(lanes);
        }
        let under = u32x8::from_slice(simd, end);
        let inside = lane_numbers(simd).simd_lt((len - whole) as i32);
        inside.select(ink.lanes(under), under).store_slice(end);
    }
}

impl<S: Simd, I: Ink> Sink for Painter<'_, S, I> {
    #[inline(always)]
    fn clip(&self) -> Bounds {
        self.clip
    }

    #[inline(always)]
    fn grid(&self) -> Grid {
        self.grid
    }

    #[inline(always)]
    fn plot(&mut self, address: usize) {
        let pixel = &mut self.pixels[address];
        *pixel = self.ink.pixel(*pixel);
    }

    #[inline(always)]
    fn span(&mut self, y: i32, left: i32, right: i32) {
        self.paint_span(y, left, right, self.ink);
    }
}

impl<S: Simd> SmoothSink<S> for Painter<'_, S, Over> {
    #[inline(always)]
    fn shade(&mut self, y: i32, left: i32, right: i32, coverage: u32) {
        let color = self.ink.0.faded(coverage);
        if color.is_opaque() {
            self.paint_span(y, left, right, Opaque(color));
        } else {
            self.paint_span(y, left, right, Over(color));
        }
    }

    #[inline(always)]
    fn cover(&mut self, x: i32, y: i32, coverage: i32x8<S>) {
        let simd = self.simd;
        let inside = lane_numbers(simd).simd_lt(self.clip.right - x);
        let coverage = inside.select(coverage, i32x8::splat(simd, 0));
        let lanes = &mut self.pixels[self.grid.address(x, y)..][..LANES];
        self.ink.partly(u32x8::from_slice(simd, lanes), coverage.bitcast()).store_slice(lanes);
    }
}
