//! The sink that paints one colour straight on a band.

use fearless_simd::prelude::*;
use fearless_simd::{i32x8, i32x16, mask32x8, mask32x16};

use super::Translucent;
use super::solid_ops::{Adjacent, Chosen, Lanes, Quads};
use super::{BlendOp, WeightedOp};
use crate::geometry::Bounds;
use crate::paint::HatchSampler;
use crate::pixel::{
    Band, Grid, LANES, Planes, WIDE, first_lanes, inlined_if_fast, is_fast, lane_numbers, outlined,
    product,
};
use crate::scan::{CoverageSink, PixelSink, RowSink, SpanSink};

/// The length from which a span is painted by whole cache lines.
const LONG_SPAN: usize = 48;

/// Paints with one colour and blend operation, inside one clip.
pub(crate) struct SolidPainter<'a, S, I> {
    simd: S,
    planes: Planes<'a>,
    grid: Grid,
    clip: Bounds,
    op: I,
}

impl<'a, S: Simd, I: BlendOp> SolidPainter<'a, S, I> {
    #[inline(always)]
    pub(crate) fn new(simd: S, band: &'a mut Band, clip: Bounds, op: I) -> Self {
        Self { simd, grid: band.grid(), planes: band.planes(I::USES_RESIDUALS), clip, op }
    }

    /// A painter for the same pixels, in another colour.
    #[inline(always)]
    pub(crate) fn with_op<O>(&mut self, op: O) -> SolidPainter<'_, S, O> {
        let Self { simd, grid, clip, .. } = *self;
        SolidPainter { simd, planes: self.planes.reborrow(), grid, clip, op }
    }

    /// A scan converter paints spans in many places, and a faint blend is too long to be inlined in each.
    #[inline(always)]
    fn paint_span<O: BlendOp>(&mut self, y: i32, left: i32, right: i32, op: O) {
        let mut painter = self.with_op(op);
        if const { O::USES_RESIDUALS || !is_fast::<S>() } {
            painter.fill_span_apart(y, left, right)
        } else {
            painter.fill_span(y, left, right)
        }
    }

    #[inline(always)]
    fn paint_lanes<T: Simd, L: Lanes<T>>(&mut self, simd: T, lanes: L, chosen: Chosen<T, L>) {
        inlined_if_fast!(T, simd, self.op.lanes(simd, &mut self.planes, lanes, Some(chosen)));
    }

    #[inline(always)]
    fn paint_weighted<L: Lanes<S>>(&mut self, lanes: L, weights: L::Vector)
    where
        I: WeightedOp,
    {
        let simd = self.simd;
        inlined_if_fast!(S, simd, self.op.weighted(simd, &mut self.planes, lanes, weights));
    }

    #[inline(always)]
    fn fill_span_apart(mut self, y: i32, left: i32, right: i32) {
        outlined!(self.simd, self.fill_span(y, left, right));
    }

    /// The end of a span is a whole vector too, whose spare lanes are written back unchanged.
    /// So a short span takes no loop, and no branch that depends on its length.
    #[inline(always)]
    fn fill_span(&mut self, y: i32, left: i32, right: i32) {
        debug_assert!(self.clip.left <= left && left < right && right <= self.clip.right);
        debug_assert!(self.clip.rows().contains(&y));
        let (simd, mut address, mut len) =
            (self.simd, self.grid.address(left, y), (right - left) as usize);
        let op = self.op;
        if len >= LONG_SPAN {
            return self.fill_long_span(address, len);
        }
        while len > LANES {
            op.lanes(simd, &mut self.planes, Adjacent::<LANES>(address), None);
            (address, len) = (address + LANES, len - LANES);
        }
        let inside = lane_numbers(simd).simd_lt(len as i32);
        op.lanes(simd, &mut self.planes, Adjacent::<LANES>(address), Some(inside));
    }

    /// Goes by whole cache lines, since a vector that straddles two costs nearly twice as much.
    #[inline(always)]
    fn fill_long_span(&mut self, address: usize, len: usize) {
        let (simd, op, end) = (self.simd, self.op, address + len);
        let (first, last) = (address / WIDE * WIDE, (end - 1) / WIDE * WIDE);
        let in_first = !first_lanes(simd, (address - first) as i32);
        for (line, inside) in [(first, in_first), (last, first_lanes(simd, (end - last) as i32))] {
            op.lanes(simd, &mut self.planes, Adjacent::<WIDE>(line), Some(inside));
        }
        // With planes that end where the span does, the loop needs no checks of bounds.
        let mut body = self.planes.part(first + WIDE..last, I::USES_RESIDUALS);
        for line in 0..body.pixels.len() / WIDE {
            op.lanes(simd, &mut body, Adjacent::<WIDE>(line * WIDE), None);
        }
    }
}

