//! Aliased discs: the pixels whose centres lie within the radius.

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, mask32x8};

use crate::geometry::{Bounds, Point, floor};
use crate::pixel::LANES;
use crate::scan::PixelSink;

/// Up to this radius, testing every pixel of the box is quicker than solving for each row.
const SMALL: f64 = 8.0;

/// A disc in output pixels, inside the guard box.
// Packed, so that a shape needs no padding.
#[derive(Clone, Copy, Debug)]
#[repr(C, packed(4))]
pub(crate) struct Disc {
    pub(crate) center: Point,
    pub(crate) radius: f64,
}

impl Disc {
    #[inline(always)]
    pub(crate) fn bounds(&self) -> Bounds {
        let (left, right) = centers_within(self.radius, self.center.x);
        let (top, bottom) = centers_within(self.radius, self.center.y);
        Bounds::new(left..right, top..bottom)
    }

    #[inline(always)]
    pub(crate) fn draw<S: Simd>(&self, simd: S, sink: &mut impl PixelSink) {
        if self.radius <= SMALL { self.draw_small(simd, sink) } else { self.draw_rows(sink) }
    }

    #[inline(always)]
    fn draw_small<S: Simd>(&self, simd: S, sink: &mut impl PixelSink) {
        let (area, Self { center, radius }) = (self.bounds().intersection(&sink.clip()), *self);
        let mut x = area.left;
        while x < area.right && area.top < area.bottom {
            let dx = f64x8::from_fn(simd, |lane| lane as f64) + (f64::from(x) + 0.5) - center.x;
            let (squares, in_clip) = (dx * dx, (1 << (area.right - x).min(LANES as i32)) - 1);
            let mut address = sink.grid().address(x, area.top);
            for y in area.rows() {
                let dy = f64::from(y) + 0.5 - center.y;
                let inside = (squares + dy * dy).simd_le(radius * radius).to_bitmask();
                sink.plot_masked(address, mask32x8::from_bitmask(simd, inside & in_clip));
                address += sink.grid().stride;
            }
            x += LANES as i32;
        }
    }

    #[inline(always)]
    fn draw_rows(&self, sink: &mut impl PixelSink) {
        for y in self.bounds().intersection(&sink.clip()).rows() {
            let dy = f64::from(y) + 0.5 - self.center.y;
            let half_chord = (self.radius * self.radius - dy * dy).max(0.0).sqrt();
            let (left, right) = centers_within(half_chord, self.center.x);
            sink.clipped_span(y, left, right);
        }
    }
}

/// The first pixel whose centre is within `reach` of `middle`, and the one after the last.
#[inline(always)]
fn centers_within(reach: f64, middle: f64) -> (i32, i32) {
    (-floor(reach - (middle - 0.5)), floor(middle - 0.5 + reach) + 1)
}
