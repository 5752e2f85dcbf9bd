//! Setting up groups, with their masks and effects, and clip paths.

use super::ShapeBuilder;
use crate::compose::ColorScale;
use crate::filter::{MAX_FILTER_REACH, Program};
use crate::geometry::{Bounds, Point, Transform};
use crate::model::{
    Blend, Clip, Color, Effect, EffectKind, Group, MIN_PLAIN_ALPHA, Purpose, Scope, ScopeContext,
    ScopeKind, Style, Viewport,
};
use crate::shape::{
    ClipShapes, CurrentScope, PlacedFilter, PlacedKind, PlacedScope, Shape, ShapeKind,
};
use crate::sync::{Identity, Shared};

/// A clip path with more steps is set up once for all the lists of a frame. For a shorter one, that would
/// cost more in locks than it saves.
const MAX_OWN_STEPS: usize = 64;

/// The scopes that the next primitive is in.
#[derive(Debug, Default)]
pub(super) struct OpenScopes {
    /// From the outside in.
    entered: Vec<(Identity, Placed)>,
    /// What the outermost of those is in, while a picture is drawn within another. That can happen many times,
    /// so its scopes then get new identities.
    root: Option<CurrentScope>,
    /// The index of each filter, from the outside in, and that of the first shape in its present part.
    parts: Vec<(u32, usize)>,
}

/// A scope that is set up.
#[derive(Clone, Copy, Debug)]
struct Placed {
    /// Where a group's mask goes, and where all else in it does. The group's effect lies between the two.
    own: CurrentScope,
    contents: CurrentScope,
}

impl From<CurrentScope> for Placed {
    fn from(scope: CurrentScope) -> Self {
        Self { own: scope, contents: scope }
    }
}

impl ShapeBuilder {
    /// Puts the primitives from now on in `scope`, or else in none. A list is whole only while it is in none.
    pub fn enter(&mut self, scope: Option<&Scope>, context: &ScopeContext) {
        // After a reset, the list has none of the scopes that were entered.
        if self.list.arena.scopes.is_empty() {
            self.scopes.entered.clear();
            self.scopes.parts.clear();
        }
        let placed = self.place(scope, context);
        self.move_to(placed.contents, &context.transform);
    }

    /// Has `draw` add a picture of its own, in a new scope of this `kind` within the present one. It is confined
    /// to the pixels in `bounds`.
    pub fn nest(
        &mut self,
        (kind, context): (&ScopeKind, &ScopeContext),
        bounds: Bounds,
        draw: impl FnOnce(&mut Self),
    ) {
        let (outer, to_pixels) = (self.list.scope, self.list.to_pixels);
        let confined = CurrentScope { bounds: outer.bounds.intersection(&bounds), ..outer };
        let inner = self.place_kind(Identity::unique(), kind, confined.into(), context).contents;
        let entered = std::mem::take(&mut self.scopes.entered);
        let root = self.scopes.root.replace(inner);
        self.move_to(inner, &to_pixels);
        draw(self);
        (self.scopes.entered, self.scopes.root) = (entered, root);
        self.move_to(outer, &to_pixels);
    }

    /// Has `draw` add a picture whose point (0, 0) is at `origin`, and that has `zoom` pixels to a unit.
    pub fn with_zoom(&mut self, origin: Point, zoom: f64, draw: impl FnOnce(&mut Self)) {
        let old = self.list.viewport;
        self.list.viewport = Viewport { origin, zoom, ..old };
        draw(self);
        self.list.viewport = Viewport { pixels: self.list.viewport.pixels, ..old };
    }

    /// A builder for a picture that is drawn apart from this one, in `viewport`, and within the same budget.
    pub fn apart(&self, viewport: Viewport) -> Self {
        let mut builder = Self::default();
        builder.list.reset(viewport.pixels, viewport, self.list.simd);
        self.list.usage.budget.iter().for_each(|budget| builder.list.set_budget(budget));
        builder.scopes.root = Some(CurrentScope::default());
        builder
    }

    /// Whether the primitives from now on are in a density.
    pub fn is_summing(&self) -> bool {
        self.list.scope.is_summed
    }

    /// Ends the parts of the filters that `scope` is not in, and begins those of the ones that it is.
    fn move_to(&mut self, scope: CurrentScope, to_pixels: &Transform) {
        if self.scopes.parts.last().map(|it| it.0) != scope.filter {
            let arena = &self.list.arena;
            let filters = std::iter::successors(scope.filter, |&it| arena.filter(it).own.filter);
            let mut wanted = Vec::from_iter(filters);
            let kept = self
                .scopes
                .parts
                .iter()
                .take_while(|it| wanted.pop_if(|next| *next == it.0).is_some())
                .count();
            for (filter, first) in self.scopes.parts.drain(kept..).rev() {
                self.list.end_filtered_part(first, filter);
            }
            let first = self.list.shapes().len();
            self.scopes.parts.extend(wanted.into_iter().rev().map(|filter| (filter, first)));
        }
        self.list.set_scope(scope, to_pixels);
    }

