//! Drawing a band's groups, masks and clips at the normal quality, with a stack of layers.

use super::drawer::Drawer;
use super::effects::draw_effect;
use super::source::ShapeRange;
use super::steps::{Node, ScopeStep, Step, nodes, split_first_scope};
use super::{Bin, ShapeSource};
use crate::compose::{ClipMask, Layer, SavedPixels, Target, blend_layer};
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
            Node::Scope(step, _) if step.within(target.area).extent.is_empty() => {}
            Node::Scope(step, steps) => match step.scope(source) {
                (&PlacedKind::Group(group), _) if group.mask.is_some() => {
                    draw_masked(drawer, memory, target, source, (group, steps))
                }
                (&PlacedKind::Group(group), _) => draw_group(
                    drawer,
                    memory,
                    target,
                    source,
                    (group, steps),
                    step.within(target.area).extent,
                ),
                (&PlacedKind::Clip(ref path, clips_sums), arena) => {
                    let (own, deeper) = memory.split_first_mut().expect("each depth has memory");
                    let extent = step.within(target.area).extent;
                    let draw = |drawer: &mut Drawer, target: &mut Target<'_>| {
                        draw_steps(drawer, deeper, target, source, steps)
                    };
                    own.draw_clip(drawer, target, (path.shapes(arena), clips_sums), extent, draw)
                }
                (PlacedKind::Filter(_) | PlacedKind::Density(_), _) => {
                    blend_effect(drawer, memory, target, source, Group::PLAIN, (step, steps))
                }
                // Its group has drawn it.
                (PlacedKind::Mask, _) => {}
            },
        }
    }
}

/// Draws a group whose `steps` have no ink outside `extent`.
fn draw_group(
    drawer: &mut Drawer,
    memory: &mut [ScopeMemory],
    target: &mut Target<'_>,
    source: &dyn ShapeSource,
    (group, steps): (Group, &[Step]),
    extent: Bounds,
) {
    let (own, deeper) = memory.split_first_mut().expect("each depth has memory");
    if let Some((effect, steps, [])) = split_first_scope(steps)
        && let (PlacedKind::Filter(_) | PlacedKind::Density(_), _) = effect.scope(source)
    {
        // The effect's result is a layer already.
        return blend_effect(drawer, deeper, target, source, group, (effect, steps));
    }
    draw_steps(drawer, deeper, &mut own.layer.begin(group, extent), source, steps);
    own.layer.end(drawer.level, &mut drawer.pipeline, group, target);
}

fn blend_effect(
    drawer: &mut Drawer,
    memory: &mut [ScopeMemory],
    target: &mut Target<'_>,
    source: &dyn ShapeSource,
    group: Group,
    (step, steps): (&ScopeStep, &[Step]),
) {
    let step = step.within(target.area);
    if !step.extent.is_empty() {
        let mut layer = draw_effect(drawer, memory, source, (&step, steps));
        blend_layer(drawer.level, &mut drawer.pipeline, &mut layer, group, target);
        drawer.effects.filters.pool.give_back(layer);
    }
}

/// A group whose mask has no ink in the band has none itself.
fn draw_masked(
    drawer: &mut Drawer,
    memory: &mut [ScopeMemory],
    target: &mut Target<'_>,
    source: &dyn ShapeSource,
    (group, steps): (Group, &[Step]),
) {
    let Some((mask_step, mask_steps, steps)) = split_first_scope(steps) else { return };
    let area = mask_step.extent.intersection(&target.area);
    let (PlacedKind::Mask, Some(kind)) = (mask_step.scope(source).0, group.mask) else { return };
    if area.is_empty() || steps.is_empty() {
        return;
    }
    memory[0].forget_mask();
    let mut mask = std::mem::take(&mut memory[0].mask);
    draw_steps(
        drawer,
        &mut memory[1..],
        &mut Target::new(mask.reset(area), area),
        source,
        mask_steps,
    );
    mask.convert(drawer.level, kind);
    if let Some(outer) = target.mask {
        mask.intersect(drawer.level, outer);
    }
    let masked = &mut Target { mask: Some(&mask), ..target.within(area) };
    draw_group(drawer, memory, masked, source, (group, steps), area);
    memory[0].mask = mask;
}

impl ScopeMemory {
    /// An address names a path only while its list is borrowed.
    pub(super) fn forget_mask(&mut self) {
        self.mask_source = None;
    }

    fn draw_clip(
        &mut self,
        drawer: &mut Drawer,
        target: &mut Target<'_>,
        (path, clips_sums): (Bin<'_>, bool),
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
        if inner.seams.is_some() || clips_sums {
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
