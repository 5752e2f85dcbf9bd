//! Setting up lines: chooses among hairlines, strokes and dashes.

use super::ShapeList;
use super::dasher::Sight;
use super::stroke::MITER_LIMIT;
use super::trail::Trail;
use crate::geometry::{Contour, Dashes, Outline};
use crate::shape::Owner;
use crate::{Cap, Chain, FillRule, Point};

/// When caps reach over this many periods, the dashes have long since merged.
const MOST_OVERLAPS: f64 = 256.0;
const RIGHTWARD: Point = Point::new(1.0, 0.0);

impl ShapeList {
    /// Adds a line through `points`. A NaN or infinite point lifts the pen. A stretch that ends
    /// where it began is closed, and joined there.
    #[inline(always)]
    pub fn polyline<'a>(&mut self, points: impl Into<Chain<'a>>) {
        let chain = points.into();
        let is_plain = self.is_solid_hairline() && self.state.shared.is_none();
        if !matches!(*chain.points(), [from, to] if is_plain && self.add_lone_line(from, to)) {
            self.add_polyline(chain);
        }
    }

    fn add_polyline(&mut self, chain: Chain<'_>) {
        let (owner, transform) = (self.next_owner(), self.state.transform);
        self.add_line(owner, &chain, &Trail::of_chain(&chain, &transform));
    }

    /// Draws along each contour of an outline, as one primitive.
    pub(super) fn add_lines(&mut self, outline: &Outline) {
        let owner = self.next_owner();
        for contour in outline.contours() {
            self.add_line(owner, &Chain::from(contour.points), &Trail::of_contour(contour));
        }
    }

    #[inline(always)]
    pub(super) fn is_solid_hairline(&self) -> bool {
        self.state.half_width == 0.0 && self.work.dashes.is_solid()
    }

    /// How far from a line its ink can be, beyond a hairline's.
    pub(super) fn stroke_margin(&self) -> f64 {
        MITER_LIMIT * self.state.half_width
    }

    fn add_line(&mut self, owner: Owner, chain: &Chain<'_>, trail: &Trail<'_>) {
        if self.work.dashes.is_solid() {
            return self.add_solid(owner, chain, trail, RIGHTWARD);
        }
        let (dashes, color) = (std::mem::take(&mut self.work.dashes), self.state.color);
        let has_caps = self.state.half_width > 0.0 && self.state.cap != Cap::Butt;
        let overhang = if has_caps { self.state.half_width } else { 0.0 };
        if dashes.is_too_fine() || overhang > MOST_OVERLAPS * dashes.period {
            if self.is_smooth() && !has_caps {
                self.state.color = color.faded((dashes.duty() * 255.0 + 0.5) as u32);
            }
            self.add_solid(owner, chain, trail, RIGHTWARD);
        } else if chain.owns_end()
            && self.has_room()
            && !self.is_unseen_by(self.stroke_margin(), chain.extent(), trail.transform)
        {
            // Each dash depends on the length before it, so one part does the whole line.
            self.add_dashed(owner, trail, &dashes, overhang);
        }
        (self.work.dashes, self.state.color) = (dashes, color);
    }

    fn add_solid(&mut self, owner: Owner, chain: &Chain<'_>, trail: &Trail<'_>, heading: Point) {
        if self.state.half_width > 0.0 {
            let fill = self.fill_for(owner, FillRule::NonZero);
            self.add_stroke(fill, chain, trail, heading);
        } else if !self.is_smooth() && trail.contour.rounded.contains(&true) {
            self.add_traced(trail, &Dashes::default());
        } else {
            self.add_hairline(owner, chain, trail);
        }
    }

    fn add_dashed(&mut self, owner: Owner, trail: &Trail<'_>, dashes: &Dashes, overhang: f64) {
        let hairline = self.state.half_width == 0.0;
        if hairline && !self.is_smooth() {
            return self.add_traced(trail, dashes);
        }
        let sight = Sight { view: self.state.reach, margin: self.stroke_margin(), overhang };
        let mut dasher = std::mem::take(&mut self.work.dasher);
        dasher.cut(trail, dashes, &sight, |dash, heading| {
            // A hairline's dash of no length is a dot, as it is when aliased.
            let dot = [dash.points[0] - heading * 0.5, dash.points[0] + heading * 0.5];
            let is_dot = hairline && matches!(dash.points, [from, to] if from == to);
            let dash = if is_dot { Contour { points: &dot, rounded: &[] } } else { dash };
            self.add_solid(owner, &Chain::from(dash.points), &Trail::of_contour(dash), heading);
            self.has_room()
        });
        self.work.dasher = dasher;
    }
}
