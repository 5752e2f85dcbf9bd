//! Paths as matplotlib gives them: vertices, each with a code.

use pyo3::prelude::*;
use scanband::{PathStep, Point, Transform};

use crate::arrays::{self, Object};
use crate::errors::bad;

const STOP: u8 = 0;
pub(crate) const MOVE: u8 = 1;
pub(crate) const LINE: u8 = 2;
const QUAD: u8 = 3;
const CUBIC: u8 = 4;
pub(crate) const CLOSE: u8 = 79;

/// `codes` may be `None`, for straight lines.
pub(crate) fn steps(
    vertices: Object,
    codes: Object,
    transform: &Transform,
) -> PyResult<Vec<PathStep>> {
    let codes = read_codes(codes)?;
    arrays::with_points("vertices", vertices, |it| decode(it, codes.as_deref(), transform))?
}

pub(crate) fn read_codes(codes: Object) -> PyResult<Option<Vec<u8>>> {
    (!codes.is_none()).then(|| Ok(arrays::integers("codes", codes, Some(&[None]))?.0)).transpose()
}

/// A step that has a point which is not finite is left out, and the pen is lifted there.
pub(crate) fn decode(
    vertices: &[[f64; 2]],
    codes: Option<&[u8]>,
    transform: &Transform,
) -> PyResult<Vec<PathStep>> {
    if let Some(codes) = codes.filter(|it| it.len() != vertices.len()) {
        return Err(bad(
            "codes",
            format!("there are {} for {} vertices", codes.len(), vertices.len()),
        ));
    }
    let (mut steps, mut index) = (Vec::with_capacity(vertices.len()), 0);
    // Where the subpath began, whether it has a gap, and whether the pen is down.
    let (mut start, mut has_gap, mut is_down) = (Point::new(f64::NAN, f64::NAN), false, false);
    while index < vertices.len() {
        let code = codes.map_or(if index == 0 { MOVE } else { LINE }, |it| it[index]);
        let count = match code {
            STOP => break,
            MOVE | LINE | CLOSE => 1,
            QUAD => 2,
            CUBIC => 3,
            _ => {
                return Err(bad(
                    "codes",
                    format!("{code} at index {index} is not one of 0, 1, 2, 3, 4 and 79"),
                ));
            }
        };
        let Some(own) = vertices.get(index..index + count) else { break };
        let at = |index: usize| transform.apply(own[index].into());
        index += count;
        let (step, end) = match code {
            CLOSE if has_gap => (PathStep::LineTo(start), start),
            CLOSE => (PathStep::Close, start),
            MOVE => {
                (start, has_gap) = (at(0), false);
                (PathStep::MoveTo(start), start)
            }
            LINE => (PathStep::LineTo(at(0)), at(0)),
            QUAD => (PathStep::QuadTo(at(0), at(1)), at(1)),
            _ => (PathStep::CubicTo(at(0), at(1), at(2)), at(2)),
        };
        if (is_down || code == MOVE) && end.is_finite() && step.points().all(Point::is_finite) {
            steps.push(step);
        } else {
            has_gap = true;
            steps.extend((end.is_finite() && code != CLOSE).then_some(PathStep::MoveTo(end)));
        }
        is_down = end.is_finite() && (is_down || code != CLOSE);
    }
    Ok(steps)
}

/// The step with `place` applied to each of its points.
#[inline]
pub(crate) fn moved(step: PathStep, place: impl Fn(Point) -> Point) -> PathStep {
    match step {
        PathStep::MoveTo(to) => PathStep::MoveTo(place(to)),
        PathStep::LineTo(to) => PathStep::LineTo(place(to)),
        PathStep::QuadTo(control, to) => PathStep::QuadTo(place(control), place(to)),
        PathStep::CubicTo(first, second, to) => {
            PathStep::CubicTo(place(first), place(second), place(to))
        }
        other => other,
    }
}