impl<S: Simd, I: BlendOp> SpanSink for SolidPainter<'_, S, I> {
    #[inline(always)]
    fn clip(&self) -> Bounds {
        self.clip
    }

    #[inline(always)]
    fn span(&mut self, y: i32, left: i32, right: i32) {
        self.paint_span(y, left, right, self.op);
    }

    #[inline(always)]
    fn plot_block(&mut self, x: i32, y: i32, chosen: u16) {
        let (lanes, chosen) = (
            Adjacent::<WIDE>(self.grid.address(x, y)),
            mask32x16::from_bitmask(self.simd, chosen.into()),
        );
        self.paint_lanes(self.simd, lanes, chosen);
    }
}

impl<S: Simd, I: BlendOp> PixelSink for SolidPainter<'_, S, I> {
    #[inline(always)]
    fn grid(&self) -> Grid {
        self.grid
    }

    #[inline(always)]
    fn plot(&mut self, address: usize) {
        self.op.pixel(&mut self.planes, address);
    }

    #[inline(always)]
    fn plot_masked<T: Simd>(&mut self, address: usize, chosen: mask32x8<T>) {
        self.paint_lanes(chosen.token(), Adjacent::<LANES>(address), chosen);
    }
}

impl<S: Simd, I: WeightedOp> RowSink<S> for SolidPainter<'_, S, I> {
    #[inline(always)]
    fn full(&self) -> i32 {
        self.op.full()
    }

    #[inline(always)]
    fn shade(&mut self, y: i32, left: i32, right: i32, alpha: i32) {
        let op = self.op.with_weight(alpha);
        match op.as_opaque() {
            Some(opaque) => self.paint_span(y, left, right, opaque),
            None => self.paint_span(y, left, right, op),
        }
    }

    #[inline(always)]
    fn blend_at(&mut self, x: i32, y: i32, alpha: i32x16<S>) {
        let lanes = Adjacent::<WIDE>(self.grid.address(x, y));
        self.paint_weighted(lanes, alpha.cast_unsigned());
    }
}

impl<S: Simd, I: WeightedOp> CoverageSink<S> for SolidPainter<'_, S, I> {
    #[inline(always)]
    fn blend(&mut self, address: usize, alpha: i32x8<S>) {
        self.paint_weighted(Adjacent::<LANES>(address), alpha.cast_unsigned());
    }

    #[inline(always)]
    fn blend_halves(&mut self, addresses: [usize; 2], alpha: i32x8<S>) {
        self.paint_weighted(Quads(addresses), alpha.cast_unsigned());
    }

    #[inline(always)]
    fn blend_quads(&mut self, addresses: [usize; 4], alpha: i32x16<S>) {
        self.paint_weighted(Quads(addresses), alpha.cast_unsigned());
    }
}

/// Paints one colour on the lines of an anti-aliased hatch.
pub(crate) struct HatchPainter<'a, S> {
    pub(crate) solid: SolidPainter<'a, S, Translucent>,
    pub(crate) hatch: &'a HatchSampler,
}

impl<S: Simd> RowSink<S> for HatchPainter<'_, S> {
    #[inline(always)]
    fn full(&self) -> i32 {
        self.solid.full()
    }

    #[inline(always)]
    fn shade(&mut self, y: i32, mut left: i32, right: i32, alpha: i32) {
        let simd = self.solid.simd;
        while alpha == 255 && left + WIDE as i32 <= right {
            self.solid.blend_at(left, y, self.hatch.coverage(simd, left, y).cast_signed());
            left += WIDE as i32;
        }
        let (alpha, none) = (i32x16::splat(simd, alpha), i32x16::splat(simd, 0));
        for x in (left..right).step_by(WIDE) {
            self.blend_at(x, y, first_lanes(simd, right - x).select(alpha, none));
        }
    }

    #[inline(always)]
    fn blend_at(&mut self, x: i32, y: i32, alpha: i32x16<S>) {
        let hatched = product(self.hatch.coverage(alpha.simd, x, y), alpha.cast_unsigned());
        self.solid.blend_at(x, y, hatched.cast_signed());
    }
}
