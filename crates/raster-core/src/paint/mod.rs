//! The paint stage: the colours of the pixels that a primitive covers.

mod gradient;
mod hatch;
mod image;
mod offsets;

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

pub(crate) use gradient::GradientPaint;
pub(crate) use hatch::{HatchSampler, Hatching, Stripes};
use image::NearestSampler;

use crate::geometry::{Bounds, Pixel};
use crate::model::Color;
use crate::pixel::{Band, Blocks, SimdLevel, at_level, faded};
pub(crate) use image::{Image, ImageSampler, Sampling};

/// Where a primitive's pixels get their colours. Any paint goes with any primitive.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Paint<'a> {
    /// It is painted as if it were opaque, and its alpha scales the coverage. That rounds only once.
    Color(Color),
    Gradient(&'a GradientPaint),
    Image(&'a Image),
    /// Pixels that were drawn before, such as a group's or a mesh's, and a factor on them from 0 to 255.
    Layer(&'a Band, u8),
}

/// Applies one paint after another, and keeps its memory between them.
#[derive(Debug, Default)]
pub(crate) struct Painter {
    filtered: ImageSampler,
    nearest: NearestSampler,
    pub(crate) hatch: HatchSampler,
}

impl Painter {
    /// Prepares for blocks that lie in `area`.
    #[inline]
    pub(crate) fn prepare(
        &mut self,
        level: SimdLevel,
        paint: Paint<'_>,
        hatch: Option<&Hatching>,
        area: Bounds,
    ) {
        match paint {
            Paint::Image(image) if image.sampling == Sampling::Nearest => {
                self.nearest.prepare(image, area)
            }
            Paint::Image(image) => self.filtered.prepare(image, area),
            Paint::Color(_) | Paint::Gradient(_) | Paint::Layer(..) => {}
        }
        if let Some(hatch) = hatch {
            self.hatch.prepare(level, hatch, area);
        }
    }

    /// Sets the colours of `blocks`. A hatch takes away their coverage between its lines.
    pub(crate) fn apply(
        &mut self,
        level: SimdLevel,
        paint: Paint<'_>,
        hatch: Option<&Hatching>,
        blocks: &mut Blocks,
    ) {
        match paint {
            Paint::Color(color) => at_level!(level, simd => paint_color(simd, color, blocks)),
            Paint::Gradient(gradient) => at_level!(level, simd => gradient.paint(simd, blocks)),
            Paint::Image(image) if image.sampling == Sampling::Nearest => {
                at_level!(level, simd => self.nearest.paint(simd, image, blocks))
            }
            Paint::Image(image) => {
                at_level!(level, simd => self.filtered.paint(simd, image, blocks))
            }
            Paint::Layer(layer, opacity) => {
                at_level!(level, simd => paint_layer(simd, layer, opacity, blocks))
            }
        }
        if let Some(hatch) = hatch {
            at_level!(level, simd => self.hatch.apply(simd, hatch, blocks));
        }
    }
}

#[inline(always)]
fn paint_color<S: Simd>(simd: S, color: Color, blocks: &mut Blocks) {
    blocks.paint(
        #[inline(always)]
        |_| u32x16::splat(simd, color.opaque_pixel()),
    );
}

#[inline(always)]
fn paint_layer<S: Simd>(simd: S, layer: &Band, opacity: u8, blocks: &mut Blocks) {
    blocks.paint(
        #[inline(always)]
        |Pixel { x, y }| match opacity {
            255 => layer.vector(simd, x, y),
            _ => faded(layer.vector(simd, x, y), u32x16::splat(simd, opacity.into())),
        },
    );
}
