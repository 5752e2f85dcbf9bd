//! The shapes of markers.

use std::f64::consts::FRAC_1_SQRT_2;

use raster_core::{Identity, PathStep, Point, Shared, Style};
use serde::{Deserialize, Serialize};

/// The shape of a marker. The first five are those of GKS.
///
/// Lines in a marker have the line width, and are never dashed.
// The binary encoding numbers the variants in this order, so new ones go at the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Marker {
    /// One pixel, or a disc as wide as a line, whatever the marker size.
    Dot,
    /// `+`
    Plus,
    /// A plus and a cross together.
    Asterisk,
    /// `○`
    Circle,
    /// `×`
    Cross,
    /// `□`
    Square,
    /// `◇`
    Diamond,
    /// `△`
    Triangle,
    /// `▽`
    TriangleDown,
    /// `☆`
    Star,
    /// `●`
    FilledCircle,
    /// `■`
    FilledSquare,
    /// `◆`
    FilledDiamond,
    /// `▲`
    FilledTriangle,
    /// `▼`
    FilledTriangleDown,
    /// `★`
    FilledStar,
}

/// A marker that is given as a path.
#[derive(Debug)]
pub(crate) struct MarkerPath {
    pub(crate) steps: Vec<PathStep>,
    identity: Identity,
    /// The furthest that it goes from its origin along either axis.
    pub(super) reach: f64,
    /// The longest mitre of its edge, in line widths, if there were no limit.
    sharpest_miter: f64,
}

impl MarkerPath {
    pub(crate) fn new(steps: Vec<PathStep>) -> Self {
        let reach = steps
            .iter()
            .flat_map(PathStep::points)
            .fold(0.0, |most, it| it.x.abs().max(it.y.abs()).max(most));
        Self { sharpest_miter: sharpest_miter(&steps), steps, identity: Identity::unique(), reach }
    }

    /// A mitre limit that draws its edge as `limit` does, and is not much longer than its mitres. A marker that
    /// seems to reach far cannot be stamped from a mask.
    pub(super) fn miter_limit(&self, limit: f64) -> f64 {
        /// A flattened curve ends in a slightly different direction.
        const SLACK: f64 = 1.5;
        limit.min(SLACK * self.sharpest_miter.max(Style::DEFAULT.miter_limit))
    }

    /// Its number in the mask cache. No font has it.
    pub(super) fn source(&self) -> u64 {
        1 << 63 | self.identity.to_bits()
    }
}

/// The longest mitre between two sides of a path's control polygon, which has the path's own corners among
/// its own. A side that turns straight back has none.
fn sharpest_miter(steps: &[PathStep]) -> f64 {
    let mut sharpest = 1f64;
    for subpath in steps.chunk_by(|_, next| !matches!(next, PathStep::MoveTo(_))) {
        let start: Vec<Point> = subpath[0].points().collect();
        let mut ring = Vec::new();
        for step in subpath {
            ring.extend(
                step.points().chain(start.iter().copied().filter(|_| *step == PathStep::Close)),
            );
        }
        ring.dedup();
        ring.extend(ring.get(1).copied().filter(|_| ring.first() == ring.last()));
        for corner in ring.windows(3) {
            let [a, b] =
                [corner[1] - corner[0], corner[2] - corner[1]].map(|it| it * (1.0 / it.length()));
            sharpest = Some(2.0 / (a + b).length())
                .filter(|&it| it < 1e6)
                .map_or(sharpest, |it| it.max(sharpest));
        }
    }
    sharpest
}

impl Shared for MarkerPath {
    fn identity(&self) -> Identity {
        self.identity
    }

    fn memory(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.steps[..])
    }
}

/// The geometry of a marker or of its edge. All but paths go from -1 to 1.
#[derive(Clone, Copy)]
pub(super) enum Figure<'a> {
    Lines(&'static [Point]),
    Area(&'static [Point]),
    Circle,
    Disc,
    Path(&'a MarkerPath),
    FilledPath(&'a MarkerPath),
}

impl Figure<'_> {
    /// The line round it, if it is filled.
    pub(super) fn edge(self) -> Option<Self> {
        match self {
            Self::Area(points) => Some(Self::Lines(points)),
            Self::Disc => Some(Self::Circle),
            Self::FilledPath(path) => Some(Self::Path(path)),
            Self::Lines(_) | Self::Circle | Self::Path(_) => None,
        }
    }
}

macro_rules! points {
    ($($x:expr, $y:expr);*) => { &[$(Point::new($x, $y)),*] };
}

const UP: f64 = f64::NAN;
const R: f64 = FRAC_1_SQRT_2;
const PLUS: &[Point] = points![-1.0, 0.0; 1.0, 0.0; UP, UP; 0.0, -1.0; 0.0, 1.0];
const CROSS: &[Point] = points![-1.0, -1.0; 1.0, 1.0; UP, UP; -1.0, 1.0; 1.0, -1.0];
const ASTERISK: &[Point] = points![-1.0, 0.0; 1.0, 0.0; UP, UP; 0.0, -1.0; 0.0, 1.0; UP, UP; -R, -R; R, R; UP, UP; -R, R; R, -R];
const SQUARE: &[Point] = points![-1.0, -1.0; 1.0, -1.0; 1.0, 1.0; -1.0, 1.0; -1.0, -1.0];
const DIAMOND: &[Point] = points![0.0, -1.0; 1.0, 0.0; 0.0, 1.0; -1.0, 0.0; 0.0, -1.0];
const TRIANGLE: &[Point] = points![0.0, -1.0; 1.0, 0.75; -1.0, 0.75; 0.0, -1.0];
const TRIANGLE_DOWN: &[Point] = points![0.0, 1.0; -1.0, -0.75; 1.0, -0.75; 0.0, 1.0];
const STAR: &[Point] = points![
    0.0, -1.0; 0.247, -0.34; 0.951, -0.309; 0.399, 0.13; 0.588, 0.809; 0.0, 0.42;
    -0.588, 0.809; -0.399, 0.13; -0.951, -0.309; -0.247, -0.34; 0.0, -1.0
];

impl Marker {
    pub(super) fn figure(self) -> Figure<'static> {
        match self {
            Self::Plus => Figure::Lines(PLUS),
            Self::Asterisk => Figure::Lines(ASTERISK),
            Self::Circle => Figure::Circle,
            Self::Cross => Figure::Lines(CROSS),
            Self::Square => Figure::Lines(SQUARE),
            Self::Diamond => Figure::Lines(DIAMOND),
            Self::Triangle => Figure::Lines(TRIANGLE),
            Self::TriangleDown => Figure::Lines(TRIANGLE_DOWN),
            Self::Star => Figure::Lines(STAR),
            Self::Dot | Self::FilledCircle => Figure::Disc,
            Self::FilledSquare => Figure::Area(SQUARE),
            Self::FilledDiamond => Figure::Area(DIAMOND),
            Self::FilledTriangle => Figure::Area(TRIANGLE),
            Self::FilledTriangleDown => Figure::Area(TRIANGLE_DOWN),
            Self::FilledStar => Figure::Area(STAR),
        }
    }
}
