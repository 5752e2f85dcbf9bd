//! Transformations from world coordinates to normalized device coordinates (NDC), and on to pixels.

mod mapping;
mod movement;
mod normalization;

use std::ops::Range;

use display_list::{Point, Rect, Transform};

pub(crate) use mapping::Mapping;
pub use mapping::WorkstationTransformation;
pub use movement::Movement;
pub(crate) use normalization::Normalizations;
pub use normalization::RelativePriority;

use crate::Error;

pub(crate) fn unit_square() -> Rect {
    Rect::new((0, 0), (1, 1))
}

/// The rectangle with these ranges, or error 51. `what` names it in the message.
pub(crate) fn checked_rect(what: &str, x: Range<f64>, y: Range<f64>) -> Result<Rect, Error> {
    // A subnormal length is refused too, because the scale made from it may not be finite.
    let is_side = |it: &Range<f64>| it.start < it.end && (it.end - it.start).is_normal();
    ensure!(
        is_side(&x) && is_side(&y),
        51,
        "{what}, x {x:?} by y {y:?}, is empty, reversed or not finite"
    );
    Ok(Rect::new((x.start, y.start), (x.end, y.end)))
}

/// Returns the error `number` unless `rect` lies within `bounds`.
pub(crate) fn check_within(
    what: &str,
    rect: &Rect,
    bounds: &Rect,
    number: u32,
) -> Result<(), Error> {
    let describe =
        |it: &Rect| format!("x {:?} by y {:?}", it.min().x..it.max().x, it.min().y..it.max().y);
    ensure!(
        rect.union(bounds) == *bounds,
        number,
        "{what}, {}, is not within {}",
        describe(rect),
        describe(bounds)
    );
    Ok(())
}

pub(crate) fn clamp(rect: &Rect, point: Point) -> Point {
    let (min, max) = (rect.min(), rect.max());
    Point::new(point.x.max(min.x).min(max.x), point.y.max(min.y).min(max.y))
}

/// The intersection of two rectangles, or `None` if they do not even touch.
pub(crate) fn intersection(one: &Rect, other: &Rect) -> Option<Rect> {
    let (min, max) = (clamp(one, other.min()), clamp(one, other.max()));
    other.contains(min).then(|| Rect::new(min, max))
}

/// Snaps a value to a multiple of 1/256 if it is within rounding error of one. A coordinate that
/// went to NDC and back then lands on the same pixel as before.
pub(crate) fn snap(value: f64) -> f64 {
    let round = (value * 256.0).round() / 256.0;
    if (value - round).abs() < 1e-10 * round.abs().clamp(1.0, 1000.0) { round } else { value }
}

pub(crate) fn snap_matrix(transform: &Transform) -> Transform {
    Transform::new(transform.coefficients().map(snap))
}
