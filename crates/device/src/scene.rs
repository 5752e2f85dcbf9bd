//! A picture that is set up and binned, ready for any band to be drawn.

use display_list::{BatchId, Piece, Quality, View, viewport_of};
use raster_core::{
    Arena, Band, Bin, Bounds, Budget, CancelToken, Color, Rasterizer, ShapeBuilder, ShapeSource,
    SimdLevel,
};

use crate::bins::Bins;
use crate::layout::Layout;
use crate::statistics::{BandProgress, Watcher};

/// Some consecutive pieces of a picture, and what one worker makes of them.
#[derive(Debug, Default)]
pub(crate) struct Chunk {
    pub(crate) pieces: Vec<Piece>,
    /// Whether it must be drawn in one step with the chunk before.
    continues: bool,
    arena: Arena,
    bins: Bins,
    /// Where each piece has ink.
    extents: Vec<(BatchId, Bounds)>,
}

impl Chunk {
    /// Sets up and bins the pieces, and drops them. `shapes` is the worker's own, so it stays in
    /// that core's cache.
    pub(crate) fn prepare(
        &mut self,
        shapes: &mut ShapeBuilder,
        view: &View,
        layout: &Layout,
        simd: SimdLevel,
        budget: &Budget,
    ) {
        self.continues = view.quality() == Quality::Best
            || self.pieces.first().is_some_and(|it| it.continues() || it.continues_scope());
        shapes.list.swap_arena(&mut self.arena);
        shapes.list.reset(layout.region(), viewport_of(view), simd);
        shapes.list.set_budget(budget);
        self.extents.clear();
        for piece in self.pieces.drain(..) {
            let first = shapes.list.shapes().len();
            piece.set_up(view, shapes);
            self.extents.push((piece.batch_id(), shapes.list.extent_from(first)));
        }
        shapes.list.report_usage();
        if budget.is_exceeded() || shapes.list.is_cancelled() {
            *shapes = ShapeBuilder::default();
        }
        self.bins.fill(layout, &shapes.list);
        shapes.list.swap_arena(&mut self.arena);
    }
}

#[derive(Default)]
pub(crate) struct Scene {
    pub(crate) watcher: Option<Watcher>,
    pub(crate) layout: Layout,
    pub(crate) simd: SimdLevel,
    pub(crate) cancel: CancelToken,
    /// What bands are cleared to. With none, the scene is drawn over what they hold.
    pub(crate) background: Option<Color>,
    #[expect(clippy::vec_box, reason = "chunks travel to the workers, and are large")]
    pub(crate) chunks: Vec<Box<Chunk>>,
}

/// The bins of one band, in some chunks.
struct BandBins<'a> {
    chunks: &'a [Box<Chunk>],
    band: usize,
}

impl ShapeSource for BandBins<'_> {
    fn bin_count(&self) -> usize {
        self.chunks.len()
    }

    fn bin(&self, index: usize) -> Bin<'_> {
        (&self.chunks[index].arena, self.chunks[index].bins.of(self.band))
    }
}

impl Scene {
    pub(crate) fn has_faint_paint(&self) -> bool {
        self.chunks.iter().any(|chunk| chunk.arena.has_faint_paint())
    }

    /// Roughly what drawing the scene costs, counted in pixels cleared.
    pub(crate) fn cost(&self) -> u64 {
        let clearing = self.background.map_or(0, |_| self.layout.region().area());
        clearing + self.chunks.iter().map(|chunk| chunk.bins.cost()).sum::<u64>()
    }

    /// Where each piece has ink, in order.
    pub(crate) fn extents(&self) -> impl Iterator<Item = (BatchId, Bounds)> {
        self.chunks.iter().flat_map(|chunk| chunk.extents.iter().copied())
    }

    /// The bounds of all that is drawn.
    pub(crate) fn ink(&self) -> Bounds {
        self.extents().fold(Bounds::EMPTY, |all, (_, bounds)| all.union(&bounds))
    }

    /// Draws the pixels of `band` that are in the scene's region.
    pub(crate) fn draw(&self, rasterizer: &mut Rasterizer, band: &mut Band, worker: usize) {
        let area: Bounds = band.bounds().intersection(&self.layout.region());
        rasterizer.set_simd(self.simd);
        rasterizer.set_cancel_token(&self.cancel);
        for index in self.layout.bands_of(area.rows()) {
            let area = area.intersection(&self.layout.band(index));
            if let Some(background) = self.background {
                band.clear(area, background);
            }
            // With nobody watching, all the chunks are one step.
            let steps = self.chunks.chunk_by(|_, next| next.continues || self.watcher.is_none());
            let count = steps.clone().count();
            for (done, chunks) in (1..).zip(steps) {
                rasterizer.draw(band, area, &BandBins { chunks, band: index });
                if let Some(watcher) = &self.watcher {
                    watcher(&BandProgress { worker, band, steps: (done, count) });
                }
            }
        }
    }
}
