//! The sink that takes coverage through every stage: clip, paint and blend.

use fearless_simd::prelude::*;
use fearless_simd::{i32x16, mask32x16, u32x16};

use super::{Target, blend, density, faint};
use crate::geometry::Bounds;
use crate::model::Blend;
use crate::paint::{Hatching, Paint, Painter};
use crate::pixel::{Band, Blocks, SimdLevel, WIDE, at_level, first_lanes};
use crate::scan::{RowSink, SpanSink};

/// What a primitive's coverage is painted with, and how that is blended.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ink<'a> {
    pub(crate) paint: Paint<'a>,
    pub(crate) hatch: Option<&'a Hatching>,
    /// A factor on the paint's alpha.
    pub(crate) opacity: f32,
    pub(crate) blend: Blend,
    /// Whether it is blended with the band's residuals.
    pub(crate) is_faint: bool,
    /// Whether its coverage is added to a density's sums, and not blended.
    pub(crate) is_summed: bool,
    /// For a fill whose paint has one alpha throughout, that alpha. In a seamless group the coverage of such
    /// fills adds up.
    pub(crate) fill_alpha: Option<u8>,
}

impl Ink<'_> {
    /// The factor on the paint, from 0 to 1. One colour is painted as if it were opaque.
    fn strength(&self) -> f32 {
        match self.paint {
            Paint::Color(color) => f32::from(color.alpha()) / 255.0 * self.opacity,
            Paint::Gradient(_) | Paint::Image(_) | Paint::Layer(..) => self.opacity,
        }
    }

    pub(crate) fn strength_byte(&self) -> u8 {
        (self.strength() * 255.0 + 0.5) as u8
    }

    /// The coverage of a pixel that is all covered. The paint's strength is part of it where that comes to
    /// the same, and saves a rounding.
    pub(crate) fn full(&self) -> u8 {
        let is_scaled = !self.is_faint && !self.is_summed && self.blend == Blend::Over;
        if is_scaled { self.strength_byte() } else { u8::MAX }
    }
}

/// The working memory of a [`Pipeline`].
#[derive(Debug, Default)]
pub(crate) struct PipelineMemory {
    blocks: Blocks,
    pub(crate) painter: Painter,
}

/// Collects one primitive's coverage in blocks, and passes them on from stage to stage. Rows must come in
/// order, and [`Self::flush`] must be called after the last.
pub(crate) struct Pipeline<'a> {
    level: SimdLevel,
    memory: &'a mut PipelineMemory,
    target: Target<'a>,
    ink: Ink<'a>,
    full: u8,
}

impl<'a> Pipeline<'a> {
    /// All the coverage must lie in the target's area.
    #[inline]
    pub(crate) fn new(
        level: SimdLevel,
        memory: &'a mut PipelineMemory,
        target: Target<'a>,
        ink: Ink<'a>,
    ) -> Self {
        memory.blocks.clear();
        memory.painter.prepare(level, ink.paint, ink.hatch, target.area);
        Self { level, memory, target, ink, full: ink.full() }
    }

    /// Adds the 16 pixels from (x, y).
    #[inline(always)]
    pub(super) fn push<S: Simd>(&mut self, x: i32, y: i32, coverage: u32x16<S>) {
        self.memory.blocks.push(x, y, coverage);
        if self.memory.blocks.room() == 0 {
            self.flush();
        }
    }

    /// Adds the coverage that was drawn in white on `band`, and leaves that transparent.
    pub(crate) fn take_coverage(&mut self, band: &mut Band) {
        at_level!(self.level, simd => {
            let area = band.bounds();
            for y in area.rows() {
                for (x, pixels) in area.columns().step_by(WIDE).zip(band.vectors_mut(area, y)) {
                    self.push(x, y, u32x16::simd_from(simd, std::mem::take(pixels)) & 255);
                }
            }
        });
    }

    /// Adds the pixels of `layer` that are not transparent, as if they were all covered.
    pub(crate) fn cover(&mut self, layer: &Band) {
        // In the other modes a transparent pixel changes nothing, and whole blocks are quicker.
        let is_exact = self.ink.blend == Blend::Replace;
        at_level!(self.level, simd => {
            let (area, full) = (self.target.area, u32::from(self.full));
            for y in area.rows() {
                for (x, pixels) in area.columns().step_by(WIDE).zip(layer.vectors(area, y)) {
                    let is_drawn = u32x16::from_slice(simd, pixels).simd_ne(0);
                    let coverage = u32x16::splat(simd, full * u32::from(is_drawn.any_true()));
                    let none = u32x16::splat(simd, 0);
                    self.push(x, y, if is_exact { is_drawn.select(coverage, none) } else { coverage });
                }
            }
        });
    }

