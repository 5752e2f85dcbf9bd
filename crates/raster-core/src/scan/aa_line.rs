//! An anti-aliased line of one segment, which cannot overlap itself and so is painted at once.
//!
//! It is a rectangle: the part that two strips have in common. Coverage is taken as the product of
//! the exact [profile](super::profile) across the line and a linear ramp at each end. That is exact
//! along the sides, and within 24/255 at a corner.
//!
//! A vector holds four pixels from each of four rows. Distances are measured from the pixel of the
//! line's start, which is at most [`MAX_LENGTH`] away, so `f32` resolves 1/1000 pixel.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x4, i32x16};

use super::profile::StripProfile;
use super::sink::{CoverageSink, QUAD, each_four_times, quad_numbers};
use crate::Bounds;
use crate::geometry::{HALF, ONE, Vertex};

/// The lengths and half widths that are drawn this way, in pixels. In a shorter line the errors at the
/// corners would change its weight, and a wider one is mostly spans.
pub(crate) const MIN_LENGTH: f64 = 4.0;
pub(crate) const MAX_LENGTH: f64 = 8192.0;
pub(crate) const MAX_HALF_WIDTH: f64 = 16.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct AaLine {
    pub(crate) from: Vertex,
    pub(crate) to: Vertex,
    pub(crate) half_width: f32,
}

impl AaLine {
    #[inline(always)]
    pub(crate) fn bounds(&self) -> Bounds {
        let ((min, max), reach) =
            (Vertex::extremes(&[self.from, self.to]), (self.half_width * ONE as f32) as i32 + 1);
        super::rect::touched(
            Vertex { x: min.x - reach, y: min.y - reach },
            Vertex { x: max.x + reach, y: max.y + reach },
        )
    }

    #[inline(always)]
    pub(crate) fn draw<S: Simd>(&self, simd: S, sink: &mut impl CoverageSink<S>) {
        let (area, origin, grid) =
            (self.bounds().intersection(&sink.clip()), self.from.pixel(), sink.grid());
        if area.is_empty() {
            return;
        }
        let in_pixels = |units: i32| units as f32 / ONE as f32;
        let (dx, dy) = (in_pixels(self.to.x - self.from.x), in_pixels(self.to.y - self.from.y));
        let length = (dx * dx + dy * dy).sqrt();
        debug_assert!((0.5..=2.0 * MAX_LENGTH).contains(&length.into()));
        let (tx, ty) = (dx / length, dy / length);
        let profile = StripProfile::new([tx, ty], self.half_width);
        // From the line's start to the centre of its pixel.
        let (x0, y0) = (
            in_pixels(HALF - (self.from.x & (ONE - 1))),
            in_pixels(HALF - (self.from.y & (ONE - 1))),
        );

        // In a row, the centres that the line reaches lie within `half_span` of where it crosses.
        let per_rise = 1.0 / if ty < 0.0 { ty.min(-1e-5) } else { ty.max(1e-5) };
        let half_span = (profile.reach() + 1.0 / 64.0) * per_rise.abs();
        let width = if ty.abs() < 1e-3 {
            area.width()
        } else {
            area.width().min((2.0 * half_span) as u32 + 1)
        };
        let quads = width.div_ceil(QUAD as u32) as i32;
        let (first, last) =
            (area.left - origin.x, (area.right - 4 * quads).max(area.left) - origin.x);

        let (full, none) = (f32x16::splat(simd, sink.full() as f32), f32x16::splat(simd, 0.0));
        for top in area.rows().step_by(4) {
            let rows = i32x4::simd_from(simd, [0, 1, 2, 3]) + top;
            let downs = (rows - origin.y).to_float::<fearless_simd::f32x4<S>>() + y0;
            let lefts = (downs * (tx * per_rise) - (x0 + half_span))
                .max(first as f32)
                .min(last as f32)
                .ceil();
            let lefts: i32x4<S> = lefts.to_int();
            let starts = (rows.min(area.bottom - 1) - grid.bounds.top) * grid.stride as i32
                + lefts
                + (origin.x - grid.bounds.left);
            let (mut addresses, mut columns) = (
                starts.to_array().map(|it| it as usize),
                each_four_times(lefts) + quad_numbers(simd),
            );
            let rows = each_four_times(rows);
            let down = (rows - origin.y).to_float::<f32x16<S>>() + y0;
            let (across, along) = (down * tx, down * ty - length / 2.0);
            let full = rows.simd_lt(area.bottom).select(full, none);
            for _ in 0..quads {
                let right = columns.to_float::<f32x16<S>>() + x0;
                let ends = ((length + 1.0) / 2.0 - (right * tx + along).abs()).max(0.0).min(1.0);
                let full = columns.simd_lt(area.right - origin.x).select(full, none);
                let alpha: i32x16<S> =
                    (profile.coverage(across - right * ty) * ends * full + 0.5).to_int();
                sink.blend_quads(addresses, alpha);
                (addresses, columns) = (addresses.map(|it| it + QUAD), columns + QUAD as i32);
            }
        }
    }
}
