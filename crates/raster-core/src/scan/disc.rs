//! Aliased discs: the pixels whose centres lie within the radius.

use super::Sink;
use crate::{Bounds, Point};

/// A disc in output pixels, inside the guard box.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Disc {
    pub(crate) center: Point,
    pub(crate) radius: f64,
}

impl Disc {
    #[inline(always)]
    pub(crate) fn bounds(&self) -> Bounds {
        let (left, right) = centers_within(self.radius, self.center.x);
        let (top, bottom) = centers_within(self.radius, self.center.y);
        Bounds::new(left, top, right, bottom)
    }

    #[inline(always)]
    pub(crate) fn draw(&self, sink: &mut impl Sink) {
        for y in self.bounds().intersection(&sink.clip()).rows() {
            let rise = f64::from(y) + 0.5 - self.center.y;
            let half_chord = (self.radius * self.radius - rise * rise).max(0.0).sqrt();
            let (left, right) = centers_within(half_chord, self.center.x);
            sink.clipped_span(y, left, right);
        }
    }
}

/// The first pixel whose centre is within `reach` of `middle`, and the one after the last.
#[inline(always)]
fn centers_within(reach: f64, middle: f64) -> (i32, i32) {
    ((middle - 0.5 - reach).ceil() as i32, (middle - 0.5 + reach).floor() as i32 + 1)
}
