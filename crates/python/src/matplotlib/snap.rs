//! Snapping paths to the pixel grid as matplotlib does, which keeps axes and grids crisp.

use scanband::{PathStep, Point};

use crate::paths::moved;

/// A longer path is snapped only on request.
pub(super) const MAX_STEPS: usize = 1024;

/// Snaps the path if that is `wanted`; or with no wish, if it has only level and upright lines. Returns whether it did.
#[inline]
pub(super) fn snap(steps: &mut [PathStep], wanted: Option<bool>, line_width: f64) -> bool {
    if !wanted.unwrap_or_else(|| steps.len() <= MAX_STEPS && is_rectilinear(steps)) {
        return false;
    }
    // A line of odd width is crisp along the middle of a pixel.
    let offset = if (line_width + 0.5).floor() % 2.0 == 1.0 { 0.5 } else { 0.0 };
    let round =
        |at: Point| Point::new((at.x + 0.5).floor() + offset, (at.y + 0.5).floor() + offset);
    steps.iter_mut().for_each(|it| *it = moved(*it, round));
    true
}

#[inline]
fn is_rectilinear(steps: &[PathStep]) -> bool {
    let mut pen = Point::default();
    steps.iter().all(|step| match *step {
        PathStep::MoveTo(to) | PathStep::LineTo(to) => {
            let along = to - std::mem::replace(&mut pen, to);
            matches!(step, PathStep::MoveTo(_)) || along.x.abs() < 1e-4 || along.y.abs() < 1e-4
        }
        other => other == PathStep::Close,
    })
}
