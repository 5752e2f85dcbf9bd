//! Skipping the inside of a dense line, such as a long noisy signal.
//!
//! The picture is divided into upright strips, 0.7 half widths wide. A steep segment that stays near a
//! strip covers its whole width for some rows. For each strip, one range of rows is kept that such
//! segments cover together; those rectangles are the line's *solid interior*. A run adds nothing in the
//! rows where the interior covers all that it can touch, so those rows are skipped, and the interior is
//! drawn instead. It lies inside the line, so no pixel changes.

use std::ops::Range;

use crate::geometry::{Bounds, Point, floor};
use crate::path::PathCursor;

/// The width of a strip, in half widths.
const STRIP: f64 = 0.7;
/// The rectangles stay this far inside the line, in pixels, and overlap by half as much, to allow for rounding.
const MARGIN: f64 = 1.0 / 64.0;
/// The search pays from this many points in a strip, and from this half width.
const MIN_POINTS_PER_STRIP: usize = 2;
const MIN_HALF_WIDTH: f64 = 0.2;
/// Fewer rows than this are not worth skipping.
const MIN_ROWS: usize = 6;

#[derive(Debug, Default)]
pub(super) struct SolidInterior {
    /// The covered rows of each strip. There are no strips for a line that is not dense.
    rows: Vec<Range<i32>>,
    /// Where the first strip begins, and the width of each.
    left: f64,
    width: f64,
    /// The strips that stand in for part of a run.
    used: Range<usize>,
}

impl SolidInterior {
    /// A line with fewer points is not worth looking at.
    pub(super) const MIN_POINTS: usize = 1024;

    pub(super) fn clear(&mut self) {
        self.rows.clear();
        self.used = 0..0;
    }

    /// Finds the interior within `clip` for the segments that begin at `points`.
    pub(super) fn find(
        &mut self,
        line: &PathCursor<'_>,
        points: Range<usize>,
        half_width: f64,
        clip: Bounds,
    ) {
        self.clear();
        if points.len() < Self::MIN_POINTS || half_width < MIN_HALF_WIDTH {
            return;
        }
        // The line's other parts cover the strips at both ends of this one.
        let points = points.start.saturating_sub(points.len() / 8)
            ..line.len().min(points.end + points.len() / 8);
        let xs = points.clone().step_by(64).map(|index| line.point_at(index).x);
        let (least, most) =
            xs.fold((f64::MAX, f64::MIN), |(least, most), x| (least.min(x), most.max(x)));
        let (left, right) = (least.max(clip.left.into()), most.min(clip.right.into()));
        (self.left, self.width) = (left - half_width, STRIP * half_width);
        let count = ((right - self.left + half_width) / self.width) as usize;
        if count == 0 || count > points.len() / MIN_POINTS_PER_STRIP {
            return;
        }

        self.rows.resize(count, 0..0);
        let (per_pixel, mut from) = (1.0 / self.width, line.point_at(points.start));
        let row = |y: f64| floor(y.max(clip.top.into()).min(clip.bottom.into()));
        for to in points.skip(1).map(|index| line.point_at(index)) {
            let (a, b) = (std::mem::replace(&mut from, to), to);
            let ((left, right), (top, bottom)) = (ordered(a.x, b.x), ordered(a.y, b.y));
            let strip = (left - self.left) * per_pixel;
            let is_steep = (bottom - top > 4.0 * half_width) & (bottom - top < f64::INFINITY);
            if !(is_steep & (strip >= 0.0) & (strip < count as f64)) {
                continue;
            }
            let strip = floor(strip);
            // Its square ends are slanted by less than a quarter of its half width.
            let rows =
                row(top + half_width / 4.0 + 1.0 + MARGIN)..row(bottom - half_width / 4.0 - MARGIN);
            if right - half_width + MARGIN <= self.left + f64::from(strip) * self.width {
                let covered = &mut self.rows[strip as usize];
                if (rows.start <= covered.end)
                    & (covered.start <= rows.end)
                    & (covered.start < covered.end)
                    & (rows.start < rows.end)
                {
                    *covered = covered.start.min(rows.start)..covered.end.max(rows.end);
                } else if rows.len() > covered.len() {
                    *covered = rows;
                }
            }
        }
    }

    /// The rows in which the interior covers all from `left` to `right`, if there are enough.
    #[inline]
    pub(super) fn hidden_rows(&mut self, left: f64, right: f64) -> Option<Range<i32>> {
        if self.rows.is_empty() || left < self.left {
            return None;
        }
        let strips = ((left - self.left) / self.width) as usize
            ..((right - self.left) / self.width) as usize + 1;
        let common = |all: Range<i32>, covered: &Range<i32>| {
            all.start.max(covered.start)..all.end.min(covered.end)
        };
        let rows = self.rows.get(strips.clone())?.iter().fold(0..i32::MAX, common);
        if rows.len() < MIN_ROWS {
            return None;
        }
        self.used = if self.used.is_empty() {
            strips
        } else {
            self.used.start.min(strips.start)..self.used.end.max(strips.end)
        };
        Some(rows)
    }

    /// The rectangles that must be drawn, as upright lines with butt caps, and the half width of those.
    pub(super) fn lines(&self) -> (impl Iterator<Item = [Point; 2]>, f64) {
        let lines =
            self.used.clone().filter(|&strip| self.rows[strip].len() >= MIN_ROWS).map(|strip| {
                let (x, rows) = (self.left + (strip as f64 + 0.5) * self.width, &self.rows[strip]);
                [Point::new(x, rows.start.into()), Point::new(x, rows.end.into())]
            });
        (lines, (self.width + MARGIN / 2.0) / 2.0)
    }
}

/// The smaller and the larger, or NaN in one of them if either is.
#[inline(always)]
fn ordered(a: f64, b: f64) -> (f64, f64) {
    if a < b { (a, b) } else { (b, a) }
}
