//! Primitives that are made of runs. Each is painted once all its runs have been accumulated.

use fearless_simd::Simd;

use super::Bin;
use super::drawer::{Drawer, ink_of, is_fused};
use super::source::runs_in;
use crate::compose::{
    BlendOp, BlendPainter, Faint, HatchPainter, Opaque, Pipeline, SolidPainter, Summed, Target,
    Translucent, WeightedOp, Xored,
};
use crate::geometry::Bounds;
use crate::model::{Blend, Color, FillRule};
use crate::paint::Paint;
use crate::pixel::{Band, Grid, SimdLevel, at_level};
use crate::scan::RowSink;
use crate::scan::aliased::face;
use crate::scan::aliased::polygon::EdgeTable;
use crate::scan::antialiased::aa_polygon::RunningSum;
use crate::scan::antialiased::accumulator::Accumulator;
use crate::scan::antialiased::overflow::Overflow;
use crate::scan::antialiased::samples::SampleBuffer;
use crate::scan::antialiased::{aa_polygon, aa_stroke};
use crate::shape::{Arena, Operation, PaintSource, PrimitiveId, RunKind, Shape, ShapeKind};
use crate::sync::CancelToken;

/// Where each kind of run is accumulated. All are empty between primitives.
#[derive(Debug, Default)]
pub(super) struct Accumulators {
    edges: EdgeTable,
    areas: Accumulator,
    overflow: Overflow,
    samples: SampleBuffer,
    /// The colours of a mesh.
    faces: Band,
}

/// A primitive whose runs are being accumulated.
#[derive(Clone, Copy)]
pub(super) struct Open<'a> {
    arena: &'a Arena,
    first: &'a Shape,
    primitive: PrimitiveId,
    kind: RunKind,
    /// The pixels that it can paint.
    clip: Bounds,
}

impl Drawer {
    /// Adds the runs of one primitive, and paints it unless it may have more.
    pub(super) fn accumulate<'a>(
        &mut self,
        target: &mut Target<'_>,
        open: &mut Option<Open<'a>>,
        (arena, runs): Bin<'a>,
    ) {
        let ShapeKind::Run { primitive, kind, .. } = runs[0].kind else {
            unreachable!("only runs are accumulated")
        };
        if open.is_some_and(|open| open.primitive != primitive) {
            self.resolve(target, open);
        }
        let (state, rows) = (arena.state_of(&runs[0]), target.area.rows());
        let extent = || {
            runs_in(runs, rows.clone()).fold(Bounds::EMPTY, |all, (.., bounds)| all.union(&bounds))
        };
        let clip =
            if primitive.is_shared() { state.clip } else { extent() }.intersection(&target.area);
        if clip.is_empty() || self.cancel.is_cancelled() {
            return;
        }
        if open.is_none() && matches!(state.source, PaintSource::Mesh { .. }) {
            self.accumulators.faces.reuse_for(clip);
        }
        let Open { clip, .. } =
            *open.get_or_insert(Open { arena, first: &runs[0], primitive, kind, clip });
        let grid = if is_fused(state, target) { target.band.grid() } else { Grid::new(clip) };
        self.accumulators.add(self.level, &self.cancel, (arena, runs), clip, grid);
        if !primitive.is_shared() {
            self.resolve(target, open);
        }
    }

    /// Paints the `open` primitive, if there is one.
    #[inline]
    pub(super) fn resolve(&mut self, target: &mut Target<'_>, open: &mut Option<Open<'_>>) {
        let Some(open) = open.take() else { return };
        let target = &mut target.within(open.clip);
        match open.arena.paint_of(open.first) {
            _ if is_fused(open.arena.state_of(open.first), target) => {
                self.resolve_fused(target.band, open)
            }
            Some(paint) => self.resolve_through_pipeline(target, open, paint),
            None => self.resolve_mesh(target, open),
        }
    }

    fn resolve_fused(&mut self, band: &mut Band, Open { arena, first, kind, clip, .. }: Open<'_>) {
        let (level, color, opacity) = (self.level, first.color, arena.state_of(first).opacity);
        let all = &mut self.accumulators;
        match (kind, first.key.operation()) {
            (RunKind::Fill(rule), Operation::Opaque) => {
                all.fill(level, band, clip, rule, Opaque::new(color, opacity))
            }
            (RunKind::Fill(rule), Operation::Translucent) => {
                all.fill(level, band, clip, rule, Translucent::new(color, opacity))
            }
            (RunKind::Fill(rule), Operation::Faint) => {
                all.fill(level, band, clip, rule, Faint::new(color, opacity))
            }
            (RunKind::Fill(rule), Operation::Xor) => {
                all.fill(level, band, clip, rule, Xored::new(color, opacity))
            }
            (RunKind::Fill(rule), Operation::Sum) => {
                all.fill(level, band, clip, rule, Summed::new(color, opacity))
            }
            (_, Operation::Sum) => all.blend(level, band, clip, kind, Summed::new(color, opacity)),
            (_, Operation::Faint) => all.blend(level, band, clip, kind, Faint::new(color, opacity)),
            _ => all.blend(level, band, clip, kind, Translucent::new(color, opacity)),
        }
    }

    fn resolve_through_pipeline(
        &mut self,
        target: &mut Target<'_>,
        open: Open<'_>,
        paint: Paint<'_>,
    ) {
        let Open { arena, first, kind, clip, .. } = open;
        let (level, ink, all) = (self.level, ink_of(arena, first, paint), &mut self.accumulators);
        if let (RunKind::AaFill(rule), Paint::Color(color)) = (kind, paint)
            && !(ink.is_faint || ink.is_summed)
            && target.is_plain()
        {
            if let (Some(hatch), Blend::Over) = (ink.hatch, ink.blend) {
                let (sampler, op) =
                    (&mut self.pipeline.painter.hatch, Translucent::new(color, ink.opacity));
                sampler.prepare(level, hatch, clip);
                return at_level!(level, simd => {
                    let solid = SolidPainter::new(simd, target.band, clip, op);
                    all.sweep(simd, clip, rule, &mut HatchPainter { solid, hatch: sampler })
                });
            } else if ink.hatch.is_none() && ink.blend.has_painter() {
                return at_level!(level, simd => {
                    let painter = &mut BlendPainter::new(simd, target.band, ink.blend, color, ink.strength_byte());
                    all.sweep(simd, clip, rule, painter)
                });
            }
        }
        let mut pipeline = Pipeline::new(level, &mut self.pipeline, target.within(clip), ink);
        match kind {
            RunKind::Fill(rule) => {
                at_level!(level, simd => all.edges.fill(simd, &mut pipeline.rows(simd), rule))
            }
            RunKind::AaFill(rule) => all.sweep_into(level, clip, rule, &mut pipeline),
            RunKind::AaStroke | RunKind::Faces => {
                let white = Translucent::new(Color::WHITE.with_alpha(ink.full()), 1.0);
                all.blend(level, self.coverage.reuse_for(clip), clip, kind, white);
                pipeline.take_coverage(&mut self.coverage);
            }
        }
        pipeline.flush();
    }

    /// The faces are the paint, and the outline is the coverage.
    fn resolve_mesh(&mut self, target: &mut Target<'_>, Open { arena, first, clip, .. }: Open<'_>) {
        let mut faces = std::mem::take(&mut self.accumulators.faces);
        let ink = ink_of(arena, first, Paint::Layer(&faces, u8::MAX));
        let mut pipeline = Pipeline::new(self.level, &mut self.pipeline, target.within(clip), ink);
        if let PaintSource::Mesh { has_outline: true, .. } = arena.state_of(first).source {
            self.accumulators.sweep_into(self.level, clip, FillRule::NonZero, &mut pipeline);
        } else {
            pipeline.cover(&faces);
        }
        pipeline.flush();
        faces.erase();
        self.accumulators.faces = faces;
    }
}

