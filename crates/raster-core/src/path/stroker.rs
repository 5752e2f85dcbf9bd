//! Wide lines, as outlines that are filled by the non-zero rule, and so are blended once.
//!
//! An outline goes out along the line's left side and back along its right, each half the width h
//! from the centre line. Where unit directions s and t meet, the sides cross at h(m + n) / (1 + s.t)
//! from the vertex, for their normals m and n. That is the tip of a mitre, and the inner corner.
//!
//! Any range of segments gets a closed outline of its own. Where two ranges meet, their outlines
//! have the same edge in opposite directions, which cancels. So ranges can be skipped or shared
//! out, and no pixel depends on where they are cut.
//!
//! Round joins and caps are within the flattener's tolerance; all else is exact in `f64`. Segments
//! are first cut to the guard box and h is at most 1e300, so no point overflows.

use std::ops::Range;

use super::cursor::PathCursor;
use super::flattener::{Conic, Flattener};
use super::guard;
use super::segment::LineSegment;
use crate::geometry::{LIMIT, Point, Transform};
use crate::model::{Cap, Join};

/// The shape of a wide line.
#[derive(Clone, Copy, Debug)]
pub struct StrokeStyle {
    /// In pixels.
    pub half_width: f64,
    /// The ends.
    pub cap: Cap,
    /// The corners. Inside a curve they are always round.
    pub join: Join,
    /// The longest mitre, in widths.
    pub miter_limit: f64,
    /// Whether a mitre that is longer than one of its legs is rounded off, as on a hairline.
    pub rounds_long_miters: bool,
    /// The ends of a subpath that has no length.
    pub dot_cap: Cap,
    /// For round caps and joins.
    pub flattener: Flattener,
}

/// Makes the outlines of wide lines. It keeps only working memory.
#[derive(Debug, Default)]
pub struct Stroker {
    /// The two sides of the outline that is being built, both in the line's direction.
    left: Vec<Point>,
    right: Vec<Point>,
}

impl Stroker {
    /// Calls `emit` with closed outlines for the segments of `line` that begin at `points`.
    ///
    /// A subpath of no length gets caps that point along `direction`.
    pub fn outline(
        &mut self,
        style: &StrokeStyle,
        line: &PathCursor<'_>,
        points: Range<usize>,
        direction: Point,
        mut emit: impl FnMut(&[Point]),
    ) {
        let limit = LIMIT + style.miter_limit.max(2.0) * style.half_width;
        for index in points {
            let from = line.point_at(index);
            let to = (index + 1 < line.len()).then(|| line.point_at(index + 1));
            match to.filter(|to| to.is_finite()) {
                _ if !from.is_finite() => {}
                None => {
                    self.flush(&mut emit);
                    style.dot(line, index, direction, self);
                    self.flush(&mut emit);
                }
                Some(to) if to != from && !style.segment(line, index, limit, self) => {
                    self.flush(&mut emit)
                }
                Some(_) => {}
            }
        }
        self.flush(&mut emit);
    }

    fn flush(&mut self, emit: &mut impl FnMut(&[Point])) {
        self.left.extend(self.right.drain(..).rev());
        if !self.left.is_empty() {
            emit(&self.left);
        }
        self.left.clear();
    }
}

impl StrokeStyle {
    /// Adds the segment from point `index`, with its join or cap. Says whether the outline goes on.
    fn segment(
        &self,
        line: &PathCursor<'_>,
        index: usize,
        limit: f64,
        sides: &mut Stroker,
    ) -> bool {
        let segment = LineSegment::new(line.point_at(index), line.point_at(index + 1));
        let Some([from, to]) = guard::cut_segment(segment.from, segment.to, limit) else {
            return false;
        };
        if sides.left.is_empty() {
            if from != segment.from {
                self.across(from, segment.direction, sides);
            } else if let Some(before) = line.before(index) {
                // The rest of this corner belongs to the range before.
                self.corner(
                    &LineSegment::new(before, from),
                    &segment,
                    self.join_at(line, index),
                    sides,
                );
                sides.left.drain(..sides.left.len() - 1);
                sides.right.drain(..sides.right.len() - 1);
            } else {
                self.cap(from, -segment.direction, &mut sides.left);
                self.across(from, segment.direction, sides);
            }
        }
        if to != segment.to {
            self.across(to, segment.direction, sides);
            false
        } else if let Some(after) = line.after(index + 1) {
            self.corner(
                &segment,
                &LineSegment::new(to, after),
                self.join_at(line, index + 1),
                sides,
            );
            true
        } else {
            self.across(to, segment.direction, sides);
            self.cap(to, segment.direction, &mut sides.left);
            false
        }
    }

