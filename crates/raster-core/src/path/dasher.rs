//! Cutting a line into dashes, each a short line of its own.
//!
//! A dash's place is computed from its number, not by stepping from the one before. So the unseen
//! ones are skipped at no cost, and the others do not move.

use std::ops::{Range, RangeInclusive};

use super::cursor::PathCursor;
use super::dash_pattern::DashPattern;
use super::guard;
use super::outline::{Contour, Outline};
use super::segment::LineSegment;
use crate::geometry::{LIMIT, Point, Rect};

/// So few dashes on a segment are quicker to make than to cull.
const FEW_PERIODS: u64 = 4;
/// The direction of the caps on a line of no length.
pub(crate) const RIGHTWARD: Point = Point::new(1.0, 0.0);

/// A segment of a line, or the part of it that is in the guard box.
pub(crate) struct DashStep {
    /// The point that it begins at.
    pub(crate) index: usize,
    pub(crate) segment: LineSegment,
    /// The position in the dash pattern at its start.
    pub(crate) phase: f64,
    /// Whether it stands for part of a curve, and whether it ends inside that curve.
    pub(crate) curved: bool,
    pub(crate) ends_in_curve: bool,
    /// Whether it begins where the step before it ended.
    pub(crate) joined: bool,
}

/// Visits the steps from point `first` to point `last`, until `visit` returns false, and returns
/// the phase that was reached.
#[inline]
pub(crate) fn walk_dash_steps(
    line: &PathCursor<'_>,
    (first, last): (usize, usize),
    dashes: &DashPattern,
    margin: f64,
    mut visit: impl FnMut(&DashStep) -> bool,
) -> f64 {
    let (mut phase, mut reached) = (dashes.offset, line.point_at(first));
    let mut curve_phase = phase;
    for index in first..last {
        let (from, to) = (line.point_at(index), line.point_at(index + 1));
        if !line.contour.is_in_curve(index) {
            curve_phase = phase;
        }
        if let Some([start, end]) = guard::cut_segment(from, to, LIMIT + margin)
            && start != end
        {
            let ends_in_curve = line.contour.is_in_curve(index + 1);
            let goes_on = visit(&DashStep {
                index,
                segment: LineSegment::new(start, end),
                phase: if start == from {
                    phase
                } else {
                    dashes.advance(phase, (start - from).length())
                },
                curved: ends_in_curve || line.contour.is_in_curve(index),
                ends_in_curve,
                joined: start == reached,
            });
            if !goes_on {
                break;
            }
            reached = end;
        }
        phase = match line.contour.distance_in_curve(index + 1) {
            Some(distance) => dashes.advance(curve_phase, distance),
            None => dashes.advance(phase, (to - from).length()),
        };
    }
    phase
}

/// Cuts lines into dashes. It keeps only working memory.
#[derive(Debug, Default)]
pub struct Dasher {
    open: Outline,
    /// The first dash of a closed line, which waits for the last.
    first: Outline,
    direction: Point,
    /// The point at which the segment that began the open dash begins.
    begun_at: usize,
}

/// Decides which dashes can be skipped.
#[derive(Debug)]
pub struct DashView {
    /// What can be seen.
    pub area: Rect,
    /// How far from the line a dash can paint, in any direction.
    pub margin: f64,
    /// How far past its end a dash can paint.
    pub overhang: f64,
}

