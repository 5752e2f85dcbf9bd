//! Takes each shape to its scan converter, and that one's coverage to the right sink.

use super::accumulated::{Accumulators, Open};
use super::effects::EffectMemory;
use super::occlusion::Occlusion;
use super::source::ShapeRange;
use super::{Bin, direct, occlusion};
use crate::compose::{Ink, Pipeline, PipelineMemory, Target};
use crate::model::{Blend, Color};
use crate::paint::Paint;
use crate::pixel::{Band, SimdLevel, at_level};
use crate::scan::rect;
use crate::shape::{Arena, Converter, Operation, PaintSource, PaintState, Shape, StateKey};
use crate::sync::CancelToken;

/// Looking for hidden shapes pays once opaque rectangles cover the picture this many times.
const OVERDRAW: f64 = 2.0;
/// The most pixels that are drawn at a time. Their samples take 16 bytes each.
const MAX_PIXELS: u32 = 1 << 22;
/// The shapes drawn between two looks at the cancel token: milliseconds, even if each fills a band.
const SHAPES_PER_CHECK: usize = 256;

/// Draws shapes that are all in one scope. It keeps only working memory.
#[derive(Debug, Default)]
pub(super) struct Drawer {
    pub(super) level: SimdLevel,
    pub(super) forced_culling: Option<bool>,
    pub(super) cancel: CancelToken,
    pub(super) pipeline: PipelineMemory,
    pub(super) accumulators: Accumulators,
    /// Where a scan converter that goes in no order of rows draws its coverage, in white, for the pipeline.
    /// It is transparent between shapes.
    pub(super) coverage: Band,
    occlusion: Occlusion,
    pub(super) effects: EffectMemory,
}

impl Drawer {
    /// Draws `shapes` on `target`, in order.
    pub(super) fn draw(&mut self, target: &mut Target<'_>, shapes: ShapeRange<'_>) {
        let area = target.area;
        let overdraw = || shapes.bins().map(|(arena, _)| arena.overdraw()).sum::<f64>();
        // In a seamless group, a hidden fill still changes what is known of the pixels under it.
        let culls =
            target.seams.is_none() && self.forced_culling.unwrap_or_else(|| overdraw() >= OVERDRAW);
        let rows = if culls { occlusion::ROWS as u32 } else { MAX_PIXELS / area.width() };
        for top in area.rows().step_by(rows as usize) {
            let target =
                &mut target.within(area.with_rows(top..area.bottom.min(top + rows as i32)));
            if culls {
                let mut occlusion = std::mem::take(&mut self.occlusion);
                self.draw_bins(
                    target,
                    occlusion.cull(self.level, &self.cancel, target.area, shapes),
                );
                self.occlusion = occlusion;
            } else {
                self.draw_bins(target, shapes.bins());
            }
        }
    }

    fn draw_bins<'a>(&mut self, target: &mut Target<'_>, bins: impl Iterator<Item = Bin<'a>>) {
        let mut open = None;
        bins.for_each(|bin| self.draw_bin(target, &mut open, bin));
        self.resolve(target, &mut open);
    }

    /// The clip and the inner loop are chosen once for all the neighbours with the same state key. `open` is a
    /// primitive that may go on from one bin to the next.
    fn draw_bin<'a>(
        &mut self,
        target: &mut Target<'_>,
        open: &mut Option<Open<'a>>,
        (arena, shapes): Bin<'a>,
    ) {
        arena.prefetch_runs(shapes);
        for alike in shapes.chunk_by(|a, b| a.key == b.key) {
            let state = arena.state_of(&alike[0]);
            let clip = state.clip.intersection(&target.area);
            if clip.is_empty() {
                continue;
            }
            if alike[0].key.converter() == Converter::Accumulated {
                for runs in alike.chunk_by(|a, b| a.kind.primitive() == b.kind.primitive()) {
                    self.accumulate(target, open, (arena, runs));
                }
                continue;
            }
            self.resolve(target, open);
            for some in alike.chunks(SHAPES_PER_CHECK) {
                if self.cancel.is_cancelled() {
                    return;
                } else if is_fused(state, target) {
                    direct::draw(self.level, target.band, clip, state.opacity, (arena, some));
                } else {
                    some.iter().for_each(|shape| self.draw_through_pipeline(target, arena, shape));
                }
            }
        }
    }

    fn draw_through_pipeline(&mut self, target: &mut Target<'_>, arena: &Arena, shape: &Shape) {
        let area = shape
            .bounds(arena)
            .intersection(&arena.state_of(shape).clip)
            .intersection(&target.area);
        let Some(paint) = arena.paint_of(shape).filter(|_| !area.is_empty()) else { return };
        let ink = ink_of(arena, shape, paint);
        let (level, full, blend) = (self.level, ink.full(), ink.blend);
        let mut pipeline = Pipeline::new(level, &mut self.pipeline, target.within(area), ink);
        // A rectangle is often large, and can give its rows in order.
        if let Some([min, max]) = shape.kind.as_rectangle() {
            at_level!(level, simd => rect::aa_rect_by_rows(simd, &mut pipeline.rows(simd), min, max));
        } else {
            // Where a hairline crosses itself, this blends the coverage as the paint would be.
            let operation =
                if blend == Blend::Xor { Operation::Xor } else { Operation::Translucent };
            let key = StateKey::new(0, shape.key.converter(), operation);
            let white = Shape { color: Color::WHITE.with_alpha(full), key, ..*shape };
            direct::draw(level, self.coverage.reuse_for(area), area, 1.0, (arena, &[white]));
            pipeline.take_coverage(&mut self.coverage);
        }
        pipeline.flush();
    }
}

/// Whether shapes in `state` can be painted by their scan converters' own loops, with no pipeline.
#[inline(always)]
pub(super) fn is_fused(state: &PaintState, target: &Target<'_>) -> bool {
    state.is_solid() && matches!(state.blend, Blend::Over | Blend::Xor) && target.is_plain()
}

/// What the pipeline needs to know of a shape with this `paint`.
#[inline]
pub(super) fn ink_of<'a>(arena: &'a Arena, shape: &Shape, paint: Paint<'a>) -> Ink<'a> {
    let state = arena.state_of(shape);
    let alpha = || match (paint, state.source) {
        (_, PaintSource::Mesh { alpha, .. }) => alpha,
        (Paint::Gradient(gradient), _) => gradient.alpha,
        (Paint::Image(image), _) => image.is_opaque().then_some(u8::MAX),
        (Paint::Color(_) | Paint::Layer(..), _) => Some(u8::MAX),
    };
    Ink {
        paint,
        hatch: arena.hatch_of(state),
        opacity: state.opacity,
        blend: state.blend,
        is_faint: shape.key.operation() == Operation::Faint,
        is_summed: state.is_summed,
        fill_alpha: (state.is_seamless_fill && state.hatch.is_none()).then(alpha).flatten(),
    }
}
