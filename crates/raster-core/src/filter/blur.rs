//! The Gaussian blur, in a time that does not depend on its width.
//!
//! Along each axis the input is reduced by a power of two f, convolved with a Gaussian of a few pixels, and
//! doubled back with the weights 1/4 and 3/4. Reducing adds the variance (f² - 1) / 12, and doubling back
//! (f² - 1) / 4, so the Gaussian between them has that much less.
//!
//! Two channels at a time are kept in the halves of a `u32`, with [`FRACTION_BITS`] below the level.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{u16x32, u32x16};

use super::{EVEN_CHANNELS, FRACTION_BITS, HALF_LEVELS, bounded, reduce};
use crate::geometry::{Bounds, Point};
use crate::model::Color;
use crate::pixel::{Band, BandPool, SimdLevel, at_level, faded, high_product};

/// The least standard deviation after reducing. Below this, the reduced pixels would show.
const MIN_REDUCED_DEVIATION: f64 = 2.0;
/// The weights end at so many standard deviations, where the rest could add a third of a level.
const CUTOFF: f64 = 3.0;
/// The sum of the weights on one side, with half of the middle one.
const HALF_OF_ALL: f64 = 32_768.0;

#[derive(Debug)]
pub(super) struct Gaussian {
    /// For x and y.
    axes: [Axis; 2],
    /// For a shadow, the colour that the blurred alpha is painted in.
    color: Option<Color>,
}

#[derive(Debug)]
struct Axis {
    /// The input is reduced by 2 to this power.
    shift: u32,
    /// For each distance from 0, the weight of the two pixels that are so far away, in 65536ths.
    weights: Vec<u16>,
}

impl Axis {
    fn new(deviation: f64) -> Self {
        let shift =
            ((deviation / MIN_REDUCED_DEVIATION) as u32).clamp(1, reduce::MAX_FACTOR).ilog2();
        let square = f64::from(1 << (2 * shift));
        let variance = (deviation * deviation - (square - 1.0) / 3.0) / square;
        let height = |distance: i32| match distance {
            0 => 0.5,
            _ => libm::exp(-f64::from(distance * distance) / (2.0 * variance)),
        };
        let distances = 0..=(CUTOFF * variance.sqrt()).ceil() as i32;
        let total: f64 = distances.clone().map(height).sum();
        // The running sum is what is rounded, so that the weights add up exactly.
        let (mut sum, mut given) = (0.0, 0);
        let weights = distances.map(|distance| {
            sum += height(distance);
            let all = (sum / total * HALF_OF_ALL + 0.5) as u16;
            all - std::mem::replace(&mut given, all)
        });
        Self { shift, weights: weights.collect() }
    }

    fn radius(&self) -> i32 {
        self.weights.len() as i32 - 1
    }

    /// The pixels that `range` comes from after it has been doubled so many `times`.
    fn before_doubling(range: Range<i32>, times: u32) -> Range<i32> {
        (0..times).fold(range, |it, _| (it.start >> 1) - 1..((it.end + 1) >> 1) + 1)
    }

    fn needs(&self, range: Range<i32>) -> Range<i32> {
        let reduced = Self::before_doubling(range, self.shift);
        reduced.start - self.radius()..reduced.end + self.radius()
    }

    fn extent(&self, input: Range<i32>) -> Range<i32> {
        let blurred = input.start - self.radius()..input.end + self.radius();
        (0..self.shift).fold(blurred, |it, _| 2 * it.start - 1..2 * it.end + 1)
    }

    /// Doubling looks at up to two more reduced pixels, and the last of those may be only begun.
    fn reach(&self) -> i32 {
        if self.shift == 0 { self.radius() } else { (self.radius() + 3) << self.shift }
    }
}

impl Gaussian {
    /// The standard deviations along x and y are in pixels.
    pub(super) fn new(deviations: Point) -> Self {
        Self { axes: [deviations.x, deviations.y].map(|it| Axis::new(bounded(it))), color: None }
    }

    pub(super) fn in_color(self, color: Color) -> Self {
        Self { color: Some(color), ..self }
    }

    /// The powers of two by which its input must be reduced.
    pub(super) fn shifts(&self) -> [u32; 2] {
        [self.axes[0].shift, self.axes[1].shift]
    }

    /// How many rows it carries a pixel.
    pub(super) fn reach(&self) -> i32 {
        self.axes[1].reach()
    }

    /// The rows of its input that it needs above a band, and below.
    pub(super) fn rows(&self) -> i32 {
        self.axes[1].radius()
    }

    pub(super) fn memory(&self) -> usize {
        self.axes.iter().map(|it| size_of_val(&it.weights[..])).sum()
    }

    pub(super) fn needs(&self, area: Bounds) -> Bounds {
        Bounds::new(self.axes[0].needs(area.columns()), self.axes[1].needs(area.rows()))
    }

    pub(super) fn extent(&self, input: Bounds) -> Bounds {
        Bounds::new(self.axes[0].extent(input.columns()), self.axes[1].extent(input.rows()))
    }

