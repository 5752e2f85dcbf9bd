//! What the workers do.

use std::sync::Arc;

use display_list::View;
use files::png::Compressor;
use raster_core::{Band, Bounds, Budget, Rasterizer, Residuals, ShapeBuilder, SimdLevel};

use crate::layout::Layout;
use crate::pool::Task;
use crate::scene::{Chunk, Scene};
use crate::strip::Strip;
use crate::{Framebuffer, PixelLayout, TaskKind};

pub(crate) enum Job {
    /// Sets up and bins a chunk.
    Prepare { chunk: Box<Chunk>, view: View, layout: Layout, simd: SimdLevel, budget: Budget },
    /// Draws a band. Unless it `keeps_residuals`, the worker lends it some, which stay in that core's cache.
    Draw { scene: Arc<Scene>, band: Band, keeps_residuals: bool },
    /// Draws these `bounds` on rows of the caller's pixels, or replaces those if the scene has a background.
    DrawOnBytes { scene: Arc<Scene>, bounds: Bounds, layout: PixelLayout, bytes: Vec<u8> },
    /// Compresses a strip of a PNG.
    Encode { source: Source, strip: Strip },
}

/// Where the pixels of a PNG's strip come from.
#[derive(Clone)]
pub(crate) enum Source {
    /// The bands that have its rows, from the top.
    Bands(Vec<Arc<Band>>),
    Framebuffer(Arc<Framebuffer>),
    /// All the rows of the image, one after another.
    Rows {
        pixels: Arc<[u32]>,
        width: usize,
    },
}

impl Source {
    fn row(&self, y: i32) -> &[u32] {
        match self {
            Self::Bands(bands) => {
                bands[bands.partition_point(|it| it.bounds().rows().end <= y)].row(y)
            }
            Self::Framebuffer(image) => image.row_in_view(y),
            Self::Rows { pixels, width } => &pixels[y as usize * width..][..*width],
        }
    }
}

/// A worker's own memory.
#[derive(Default)]
pub(crate) struct Scratch {
    shapes: ShapeBuilder,
    rasterizer: Rasterizer,
    residuals: Residuals,
    band: Band,
    compressor: Compressor,
}

impl Task for Job {
    type Scratch = Scratch;

    fn kind(&self) -> TaskKind {
        match self {
            Self::Prepare { .. } => TaskKind::Bin,
            Self::Draw { scene, band, .. } => {
                TaskKind::Draw(band.bounds().intersection(&scene.layout.region()))
            }
            Self::DrawOnBytes { bounds, .. } => TaskKind::Draw(*bounds),
            Self::Encode { strip, .. } => TaskKind::Compress(strip.bounds()),
        }
    }

    fn run(&mut self, scratch: &mut Scratch, worker: usize) {
        match self {
            Self::Prepare { chunk, view, layout, simd, budget } => {
                chunk.prepare(&mut scratch.shapes, view, layout, *simd, budget)
            }
            Self::Draw { scene, band, keeps_residuals: true } => {
                scene.draw(&mut scratch.rasterizer, band, worker)
            }
            Self::Draw { scene, band, keeps_residuals: false } => {
                band.swap_residuals(&mut scratch.residuals);
                scene.draw(&mut scratch.rasterizer, band, worker);
                band.swap_residuals(&mut scratch.residuals);
            }
            Self::DrawOnBytes { scene, bounds, layout, bytes } => {
                let (band, is_over) = (&mut scratch.band, scene.background.is_none());
                band.move_to(*bounds);
                if is_over {
                    layout.load_band(bytes, band);
                }
                scene.draw(&mut scratch.rasterizer, band, worker);
                layout.store_band(band, bytes, is_over);
            }
            Self::Encode { source, strip } => {
                strip.compress(&mut scratch.compressor, |y| source.row(y))
            }
        }
    }
}
