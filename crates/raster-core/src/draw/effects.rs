//! Drawing a filtered group or a density, as a layer that either quality can blend.

use super::drawer::Drawer;
use super::scopes::{ScopeMemory, draw_steps};
use super::steps::{Node, ScopeStep, Step, nodes};
use super::{Bin, Rasterizer, ShapeSource};
use crate::compose::Target;
use crate::filter::{FilterMemory, FilterRun, Program};
use crate::geometry::Bounds;
use crate::pixel::Band;
use crate::shape::{Arena, FilteredPart, PlacedKind, Shape, ShapeKind};

/// The working memory for effects.
#[derive(Debug, Default)]
pub(super) struct EffectMemory {
    pub(super) filters: FilterMemory,
    /// It draws what is inside a filter, from these copies of the shapes that have the right rows.
    rasterizer: Option<Box<Rasterizer>>,
    shapes: Vec<Shape>,
}

/// The result of the filter or the density that `step` begins, within its extent. The band is from the
/// drawer's pool. There must be `memory` for each depth of `steps`.
pub(super) fn draw_effect(
    drawer: &mut Drawer,
    memory: &mut [ScopeMemory],
    source: &dyn ShapeSource,
    (step, steps): (&ScopeStep, &[Step]),
) -> Band {
    match step.scope(source) {
        (PlacedKind::Filter(filter), arena) => {
            draw_filtered(drawer, (&filter.program, arena), &parts_in(source, steps), step.extent)
        }
        (PlacedKind::Density(scale), _) => {
            let mut sums = drawer.effects.filters.pool.take_transparent(step.extent);
            draw_steps(drawer, memory, &mut Target::new(&mut sums, step.extent), source, steps);
            scale.apply(drawer.level, &mut sums);
            sums
        }
        (other, _) => unreachable!("{other:?} is not an effect"),
    }
}

fn parts_in<'a>(
    source: &'a dyn ShapeSource,
    steps: &'a [Step],
) -> Vec<(&'a Arena, &'a FilteredPart)> {
    let mut parts = Vec::new();
    for node in nodes(source, steps) {
        let Node::Shapes(shapes) = node else { unreachable!("a filter holds only its parts") };
        for (arena, shapes) in shapes.bins() {
            parts.extend(shapes.iter().filter_map(|shape| match shape.kind {
                ShapeKind::Filtered(index) => Some((arena, &arena.parts[index as usize])),
                _ => None,
            }));
        }
    }
    parts
}

fn draw_filtered(
    drawer: &mut Drawer,
    (program, arena): (&Program, &Arena),
    parts: &[(&Arena, &FilteredPart)],
    area: Bounds,
) -> Band {
    let EffectMemory { filters, rasterizer, shapes } = &mut drawer.effects;
    let rasterizer = rasterizer.get_or_insert_default();
    rasterizer.set_simd(drawer.level);
    rasterizer.set_cancel_token(&drawer.cancel);
    let extent = parts.iter().fold(Bounds::EMPTY, |all, it| all.union(&it.1.extent));
    let mut draw_source = |band: &mut Band| {
        let area = band.bounds().intersection(&extent);
        rasterizer.draw(band, area, &bins_in_rows(parts, area, shapes));
    };
    let cache = arena.strips.as_ref().expect("an arena with a filter has a cache");
    FilterRun::new(drawer.level, filters, (program, cache), (&mut draw_source, extent)).result(area)
}

/// The shapes of `parts` that have any of the rows of `area`. They are copied to `copies`.
fn bins_in_rows<'a>(
    parts: &[(&'a Arena, &FilteredPart)],
    area: Bounds,
    copies: &'a mut Vec<Shape>,
) -> Vec<Bin<'a>> {
    let has_rows = |it: &Bounds| it.top < area.bottom && it.bottom > area.top;
    let mut ranges = Vec::new();
    copies.clear();
    for &(arena, part) in parts.iter().filter(|it| has_rows(&it.1.extent)) {
        let start = copies.len();
        let all = part
            .shapes
            .of(&arena.filtered_shapes)
            .iter()
            .zip(part.shapes.of(&arena.filtered_bounds));
        copies.extend(all.filter(|it| has_rows(it.1)).map(|it| *it.0));
        ranges.push((arena, start..copies.len()));
    }
    ranges.into_iter().map(|(arena, range)| (arena, &copies[range])).collect()
}