impl Dasher {
    /// Calls `emit` with each dash that may be seen, until that returns false. A dash comes with the
    /// line's direction there, since it may have no length.
    ///
    /// Only the dashes that begin on the segments from the points in `part` are made, so that threads
    /// can share a line. A closed subpath belongs to the part that has its first point.
    pub fn cut(
        &mut self,
        line: &PathCursor<'_>,
        part: Range<usize>,
        dashes: &DashPattern,
        view: &DashView,
        mut emit: impl FnMut(Contour<'_>, Point) -> bool,
    ) {
        let mut is_wanted = true;
        for (first, last) in line.subpaths().take_while(|&(first, _)| first < part.end) {
            let start = line.point_at(first);
            let mut hold_first = start == line.point_at(last);
            if !is_wanted || if hold_first { first } else { last } < part.start {
                continue;
            }
            if hold_first && (first..last).all(|index| line.point_at(index) == start) {
                // A line of no length is its caps alone, if it begins on a dash.
                if view.overhang > 0.0 && dashes.begins_on_dash() {
                    is_wanted = emit(Contour::straight(&[start, start]), RIGHTWARD);
                }
                continue;
            }
            let part = if hold_first { first..last } else { part.clone() };
            self.first.clear();
            walk_dash_steps(line, (first, last), dashes, view.margin, |step| {
                // The step before the part tells whether a dash is under way at its start.
                if step.index + 1 < part.start && line.point_at(part.start) != step.segment.to {
                    return true;
                }
                self.walk(step, dashes, view, &mut |this: &mut Self| {
                    let Some(dash) = this.open.contours().next() else { return };
                    if std::mem::take(&mut hold_first)
                        && dash.points[0] == start
                        && dash.points[1] != start
                    {
                        std::mem::swap(&mut this.open, &mut this.first);
                    } else if is_wanted && part.contains(&this.begun_at) {
                        is_wanted = emit(dash, this.direction);
                    }
                    this.open.clear();
                });
                is_wanted
                    && (step.index < part.end
                        || (self.begun_at < part.end && !self.open.is_empty()))
            });
            if let Some(dash) = self.first.contours().next() {
                if self.open.contours().all(|open| open.points.last() != Some(&start)) {
                    self.open.move_to(start);
                }
                (1..dash.points.len())
                    .for_each(|at| self.open.push(dash.points[at], dash.is_in_curve(at)));
            }
            if let Some(dash) =
                self.open.contours().next().filter(|_| part.contains(&self.begun_at))
            {
                is_wanted = emit(dash, self.direction);
            }
            self.open.clear();
        }
    }

    fn walk(
        &mut self,
        step: &DashStep,
        dashes: &DashPattern,
        view: &DashView,
        end_dash: &mut impl FnMut(&mut Self),
    ) {
        let DashStep { segment, phase, .. } = *step;
        if !step.joined {
            end_dash(self);
        }
        let period_at = |distance: f64| ((phase + distance) / dashes.period) as u64;
        let last = period_at(segment.length);
        let seen = if last > FEW_PERIODS { view.range_on(&segment) } else { 0.0..=segment.length };
        // The first and the last period hold the dashes that go on round a corner.
        let between =
            period_at(*seen.start()).max(1)..period_at(*seen.end()).saturating_add(1).min(last);
        for period in std::iter::once(0).chain(between).chain((last > 0).then_some(last)) {
            for span in dashes.spans() {
                let [start, end] = span.map(|mark| period as f64 * dashes.period + mark - phase);
                if (start < 0.0 && end <= 0.0) || start >= segment.length {
                    continue;
                }
                if start >= 0.0 || self.open.is_empty() {
                    end_dash(self);
                    self.open.move_to(segment.at(start));
                    self.begun_at = step.index;
                }
                self.direction = segment.direction;
                self.open.push(segment.at(end), step.ends_in_curve);
                if end <= segment.length {
                    end_dash(self);
                }
            }
        }
    }
}

impl DashView {
    /// The distances along `segment` at which a dash may be seen.
    fn range_on(&self, segment: &LineSegment) -> RangeInclusive<f64> {
        let relative = |corner: Point| {
            Point::new(
                segment.direction.dot(corner - segment.from),
                segment.direction.cross(corner - segment.from),
            )
        };
        let Rect { min, max } = Rect::around(&self.area.corners().map(relative));
        if min.y > self.margin || max.y < -self.margin || !min.is_finite() {
            return 0.0..=0.0;
        }
        min.x - self.overhang..=max.x + self.overhang
    }
}
