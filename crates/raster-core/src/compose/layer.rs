//! Layers: where a group is drawn before it is blended with what is under it.

use fearless_simd::prelude::*;
use fearless_simd::{mask32x16, u32x16};

use super::{ClipMask, Ink, Pipeline, PipelineMemory, Seams};
use crate::geometry::Bounds;
use crate::model::{Color, Group, MIN_PLAIN_ALPHA};
use crate::paint::Paint;
use crate::pixel::{Band, SimdLevel, WIDE, at_level};

/// The top of the stack of layers, which is what primitives are drawn on.
#[derive(Debug)]
pub(crate) struct Target<'a> {
    pub(crate) band: &'a mut Band,
    /// The only pixels that may change.
    pub(crate) area: Bounds,
    /// In a seamless group, what its fills have covered.
    pub(crate) seams: Option<&'a mut Seams>,
    /// What scales each primitive's coverage. Clips do that in a seamless group and in a density, where a
    /// primitive must not count as covering what is clipped away.
    pub(crate) mask: Option<&'a ClipMask>,
}

impl<'a> Target<'a> {
    /// A target with no seams and no mask.
    #[inline]
    pub(crate) fn new(band: &'a mut Band, area: Bounds) -> Self {
        Self { band, area, seams: None, mask: None }
    }

    /// Whether it has no seams and no mask.
    #[inline(always)]
    pub(crate) fn is_plain(&self) -> bool {
        self.seams.is_none() && self.mask.is_none()
    }

    /// The same target, with a smaller area.
    #[inline]
    pub(crate) fn within(&mut self, area: Bounds) -> Target<'_> {
        Target { band: self.band, area, seams: self.seams.as_deref_mut(), mask: self.mask }
    }
}

/// The memory for one group at a time.
#[derive(Debug, Default)]
pub(crate) struct Layer {
    /// It is transparent between groups.
    band: Band,
    seams: Seams,
}

impl Layer {
    /// Begins a group that has no ink outside `area`.
    pub(crate) fn begin(&mut self, group: Group, area: Bounds) -> Target<'_> {
        let seams = group.is_seamless.then(|| self.seams.reset(area));
        Target { seams, ..Target::new(self.band.reuse_for(area), area) }
    }

    /// Blends the group with `target`.
    pub(crate) fn end(
        &mut self,
        level: SimdLevel,
        memory: &mut PipelineMemory,
        group: Group,
        target: &mut Target<'_>,
    ) {
        blend_layer(level, memory, &mut self.band, group, target);
        self.band.erase();
    }
}

/// Blends `layer` with `target`, at the opacity and in the mode of `group`. If it has residuals, it is spoiled.
pub(crate) fn blend_layer(
    level: SimdLevel,
    memory: &mut PipelineMemory,
    layer: &mut Band,
    group: Group,
    target: &mut Target<'_>,
) {
    let (area, opacity) = (layer.bounds().intersection(&target.area), group.opacity as f32);
    let plain = Ink {
        paint: Paint::Color(Color::TRANSPARENT),
        hatch: None,
        opacity: 1.0,
        blend: group.blend,
        is_faint: false,
        is_summed: false,
        fill_alpha: None,
    };
    let is_faint = opacity < MIN_PLAIN_ALPHA && group.blend.can_be_faint();
    if is_faint || (layer.has_residuals() && group.blend.can_be_faint()) {
        let ink = Ink { paint: Paint::Layer(layer, 255), opacity, is_faint: true, ..plain };
        let mut pipeline = Pipeline::new(level, memory, target.within(area), ink);
        at_level!(level, simd => cover_faint_pixels(simd, layer, is_faint, &mut pipeline));
        pipeline.flush();
        if is_faint {
            return;
        }
        at_level!(level, simd => erase_faint_pixels(simd, layer));
    }
    let paint = Paint::Layer(layer, (group.opacity * 255.0 + 0.5) as u8);
    let mut pipeline = Pipeline::new(level, memory, target.within(area), Ink { paint, ..plain });
    pipeline.cover(layer);
    pipeline.flush();
}

/// Which of the 16 pixels from (x, y) have had faint paint. Each pixel decides that for itself, so the result
/// does not depend on what else is in the band.
#[inline(always)]
fn has_residual<S: Simd>(simd: S, layer: &Band, x: i32, y: i32) -> mask32x16<S> {
    let [_, even, odd] = layer.vectors_at(simd, layer.grid().address(x, y));
    (even | odd).simd_ne(0)
}

/// Gives `pipeline` the pixels of `layer` that have had faint paint, or else `all` of them.
#[inline(always)]
fn cover_faint_pixels<S: Simd>(simd: S, layer: &Band, all: bool, pipeline: &mut Pipeline<'_>) {
    let (full, none) = (u32x16::splat(simd, 255), u32x16::splat(simd, 0));
    for y in layer.bounds().rows() {
        for x in layer.bounds().columns().step_by(WIDE) {
            let is_drawn = layer.vector(simd, x, y).simd_ne(0) & mask32x16::splat(simd, all);
            pipeline.push(x, y, (is_drawn | has_residual(simd, layer, x, y)).select(full, none));
        }
    }
}

#[inline(always)]
fn erase_faint_pixels<S: Simd>(simd: S, layer: &mut Band) {
    for y in layer.bounds().rows() {
        for x in layer.bounds().columns().step_by(WIDE) {
            let kept = has_residual(simd, layer, x, y)
                .select(u32x16::splat(simd, 0), layer.vector(simd, x, y));
            layer.set_vector(x, y, kept);
        }
    }
}
