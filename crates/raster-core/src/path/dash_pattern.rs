//! Dash patterns.

/// Dashes that come closer together than this, in pixels, are drawn as the tone they blur into.
const FINEST: f64 = 0.25;
/// Keeps a pixel that is exactly at the start of a dash on it, whatever the rounding.
const NUDGE: f64 = 1e-6;

/// Where the dashes lie within one period, in pixels.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DashPattern {
    /// The start and the end of each.
    spans: Vec<[f64; 2]>,
    pub(crate) period: f64,
    /// The position in the period at which a line begins.
    pub(crate) offset: f64,
}

impl DashPattern {
    /// Takes the lengths of dashes and gaps in turn, times `zoom`. An odd number is used twice.
    pub fn set(&mut self, lengths: &[f64], zoom: f64) {
        self.spans.clear();
        (self.period, self.offset) = (0.0, 0.0);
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

    /// Has lines begin `distance` pixels into the pattern. It may be negative.
    pub(crate) fn set_offset(&mut self, distance: f64) {
        self.offset =
            Some(distance.rem_euclid(self.period)).filter(|&it| it < self.period).unwrap_or(0.0);
    }

    pub(crate) fn spans(&self) -> &[[f64; 2]] {
        &self.spans
    }

    pub(crate) fn is_solid(&self) -> bool {
        self.spans.is_empty()
    }

    pub(crate) fn begins_on_dash(&self) -> bool {
        self.spans.iter().any(|&[start, end]| (start..=end).contains(&self.offset))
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
        } else if position < 2.0 * self.period {
            // The same as the remainder, which is slow.
            position - self.period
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