    /// Fills `out` from the reduced `input`, which has all that it [needs](Self::needs).
    pub(super) fn apply(
        &self,
        level: SimdLevel,
        input: &Band,
        out: &mut Band,
        pool: &mut BandPool,
    ) {
        let odd = self.blur_pair(level, input, 8, out.bounds(), pool);
        if let Some(color) = self.color {
            at_level!(level, simd => out.fill_with(#[inline(always)] |x, y| {
                let alpha = rounded(self.finished(simd, &odd, x, y)) >> 16;
                faded(u32x16::splat(simd, color.to_pixel()), alpha)
            }));
        } else {
            let even = self.blur_pair(level, input, 0, out.bounds(), pool);
            at_level!(level, simd => out.fill_with(#[inline(always)] |x, y| {
                rounded(self.finished(simd, &even, x, y)) | rounded(self.finished(simd, &odd, x, y)) << 8
            }));
            pool.give_back(even);
        }
        pool.give_back(odd);
    }

    /// Blurs two channels, the lower of which is at bit `first`. The last doubling of rows is left to
    /// [`Self::finished`], which saves a pass over the largest band.
    fn blur_pair(
        &self,
        level: SimdLevel,
        input: &Band,
        first: u32,
        area: Bounds,
        pool: &mut BandPool,
    ) -> Band {
        let [across, down] = &self.axes;
        let columns_before = |times| Axis::before_doubling(area.columns(), times);
        let rows_before = |times| Axis::before_doubling(area.rows(), times);
        let rows = rows_before(down.shift);

        let mut pair = pool.take(self.needs(area));
        at_level!(level, simd => pair.fill_with(#[inline(always)] |x, y| {
            (input.vector(simd, x, y) >> first & EVEN_CHANNELS) << FRACTION_BITS
        }));
        let mut step = |bounds: Bounds, pass: &dyn Fn(&Band, &mut Band)| {
            let mut next = pool.take(bounds);
            pass(&pair, &mut next);
            pool.give_back(std::mem::replace(&mut pair, next));
        };
        step(self.needs(area).with_rows(rows.clone()), &|from, to| {
            convolve(level, from, &down.weights, from.grid().stride, to)
        });
        step(Bounds::new(columns_before(across.shift), rows.clone()), &|from, to| {
            convolve(level, from, &across.weights, 1, to)
        });
        for times in (0..across.shift).rev() {
            let columns = columns_before(times);
            step(Bounds::new(columns.start & !1..columns.end, rows.clone()), &|from, to| {
                double_columns(level, from, to)
            });
        }
        for times in (1..down.shift).rev() {
            step(
                area.with_rows(rows_before(times)),
                &|from, to| at_level!(level, simd => to.fill_with(#[inline(always)] |x, y| doubled_row(simd, from, x, y))),
            );
        }
        pair
    }

    #[inline(always)]
    fn finished<S: Simd>(&self, simd: S, pair: &Band, x: i32, y: i32) -> u32x16<S> {
        if self.axes[1].shift > 0 { doubled_row(simd, pair, x, y) } else { pair.vector(simd, x, y) }
    }
}

#[inline(always)]
fn rounded<S: Simd>(pair: u32x16<S>) -> u32x16<S> {
    (pair + HALF_LEVELS) >> FRACTION_BITS & EVEN_CHANNELS
}

/// Neighbours along the axis are `stride` addresses apart.
fn convolve(level: SimdLevel, input: &Band, weights: &[u16], stride: usize, out: &mut Band) {
    at_level!(level, simd => out.fill_with(#[inline(always)] |x, y| {
        let middle = input.grid().address(x, y);
        // Each product is rounded down, by half a unit on average. What makes up for that is capped, so
        // that two passes leave a transparent pixel transparent.
        let mut sum = u16x32::splat(simd, (weights.len() as u16 / 2).min(24));
        for (distance, &weight) in weights.iter().enumerate() {
            let both = input.vector_at(simd, middle - distance * stride)
                + input.vector_at(simd, middle + distance * stride);
            sum += high_product(simd, both.bitcast(), u16x32::splat(simd, weight));
        }
        sum.min(255 << FRACTION_BITS).bitcast::<u32x16<_>>()
    }));
}

/// Three quarters of `near`, and one of `far`.
#[inline(always)]
fn nearer<S: Simd>(near: u32x16<S>, far: u32x16<S>) -> u32x16<S> {
    let (near, far): (u16x32<S>, u16x32<S>) = (near.bitcast(), far.bitcast());
    (near - (near >> 2) + (far >> 2)).bitcast()
}

/// `out` must begin at an even column.
fn double_columns(level: SimdLevel, input: &Band, out: &mut Band) {
    at_level!(level, simd => out.fill_with(#[inline(always)] |x, y| {
        let (x, own) = (x >> 1, input.vector(simd, x >> 1, y));
        nearer(own, input.vector(simd, x - 1, y)).zip_low(nearer(own, input.vector(simd, x + 1, y)))
    }));
}

/// The pixels from (x, y), once `input` has twice as many rows.
#[inline(always)]
fn doubled_row<S: Simd>(simd: S, input: &Band, x: i32, y: i32) -> u32x16<S> {
    nearer(input.vector(simd, x, y >> 1), input.vector(simd, x, (y >> 1) + 2 * (y & 1) - 1))
}
