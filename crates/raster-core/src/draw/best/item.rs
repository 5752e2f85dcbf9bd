//! A band's primitives, groups and clips, in the form that the best quality takes.

use crate::draw::source::{Position, ShapeRange, extent};
use crate::draw::steps::{Node, ScopeStep, Step, nodes};
use crate::draw::{Bin, ShapeSource};
use crate::geometry::{Bounds, ONE, Point, Vertex};
use crate::model::{Blend, FillRule, Group};
use crate::pixel::Band;
use crate::scan::antialiased::aa_line::AaLine;
use crate::shape::{Arena, PlacedKind, PrimitiveId, RunKind, Shape, ShapeKind, quad_corners};

/// Something to draw, with bounds round all that it changes.
pub(super) struct Item<'a> {
    pub(super) bounds: Bounds,
    pub(super) kind: ItemKind<'a>,
}

/// Each scope has two items, with those that it holds between them. So they can be gone through either way.
pub(super) enum ItemKind<'a> {
    Ink(InkItem<'a>),
    Begin(ScopeItem<'a>),
    End(ScopeItem<'a>),
}

#[derive(Clone, Copy)]
pub(super) enum ScopeItem<'a> {
    Group(Group),
    Mask,
    Clip(Bin<'a>),
}

/// Something that paints.
pub(super) enum InkItem<'a> {
    Primitive(Primitive<'a>),
    /// The result of a filter or a density.
    Layer(Box<Band>),
}

impl InkItem<'_> {
    #[inline(always)]
    pub(super) fn blend(&self) -> Blend {
        match self {
            Self::Primitive(it) => it.arena.state_of(it.first).blend,
            Self::Layer(_) => Blend::Over,
        }
    }
}

/// The shapes of one primitive.
pub(super) struct Primitive<'a> {
    pub(super) geometry: Geometry<'a>,
    pub(super) arena: &'a Arena,
    pub(super) first: &'a Shape,
}

/// Appends the items of `steps` that have ink in `area`.
pub(super) fn add_items<'a>(
    items: &mut Vec<Item<'a>>,
    source: &'a dyn ShapeSource,
    steps: &'a [Step],
    area: Bounds,
    draw_effect: &mut dyn FnMut(&ScopeStep, &[Step]) -> Band,
) {
    for node in nodes(source, steps) {
        match node {
            Node::Shapes(shapes) => add_primitives(items, shapes, area),
            Node::Scope(step, steps) => {
                let scope = match step.scope(source) {
                    (&PlacedKind::Group(group), _) => ScopeItem::Group(group),
                    (PlacedKind::Mask, _) => ScopeItem::Mask,
                    (PlacedKind::Clip(path, _), arena) => ScopeItem::Clip(path.shapes(arena)),
                    (PlacedKind::Filter(_) | PlacedKind::Density(_), _) => {
                        let layer = InkItem::Layer(Box::new(draw_effect(step, steps)));
                        items.push(Item { bounds: step.extent, kind: ItemKind::Ink(layer) });
                        continue;
                    }
                };
                items.push(Item { bounds: step.extent, kind: ItemKind::Begin(scope) });
                add_items(items, source, steps, step.extent, draw_effect);
                items.push(Item { bounds: step.extent, kind: ItemKind::End(scope) });
            }
        }
    }
}

fn add_primitives<'a>(items: &mut Vec<Item<'a>>, range: ShapeRange<'a>, area: Bounds) {
    let is_alike =
        |a: &Shape, b: &Shape| a.kind.primitive().is_some_and(|it| Some(it) == b.kind.primitive());
    // The last primitive, which the next bin may go on with, and its first shape.
    let mut last: Option<(ShapeRange<'a>, Bounds, Bin<'a>)> = None;
    let mut add = |(shapes, bounds, (arena, own)): (ShapeRange<'a>, Bounds, Bin<'a>)| {
        let kind = ItemKind::Ink(InkItem::Primitive(Primitive {
            geometry: Geometry::of(&own[0], shapes),
            arena,
            first: &own[0],
        }));
        items.extend((!bounds.is_empty()).then_some(Item { bounds, kind }));
    };
    for (bin, (arena, shapes)) in (range.start.bin..).zip(range.bins()) {
        let mut index = if bin == range.start.bin { range.start.index } else { 0 };
        for own in shapes.chunk_by(is_alike) {
            let (start, end) =
                (Position { bin, index }, Position { bin, index: index + own.len() });
            let (bounds, is_shared) = (
                extent((arena, own), area),
                own[0].kind.primitive().is_some_and(PrimitiveId::is_shared),
            );
            match &mut last {
                Some((shapes, all, (_, first))) if is_shared && is_alike(&first[0], &own[0]) => {
                    (shapes.end, *all) = (end, all.union(&bounds))
                }
                _ => last
                    .replace((ShapeRange { start, end, ..range }, bounds, (arena, own)))
                    .into_iter()
                    .for_each(&mut add),
            }
            index = end.index;
        }
    }
    last.into_iter().for_each(add);
}

#[derive(Clone, Copy)]
pub(super) enum Geometry<'a> {
    /// A triangle repeats its last corner.
    Quad([Vertex; 4]),
    /// What lies between two circles, given by their radii in pixels.
    Ring(Vertex, [f32; 2]),
    Fill(ShapeRange<'a>, FillRule),
    Mesh(ShapeRange<'a>),
}

impl<'a> Geometry<'a> {
    /// The geometry of the `primitive` that begins with the shape `first`.
    #[inline]
    pub(super) fn of(first: &Shape, primitive: ShapeRange<'a>) -> Self {
        if let Some([min, max]) = first.kind.as_rectangle() {
            return Self::Quad([min, Vertex { x: max.x, ..min }, max, Vertex { x: min.x, ..max }]);
        }
        match first.kind {
            ShapeKind::AaTriangle([a, b, c]) => Self::Quad([a, b, c, c]),
            ShapeKind::AaQuad(first, offsets) => Self::Quad(quad_corners(first, offsets)),
            ShapeKind::AaLine(line) => Self::Quad(corners_of(line)),
            ShapeKind::AaRing { center, radii } | ShapeKind::AaSmallRound { center, radii } => {
                Self::Ring(center, radii)
            }
            ShapeKind::AaDisc { center, radius } => Self::Ring(center, [0.0, radius]),
            ShapeKind::Run { kind: RunKind::AaFill(rule), .. } => Self::Fill(primitive, rule),
            ShapeKind::Run { kind: RunKind::Faces, .. } => Self::Mesh(primitive),
            kind => unreachable!("{kind:?} is not set up for the best quality"),
        }
    }
}

fn corners_of(AaLine { from, to, half_width, .. }: AaLine) -> [Vertex; 4] {
    let along = Point::from(from.offset_to(to));
    let side = along.leftward() * (f64::from(half_width) * f64::from(ONE) / along.length());
    let (x, y) = (side.x.round() as i32, side.y.round() as i32);
    [(from, 1), (to, 1), (to, -1), (from, -1)]
        .map(|(end, sign)| Vertex { x: end.x + sign * x, y: end.y + sign * y })
}
