//! Aliased hairlines: Bresenham's walk, started wherever the clip begins.
//!
//! The walk is defined from the end with the smaller x. With major extent n and minor extent m,
//! the minor offset after i steps is floor((2im + n) / 2n). Extents stay below 2^24, so every
//! product here is far inside `i64`.

use std::hint::select_unpredictable;
use std::ops::Range;

use crate::geometry::{Bounds, Pixel, Slice, Vertex};
use crate::path::is_on;
use crate::pixel::Grid;
use crate::scan::PixelSink;

/// In about this many steps, the quicker loop makes up for the divisions that it begins with.
const WORTH_DIVIDING: i32 = 24;

/// Draws the line with both its ends.
#[inline(always)]
pub(crate) fn line(sink: &mut impl PixelSink, from: Pixel, to: Pixel) {
    if sink.clip().surrounds(&from.bounds_to(to)) {
        unclipped(sink, from, to);
    } else {
        let walk = Walk::new(from, to);
        walk.draw(sink, 0..walk.major.extent + 1, |_| true);
    }
}

/// Most lines are short, and lie within one band. Their octants come in no order, so this has no
/// branch on them.
#[inline(always)]
fn unclipped(sink: &mut impl PixelSink, from: Pixel, to: Pixel) {
    let (from, to) = select_unpredictable(to.x < from.x, (to, from), (from, to));
    let (width, height, grid) = (to.x - from.x, (to.y - from.y).abs(), sink.grid());
    let down = select_unpredictable(to.y < from.y, -(grid.stride as isize), grid.stride as isize);
    let (n, m) = (width.max(height), width.min(height));
    let moves = [select_unpredictable(height > width, down, 1), down + 1];
    by_decision(sink, grid.address(from.x, from.y), moves, [n, m], n + 1, |_| true);
}

/// Bresenham's loop, on addresses, for the first `count` pixels. The moves are the straight one
/// and the diagonal one.
#[inline(always)]
fn by_decision(
    sink: &mut impl PixelSink,
    mut address: usize,
    [straight, diagonal]: [isize; 2],
    [n, m]: [i32; 2],
    count: i32,
    is_lit: impl Fn(i32) -> bool,
) {
    let mut decision = 2 * m - n;
    for number in 0..count {
        if is_lit(number) {
            sink.plot(address);
        }
        let (step, change) =
            select_unpredictable(decision >= 0, (diagonal, 2 * (m - n)), (straight, 2 * m));
        (address, decision) = (address.wrapping_add_signed(step), decision + change);
    }
}

/// The same pixels, from any step. The minor offset is 1/2 + im/n in fixed point, whose carry is
/// the decision; so a step waits for one addition, where Bresenham's waits for three operations.
///
/// The slope is off by at most 2^-64, and so an offset by 2^-40. True offsets are multiples of
/// 1/2n, which is over 2^-25, so rounding up passes no integer. A slope of 1 is rounded down, but
/// its offsets are far from any.
#[inline(always)]
fn by_carry(
    sink: &mut impl PixelSink,
    origin: i64,
    [straight, diagonal]: [isize; 2],
    [n, m]: [i32; 2],
    steps: Range<i32>,
    is_lit: impl Fn(i32) -> bool,
) {
    debug_assert!(m <= n && (1..1 << 24).contains(&n));
    let (n, m) = (n as u64, m as u64);
    let (high, rest) = ((m << 32) / n, (m << 32) % n);
    let slope = if m == n { u64::MAX } else { (high << 32) + (rest << 32).div_ceil(n) };
    let offset = (1 << 63) + u128::from(slope) * u128::from(steps.start as u64);
    let (diagonals, mut fraction) = ((offset >> 64) as i64, offset as u64);
    let straights = i64::from(steps.start) - diagonals;
    let mut address = (origin + straights * straight as i64 + diagonals * diagonal as i64) as usize;
    for number in steps {
        if is_lit(number) {
            sink.plot(address);
        }
        let carry;
        (fraction, carry) = fraction.overflowing_add(slope);
        address = address.wrapping_add_signed(select_unpredictable(carry, diagonal, straight));
    }
}

/// Draws each segment without its last pixel, which is the next one's first.
#[inline(always)]
pub(crate) fn segments(sink: &mut impl PixelSink, vertices: &[Vertex]) {
    let clip = sink.clip();
    for pair in vertices.windows(2) {
        let (from, to) = (pair[0].pixel(), pair[1].pixel());
        if from.y.max(to.y) >= clip.top && from.y.min(to.y) < clip.bottom {
            let walk = Walk::new(from, to);
            let first = i32::from(to.x < from.x);
            walk.draw(sink, first..first + walk.major.extent, |_| true);
        }
    }
}

