//! The storage that setup fills with shapes.

use std::ops::Range;
use std::sync::Arc;

use fearless_simd::i32x4;
use fearless_simd::prelude::*;
use rustc_hash::FxHashMap;

use super::budget::Usage;
use super::{
    Arena, Budget, Converter, Operation, PaintSource, PaintState, PrimitiveId, RunKind, Shape,
    ShapeKind, StateKey,
};
use crate::geometry::{Bounds, COORDINATE_LIMIT, Rect, Slice, Transform};
use crate::model::{AlphaScale, Blend, Gradient, MIN_PLAIN_ALPHA, Style, Viewport};
use crate::paint::{GradientPaint, Hatching};
use crate::pixel::{SimdLevel, at_level};
use crate::scan::Mask;
use crate::sync::{Identity, Shared};

/// What a shape takes, with its bounds and a usual number of copies in bins.
const SHAPE_BYTES: usize = 128;

/// How far outside its geometry a hairline can paint, with a mitre, and a pixel to spare.
const MARGIN: i32 = 3;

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
    pub(crate) viewport: Viewport,
    pub(crate) usage: Usage,
    pub(crate) visible: Bounds,
    scope: CurrentScope,
    /// From the picture to pixels. It places gradients.
    to_pixels: Transform,
    current: Current,
    primitive_count: u32,
    /// The key of the next primitive, if other lists hold parts of it.
    pub(crate) shared: Option<u32>,
}

/// The scope that shapes are being added to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CurrentScope {
    /// The index of the innermost placed scope.
    pub(crate) index: Option<u32>,
    /// The pixels that its clip paths may leave.
    pub(crate) bounds: Bounds,
    /// Whether its innermost group is seamless.
    pub(crate) is_seamless: bool,
}

impl Default for CurrentScope {
    fn default() -> Self {
        Self {
            index: None,
            bounds: Bounds::new(0..COORDINATE_LIMIT, 0..COORDINATE_LIMIT),
            is_seamless: false,
        }
    }
}

/// What a paint state follows from, apart from the scope.
#[derive(Clone, Copy, Debug)]
struct StyleKey {
    clip: Rect,
    blend: Blend,
    opacity: f32,
    gradient: Option<Identity>,
    is_antialiased: bool,
    is_seamless_fill: bool,
}

impl PartialEq for StyleKey {
    /// It is inlined, since every primitive asks.
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        let flags = |it: &Self| (it.blend, it.is_antialiased, it.is_seamless_fill);
        (self.clip == other.clip)
            & (self.opacity == other.opacity)
            & (self.gradient == other.gradient)
            & (flags(self) == flags(other))
    }
}

/// What follows from the last primitive's style, which seldom changes.
#[derive(Debug)]
struct Current {
    key: Option<StyleKey>,
    /// The visible pixels of the clip.
    clip: Bounds,
    /// The clip and a margin. A hairline or a fill outside this paints nothing in the clip.
    reach: Rect,
    /// The index of the paint state.
    state: u32,
    /// The factor from a colour's alpha, out of 255, to what decides whether the paint is faint.
    strength: f32,
    /// Whether an opaque colour hides what is under it.
    is_plain: bool,
    /// The least coverage that a shape counts as having.
    min_coverage: f32,
}

impl Default for Current {
    fn default() -> Self {
        Self {
            key: None,
            clip: Bounds::EMPTY,
            reach: Rect::EVERYWHERE,
            state: 0,
            strength: 0.0,
            is_plain: false,
            min_coverage: 0.0,
        }
    }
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
    pub(crate) fn has_room(&mut self) -> bool {
        self.usage.allows(self.bytes())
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
        (self.scope, self.to_pixels, self.current.key) = (scope, *to_pixels, None);
    }

    /// Moves the shapes from index `first` on to the arena's clip shapes, and returns them with their extent.
    pub(crate) fn take_clip_shapes(&mut self, first: usize) -> (Slice, Bounds) {
        let (start, extent) = (self.arena.clip_shapes.len(), self.extent_from(first));
        self.arena.clip_shapes.extend(self.shapes.drain(first..));
        self.bounds.truncate(first);
        (Slice::new(start..self.arena.clip_shapes.len()), extent)
    }

    /// Takes on the clip, the blend mode and the paint of `style`. Each primitive begins with this.
    #[inline(always)]
    pub(crate) fn select(&mut self, style: &Style<'_>) -> &mut Self {
        self.select_as(style, false)
    }

    /// What [`Self::select`] does, for a fill.
    #[inline(always)]
    pub(crate) fn select_fill(&mut self, style: &Style<'_>) -> &mut Self {
        self.select_as(style, self.scope.is_seamless)
    }

