//! The colours of a gradient on the pixels.
//!
//! A pixel's *offset* is a linear function of its centre, or the length of a vector that is one. It is
//! measured in `f32` from a column near the gradient, and never by stepping. The colour is interpolated
//! between the two stops round the offset in 256 steps, so it is within one level of the true colour.
//! There is no table of colours to build or to gather from, and a sharp stop is exactly in its place.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, mask32x16, u16x32, u32x16};

use crate::geometry::{LIMIT, Pixel, Point, Transform};
use crate::model::{Gradient, GradientShape, Interval};
use crate::pixel::{Blocks, WIDE, highlighted, wide_numbers};

/// Larger terms are cut to this, so that the square of an offset is finite.
const LARGEST: f64 = 1e11;

/// A gradient, placed on the pixels.
#[derive(Clone, Debug)]
pub(crate) struct GradientPaint {
    ramp: Ramp,
    /// Its alpha, if that is the same everywhere.
    pub(crate) alpha: Option<u8>,
    /// From pixels to a plane in which the offset is x, or if it is radial, the distance from the origin.
    to_unit: Transform,
    is_radial: bool,
    /// The column that x is measured from.
    anchor: i32,
    highlighted: bool,
}

/// The colour at each offset.
#[derive(Clone, Debug)]
enum Ramp {
    /// Up to three stops, which take no search. They are copied, since a picture may have a gradient for
    /// each primitive, and following a pointer to each would miss the cache.
    Short([Interval; 2], [f32; 3]),
    Long(Gradient),
}

impl Ramp {
    fn of(gradient: &Gradient) -> Self {
        let offset = |index: usize| gradient.stops().get(index).map_or(f32::MAX, |it| it.0 as f32);
        match *gradient.intervals() {
            [only] => Self::Short([only; 2], [0, 1, 2].map(offset)),
            [first, second] => Self::Short([first, second], [0, 1, 2].map(offset)),
            _ => Self::Long(gradient.clone()),
        }
    }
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
        let (ramp, alpha) = (Ramp::of(gradient), gradient.alpha());
        Self { ramp, alpha, to_unit, is_radial, anchor, highlighted }
    }

    /// Reads a value from each of its cache lines.
    #[inline(always)]
    pub(crate) fn touch(&self) -> u32 {
        let ramp = if let Ramp::Short([first, second], _) = &self.ramp {
            first.bases[0] ^ second.slopes[1]
        } else {
            0
        };
        ramp ^ self.anchor as u32 ^ self.to_unit.coefficients()[0].to_bits() as u32
    }

    /// Sets the colours of `blocks` to those at their pixels' centres.
    #[inline(always)]
    pub(super) fn paint<S: Simd>(&self, simd: S, blocks: &mut Blocks) {
        let mut hint = 0;
        match self.ramp {
            Ramp::Short(intervals, _) if !self.highlighted => self.paint_with(
                simd,
                blocks,
                #[inline(always)]
                |offsets| short_ramp_colors(&intervals, offsets),
            ),
            _ => self.paint_with(
                simd,
                blocks,
                #[inline(always)]
                |offsets| self.colors(offsets, &mut hint),
            ),
        }
    }

    #[inline(always)]
    fn paint_with<S: Simd>(
        &self,
        simd: S,
        blocks: &mut Blocks,
        mut colors: impl FnMut(f32x16<S>) -> u32x16<S>,
    ) {
        let none = f32x16::splat(simd, 0.0);
        for (Pixel { x, y }, span) in blocks.spans() {
            let (row, span) = (self.row(f64::from(y) + 0.5), span.as_chunks_mut::<WIDE>().0);
            let mut columns = wide_numbers(simd) + x;
            if row.is_constant() {
                span.fill(colors(row.offsets(columns, none)).to_array());
                continue;
            }
            for block in span {
                *block = colors(row.offsets(columns, none)).to_array();
                columns += WIDE as i32;
            }
        }
    }

    /// The line of the picture at `y`.
    #[inline(always)]
    pub(crate) fn row(&self, y: f64) -> GradientRow {
        let start = self.to_unit.apply(Point::new(f64::from(self.anchor) + 0.5, y));
        let step = self.to_unit.apply_to_offset(Point::new(1.0, 0.0));
        let narrowed = |it: f64| {
            (if it > -LARGEST { if it < LARGEST { it } else { LARGEST } } else { -LARGEST }) as f32
        };
        GradientRow {
            anchor: self.anchor,
            is_radial: self.is_radial,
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
        match &self.ramp {
            Ramp::Short(_, offsets) => offsets.iter().any(|it| (low..=high).contains(it)),
            Ramp::Long(gradient) => {
                let next = gradient.stops().partition_point(|stop| stop.0 < low.into());
                gradient.stops().get(next).is_some_and(|stop| stop.0 <= high.into())
            }
        }
    }

    /// The premultiplied colours at some `offsets`. The search for their interval starts at `hint`,
    /// which is left where it ends.
    #[inline(always)]
    pub(crate) fn colors<S: Simd>(&self, offsets: f32x16<S>, hint: &mut usize) -> u32x16<S> {
        let intervals = match &self.ramp {
            Ramp::Short(intervals, _) => intervals,
            Ramp::Long(gradient) => gradient.intervals(),
        };
        while *hint > 0 && offsets.simd_lt(intervals[*hint].start).any_true() {
            *hint -= 1;
        }
        let mut chosen = Intervals::splat(offsets.simd, &intervals[*hint]);
        for next in &intervals[*hint + 1..] {
            let reached = offsets.simd_ge(next.start);
            if !reached.any_true() {
                break;
            }
            *hint += usize::from(reached.all_true());
            chosen = chosen.or_where(reached, next);
        }
        let colors = chosen.colors(offsets);
        if self.highlighted {
            highlighted(colors.to_array()).simd_into(colors.simd)
        } else {
            colors
        }
    }
}

