//! The storage that setup fills with shapes.

use std::ops::Range;
use std::sync::Arc;

use fearless_simd::i32x4;
use fearless_simd::prelude::*;
use rustc_hash::FxHashMap;

use super::budget::Usage;
use super::select::Current;
use super::{
    Arena, Budget, Converter, CurrentScope, FilteredPart, Operation, PlacedFilter, PrimitiveId,
    RunKind, Shape, ShapeKind, StateKey,
};
use crate::geometry::{Bounds, COORDINATE_LIMIT, Rect, Slice, Transform};
use crate::model::{Color, Style, Viewport};
use crate::pixel::{SimdLevel, at_level};
use crate::scan::Mask;

/// What a shape takes, with its bounds and a usual number of copies in bins.
const SHAPE_BYTES: usize = 128;

/// Shapes in the order of drawing, made by a [`ShapeBuilder`](crate::ShapeBuilder) for a
/// [`Rasterizer`](crate::Rasterizer).
#[derive(Debug, Default)]
pub struct ShapeList {
    shapes: Vec<Shape>,
    /// One for each shape. They are kept apart because only binning reads them.
    bounds: Vec<Bounds>,
    pub(crate) arena: Arena,
    mask_indices: FxHashMap<u64, u32>,
    pub(crate) simd: SimdLevel,
    /// Its pixels, and the visible ones, have the scope's margin round them.
    pub(crate) viewport: Viewport,
    pub(crate) visible: Bounds,
    pub(crate) usage: Usage,
    pub(crate) scope: CurrentScope,
    /// From the picture to pixels. It places gradients and patterns.
    pub(crate) to_pixels: Transform,
    pub(super) current: Current,
    primitive_count: u32,
    /// The key of the next primitive, if other lists hold parts of it.
    pub(crate) shared: Option<u32>,
}

/// What the runs of one primitive have in common.
#[derive(Clone, Copy)]
pub(crate) struct RunHeader {
    pub(crate) primitive: PrimitiveId,
    pub(crate) kind: RunKind,
    pub(crate) key: StateKey,
}

impl ShapeList {
    /// Empties the list, keeping its memory, for drawing the pixels in `visible`.
    ///
    /// Only pixels from 0 up to [`COORDINATE_LIMIT`] can be visible.
    pub fn reset(&mut self, visible: Bounds, viewport: Viewport, simd: SimdLevel) {
        self.shapes.clear();
        self.bounds.clear();
        self.mask_indices.clear();
        self.visible = visible.intersection(&Bounds::new(0..COORDINATE_LIMIT, 0..COORDINATE_LIMIT));
        self.arena.reset(self.visible);
        (self.viewport, self.simd, self.to_pixels) = (viewport, simd, Transform::IDENTITY);
        (self.usage, self.scope, self.current, self.primitive_count, self.shared) =
            Default::default();
    }

    /// The shapes, in the order in which they are to be drawn.
    #[inline]
    pub fn shapes(&self) -> &[Shape] {
        &self.shapes
    }

    /// For each shape, in order, the pixels whose bands must look at it. None is empty.
    #[inline]
    pub fn bounds(&self) -> &[Bounds] {
        &self.bounds
    }

    /// The vector instructions that the list is set up with.
    pub fn simd(&self) -> SimdLevel {
        self.simd
    }

    /// Where the picture lies among the pixels.
    pub fn viewport(&self) -> &Viewport {
        &self.viewport
    }

    /// What the shapes refer to.
    pub fn arena(&self) -> &Arena {
        &self.arena
    }

    /// Exchanges the list's arena for another, so that copies of its shapes can outlive it. The
    /// list must be [reset](Self::reset) before anything more is added.
    pub fn swap_arena(&mut self, other: &mut Arena) {
        std::mem::swap(&mut self.arena, other);
    }

    /// Bounds round all that the shapes paint.
    pub fn extent(&self) -> Bounds {
        self.extent_from(0)
    }

    /// Bounds round the shapes from index `first` on.
    pub fn extent_from(&self, first: usize) -> Bounds {
        at_level!(self.simd, simd => extent_of(simd, &self.bounds[first..]))
    }

