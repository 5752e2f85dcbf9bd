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

/// A point in the world of one normalization transformation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Position {
    pub(super) transformation: TransformationId,
    pub(super) point: Point,
}

impl Position {
    /// `point` in the world of `transformation`.
    pub fn new(transformation: TransformationId, point: impl Into<Point>) -> Self {
        Self { transformation, point: point.into() }
    }

    /// Whose world it is in.
    pub fn transformation(&self) -> TransformationId {
        self.transformation
    }

    /// In world coordinates.
    pub fn point(&self) -> Point {
        self.point
    }
}

/// Points in the world of one normalization transformation.
#[derive(Clone, Debug, PartialEq)]
pub struct Track {
    pub(super) transformation: TransformationId,
    pub(super) points: Vec<Point>,
}

impl Track {
    /// `points` in the world of `transformation`.
    pub fn new(
        transformation: TransformationId,
        points: impl IntoIterator<Item: Into<Point>>,
    ) -> Self {
        Self { transformation, points: points.into_iter().map(Into::into).collect() }
    }

    /// Whose world they are in.
    pub fn transformation(&self) -> TransformationId {
        self.transformation
    }

    /// In world coordinates.
    pub fn points(&self) -> &[Point] {
        &self.points
    }
}

/// No points.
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