/// What [`GradientPaint::colors`] gives for two intervals, with no branch.
#[inline(always)]
fn short_ramp_colors<S: Simd>([first, second]: &[Interval; 2], offsets: f32x16<S>) -> u32x16<S> {
    Intervals::splat(offsets.simd, first)
        .or_where(offsets.simd_ge(second.start), second)
        .colors(offsets)
}

/// An [`Interval`] in each lane.
#[derive(Clone, Copy)]
struct Intervals<S: Simd> {
    start: f32x16<S>,
    scale: f32x16<S>,
    bases: [u32x16<S>; 2],
    slopes: [u32x16<S>; 2],
}

impl<S: Simd> Intervals<S> {
    #[inline(always)]
    fn splat(simd: S, &Interval { start, scale, bases, slopes }: &Interval) -> Self {
        Self {
            start: f32x16::splat(simd, start),
            scale: f32x16::splat(simd, scale),
            bases: [u32x16::splat(simd, bases[0]), u32x16::splat(simd, bases[1])],
            slopes: [u32x16::splat(simd, slopes[0]), u32x16::splat(simd, slopes[1])],
        }
    }

    /// Has `other` in the `chosen` lanes.
    #[inline(always)]
    fn or_where(self, chosen: mask32x16<S>, other: &Interval) -> Self {
        let Self { start, scale, bases, slopes } = Self::splat(self.start.simd, other);
        Self {
            start: chosen.select(start, self.start),
            scale: chosen.select(scale, self.scale),
            bases: [chosen.select(bases[0], self.bases[0]), chosen.select(bases[1], self.bases[1])],
            slopes: [
                chosen.select(slopes[0], self.slopes[0]),
                chosen.select(slopes[1], self.slopes[1]),
            ],
        }
    }

    /// An offset outside its interval has the colour of the nearer end.
    #[inline(always)]
    fn colors(self, offsets: f32x16<S>) -> u32x16<S> {
        let steps = ((offsets - self.start) * self.scale + 0.5).max(0.0).min(256.0);
        let steps = steps.to_int::<i32x16<S>>().cast_unsigned();
        let steps: u16x32<S> = (steps | steps << 16).bitcast();
        let even =
            self.bases[0].bitcast::<u16x32<S>>() + self.slopes[0].bitcast::<u16x32<S>>() * steps;
        let odd =
            self.bases[1].bitcast::<u16x32<S>>() + self.slopes[1].bitcast::<u16x32<S>>() * steps;
        (even >> 8 | odd & 0xff00).bitcast()
    }
}

/// A gradient along one level line.
pub(crate) struct GradientRow {
    anchor: i32,
    is_radial: bool,
    start: [f32; 2],
    step: [f32; 2],
}

impl GradientRow {
    /// Whether the offset is the same all along it.
    #[inline(always)]
    fn is_constant(&self) -> bool {
        self.step[0] == 0.0 && !self.is_radial
    }

    /// The offsets at points that are `within` to the right of the centres of some `columns`.
    #[inline(always)]
    pub(crate) fn offsets<S: Simd>(&self, columns: i32x16<S>, within: f32x16<S>) -> f32x16<S> {
        let x = (columns - self.anchor).to_float::<f32x16<S>>() + within;
        let along = x * self.step[0] + self.start[0];
        if self.is_radial {
            let across = x * self.step[1] + self.start[1];
            (along * along + across * across).sqrt()
        } else {
            along
        }
    }
}
