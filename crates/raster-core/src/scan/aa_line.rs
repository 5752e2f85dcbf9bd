//! Anti-aliased hairlines.
//!
//! A line one pixel wide with slope s is sqrt(1 + s^2) thick across its major axis. At each
//! major step, a pixel takes the share of that thickness that falls on it, times the share of
//! the step that the line spans. So the ink adds up to the length, at every angle.
//!
//! A lone line is painted at once. The segments of a polyline add their ink in the entries first,
//! or joints would show as beads and a dense curve would come out pale.

use std::hint::select_unpredictable;
use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{i32x4, i32x8, i32x16};

use super::accumulator::{CoverageBuffer, CoverageResolver};
use super::{CoverageSink, LANES, half_numbers, halves, lane_numbers};
use crate::Bounds;
use crate::geometry::{HALF, LIMIT, ONE, SHIFT, Vertex, floor};

/// The ink that fills a pixel.
const FULL: i32 = ONE * ONE;
/// Fractional bits across the line: 1/32 pixel of drift over the guard box, and room in `i32`
/// for the 32 pixels that a vector's last lane can be away.
const BITS: u32 = 26;
/// How many pixels the ink can lie outside those that contain the ends.
pub(crate) const SPREAD: i32 = 2;

/// Where a segment's ink goes.
trait CoverageTarget<S: Simd> {
    /// Says where [`Self::halves`] is about to put ink.
    fn expect(&mut self, _: Bounds) {}

    /// The [`LANES`] pixels from (x, y), some of which may be right of the clip.
    fn row(&mut self, x: i32, y: i32, ink: i32x8<S>);

    /// Four pixels from each of two places on different rows, all within the clip.
    fn halves(&mut self, places: [(i32, i32); 2], ink: i32x8<S>);
}

struct Painted<'a, K>(&'a mut K);

impl<S: Simd, K: CoverageSink<S>> CoverageTarget<S> for Painted<'_, K> {
    #[inline(always)]
    fn row(&mut self, x: i32, y: i32, ink: i32x8<S>) {
        self.0.clipped_blend(x, y, alpha(ink, self.0.full()));
    }

    #[inline(always)]
    fn halves(&mut self, [a, b]: [(i32, i32); 2], ink: i32x8<S>) {
        let grid = self.0.grid();
        self.0.blend_halves(
            [grid.address(a.0, a.1), grid.address(b.0, b.1)],
            alpha(ink, self.0.full()),
        );
    }
}

impl<S: Simd> CoverageTarget<S> for CoverageBuffer<'_> {
    #[inline(always)]
    fn expect(&mut self, area: Bounds) {
        self.mark_area(area);
    }

    #[inline(always)]
    fn row(&mut self, x: i32, y: i32, ink: i32x8<S>) {
        self.mark_row(y, x, x + LANES as i32 - 1);
        let buffer = self.entries::<LANES>(self.grid.address(x, y));
        (i32x8::from_slice(ink.simd, buffer) + ink).min(FULL).store_slice(buffer);
    }

    #[inline(always)]
    fn halves(&mut self, places: [(i32, i32); 2], ink: i32x8<S>) {
        let (first, second) = ink.split();
        for ((x, y), ink) in [(places[0], first), (places[1], second)] {
            let buffer = self.entries::<4>(self.grid.address(x, y));
            (i32x4::from_slice(ink.simd, buffer) + ink).min(FULL).store_slice(buffer);
        }
    }
}

/// Paints a lone line that is not [tiny](is_tiny).
#[inline(always)]
pub(crate) fn line<S: Simd>(simd: S, sink: &mut impl CoverageSink<S>, from: Vertex, to: Vertex) {
    AaSegment::new(from, to).walk(simd, sink.clip(), &mut Painted(sink));
}

/// Adds the segments between neighbouring `vertices`.
#[inline(always)]
pub(crate) fn add<S: Simd>(simd: S, buffer: &mut CoverageBuffer<'_>, vertices: &[Vertex]) {
    let clip = buffer.grid.bounds;
    let (reach, mut any_tiny) = (clip.grown(SPREAD), false);
    for pair in vertices.windows(2) {
        let (from, to) = (pair[0], pair[1]);
        if from.y.max(to.y) >> SHIFT < reach.top || from.y.min(to.y) >> SHIFT >= reach.bottom {
            continue;
        }
        if is_tiny(from, to) {
            add_tiny(simd, buffer, from, to);
            any_tiny = true;
        } else {
            AaSegment::new(from, to).walk(simd, clip, buffer);
        }
    }
    if any_tiny {
        let (min, max) = Vertex::extremes(vertices);
        buffer.mark_area(min.pixel().bounds_to(max.pixel()).grown(1));
    }
}

