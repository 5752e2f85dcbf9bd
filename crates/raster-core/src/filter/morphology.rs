//! Eroding and dilating. A window of any length is made by doubling, and then of two that overlap.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::bounded;
use crate::geometry::{Bounds, Point, Transform};
use crate::pixel::{Band, BandPool, SimdLevel, at_level};

#[derive(Debug)]
pub(super) struct Morphology {
    /// In pixels, along x and y.
    pub(super) radii: [i32; 2],
    dilates: bool,
}

impl Morphology {
    pub(super) fn new(Point { x, y }: Point, transform: &Transform, dilates: bool) -> Self {
        let [a, b, c, d, ..] = transform.coefficients();
        let radii = [Point::new(a * x, c * y), Point::new(b * x, d * y)];
        Self { radii: radii.map(|it| (bounded(it.length()) + 0.5) as i32), dilates }
    }

    pub(super) fn needs(&self, area: Bounds) -> Bounds {
        let [x, y] = self.radii;
        Bounds::new(area.left - x..area.right + x, area.top - y..area.bottom + y)
    }

    pub(super) fn apply(
        &self,
        level: SimdLevel,
        input: &Band,
        out: &mut Band,
        pool: &mut BandPool,
    ) {
        // Each pixel of `window` is the extreme of those from it on, rightward and down.
        let (mut window, mut bounds) = (None, self.needs(out.bounds()));
        for (radius, [across, down]) in [(self.radii[1], [0, 1]), (self.radii[0], [1, 0])] {
            let mut len = 1;
            while len <= 2 * radius {
                let step = len.min(2 * radius + 1 - len);
                bounds = bounds.intersection(&bounds.shifted(-step * across, -step * down));
                let mut longer = pool.take(bounds);
                self.extremes(
                    level,
                    window.as_ref().unwrap_or(input),
                    [[0, 0], [step * across, step * down]],
                    &mut longer,
                );
                window.replace(longer).into_iter().for_each(|it| pool.give_back(it));
                len += step;
            }
        }
        self.extremes(level, window.as_ref().unwrap_or(input), [self.radii.map(|it| -it); 2], out);
        window.into_iter().for_each(|it| pool.give_back(it));
    }

    /// Fills `out` with the extremes of the pixels at two offsets.
    fn extremes(
        &self,
        level: SimdLevel,
        input: &Band,
        [one, other]: [[i32; 2]; 2],
        out: &mut Band,
    ) {
        at_level!(level, simd => out.fill_with(#[inline(always)] |x, y| {
            let one = input.vector(simd, x + one[0], y + one[1]).to_bytes();
            let other = input.vector(simd, x + other[0], y + other[1]).to_bytes();
            u32x16::from_bytes(if self.dilates { one.max(other) } else { one.min(other) })
        }));
    }
}