impl Accumulators {
    /// Adds the runs that have rows in `clip`. A line's samples will be painted on pixels that lie in `grid`.
    fn add(
        &mut self,
        level: SimdLevel,
        cancel: &CancelToken,
        (arena, mut runs): Bin<'_>,
        clip: Bounds,
        grid: Grid,
    ) {
        // Only a mesh has runs of two kinds.
        while let Some(&Shape { kind: ShapeKind::Run { kind, .. }, .. }) = runs.first() {
            let is_faces =
                |it: &Shape| matches!(it.kind, ShapeKind::Run { kind: RunKind::Faces, .. });
            let len =
                if kind == RunKind::Faces { runs.partition_point(is_faces) } else { runs.len() };
            let alike = runs.split_off(..len).unwrap_or_default();
            let here = runs_in(alike, clip.rows()).take_while(|_| !cancel.is_cancelled());
            match kind {
                RunKind::Fill(_) => {
                    here.for_each(|(_, range, _)| self.edges.add(&arena.vertices[range], clip))
                }
                RunKind::AaFill(rule) => at_level!(level, simd => {
                    let buffer = &mut self.areas.view(clip);
                    for (_, range, _) in here {
                        if rule == FillRule::NonZero {
                            self.overflow.make_room(buffer, range.len());
                        }
                        aa_polygon::add(simd, buffer, &arena.vertices[range.start..], range.len());
                    }
                }),
                RunKind::AaStroke => at_level!(level, simd => {
                    let samples = &mut self.samples.writer(clip, grid);
                    for (_, range, bounds) in here {
                        aa_stroke::add(simd, samples, &arena.strokes[range.start..], bounds.rows());
                    }
                }),
                RunKind::Faces => at_level!(level, simd => for (_, range, _) in here {
                    face::draw(simd, &mut self.faces, &arena.faces[range]);
                }),
            }
        }
    }

    /// Paints an aliased fill in one colour.
    fn fill(
        &mut self,
        level: SimdLevel,
        band: &mut Band,
        clip: Bounds,
        rule: FillRule,
        op: impl BlendOp,
    ) {
        at_level!(level, simd => self.edges.fill(simd, &mut SolidPainter::new(simd, band, clip, op), rule));
    }

    /// Paints an anti-aliased fill or line in one colour.
    fn blend(
        &mut self,
        level: SimdLevel,
        band: &mut Band,
        clip: Bounds,
        kind: RunKind,
        op: impl WeightedOp,
    ) {
        if let RunKind::AaFill(rule) = kind {
            at_level!(level, simd => self.sweep(simd, clip, rule, &mut SolidPainter::new(simd, band, clip, op)))
        } else {
            at_level!(level, simd => self.samples.resolve(simd, &mut SolidPainter::new(simd, band, clip, op)))
        }
    }

    fn sweep_into(
        &mut self,
        level: SimdLevel,
        clip: Bounds,
        rule: FillRule,
        pipeline: &mut Pipeline<'_>,
    ) {
        at_level!(level, simd => self.sweep(simd, clip, rule, &mut pipeline.rows(simd)));
    }

    #[inline(always)]
    fn sweep<S: Simd>(
        &mut self,
        simd: S,
        clip: Bounds,
        rule: FillRule,
        sink: &mut impl RowSink<S>,
    ) {
        let (buffer, resolver) =
            (&mut self.areas.view(clip), RunningSum::new(simd, rule, sink.full()));
        self.overflow.restore(buffer);
        buffer.sweep(simd, sink, resolver);
    }
}