/// Whether a segment is too short for its direction to matter.
#[inline(always)]
pub(crate) fn is_tiny(from: Vertex, to: Vertex) -> bool {
    from.x.abs_diff(to.x).max(from.y.abs_diff(to.y)) < HALF as u32
}

/// Shares a tiny segment's length among the four pixels round its middle.
#[inline(always)]
fn add_tiny<S: Simd>(simd: S, buffer: &mut CoverageBuffer<'_>, from: Vertex, to: Vertex) {
    let (width, height) = (to.x - from.x, to.y - from.y);
    let length = floor(f64::from(width * width + height * height).sqrt() * f64::from(ONE));
    let corner = Vertex { x: from.x + width / 2 - HALF, y: from.y + height / 2 - HALF };
    let (pixel, right, down) = (corner.pixel(), corner.x & (ONE - 1), corner.y & (ONE - 1));
    let across = i32x4::simd_from(simd, [ONE - right, right, ONE - right, right]);
    let rows = i32x4::simd_from(simd, [ONE - down, ONE - down, down, down]);
    let inks = ((((rows * length) >> SHIFT) * across) >> SHIFT).to_array();

    let (clip, stride) = (buffer.grid.bounds, buffer.grid.stride);
    let is_within = clip.surrounds(&Bounds::new(pixel.x..pixel.x + 2, pixel.y..pixel.y + 2));
    if is_within {
        let address = buffer.grid.address(pixel.x, pixel.y);
        for (address, inks) in [address, address + stride].into_iter().zip(inks.as_chunks::<2>().0)
        {
            let [first, second] = buffer.entries(address);
            (*first, *second) = (FULL.min(*first + inks[0]), FULL.min(*second + inks[1]));
        }
        return;
    }
    for (index, ink) in (0..).zip(inks) {
        let (x, y) = (pixel.x + index % 2, pixel.y + index / 2);
        if clip.contains(x, y) {
            let [entry] = buffer.entries(buffer.grid.address(x, y));
            *entry = FULL.min(*entry + ink);
        }
    }
}

/// A segment along its major axis. Every value is an exact linear function of the pixel.
struct AaSegment {
    steep: bool,
    /// The major coordinates of the ends, in order, in 1/256 pixel.
    start: i32,
    end: i32,
    slope: i32,
    /// Across the line, from the centre of pixel (0, 0) to the line.
    intercept: i64,
    /// Across the line, from it to the centre of the first pixel without ink.
    reach: i32,
}

impl AaSegment {
    #[inline(always)]
    fn new(from: Vertex, to: Vertex) -> Self {
        let steep = from.y.abs_diff(to.y) > from.x.abs_diff(to.x);
        let (from, to) =
            select_unpredictable(steep, (from.transposed(), to.transposed()), (from, to));
        let (from, to) = select_unpredictable(from.x < to.x, (from, to), (to, from));
        let (run, rise) = from.offset_to(to);
        let exact_slope = rise as f64 / run as f64;
        let unit = f64::from(1 << BITS);
        let slope = floor(exact_slope * unit + 0.5);

        // The rounded slope drifts, so the line is pinned where it enters the picture.
        let pin = from.x.max(0).min(to.x);
        let height = f64::from(from.y) + (f64::from(pin) - f64::from(from.x)) * exact_slope;
        let intercept = ((height - f64::from(HALF)) * (unit / f64::from(ONE))) as i64
            + ((i64::from(HALF - pin) * i64::from(slope)) >> SHIFT);
        let thickness = (1.0 + exact_slope * exact_slope).sqrt();
        let rounding = 1 << (BITS - SHIFT - 1);
        let reach = floor((thickness + 1.0) * (unit / 2.0)) + rounding;
        Self { steep, start: from.x, end: to.x, slope, intercept, reach }
    }

    /// Gives `target` the ink that falls in `clip`.
    #[inline(always)]
    fn walk<S: Simd>(&self, simd: S, clip: Bounds, target: &mut impl CoverageTarget<S>) {
        if self.steep {
            self.walk_steep(simd, clip, target)
        } else {
            self.walk_shallow(simd, clip, target)
        }
    }

