//! Takes each shape to its scan converter, with the right painter.

use fearless_simd::Simd;

use crate::direct::{draw_aliased, draw_antialiased};
use crate::grid::Grid;
use crate::occlusion::{self, Occlusion};
use crate::paint::{
    AaHatchPainter, AaImagePainter, BlendOp, Opaque, Over, SolidPainter, Texture, TextureMemory,
    TexturePainter, TextureTarget, Xor,
};
use crate::scan::aa_polygon::RunningSum;
use crate::scan::overflow::Overflow;
use crate::scan::polygon::EdgeTable;
use crate::scan::samples::SampleBuffer;
use crate::scan::{Accumulator, RowSink, SpanSink, aa_polygon, aa_stroke};
use crate::shape::{BlendPath, PaintState, PrimitiveId, RunKind, Shape, ShapeKind};
use crate::simd::at_level;
use crate::{Arena, Band, Blend, Bounds, CancelToken, Color, FillRule, SimdLevel};

/// Looking for hidden shapes pays once opaque rectangles cover the picture this many times.
const OVERDRAW: f64 = 2.0;

/// The most pixels that are drawn at a time. Their samples take 16 bytes each.
const MAX_PIXELS: u32 = 1 << 22;

/// The shapes drawn between two looks at the cancel token: milliseconds, even if each fills a band.
const SHAPES_PER_CHECK: usize = 256;

/// Paints shapes straight on a band, whatever their effects. It keeps only working memory.
#[derive(Debug, Default)]
pub(crate) struct Drawer {
    pub(crate) simd: SimdLevel,
    scratch: Scratch,
    occlusion: Occlusion,
}

#[derive(Debug, Default)]
struct Scratch {
    accumulator: Accumulator,
    overflow: Overflow,
    edges: EdgeTable,
    samples: SampleBuffer,
    textures: TextureMemory,
    cancel: CancelToken,
}

/// The band that is being drawn.
struct Target<'p, 'a> {
    grid: Grid,
    pixels: &'p mut [u32],
    area: Bounds,
    /// A primitive that may go on in the next bin.
    open: Option<Accumulation<'a>>,
}

/// A primitive whose runs are being accumulated.
#[derive(Clone, Copy)]
struct Accumulation<'a> {
    primitive: PrimitiveId,
    kind: RunKind,
    color: Color,
    state: &'a PaintState,
    /// The pixels that it can paint.
    clip: Bounds,
}

impl Target<'_, '_> {
    #[inline(always)]
    fn painter<S, I: BlendOp>(
        &mut self,
        simd: S,
        clip: Bounds,
        color: Color,
    ) -> SolidPainter<'_, S, I> {
        SolidPainter { simd, pixels: self.pixels, grid: self.grid, clip, op: I::new(color) }
    }
}

impl Drawer {
    pub(crate) fn set_cancel_token(&mut self, cancel: &CancelToken) {
        self.scratch.cancel.clone_from(cancel);
    }

    pub(crate) fn cancel_token(&self) -> &CancelToken {
        &self.scratch.cancel
    }

    /// Draws the shapes of one primitive, which need not be looked through for hidden ones.
    pub(crate) fn draw_one<'a>(
        &mut self,
        band: &mut Band,
        bins: impl Iterator<Item = (&'a Arena, &'a [Shape])> + Clone,
    ) {
        let (area, (grid, pixels)) = (band.bounds(), band.parts());
        self.scratch.draw_rows(self.simd, &mut Target { grid, pixels, area, open: None }, bins);
    }

    /// Draws the shapes in `bins`, in order, changing only the pixels in `area`.
    pub(crate) fn draw<'a>(
        &mut self,
        band: &mut Band,
        area: Bounds,
        bins: impl DoubleEndedIterator<Item = (&'a Arena, &'a [Shape])> + Clone,
    ) {
        let (grid, pixels) = band.parts();
        let mut target = Target { grid, pixels, area, open: None };
        let Self { simd, scratch, occlusion } = self;
        if area.is_empty()
            || bins.clone().map(|(arena, _)| arena.overdraw()).sum::<f64>() < OVERDRAW
        {
            return scratch.draw_rows(*simd, &mut target, bins);
        }
        for top in area.rows().step_by(occlusion::ROWS) {
            target.area = area.with_rows(top..area.bottom.min(top + occlusion::ROWS as i32));
            let cancel = scratch.cancel.clone();
            let wanted = bins.clone().map(|(_, bin)| if cancel.is_cancelled() { &[] } else { bin });
            for ((arena, _), bin) in bins.clone().zip(occlusion.cull(*simd, target.area, wanted)) {
                scratch.draw_bin(*simd, &mut target, arena, bin);
            }
            scratch.finish(*simd, &mut target);
        }
    }
}

