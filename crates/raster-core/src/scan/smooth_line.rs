//! Anti-aliased hairlines.
//!
//! A line one pixel wide with slope s is sqrt(1 + s^2) thick across its major axis. At each
//! major step, a pixel takes the share of that thickness that falls on it, times the share of
//! the step that the line spans. So the ink adds up to the length, at every angle.
//!
//! A lone line is painted at once. The segments of a polyline add their ink in the cells first,
//! or joints would show as beads and a dense curve would come out pale.

use std::ops::Range;

use fearless_simd::i32x8;
use fearless_simd::prelude::*;

use super::accumulator::{CellView, Reading};
use super::{LANES, SmoothSink, lane_numbers};
use crate::Bounds;
use crate::geometry::{HALF, ONE, SHIFT, Vertex};

/// The ink that fills a pixel.
const FULL: i32 = ONE * ONE;
/// Fractional bits across the line: 1/32 pixel of drift over the guard box, and room in `i32`
/// for the 32 pixels that a vector's last lane can be away.
const BITS: u32 = 26;
/// How many pixels the ink can lie outside those that contain the ends.
pub(crate) const SPREAD: i32 = 2;

/// Paints a lone line that is not [tiny](is_tiny).
#[inline(always)]
pub(crate) fn line<S: Simd>(simd: S, sink: &mut impl SmoothSink<S>, from: Vertex, to: Vertex) {
    Slant::new(from, to).walk(
        simd,
        sink.clip(),
        #[inline(always)]
        |x, y, ink| sink.cover(x, y, coverage(ink)),
    );
}

/// Adds the segments between neighbouring `vertices`.
#[inline(always)]
pub(crate) fn add<S: Simd>(simd: S, cells: &mut CellView<'_>, vertices: &[Vertex], clip: Bounds) {
    let reach = clip.grown(SPREAD);
    for pair in vertices.windows(2) {
        let (from, to) = (pair[0], pair[1]);
        if from.y.max(to.y) >> SHIFT < reach.top || from.y.min(to.y) >> SHIFT >= reach.bottom {
            continue;
        }
        if is_tiny(from, to) {
            add_tiny(cells, from, to, clip);
            continue;
        }
        Slant::new(from, to).walk(
            simd,
            clip,
            #[inline(always)]
            |x, y, ink| {
                let cells = cells.cells::<LANES>(cells.grid.address(x, y));
                (i32x8::from_slice(simd, cells) + ink).min(FULL).store_slice(cells);
            },
        );
    }
}

/// Whether a segment is too short for its direction to matter.
#[inline(always)]
pub(crate) fn is_tiny(from: Vertex, to: Vertex) -> bool {
    from.x.abs_diff(to.x).max(from.y.abs_diff(to.y)) < HALF as u32
}

/// Shares a tiny segment's length among the four pixels round its middle.
#[inline(always)]
fn add_tiny(cells: &mut CellView<'_>, from: Vertex, to: Vertex, clip: Bounds) {
    let (width, height) = (to.x - from.x, to.y - from.y);
    let length = (((width * width + height * height) as f32).sqrt() * ONE as f32) as i32;
    let corner = Vertex { x: from.x + width / 2 - HALF, y: from.y + height / 2 - HALF };
    let (pixel, right, down) = (corner.pixel(), corner.x & (ONE - 1), corner.y & (ONE - 1));
    for (y, row_share) in [(pixel.y, ONE - down), (pixel.y + 1, down)] {
        for (x, share) in [(pixel.x, ONE - right), (pixel.x + 1, right)] {
            if clip.contains(x, y) {
                let cell = cells.cell(cells.grid.address(x, y));
                *cell = FULL.min(*cell + ((((length * row_share) >> SHIFT) * share) >> SHIFT));
            }
        }
    }
}

