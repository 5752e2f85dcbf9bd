//! The inner loops for shapes that are painted at once, with nothing accumulated.

use fearless_simd::Simd;

use super::Bin;
use crate::compose::{
    BlendOp, Faint, Opaque, SolidPainter, Summed, Translucent, WeightedOp, Xored,
};
use crate::geometry::Bounds;
use crate::model::Color;
use crate::pixel::{Band, SimdLevel, at_level, inlined_if_fast};
use crate::scan::aliased::{circle, dots, line};
use crate::scan::antialiased::{aa_round, small_round};
use crate::scan::{CoverageSink, PixelSink, rect, small_polygon};
use crate::shape::{Arena, Converter, Operation, Shape, ShapeKind, quad_corners};

/// Paints the shapes of `bin`, each in its own colour times `opacity`. They must all have one key.
pub(super) fn draw(level: SimdLevel, band: &mut Band, clip: Bounds, opacity: f32, bin: Bin<'_>) {
    let (_, shapes) = bin;
    let key = shapes[0].key;
    let draw = match (key.converter(), key.operation()) {
        (Converter::Aliased, Operation::Opaque) => aliased::<Opaque>,
        (Converter::Aliased, Operation::Translucent) => aliased::<Translucent>,
        (Converter::Aliased, Operation::Faint) => aliased::<Faint>,
        (Converter::Aliased, Operation::Xor) => aliased::<Xored>,
        (Converter::Aliased, Operation::Sum) => aliased::<Summed>,
        (_, Operation::Sum) => antialiased::<Summed>,
        (_, Operation::Faint) => antialiased::<Faint>,
        _ => antialiased::<Translucent>,
    };
    draw(level, band, clip, opacity, bin);
}

fn aliased<I: BlendOp>(
    level: SimdLevel,
    band: &mut Band,
    clip: Bounds,
    opacity: f32,
    (arena, shapes): Bin<'_>,
) {
    at_level!(level, simd => {
        let mut painter = SolidPainter::new(simd, band, clip, I::new(Color::TRANSPARENT, 1.0));
        for shape in shapes {
            aliased_shape(simd, &mut painter.with_op(I::new(shape.color, opacity)), arena, shape);
        }
    });
}

fn antialiased<I: WeightedOp>(
    level: SimdLevel,
    band: &mut Band,
    clip: Bounds,
    opacity: f32,
    (arena, shapes): Bin<'_>,
) {
    at_level!(level, simd => {
        let mut painter = SolidPainter::new(simd, band, clip, I::new(Color::TRANSPARENT, 1.0));
        for shape in shapes {
            antialiased_shape(simd, &mut painter.with_op(I::new(shape.color, opacity)), arena, shape);
        }
    });
}

#[inline(always)]
fn aliased_shape<S: Simd>(simd: S, sink: &mut impl PixelSink, arena: &Arena, shape: &Shape) {
    match shape.kind {
        ShapeKind::Line(from, to) => line::line(sink, from, to),
        ShapeKind::Segments(vertices) => line::segments(sink, vertices.of(&arena.vertices)),
        ShapeKind::DashedLine(index) => {
            arena.dashed_lines[index as usize].draw(sink, &arena.dash_spans)
        }
        ShapeKind::Dots(vertices) => line::dots(sink, vertices.of(&arena.vertices)),
        ShapeKind::PackedDots { dots, origin, .. } => {
            dots::draw(sink, dots.of(&arena.dots), origin)
        }
        ShapeKind::Box(bounds) => rect::rect(sink, bounds),
        ShapeKind::Triangle(corners) => small_polygon::aliased(simd, sink, corners),
        ShapeKind::Circle { center, radius } => circle::circle(sink, center, radius),
        ShapeKind::Disc(disc) => disc.draw(simd, sink),
        ShapeKind::Stamp { mask, at } => arena.masks[mask as usize].stamp_aliased(sink, at),
        _ => unreachable!("{shape:?} is not aliased"),
    }
}

#[inline(always)]
fn antialiased_shape<S: Simd>(
    simd: S,
    sink: &mut impl CoverageSink<S>,
    arena: &Arena,
    shape: &Shape,
) {
    macro_rules! kernel {
        ($work:expr) => {
            inlined_if_fast!(S, simd, $work)
        };
    }
    match shape.kind {
        ShapeKind::AaLine(line) => kernel!(line.draw(simd, sink)),
        ShapeKind::AaQuad(first, offsets) => {
            kernel!(small_polygon::antialiased(simd, sink, quad_corners(first, offsets)))
        }
        ShapeKind::AaBox { min, max } => kernel!(rect::aa_rect(simd, sink, min, max)),
        ShapeKind::AaFrame(corners, width) => kernel!(rect::aa_frame(simd, sink, corners, width)),
        ShapeKind::AaTriangle(corners) => kernel!(small_polygon::antialiased(simd, sink, corners)),
        ShapeKind::AaRing { center, radii } => kernel!(aa_round::ring(simd, sink, center, radii)),
        ShapeKind::AaSmallRound { center, radii } => {
            kernel!(small_round::draw(simd, sink, center, radii))
        }
        ShapeKind::AaDisc { center, radius } => kernel!(aa_round::disc(simd, sink, center, radius)),
        ShapeKind::Stamp { mask, at } => kernel!(arena.masks[mask as usize].stamp(simd, sink, at)),
        _ => unreachable!("{shape:?} is not anti-aliased"),
    }
}
