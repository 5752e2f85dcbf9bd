//! Setting up circles and discs, which have scan converters of their own.

use super::ShapeList;
use crate::geometry::{LIMIT, Outline, Rounding, Vertex};
use crate::scan::disc::Disc;
use crate::scan::smooth_round;
use crate::shape::Form;
use crate::{Chain, Ellipse, FillRule, Point, Transform};

impl ShapeList {
    /// Adds the outline of a circle. A negative or NaN radius draws nothing.
    #[inline]
    pub fn circle(&mut self, center: Point, radius: f64) {
        match self.place_circle(center, radius).filter(|_| self.is_solid_hairline()) {
            Some((center, radius)) if self.is_smooth() => {
                let (center, radius) = (Vertex::snap(center, Rounding::Nearest), radius as f32);
                let bounds = smooth_round::bounds(center, radius + 0.5);
                self.push(Form::SmoothCircle { center, radius }, bounds);
            }
            Some((center, radius)) => {
                let center = Vertex::snap(center, Rounding::Down).pixel();
                let radius = (radius + 0.5) as i32;
                self.push(Form::Circle { center, radius }, center.bounds().grown(radius));
            }
            None if radius >= 0.0 => self.add_flattened_circle(center, radius),
            None => {}
        }
    }

    /// Adds a filled circle.
    #[inline]
    pub fn disc(&mut self, center: Point, radius: f64) {
        match self.place_circle(center, radius).filter(|_| self.has_solid_interior()) {
            Some((center, radius)) if self.is_smooth() => {
                let (center, radius) = (Vertex::snap(center, Rounding::Nearest), radius as f32);
                self.push(
                    Form::SmoothDisc { center, radius },
                    smooth_round::bounds(center, radius),
                );
            }
            Some((center, radius)) if radius > 0.0 => {
                let disc = Disc { center, radius };
                self.push(Form::Disc(disc), disc.bounds());
            }
            None if radius > 0.0 => {
                self.filled_sector(&Ellipse::new(center, (radius, radius)), 0.0, 360.0)
            }
            _ => {}
        }
    }

    /// The circle in pixels, if it is still a circle there and can be drawn as one.
    #[inline(always)]
    fn place_circle(&self, center: Point, radius: f64) -> Option<(Point, f64)> {
        let center = self.state.transform.apply(center);
        let radius = radius * self.state.uniform_scale?;
        let radii = if self.is_smooth() { smooth_round::RADII } else { 0.0..=LIMIT };
        (Vertex::can_hold(center) && radii.contains(&radius)).then_some((center, radius))
    }

    /// A solid line round a true circle is just the area between two more.
    fn add_flattened_circle(&mut self, center: Point, radius: f64) {
        let wide = self.state.half_width > 0.0;
        let is_ring = self.work.dashes.is_solid() && (wide || self.is_smooth());
        let Some(scale) = self.state.uniform_scale.filter(|_| is_ring) else {
            return self.arc(&Ellipse::new(center, (radius, radius)), 0.0, 360.0);
        };
        let Point { x, y } = self.state.transform.apply(center);
        let half_width = if wide { self.state.half_width } else { 0.5 };
        let (outer, inner) = (radius * scale + half_width, (radius * scale - half_width).max(0.0));
        let (owner, how) = (self.next_owner(), self.fill_flattening());
        let fill = self.fill_for(owner, FillRule::NonZero);
        let build = |outline: &mut Outline| {
            outline.add_arc(&Transform::new([outer, 0.0, 0.0, outer, x, y]), 0.0, 360.0, &how);
            outline.add_arc(&Transform::new([inner, 0.0, 0.0, inner, x, y]), 0.0, -360.0, &how);
        };
        self.with_outline(build, |list, outline| {
            for contour in outline.contours() {
                list.add_ring(fill, &Chain::from(contour.points), &Transform::IDENTITY);
            }
        });
    }
}
