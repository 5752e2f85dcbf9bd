//! The sink that blends one colour straight on a band, in a mode that needs no division.

use fearless_simd::prelude::*;
use fearless_simd::{i32x16, u32x16};

use super::{BlendMode, Operator, Polynomial};
use crate::model::{Blend, Color};
use crate::pixel::{Band, Grid, WIDE, faded, first_lanes, inlined_if_fast, mix};
use crate::scan::RowSink;

/// It gives the pixels that the pipeline would.
pub(crate) struct BlendPainter<'a, S: Simd> {
    blend: Blend,
    source: u32x16<S>,
    grid: Grid,
    pixels: &'a mut [u32],
}

impl Blend {
    /// Whether a [`BlendPainter`] has it.
    pub(crate) fn has_painter(self) -> bool {
        use Blend::*;
        self.is_operator()
            || matches!(
                self,
                Multiply | Screen | Overlay | HardLight | Darken | Lighten | Difference | Exclusion
            )
    }

    #[inline(always)]
    fn is_operator(self) -> bool {
        matches!(self, Self::Add | Self::Erase | Self::Atop | Self::Replace)
    }
}

impl<'a, S: Simd> BlendPainter<'a, S> {
    /// The colour's own alpha is replaced by `alpha`.
    #[inline(always)]
    pub(crate) fn new(simd: S, band: &'a mut Band, blend: Blend, color: Color, alpha: u8) -> Self {
        let source =
            faded(u32x16::splat(simd, color.opaque_pixel()), u32x16::splat(simd, alpha.into()));
        let (grid, pixels) = band.parts();
        Self { blend, source, grid, pixels }
    }

    #[inline(always)]
    fn whole(blend: Blend, source: u32x16<S>, under: u32x16<S>) -> u32x16<S> {
        inlined_if_fast!(
            S,
            source.simd,
            if blend.is_operator() {
                Operator(blend).whole(source, under)
            } else {
                Polynomial(blend).whole(source, under)
            }
        )
    }
}

impl<S: Simd> RowSink<S> for BlendPainter<'_, S> {
    #[inline(always)]
    fn full(&self) -> i32 {
        255
    }

    #[inline(always)]
    fn shade(&mut self, y: i32, mut left: i32, right: i32, alpha: i32) {
        let simd = self.source.simd;
        if alpha == 255 {
            let span = &mut self.pixels[self.grid.address(left, y)..][..(right - left) as usize];
            for pixels in span.as_chunks_mut::<WIDE>().0 {
                *pixels =
                    Self::whole(self.blend, self.source, (*pixels).simd_into(simd)).to_array();
                left += WIDE as i32;
            }
        }
        let (alpha, none) = (i32x16::splat(simd, alpha), i32x16::splat(simd, 0));
        while left < right {
            self.blend_at(left, y, first_lanes(simd, right - left).select(alpha, none));
            left += WIDE as i32;
        }
    }

    #[inline(always)]
    fn blend_at(&mut self, x: i32, y: i32, alpha: i32x16<S>) {
        let (pixels, coverage) =
            (&mut self.pixels[self.grid.address(x, y)..][..WIDE], alpha.cast_unsigned());
        let under = u32x16::from_slice(alpha.simd, pixels);
        mix(alpha.simd, Self::whole(self.blend, self.source, under), coverage, under, coverage)
            .store_slice(pixels);
    }
}
