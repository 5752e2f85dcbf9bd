//! The blend stage. Each blend mode is a file that implements [`BlendMode`], and an arm of `with_mode!`.

mod over;
mod xor;

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, u32x16};

pub(super) use over::Over;
use xor::Xor;

use crate::geometry::Pixel;
use crate::model::Blend;
use crate::pixel::{Band, Blocks, SimdLevel, WIDE, at_level};

/// How a source combines with what is under it. Both are premultiplied.
pub(super) trait BlendMode {
    /// Blends pixels that the source covers wholly.
    fn whole<S: Simd>(source: u32x16<S>, under: u32x16<S>) -> u32x16<S>;

    /// Blends pixels with a `coverage` from 0 to 255. At 255 it must equal [`Self::whole`], and at 0 it must
    /// change nothing.
    fn partial<S: Simd>(source: u32x16<S>, coverage: u32x16<S>, under: u32x16<S>) -> u32x16<S>;

    /// Blends blue, green, red and alpha, from 0 to 255, without rounding. Faint paint and the best quality
    /// use this form.
    fn channels<S: Simd>(source: [f32x16<S>; 4], under: [f32x16<S>; 4]) -> [f32x16<S>; 4];
}

/// Evaluates `$work` with `$mode` as the type that implements `$blend`.
macro_rules! with_mode {
    ($blend:expr, $mode:ident => $work:expr) => {
        match $blend {
            Blend::Over => {
                type $mode = Over;
                $work
            }
            Blend::Xor => {
                type $mode = Xor;
                $work
            }
        }
    };
}

/// Blends `blocks` with `band`, in eight bits.
pub(super) fn blend_blocks(level: SimdLevel, blend: Blend, blocks: &Blocks, band: &mut Band) {
    with_mode!(blend, Mode => at_level!(level, simd => blend_each::<_, Mode>(simd, blocks, band)))
}

/// [`BlendMode::channels`] for any mode.
#[inline(always)]
pub(crate) fn blend_channels<S: Simd>(
    blend: Blend,
    source: [f32x16<S>; 4],
    under: [f32x16<S>; 4],
) -> [f32x16<S>; 4] {
    with_mode!(blend, Mode => Mode::channels(source, under))
}

#[inline(always)]
fn blend_each<S: Simd, M: BlendMode>(simd: S, blocks: &Blocks, band: &mut Band) {
    let ((grid, pixels), [whole, partial]) = (band.parts(), blocks.whole_and_partial());
    for index in whole {
        let Pixel { x, y } = blocks.origin(index);
        let pixels = &mut pixels[grid.address(x, y)..][..WIDE];
        M::whole(blocks.colors(simd, index), u32x16::from_slice(simd, pixels)).store_slice(pixels);
    }
    for index in partial {
        let Pixel { x, y } = blocks.origin(index);
        let pixels = &mut pixels[grid.address(x, y)..][..WIDE];
        let (source, coverage) = (blocks.colors(simd, index), blocks.coverage(simd, index));
        M::partial(source, coverage, u32x16::from_slice(simd, pixels)).store_slice(pixels);
    }
}
