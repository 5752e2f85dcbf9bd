//! Transforming and snapping runs of points, which is most of the work of setup.

use crate::geometry::{Point, Rounding, Transform, Vertex};
use crate::pixel::{SimdLevel, at_level};

/// Appends the vertices for `points` and returns their extremes; or, if any point lands outside
/// the guard box, does nothing.
#[inline(always)]
pub(super) fn append(
    level: SimdLevel,
    points: &[Point],
    transform: &Transform,
    rounding: Rounding,
    out: &mut Vec<Vertex>,
) -> Option<(Vertex, Vertex)> {
    let start = out.len();
    out.resize(start + points.len(), Vertex::default());
    let vertices = &mut out[start..];
    // Too few to fill a vector.
    let extremes = if points.len() <= 4 {
        snap(points, transform, rounding, vertices)
    } else {
        at_level!(level, simd => snap(points, transform, rounding, vertices))
    };
    if extremes.is_none() {
        out.truncate(start);
    }
    extremes
}

#[inline(always)]
fn snap(
    points: &[Point],
    transform: &Transform,
    rounding: Rounding,
    out: &mut [Vertex],
) -> Option<(Vertex, Vertex)> {
    let mut held = true;
    for (point, vertex) in points.iter().zip(&mut *out) {
        let point = transform.apply(*point);
        held &= Vertex::can_hold(point);
        *vertex = Vertex::snap(point, rounding);
    }
    held.then(|| Vertex::extremes(out))
}
