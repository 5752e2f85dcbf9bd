//! The best quality: each pixel is the mean of 16 by 16 aliased samples, blended in floating point.
//!
//! Storing a colour for each sample would cost 256 times the usual work. Instead a row of pixels is
//! composited from the front to the back. The [`scanner`] cuts each primitive into *fragments*, which say
//! what samples it has. The [`compositor`] keeps, for each pixel, the colour so far and how much of
//! what lies behind still shows. Only pixels that an edge crosses need more than one value, and pixels
//! that are already hidden are skipped.
//!
//! The other blend modes depend on what is behind, and a mask on more than that. So the pixels that those touch
//! are drawn again by [`forward`]. Filters and densities work on whole pixels, and come as finished layers.

mod colorer;
mod compositor;
mod forward;
mod fragment;
mod item;
mod mean;
mod scanner;
mod shader;

use std::ops::Range;

use fearless_simd::Simd;

use super::ShapeSource;
use super::drawer::Drawer;
use super::effects::draw_effect;
use super::scopes::ScopeMemory;
use super::steps::Step;
use crate::compose::Target;
use crate::geometry::Bounds;
use crate::model::Blend;
use crate::pixel::{at_level, outlined};
use crate::sync::CancelToken;
use compositor::Compositor;
use forward::Forward;
use fragment::{FragmentSink, MAX_WIDTH, Row};
use item::{Item, ItemKind, ScopeItem, add_items};
use shader::Shader;

/// The rows for which the items that touch them are listed together.
const STRIP: usize = 8;

/// The working memory for the best quality.
#[derive(Debug, Default)]
pub(super) struct Supersampler {
    shader: Shader,
    compositor: Compositor,
    forward: Forward,
}

impl Supersampler {
    pub(super) fn draw(
        &mut self,
        drawer: &mut Drawer,
        memory: &mut [ScopeMemory],
        target: &mut Target<'_>,
        source: &dyn ShapeSource,
        steps: &[Step],
    ) {
        let (mut items, area, band) = (Vec::new(), target.area, &mut *target.band);
        let mut draw_effect =
            |step: &_, steps: &_| draw_effect(drawer, memory, source, (step, steps));
        add_items(&mut items, source, steps, area, &mut draw_effect);
        let (level, cancel) = (drawer.level, &drawer.cancel);
        let (grid, pixels) = band.parts();
        let mut near: Vec<(Bounds, &ItemKind<'_>)> = Vec::new();
        for left in area.columns().step_by(MAX_WIDTH) {
            let columns = left..area.right.min(left + MAX_WIDTH as i32);
            for top in area.rows().step_by(STRIP) {
                let strip = Bounds::new(columns.clone(), top..area.bottom.min(top + STRIP as i32));
                near.clear();
                let within =
                    items.iter().map(|Item { bounds, kind }| (bounds.intersection(&strip), kind));
                near.extend(within.filter(|it| !it.0.is_empty()));
                for y in strip.rows().filter(|_| !near.is_empty() && !cancel.is_cancelled()) {
                    let pixels = &mut pixels[grid.address(left, y)..];
                    at_level!(level, simd => self.draw_row(simd, cancel, &near, (columns.clone(), y), pixels));
                }
            }
        }
    }

    /// `pixels` begins at the first of the columns, and has a vector to spare.
    #[inline(always)]
    fn draw_row<S: Simd>(
        &mut self,
        simd: S,
        cancel: &CancelToken,
        items: &[(Bounds, &ItemKind<'_>)],
        (columns, y): (Range<i32>, i32),
        pixels: &mut [u32],
    ) {
        let Self { shader, compositor, forward } = self;
        let row = Row { left: columns.start, width: columns.len(), y };
        let in_row = items.iter().copied().filter(|it| it.0.rows().contains(&y));
        shader.begin_row();
        compositor.begin_row(row.width);
        // The open groups that are left to the forward pass.
        let mut deferred_groups = 0;
        for (bounds, item) in in_row.clone().rev() {
            let columns = row.columns_of(bounds);
            match item {
                ItemKind::End(ScopeItem::Group(group)) => {
                    if deferred_groups > 0 || group.blend != Blend::Over || group.mask.is_some() {
                        deferred_groups += 1;
                    } else {
                        compositor.begin_group(group.opacity as f32, columns)
                    }
                }
                ItemKind::Begin(ScopeItem::Group(_)) if deferred_groups > 0 => deferred_groups -= 1,
                ItemKind::Begin(ScopeItem::Group(_)) => outlined!(simd, compositor.end_group(simd)),
                ItemKind::Begin(ScopeItem::Mask) | ItemKind::End(ScopeItem::Mask) => {}
                ItemKind::End(ScopeItem::Clip(path)) => {
                    shader.begin_clip(simd, *path, row, compositor.open().has_any(columns))
                }
                ItemKind::Begin(ScopeItem::Clip(_)) => shader.end_clip(),
                ItemKind::Ink(_) if !compositor.open().has_any(columns.clone()) => {}
                ItemKind::Ink(_) if cancel.is_cancelled() => return,
                ItemKind::Ink(ink) if deferred_groups > 0 || ink.blend() != Blend::Over => {
                    outlined!(
                        simd,
                        shader.draw(simd, ink, columns, row, &mut compositor.deferring())
                    )
                }
                ItemKind::Ink(ink) => {
                    outlined!(simd, shader.draw(simd, ink, columns, row, compositor))
                }
            }
        }
        let deferred = compositor.finish(simd, pixels);
        if deferred.has_any(0..row.width) {
            let items = in_row.take_while(|_| !cancel.is_cancelled());
            outlined!(simd, forward.draw(simd, shader, items, row, deferred, pixels));
        }
    }
}
