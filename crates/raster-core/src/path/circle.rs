//! Recognizing a circle that is given as Bezier curves, as plotting libraries and SVG files give it.

use crate::geometry::{PathStep, Point};

/// How far the curves may be from the circle, as a share of its radius and in pixels. The first keeps
/// out a small shape with corners, whose mitres would show.
const RELATIVE_TOLERANCE: f64 = 1.0 / 100.0;
const TOLERANCE: f64 = 1.0 / 32.0;

/// The centre and the radius, if `steps` go once round a circle in 4 to 16 even cubic curves.
/// A unit of their coordinates is `scale` pixels.
#[inline]
pub fn as_circle(steps: &[PathStep], scale: f64) -> Option<(Point, f64)> {
    let [PathStep::MoveTo(start), curves @ ..] = steps else { return None };
    let curves = if let [curves @ .., PathStep::Close] = curves { curves } else { curves };
    let cubic = |step: &PathStep| {
        if let PathStep::CubicTo(a, b, c) = *step { Some([a, b, c]) } else { None }
    };
    if !(4..=16).contains(&curves.len()) || cubic(curves.last()?)?[2] != *start {
        return None;
    }
    let sum = curves
        .iter()
        .try_fold(Point::default(), |sum, step| Some(sum + (cubic(step)?[2] - *start)))?;
    let center = *start + sum * (1.0 / curves.len() as f64);
    let (mut from, radius) = (*start - center, (*start - center).length());
    let slack = 2.0 * radius * (radius * RELATIVE_TOLERANCE).min(TOLERANCE / scale);
    let square = radius * radius;

    let (mut clockwise, mut crossings) = (0, 0);
    for step in curves {
        let [first, second, to] = cubic(step)?.map(|point| point - center);
        let middle = (from + to + (first + second) * 3.0) * 0.125;
        // The curve ends on the rim, is tangent to it at both ends, is symmetrical, and meets it between.
        let errors = [
            to.dot(to),
            from.dot(first),
            to.dot(second),
            middle.dot(middle),
            square + (first - second).dot(from + to) * 0.5,
        ];
        if !errors
            .iter()
            .fold(from.dot(to) > -square / 4.0, |all, it| all & ((it - square).abs() < slack))
        {
            return None;
        }
        clockwise += usize::from(from.cross(middle) > 0.0);
        crossings += usize::from((from.y < 0.0) != (to.y < 0.0));
        from = to;
    }
    (crossings == 2 && clockwise % curves.len() == 0).then_some((center, radius))
}
