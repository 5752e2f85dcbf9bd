//! The kinds of shape.

use super::{Arena, Converter, Operation, StateKey};
use crate::geometry::{Bounds, ONE, Pixel, Slice, Vertex};
use crate::model::{Color, FillRule};
use crate::scan::aliased::disc::Disc;
use crate::scan::aliased::dots;
use crate::scan::antialiased::aa_line::AaLine;
use crate::scan::antialiased::aa_round;
use crate::scan::rect;

/// A primitive or a piece of one, in output pixels, with its scan converter chosen.
///
/// It means something only together with the [`Arena`] of the list that made it.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub(crate) kind: ShapeKind,
    pub(crate) color: Color,
    pub(crate) key: StateKey,
}

impl Shape {
    /// Bounds round the pixels that it paints, or for a run, that it crosses.
    #[inline]
    pub(crate) fn bounds(&self, arena: &Arena) -> Bounds {
        let around = |vertices: &[Vertex]| {
            let (min, max) = Vertex::extremes(vertices);
            min.pixel().bounds_to(max.pixel())
        };
        match self.kind {
            ShapeKind::Box(bounds) | ShapeKind::Run { bounds, .. } => bounds,
            ShapeKind::Line(from, to) => from.bounds_to(to),
            ShapeKind::Filtered(part) => arena.parts[part as usize].result_extent,
            ShapeKind::PackedDots { origin, width, .. } => {
                Bounds::new(origin.x..origin.x + width, origin.y..origin.y + dots::ROWS)
            }
            ShapeKind::Segments(vertices) | ShapeKind::Dots(vertices) => {
                around(vertices.of(&arena.vertices))
            }
            ShapeKind::DashedLine(index) => {
                let line = &arena.dashed_lines[index as usize];
                line.from.bounds_to(line.to)
            }
            ShapeKind::Stamp { mask, at } => arena.masks[mask as usize].bounds_at(at),
            ShapeKind::Circle { center, radius } => center.bounds().grown(radius),
            ShapeKind::Disc(disc) => disc.bounds(),
            ShapeKind::Triangle(corners) | ShapeKind::AaTriangle(corners) => around(&corners),
            ShapeKind::AaQuad(first, offsets) => around(&quad_corners(first, offsets)),
            ShapeKind::AaLine(line) => line.bounds(),
            ShapeKind::AaBox { min, max } | ShapeKind::AaFrame([min, max], _) => {
                rect::touched(min, max)
            }
            ShapeKind::AaRing { center, radii: [_, radius] }
            | ShapeKind::AaSmallRound { center, radii: [_, radius] }
            | ShapeKind::AaDisc { center, radius } => aa_round::bounds(center, radius),
        }
    }

    /// Pixels that the shape is known to paint opaque, hiding all that is under them.
    #[inline(always)]
    pub(crate) fn opaque_bounds(&self, arena: &Arena) -> Option<Bounds> {
        match self.kind {
            _ if self.key.operation() != Operation::Opaque => None,
            ShapeKind::Box(bounds) => Some(bounds),
            ShapeKind::AaBox { min, max } => {
                Some(rect::covered(min, max).intersection(&arena.state_of(self).clip))
            }
            _ => None,
        }
    }
}

/// The mean coverage of the pixels that a box with these sides touches. Past 8 pixels a side makes no
/// difference, which leaves a margin for the error at the edges of a large shape.
#[inline(always)]
pub(crate) fn box_coverage(width: f32, height: f32) -> f32 {
    let [width, height] = [width, height].map(|side| if side < 8.0 { side } else { 8.0 });
    width * height / ((width + 1.0) * (height + 1.0))
}

/// The corners of a [`ShapeKind::AaQuad`].
#[inline(always)]
pub(crate) fn quad_corners(first: Vertex, offsets: [[i16; 2]; 3]) -> [Vertex; 4] {
    let [b, c, d] =
        offsets.map(|[x, y]| Vertex { x: first.x + i32::from(x), y: first.y + i32::from(y) });
    [first, b, c, d]
}

/// A shape that draws nothing.
impl Default for Shape {
    fn default() -> Self {
        Self {
            kind: ShapeKind::Box(Bounds::EMPTY),
            color: Color::TRANSPARENT,
            key: StateKey::new(0, Converter::Aliased, Operation::Opaque),
        }
    }
}

/// A shape's geometry, in the form that its scan converter takes. *Aa* means anti-aliased.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ShapeKind {
    /// A hairline with both its ends.
    Line(Pixel, Pixel),
    /// Hairline segments, each without its last pixel.
    Segments(Slice),
    /// An index into the list's dashed lines.
    DashedLine(u32),
    /// The pixels that contain these vertices.
    Dots(Slice),
    /// Some of the list's dots, in a few rows. They lie in so many columns from their origin.
    PackedDots {
        dots: Slice,
        origin: Pixel,
        width: i32,
    },
    /// An index into the list's filtered parts.
    Filtered(u32),
    /// One of the list's masks.
    Stamp {
        mask: u32,
        at: Pixel,
    },
    /// Already within the clip.
    Box(Bounds),
    Circle {
        center: Pixel,
        radius: i32,
    },
    Disc(Disc),
    Triangle([Vertex; 3]),
    AaTriangle([Vertex; 3]),
    /// Its first corner, and the offsets to the other three.
    AaQuad(Vertex, [[i16; 2]; 3]),
    AaLine(AaLine),
    AaBox {
        min: Vertex,
        max: Vertex,
    },
    /// The line round a rectangle: its outer corners, and its width in vertex units.
    AaFrame([Vertex; 2], i32),
    /// The inner radius and the outer.
    AaRing {
        center: Vertex,
        radii: [f32; 2],
    },
    AaSmallRound {
        center: Vertex,
        radii: [f32; 2],
    },
    AaDisc {
        center: Vertex,
        radius: f32,
    },
    /// Some of the segments of a primitive, which is painted once all its runs are accumulated.
    Run {
        start: u32,
        len: u8,
        primitive: PrimitiveId,
        kind: RunKind,
        bounds: Bounds,
    },
}

