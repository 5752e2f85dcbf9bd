//! Setting up circles and discs, which have scan converters of their own.

use crate::geometry::{LIMIT, Point, Rounding, Vertex};
use crate::model::Style;
use crate::scan::aliased::disc::Disc;
use crate::scan::antialiased::aa_round;
use crate::shape::{ShapeKind, ShapeList};

/// A wider ring is mostly spans, so it is quicker to fill its outline.
const MAX_HALF_WIDTH: f64 = 8.0;

/// Adds the outline of a circle, and returns true, if a scan converter can draw it directly.
#[inline(always)]
pub(super) fn add_circle(
    list: &mut ShapeList,
    style: &Style<'_>,
    center: Point,
    radius: f64,
) -> bool {
    let Some((center, radius)) = in_pixels(style, center, radius).filter(|_| style.dash.is_empty())
    else {
        return false;
    };
    if style.is_antialiased() {
        let half_width = list.viewport.aa_half_width(style);
        let radii = [(radius - half_width).max(0.0), radius + half_width];
        return half_width <= MAX_HALF_WIDTH && add_antialiased(list, style, center, radii);
    }
    let is_hairline = list.viewport.half_width(style) == 0.0;
    if is_hairline {
        let (center, radius) =
            (Vertex::snap(center, Rounding::Down).pixel(), (radius + 0.5) as i32);
        list.push(style, ShapeKind::Circle { center, radius }, center.bounds().grown(radius));
    }
    is_hairline
}

/// Adds a filled circle as one shape, if a formula can draw it. Returns whether it did.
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
        return add_antialiased(list, style, center, [0.0, radius]);
    }
    if radius > 0.0 {
        let disc = Disc { center, radius };
        list.push(style, ShapeKind::Disc(disc), disc.bounds());
    }
    true
}

/// Adds what lies between two circles, unless they are too large.
#[inline(always)]
fn add_antialiased(
    list: &mut ShapeList,
    style: &Style<'_>,
    center: Point,
    radii: [f64; 2],
) -> bool {
    let (center, radii @ [inner, outer]) =
        (Vertex::snap(center, Rounding::Nearest), radii.map(|it| it as f32));
    let kind = if f64::from(outer) > *aa_round::RADII.end() {
        return false;
    } else if inner >= aa_round::MIN_HOLE {
        ShapeKind::AaRing { center, radii }
    } else if inner == 0.0 && aa_round::RADII.contains(&outer.into()) {
        ShapeKind::AaDisc { center, radius: outer }
    } else {
        ShapeKind::AaSmallRound { center, radii }
    };
    list.push(style, kind, aa_round::bounds(center, outer));
    true
}

/// The circle in pixels, if it is still a circle there and lies about the guard box.
#[inline(always)]
fn in_pixels(style: &Style<'_>, center: Point, radius: f64) -> Option<(Point, f64)> {
    let (center, radius) =
        (style.transform.apply(center), radius * style.transform.uniform_scale()?);
    (Vertex::can_hold(center) && (0.0..=LIMIT).contains(&radius)).then_some((center, radius))
}
