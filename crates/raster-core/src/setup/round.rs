//! Setting up circles and discs, which have scan converters of their own.

use crate::geometry::{LIMIT, Rounding, Vertex};
use crate::scan::aa_round;
use crate::scan::disc::Disc;
use crate::shape::ShapeKind;
use crate::{Point, ShapeList, Style};

/// Adds the outline of a circle, and returns true, if a scan converter can draw it directly.
#[inline(always)]
pub(super) fn add_circle(
    list: &mut ShapeList,
    style: &Style<'_>,
    center: Point,
    radius: f64,
) -> bool {
    let is_solid_hairline = list.viewport.half_width(style) == 0.0 && style.dash.is_empty();
    let Some((center, radius)) = in_pixels(style, center, radius).filter(|_| is_solid_hairline)
    else {
        return false;
    };
    if style.is_antialiased() {
        let (center, radius) = (Vertex::snap(center, Rounding::Nearest), radius as f32);
        list.push(
            style,
            ShapeKind::AaCircle { center, radius },
            aa_round::bounds(center, radius + 0.5),
        );
    } else {
        let (center, radius) =
            (Vertex::snap(center, Rounding::Down).pixel(), (radius + 0.5) as i32);
        list.push(style, ShapeKind::Circle { center, radius }, center.bounds().grown(radius));
    }
    true
}

/// The same for a filled circle.
#[inline(always)]
pub(super) fn add_disc(
    list: &mut ShapeList,
    style: &Style<'_>,
    center: Point,
    radius: f64,
) -> bool {
    let Some((center, radius)) =
        in_pixels(style, center, radius).filter(|_| style.has_solid_interior())
    else {
        return false;
    };
    if style.is_antialiased() {
        let (center, radius) = (Vertex::snap(center, Rounding::Nearest), radius as f32);
        list.push(style, ShapeKind::AaDisc { center, radius }, aa_round::bounds(center, radius));
    } else if radius > 0.0 {
        let disc = Disc { center, radius };
        list.push(style, ShapeKind::Disc(disc), disc.bounds());
    }
    true
}

/// The circle in pixels, if it is still a circle there and is within the converters' range.
#[inline(always)]
fn in_pixels(style: &Style<'_>, center: Point, radius: f64) -> Option<(Point, f64)> {
    let (center, radius) =
        (style.transform.apply(center), radius * style.transform.uniform_scale()?);
    let radii = if style.is_antialiased() { aa_round::RADII } else { 0.0..=LIMIT };
    (Vertex::can_hold(center) && radii.contains(&radius)).then_some((center, radius))
}
