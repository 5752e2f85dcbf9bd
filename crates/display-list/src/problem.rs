//! Why a command or a value is refused, and the checks on single values.

use std::fmt;

use raster_core::Point;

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
pub(crate) const MAX_POINTS: usize = 1 << 27;
/// Every segment of a dashed line looks at the whole pattern.
pub(crate) const MAX_DASH: usize = 64;
/// Every batch has a copy of it.
pub(crate) const MAX_FONT_NAME: usize = 256;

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