    #[inline(always)]
    fn select_as(&mut self, style: &Style<'_>, is_seamless_fill: bool) -> &mut Self {
        let key = StyleKey {
            clip: style.clip,
            blend: style.blend,
            opacity: style.opacity,
            gradient: style.gradient.map(Gradient::identity),
            is_antialiased: style.is_antialiased(),
            is_seamless_fill,
        };
        if !matches!(&self.current.key, Some(current) if *current == key) {
            self.change_state(style, is_seamless_fill);
            self.current.key = Some(key);
        }
        self
    }

    #[inline(never)]
    fn change_state(&mut self, style: &Style<'_>, is_seamless_fill: bool) {
        let (mut clip, mut sample_clip) = (Bounds::of_centers_in(&style.clip), Bounds::EMPTY);
        if style.supersampled {
            sample_clip = Bounds::of_samples_in(&style.clip);
            clip = sample_clip.pixels_of_samples();
            self.arena.is_supersampled = true;
        }
        let clip = clip
            .intersection(&self.scope.bounds)
            .intersection(&self.viewport.pixels)
            .intersection(&self.visible);
        self.current.clip = if clip.is_empty() { Bounds::EMPTY } else { clip };
        self.current.reach = self.current.clip.grown(MARGIN).to_rect();
        let mut state = PaintState {
            clip: self.current.clip,
            sample_clip,
            source: PaintSource::Color,
            hatch: None,
            opacity: style.opacity,
            blend: style.blend,
            scope: self.scope.index,
            is_seamless_fill,
        };
        let mut max_alpha = style.opacity;
        if let Some(gradient) = style.gradient {
            state.source = PaintSource::Gradient(self.arena.gradients.len() as u32);
            self.arena.gradients.push(GradientPaint::new(
                gradient,
                &self.to_pixels,
                style.highlighted,
            ));
            state.opacity *= gradient.alpha_scale().factor();
            max_alpha *= gradient.alpha_scale().max_alpha();
        }
        self.set_state(style, state, max_alpha);
    }

    /// `max_alpha` is the most that the paint has, if the shapes' own colour is opaque.
    #[inline(always)]
    fn set_state(&mut self, style: &Style<'_>, state: PaintState, max_alpha: f32) {
        // Any other paint than one colour is rounded twice, and a hatch is mostly edges.
        let margin = if style.is_antialiased() && !state.is_solid() { 0.5 } else { 1.0 };
        self.current.strength = max_alpha * margin / 255.0;
        self.current.is_plain = state.is_solid() && state.opacity == 1.0;
        // A faint fill claims nothing in a seamless group, so a small one must not count as faint.
        self.current.min_coverage = if state.is_seamless_fill { 1.0 } else { 0.0 };
        (self.current.key, self.current.state) = (None, self.arena.states.len() as u32);
        self.arena.states.push(state);
    }

    /// Paints the selected primitive from another `source`, whose colours have this `scale`. The style's
    /// colour must be opaque.
    pub(crate) fn set_source(&mut self, style: &Style<'_>, source: PaintSource, scale: AlphaScale) {
        let opacity = style.opacity * scale.factor();
        let state =
            PaintState { source, opacity, ..self.arena.states[self.current.state as usize] };
        self.set_state(style, state, style.opacity * scale.max_alpha());
    }

    /// Paints the selected primitive only on the lines of `hatch`.
    pub(crate) fn set_hatch(&mut self, style: &Style<'_>, hatch: Hatching) {
        let index = Some(self.arena.hatches.len() as u32);
        self.arena.hatches.push(hatch);
        let state = PaintState { hatch: index, ..self.arena.states[self.current.state as usize] };
        let max_alpha = style.gradient.map_or(1.0, |it| it.alpha_scale().max_alpha());
        self.set_state(style, state, style.opacity * max_alpha);
    }

    /// Whether the selected primitive hides what is under it, wherever it covers a whole pixel.
    #[inline(always)]
    pub(crate) fn is_opaque(&self, style: &Style<'_>) -> bool {
        self.operation(style, 1.0) == Operation::Opaque
    }

    /// Whether the selected primitive is faint, if its pixels have this mean `coverage`.
    #[inline(always)]
    pub(crate) fn is_faint(&self, style: &Style<'_>, coverage: f32) -> bool {
        let alpha = f32::from(style.color.alpha()) * self.current.strength;
        (alpha > 0.0)
            & (alpha * coverage < MIN_PLAIN_ALPHA)
            & (alpha * self.current.min_coverage < MIN_PLAIN_ALPHA)
    }

    #[inline(always)]
    fn operation(&self, style: &Style<'_>, coverage: f32) -> Operation {
        let is_opaque = self.current.is_plain & style.color.is_opaque();
        match style.blend {
            Blend::Xor => Operation::Xor,
            Blend::Over if self.is_faint(style, coverage) => Operation::Faint,
            Blend::Over if is_opaque => Operation::Opaque,
            Blend::Over => Operation::Translucent,
        }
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
