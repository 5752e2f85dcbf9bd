//! Moving a picture, by any fraction of a pixel.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::bounded;
use crate::geometry::{Bounds, ONE, Point, Rounding, Vertex};
use crate::pixel::{Band, SimdLevel, at_level, interpolate};

#[derive(Clone, Copy, Debug)]
pub(super) struct Offset {
    /// Whole pixels in x and y, and then 256ths more.
    whole: [i32; 2],
    fractions: [i32; 2],
}

impl Offset {
    /// It moves `by` so many pixels.
    pub(super) fn new(by: Point) -> Self {
        let by = Vertex::snap(Point::new(bounded(by.x), bounded(by.y)), Rounding::Nearest);
        Self {
            whole: [by.pixel().x, by.pixel().y],
            fractions: [by.x.rem_euclid(ONE), by.y.rem_euclid(ONE)],
        }
    }

    /// How many rows it carries a pixel.
    pub(super) fn rows(&self) -> i32 {
        self.whole[1].abs() + 1
    }

    /// The further pixel that a fraction takes in, along x and y.
    fn spread(&self) -> [i32; 2] {
        self.fractions.map(|it| i32::from(it > 0))
    }

    pub(super) fn needs(&self, area: Bounds) -> Bounds {
        let (moved, [x, y]) = (area.shifted(-self.whole[0], -self.whole[1]), self.spread());
        moved.union(&moved.shifted(-x, -y))
    }

    pub(super) fn extent(&self, input: Bounds) -> Bounds {
        let (moved, [x, y]) = (input.shifted(self.whole[0], self.whole[1]), self.spread());
        moved.union(&moved.shifted(x, y))
    }

    pub(super) fn apply(&self, level: SimdLevel, input: &Band, out: &mut Band) {
        let ([left, up], [across, down]) = (self.spread(), self.fractions.map(|it| it as u32));
        at_level!(level, simd => out.fill_with(#[inline(always)] |x, y| {
            let (x, y) = (x - self.whole[0], y - self.whole[1]);
            let own = input.vector(simd, x, y);
            if left + up == 0 {
                return own;
            }
            let [across, down] = [u32x16::splat(simd, across), u32x16::splat(simd, down)];
            let row = interpolate(own, input.vector(simd, x - left, y), across);
            let above = interpolate(input.vector(simd, x, y - up), input.vector(simd, x - left, y - up), across);
            interpolate(row, above, down)
        }));
    }
}
