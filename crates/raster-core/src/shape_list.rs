//! The storage that setup fills with shapes.

use std::ops::Range;
use std::sync::Arc;

use fearless_simd::i32x4;
use fearless_simd::prelude::*;
use rustc_hash::FxHashMap;

use crate::budget::{Budget, Usage};
use crate::mask::Mask;
use crate::paint::{GradientPaint, Texture};
use crate::shape::{
    Arena, BlendPath, ClipShapes, Effects, PaintState, PrimitiveId, Role, RunKind, Shape,
    ShapeKind, StateKey,
};
use crate::simd::at_level;
use crate::{
    Blend, Bounds, COORDINATE_LIMIT, Gradient, Group, Identity, Rect, Shared, SimdLevel, Style,
    Transform, Viewport,
};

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
    scope: PlacedScope,
    current: Current,
    primitive_count: u32,
    /// The key of the next primitive, if other lists hold parts of it.
    pub(crate) shared: Option<u32>,
}

/// A [`Scope`](crate::Scope), with its clip path set up.
#[derive(Debug, Default)]
pub(crate) struct PlacedScope {
    pub(crate) group: Option<Group>,
    /// With the id of its run.
    pub(crate) clip_path: Option<(u64, Arc<ClipShapes>)>,
    pub(crate) transform: Transform,
}

/// What follows from the last primitive's clip, blend mode and gradient, which seldom change.
#[derive(Debug)]
struct Current {
    /// The clip, the blend mode, the gradient, and whether the primitive is a fill in a seamless group.
    key: Option<(Rect, Blend, Option<Identity>, bool)>,
    /// The visible pixels of the clip.
    clip: Bounds,
    /// The clip and a margin. A hairline or a fill outside this paints nothing in the clip.
    reach: Rect,
    sample_clip: Bounds,
    effects: Option<Arc<Effects>>,
    /// The index of the paint state for a solid colour.
    state: u32,
}

impl Default for Current {
    fn default() -> Self {
        Self {
            key: None,
            clip: Bounds::EMPTY,
            reach: Rect::EVERYWHERE,
            sample_clip: Bounds::EMPTY,
            effects: None,
            state: 0,
        }
    }
}

/// What the runs of one primitive have in common.
#[derive(Clone, Copy)]
pub(crate) struct RunHeader {
    pub(crate) primitive: PrimitiveId,
    pub(crate) kind: RunKind,
    /// The index of the paint state.
    pub(crate) state: u32,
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
        (self.viewport, self.simd) = (viewport, simd);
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

    /// The same for the shapes from index `first` on.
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

    /// Puts the shapes from now on in `scope`.
    pub(crate) fn set_scope(&mut self, scope: PlacedScope) {
        (self.scope, self.current.key) = (scope, None);
    }

    /// The list as a clip path.
    pub(crate) fn into_clip_shapes(self) -> ClipShapes {
        ClipShapes { extent: self.extent(), arena: self.arena, shapes: self.shapes }
    }

    /// Takes on the clip, the blend mode and the gradient of `style`. Each primitive begins with this.
    #[inline(always)]
    pub(crate) fn select(&mut self, style: &Style<'_>) -> &mut Self {
        self.select_as(style, false)
    }

    /// The same for a fill.
    #[inline(always)]
    pub(crate) fn select_fill(&mut self, style: &Style<'_>) -> &mut Self {
        self.select_as(style, self.scope.group.is_some_and(|it| it.is_seamless))
    }

    #[inline(always)]
    fn select_as(&mut self, style: &Style<'_>, is_seamless_fill: bool) -> &mut Self {
        let key =
            (style.clip, style.blend, style.gradient.map(Gradient::identity), is_seamless_fill);
        if self.current.key != Some(key) {
            self.change_state(style, if is_seamless_fill { Role::Fill } else { Role::Other });
            self.current.key = Some(key);
        }
        self
    }