    /// A row has ink in three pixels at most, so a vector does two rows.
    #[inline(always)]
    fn walk_steep<S: Simd>(&self, simd: S, clip: Bounds, target: &mut impl CoverageTarget<S>) {
        let Range { start: mut y, end } = self.steps_in(clip.rows());
        // The first pixel with ink is the whole part of this; the fraction places the line in it.
        let edge = |y: i32| self.distance(y, -1) - i64::from(self.reach);
        let first = |y: i32| (edge(y) >> BITS) as i32;
        let (left, right) = (first(y).min(first(end - 1)), first(y).max(first(end - 1)));
        if left >= clip.left && right + 4 <= clip.right {
            target.expect(Bounds::new(left..right + 4, y..end));
            let offsets = (half_numbers(simd) << BITS) + ((1 << BITS) - self.reach);
            let mut edges = halves(simd, edge(y) as i32, edge(y + 1) as i32);
            let mut tops = halves(simd, y * ONE, (y + 1) * ONE);
            while y + 1 < end {
                let share = (tops + ONE).min(self.end) - tops.max(self.start);
                let ink = self.profile(offsets - (edges & ((1 << BITS) - 1))) * share;
                target.halves([(first(y), y), (first(y + 1), y + 1)], ink);
                (y, edges, tops) = (y + 2, edges + 2 * self.slope, tops + 2 * ONE);
            }
        }
        for y in y..end {
            if first(y) > clip.left - 3 && first(y) < clip.right {
                let x = first(y).max(clip.left);
                let distance = (lane_numbers(simd) << BITS) - self.distance(y, x) as i32;
                let share = self.end.min((y + 1) * ONE) - self.start.max(y * ONE);
                target.row(x, y, self.profile(distance) * share);
            }
        }
    }

    #[inline(always)]
    fn walk_shallow<S: Simd>(&self, simd: S, clip: Bounds, target: &mut impl CoverageTarget<S>) {
        let lanes = lane_numbers(simd);
        let steps = self.steps_in(clip.columns());
        if steps.is_empty() {
            return;
        }
        let ends = [steps.start, steps.end - 1].map(|x| self.distance(x, 0));
        let top = ((ends[0].min(ends[1]) - i64::from(self.reach)) >> BITS) as i32 + 1;
        let bottom = ((ends[0].max(ends[1]) + i64::from(self.reach)) >> BITS) as i32 + 1;
        // A row has ink for `half` columns on either side of where the line crosses it.
        let run = if self.slope == 0 { 0.0 } else { 1.0 / f64::from(self.slope) };
        let half = if self.slope == 0 { LIMIT } else { f64::from(self.reach) * run.abs() };
        let (first, last) = (f64::from(steps.start), f64::from(steps.end - 1));
        for y in top.max(clip.top)..bottom.min(clip.bottom) {
            let middle = -self.distance(0, y) as f64 * run;
            let (from, to) = (middle - half, middle + half);
            let mut x = floor(if from > first { from } else { first });
            let end = floor(if to < last { to } else { last });
            while x <= end {
                let distance = lanes * self.slope + self.distance(x, y) as i32;
                let left = (lanes + x) << SHIFT;
                let share = ((left + ONE).min(self.end) - left.max(self.start)).max(0);
                target.row(x, y, self.profile(distance) * share);
                x += LANES as i32;
            }
        }
    }

    /// The major steps in `range` that the segment spans at least in part.
    #[inline(always)]
    fn steps_in(&self, range: Range<i32>) -> Range<i32> {
        range.start.max(self.start >> SHIFT)..range.end.min((self.end + ONE - 1) >> SHIFT)
    }

    /// Across the line, from a pixel's centre to the line.
    #[inline(always)]
    fn distance(&self, major: i32, minor: i32) -> i64 {
        self.intercept + i64::from(major) * i64::from(self.slope) - (i64::from(minor) << BITS)
    }

    /// The share of the thickness, in 1/256, that falls on pixels at `distance`.
    #[inline(always)]
    fn profile<S: Simd>(&self, distance: i32x8<S>) -> i32x8<S> {
        ((-distance.abs() + self.reach) >> (BITS - SHIFT)).max(0).min(ONE)
    }
}

#[inline(always)]
fn alpha<S: Simd, V: SimdInt<S, Element = i32>>(ink: V, full: i32) -> V {
    (ink * full + FULL / 2) >> FULL.ilog2()
}

/// Reads each entry as its pixel's ink.
#[derive(Clone, Copy)]
pub(crate) struct PlainCoverage {
    /// The alpha of a pixel that is all covered.
    pub(crate) full: i32,
}

impl<S: Simd> CoverageResolver<S> for PlainCoverage {
    #[inline(always)]
    fn next(&mut self, buffer: i32x16<S>) -> i32x16<S> {
        alpha(buffer, self.full)
    }

    #[inline(always)]
    fn rest(&self) -> i32 {
        0
    }
}
