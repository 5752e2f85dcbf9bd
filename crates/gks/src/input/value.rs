//! The six classes of input device, and the values that they give.

use display_list::Point;

use crate::{SegmentId, TransformationId};

/// The six classes of input device.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum InputClass {
    /// See [`LocatorInput`](crate::LocatorInput).
    Locator,
    /// See [`StrokeInput`](crate::StrokeInput).
    Stroke,
    /// See [`ValuatorInput`](crate::ValuatorInput).
    Valuator,
    /// See [`ChoiceInput`](crate::ChoiceInput).
    Choice,
    /// See [`PickInput`](crate::PickInput).
    Pick,
    /// See [`StringInput`](crate::StringInput).
    String,
}

/// What a device of any class gives.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum InputValue {
    /// A point.
    Locator(Position),
    /// Several points.
    Stroke(Track),
    /// A number.
    Valuator(f64),
    /// An alternative, counted from 1; or NOCHOICE.
    Choice(Option<u32>),
    /// A primitive; or NOPICK.
    Pick(Option<Picked>),
    /// A line of text.
    String(String),
}

/// A point in the world coordinates of one normalization transformation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Position {
    pub(super) transformation: TransformationId,
    pub(super) point: Point,
}

impl Position {
    /// A position at `point`, in the world coordinates of `transformation`.
    pub fn new(transformation: TransformationId, point: impl Into<Point>) -> Self {
        Self { transformation, point: point.into() }
    }

    /// The normalization transformation whose world coordinates the point is in.
    pub fn transformation(&self) -> TransformationId {
        self.transformation
    }

    /// The point, in world coordinates.
    pub fn point(&self) -> Point {
        self.point
    }
}

/// A sequence of points in the world coordinates of one normalization transformation.
#[derive(Clone, Debug, PartialEq)]
pub struct Track {
    pub(super) transformation: TransformationId,
    pub(super) points: Vec<Point>,
}

impl Track {
    /// A track through `points`, in the world coordinates of `transformation`.
    pub fn new(
        transformation: TransformationId,
        points: impl IntoIterator<Item: Into<Point>>,
    ) -> Self {
        Self { transformation, points: points.into_iter().map(Into::into).collect() }
    }

    /// The normalization transformation whose world coordinates the points are in.
    pub fn transformation(&self) -> TransformationId {
        self.transformation
    }

    /// The points, in world coordinates.
    pub fn points(&self) -> &[Point] {
        &self.points
    }
}

/// A track with no points.
impl Default for Track {
    fn default() -> Self {
        Self { transformation: TransformationId::NDC, points: Vec::new() }
    }
}

/// A primitive that was picked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Picked {
    pub(super) segment: SegmentId,
    id: u32,
}

impl Picked {
    /// The primitive with the pick id `id` in `segment`.
    pub fn new(segment: SegmentId, id: u32) -> Self {
        Self { segment, id }
    }

    /// Its segment.
    pub fn segment(&self) -> SegmentId {
        self.segment
    }

    /// Its pick id.
    pub fn id(&self) -> u32 {
        self.id
    }
}
