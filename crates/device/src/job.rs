//! What the workers do.

use std::sync::Arc;

use display_list::View;
use raster_core::{Band, Budget, Rasterizer, ShapeBuilder, SimdLevel};

use crate::layout::Layout;
use crate::pool::Task;
use crate::scene::{Chunk, Scene};
use crate::strip::{Compressor, Strip};
use crate::{Framebuffer, TaskKind};

pub(crate) enum Job {
    /// Sets up and bins a chunk.
    Prepare { chunk: Box<Chunk>, view: View, layout: Layout, simd: SimdLevel, budget: Budget },
    /// Draws a band.
    Draw { scene: Arc<Scene>, band: Band },
    /// Compresses a strip of a PNG.
    Encode { source: Source, strip: Strip },
}

/// Where the pixels of a PNG come from.
#[derive(Clone)]
pub(crate) enum Source {
    /// Each strip is drawn just before it is compressed.
    Scene(Arc<Scene>),
    Drawn(Arc<Framebuffer>),
}

/// A worker's own memory.
#[derive(Default)]
pub(crate) struct Scratch {
    shapes: ShapeBuilder,
    rasterizer: Rasterizer,
    band: Band,
    compressor: Compressor,
}

impl Task for Job {
    type Scratch = Scratch;

    fn kind(&self) -> TaskKind {
        match self {
            Self::Prepare { .. } => TaskKind::Bin,
            Self::Draw { scene, band } => {
                TaskKind::Draw(band.bounds().intersection(&scene.layout.region()))
            }
            Self::Encode { strip, .. } => TaskKind::Draw(strip.bounds()),
        }
    }

    fn run(&mut self, scratch: &mut Scratch, worker: usize) {
        match self {
            Self::Prepare { chunk, view, layout, simd, budget } => {
                chunk.prepare(&mut scratch.shapes, view, layout, *simd, budget)
            }
            Self::Draw { scene, band } => scene.draw(&mut scratch.rasterizer, band, worker),
            Self::Encode { source: Source::Drawn(image), strip } => {
                scratch.compressor.compress(|y| image.row_in_view(y), strip);
            }
            Self::Encode { source: Source::Scene(scene), strip } => {
                scratch.band.move_to(strip.needed());
                scene.draw(&mut scratch.rasterizer, &mut scratch.band, worker);
                scratch.compressor.compress(|y| scratch.band.row(y), strip);
            }
        }
    }
}