impl Scratch {
    fn draw_rows<'a>(
        &mut self,
        level: SimdLevel,
        target: &mut Target<'_, 'a>,
        bins: impl Iterator<Item = (&'a Arena, &'a [Shape])> + Clone,
    ) {
        let area = target.area;
        let rows = MAX_PIXELS / area.width().max(1);
        for top in area.rows().step_by(rows as usize) {
            target.area = area.with_rows(top..area.bottom.min(top + rows as i32));
            bins.clone().for_each(|(arena, bin)| self.draw_bin(level, target, arena, bin));
            self.finish(level, target);
        }
    }

    fn draw_bin<'a>(
        &mut self,
        level: SimdLevel,
        target: &mut Target<'_, 'a>,
        arena: &'a Arena,
        bin: &[Shape],
    ) {
        at_level!(level, simd => self.draw_shapes(simd, target, arena, bin));
    }

    fn finish(&mut self, level: SimdLevel, target: &mut Target<'_, '_>) {
        at_level!(level, simd => self.resolve(simd, target));
    }

    /// The clip and the inner loop are chosen once for all the neighbours with the same state key.
    #[cfg_attr(optimized, fearless_simd_macros::simd)]
    #[inline(never)]
    fn draw_shapes<'a, S: Simd>(
        &mut self,
        simd: S,
        target: &mut Target<'_, 'a>,
        arena: &'a Arena,
        shapes: &[Shape],
    ) {
        for alike in shapes.chunk_by(|a, b| a.key == b.key) {
            let (key, none) = (alike[0].key, Color::TRANSPARENT);
            let state = &arena.states[key.state()];
            let clip = state.clip.intersection(&target.area);
            if clip.is_empty() {
                continue;
            }
            if target.open.is_some() && key.blend_path() != BlendPath::Accumulated {
                self.resolve(simd, target);
            }
            if key.blend_path() == BlendPath::Accumulated {
                arena.prefetch(alike);
                for runs in alike.chunk_by(|a, b| a.kind.primitive() == b.kind.primitive()) {
                    self.accumulate(simd, target, arena, runs);
                }
                continue;
            }
            for some in alike.chunks(SHAPES_PER_CHECK).take_while(|_| !self.cancel.is_cancelled()) {
                match key.blend_path() {
                    BlendPath::Opaque => draw_aliased::<S, Opaque>(
                        simd,
                        target.painter(simd, clip, none),
                        arena,
                        some,
                    ),
                    BlendPath::Translucent => {
                        draw_aliased::<S, Over>(simd, target.painter(simd, clip, none), arena, some)
                    }
                    BlendPath::Xor => {
                        draw_aliased::<S, Xor>(simd, target.painter(simd, clip, none), arena, some)
                    }
                    BlendPath::Coverage | BlendPath::Accumulated => {
                        draw_antialiased(simd, target.painter(simd, clip, none), arena, some)
                    }
                }
            }
        }
    }

    /// Adds the runs of one primitive, and paints it unless it may have more.
    #[cfg_attr(optimized, fearless_simd_macros::simd)]
    #[inline(never)]
    fn accumulate<'a, S: Simd>(
        &mut self,
        simd: S,
        target: &mut Target<'_, 'a>,
        arena: &'a Arena,
        runs: &[Shape],
    ) {
        let ShapeKind::Run { primitive, kind, .. } = runs[0].kind else {
            unreachable!("only runs are accumulated")
        };
        if target.open.is_some_and(|open| open.primitive != primitive) {
            self.resolve(simd, target);
        }
        let state = &arena.states[runs[0].key.state()];
        // A bin can hold runs that are in other rows.
        let area = target.area;
        let here = runs.iter().filter_map(|run| match run.kind {
            ShapeKind::Run { start, len, bounds, .. }
                if bounds.top < area.bottom && bounds.bottom > area.top =>
            {
                Some((start as usize..start as usize + usize::from(len), bounds))
            }
            _ => None,
        });
        let extent = || here.clone().fold(Bounds::EMPTY, |all, (_, bounds)| all.union(&bounds));
        let clip = if primitive.is_shared() { state.clip } else { extent() }.intersection(&area);
        if clip.is_empty() || self.cancel.is_cancelled() {
            return;
        }
        let open = *target.open.get_or_insert(Accumulation {
            primitive,
            kind,
            color: runs[0].color,
            state,
            clip,
        });
        let here = here.take_while(|_| !self.cancel.is_cancelled());
        match open.kind {
            RunKind::Fill(_) => {
                for (range, _) in here {
                    self.edges.add(&arena.vertices[range], open.clip);
                }
            }
            RunKind::AaFill(rule) => {
                let buffer = &mut self.accumulator.view(open.clip);
                for (range, _) in here {
                    if rule == FillRule::NonZero {
                        self.overflow.make_room(buffer, range.len());
                    }
                    aa_polygon::add(simd, buffer, &arena.vertices[range.start..], range.len());
                }
            }
            RunKind::Faces => unreachable!("a mesh is drawn in a layer"),
            RunKind::AaStroke => {
                let samples = &mut self.samples.writer(open.clip, target.grid);
                for (range, bounds) in here {
                    aa_stroke::add(simd, samples, &arena.strokes[range.start..], bounds.rows());
                }
            }
        }
        if !primitive.is_shared() {
            self.resolve(simd, target);
        }
    }

    #[cfg_attr(optimized, fearless_simd_macros::simd)]
    #[inline(never)]
    fn resolve<S: Simd>(&mut self, simd: S, target: &mut Target<'_, '_>) {
        let Some(Accumulation { kind, color, state, clip, .. }) = target.open.take() else {
            return;
        };
        let Self { accumulator, overflow, edges, samples, textures, .. } = self;
        let (grid, blend) = (target.grid, state.blend);
        let textured = |pixels| TextureTarget { simd, pixels, grid, clip };
        match (kind, &state.texture) {
            (RunKind::Fill(rule), Some(texture)) => fill(
                simd,
                edges,
                TexturePainter::new(textured(target.pixels), texture, color, blend, textures),
                rule,
            ),
            (RunKind::Fill(rule), None) if blend == Blend::Xor => {
                fill(simd, edges, target.painter::<S, Xor>(simd, clip, color), rule)
            }
            (RunKind::Fill(rule), None) if color.is_opaque() => {
                fill(simd, edges, target.painter::<S, Opaque>(simd, clip, color), rule)
            }
            (RunKind::Fill(rule), None) => {
                fill(simd, edges, target.painter::<S, Over>(simd, clip, color), rule)
            }
            (RunKind::AaFill(rule), texture) => {
                overflow.restore(&mut accumulator.view(clip));
                match texture {
                    Some(Texture::Hatch(first, second)) => {
                        let sink = AaHatchPainter::new(
                            textured(target.pixels),
                            (*first, *second),
                            color,
                            textures,
                        );
                        sweep(simd, accumulator, clip, sink, rule)
                    }
                    Some(Texture::Image(image)) => sweep(
                        simd,
                        accumulator,
                        clip,
                        AaImagePainter::new(textured(target.pixels), image, textures),
                        rule,
                    ),
                    None => sweep(
                        simd,
                        accumulator,
                        clip,
                        target.painter::<S, Over>(simd, clip, color),
                        rule,
                    ),
                }
            }
            (RunKind::Faces, _) => {}
            (RunKind::AaStroke, _) => {
                samples.resolve(simd, &mut target.painter::<S, Over>(simd, clip, color))
            }
        }
    }
}

#[cfg_attr(optimized, fearless_simd_macros::simd)]
#[inline(never)]
fn fill<S: Simd>(simd: S, edges: &mut EdgeTable, mut sink: impl SpanSink, rule: FillRule) {
    edges.fill(simd, &mut sink, rule);
}

#[cfg_attr(optimized, fearless_simd_macros::simd)]
#[inline(never)]
fn sweep<S: Simd>(
    simd: S,
    accumulator: &mut Accumulator,
    clip: Bounds,
    mut sink: impl RowSink<S>,
    rule: FillRule,
) {
    let resolver = RunningSum::new(simd, rule, sink.full());
    accumulator.view(clip).sweep(simd, &mut sink, resolver);
}
