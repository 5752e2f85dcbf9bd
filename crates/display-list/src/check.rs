//! What makes a value fit to draw.
//!
//! The recorder checks every command, whatever its source. The readers make the same checks as
//! they meet each value, because only then is its place in the file known.

use raster_core::{Point, Transform};

/// A command that was refused. Nothing was recorded for it.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{command}: {problem}")]
pub struct CommandError {
    command: &'static str,
    problem: Problem,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Problem {
    #[error("{0} is not a finite number")]
    NotFinite(f64),
    #[error("{0:?} is negative, which a length cannot be")]
    Negative(f64),
    #[error("point {number}, ({:?}, {:?}), is not finite", .point.x, .point.y)]
    PointNotFinite { number: usize, point: Point },
    #[error("the transform takes point {number}, ({:?}, {:?}), to infinity", .point.x, .point.y)]
    PointOverflows { number: usize, point: Point },
    #[error("{0} points are more than the limit of {MAX_POINTS} in a primitive")]
    TooManyPoints(usize),
}

impl Problem {
    pub(crate) fn of(self, command: &'static str) -> CommandError {
        CommandError { command, problem: self }
    }
}

/// As many as the largest list holds.
const MAX_POINTS: usize = 1 << 27;

pub(crate) fn finite(value: f64) -> Result<f64, Problem> {
    if value.is_finite() { Ok(value) } else { Err(Problem::NotFinite(value)) }
}

pub(crate) fn length(value: f64) -> Result<f64, Problem> {
    if finite(value)? >= 0.0 { Ok(value) } else { Err(Problem::Negative(value)) }
}

pub(crate) fn count(points: &[Point]) -> Result<(), Problem> {
    if points.len() <= MAX_POINTS { Ok(()) } else { Err(Problem::TooManyPoints(points.len())) }
}

/// Checks that `points` are finite, and stay so under `transform`.
pub(crate) fn points(points: &[Point], transform: &Transform) -> Result<(), Problem> {
    count(points)?;
    match (1..).zip(points).find(|&(_, &point)| !transform.apply(point).is_finite()) {
        None => Ok(()),
        Some((number, &point)) if point.is_finite() => {
            Err(Problem::PointOverflows { number, point })
        }
        Some((number, &point)) => Err(Problem::PointNotFinite { number, point }),
    }
}
