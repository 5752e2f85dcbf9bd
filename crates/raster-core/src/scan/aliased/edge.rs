//! An edge of an aliased fill, stepped exactly from row to row.
//!
//! The crossing with a row's centre line is kept as a quotient and a remainder, as in Bresenham's
//! line. Coordinates are below 2^30 in magnitude, so the products in the start stay below 2^62.

use crate::geometry::{HALF, ONE, Vertex};
use crate::scan::rect::first_center;

/// An edge where it crosses the current row's centre line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    /// The crossing, rounded up to 1/256 pixel.
    pub(super) x: i32,
    /// What rounding has left of `x`, in units of 1 / `height`.
    remainder: u32,
    /// The change from row to row, whole and in those units.
    step: i32,
    step_remainder: u32,
    height: u32,
    /// The first row that the edge crosses in the clip, and the first that it does not.
    pub(super) start: i32,
    pub(super) end: i32,
    /// 1 going down, and -1 going up.
    pub(super) winding: i32,
    /// The index of the next edge that begins on the same row.
    pub(super) next: u32,
}

impl Edge {
    /// The edge from `top` to `bottom`, on the first of the `rows` that it crosses.
    #[inline(always)]
    pub(super) fn new(
        top: Vertex,
        bottom: Vertex,
        rows: std::ops::Range<i32>,
        winding: i32,
    ) -> Self {
        debug_assert!(first_center(top.y) <= rows.start && rows.end <= first_center(bottom.y));
        let (width, height) = top.offset_to(bottom);
        let below_top = i64::from(rows.start * ONE + HALF) - i64::from(top.y);
        let offset = below_top * width + height - 1;
        let step = i64::from(ONE) * width;
        Self {
            x: (i64::from(top.x) + offset.div_euclid(height)) as i32,
            remainder: offset.rem_euclid(height) as u32,
            // Only an edge that has no second row can overflow this.
            step: step.div_euclid(height) as i32,
            step_remainder: step.rem_euclid(height) as u32,
            height: height as u32,
            start: rows.start,
            end: rows.end,
            winding,
            next: 0,
        }
    }

    /// Moves to the next row.
    #[inline(always)]
    pub(super) fn advance(&mut self) {
        debug_assert!(self.remainder < self.height);
        let sum = self.remainder + self.step_remainder;
        let carry = sum >= self.height;
        self.remainder = std::hint::select_unpredictable(carry, sum.wrapping_sub(self.height), sum);
        self.x = self.x.wrapping_add(self.step).wrapping_add(carry.into());
    }
}
