//! Snapping paths to the pixel grid as matplotlib does, which keeps axes and grids crisp.

use scanband::{PathStep, Point};

use crate::paths::moved;

/// A longer path is snapped only on request.
pub(super) const MAX_STEPS: usize = 1024;

/// Snaps the path if that is `wanted`; or with no wish, if it has only level and upright lines. Returns whether it did.
#[inline]
pub(super) fn snap(steps: &mut [PathStep], wanted: Option<bool>, line_width: f64) -> bool {
    let snaps = wanted.unwrap_or_else(|| steps.len() <= MAX_STEPS && is_rectilinear(steps));
    if snaps {
        steps.iter_mut().for_each(|it| *it = moved(*it, |at| snapped(at, line_width)));
    }
    snaps
}

#[inline]
pub(super) fn snapped(at: Point, line_width: f64) -> Point {
    // A line of odd width is crisp along the middle of a pixel.
    let offset = if (line_width + 0.5) as u32 % 2 == 1 { 0.5 } else { 0.0 };
    Point::new(nearest(at.x) + offset, nearest(at.y) + offset)
}

/// Rounds halves up. Unless the build may assume SSE4, `f64::floor` is a call.
#[inline]
fn nearest(value: f64) -> f64 {
    let raised = value + 0.5;
    let truncated = f64::from(raised as i32);
    match raised - truncated {
        0.0..1.0 => truncated,
        _ => raised.floor(),
    }
}

#[inline]
pub(super) fn is_level_or_upright(along: Point) -> bool {
    along.x.abs() < 1e-4 || along.y.abs() < 1e-4
}

#[inline]
pub(super) fn is_rectilinear(steps: &[PathStep]) -> bool {
    let mut pen = Point::default();
    steps.iter().all(|step| match *step {
        PathStep::MoveTo(to) | PathStep::LineTo(to) => {
            let along = to - std::mem::replace(&mut pen, to);
            matches!(step, PathStep::MoveTo(_)) || is_level_or_upright(along)
        }
        other => other == PathStep::Close,
    })
}
