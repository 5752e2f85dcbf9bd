//! Dash patterns.

use super::Point;

/// Dashes that come closer together than this, in pixels, are drawn as the tone they blur into.
const FINEST: f64 = 0.25;
/// Keeps a pixel that is exactly at the start of a dash on it, whatever the rounding.
const NUDGE: f64 = 1e-6;

/// Where the dashes lie within one period, in pixels.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Dashes {
    /// The start and the end of each.
    spans: Vec<[f64; 2]>,
    pub(crate) period: f64,
}

impl Dashes {
    /// Takes on and off lengths in turn; an odd number is gone through twice.
    pub(crate) fn set(&mut self, lengths: &[f64], zoom: f64) {
        self.spans.clear();
        self.period = 0.0;
        let count = lengths.len() * (1 + lengths.len() % 2);
        let length = |index: usize| match lengths[index % lengths.len()] * zoom {
            length @ 0.0.. => length.min(1e300),
            _ => 0.0,
        };
        for index in (0..count).step_by(2) {
            let end = self.period + length(index);
            self.spans.push([self.period, end]);
            self.period = end + length(index + 1);
        }
    }

    pub(crate) fn spans(&self) -> &[[f64; 2]] {
        &self.spans
    }

    pub(crate) fn is_solid(&self) -> bool {
        self.spans.is_empty()
    }

    pub(crate) fn is_too_fine(&self) -> bool {
        self.period < FINEST * self.spans.len() as f64
    }

    /// The fraction of the line that is on.
    pub(crate) fn duty(&self) -> f64 {
        let on: f64 = self.spans.iter().map(|[start, end]| end - start).sum();
        if self.period > 0.0 { on / self.period } else { 1.0 }
    }

    /// The position in the period, `distance` on from `phase`.
    pub(crate) fn advance(&self, phase: f64, distance: f64) -> f64 {
        let position = phase + distance;
        if position < self.period {
            position
        } else if position.is_finite() && !self.is_solid() {
            position % self.period
        } else {
            0.0
        }
    }
}

/// Whether the pixel at `position` is on one of the `spans`, which repeat every `period`.
///
/// Each counts as at least `step` long, the distance between pixels, so that none is skipped.
#[inline]
pub(crate) fn is_on(spans: &[[f64; 2]], period: f64, position: f64, step: f64) -> bool {
    let position = position + NUDGE;
    let phase = position - (position / period).floor() * period;
    spans.iter().any(|&[start, end]| {
        let into = if phase < start { phase + period - start } else { phase - start };
        into < (end - start).max(step)
    })
}

/// A segment of some length, with its direction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Leg {
    pub(crate) from: Point,
    pub(crate) to: Point,
    pub(crate) heading: Point,
    pub(crate) length: f64,
}

impl Leg {
    /// The leg between two different, finite points.
    #[inline]
    pub(crate) fn new(from: Point, to: Point) -> Self {
        let length = (to - from).length();
        let offset = if length.is_finite() { to - from } else { to * 0.25 - from * 0.25 };
        let size = if length.is_finite() { length } else { offset.length() };
        Self { from, to, heading: Point::new(offset.x / size, offset.y / size), length }
    }

    /// The point `distance` along, or the end that it is past.
    #[inline]
    pub(crate) fn at(&self, distance: f64) -> Point {
        if distance >= self.length { self.to } else { self.from + self.heading * distance.max(0.0) }
    }
}
