//! The clip stage.
//!
//! A clip applies once to all that it holds. The pixels that its path does not wholly cover are saved, its
//! primitives are drawn unclipped, and those pixels are then taken back as far as they are outside the path.
//! So no covered colour shows on its edge, and it costs the same for any number of primitives.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, u32x16};

use crate::geometry::{Bounds, Pixel};
use crate::model::MaskKind;
use crate::pixel::{
    Band, Blocks, CacheLine, SimdLevel, WIDE, at_level, faded, first_lanes, from_precise_channels,
    mix, precise_channels,
};

/// The luminance of red, green and blue, by CSS Masking.
pub(crate) const LUMINANCE: [f32; 3] = [0.2125, 0.7154, 0.0721];

/// The coverage of a clip path, or of a group's mask.
#[derive(Debug, Default)]
pub(crate) struct ClipMask {
    /// The coverage is in the lowest channel. A path is drawn on it in white.
    band: Band,
}

impl ClipMask {
    /// A transparent band of this `area`, on which to draw the path.
    pub(crate) fn reset(&mut self, area: Bounds) -> &mut Band {
        self.band.reuse_for(area).erase();
        &mut self.band
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.band.bounds()
    }

    /// Takes the colours that were drawn on it as a mask of this `kind`.
    pub(crate) fn convert(&mut self, level: SimdLevel, kind: MaskKind) {
        let weights = LUMINANCE.map(|it| (it * 65_536.0 + 0.5) as u32);
        let area = self.bounds();
        at_level!(level, simd => for y in area.rows() {
            for values in self.band.vectors_mut(area, y) {
                let pixels = u32x16::simd_from(simd, *values);
                let [red, green, blue] = [pixels >> 16 & 255, pixels >> 8 & 255, pixels & 255];
                let coverage = match kind {
                    MaskKind::Alpha => pixels >> 24,
                    MaskKind::Luminance => {
                        (red * weights[0] + green * weights[1] + blue * weights[2] + (1 << 15)) >> 16
                    }
                };
                *values = coverage.to_array();
            }
        });
    }

    /// Keeps only what `outer` has too. That must have all the pixels that this has.
    pub(crate) fn intersect(&mut self, level: SimdLevel, outer: &Self) {
        at_level!(level, simd => for y in self.bounds().rows() {
            for x in self.bounds().columns().step_by(WIDE) {
                let both = faded(self.band.vector(simd, x, y), outer.coverage(simd, x, y));
                self.band.set_vector(x, y, both);
            }
        });
    }

    /// Multiplies the coverage of `blocks` by the path's.
    pub(super) fn apply(&self, level: SimdLevel, blocks: &mut Blocks) {
        at_level!(level, simd => for index in 0..blocks.len() {
            let Pixel { x, y } = blocks.origin(index);
            blocks.scale_coverage(index, self.coverage(simd, x, y));
        });
    }

    #[inline(always)]
    fn coverage<S: Simd>(&self, simd: S, x: i32, y: i32) -> u32x16<S> {
        self.band.vector(simd, x, y) & 255
    }
}

/// The pixels of a band that a clip path does not wholly cover, as they were before its primitives.
#[derive(Debug, Default)]
pub(crate) struct SavedPixels {
    /// The first pixel of each such block, its coverage, and its pixels.
    origins: Vec<Pixel>,
    blocks: Vec<[CacheLine; 2]>,
    /// Their residuals. There are none if the band had none.
    residuals: Vec<[CacheLine; 2]>,
}

impl SavedPixels {
    /// `mask` must have all the pixels of `area`.
    pub(crate) fn save(&mut self, level: SimdLevel, band: &Band, mask: &ClipMask, area: Bounds) {
        self.origins.clear();
        self.blocks.clear();
        self.residuals.clear();
        at_level!(level, simd => self.save_blocks(simd, band, mask, area));
    }

    /// Takes `band` back to the saved pixels, as far as the mask did not cover them.
    pub(crate) fn restore(&self, level: SimdLevel, band: &mut Band) {
        if band.has_residuals() {
            at_level!(level, simd => self.restore_with_residuals(simd, band));
        } else {
            at_level!(level, simd => for (&Pixel { x, y }, saved) in self.origins.iter().zip(&self.blocks) {
                let (coverage, saved) = (saved[0].0.simd_into(simd), saved[1].0.simd_into(simd));
                band.set_vector(x, y, mix(simd, band.vector(simd, x, y), coverage, saved, coverage));
            });
        }
    }

    #[inline(always)]
    fn save_blocks<S: Simd>(&mut self, simd: S, band: &Band, mask: &ClipMask, area: Bounds) {
        for y in area.rows() {
            for x in area.columns().step_by(WIDE) {
                let coverage = first_lanes(simd, area.right - x)
                    .select(mask.coverage(simd, x, y), u32x16::splat(simd, 255));
                if coverage.simd_eq(255).all_true() {
                    continue;
                }
                let [pixels, even, odd] = band.vectors_at(simd, band.grid().address(x, y));
                self.origins.push(Pixel { x, y });
                self.blocks.push([CacheLine(coverage.to_array()), CacheLine(pixels.to_array())]);
                if band.has_residuals() {
                    self.residuals.push([CacheLine(even.to_array()), CacheLine(odd.to_array())]);
                }
            }
        }
    }

    /// A pixel is interpolated without rounding only if faint paint has changed it. The others come out as
    /// they would in a band that has no residuals.
    #[inline(always)]
    fn restore_with_residuals<S: Simd>(&self, simd: S, band: &mut Band) {
        let (grid, mut planes) = (band.grid(), band.planes(true));
        for (index, (&Pixel { x, y }, [coverage, pixels])) in
            self.origins.iter().zip(&self.blocks).enumerate()
        {
            let [even, odd] = self.residuals.get(index).copied().unwrap_or_default();
            let saved: [u32x16<S>; 3] =
                [pixels.0.simd_into(simd), even.0.simd_into(simd), odd.0.simd_into(simd)];
            let (coverage, mut drawn) =
                (u32x16::simd_from(simd, coverage.0), planes.load(simd, grid.address(x, y)));
            let is_faint = drawn[1].simd_ne(saved[1]) | drawn[2].simd_ne(saved[2]);
            let rounded = mix(simd, drawn[0], coverage, saved[0], coverage);
            if is_faint.any_true() {
                let share = coverage.cast_signed().to_float::<f32x16<S>>() / 255.0;
                let mut channels = precise_channels(saved);
                for (channel, drawn) in channels.iter_mut().zip(precise_channels(drawn)) {
                    *channel += (drawn - *channel) * share;
                }
                for (drawn, precise) in drawn.iter_mut().zip(from_precise_channels(channels)) {
                    *drawn = is_faint.select(precise, *drawn);
                }
            }
            drawn[0] = is_faint.select(drawn[0], rounded);
            planes.store(grid.address(x, y), drawn);
        }
    }
}
