//! Drawing a band's groups and clips at the normal quality, with a stack of layers.

use super::drawer::Drawer;
use super::source::ShapeRange;
use super::steps::{Node, Step, nodes};
use super::{Bin, ShapeSource};
use crate::compose::{ClipMask, Layer, SavedPixels, Target};
use crate::geometry::Bounds;
use crate::model::Group;
use crate::shape::PlacedKind;

/// The working memory for the scopes at one depth.
#[derive(Debug, Default)]
pub(super) struct ScopeMemory {
    layer: Layer,
    mask: ClipMask,
    /// The address of the shapes that the mask was last drawn from, if it may be used again.
    mask_source: Option<usize>,
    saved: SavedPixels,
}

/// Draws `steps` on `target`. There must be `memory` for each depth of their scopes.
pub(super) fn draw_steps(
    drawer: &mut Drawer,
    memory: &mut [ScopeMemory],
    target: &mut Target<'_>,
    source: &dyn ShapeSource,
    steps: &[Step],
) {
    for node in nodes(source, steps) {
        match node {
            _ if drawer.cancel.is_cancelled() => return,
            Node::Shapes(shapes) => drawer.draw(target, shapes),
            Node::Scope(step, steps) => {
                let (own, deeper) = memory.split_first_mut().expect("each depth has memory");
                let draw = |drawer: &mut Drawer, target: &mut Target<'_>| {
                    draw_steps(drawer, deeper, target, source, steps)
                };
                match step.scope(source) {
                    (&PlacedKind::Group(group), _) => {
                        own.draw_group(drawer, target, group, step.extent, draw)
                    }
                    (PlacedKind::Clip(path), arena) => {
                        own.draw_clip(drawer, target, path.shapes(arena), step.extent, draw)
                    }
                }
            }
        }
    }
}

impl ScopeMemory {
    /// An address names a path only while its list is borrowed.
    pub(super) fn forget_mask(&mut self) {
        self.mask_source = None;
    }

    fn draw_group(
        &mut self,
        drawer: &mut Drawer,
        target: &mut Target<'_>,
        group: Group,
        extent: Bounds,
        draw: impl FnOnce(&mut Drawer, &mut Target<'_>),
    ) {
        draw(drawer, &mut self.layer.begin(group, extent));
        self.layer.end(drawer.level, &mut drawer.pipeline, group, target);
    }

    fn draw_clip(
        &mut self,
        drawer: &mut Drawer,
        target: &mut Target<'_>,
        path: Bin<'_>,
        extent: Bounds,
        draw: impl FnOnce(&mut Drawer, &mut Target<'_>),
    ) {
        if let Some(outer) = target.mask {
            self.forget_mask();
            self.draw_mask(drawer, path, extent, extent);
            self.mask.intersect(drawer.level, outer);
            self.forget_mask();
        } else {
            self.draw_mask(drawer, path, extent, target.area);
        }
        let mut inner = target.within(extent);
        if inner.seams.is_some() {
            return draw(drawer, &mut Target { mask: Some(&self.mask), ..inner });
        }
        self.saved.save(drawer.level, inner.band, &self.mask, extent);
        draw(drawer, &mut inner);
        self.saved.restore(drawer.level, inner.band);
    }

    /// Gives the mask at least the pixels in `needed`. A path that is wanted again is drawn for all of `area`,
    /// since many small primitives may each be clipped to one long outline.
    fn draw_mask(&mut self, drawer: &mut Drawer, path: Bin<'_>, needed: Bounds, area: Bounds) {
        let address = Some(path.1.as_ptr().addr());
        let is_same = std::mem::replace(&mut self.mask_source, address) == address;
        if !(is_same && self.mask.bounds().surrounds(&needed)) {
            let area = if is_same { area } else { needed };
            drawer.draw(&mut Target::new(self.mask.reset(area), area), ShapeRange::all(&path));
        }
    }
}
