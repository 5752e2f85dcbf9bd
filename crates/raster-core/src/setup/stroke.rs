//! Wide lines, as outlines that are filled by the non-zero rule, and so are blended once.
//!
//! Each run of a chain gets a closed outline of its own: out along one side and back along the
//! other. Where two meet they have the same edge in opposite directions, which cancels. So runs
//! can be skipped or shared out, and nothing depends on where they are cut.

use super::fill::Fill;
use super::trail::Trail;
use super::{ShapeList, guard};
use crate::geometry::{Conic, Flattening, LIMIT, Leg};
use crate::{Cap, Chain, Join, Point, Transform};

/// The longest mitre, in widths; which is also how far ink can be from the line, in half widths.
pub(super) const MITER_LIMIT: f64 = 4.0;

/// The two sides of the outline that is being built, both in the line's direction.
#[derive(Debug, Default)]
pub(super) struct Sides {
    left: Vec<Point>,
    right: Vec<Point>,
}

/// The shape of the line.
#[derive(Clone, Copy)]
struct Nib {
    half_width: f64,
    cap: Cap,
    join: Join,
    flattening: Flattening,
}

impl ShapeList {
    /// Adds the runs of a chain. A stretch of no length gets caps that point along `heading`.
    pub(super) fn add_stroke(
        &mut self,
        fill: Fill,
        chain: &Chain<'_>,
        trail: &Trail<'_>,
        heading: Point,
    ) {
        let margin = self.stroke_margin();
        if self.is_unseen_by(margin, chain.extent(), trail.transform) || !self.has_room() {
            return;
        }
        let (half_width, cap, join) = (self.state.half_width, self.state.cap, self.state.join);
        let nib = Nib { half_width, cap, join, flattening: self.fill_flattening() };
        let mut sides = std::mem::take(&mut self.work.sides);
        for run in chain.runs() {
            if self.is_unseen_by(margin, run.extent, trail.transform) || !self.has_room() {
                continue;
            }
            for index in run.start..run.start + run.points.len() - 1 {
                let (from, to) = (trail.placed(index), trail.placed(index + 1));
                if from.is_finite() && !to.is_finite() {
                    self.flush(fill, &mut sides);
                    nib.dot(trail, index, heading, &mut sides);
                    self.flush(fill, &mut sides);
                } else if from.is_finite()
                    && from != to
                    && !nib.leg(trail, index, LIMIT + margin, &mut sides)
                {
                    self.flush(fill, &mut sides);
                }
            }
            self.flush(fill, &mut sides);
        }
        if chain.owns_end() {
            nib.dot(trail, chain.points().len() - 1, heading, &mut sides);
            self.flush(fill, &mut sides);
        }
        self.work.sides = sides;
    }

    fn flush(&mut self, fill: Fill, sides: &mut Sides) {
        sides.left.extend(sides.right.drain(..).rev());
        self.add_ring(fill, &Chain::from(&sides.left), &Transform::IDENTITY);
        sides.left.clear();
    }
}

impl Nib {
    /// Adds the segment from point `index`, and what it ends in. Says whether the outline goes on.
    fn leg(&self, trail: &Trail<'_>, index: usize, limit: f64, sides: &mut Sides) -> bool {
        let leg = Leg::new(trail.placed(index), trail.placed(index + 1));
        let Some([from, to]) = guard::cut_segment(leg.from, leg.to, limit) else { return false };
        if sides.left.is_empty() {
            if from != leg.from {
                self.across(from, leg.heading, sides);
            } else if let Some(before) = trail.before(index) {
                // The rest of this corner belongs to the run before.
                self.corner(&Leg::new(before, from), &leg, trail.contour.is_rounded(index), sides);
                sides.left.drain(..sides.left.len() - 1);
                sides.right.drain(..sides.right.len() - 1);
            } else {
                self.cap(from, -leg.heading, &mut sides.left);
                self.across(from, leg.heading, sides);
            }
        }
        if to != leg.to {
            self.across(to, leg.heading, sides);
            false
        } else if let Some(after) = trail.after(index + 1) {
            self.corner(&leg, &Leg::new(to, after), trail.contour.is_rounded(index + 1), sides);
            true
        } else {
            self.across(to, leg.heading, sides);
            self.cap(to, leg.heading, &mut sides.left);
            false
        }
    }

    /// Adds two caps if the stretch that ends at `last` has no length.
    fn dot(&self, trail: &Trail<'_>, last: usize, heading: Point, sides: &mut Sides) {
        let at = trail.placed(last);
        if self.cap != Cap::Butt && at.is_finite() && trail.before(last).is_none() {
            self.cap(at, -heading, &mut sides.left);
            self.cap(at, heading, &mut sides.left);
        }
    }

    fn across(&self, at: Point, heading: Point, sides: &mut Sides) {
        let offset = heading.leftward() * self.half_width;
        sides.left.push(at + offset);
        sides.right.push(at - offset);
    }

    /// Goes round the end at `at`, from its left to its right as seen along `heading`.
    fn cap(&self, at: Point, heading: Point, out: &mut Vec<Point>) {
        let left = heading.leftward();
        match self.cap {
            Cap::Butt => {}
            Cap::Square => {
                out.extend([left, -left].map(|side| at + (heading + side) * self.half_width))
            }
            Cap::Round => {
                self.arc(at, left, heading, out);
                self.arc(at, heading, -left, out);
            }
        }
    }

    fn corner(&self, first: &Leg, second: &Leg, rounded: bool, sides: &mut Sides) {
        let (at, width) = (first.to, self.half_width);
        let sine = first.heading.cross(second.heading);
        let (outer, inner, outward) = match sine >= 0.0 {
            true => (&mut sides.left, &mut sides.right, 1.0),
            false => (&mut sides.right, &mut sides.left, -1.0),
        };
        let [from, to] = [first, second].map(|leg| leg.heading.leftward() * outward);
        // This is twice the squared cosine of half the turn.
        let sum = 1.0 + first.heading.dot(second.heading);
        let miter = (from + to) * (width / sum);

        // Where the inner sides cross within both legs, the outline can turn there. Otherwise it
        // goes by the centre line, and the overlap is wound round twice.
        if width * sine.abs() < 0.5 * first.length.min(second.length) * sum {
            inner.push(at - miter);
        } else {
            inner.extend([at - from * width, at, at - to * width]);
        }

        let join = if rounded { Join::Round } else { self.join };
        let barely_turns =
            width * (2.0 - sum) <= 2.0 * self.flattening.tolerance * sum && sum > 1.0;
        if barely_turns || (join == Join::Miter && sum >= 2.0 / (MITER_LIMIT * MITER_LIMIT)) {
            return outer.push(at + miter);
        }
        outer.push(at + from * width);
        if join != Join::Round {
            outer.push(at + to * width);
        } else if sum >= 1.0 {
            self.arc(at, from, to, outer);
        } else {
            let tip = Leg::new(second.heading, first.heading).heading;
            self.arc(at, from, tip, outer);
            self.arc(at, tip, to, outer);
        }
    }

    /// Adds the rim about `at` between two directions, without its first point.
    fn arc(&self, at: Point, from: Point, to: Point, out: &mut Vec<Point>) {
        let frame = Transform::new([self.half_width, 0.0, 0.0, self.half_width, at.x, at.y]);
        self.flattening.flatten(&Conic::arc(from, to, &frame), out);
    }
}
