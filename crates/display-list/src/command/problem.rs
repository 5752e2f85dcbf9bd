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
    #[error("{1}; it is in the field `{0}`")]
    InField(&'static str, Box<Problem>),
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
    #[error("a group is still open; end it with `EndGroup`")]
    GroupOpen,
    #[error("a group is open already, and groups do not nest")]
    NestedGroup,
    #[error("the list ends while the last group is open; end it with `EndGroup`")]
    GroupNeverEnded,
    #[error("no group is open")]
    NoGroup,
    #[error("the opacity {0:?} is not from 0 to 1")]
    BadOpacity(f64),
    #[error("{0:?} is less than 1, and no mitre is shorter than the line's width")]
    ShortMiter(f64),
    #[error("stop {number} has the offset {offset:?}, which is not from 0 to 1")]
    StopOutside { number: usize, offset: f64 },
    #[error("stop {number} has the offset {offset:?}, which is less than the {before:?} before it")]
    StopOutOfOrder { number: usize, offset: f64, before: f64 },
    #[error("{0} stops are more than the limit of {MAX_STOPS} in a gradient")]
    TooManyStops(usize),
    #[error(
        "triangle {number} has the index {index}, but there are {points} points, counted from 0"
    )]
    IndexPastPoints { number: usize, index: u32, points: usize },
    #[error("{0} faces are more than the limit of {MAX_POINTS} in a mesh")]
    TooManyFaces(usize),
    #[error("{columns} by {rows} cells need {needed} points, but there are {found}")]
    GridPoints { columns: u32, rows: u32, needed: u128, found: usize },
    #[error("`{field}` has {found} values, but there are {needed} {items}")]
    CountsDisagree { field: &'static str, found: usize, needed: usize, items: &'static str },
    #[error("value {number} of `{field}`, {value:?}, is not a length")]
    NotLength { field: &'static str, number: usize, value: f64 },
    #[error(
        "this needs format version {needed}, but the list says {stated}; write `version: {needed}`"
    )]
    NewerCommand { needed: u32, stated: u32 },
}

impl Problem {
    #[cold]
    pub(crate) fn in_field(self, field: &'static str) -> Self {
        Self::InField(field, Box::new(self))
    }

    pub(crate) fn of(self, command: &'static str) -> CommandError {
        CommandError { command, problem: self }
    }
}

/// As many as the largest list holds.
pub(crate) const MAX_POINTS: usize = 1 << 27;
/// Every segment of a dashed line looks at the whole pattern.
pub(crate) const MAX_DASH: usize = 64;
/// Each pixel can pass all of them. A colour map has 256.
pub(crate) const MAX_STOPS: usize = 1024;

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