    /// Counts the list's memory against `budget`, until the list is reset.
    pub fn set_budget(&mut self, budget: &Budget) {
        self.usage = Usage::of(budget);
    }

    /// Tells the budget all that the list has used so far.
    pub fn report_usage(&mut self) {
        self.usage.report(self.bytes());
    }

    /// A count of the work of setting the list up: its shapes and their vertices, and the points, dashes and
    /// pixels that were made on the way. Tests bound this, since it does not depend on the machine.
    pub fn work(&self) -> usize {
        self.usage.steps + self.shapes.len() + self.arena.vertices.len() + self.arena.strokes.len()
    }

    /// Whether the frame has been cancelled, so that nothing more need be added.
    #[inline]
    pub fn is_cancelled(&self) -> bool {
        self.usage.is_cancelled()
    }

    /// Whether to go on making shapes.
    #[inline]
    pub fn has_room(&mut self) -> bool {
        self.usage.allows(self.bytes())
    }

    /// Whether to go on and make something of so many `bytes`, which all lists of the frame share. `key` names it.
    pub fn has_room_for_shared(&mut self, key: u64, bytes: usize) -> bool {
        self.usage.count_once(key, bytes);
        self.has_room()
    }

    /// Whether to go on with a primitive that has been flattened to so many `points`.
    #[inline]
    pub(crate) fn has_room_for(&mut self, points: usize) -> bool {
        self.usage.check_outline(points);
        self.has_room()
    }

    #[inline]
    fn bytes(&self) -> usize {
        self.shapes.len() * SHAPE_BYTES + self.arena.bytes()
    }

    /// Puts the shapes from now on in `scope`, with `to_pixels` placing their gradients.
    pub(crate) fn set_scope(&mut self, scope: CurrentScope, to_pixels: &Transform) {
        let growth = scope.margin - self.scope.margin;
        self.visible = self.visible.grown(growth);
        self.viewport.pixels = self.viewport.pixels.grown(growth);
        (self.scope, self.to_pixels, self.current.key) = (scope, *to_pixels, None);
    }

    /// Moves the shapes from index `first` on to the arena's clip shapes, and returns them with their extent.
    pub(crate) fn take_clip_shapes(&mut self, first: usize) -> (Slice, Bounds) {
        let (start, extent) = (self.arena.clip_shapes.len(), self.extent_from(first));
        self.arena.clip_shapes.extend(self.shapes.drain(first..));
        self.bounds.truncate(first);
        (Slice::new(start..self.arena.clip_shapes.len()), extent)
    }

    /// Replaces the shapes from index `first` on by one that stands for them, in the scope at index `filter`.
    pub(crate) fn end_filtered_part(&mut self, first: usize, filter: u32) {
        let extent = self.extent_from(first);
        let arena = &mut self.arena;
        let PlacedFilter { program, own: scope } = arena.filter(filter);
        let (result_extent, scope) = (program.extent(extent), *scope);
        // Some steps make something of nothing.
        let near = if extent.is_empty() { extent } else { extent.grown(program.rows_drawn()) };
        let rows = near.union(&result_extent).rows();
        if rows.is_empty() {
            return;
        }
        let start = arena.filtered_shapes.len();
        arena.filtered_shapes.extend(self.shapes.drain(first..));
        arena.filtered_bounds.extend(self.bounds.drain(first..));
        let shapes = Slice::new(start..arena.filtered_shapes.len());
        let kind = ShapeKind::Filtered(arena.parts.len() as u32);
        arena.parts.push(FilteredPart { shapes, extent, result_extent });

        self.set_scope(scope, &self.to_pixels.clone());
        let clip = self.select(&Style::DEFAULT).clip();
        // Edges beside the clip still decide what is filled inside it.
        let shown = if result_extent.is_empty() { near } else { result_extent };
        let columns = shown.left.min(clip.right - 1)..shown.right.max(clip.left + 1);
        let key = StateKey::new(self.current.state, Converter::Aliased, Operation::Translucent);
        self.push_shape(Shape { kind, color: Color::WHITE, key }, Bounds::new(columns, rows));
    }

