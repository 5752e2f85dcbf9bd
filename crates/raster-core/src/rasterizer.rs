//! Drawing shapes into bands, in the way that they need.

use crate::best::Supersampler;
use crate::drawer::Drawer;
use crate::layers::Layers;
use crate::{Arena, Band, Bounds, CancelToken, Shape, ShapeList, SimdLevel};

/// Draws shapes into bands. It keeps only working memory, so each thread wants its own.
#[derive(Debug, Default)]
pub struct Rasterizer {
    drawer: Drawer,
    layers: Layers,
    supersampler: Supersampler,
}

impl Rasterizer {
    /// A rasterizer that uses the processor's best vector instructions.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the vector instructions.
    pub fn set_simd(&mut self, simd: SimdLevel) {
        self.drawer.simd = simd;
    }

    /// Has drawing stop early, with the pixels unfinished, once `cancel` is cancelled.
    pub fn set_cancel_token(&mut self, cancel: &CancelToken) {
        self.drawer.set_cancel_token(cancel);
    }

    /// Draws every shape of `list`.
    pub fn draw_all(&mut self, band: &mut Band, list: &ShapeList) {
        self.draw(band, band.bounds(), [(list.arena(), list.shapes())]);
    }

    /// Draws the shapes in `bins`, in order, changing only the pixels in `area`.
    ///
    /// A bin is a list's arena and some of its shapes, in their order. It must have every shape
    /// that has a row in `area`. A group, a clip run or a picture at the best quality must be
    /// drawn in one call.
    ///
    /// # Panics
    ///
    /// It may, if a shape is from another list.
    pub fn draw<'a>(
        &mut self,
        band: &mut Band,
        area: Bounds,
        bins: impl IntoIterator<Item = (&'a Arena, &'a [Shape]), IntoIter: DoubleEndedIterator + Clone>,
    ) {
        let (area, bins) = (area.intersection(&band.bounds()), bins.into_iter());
        let Self { drawer, layers, supersampler } = self;
        if area.is_empty() {
            return;
        }
        if bins.clone().any(|(arena, _)| arena.is_supersampled) {
            supersampler.draw(
                drawer.simd,
                drawer.cancel_token(),
                band,
                area,
                &Vec::from_iter(bins),
            );
        } else if bins.clone().any(|(arena, bin)| arena.has_effects && !bin.is_empty()) {
            layers.draw(drawer, band, area, &Vec::from_iter(bins));
        } else {
            drawer.draw(band, area, bins);
        }
    }
}
