//! What makes a value fit to draw.
//!
//! The recorder checks every command, whatever its source. The readers make the same checks as
//! they meet each value, because only then is its place in the file known.

use std::fmt;

use raster_core::{Interior, PathStep, Point, Transform};

use crate::Command;

/// A command that was refused. Nothing was recorded for it.
#[derive(Clone, PartialEq, thiserror::Error)]
#[error("{command}: {problem}")]
pub struct CommandError {
    command: &'static str,
    problem: Problem,
}

/// As `Display`, since this is what `main` prints.
impl fmt::Debug for CommandError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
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
    #[error("{0:?} is not positive")]
    NotPositive(f64),
    #[error("a dash pattern of all zeros has no length; `Dash([])` is a solid line")]
    EmptyDash,
    #[error("{0} lengths are more than the limit of {MAX_DASH} in a dash pattern")]
    LongDash(usize),
    #[error("a name of {0} bytes is over the limit of {MAX_FONT_NAME}")]
    LongFontName(usize),
    #[error("(0, 0) is not a direction")]
    NoDirection,
    #[error("a pattern's corners must differ in both x and y")]
    FlatPattern,
    #[error("a path must begin with `MoveTo`")]
    NoMove,
    #[error("there is no segment {0}")]
    NoSuchSegment(u32),
    #[error("there is already a segment {0}")]
    SegmentExists(u32),
    #[error("segment {0} is still open; end it with `EndSegment`")]
    StillOpen(u32),
    #[error("no segment is open")]
    NoneOpen,
}

impl Problem {
    pub(crate) fn of(self, command: &'static str) -> CommandError {
        CommandError { command, problem: self }
    }
}

/// As many as the largest list holds.
const MAX_POINTS: usize = 1 << 27;
/// Every segment of a dashed line looks at the whole pattern.
const MAX_DASH: usize = 64;
/// Every batch has a copy of it.
const MAX_FONT_NAME: usize = 256;

pub(crate) fn finite(value: f64) -> Result<f64, Problem> {
    if value.is_finite() { Ok(value) } else { Err(Problem::NotFinite(value)) }
}

pub(crate) fn length(value: f64) -> Result<f64, Problem> {
    if finite(value)? >= 0.0 { Ok(value) } else { Err(Problem::Negative(value)) }
}

pub(crate) fn positive(value: f64) -> Result<f64, Problem> {
    if finite(value)? > 0.0 { Ok(value) } else { Err(Problem::NotPositive(value)) }
}

pub(crate) fn count(points: &[Point]) -> Result<u32, Problem> {
    if points.len() <= MAX_POINTS {
        Ok(points.len() as u32)
    } else {
        Err(Problem::TooManyPoints(points.len()))
    }
}

/// Checks a command that is not packed, given the transform in force.
pub(crate) fn command(command: &Command, transform: &Transform) -> Result<(), Problem> {
    use Command::*;
    match *command {
        Transform(a, b, c, d, e, f) => all(finite, &[a, b, c, d, e, f]),
        SegmentTransform(_, transform) => all(finite, &transform.coefficients()),
        Clip { min, max } => all(finite, &[min.x, min.y, max.x, max.y]),
        LineWidth(value) | MarkerSize(value) => all(length, &[value]),
        TextHeight(value) | TextExpansion(value) => all(positive, &[value]),
        TextSpacing(value) | SegmentPriority(_, value) => all(finite, &[value]),
        TextUp(0.0, 0.0) => Err(Problem::NoDirection),
        TextUp(x, y) => all(finite, &[x, y]),
        Dash(ref lengths) => dash(lengths),
        Font(ref name) if name.len() > MAX_FONT_NAME => Err(Problem::LongFontName(name.len())),
        Interior(ref inside) => interior(inside),
        Ellipse { center, radii, rotation } | FilledEllipse { center, radii, rotation } => {
            ellipse(center, radii, &[rotation], transform)
        }
        Arc { center, radii, rotation, start, sweep }
        | Sector { center, radii, rotation, start, sweep }
        | FilledSector { center, radii, rotation, start, sweep } => {
            ellipse(center, radii, &[rotation, start, sweep], transform)
        }
        Path(ref steps) | FilledPath(ref steps) => match steps.first() {
            None | Some(PathStep::MoveTo(_)) => {
                points(steps.iter().flat_map(PathStep::points), transform)
            }
            Some(_) => Err(Problem::NoMove),
        },
        Text { at, .. } => points([at], transform),
        CellArray { from, to, .. } => points([from, to], transform),
        _ => Ok(()),
    }
}

fn all(check: fn(f64) -> Result<f64, Problem>, values: &[f64]) -> Result<(), Problem> {
    values.iter().try_for_each(|&value| check(value).map(drop))
}

fn ellipse(
    center: Point,
    radii: Point,
    angles: &[f64],
    transform: &Transform,
) -> Result<(), Problem> {
    points([center], transform)?;
    all(length, &[radii.x, radii.y])?;
    all(finite, angles)
}

fn dash(lengths: &[f64]) -> Result<(), Problem> {
    all(length, lengths)?;
    match lengths.len() {
        count if count > MAX_DASH => Err(Problem::LongDash(count)),
        1.. if lengths.iter().all(|&length| length == 0.0) => Err(Problem::EmptyDash),
        _ => Ok(()),
    }
}

fn interior(interior: &Interior) -> Result<(), Problem> {
    match interior {
        Interior::Hatch(hatch) | Interior::CrossHatch(hatch) => {
            finite(hatch.angle())?;
            positive(hatch.spacing())?;
            all(length, &[hatch.width()])
        }
        Interior::Pattern { from, to, .. } if from.x == to.x || from.y == to.y => {
            Err(Problem::FlatPattern)
        }
        Interior::Pattern { from, to, .. } => all(finite, &[from.x, from.y, to.x, to.y]),
        _ => Ok(()),
    }
}

/// Checks that `points` are finite, and stay so under `transform`.
pub(crate) fn points(
    points: impl IntoIterator<Item = Point>,
    transform: &Transform,
) -> Result<(), Problem> {
    match (1..).zip(points).find(|&(_, point)| !transform.apply(point).is_finite()) {
        None => Ok(()),
        Some((number, point)) if point.is_finite() => {
            Err(Problem::PointOverflows { number, point })
        }
        Some((number, point)) => Err(Problem::PointNotFinite { number, point }),
    }
}