    /// Sets up `scope` and its ancestors, apart from those that the last primitive was in too.
    fn place(&mut self, scope: Option<&Scope>, context: &ScopeContext) -> Placed {
        let Some(scope) = scope else { return self.scopes.root.unwrap_or_default().into() };
        match self.scopes.entered.get(scope.depth()) {
            Some(&(identity, placed)) if identity == scope.identity() => return placed,
            _ => {}
        }
        let outer = self.place(scope.parent().map(|it| &**it), context);
        let identity =
            if self.scopes.root.is_some() { Identity::unique() } else { scope.identity() };
        let placed = match context.purpose {
            Purpose::Contents(depth)
            | Purpose::Effect(depth)
            | Purpose::Shadow(depth)
            | Purpose::Sums(depth)
                if scope.depth() <= depth =>
            {
                if scope.depth() < depth {
                    outer
                } else {
                    self.place_bare(identity, scope, outer.contents, context).into()
                }
            }
            _ => self.place_kind(identity, scope.kind(), outer, context),
        };
        self.scopes.entered.truncate(scope.depth());
        self.scopes.entered.push((scope.identity(), placed));
        placed
    }

    fn place_kind(
        &mut self,
        identity: Identity,
        kind: &ScopeKind,
        outer: Placed,
        context: &ScopeContext,
    ) -> Placed {
        self.list.arena.is_supersampled |= context.supersampled;
        match kind {
            ScopeKind::Clip(clip) => {
                self.place_clip(identity, clip, outer.contents, context).into()
            }
            // Sums cannot be blended. Only a glyph's own groups can be among them.
            _ if outer.contents.is_summed && !matches!(kind, ScopeKind::Mask) => {
                outer.contents.into()
            }
            ScopeKind::Mask if outer.own.is_summed => outer.own.into(),
            ScopeKind::Mask => {
                let own = CurrentScope { is_seamless: false, ..outer.own };
                self.add_scope(identity, PlacedKind::Mask, own).into()
            }
            &ScopeKind::Group(mut group, ref effect) => {
                let is_picked = context.purpose == Purpose::Picking;
                group.blend = if is_picked { Blend::Over } else { group.blend };
                let Some(effect) = effect else {
                    return self.place_group(identity, group, outer.contents).into();
                };
                let outer = confined(outer.contents, effect, context);
                let own = self.place_group(identity, Group { is_seamless: false, ..group }, outer);
                let contents = if is_picked {
                    own
                } else {
                    self.place_effect(identity, (effect, false), own, context)
                };
                Placed { own, contents: self.place_seams(identity, group, contents) }
            }
        }
    }

    /// Sets up the scope that the context's purpose names.
    fn place_bare(
        &mut self,
        identity: Identity,
        scope: &Scope,
        outer: CurrentScope,
        context: &ScopeContext,
    ) -> CurrentScope {
        let &ScopeKind::Group(group, ref effect) = scope.kind() else { return outer };
        let inner = match (effect, context.purpose) {
            (Some(effect), Purpose::Sums(_)) => {
                CurrentScope { is_summed: true, ..confined(outer, effect, context) }
            }
            (Some(effect), Purpose::Effect(_) | Purpose::Shadow(_)) => self.place_effect(
                identity,
                (effect, true),
                confined(outer, effect, context),
                context,
            ),
            _ => outer,
        };
        self.place_seams(identity, group, inner)
    }

    /// Sets up the part of `group` that has to do with seams, if there is any.
    fn place_seams(
        &mut self,
        identity: Identity,
        group: Group,
        outer: CurrentScope,
    ) -> CurrentScope {
        let seamless = Group { is_seamless: true, ..Group::PLAIN };
        if group.is_seamless { self.place_group(identity, seamless, outer) } else { outer }
    }

    fn place_group(
        &mut self,
        identity: Identity,
        group: Group,
        outer: CurrentScope,
    ) -> CurrentScope {
        self.list.arena.has_faint_paint |= (group.opacity as f32) < MIN_PLAIN_ALPHA;
        let inner = CurrentScope { is_seamless: group.is_seamless, ..outer };
        self.add_scope(identity, PlacedKind::Group(group), inner)
    }

    /// The effect `is_named` if it is the one that the context's purpose speaks of.
    fn place_effect(
        &mut self,
        identity: Identity,
        (effect, is_named): (&Effect, bool),
        outer: CurrentScope,
        context: &ScopeContext,
    ) -> CurrentScope {
        match &effect.kind {
            EffectKind::Filter(steps, transform) => {
                let shadows_alone = is_named && matches!(context.purpose, Purpose::Shadow(_));
                let to_pixels = transform.then(&context.transform);
                let visible = self.list.visible.grown(outer.margin - self.list.scope.margin);
                self.place_filter(
                    Program::new(identity, (steps, &to_pixels), visible, shadows_alone),
                    outer,
                )
            }
            EffectKind::Density(density) => {
                let scale = ColorScale::new(density, context.highlighted);
                self.list.arena.heap_bytes += scale.memory();
                let inner = CurrentScope { is_summed: true, ..outer };
                self.add_scope(identity, PlacedKind::Density(scale), inner)
            }
        }
    }

