//! Blending in a seamless group, where the coverage of neighbouring fills adds up.
//!
//! Each pixel knows the share w of it that the latest fills have *claimed*, and the *backdrop* B that
//! shows in the rest. A fill with coverage c is taken to lie in the unclaimed part, as far as it fits
//! there: it covers a = min(c, 1 - w) of B, and c - a of the claimed part, whose mean colour M follows
//! from the pixel's. If it does not fit, it lies on other fills, so it alone is now the claimed part, and M
//! is the backdrop. Neighbours therefore leave no seam, even over a fill of the same group, and fills that
//! overlap are blended as anywhere else.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, u32x16};

use super::blend::{BlendMode, Over};
use crate::geometry::{Bounds, Pixel};
use crate::pixel::{
    Band, Blocks, CacheLine, SimdLevel, WIDE, at_level, channels, faded, from_channels,
};

/// A claim on the whole pixel.
const WHOLE: f32 = 65536.0;
/// Rounding can make neighbours add up to this much more than the pixel.
const SLACK: f32 = 6.0 / 255.0;

/// The backdrop and the claim of each pixel in a group.
#[derive(Debug, Default)]
pub(crate) struct Seams {
    backdrops: Band,
    claims: Band,
}

impl Seams {
    /// Begins a group with nothing in `area`.
    pub(super) fn reset(&mut self, area: Bounds) -> &mut Self {
        self.backdrops.reuse_for(area).erase();
        self.claims.reuse_for(area).erase();
        self
    }

    /// Lays `blocks` on `band`. A fill comes with the `alpha` that it has where it covers a whole pixel.
    /// Anything else claims nothing.
    pub(super) fn blend_blocks(
        &mut self,
        level: SimdLevel,
        blocks: &Blocks,
        alpha: Option<u32>,
        band: &mut Band,
    ) {
        at_level!(level, simd => for index in 0..blocks.len() {
            let Pixel { x, y } = blocks.origin(index);
            let colors = faded(blocks.colors(simd, index), blocks.coverage(simd, index));
            band.set_vector(x, y, self.blend(simd, (x, y), colors, alpha, band.vector(simd, x, y)));
        });
    }

    /// Has `blend` lay `blocks` on `band` in a way of its own, and changes each backdrop as much as its pixel.
    /// That suits faint paint, which leaves no seam that could be seen, and the other blend modes.
    pub(super) fn follow(
        &mut self,
        level: SimdLevel,
        blocks: &Blocks,
        band: &mut Band,
        blend: impl FnOnce(&mut Band),
    ) {
        let mut before = [CacheLine::default(); Blocks::CAPACITY];
        at_level!(level, simd => for (index, before) in before[..blocks.len()].iter_mut().enumerate() {
            let Pixel { x, y } = blocks.origin(index);
            before.0 = band.vector(simd, x, y).to_array();
        });
        blend(band);
        at_level!(level, simd => for (index, before) in before[..blocks.len()].iter().enumerate() {
            let Pixel { x, y } = blocks.origin(index);
            let (old, new) = (u32x16::simd_from(simd, before.0).to_bytes(), band.vector(simd, x, y).to_bytes());
            let backdrop = self.backdrops.vector(simd, x, y);
            let moved = backdrop.to_bytes().saturating_add(new.saturating_sub(old)).saturating_sub(old.saturating_sub(new));
            let is_covered = blocks.coverage(simd, index).simd_ne(0);
            self.backdrops.set_vector(x, y, is_covered.select(moved.bitcast(), backdrop));
        });
    }

    /// Lays premultiplied `colors` on the [`WIDE`] pixels `under` from (x, y).
    #[inline(always)]
    fn blend<S: Simd>(
        &mut self,
        simd: S,
        (x, y): (i32, i32),
        colors: u32x16<S>,
        alpha: Option<u32>,
        under: u32x16<S>,
    ) -> u32x16<S> {
        let lanes = Bounds::new(x..x + WIDE as i32, y..y + 1);
        let (backdrops, claims) = (
            &mut self.backdrops.vectors_mut(lanes, y)[0],
            &mut self.claims.vectors_mut(lanes, y)[0],
        );
        let backdrop = u32x16::from_slice(simd, backdrops);
        let Some(alpha) = alpha.filter(|&alpha| alpha > 0) else {
            Over.whole(colors, backdrop).store_slice(backdrops);
            return Over.whole(colors, under);
        };
        let is_whole = (colors >> 24).simd_ge(alpha);
        if is_whole.all_true() {
            *claims = [WHOLE as u32; WIDE];
            return Over.whole(colors, under);
        }

        let claim = u32x16::from_slice(simd, claims);
        let claimed = claim.cast_signed().to_float::<f32x16<S>>() * (1.0 / WHOLE);
        let (source, behind, mut result) = (channels(colors), channels(backdrop), channels(under));
        let (coverage, opacity) = (source[3] * (1.0 / alpha as f32), alpha as f32 / 255.0);
        let (free, per_claimed) = (1.0 - claimed, 1.0 / claimed.max(1.0 / WHOLE));
        let (on_backdrop, mut mean) = (coverage.min(free), behind);
        for channel in 0..4 {
            mean[channel] = (result[channel] - free * behind[channel]) * per_claimed;
            let hidden = on_backdrop * behind[channel] + (coverage - on_backdrop) * mean[channel];
            result[channel] += source[channel] - hidden * opacity;
        }
        let (overlaps, is_drawn) = (
            coverage.simd_gt(free + SLACK) | coverage.simd_gt(0.0) & claimed.simd_ge(1.0),
            colors.simd_ne(0),
        );
        let now: i32x16<S> =
            (overlaps.select(coverage, claimed + coverage).min(1.0) * WHOLE + 0.5).to_int();
        is_whole.select(u32x16::splat(simd, WHOLE as u32), now.cast_unsigned()).store_slice(claims);
        overlaps.select(from_channels(mean), backdrop).store_slice(backdrops);
        is_whole.select(Over.whole(colors, under), is_drawn.select(from_channels(result), under))
    }
}
