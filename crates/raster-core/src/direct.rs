//! The inner loops for shapes that are painted at once, with nothing accumulated.

use fearless_simd::Simd;

use crate::paint::{BlendOp, Over, SolidPainter};
use crate::scan::{aa_round, circle, line, rect, small_polygon, small_round};
use crate::shape::{Arena, Shape, ShapeKind, quad_corners};

#[cfg_attr(optimized, fearless_simd_macros::simd)]
#[inline(never)]
pub(crate) fn draw_aliased<S: Simd, I: BlendOp>(
    simd: S,
    painter: SolidPainter<'_, S, I>,
    arena: &Arena,
    shapes: &[Shape],
) {
    for shape in shapes {
        let sink =
            &mut SolidPainter { op: I::new(shape.color), pixels: &mut *painter.pixels, ..painter };
        match shape.kind {
            ShapeKind::Line(from, to) => line::line(sink, from, to),
            ShapeKind::Segments(vertices) => line::segments(sink, vertices.of(&arena.vertices)),
            ShapeKind::DashedLine(index) => {
                arena.dashed_lines[index as usize].draw(sink, &arena.dash_spans)
            }
            ShapeKind::Dots(vertices) => line::dots(sink, vertices.of(&arena.vertices)),
            ShapeKind::Box(bounds) => rect::rect(sink, bounds),
            ShapeKind::Triangle(corners) => small_polygon::aliased(simd, sink, corners),
            ShapeKind::Circle { center, radius } => circle::circle(sink, center, radius),
            ShapeKind::Disc(disc) => disc.draw(simd, sink),
            ShapeKind::Stamp { mask, at } => arena.masks[mask as usize].stamp_aliased(sink, at),
            _ => unreachable!("{shape:?} is not aliased"),
        }
    }
}

#[cfg_attr(optimized, fearless_simd_macros::simd)]
#[inline(never)]
pub(crate) fn draw_antialiased<S: Simd>(
    simd: S,
    painter: SolidPainter<'_, S, Over>,
    arena: &Arena,
    shapes: &[Shape],
) {
    for shape in shapes {
        let sink =
            &mut SolidPainter { op: Over(shape.color), pixels: &mut *painter.pixels, ..painter };
        match shape.kind {
            ShapeKind::AaLine(line) => line.draw(simd, sink),
            ShapeKind::AaQuad(first, offsets) => {
                small_polygon::antialiased(simd, sink, quad_corners(first, offsets))
            }
            ShapeKind::AaBox { min, max } => rect::aa_rect(simd, sink, min, max),
            ShapeKind::AaTriangle(corners) => small_polygon::antialiased(simd, sink, corners),
            ShapeKind::AaRing { center, radii } => aa_round::ring(simd, sink, center, radii),
            ShapeKind::AaSmallRound { center, radii } => {
                small_round::draw(simd, sink, center, radii)
            }
            ShapeKind::AaDisc { center, radius } => aa_round::disc(simd, sink, center, radius),
            ShapeKind::Stamp { mask, at } => arena.masks[mask as usize].stamp(simd, sink, at),
            _ => unreachable!("{shape:?} is not anti-aliased"),
        }
    }
}