    fn place_filter(&mut self, program: Program, outer: CurrentScope) -> CurrentScope {
        let (reach, budget) = (program.reach(), self.list.usage.budget.as_ref());
        if outer.margin + reach > MAX_FILTER_REACH as i32 || program.is_too_slow() {
            budget.inspect(|it| it.note_far_filter());
            return CurrentScope { bounds: Bounds::EMPTY, ..outer };
        }
        let bounds = program.source_of(outer.bounds).intersection(&CurrentScope::default().bounds);
        let arena = &mut self.list.arena;
        arena.strips.get_or_insert_with(|| budget.map(|it| it.strips.clone()).unwrap_or_default());
        arena.heap_bytes += program.memory();
        let own = CurrentScope { index: Some(arena.scopes.len() as u32), ..outer };
        self.add_scope(
            program.identity,
            PlacedKind::Filter(Box::new(PlacedFilter { program, own })),
            outer,
        );
        CurrentScope {
            filter: own.index,
            margin: outer.margin + reach,
            bounds,
            ..CurrentScope::default()
        }
    }

    fn place_clip(
        &mut self,
        identity: Identity,
        clip: &Clip,
        outer: CurrentScope,
        context: &ScopeContext,
    ) -> CurrentScope {
        self.list.set_scope(
            CurrentScope { margin: outer.margin, ..CurrentScope::default() },
            &context.transform,
        );
        let context =
            ScopeContext { supersampled: context.supersampled && !outer.is_summed, ..*context };
        let (shapes, extent) = self.clip_shapes(clip, &context);
        let inner = CurrentScope { bounds: outer.bounds.intersection(&extent), ..outer };
        // A rectangle of whole pixels needs no mask.
        if let [Shape { kind: ShapeKind::Box(_), .. }] = shapes.shapes(&self.list.arena).1 {
            return inner;
        }
        let inner = CurrentScope { clips_sums: outer.is_summed, ..inner };
        self.add_scope(identity, PlacedKind::Clip(shapes, outer.is_summed), inner)
    }

    /// Adds a scope within that of `inner`, and returns `inner` within the new one.
    fn add_scope(
        &mut self,
        identity: Identity,
        kind: PlacedKind,
        inner: CurrentScope,
    ) -> CurrentScope {
        let (scopes, parent) = (&mut self.list.arena.scopes, inner.index);
        let depth = parent.map_or(0, |parent| scopes[parent as usize].depth + 1);
        scopes.push(PlacedScope { identity, parent, depth, kind });
        CurrentScope { index: Some(scopes.len() as u32 - 1), ..inner }
    }

    /// The inside of a clip path, and bounds round it. The list must be in no scope.
    fn clip_shapes(&mut self, clip: &Clip, context: &ScopeContext) -> (ClipShapes, Bounds) {
        let Clip { path, antialias, is_xor } = clip;
        let style = Style {
            color: Color::WHITE,
            antialias: context.antialias.unwrap_or(*antialias) && !is_xor,
            supersampled: context.supersampled,
            transform: path.transform.then(&context.transform),
            fill_rule: path.rule,
            ..Style::DEFAULT
        };
        let budget = self.list.usage.budget.as_ref().filter(|_| path.steps.len() > MAX_OWN_STEPS);
        let Some(budget) = budget.cloned() else {
            let (first, opaque_area) = (self.list.shapes().len(), self.list.arena.opaque_area);
            self.filled_path(&style, &path.steps);
            self.list.arena.opaque_area = opaque_area;
            let (shapes, extent) = self.list.take_clip_shapes(first);
            return (ClipShapes::Own(shapes), extent);
        };
        let (visible, viewport, scope) = (self.list.visible, self.list.viewport, self.list.scope);
        let key = (
            path.identity(),
            context.transform.coefficients().map(f64::to_bits),
            visible,
            [style.is_antialiased(), style.supersampled],
        );
        let shared = budget.clip_paths.get(key, |list| {
            let pixels = viewport.pixels.grown(-scope.margin);
            list.reset(
                visible.grown(-scope.margin),
                Viewport { pixels, ..viewport },
                self.list.simd,
            );
            list.set_scope(scope, &context.transform);
            list.set_budget(&budget);
            std::mem::swap(&mut self.list, list);
            self.filled_path(&style, &path.steps);
            std::mem::swap(&mut self.list, list);
            list.report_usage();
            // The budget holds the cache, which would otherwise hold the budget.
            list.usage.budget = None;
        });
        let extent = shared.extent();
        (ClipShapes::Shared(shared), extent)
    }
}

/// `scope`, within the clipping rectangle of `effect`.
fn confined(scope: CurrentScope, effect: &Effect, context: &ScopeContext) -> CurrentScope {
    let Some(clip) = &effect.clip else { return scope };
    let clip = Bounds::of_centers_in(&context.view.apply_to_rect(clip));
    CurrentScope { bounds: scope.bounds.intersection(&clip), ..scope }
}
