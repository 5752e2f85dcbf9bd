//! The sink that paints one colour on a band.

use fearless_simd::prelude::*;
use fearless_simd::{i32x8, i32x16, mask32x8, mask32x16, u32x4, u32x8, u32x16};

use super::blend::{BlendOp, Opaque, Over};
use crate::Bounds;
use crate::grid::Grid;
use crate::scan::{CoverageSink, LANES, RowSink, SpanSink, WIDE, first_lanes, lane_numbers};

/// The length from which a span is painted by whole cache lines.
const LONG_SPAN: usize = 48;

/// Paints with one colour and blend operation, inside one clip.
pub(crate) struct SolidPainter<'a, S, I> {
    pub(crate) simd: S,
    pub(crate) pixels: &'a mut [u32],
    pub(crate) grid: Grid,
    pub(crate) clip: Bounds,
    pub(crate) op: I,
}

impl<S: Simd, I> SolidPainter<'_, S, I> {
    /// The end of a span is a whole vector too, whose spare lanes are written back unchanged.
    /// So a short span takes no loop, and no branch that depends on its length.
    #[inline(always)]
    fn paint_span(&mut self, y: i32, left: i32, right: i32, op: impl BlendOp) {
        debug_assert!(self.clip.left <= left && left < right && right <= self.clip.right);
        debug_assert!(self.clip.rows().contains(&y));
        let (simd, len) = (self.simd, (right - left) as usize);
        if len >= LONG_SPAN {
            return self.paint_long_span(self.grid.address(left, y), len, op);
        }
        let whole = (len - 1) / LANES * LANES;
        let span = &mut self.pixels[self.grid.address(left, y)..][..whole + LANES];
        let (body, end) = span.split_at_mut(whole);
        for lanes in body.as_chunks_mut::<LANES>().0 {
            op.lanes(simd, u32x8::from_slice(simd, lanes)).store_slice(lanes);
        }
        let under = u32x8::from_slice(simd, end);
        let inside = lane_numbers(simd).simd_lt((len - whole) as i32);
        inside.select(op.lanes(simd, under), under).store_slice(end);
    }

    /// Goes by whole cache lines, since a vector that straddles two costs nearly twice as much.
    #[inline(always)]
    fn paint_long_span(&mut self, address: usize, len: usize, op: impl BlendOp) {
        let (simd, end) = (self.simd, address + len);
        let lines = &mut self.pixels.as_chunks_mut::<WIDE>().0[address / WIDE..=(end - 1) / WIDE];
        let [first, body @ .., last] = lines else {
            unreachable!("the span is longer than a line")
        };
        let in_first = !first_lanes(simd, (address % WIDE) as i32);
        for (line, inside) in
            [(first, in_first), (last, first_lanes(simd, ((end - 1) % WIDE + 1) as i32))]
        {
            let under = u32x16::from_slice(simd, line);
            inside.select(op.lanes(simd, under), under).store_slice(line);
        }
        for line in body {
            op.lanes(simd, u32x16::from_slice(simd, line)).store_slice(line);
        }
    }
}

impl<S: Simd, I: BlendOp> SpanSink for SolidPainter<'_, S, I> {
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
        *pixel = self.op.pixel(*pixel);
    }

    #[inline(always)]
    fn span(&mut self, y: i32, left: i32, right: i32) {
        self.paint_span(y, left, right, self.op);
    }

    #[inline(always)]
    fn plot_masked<T: Simd>(&mut self, address: usize, chosen: mask32x8<T>) {
        let lanes = &mut self.pixels[address..address + LANES];
        let under = u32x8::from_slice(chosen.token(), lanes);
        chosen.select(self.op.lanes(chosen.token(), under), under).store_slice(lanes);
    }

    #[inline(always)]
    fn plot_wide(&mut self, address: usize, chosen: u16) {
        let (simd, lanes) = (self.simd, &mut self.pixels[address..address + WIDE]);
        let (under, chosen) =
            (u32x16::from_slice(simd, lanes), mask32x16::from_bitmask(simd, chosen.into()));
        chosen.select(self.op.lanes(simd, under), under).store_slice(lanes);
    }
}

impl<S: Simd> RowSink<S> for SolidPainter<'_, S, Over> {
    #[inline(always)]
    fn full(&self) -> i32 {
        self.op.0.alpha().into()
    }

    #[inline(always)]
    fn shade(&mut self, y: i32, left: i32, right: i32, alpha: i32) {
        let color = self.op.0.with_alpha(alpha as u8);
        if color.is_opaque() {
            self.paint_span(y, left, right, Opaque(color));
        } else {
            self.paint_span(y, left, right, Over(color));
        }
    }

    #[inline(always)]
    fn blend_at(&mut self, x: i32, y: i32, alpha: i32x16<S>) {
        let lanes = &mut self.pixels[self.grid.address(x, y)..][..WIDE];
        let under = u32x16::from_slice(self.simd, lanes);
        self.op.with_alphas(self.simd, under, alpha.cast_unsigned()).store_slice(lanes);
    }
}

impl<S: Simd> CoverageSink<S> for SolidPainter<'_, S, Over> {
    #[inline(always)]
    fn blend(&mut self, address: usize, alpha: i32x8<S>) {
        let lanes = &mut self.pixels[address..address + LANES];
        let under = u32x8::from_slice(self.simd, lanes);
        self.op.with_alphas(self.simd, under, alpha.cast_unsigned()).store_slice(lanes);
    }

    #[inline(always)]
    fn blend_halves(&mut self, [a, b]: [usize; 2], alpha: i32x8<S>) {
        let first = u32x4::from_slice(self.simd, &self.pixels[a..a + 4]);
        let under = first.combine(u32x4::from_slice(self.simd, &self.pixels[b..b + 4]));
        let (first, second) = self.op.with_alphas(self.simd, under, alpha.cast_unsigned()).split();
        first.store_slice(&mut self.pixels[a..a + 4]);
        second.store_slice(&mut self.pixels[b..b + 4]);
    }

    #[inline(always)]
    fn blend_quads(&mut self, addresses: [usize; 4], alpha: i32x16<S>) {
        let [a, b, c, d] = addresses;
        let load = {
            #[inline(always)]
            |address: usize| u32x4::from_slice(self.simd, &self.pixels[address..address + 4])
        };
        let under = load(a).combine(load(b)).combine(load(c).combine(load(d)));
        let (low, high) = self.op.with_alphas(self.simd, under, alpha.cast_unsigned()).split();
        let ((first, second), (third, fourth)) = (low.split(), high.split());
        // Last first, so that a group which only fills up the vector does not undo an earlier one.
        for (address, pixels) in [(d, fourth), (c, third), (b, second), (a, first)] {
            pixels.store_slice(&mut self.pixels[address..address + 4]);
        }
    }
}