/// A segment along its major axis. Every value is an exact linear function of the pixel.
struct Slant {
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

impl Slant {
    #[inline(always)]
    fn new(from: Vertex, to: Vertex) -> Self {
        let steep = from.y.abs_diff(to.y) > from.x.abs_diff(to.x);
        let (from, to) = if steep { (from.transposed(), to.transposed()) } else { (from, to) };
        let (from, to) = if from.x < to.x { (from, to) } else { (to, from) };
        let (run, rise) = from.offset_to(to);
        let exact_slope = rise as f64 / run as f64;
        let unit = f64::from(1 << BITS);
        let slope = (exact_slope * unit) as i32;

        // The rounded slope drifts, so the line is pinned where it enters the picture.
        let pin = from.x.max(0).min(to.x);
        let height = f64::from(from.y) + (f64::from(pin) - f64::from(from.x)) * exact_slope;
        let intercept = ((height - f64::from(HALF)) * (unit / f64::from(ONE))) as i64
            + ((i64::from(HALF - pin) * i64::from(slope)) >> SHIFT);
        let thickness = (1.0 + exact_slope * exact_slope).sqrt();
        let rounding = 1 << (BITS - SHIFT - 1);
        let reach = ((thickness + 1.0) * (unit / 2.0)) as i32 + rounding;
        Self { steep, start: from.x, end: to.x, slope, intercept, reach }
    }

    /// Gives `emit` the ink of each vector of pixels that begins in `clip` and has any.
    #[inline(always)]
    fn walk<S: Simd>(&self, simd: S, clip: Bounds, mut emit: impl FnMut(i32, i32, i32x8<S>)) {
        let lanes = lane_numbers(simd);
        if self.steep {
            for y in self.steps_in(clip.rows()) {
                let first = ((self.distance(y, 0) - i64::from(self.reach)) >> BITS) as i32 + 1;
                if first > clip.left - 3 && first < clip.right {
                    let x = first.max(clip.left);
                    let distance = (lanes << BITS) - self.distance(y, x) as i32;
                    let share = self.end.min((y + 1) * ONE) - self.start.max(y * ONE);
                    emit(x, y, self.profile(distance) * share);
                }
            }
            return;
        }

        let steps = self.steps_in(clip.columns());
        if steps.is_empty() {
            return;
        }
        let ends = [steps.start, steps.end - 1].map(|x| self.distance(x, 0));
        let top = ((ends[0].min(ends[1]) - i64::from(self.reach)) >> BITS) as i32 + 1;
        let bottom = ((ends[0].max(ends[1]) + i64::from(self.reach)) >> BITS) as i32 + 1;
        let run = if self.slope == 0 { 0.0 } else { 1.0 / f64::from(self.slope) };
        let half = if self.slope == 0 { f64::MAX } else { f64::from(self.reach) * run.abs() };
        for y in top.max(clip.top)..bottom.min(clip.bottom) {
            // The row has ink for `half` columns on either side of where the line crosses it.
            let middle = -self.distance(0, y) as f64 * run;
            let mut x = steps.start.max((middle - half) as i32);
            let end = steps.end.min((middle + half + 1.0) as i32);
            while x < end {
                let distance = lanes * self.slope + self.distance(x, y) as i32;
                let left = (lanes + x) << SHIFT;
                let share = ((left + ONE).min(self.end) - left.max(self.start)).max(0);
                emit(x, y, self.profile(distance) * share);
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
fn coverage<S: Simd>(ink: i32x8<S>) -> i32x8<S> {
    ((ink << 8) - ink + FULL / 2) >> FULL.ilog2()
}

/// Reads each cell as its pixel's ink.
#[derive(Clone, Copy)]
pub(crate) struct InkLevel;

impl<S: Simd> Reading<S> for InkLevel {
    #[inline(always)]
    fn next(&mut self, cells: i32x8<S>) -> i32x8<S> {
        coverage(cells)
    }

    #[inline(always)]
    fn rest(&self) -> u32 {
        0
    }
}
