//! The colours of a gradient on the pixels.
//!
//! Each pixel has an [*offset*](super::offsets). Its colour is interpolated between the two stops round that
//! offset in 256 steps, so it is within one level of the true colour.
//! There is no table of colours to build or to gather from, and a sharp stop is exactly in its place.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, mask32x16, u16x32, u32x16};

use super::offsets::{GradientRow, OffsetField, UNDEFINED};
use crate::geometry::{Pixel, Transform};
use crate::model::{Gradient, Interval, Spread};
use crate::pixel::{Blocks, WIDE, highlighted, wide_numbers};

/// A gradient, placed on the pixels.
#[derive(Clone, Debug)]
pub(crate) struct GradientPaint {
    ramp: Ramp,
    /// Its alpha, if that is the same everywhere.
    pub(crate) alpha: Option<u8>,
    field: OffsetField,
    spread: Spread,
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
        // A gradient of no length has its last colour everywhere, as in SVG.
        let (field, spread) = match OffsetField::new(gradient, outer) {
            Some(field) => (field, gradient.spread()),
            None => (OffsetField::PAST_THE_END, Spread::Pad),
        };
        Self { ramp: Ramp::of(gradient), alpha: gradient.alpha(), field, spread, highlighted }
    }

    /// Reads a value from each of its cache lines.
    #[inline(always)]
    pub(crate) fn touch(&self) -> u32 {
        let ramp = if let Ramp::Short([first, second], _) = &self.ramp {
            first.bases[0] ^ second.slopes[1]
        } else {
            0
        };
        ramp ^ self.field.touch()
    }

    /// Sets the colours of `blocks` to those at their pixels' centres.
    #[inline(always)]
    pub(super) fn paint<S: Simd>(&self, simd: S, blocks: &mut Blocks) {
        let mut hint = 0;
        let is_usual = !self.highlighted && self.spread == Spread::Pad && self.field.is_simple();
        let none = f32x16::splat(simd, 0.0);
        match self.ramp {
            Ramp::Short(intervals, _) if is_usual => self.paint_with(
                simd,
                blocks,
                #[inline(always)]
                |row, columns| short_ramp_colors(&intervals, row.simple_offsets(columns, none)),
            ),
            _ => self.paint_with(
                simd,
                blocks,
                #[inline(always)]
                |row, columns| self.colors(row.offsets(columns, none), &mut hint),
            ),
        }
    }

    #[inline(always)]
    fn paint_with<S: Simd>(
        &self,
        simd: S,
        blocks: &mut Blocks,
        mut colors: impl FnMut(&GradientRow, i32x16<S>) -> u32x16<S>,
    ) {
        for (Pixel { x, y }, span) in blocks.spans() {
            let (row, span) = (self.row(f64::from(y) + 0.5), span.as_chunks_mut::<WIDE>().0);
            let mut columns = wide_numbers(simd) + x;
            if row.is_constant() {
                span.fill(colors(&row, columns).to_array());
                continue;
            }
            for block in span {
                *block = colors(&row, columns).to_array();
                columns += WIDE as i32;
            }
        }
    }

    /// The line of the picture at `y`.
    #[inline(always)]
    pub(crate) fn row(&self, y: f64) -> GradientRow {
        self.field.row(y)
    }

    /// The least and the most that the offset is in some pixels of row `y`, given its values at their centres.
    #[inline(always)]
    pub(crate) fn range<S: Simd>(
        &self,
        columns: i32x16<S>,
        y: i32,
        centers: f32x16<S>,
    ) -> [f32x16<S>; 2] {
        self.field.range(columns, y, centers)
    }

    /// Whether the colour changes other than linearly between two offsets.
    pub(crate) fn bends_within(&self, low: f32, high: f32) -> bool {
        if low == UNDEFINED {
            return high != UNDEFINED;
        }
        let period = libm::floorf(low);
        match self.spread {
            Spread::Pad => self.has_stop_within(low, high),
            _ if high >= period + 1.0 => true,
            Spread::Reflect if period % 2.0 != 0.0 => {
                self.has_stop_within(period + 1.0 - high, period + 1.0 - low)
            }
            _ => self.has_stop_within(low - period, high - period),
        }
    }

    fn has_stop_within(&self, low: f32, high: f32) -> bool {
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
        let is_undefined = offsets.simd_eq(UNDEFINED);
        let offsets = match self.spread {
            Spread::Pad => offsets,
            Spread::Repeat => offsets - offsets.floor(),
            Spread::Reflect => (offsets - (offsets * 0.5 + 0.5).floor() * 2.0).abs(),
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
        let colors = is_undefined.select(u32x16::splat(offsets.simd, 0), chosen.colors(offsets));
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
