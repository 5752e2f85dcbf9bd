//! Cutting a line into dashes, each a short line of its own.
//!
//! A dash's place is computed from its number, not by stepping from the one before. So the unseen
//! ones are skipped at no cost, and the others do not move.

use std::ops::RangeInclusive;

use super::guard;
use super::trail::Trail;
use crate::geometry::{Contour, Dashes, LIMIT, Leg, Outline};
use crate::{Point, Rect};

/// A segment of a trail, or the part of it that is in the guard box.
pub(super) struct Stride {
    pub(super) leg: Leg,
    /// The position in the dash pattern at its start.
    pub(super) phase: f64,
    /// Whether it stands for part of a curve, and whether it ends inside that curve.
    pub(super) curved: bool,
    pub(super) ends_rounded: bool,
    /// Whether it begins where the stride before it ended.
    pub(super) joined: bool,
}

/// Visits the strides from point `first` to point `last`, and returns the phase at the end.
pub(super) fn pace(
    trail: &Trail<'_>,
    (first, last): (usize, usize),
    dashes: &Dashes,
    margin: f64,
    mut visit: impl FnMut(&Stride),
) -> f64 {
    let (mut phase, mut reached) = (0.0, trail.placed(first));
    for index in first..last {
        let (from, to) = (trail.placed(index), trail.placed(index + 1));
        if let Some([start, end]) = guard::cut_segment(from, to, LIMIT + margin)
            && start != end
        {
            let ends_rounded = trail.contour.is_rounded(index + 1);
            visit(&Stride {
                leg: Leg::new(start, end),
                phase: if start == from {
                    phase
                } else {
                    dashes.advance(phase, (start - from).length())
                },
                curved: ends_rounded || trail.contour.is_rounded(index),
                ends_rounded,
                joined: start == reached,
            });
            reached = end;
        }
        phase = dashes.advance(phase, (to - from).length());
    }
    phase
}

/// Working memory for the dashes of a line.
#[derive(Debug, Default)]
pub(super) struct Dasher {
    open: Outline,
    /// The first dash of a closed line, which waits for the last.
    first: Outline,
    heading: Point,
}

/// Which dashes matter.
pub(super) struct Sight {
    pub(super) view: Rect,
    /// How far ink can lie from the line in all, and past the end of a dash.
    pub(super) margin: f64,
    pub(super) overhang: f64,
}

impl Dasher {
    /// Gives `emit` each dash that may be seen, and its direction, in case it has no length,
    /// for as long as that asks for more.
    pub(super) fn cut(
        &mut self,
        trail: &Trail<'_>,
        dashes: &Dashes,
        sight: &Sight,
        mut emit: impl FnMut(Contour<'_>, Point) -> bool,
    ) {
        let mut is_wanted = true;
        for (first, last) in trail.stretches() {
            let start = trail.placed(first);
            let mut hold_first = start == trail.placed(last);
            self.first.clear();
            pace(trail, (first, last), dashes, sight.margin, |stride| {
                if !is_wanted {
                    return;
                }
                self.walk(stride, dashes, sight, &mut |this: &mut Self| {
                    let Some(dash) = this.open.contours().next() else { return };
                    if std::mem::take(&mut hold_first)
                        && dash.points[0] == start
                        && dash.points[1] != start
                    {
                        std::mem::swap(&mut this.open, &mut this.first);
                    } else {
                        is_wanted = emit(dash, this.heading);
                    }
                    this.open.clear();
                });
            });
            if let Some(dash) = self.first.contours().next() {
                if self.open.contours().all(|open| open.points.last() != Some(&start)) {
                    self.open.move_to(start);
                }
                (1..dash.points.len())
                    .for_each(|at| self.open.push(dash.points[at], dash.is_rounded(at)));
            }
            self.open.contours().for_each(|dash| is_wanted = emit(dash, self.heading));
            self.open.clear();
        }
    }

    fn walk(
        &mut self,
        stride: &Stride,
        dashes: &Dashes,
        sight: &Sight,
        end_dash: &mut impl FnMut(&mut Self),
    ) {
        let Stride { leg, phase, .. } = *stride;
        if !stride.joined {
            end_dash(self);
        }
        let period_at = |distance: f64| ((phase + distance) / dashes.period) as u64;
        let last = period_at(leg.length);
        let seen = sight.range_on(&leg);
        // The first and the last period hold the dashes that go on round a corner.
        let between =
            period_at(*seen.start()).max(1)..period_at(*seen.end()).saturating_add(1).min(last);
        for period in std::iter::once(0).chain(between).chain((last > 0).then_some(last)) {
            for span in dashes.spans() {
                let [start, end] = span.map(|mark| period as f64 * dashes.period + mark - phase);
                if (start < 0.0 && end <= 0.0) || start >= leg.length {
                    continue;
                }
                if start >= 0.0 || self.open.is_empty() {
                    end_dash(self);
                    self.open.move_to(leg.at(start));
                }
                self.heading = leg.heading;
                self.open.push(leg.at(end), stride.ends_rounded);
                if end <= leg.length {
                    end_dash(self);
                }
            }
        }
    }
}

impl Sight {
    /// The distances along `leg` at which a dash may be seen.
    fn range_on(&self, leg: &Leg) -> RangeInclusive<f64> {
        let in_legs_terms = |corner: Point| {
            Point::new(leg.heading.dot(corner - leg.from), leg.heading.cross(corner - leg.from))
        };
        let Rect { min, max } = Rect::around(&self.view.corners().map(in_legs_terms));
        if min.y > self.margin || max.y < -self.margin || !min.is_finite() {
            return 0.0..=0.0;
        }
        min.x - self.overhang..=max.x + self.overhang
    }
}
