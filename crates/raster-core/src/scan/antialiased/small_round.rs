//! Anti-aliased discs and rings whose rim bends too much within a pixel for
//! [`aa_round`](super::aa_round). Their [samples](super::samples) are counted instead.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, u32x16};

use super::aa_stroke::chords;
use super::samples::{ACROSS, Spans, alphas, stagger, sub_rows};
use crate::geometry::{ONE, Vertex};
use crate::pixel::QUAD;
use crate::scan::CoverageSink;

/// Paints what lies between two circles. An `inner` radius of 0 makes a disc.
#[inline(always)]
pub(crate) fn draw<S: Simd>(
    simd: S,
    sink: &mut impl CoverageSink<S>,
    center: Vertex,
    [inner, outer]: [f32; 2],
) {
    let (area, origin) =
        (super::aa_round::bounds(center, outer).intersection(&sink.clip()), center.pixel());
    if area.is_empty() {
        return;
    }
    let [x, y] = [center.x, center.y].map(|it| (it & (ONE - 1)) as f32 / ONE as f32);
    let (x, columns) =
        (stagger(simd) + x * ACROSS as f32, area.left - origin.x..area.right - origin.x);
    let (inner, outer) = (f32x16::splat(simd, inner), f32x16::splat(simd, outer));
    for left in area.columns().step_by(QUAD) {
        for top in area.rows().step_by(4) {
            let mut bits = [u32x16::splat(simd, 0); 4];
            for (row, bits) in (top..area.bottom).zip(&mut bits) {
                let rise = sub_rows(simd) + (row - origin.y) as f32 - y;
                *bits = Spans::new(chords(x, rise, outer), columns.clone()).bits(left - origin.x)
                    & !Spans::new(chords(x, rise, inner), columns.clone()).bits(left - origin.x);
            }
            let addresses =
                [0, 1, 2, 3].map(|row| sink.grid().address(left, (top + row).min(area.bottom - 1)));
            sink.blend_quads(addresses, alphas(simd, bits, sink.full()));
        }
    }
}
