//! The areas that eight edges give the pixels of a row, for [`aa_polygon`](super::aa_polygon).
//!
//! A part of an edge that is w wide and h high has the area c(2g - c)h / 2w between itself and a
//! column g from its left end, where c = min(g, w). A pixel's area is the difference of two of those.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i32x8, mask32x8};

use crate::geometry::{Bounds, ONE, SHIFT};
use crate::pixel::LANES;

/// An edge in each lane, from its top down.
pub(super) struct Edges<S: Simd> {
    x: i32x8<S>,
    height: i32x8<S>,
    slope: f32x8<S>,
    sign: i32x8<S>,
    /// The slope's magnitude, kept above zero.
    run: f32x8<S>,
    /// The sign, divided by `run`.
    scale: f32x8<S>,
}

impl<S: Simd> Edges<S> {
    #[inline(always)]
    pub(super) fn new(x: i32x8<S>, height: i32x8<S>, slope: f32x8<S>, sign: i32x8<S>) -> Self {
        let run = slope.abs().max(1e-6);
        Self { x, height, slope, sign, run, scale: sign.to_float::<f32x8<S>>() / run }
    }

    /// The part of each edge in the row whose top is `tops` below the edge's.
    #[inline(always)]
    pub(super) fn crossings(&self, tops: i32x8<S>, clip: Bounds) -> Crossings<S> {
        let (from, to) = (tops.max(0).min(self.height), (tops + ONE).min(self.height));
        let (upper, lower): (f32x8<S>, f32x8<S>) = (from.to_float(), to.to_float());
        let left = (upper * self.slope).min(lower * self.slope)
            + (self.x & (ONE - 1)).to_float::<f32x8<S>>();
        let column = (left * (1.0 / ONE as f32)).floor();
        let zero = i32x8::splat(tops.simd, 0);
        Crossings {
            columns: column.to_int::<i32x8<S>>() + (self.x >> SHIFT) - clip.left,
            gap: column * ONE as f32 - left,
            width: (lower - upper) * self.run,
            true_width: (lower - upper) * self.slope.abs(),
            scale: self.scale,
            total: ((to - from) * self.sign) << (SHIFT + 1),
            swept: zero,
            area: zero,
            is_finished: zero.simd_ne(0),
        }
    }
}

/// The part of an edge within one row in each lane, as it is followed from left to right.
pub(super) struct Crossings<S: Simd> {
    /// The next column, counted from the clip.
    pub(super) columns: i32x8<S>,
    /// The distance from the part's left end to that column: g in the formula.
    gap: f32x8<S>,
    /// The w of the formula, which unlike `true_width` is above zero even for an upright edge.
    width: f32x8<S>,
    true_width: f32x8<S>,
    scale: f32x8<S>,
    /// The area of a pixel that is wholly right of the part.
    total: i32x8<S>,
    /// The area between the part and the next column.
    swept: i32x8<S>,
    /// How much of that is in the last pixel.
    area: i32x8<S>,
    /// Whether the last pixel was wholly right of the part.
    pub(super) is_finished: mask32x8<S>,
}

impl<S: Simd> Crossings<S> {
    /// Makes the fourth of the next pixels count as wholly right of the part, whatever the rounding.
    #[inline(always)]
    pub(super) fn must_finish(&mut self) {
        self.true_width = self.true_width.min(self.gap + (3 * ONE - 1) as f32);
    }

    /// The changes in area over the next four pixels of each lane.
    #[inline(always)]
    pub(super) fn next_four(&mut self) -> [[i32; 4]; LANES] {
        let mut changes = [self.area; 4];
        for change in &mut changes {
            self.is_finished = self.gap.simd_ge(self.true_width);
            self.gap += ONE as f32;
            let crossed = self.gap.min(self.width);
            let swept: i32x8<S> = (crossed * (self.gap + self.gap - crossed) * self.scale).to_int();
            // A pixel wholly right of the edge gets the exact area, or the rounding of many
            // coincident edges would add up to coverage outside them.
            let area = self.is_finished.select(self.total, swept - self.swept);
            (*change, self.swept, self.area) = (area - self.area, swept, area);
        }
        self.columns += 4;
        transposed(changes)
    }
}

/// The four values of each lane.
#[inline(always)]
fn transposed<S: Simd>([a, b, c, d]: [i32x8<S>; 4]) -> [[i32; 4]; LANES] {
    let ((ac_low, ac_high), (bd_low, bd_high)) = (a.interleave(c), b.interleave(d));
    let ((first, second), (third, fourth)) =
        (ac_low.interleave(bd_low), ac_high.interleave(bd_high));
    bytemuck::cast([first.to_array(), second.to_array(), third.to_array(), fourth.to_array()])
}
