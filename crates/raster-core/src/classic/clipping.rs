//! Clipping to a rectangle, so that only what is inside need be scan-converted.
//!
//! These return what is left. Their steps are the points that they consider on the way.

use super::{Place, Step, round};
use crate::geometry::{Point, Rect};

/// The rectangle's sides: left, right, top and bottom.
const SIDES: [usize; 4] = [0, 1, 2, 3];

/// How far `point` is outside a side; negative if it is inside.
fn outside(rect: &Rect, side: usize, point: Point) -> f64 {
    [rect.min.x - point.x, point.x - rect.max.x, rect.min.y - point.y, point.y - rect.max.y][side]
}

/// Where the line through two points meets a side.
fn crossing(rect: &Rect, side: usize, from: Point, to: Point) -> Point {
    let at = [rect.min.x, rect.max.x, rect.min.y, rect.max.y][side];
    // Multiplying first keeps a crossing that is a whole number exact.
    let other = |from: Point, to: Point| from.y + (at - from.x) * (to.y - from.y) / (to.x - from.x);
    if side < 2 {
        Point::new(at, other(from, to))
    } else {
        Point::new(other(from.transposed(), to.transposed()), at)
    }
}

fn step(point: Point, decision: f64) -> Step {
    Step::new((round(point.x), round(point.y)), decision)
}

/// Cohen and Sutherland's clipping of a line. The decision is a point's *outcode*, with a bit for
/// each side that it is outside: 1 left, 2 right, 4 top, 8 bottom. Ends with a bit in common are
/// both beyond that side; otherwise an end that is outside moves to a side, and it tries again.
pub fn outcodes(
    line: [Place; 2],
    corners: [Place; 2],
    mut plot: impl FnMut(Step),
) -> Option<[Point; 2]> {
    let (rect, [from, to]) = (Rect::new(corners[0], corners[1]), line.map(Point::from));
    let mut classify = |point: Point| {
        let code: u32 =
            SIDES.iter().map(|&side| u32::from(outside(&rect, side, point) > 0.0) << side).sum();
        plot(step(point, code.into()));
        (point, code)
    };
    let mut ends = [classify(from), classify(to)];
    while ends[0].1 & ends[1].1 == 0 {
        let Some(end) = ends.iter_mut().find(|end| end.1 != 0) else {
            return Some(ends.map(|end| end.0));
        };
        *end = classify(crossing(&rect, end.1.trailing_zeros() as usize, from, to));
    }
    None
}

/// Liang and Barsky's clipping of a line. The decision is t, from 0 to 1 along the line, where it
/// meets each side. What is left runs from the last entry to the first exit.
pub fn parametric_clip(
    line: [Place; 2],
    corners: [Place; 2],
    mut plot: impl FnMut(Step),
) -> Option<[Point; 2]> {
    let (rect, [from, to]) = (Rect::new(corners[0], corners[1]), line.map(Point::from));
    let (mut enters, mut leaves) = ((0.0, from), (1.0, to));
    for side in SIDES {
        let (start, end) = (outside(&rect, side, from), outside(&rect, side, to));
        if start == end && start > 0.0 {
            return None;
        } else if start != end {
            let (t, point) = (start / (start - end), crossing(&rect, side, from, to));
            plot(step(point, t));
            if start > end && t > enters.0 {
                enters = (t, point);
            } else if start < end && t < leaves.0 {
                leaves = (t, point);
            }
        }
    }
    (enters.0 <= leaves.0).then_some([enters.1, leaves.1])
}

/// Sutherland and Hodgman's clipping of a polygon, to one side after another. A step is a new
/// vertex, and its decision is the side's bit in an outcode.
pub fn polygon_clip(ring: &[Place], corners: [Place; 2], mut plot: impl FnMut(Step)) -> Vec<Point> {
    let rect = Rect::new(corners[0], corners[1]);
    SIDES.into_iter().fold(ring.iter().map(Point::from).collect(), |ring: Vec<Point>, side| {
        let (is_in, mut kept) = (|point: Point| outside(&rect, side, point) <= 0.0, Vec::new());
        for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            if is_in(from) {
                kept.push(from);
            }
            if is_in(from) != is_in(to) {
                let point = crossing(&rect, side, from, to);
                plot(step(point, f64::from(1 << side)));
                kept.push(point);
            }
        }
        kept
    })
}
