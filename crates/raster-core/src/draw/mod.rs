//! Drawing shapes into bands, at either quality.

mod accumulated;
mod best;
mod direct;
mod drawer;
mod effects;
mod occlusion;
mod scopes;
mod source;
mod steps;

use best::Supersampler;
use drawer::Drawer;
use scopes::ScopeMemory;
use source::ShapeRange;
pub use source::{Bin, ShapeSource};
use steps::Steps;

use crate::compose::Target;
use crate::geometry::{Bounds, Pixel, Point};
use crate::model::Viewport;
use crate::pixel::{Band, SimdLevel};
use crate::scan::Mask;
use crate::setup::ShapeBuilder;
use crate::shape::ShapeList;
use crate::sync::CancelToken;

/// Draws shapes into bands. It keeps only working memory, so each thread wants its own.
#[derive(Debug, Default)]
pub struct Rasterizer {
    steps: Steps,
    drawer: Drawer,
    /// One for each depth of groups and clips.
    scopes: Vec<ScopeMemory>,
    supersampler: Supersampler,
}

impl Rasterizer {
    /// A rasterizer that uses the processor's best vector instructions.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the vector instructions.
    pub fn set_simd(&mut self, simd: SimdLevel) {
        self.drawer.level = simd;
    }

    /// Has hidden shapes always dropped, or never, whatever the overdraw. The pixels are the same.
    pub fn force_occlusion_culling(&mut self, culls: bool) {
        self.drawer.forced_culling = Some(culls);
    }

    /// Has drawing stop early, with the pixels unfinished, once `cancel` is cancelled.
    pub fn set_cancel_token(&mut self, cancel: &CancelToken) {
        self.drawer.cancel.clone_from(cancel);
    }

    /// Draws every shape of `list`.
    pub fn draw_all(&mut self, band: &mut Band, list: &ShapeList) {
        self.draw(band, band.bounds(), &(list.arena(), list.shapes()));
    }

    /// Draws the shapes of `source`, in order, changing only the pixels in `area`.
    ///
    /// The source must have every shape that has a row in `area`. A group, a clip or a picture at the best
    /// quality must be drawn in one call.
    ///
    /// # Panics
    ///
    /// It may, if a shape is from another list than its bin's arena.
    pub fn draw(&mut self, band: &mut Band, area: Bounds, source: &dyn ShapeSource) {
        let area = area.intersection(&band.bounds());
        if area.is_empty() || source.bin_count() == 0 {
            return;
        }
        let Self { steps, drawer, scopes, supersampler } = self;
        steps.plan(source, area);
        if scopes.len() < steps.depth() {
            scopes.resize_with(steps.depth(), ScopeMemory::default);
        }
        scopes[..steps.depth()].iter_mut().for_each(ScopeMemory::forget_mask);
        let target = &mut Target::new(band, area);
        if ShapeRange::all(source).bins().any(|(arena, _)| arena.is_supersampled) {
            supersampler.draw(drawer, scopes, target, source, steps.all());
        } else {
            scopes::draw_steps(drawer, scopes, target, source, steps.all());
        }
    }

    /// The mask of what `draw` adds to a builder. It is given the top left corner of the mask's pixel.
    pub fn mask_of(simd: SimdLevel, draw: impl FnOnce(&mut ShapeBuilder, Point)) -> Mask {
        let mut builder = ShapeBuilder::default();
        let pixels = Bounds::new(0..2 * Mask::REACH, 0..2 * Mask::REACH);
        builder.list.reset(pixels, Viewport::unscaled(pixels), simd);
        draw(&mut builder, Point::from((Mask::REACH, Mask::REACH)));
        let mut band = Band::new(builder.list.extent());
        let mut rasterizer = Self::new();
        rasterizer.set_simd(simd);
        rasterizer.draw_all(&mut band, &builder.list);
        Mask::from_band(&band, Pixel { x: Mask::REACH, y: Mask::REACH })
    }
}