    #[cold]
    pub(crate) fn change_state(&mut self, style: &Style<'_>, role: Role) {
        let mut clip = Bounds::of_centers_in(&style.clip);
        if style.supersampled {
            self.current.sample_clip = Bounds::of_samples_in(&style.clip);
            clip = self.current.sample_clip.pixels_of_samples();
            self.arena.is_supersampled = true;
        }
        let mut clip_path = self.scope.clip_path.as_ref();
        if let Some((_, path)) = clip_path {
            clip = clip.intersection(&path.extent);
            // A rectangle of whole pixels needs no mask.
            clip_path = clip_path
                .filter(|_| !matches!(path.shapes[..], [Shape { kind: ShapeKind::Box(_), .. }]));
        }
        let clip = clip.intersection(&self.viewport.pixels).intersection(&self.visible);
        self.current.clip = if clip.is_empty() { Bounds::EMPTY } else { clip };
        self.current.reach = self.current.clip.grown(MARGIN).to_rect();

        let PlacedScope { group, transform, .. } = self.scope;
        let gradient =
            style.gradient.map(|it| GradientPaint::new(it, &transform, style.highlighted));
        let has_effects =
            group.is_some() || clip_path.is_some() || gradient.is_some() || role != Role::Other;
        self.current.effects = has_effects
            .then(|| Arc::new(Effects { group, clip_path: clip_path.cloned(), gradient, role }));
        self.arena.has_effects |= has_effects;
        (self.current.key, self.current.state) = (None, self.add_state(style, None));
    }

    /// Adds a paint state, and returns its index.
    pub(crate) fn add_state(&mut self, style: &Style<'_>, texture: Option<Texture>) -> u32 {
        let Current { clip, sample_clip, ref effects, .. } = self.current;
        self.arena.states.push(PaintState {
            clip,
            sample_clip,
            blend: style.blend,
            texture,
            effects: effects.clone(),
        });
        self.arena.states.len() as u32 - 1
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

    /// Begins a primitive that is made of runs, in a solid colour.
    #[inline(always)]
    pub(crate) fn begin_runs(&mut self, kind: RunKind) -> RunHeader {
        self.primitive_count = self.primitive_count.wrapping_add(1);
        let local = PrimitiveId::local(self.primitive_count);
        let primitive = self.shared.take().map_or(local, PrimitiveId::shared);
        RunHeader { primitive, kind, state: self.current.state }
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
        self.push_in_state(style, self.current.state, kind, bounds)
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
        let (RunHeader { primitive, kind, state }, bounds) =
            (header, bounds.intersection(&self.clip()));
        let run = ShapeKind::Run {
            start: range.start as u32,
            len: range.len() as u8,
            primitive,
            kind,
            bounds,
        };
        self.push_in_state(style, state, run, bounds)
    }

    #[inline(always)]
    fn push_in_state(
        &mut self,
        style: &Style<'_>,
        state: u32,
        kind: ShapeKind,
        bounds: Bounds,
    ) -> bool {
        let bounds = bounds.intersection(&self.clip());
        if bounds.is_empty() {
            return false;
        }
        let key = StateKey::new(state, kind.blend_path(BlendPath::aliased(style)));
        self.shapes.push(Shape { kind, color: style.color, key });
        self.bounds.push(bounds);
        true
    }
}

/// No shape's bounds are empty, so their union needs no branches.
#[cfg_attr(optimized, fearless_simd_macros::simd)]
fn extent_of<S: Simd>(simd: S, all: &[Bounds]) -> Bounds {
    let sides = |it: &Bounds| i32x4::simd_from(simd, [it.left, it.top, it.right, it.bottom]);
    let Some(first) = all.first().map(sides) else { return Bounds::EMPTY };
    let (mut least, mut most) = (first, first);
    for bounds in all {
        (least, most) = (least.min(sides(bounds)), most.max(sides(bounds)));
    }
    Bounds::new(least[0]..most[2], least[1]..most[3])
}
