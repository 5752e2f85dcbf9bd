//! The blend stage. Each family of blend modes is a file that implements [`BlendMode`].

mod mixing;
mod operators;
mod over;
mod painter;
mod xor;

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, u32x16};

use mixing::{Polynomial, Rational};
use operators::Operator;
pub(super) use over::Over;
pub(crate) use painter::BlendPainter;
use xor::Xor;

use crate::geometry::Pixel;
use crate::model::Blend;
use crate::pixel::{Band, Blocks, SimdLevel, WIDE, at_level, mix, outlined};

/// Blue, green, red and alpha, premultiplied, from 0 to 255.
type Channels<S> = [f32x16<S>; 4];

/// How a source combines with what is under it. Both are premultiplied.
pub(super) trait BlendMode: Copy {
    /// Blends pixels that the source covers wholly.
    fn whole<S: Simd>(self, source: u32x16<S>, under: u32x16<S>) -> u32x16<S>;

    /// Blends pixels with a `coverage` from 0 to 255. At 255 it must equal [`Self::whole`], and at 0 it must
    /// change nothing.
    #[inline(always)]
    fn partial<S: Simd>(
        self,
        source: u32x16<S>,
        coverage: u32x16<S>,
        under: u32x16<S>,
    ) -> u32x16<S> {
        mix(source.simd, self.whole(source, under), coverage, under, coverage)
    }

    /// Blends without rounding. Faint paint and the best quality use this form.
    fn channels<S: Simd>(self, source: Channels<S>, under: Channels<S>) -> Channels<S>;
}

/// Evaluates `$work` with `$mode` as the value that implements `$blend`.
macro_rules! with_mode {
    ($blend:expr, $mode:ident => $work:expr) => {{
        use Blend as B;
        match $blend {
            B::Over => with_mode!(@ $mode = Over, $work),
            B::Xor => with_mode!(@ $mode = Xor, $work),
            B::Add | B::Erase | B::Atop | B::Replace => with_mode!(@ $mode = Operator($blend), $work),
            B::Multiply | B::Screen | B::Overlay | B::HardLight
            | B::Darken | B::Lighten | B::Difference | B::Exclusion => {
                with_mode!(@ $mode = Polynomial($blend), $work)
            }
            B::ColorDodge | B::ColorBurn | B::SoftLight
            | B::Hue | B::Saturation | B::Color | B::Luminosity => {
                with_mode!(@ $mode = Rational($blend), $work)
            }
        }
    }};
    (@ $mode:ident = $value:expr, $work:expr) => {{
        let $mode = $value;
        $work
    }};
}

/// Blends `blocks` with `band`, in eight bits.
pub(super) fn blend_blocks(level: SimdLevel, blend: Blend, blocks: &Blocks, band: &mut Band) {
    with_mode!(blend, mode => at_level!(level, simd => blend_each(simd, mode, blocks, band)))
}

/// [`BlendMode::channels`] for any mode.
#[inline(always)]
pub(crate) fn blend_channels<S: Simd>(
    blend: Blend,
    source: Channels<S>,
    under: Channels<S>,
) -> Channels<S> {
    if blend == Blend::Over {
        Over.channels(source, under)
    } else {
        blend_channels_apart(blend, source, under)
    }
}

#[inline(never)]
fn blend_channels_apart<S: Simd>(
    blend: Blend,
    source: Channels<S>,
    under: Channels<S>,
) -> Channels<S> {
    outlined!(source[0].simd, with_mode!(blend, mode => mode.channels(source, under)))
}

#[inline(always)]
fn blend_each<S: Simd>(simd: S, mode: impl BlendMode, blocks: &Blocks, band: &mut Band) {
    let ((grid, pixels), [whole, partial]) = (band.parts(), blocks.whole_and_partial());
    for index in whole {
        let Pixel { x, y } = blocks.origin(index);
        let pixels = &mut pixels[grid.address(x, y)..][..WIDE];
        mode.whole(blocks.colors(simd, index), u32x16::from_slice(simd, pixels))
            .store_slice(pixels);
    }
    for index in partial {
        let Pixel { x, y } = blocks.origin(index);
        let pixels = &mut pixels[grid.address(x, y)..][..WIDE];
        let (source, coverage) = (blocks.colors(simd, index), blocks.coverage(simd, index));
        mode.partial(source, coverage, u32x16::from_slice(simd, pixels)).store_slice(pixels);
    }
}