/// Draws the pixels that contain `vertices`.
#[inline(always)]
pub(crate) fn dots(sink: &mut impl PixelSink, vertices: &[Vertex]) {
    for Pixel { x, y } in vertices.iter().map(|vertex| vertex.pixel()) {
        if sink.clip().contains(x, y) {
            sink.plot(sink.grid().address(x, y));
        }
    }
}

/// A segment of a dashed hairline, without its last pixel.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DashedLine {
    pub(crate) from: Pixel,
    pub(crate) to: Pixel,
    /// The position in the pattern at the first pixel, and the distance from each to the next.
    pub(crate) phase: f64,
    pub(crate) step: f64,
    pub(crate) period: f64,
    pub(crate) spans: Slice,
}

impl DashedLine {
    pub(crate) fn draw(&self, sink: &mut impl PixelSink, spans: &[[f64; 2]]) {
        let (walk, backward) = (Walk::new(self.from, self.to), self.to.x < self.from.x);
        let (first, count) = (i32::from(backward), walk.major.extent);
        walk.draw(sink, first..first + count, |step| {
            let distance = f64::from(if backward { count - step } else { step }) * self.step;
            is_on(self.spans.of(spans), self.period, self.phase + distance, self.step.max(1.0))
        });
    }
}

/// One coordinate of a walk.
#[derive(Clone, Copy)]
struct Axis {
    start: i32,
    direction: i32,
    extent: i32,
}

impl Axis {
    /// The offsets at which the coordinate is in `range`.
    #[inline(always)]
    fn offsets_in(self, range: Range<i32>) -> Range<i32> {
        if self.direction > 0 {
            range.start - self.start..range.end - self.start
        } else {
            self.start - range.end + 1..self.start - range.start + 1
        }
    }
}

/// A line as a major and a minor axis, which makes all eight octants one case.
#[derive(Clone, Copy)]
pub(crate) struct Walk {
    major: Axis,
    minor: Axis,
    steep: bool,
}

impl Walk {
    #[inline(always)]
    fn new(from: Pixel, to: Pixel) -> Self {
        let (from, to) = if to.x < from.x { (to, from) } else { (from, to) };
        let x = Axis { start: from.x, direction: 1, extent: to.x - from.x };
        let direction = if to.y < from.y { -1 } else { 1 };
        let y = Axis { start: from.y, direction, extent: (to.y - from.y).abs() };
        let steep = y.extent > x.extent;
        let (major, minor) = if steep { (y, x) } else { (x, y) };
        Self { major, minor, steep }
    }

    /// The first step at which the minor offset is `offset`, from 1 to the minor extent.
    #[inline(always)]
    fn first_step_at(&self, offset: i32) -> i32 {
        let (n, m) = (self.major.extent as u64, self.minor.extent as u64);
        ((2 * offset as u64 - 1) * n).div_ceil(2 * m) as i32
    }

    /// The `steps` whose pixels are in `clip`.
    #[inline(always)]
    fn visible(&self, steps: Range<i32>, clip: Bounds) -> Range<i32> {
        let clip = if self.steep { clip.transposed() } else { clip };
        let along = self.major.offsets_in(clip.columns());
        let across = self.minor.offsets_in(clip.rows());
        if across.start > self.minor.extent || across.end <= 0 {
            return 0..0;
        }
        let mut steps = steps.start.max(along.start)..steps.end.min(along.end);
        if across.start > 0 {
            steps.start = steps.start.max(self.first_step_at(across.start));
        }
        if across.end <= self.minor.extent {
            steps.end = steps.end.min(self.first_step_at(across.end));
        }
        steps
    }

    #[inline(always)]
    fn draw(&self, sink: &mut impl PixelSink, steps: Range<i32>, is_lit: impl Fn(i32) -> bool) {
        let steps = self.visible(steps, sink.clip());
        if steps.is_empty() {
            return;
        }
        let (Grid { bounds, stride }, Self { major, minor, steep }) = (sink.grid(), *self);
        let (x, y) = if steep { (minor.start, major.start) } else { (major.start, minor.start) };
        // The address of step 0, which may lie far outside the band.
        let origin = i64::from(y - bounds.top) * stride as i64 + i64::from(x - bounds.left);
        let (major_unit, minor_unit) = if steep { (stride, 1) } else { (1, stride) };
        let straight = major_unit as isize * major.direction as isize;
        let moves = [straight, straight + minor_unit as isize * minor.direction as isize];
        let extents = [major.extent, minor.extent];
        if steps.start == 0 && steps.end <= WORTH_DIVIDING {
            by_decision(sink, origin as usize, moves, extents, steps.end, is_lit);
        } else {
            by_carry(sink, origin, moves, extents, steps, is_lit);
        }
    }
}