    /// Adds the pixels `left..right` of row `y`, all with one coverage.
    #[inline(always)]
    fn push_span<S: Simd>(&mut self, simd: S, y: i32, mut left: i32, right: i32, coverage: u32) {
        while coverage == 255 && right - left >= WIDE as i32 {
            let count = ((right - left) as usize / WIDE).min(self.memory.blocks.room());
            self.memory.blocks.push_whole(left, y, count);
            left += (count * WIDE) as i32;
            if self.memory.blocks.room() == 0 {
                self.flush();
            }
        }
        let (coverage, none) = (u32x16::splat(simd, coverage), u32x16::splat(simd, 0));
        for x in (left..right).step_by(WIDE) {
            self.push(x, y, first_lanes(simd, right - x).select(coverage, none));
        }
    }

    /// A sink for the scan converters that give rows.
    #[inline(always)]
    pub(crate) fn rows<S: Simd>(&mut self, simd: S) -> PipelineRows<'_, 'a, S> {
        PipelineRows { simd, pipeline: self }
    }

    /// Takes the blocks so far through the stages.
    #[inline(never)]
    pub(crate) fn flush(&mut self) {
        let Self { level, ink, full, .. } = *self;
        let (PipelineMemory { blocks, painter }, target) = (&mut *self.memory, &mut self.target);
        if let Some(mask) = target.mask {
            mask.apply(level, blocks);
        }
        painter.apply(level, ink.paint, ink.hatch, blocks);
        if !matches!(ink.blend, Blend::Over | Blend::Xor)
            && !ink.is_faint
            && ink.strength_byte() < u8::MAX
        {
            at_level!(level, simd => blocks.fade(simd, ink.strength_byte()));
        }
        match target.seams.as_deref_mut().filter(|_| ink.blend != Blend::Xor) {
            Some(seams) if ink.is_faint || ink.blend != Blend::Over => {
                seams.follow(level, blocks, target.band, |band| {
                    blend_apart(level, &ink, blocks, band)
                })
            }
            Some(seams) => {
                let alpha = ink.fill_alpha.map(|it| (u32::from(it) * u32::from(full) + 127) / 255);
                seams.blend_blocks(level, blocks, alpha, target.band)
            }
            None => blend_apart(level, &ink, blocks, target.band),
        }
        blocks.clear();
    }
}

/// Blends `blocks` with no thought for seams.
#[inline(always)]
fn blend_apart(level: SimdLevel, ink: &Ink<'_>, blocks: &Blocks, band: &mut Band) {
    if ink.is_faint {
        blend_faint(level, ink, blocks, band)
    } else if !ink.is_summed {
        blend::blend_blocks(level, ink.blend, blocks, band)
    } else if ink.strength() > 0.0 {
        density::sum_blocks(level, blocks, band)
    }
}

fn blend_faint(level: SimdLevel, ink: &Ink<'_>, blocks: &Blocks, band: &mut Band) {
    let layer = if let Paint::Layer(layer, _) = ink.paint { Some(layer) } else { None };
    at_level!(level, simd => faint::blend_blocks(simd, blocks, (ink.blend, ink.strength()), layer, band));
}

/// A [`Pipeline`] at one level of vector instructions.
pub(crate) struct PipelineRows<'p, 'a, S> {
    simd: S,
    pipeline: &'p mut Pipeline<'a>,
}

impl<S: Simd> SpanSink for PipelineRows<'_, '_, S> {
    #[inline(always)]
    fn clip(&self) -> Bounds {
        self.pipeline.target.area
    }

    #[inline(always)]
    fn span(&mut self, y: i32, left: i32, right: i32) {
        self.shade(y, left, right, self.full());
    }

    #[inline(always)]
    fn plot_block(&mut self, x: i32, y: i32, chosen: u16) {
        let (full, none) = (i32x16::splat(self.simd, self.full()), i32x16::splat(self.simd, 0));
        self.blend_at(x, y, mask32x16::from_bitmask(self.simd, chosen.into()).select(full, none));
    }
}

impl<S: Simd> RowSink<S> for PipelineRows<'_, '_, S> {
    #[inline(always)]
    fn full(&self) -> i32 {
        self.pipeline.full.into()
    }

    #[inline(always)]
    fn shade(&mut self, y: i32, left: i32, right: i32, alpha: i32) {
        self.pipeline.push_span(self.simd, y, left, right, alpha as u32);
    }

    #[inline(always)]
    fn blend_at(&mut self, x: i32, y: i32, alpha: i32x16<S>) {
        self.pipeline.push(x, y, alpha.cast_unsigned());
    }
}
