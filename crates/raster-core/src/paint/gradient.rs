//! The colours of a gradient on the pixels.
//!
//! A pixel's *offset* is a linear function of its centre, or the length of a vector that is one. It is
//! measured in `f32` from a column near the gradient, and never by stepping. The colour is interpolated
//! between the two stops round the offset in 256 steps, so it is within one level of the true colour.
//! There is no table of colours to build or to gather from, and a sharp stop is exactly in its place.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, u32x16};

use super::blend::{highlighted, interpolate};
use crate::geometry::LIMIT;
use crate::gradient::Interval;
use crate::{Gradient, GradientShape, Point, Transform};

/// Larger terms are cut to this, so that the square of an offset is finite.
const LARGEST: f64 = 1e11;

/// A gradient, placed on the pixels.
#[derive(Clone, Debug)]
pub(crate) struct GradientPaint {
    gradient: Gradient,
    /// From pixels to a plane in which the offset is x, or if it is radial, the distance from the origin.
    to_unit: Transform,
    is_radial: bool,
    /// The column that x is measured from.
    anchor: i32,
    highlighted: bool,
}

impl GradientPaint {
    /// `outer` goes from the picture to the pixels.
    pub(crate) fn new(gradient: &Gradient, outer: &Transform, highlighted: bool) -> Self {
        let (origin, axis, is_radial) = match gradient.shape() {
            GradientShape::Linear { from, to } => (from, to - from, false),
            GradientShape::Radial { center, radius } => (center, Point::new(radius, 0.0), true),
        };
        let frame = Transform::new([axis.x, axis.y, -axis.y, axis.x, origin.x, origin.y]);
        let to_pixels = frame.then(&gradient.transform()).then(outer);
        // A gradient of no length has its last colour everywhere, as in SVG.
        let to_unit = to_pixels.inverse().unwrap_or(Transform::new([0.0, 0.0, 0.0, 0.0, 2.0, 0.0]));
        let anchor = to_pixels.apply(Point::default()).x.clamp(0.0, LIMIT) as i32;
        Self { gradient: gradient.clone(), to_unit, is_radial, anchor, highlighted }
    }

    /// Its alpha, if that is the same everywhere.
    pub(crate) fn alpha(&self) -> Option<u8> {
        self.gradient.alpha()
    }

    /// The line of the picture at `y`.
    #[inline(always)]
    pub(crate) fn row(&self, y: f64) -> GradientRow<'_> {
        let start = self.to_unit.apply(Point::new(f64::from(self.anchor) + 0.5, y));
        let step = self.to_unit.apply_to_offset(Point::new(1.0, 0.0));
        let narrowed = |it: f64| if it.is_nan() { 0.0 } else { it.clamp(-LARGEST, LARGEST) as f32 };
        GradientRow {
            paint: self,
            start: [narrowed(start.x), narrowed(start.y)],
            step: [narrowed(step.x), narrowed(step.y)],
        }
    }

    /// The most that the offset changes between a pixel's centre and any other point of it.
    pub(crate) fn spread(&self) -> f32 {
        let [a, b, c, d, ..] = self.to_unit.coefficients().map(f64::abs);
        ((a + c + if self.is_radial { b + d } else { 0.0 }) / 2.0) as f32
    }

    /// Whether a stop lies between two offsets.
    pub(crate) fn has_stop_within(&self, low: f32, high: f32) -> bool {
        let stops = self.gradient.stops();
        let next = stops.partition_point(|stop| stop.0 < low.into());
        stops.get(next).is_some_and(|stop| stop.0 <= high.into())
    }

    /// The premultiplied colours at some `offsets`. The search for their interval starts at `hint`,
    /// which is left where it ends.
    #[inline(always)]
    pub(crate) fn colors<S: Simd>(&self, offsets: f32x16<S>, hint: &mut usize) -> u32x16<S> {
        let (simd, intervals) = (offsets.simd, self.gradient.intervals());
        while *hint > 0 && offsets.simd_lt(intervals[*hint].start).any_true() {
            *hint -= 1;
        }
        let first = intervals[*hint];
        let mut weights = (offsets - first.start) * first.scale;
        let mut ends = [u32x16::splat(simd, first.ends[0]), u32x16::splat(simd, first.ends[1])];
        for next in &intervals[*hint + 1..] {
            let reached = offsets.simd_ge(next.start);
            if !reached.any_true() {
                break;
            }
            *hint += usize::from(reached.all_true());
            weights = reached.select((offsets - next.start) * next.scale, weights);
            ends[0] = reached.select(u32x16::splat(simd, next.ends[0]), ends[0]);
            ends[1] = reached.select(u32x16::splat(simd, next.ends[1]), ends[1]);
        }
        let colors = between(ends[0], ends[1], weights);
        if self.highlighted { highlighted(colors.to_array()).simd_into(simd) } else { colors }
    }
}

/// A gradient of up to three stops, whose colours take no search and no branch.
#[derive(Clone, Copy)]
pub(super) struct ShortRamp([Interval; 2]);

impl ShortRamp {
    #[inline(always)]
    pub(super) fn of(paint: &GradientPaint) -> Option<Self> {
        match *paint.gradient.intervals() {
            _ if paint.highlighted => None,
            [only] => Some(Self([only; 2])),
            [first, second] => Some(Self([first, second])),
            _ => None,
        }
    }

    /// The same as [`GradientPaint::colors`].
    #[inline(always)]
    pub(super) fn colors<S: Simd>(&self, offsets: f32x16<S>) -> u32x16<S> {
        let (simd, [first, second]) = (offsets.simd, self.0);
        let reached = offsets.simd_ge(second.start);
        let weights = reached
            .select((offsets - second.start) * second.scale, (offsets - first.start) * first.scale);
        let end = {
            #[inline(always)]
            |end: usize| {
                reached.select(
                    u32x16::splat(simd, second.ends[end]),
                    u32x16::splat(simd, first.ends[end]),
                )
            }
        };
        between(end(0), end(1), weights)
    }
}

/// The colours that are `weights` / 256 of the way between two, and no further than either.
#[inline(always)]
fn between<S: Simd>(from: u32x16<S>, to: u32x16<S>, weights: f32x16<S>) -> u32x16<S> {
    interpolate(from, to, (weights + 0.5).max(0.0).min(256.0).to_int::<i32x16<S>>().cast_unsigned())
}

/// A gradient along one level line.
pub(crate) struct GradientRow<'a> {
    paint: &'a GradientPaint,
    start: [f32; 2],
    step: [f32; 2],
}

impl GradientRow<'_> {
    /// Whether the offset is the same all along it.
    #[inline(always)]
    pub(super) fn is_constant(&self) -> bool {
        self.step[0] == 0.0 && !self.paint.is_radial
    }

    /// The offsets at points that are `within` to the right of the centres of some `columns`.
    #[inline(always)]
    pub(crate) fn offsets<S: Simd>(&self, columns: i32x16<S>, within: f32x16<S>) -> f32x16<S> {
        let x = (columns - self.paint.anchor).to_float::<f32x16<S>>() + within;
        let along = x * self.step[0] + self.start[0];
        if self.paint.is_radial {
            let across = x * self.step[1] + self.start[1];
            (along * along + across * across).sqrt()
        } else {
            along
        }
    }
}
