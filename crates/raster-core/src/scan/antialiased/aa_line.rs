//! An anti-aliased line of one segment, which cannot overlap itself and so is painted at once.
//!
//! It is a rectangle: the part that two strips have in common. Coverage is taken as the product of
//! the exact [profile](crate::pixel::StripProfile) across the line and a linear ramp at each end. That is exact
//! along the sides, and within 24/255 at a corner.
//!
//! The few pixels that a round cap touches have their [samples](super::samples) counted instead.
//!
//! A vector holds four pixels from each of four rows. Distances are measured from the pixel of the
//! line's start, which is at most [`MAX_LENGTH`] away, so `f32` resolves 1/1000 pixel.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x4, i32x16, u32x16};

use super::aa_round::HALF_DIAGONAL;
use super::aa_stroke::chords;
use super::samples::{ACROSS, Spans, alphas, stagger, sub_rows};
use crate::geometry::{Bounds, HALF, ONE, Vertex};
use crate::pixel::{QUAD, StripProfile, each_four_times, outlined, quad_numbers};
use crate::scan::{CoverageSink, rect};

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
    pub(crate) has_round_caps: bool,
}

impl AaLine {
    #[inline(always)]
    pub(crate) fn bounds(&self) -> Bounds {
        let ((min, max), reach) =
            (Vertex::extremes(&[self.from, self.to]), (self.half_width * ONE as f32) as i32 + 1);
        rect::touched(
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
                let along = right * tx + along;
                let ends = ((length + 1.0) / 2.0 - along.abs()).max(0.0).min(1.0);
                let (across, full) = (
                    across - right * ty,
                    columns.simd_lt(area.right - origin.x).select(full, none),
                );
                let mut alpha: i32x16<S> = (profile.coverage(across) * ends * full + 0.5).to_int();
                if self.has_round_caps {
                    let is_near = across.abs().simd_lt(profile.reach()) & full.simd_gt(0.0);
                    for (end, sign) in [(self.from, -1.0), (self.to, 1.0)] {
                        let is_on_cap =
                            is_near & (along * sign).simd_gt(length / 2.0 - HALF_DIAGONAL);
                        if is_on_cap.any_true() {
                            let cap = Cap {
                                end,
                                outward: [tx * sign, ty * sign],
                                radius: self.half_width,
                            };
                            let (lefts, full) = ((columns + origin.x).to_array(), sink.full());
                            let lefts = [0, 1, 2, 3].map(|row| lefts[row * QUAD]);
                            alpha = is_on_cap
                                .select(outlined!(simd, cap.alphas(simd, lefts, top, full)), alpha);
                        }
                    }
                }
                sink.blend_quads(addresses, alpha);
                (addresses, columns) = (addresses.map(|it| it + QUAD), columns + QUAD as i32);
            }
        }
    }
}

/// A round cap, and the line behind it, which is taken to go on for ever.
struct Cap {
    end: Vertex,
    /// The unit vector along the line, pointing out of it.
    outward: [f32; 2],
    radius: f32,
}

impl Cap {
    /// The alphas of four pixels from each of `lefts`, in the four rows from `top`.
    #[inline(always)]
    fn alphas<S: Simd>(&self, simd: S, lefts: [i32; 4], top: i32, full: i32) -> i32x16<S> {
        const REACH: i32 = 2 * MAX_HALF_WIDTH as i32;
        let (origin, radius) = (self.end.pixel(), f32x16::splat(simd, self.radius));
        let [x, y] = [self.end.x, self.end.y].map(|it| (it & (ONE - 1)) as f32 / ONE as f32);
        // The least size of a component keeps the slopes finite along the axes.
        let [tx, ty] = self.outward.map(|it| it.abs().max(1e-4).copysign(it));
        let (x, half_span) =
            (stagger(simd) + x * ACROSS as f32, self.radius * ACROSS as f32 / ty.abs());
        let mut bits = [u32x16::splat(simd, 0); 4];
        for ((row, left), bits) in (top..).zip(lefts).zip(&mut bits) {
            let rise = sub_rows(simd) + (row - origin.y) as f32 - y;
            let (middle, cut) =
                (x + rise * (tx / ty * ACROSS as f32), x - rise * (ty / tx * ACROSS as f32));
            let (first, last) = (middle - half_span, middle + half_span);
            let body = if tx > 0.0 { [first, last.min(cut)] } else { [first.max(cut), last] };
            for ends in [body, chords(x, rise, radius)] {
                *bits |= Spans::new(ends, -REACH..REACH).bits(left - origin.x);
            }
        }
        alphas(simd, bits, full)
    }
}
