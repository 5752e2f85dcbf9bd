//! Primitives in the form that the best quality takes.

use crate::geometry::{ONE, Vertex};
use crate::scan::aa_line::AaLine;
use crate::shape::{PaintState, RunKind, ShapeKind, quad_corners};
use crate::stretch::{Stretch, extent};
use crate::{Bounds, Color, FillRule, Group, Point};

/// The shapes of one primitive.
pub(super) struct Unit<'a> {
    pub(super) bounds: Bounds,
    pub(super) geometry: Geometry<'a>,
    pub(super) color: Color,
    pub(super) state: &'a PaintState,
    pub(super) group: Option<Group>,
}

#[derive(Clone, Copy)]
pub(super) enum Geometry<'a> {
    /// A triangle repeats its last corner.
    Quad([Vertex; 4]),
    /// What lies between two circles, given by their radii in pixels.
    Ring(Vertex, [f32; 2]),
    Fill(&'a [Stretch<'a>], FillRule),
    Mesh(&'a [Stretch<'a>]),
}

impl<'a> Unit<'a> {
    /// The unit for a primitive, if that has ink in `area`.
    #[inline]
    pub(super) fn new(primitive: &'a [Stretch<'a>], area: Bounds) -> Option<Self> {
        let bounds = Some(extent(primitive, area)).filter(|it| !it.is_empty())?;
        let (state, color) = (primitive[0].state(), primitive[0].shapes[0].color);
        Some(Self { bounds, geometry: Geometry::of(primitive), color, state, group: state.group() })
    }
}

impl<'a> Geometry<'a> {
    #[inline]
    pub(super) fn of(primitive: &'a [Stretch<'a>]) -> Self {
        let upright = |min: Vertex, max: Vertex| {
            Self::Quad([min, Vertex { x: max.x, ..min }, max, Vertex { x: min.x, ..max }])
        };
        match primitive[0].shapes[0].kind {
            ShapeKind::Box(it) => upright(
                Vertex { x: it.left * ONE, y: it.top * ONE },
                Vertex { x: it.right * ONE, y: it.bottom * ONE },
            ),
            ShapeKind::AaBox { min, max } => upright(min, max),
            ShapeKind::AaTriangle([a, b, c]) => Self::Quad([a, b, c, c]),
            ShapeKind::AaQuad(first, offsets) => Self::Quad(quad_corners(first, offsets)),
            ShapeKind::AaLine(line) => Self::Quad(corners_of(line)),
            ShapeKind::AaRing { center, radii } | ShapeKind::AaSmallRound { center, radii } => {
                Self::Ring(center, radii)
            }
            ShapeKind::AaDisc { center, radius } => Self::Ring(center, [0.0, radius]),
            ShapeKind::Run { kind: RunKind::AaFill(rule), .. } => Self::Fill(primitive, rule),
            ShapeKind::Run { kind: RunKind::Faces, .. } => Self::Mesh(primitive),
            kind => unreachable!("{kind:?} is not set up for the best quality"),
        }
    }
}

fn corners_of(AaLine { from, to, half_width }: AaLine) -> [Vertex; 4] {
    let along = Point::from(from.offset_to(to));
    let side = along.leftward() * (f64::from(half_width) * f64::from(ONE) / along.length());
    let (x, y) = (side.x.round() as i32, side.y.round() as i32);
    [(from, 1), (to, 1), (to, -1), (from, -1)]
        .map(|(end, sign)| Vertex { x: end.x + sign * x, y: end.y + sign * y })
}
