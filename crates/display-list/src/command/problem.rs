//! Why a command or a value is refused, and the checks on single values.

use std::fmt;

use raster_core::Point;

use super::Command;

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
    #[error("a {} is still open; end it with `End{}`", .0.noun(), .0.name())]
    StillOpenScope(Nested),
    #[error("there are already {limit} {what}, which is the limit")]
    TooDeep { what: &'static str, limit: usize },
    #[error("the list ends while this {} is open; end it with `End{}`", .0.noun(), .0.name())]
    NeverEnded(Nested),
    #[error("the list ends before this is restored; add a `Restore`")]
    NeverRestored,
    #[error("there is no `Save` to go back to")]
    NothingSaved,
    #[error("with the transform in force, it has a number that is not finite")]
    TransformOverflows,
    #[error(
        "a group within a group needs format version 3, but the list says {0}; write `version: 3`"
    )]
    NestedGroupInOldList(u32),
    #[error("no {} is open", .0.noun())]
    NotOpen(Nested),
    #[error("a mask must be the first thing in a group; put it right after `BeginGroup`")]
    LateMask,
    #[error("a density only counts primitives, so no group, mask or density can be in it")]
    InDensity,
    #[error("{0} steps are more than the limit of {MAX_FILTER_STEPS} in a filter")]
    LongFilter(usize),
    #[error("in step {0} of the filter, {1}")]
    InStep(u32, Box<Problem>),
    #[error(
        "there is no result {0} yet; 0 is what the group draws, and 1 is that of the first step"
    )]
    LaterResult(u32),
    #[error("{0} values are more than the limit of {MAX_STOPS} in a table")]
    LongTable(usize),
    #[error("{0} weights are more than the limit of {MAX_WEIGHTS}")]
    LargeKernel(usize),
    #[error("{count} weights do not make whole rows of {columns}, with one at ({column}, {row})")]
    KernelShape { count: usize, columns: u32, column: u32, row: u32 },
    #[error("the range from {0:?} to {1:?} does not rise")]
    EmptyRange(f64, f64),
    #[error("the range begins at {0:?}, and with `Log` it must begin above 0")]
    NoLogarithm(f64),
    #[error("there are {0} colours, and a density has from 1 to {MAX_STOPS}")]
    ColorCount(usize),
    #[error("in command {0} of the tile, {1}")]
    InTile(usize, Box<CommandError>),
    #[error(
        "it is not for a tile, which has only primitives and attributes, and clips by `ClipPath`"
    )]
    NotForTile,
    #[error(
        "it is not for a list that is placed, which has only primitives and attributes, and clips by `IntersectClipPath`"
    )]
    NotForPlacing,
    #[error("tiles within tiles go more than {MAX_TILE_DEPTH} deep, which is the limit")]
    DeepTile,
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

/// The things that are begun and ended in pairs, and nest within each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Nested {
    Group,
    Mask,
    Density,
}

impl Nested {
    pub(crate) const ALL: [Self; 3] = [Self::Group, Self::Mask, Self::Density];

    /// The name of the command that begins one.
    pub(crate) fn beginning(self) -> &'static str {
        ["BeginGroup", "BeginMask", "BeginDensity"][self as usize]
    }

    pub(crate) fn end(self) -> Command {
        match self {
            Self::Group => Command::EndGroup,
            Self::Mask => Command::EndMask,
            Self::Density => Command::EndDensity,
        }
    }

    /// What `command` begins, if anything.
    pub(crate) fn begun_by(command: &Command) -> Option<Self> {
        Self::ALL.into_iter().find(|it| it.beginning() == command.name())
    }

    /// What `command` ends, if anything.
    pub(crate) fn ended_by(command: &Command) -> Option<Self> {
        Self::ALL.into_iter().find(|it| it.end() == *command)
    }

    fn name(self) -> &'static str {
        &self.beginning()["Begin".len()..]
    }

    fn noun(self) -> String {
        self.name().to_lowercase()
    }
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
pub(crate) const MAX_FILTER_STEPS: usize = 1024;
/// Each pixel takes all of them.
pub(crate) const MAX_WEIGHTS: usize = 1024;
/// Each level can multiply the work.
pub(crate) const MAX_TILE_DEPTH: usize = 4;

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