    /// The pixels that the current primitive may paint.
    #[inline(always)]
    pub(crate) fn clip(&self) -> Bounds {
        self.current.clip
    }

    /// The clip and a margin. A hairline or a fill outside this paints nothing.
    #[inline(always)]
    pub(crate) fn reach(&self) -> Rect {
        self.current.reach
    }

    /// Whether geometry that is known to lie in `extent` can be skipped, given that it paints up to
    /// `margin` pixels further than a hairline would.
    #[inline(always)]
    pub(crate) fn is_culled(
        &self,
        extent: Option<&Rect>,
        transform: &Transform,
        margin: f64,
    ) -> bool {
        extent.is_some_and(|it| transform.apply_to_rect(it).grown(margin).misses(&self.reach()))
    }

    /// Begins a primitive that is made of runs, and whose pixels have this mean `coverage`.
    #[inline(always)]
    pub(crate) fn begin_runs(
        &mut self,
        style: &Style<'_>,
        kind: RunKind,
        coverage: f32,
    ) -> RunHeader {
        self.primitive_count = self.primitive_count.wrapping_add(1);
        let local = PrimitiveId::local(self.primitive_count);
        let primitive = self.shared.take().map_or(local, PrimitiveId::shared);
        let operation = self.operation(style, coverage);
        RunHeader {
            primitive,
            kind,
            key: StateKey::new(self.current.state, Converter::Accumulated, operation),
        }
    }

    /// The index of the mask named `key`. If the list has none, `make` is called, budget allowing.
    #[inline]
    pub(crate) fn mask_index(&mut self, key: u64, make: impl FnOnce() -> Arc<Mask>) -> Option<u32> {
        self.mask_indices.get(&key).copied().or_else(|| {
            let index = self.has_room().then(|| self.arena.add_mask(make()))?;
            self.mask_indices.insert(key, index);
            Some(index)
        })
    }

    /// Adds a shape that paints within `bounds`, unless the clip hides it. Says whether it did.
    #[inline(always)]
    pub(crate) fn push(&mut self, style: &Style<'_>, kind: ShapeKind, bounds: Bounds) -> bool {
        let operation = self.operation(style, kind.mean_coverage(&self.arena));
        let key = StateKey::new(self.current.state, kind.converter(operation), operation);
        self.push_shape(Shape { kind, color: style.color, key }, bounds)
    }

    /// Adds a run that is stored in this range of the arena, unless the clip hides it. Says whether it did.
    #[inline(always)]
    pub(crate) fn push_run(
        &mut self,
        style: &Style<'_>,
        header: RunHeader,
        range: Range<usize>,
        bounds: Bounds,
    ) -> bool {
        debug_assert!(range.len() <= u8::MAX.into());
        let (RunHeader { primitive, kind, key }, bounds) =
            (header, bounds.intersection(&self.clip()));
        let run = ShapeKind::Run {
            start: range.start as u32,
            len: range.len() as u8,
            primitive,
            kind,
            bounds,
        };
        self.push_shape(Shape { kind: run, color: style.color, key }, bounds)
    }

    #[inline(always)]
    fn push_shape(&mut self, shape: Shape, bounds: Bounds) -> bool {
        let bounds = bounds.intersection(&self.clip());
        if bounds.is_empty() {
            return false;
        }
        self.arena.has_faint_paint |= shape.key.operation() == Operation::Faint;
        self.shapes.push(shape);
        self.bounds.push(bounds);
        true
    }
}

/// No shape's bounds are empty, so their union needs no branches.
#[inline(always)]
fn extent_of<S: Simd>(simd: S, all: &[Bounds]) -> Bounds {
    let sides = |it: &Bounds| i32x4::simd_from(simd, [it.left, it.top, it.right, it.bottom]);
    let Some(first) = all.first().map(sides) else { return Bounds::EMPTY };
    let (mut least, mut most) = (first, first);
    for bounds in all {
        (least, most) = (least.min(sides(bounds)), most.max(sides(bounds)));
    }
    Bounds::new(least[0]..most[2], least[1]..most[3])
}