impl ShapeKind {
    /// A mask is stamped aliased only for `Xor`. Otherwise its own values say whether it is anti-aliased.
    #[inline(always)]
    pub(crate) fn converter(&self, operation: Operation) -> Converter {
        match self {
            Self::Run { .. } => Converter::Accumulated,
            Self::Stamp { .. } if operation != Operation::Xor => Converter::Antialiased,
            Self::AaLine(..)
            | Self::AaBox { .. }
            | Self::AaFrame(..)
            | Self::AaTriangle(_)
            | Self::AaQuad(..)
            | Self::AaRing { .. }
            | Self::AaSmallRound { .. }
            | Self::AaDisc { .. } => Converter::Antialiased,
            _ => Converter::Aliased,
        }
    }

    /// Roughly the mean coverage of the pixels that it touches, from 0 to 1. A run's is not known from the run.
    #[inline(always)]
    pub(crate) fn mean_coverage(&self, arena: &Arena) -> f32 {
        let between = |(min, max): (Vertex, Vertex), share: f32| {
            let side = |from: i32, to: i32| to.abs_diff(from) as f32 * (share / ONE as f32);
            box_coverage(side(min.x, max.x), side(min.y, max.y))
        };
        match *self {
            Self::Stamp { mask, .. } => arena.masks[mask as usize].mean_coverage(),
            Self::AaLine(line) => box_coverage(2.0 * line.half_width, f32::MAX),
            Self::AaFrame(_, width) => box_coverage(width as f32 / ONE as f32, f32::MAX),
            Self::AaBox { min, max } => between((min, max), 1.0),
            Self::AaTriangle(corners) => between(Vertex::extremes(&corners), 0.6),
            Self::AaQuad(first, offsets) => {
                between(Vertex::extremes(&quad_corners(first, offsets)), 0.7)
            }
            Self::AaRing { radii: [inner, outer], .. }
            | Self::AaSmallRound { radii: [inner, outer], .. } => {
                box_coverage(outer - inner, 4.0 * (outer + inner))
            }
            Self::AaDisc { radius, .. } => box_coverage(1.8 * radius, 1.8 * radius),
            _ => 1.0,
        }
    }

    /// Its least and its greatest corner, if it is an upright rectangle.
    #[inline(always)]
    pub(crate) fn as_rectangle(&self) -> Option<[Vertex; 2]> {
        match *self {
            Self::Box(Bounds { left, top, right, bottom }) => Some([
                Vertex { x: left * ONE, y: top * ONE },
                Vertex { x: right * ONE, y: bottom * ONE },
            ]),
            Self::AaBox { min, max } => Some([min, max]),
            _ => None,
        }
    }

    /// Bounds round the painted pixels, for the kinds where they are quick to find.
    #[inline(always)]
    pub(crate) fn quick_bounds(&self) -> Option<Bounds> {
        match *self {
            Self::Box(bounds) => Some(bounds),
            Self::Line(from, to) => Some(from.bounds_to(to)),
            Self::Circle { center, radius } => Some(center.bounds().grown(radius)),
            Self::AaBox { min, max } => Some(min.pixel().bounds_to(max.pixel())),
            Self::Disc(disc) => Some(disc.bounds()),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn primitive(&self) -> Option<PrimitiveId> {
        if let Self::Run { primitive, .. } = *self { Some(primitive) } else { None }
    }
}

/// What the segments of a [`ShapeKind::Run`] are part of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RunKind {
    Fill(FillRule),
    AaFill(FillRule),
    /// Its records are in the arena's `strokes`, and not in its `vertices`.
    AaStroke,
    /// A mesh. Its records are in the arena's `faces`.
    Faces,
}

/// Names the primitive that a run belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PrimitiveId(u32);

impl PrimitiveId {
    const SHARED: u32 = 1 << 31;

    /// A primitive whose runs are all in one list.
    pub(crate) fn local(number: u32) -> Self {
        Self(number & !Self::SHARED)
    }

    /// A primitive whose runs may go on in the next list.
    pub(crate) fn shared(key: u32) -> Self {
        Self(key | Self::SHARED)
    }

    pub(crate) fn is_shared(self) -> bool {
        self.0 & Self::SHARED != 0
    }
}

#[test]
fn a_shape_stays_small() {
    assert_eq!(size_of::<Shape>(), 36);
}
