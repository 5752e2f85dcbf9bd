//! Making a picture smaller by powers of two. Each new pixel is the mean of a box of old ones.

use fearless_simd::prelude::*;
use fearless_simd::{u16x32, u32x16};

use super::{EVEN_CHANNELS, FRACTION_BITS, HALF_LEVELS, strips};
use crate::geometry::Bounds;
use crate::pixel::{Band, BandPool, SimdLevel, WIDE, at_level};

/// A strip must have at least one reduced row.
pub(super) const MAX_FACTOR: u32 = strips::ROWS as u32;

/// The reduced pixels that have any of `area`. The `shifts` are the powers of two for x and y.
pub(super) fn reduced(area: Bounds, [x, y]: [u32; 2]) -> Bounds {
    let Bounds { left, top, right, bottom } = area;
    Bounds::new(left >> x..((right - 1) >> x) + 1, top >> y..((bottom - 1) >> y) + 1)
}

/// The pixels that a reduced `area` stands for.
pub(super) fn enlarged(area: Bounds, [x, y]: [u32; 2]) -> Bounds {
    Bounds::new(area.left << x..area.right << x, area.top << y..area.bottom << y)
}

/// Fills `out` from `input`, which has all the pixels that those stand for.
pub(super) fn reduce(
    level: SimdLevel,
    input: &Band,
    [across, down]: [u32; 2],
    out: &mut Band,
    pool: &mut BandPool,
) {
    let area = out.bounds();
    let [even, odd] = [0, 8].map(|first| {
        let mut pair = pool.take(enlarged(area, [across, 0]));
        at_level!(level, simd => pair.fill_with(#[inline(always)] |x, y| {
            let mut sum = u32x16::splat(simd, 0);
            for y in y << down..(y + 1) << down {
                sum += input.vector(simd, x, y) >> first & EVEN_CHANNELS;
            }
            sum << (FRACTION_BITS - down)
        }));
        for shift in (0..across).rev() {
            let mut halved = pool.take(enlarged(area, [shift, 0]));
            halve_columns(level, &pair, &mut halved);
            pool.give_back(std::mem::replace(&mut pair, halved));
        }
        pair
    });
    at_level!(level, simd => out.fill_with(#[inline(always)] |x, y| {
        let (even, odd) = (even.vector(simd, x, y) + HALF_LEVELS, odd.vector(simd, x, y) + HALF_LEVELS);
        even >> FRACTION_BITS & EVEN_CHANNELS | (odd >> FRACTION_BITS & EVEN_CHANNELS) << 8
    }));
    pool.give_back(even);
    pool.give_back(odd);
}

fn halve_columns(level: SimdLevel, input: &Band, out: &mut Band) {
    let end = input.bounds().right;
    at_level!(level, simd => out.fill_with(#[inline(always)] |x, y| {
        let first = input.vector(simd, 2 * x, y);
        let second = input.vector(simd, end.min(2 * x + WIDE as i32), y);
        let sums: u16x32<_> = (first.unzip_low(second) + first.unzip_high(second)).bitcast();
        (sums >> 1).bitcast::<u32x16<_>>()
    }));
}