    /// Adds two caps if the subpath that ends at `last` has no length.
    fn dot(&self, line: &PathCursor<'_>, last: usize, direction: Point, sides: &mut Stroker) {
        let at = line.point_at(last);
        if self.dot_cap != Cap::Butt && at.is_finite() && line.before(last).is_none() {
            let style = Self { cap: self.dot_cap, ..*self };
            style.cap(at, -direction, &mut sides.left);
            style.cap(at, direction, &mut sides.left);
        }
    }

    /// Adds the two points beside `at`.
    fn across(&self, at: Point, direction: Point, sides: &mut Stroker) {
        let offset = direction.leftward() * self.half_width;
        sides.left.push(at + offset);
        sides.right.push(at - offset);
    }

    /// Goes round the end at `at`, from its left to its right as seen along `direction`.
    fn cap(&self, at: Point, direction: Point, out: &mut Vec<Point>) {
        let left = direction.leftward();
        match self.cap {
            Cap::Butt => {}
            Cap::Square => {
                out.extend([left, -left].map(|side| at + (direction + side) * self.half_width))
            }
            Cap::Round => {
                self.arc(at, left, direction, out);
                self.arc(at, direction, -left, out);
            }
        }
    }

    /// The join at point `index`, and the longest mitre that its legs allow, in widths.
    #[inline]
    fn join_at(&self, line: &PathCursor<'_>, index: usize) -> (Join, f64) {
        let width = 2.0 * self.half_width;
        match self.join {
            _ if line.contour.is_in_curve(index) => (Join::Round, f64::INFINITY),
            Join::Miter if self.rounds_long_miters => {
                (Join::Miter, line.shorter_leg(index, self.miter_limit * width) / width)
            }
            join => (join, f64::INFINITY),
        }
    }

    fn corner(
        &self,
        first: &LineSegment,
        second: &LineSegment,
        (join, allowed_by_legs): (Join, f64),
        sides: &mut Stroker,
    ) {
        let (at, width) = (first.to, self.half_width);
        let sine = first.direction.cross(second.direction);
        let (outer, inner, outward) = match sine >= 0.0 {
            true => (&mut sides.left, &mut sides.right, 1.0),
            false => (&mut sides.right, &mut sides.left, -1.0),
        };
        let [from, to] = [first, second].map(|segment| segment.direction.leftward() * outward);
        // This is twice the squared cosine of half the turn.
        let sum = 1.0 + first.direction.dot(second.direction);
        let miter = (from + to) * (width / sum);

        // Where the inner sides cross within both segments, the outline can turn there. Otherwise it
        // goes by the centre line, and the overlap is wound round twice.
        if width * sine.abs() < 0.5 * first.length.min(second.length) * sum {
            inner.push(at - miter);
        } else {
            inner.extend([at - from * width, at, at - to * width]);
        }

        let barely_turns = width * (2.0 - sum) <= 2.0 * self.flattener.tolerance * sum && sum > 1.0;
        let is_within = |limit: f64| sum >= 2.0 / (limit * limit);
        let join = match join {
            Join::Miter if !is_within(self.miter_limit) => Join::Bevel,
            Join::Miter if !is_within(allowed_by_legs) => Join::Round,
            join => join,
        };
        if barely_turns || join == Join::Miter {
            return outer.push(at + miter);
        }
        outer.push(at + from * width);
        if join != Join::Round {
            outer.push(at + to * width);
        } else if sum >= 1.0 {
            self.arc(at, from, to, outer);
        } else {
            let tip = LineSegment::new(second.direction, first.direction).direction;
            self.arc(at, from, tip, outer);
            self.arc(at, tip, to, outer);
        }
    }

    /// Adds the rim about `at` between two directions, without its first point.
    fn arc(&self, at: Point, from: Point, to: Point, out: &mut Vec<Point>) {
        let frame = Transform::new([self.half_width, 0.0, 0.0, self.half_width, at.x, at.y]);
        self.flattener.flatten(&Conic::arc(from, to, &frame), out);
    }
}
