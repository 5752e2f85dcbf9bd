//! Setting up circles and discs.

use super::ShapeList;
use crate::geometry::{Conic, LIMIT, Rounding, Vertex};
use crate::scan::disc::Disc;
use crate::scan::smooth_round;
use crate::shape::Form;
use crate::{Chain, FillRule, Point, Transform};

/// How far a flattened curve may stray, in pixels. Aliased, it is the grid that vertices are
/// rounded to anyway; anti-aliased, it costs at most 4/255 of coverage.
const TOLERANCE: f64 = 1.0 / 256.0;
const SMOOTH_TOLERANCE: f64 = 1.0 / 64.0;

impl ShapeList {
    /// Adds a hairline circle. A negative or NaN radius draws nothing.
    #[inline]
    pub fn circle(&mut self, center: Point, radius: f64) {
        match self.place_circle(center, radius) {
            Some(Disc { center, radius }) if self.is_smooth() => {
                let (center, radius) = (Vertex::snap(center, Rounding::Nearest), radius as f32);
                let bounds = smooth_round::bounds(center, radius + 0.5);
                self.push(Form::SmoothCircle { center, radius }, bounds);
            }
            Some(Disc { center, radius }) => {
                let center = Vertex::snap(center, Rounding::Down).pixel();
                let radius = (radius + 0.5) as i32;
                self.push(Form::Circle { center, radius }, center.bounds().grown(radius));
            }
            None if radius >= 0.0 => self.add_flattened_circle(center, radius),
            None => {}
        }
    }

    fn add_flattened_circle(&mut self, center: Point, radius: f64) {
        match self.state.uniform_scale {
            Some(scale) if self.is_smooth() && scale > 0.0 => {
                let fill = self.begin_fill(FillRule::EvenOdd);
                let (outer, inner) = (radius + 0.5 / scale, (radius - 0.5 / scale).max(0.0));
                // The rings must run opposite ways, or their areas add where they share a pixel.
                for radii in [Point::new(outer, outer), Point::new(inner, -inner)] {
                    self.with_outline(center, radii, |list, outline| {
                        list.add_ring(fill, &outline, &Transform::IDENTITY);
                    });
                }
            }
            _ => self.with_outline(center, Point::new(radius, radius), |list, outline| {
                let owner = list.next_owner();
                list.add_hairline(owner, &outline, &Transform::IDENTITY);
            }),
        }
    }

    /// Adds a filled circle.
    #[inline]
    pub fn disc(&mut self, center: Point, radius: f64) {
        match self.place_circle(center, radius) {
            Some(Disc { center, radius }) if self.is_smooth() => {
                let (center, radius) = (Vertex::snap(center, Rounding::Nearest), radius as f32);
                self.push(
                    Form::SmoothDisc { center, radius },
                    smooth_round::bounds(center, radius),
                );
            }
            Some(disc) if disc.radius > 0.0 => {
                if self.push(Form::Disc(self.discs.len() as u32), disc.bounds()) {
                    self.discs.push(disc);
                }
            }
            None if radius > 0.0 => {
                self.with_outline(center, Point::new(radius, radius), |list, outline| {
                    let fill = list.begin_fill(FillRule::NonZero);
                    list.add_ring(fill, &outline, &Transform::IDENTITY);
                })
            }
            _ => {}
        }
    }

    /// The circle in pixels, if it is still a circle there and can be drawn as one.
    #[inline(always)]
    fn place_circle(&self, center: Point, radius: f64) -> Option<Disc> {
        let center = self.state.transform.apply(center);
        let radius = radius * self.state.uniform_scale?;
        let radii = if self.is_smooth() { smooth_round::RADII } else { 0.0..=LIMIT };
        (Vertex::can_hold(center) && radii.contains(&radius)).then_some(Disc { center, radius })
    }

    /// Calls `add` with the transformed circle as a closed chain, in pixels.
    fn with_outline(&mut self, center: Point, radii: Point, add: impl Fn(&mut Self, Chain<'_>)) {
        let frame = Transform::new([radii.x, 0.0, 0.0, radii.y, center.x, center.y]);
        let quarters = Conic::ellipse(&frame.then(&self.state.transform));
        let tolerance = if self.is_smooth() { SMOOTH_TOLERANCE } else { TOLERANCE };
        let mut outline = std::mem::take(&mut self.outline);
        outline.clear();
        outline.push(quarters[0].from);
        for quarter in quarters {
            quarter.flatten(tolerance, &self.state.reach, &mut outline);
        }
        add(self, Chain::from(&outline));
        self.outline = outline;
    }
}
